/* The names that a screen reader speaks. */
#pragma once

#include <gtk/gtk.h>

void fas_widget_set_spoken_name (gpointer widget, const char *name);

/* The tooltip, which is also the spoken name. */
void fas_widget_set_purpose (GtkWidget *widget, const char *purpose);

/* Names each button under `root`, as GTK 4.8 does not: from its tooltip if it has no label, and from the
 * widget that it is the working part of. */
void fas_name_buttons (gpointer root);
