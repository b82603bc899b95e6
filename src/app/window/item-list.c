/* FasItemList: keeps its rows in step with the document, and hands back the names that the user types. */
#include "app/window/item-list.h"

#include "app/accessibility.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

struct _FasItemList {
  GtkBox parent_instance;
  FasDocument *document;
  const FasItemKind *kind;
  GtkWidget *popover, *empty;
  GPtrArray *entries; /* each the first child of its row */
  GtkWidget *typed;   /* the entry with text that the document lacks, or NULL */
};

G_DEFINE_FINAL_TYPE (FasItemList, fas_item_list, GTK_TYPE_BOX)

static void on_typed (FasItemList *self, GtkWidget *entry) {
  self->typed = entry;
}

static void submit (FasItemList *self) {
  GtkWidget *entry = g_steal_pointer (&self->typed);
  guint index;

  if (entry == NULL || !g_ptr_array_find (self->entries, entry, &index))
    return;
  g_autofree char *label = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));
  self->kind->rename (self->document, index, label);
}

static void append_row (FasItemList *self) {
  const FasItemKind *kind = self->kind;
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 2));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "hexpand", TRUE, "editable", kind->rename != NULL,
                                   "has-frame", kind->rename != NULL, NULL);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  fas_widget_set_spoken_name (entry, _ (kind->heading));
  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_typed), self);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (submit), self);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (submit), self);
  gtk_widget_add_controller (entry, focus);
  gtk_box_append (row, entry);
  for (guint i = 0; i < FAS_MOST_ITEM_BUTTONS && kind->buttons[i].icon != NULL; i++) {
    GtkWidget *button =
        g_object_new (GTK_TYPE_BUTTON, "icon-name", kind->buttons[i].icon, "has-frame", FALSE, "valign",
                      GTK_ALIGN_CENTER, "action-target", g_variant_new_uint32 (self->entries->len),
                      "action-name", kind->buttons[i].action, NULL);

    fas_widget_set_purpose (button, _ (kind->buttons[i].purpose));
    gtk_box_append (row, button);
  }
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (row));
  g_ptr_array_add (self->entries, entry);
}

static void show_item (FasItemList *self, const FasScenario *scenario, guint index) {
  GtkEditable *entry = self->entries->pdata[index];
  const char *label = self->kind->label (scenario, index);
  g_autofree char *placeholder =
      self->kind->placeholder != NULL ? self->kind->placeholder (scenario, index) : NULL;

  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), placeholder);
  if (GTK_WIDGET (entry) == self->typed ||
      g_str_equal (label != NULL ? label : "", gtk_editable_get_text (entry)))
    return;
  g_signal_handlers_block_by_func (entry, on_typed, self);
  gtk_editable_set_text (entry, label != NULL ? label : "");
  g_signal_handlers_unblock_by_func (entry, on_typed, self);
}

static void refresh (FasItemList *self) {
  if (!gtk_widget_get_visible (self->popover))
    return;
  guint count = self->kind->count (fas_document_scenario (self->document));

  while (self->entries->len > count) {
    GtkWidget *entry = g_ptr_array_steal_index (self->entries, self->entries->len - 1);
    gtk_box_remove (GTK_BOX (self), gtk_widget_get_parent (entry));
  }
  while (self->entries->len < count)
    append_row (self);
  for (guint i = 0; i < count; i++)
    show_item (self, fas_document_scenario (self->document), i);
  gtk_widget_set_visible (self->empty, count == 0);
  gtk_widget_set_visible (GTK_WIDGET (self), count > 0 || self->kind->empty != NULL);
}

static void fas_item_list_finalize (GObject *object) {
  g_ptr_array_unref (FAS_ITEM_LIST (object)->entries);
  G_OBJECT_CLASS (fas_item_list_parent_class)->finalize (object);
}

static void fas_item_list_class_init (FasItemListClass *class) {
  G_OBJECT_CLASS (class)->finalize = fas_item_list_finalize;
}

static void fas_item_list_init (FasItemList *self) {
  self->entries = g_ptr_array_new ();
}

GtkWidget *fas_item_list_new (FasDocument *document, const FasItemKind *kind, GtkWidget *popover) {
  FasItemList *self = g_object_new (FAS_TYPE_ITEM_LIST, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4,
                                    "name", kind->name, NULL);
  GtkWidget *heading = g_object_new (GTK_TYPE_LABEL, "label", _ (kind->heading), "xalign", 0.0, NULL);

  self->document = document;
  self->kind = kind;
  self->popover = popover;
  self->empty = g_object_new (GTK_TYPE_LABEL, "label", kind->empty != NULL ? _ (kind->empty) : "", "xalign",
                              0.0, "wrap", TRUE, "max-width-chars", 36, NULL);
  gtk_widget_add_css_class (heading, "heading");
  gtk_widget_add_css_class (self->empty, "dim-label");
  gtk_box_append (GTK_BOX (self), heading);
  gtk_box_append (GTK_BOX (self), self->empty);
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (popover, "show", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (popover, "closed", G_CALLBACK (submit), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
