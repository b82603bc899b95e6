/* Small helpers for building widgets and menus. */
#include "app/widgets.h"

void fas_widget_set_css_class (GtkWidget *widget, const char *class, gboolean present) {
  if (present)
    gtk_widget_add_css_class (widget, class);
  else
    gtk_widget_remove_css_class (widget, class);
}

void fas_label_show_text (GtkLabel *label, const char *text) {
  gtk_label_set_label (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL);
}

void fas_menu_append (GMenu *menu, const char *label, const char *action, const char *target) {
  g_autoptr (GString) no_mnemonic = g_string_new (label);

  g_string_replace (no_mnemonic, "_", "__", 0);
  g_autoptr (GMenuItem) item = g_menu_item_new (no_mnemonic->str, NULL);
  g_menu_item_set_action_and_target (item, action, "s", target);
  g_menu_append_item (menu, item);
}

void fas_action_enable (GActionMap *map, const char *name, gboolean enabled) {
  g_simple_action_set_enabled (G_SIMPLE_ACTION (g_action_map_lookup_action (map, name)), enabled);
}

void fas_action_show_state (GActionMap *map, const char *name, GVariant *state) {
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (map, name)), state);
}

GtkWidget *fas_drop_down_new (GtkStringList *labels) {
  GtkWidget *drop_down = gtk_drop_down_new (G_LIST_MODEL (labels), NULL);
  g_autoptr (GtkListItemFactory) short_label =
      gtk_builder_list_item_factory_new_from_resource (NULL, FAS_RESOURCE ("short-item.ui"));

  gtk_drop_down_set_list_factory (GTK_DROP_DOWN (drop_down),
                                  gtk_drop_down_get_factory (GTK_DROP_DOWN (drop_down)));
  gtk_drop_down_set_factory (GTK_DROP_DOWN (drop_down), short_label);
  return drop_down;
}

GdkTexture *fas_texture_from_image (cairo_surface_t *image) {
  cairo_surface_flush (image);
  int width = cairo_image_surface_get_width (image), height = cairo_image_surface_get_height (image);
  gsize stride = cairo_image_surface_get_stride (image);
  g_autoptr (GBytes) pixels = g_bytes_new_with_free_func (
      cairo_image_surface_get_data (image), stride * height, (GDestroyNotify)cairo_surface_destroy, image);
  return gdk_memory_texture_new (width, height, GDK_MEMORY_DEFAULT, pixels, stride);
}
