/* The templates and the style sheet of the canvas widgets. */
#pragma once

#include <gtk/gtk.h>

/* `name` is a file in ui/canvas. */
void fas_canvas_use_template (GtkWidgetClass *widget_class, const char *name);

/* Loads the style sheet for the widget's display, if that has not been done. */
void fas_canvas_use_style (GtkWidget *widget);
