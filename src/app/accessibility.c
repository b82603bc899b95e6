/* Gives widgets the names that a screen reader speaks, where GTK does not. */
#include "app/accessibility.h"

#include <adwaita.h>

void fas_widget_set_spoken_name (gpointer widget, const char *name) {
  gtk_accessible_update_property (widget, GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void fas_widget_set_purpose (GtkWidget *widget, const char *purpose) {
  gtk_widget_set_tooltip_text (widget, purpose);
  fas_widget_set_spoken_name (widget, purpose);
}

static void name_button (GtkWidget *button) {
  GtkWidget *parent = gtk_widget_get_parent (button);
  const char *purpose = gtk_widget_get_tooltip_text (ADW_IS_SPLIT_BUTTON (parent) ? parent : button);
  if (GTK_IS_DROP_DOWN (parent))
    gtk_accessible_update_relation (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_RELATION_LABELLED_BY, parent,
                                    NULL, -1);
  else if (gtk_button_get_label (GTK_BUTTON (button)) != NULL)
    /* Its child names it already, and with no underscore. */
    gtk_accessible_reset_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL);
  else if (purpose != NULL)
    fas_widget_set_spoken_name (button, purpose);
}

void fas_name_buttons (gpointer root) {
  g_autoptr (GPtrArray) pending = g_ptr_array_new ();
  for (g_ptr_array_add (pending, root); pending->len > 0;) {
    GtkWidget *widget = g_ptr_array_steal_index (pending, pending->len - 1);
    if (GTK_IS_BUTTON (widget))
      name_button (widget);
    else if (GTK_IS_MENU_BUTTON (widget))
      fas_widget_set_spoken_name (widget, gtk_widget_get_tooltip_text (widget));
    else if (GTK_IS_EXPANDER (widget))
      fas_widget_set_spoken_name (widget, gtk_expander_get_label (GTK_EXPANDER (widget)));
    for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL;
         child = gtk_widget_get_next_sibling (child))
      g_ptr_array_add (pending, child);
  }
}
