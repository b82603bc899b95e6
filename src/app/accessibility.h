/* The names that a screen reader speaks. */
#pragma once

#include <gtk/gtk.h>

void fas_widget_set_spoken_name (gpointer widget, const char *name);

/* The tooltip, which is also the spoken name. */
void fas_widget_set_purpose (GtkWidget *widget, const char *purpose);

/* Names each button under `root`, which GTK 4.8 does not do. A button with no label takes its tooltip, and
 * the button of a drop-down list takes the list's name. */
void fas_name_buttons (gpointer root);
