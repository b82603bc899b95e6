#include "app/canvas/templates.h"

#include "canvas-resources.h"

#define PREFIX "/org/fasexplorer/FasExplorer/canvas/"

void fas_canvas_use_template (GtkWidgetClass *widget_class, const char *name) {
  /* Naming the resource makes the linker take it from the static library. */
  g_autofree char *path = g_strconcat (PREFIX, name, NULL);
  g_autoptr (GBytes) template = g_resource_lookup_data (fas_canvas_get_resource (), path, 0, NULL);
  gtk_widget_class_set_template (widget_class, template);
}

void fas_canvas_use_style (GtkWidget *widget) {
  GdkDisplay *display = gtk_widget_get_display (widget);
  if (g_object_get_data (G_OBJECT (display), "fas-canvas-style"))
    return;
  GtkCssProvider *provider = gtk_css_provider_new ();
  gtk_css_provider_load_from_resource (provider, PREFIX "canvas.css");
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_set_data_full (G_OBJECT (display), "fas-canvas-style", provider, g_object_unref);
}
