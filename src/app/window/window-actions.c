/* The actions that explore: history, panels, pins and ports. Also the keys of all actions. */
#include "app/model/edits.h"
#include "app/widgets.h"
#include "app/window/gallery.h"
#include "app/window/window-private.h"

#include <glib/gi18n.h>

static const struct {
  const char *action, *keys[3];
} accelerators[] = {
    {"win.new", {"<Control>n"}},
    {"win.open", {"<Control>o"}},
    {"win.save", {"<Control>s"}},
    {"win.save-as", {"<Control><Shift>s"}},
    {"window.close", {"<Control>q", "<Control>w"}},
    {"win.undo", {"<Control>z"}},
    {"win.redo", {"<Control><Shift>z", "<Control>y"}},
    {"win.reset", {"<Control>r"}},
    {"win.gallery", {"<Control>g"}},
    {"win.pin", {"<Control>p"}},
    {"win.clear-pins", {"<Control><Shift>p"}},
    {"win.present", {"F5"}},
    {"win.sidebar", {"F9"}},
    {"win.add-scene", {"<Control>k"}},
    {"win.previous-scene", {"Page_Up", "KP_Page_Up"}},
    {"win.next-scene", {"Page_Down", "KP_Page_Down"}},
    {"win.panel::export", {"<Control>e"}},
    {"win.panel::copy-plot", {"<Control><Shift>c"}},
    {"win.panel::copy-data", {"<Control><Shift>d"}},
    {"win.panel::copy-command", {"<Control><Shift>k"}},
    {"win.panel::maximise", {"<Control>m"}},
    {"win.panel::table", {"<Control>t"}},
    {"win.panel::explain", {"F1"}},
    {"win.focus-panel(uint32 0)", {"<Alt>1"}},
    {"win.focus-panel(uint32 1)", {"<Alt>2"}},
    {"win.focus-panel(uint32 2)", {"<Alt>3"}},
    {"win.focus-panel(uint32 3)", {"<Alt>4"}},
};

void fas_window_set_accelerators (GtkApplication *application) {
  for (guint i = 0; i < G_N_ELEMENTS (accelerators); i++)
    gtk_application_set_accels_for_action (application, accelerators[i].action, accelerators[i].keys);
}

/* The actions that only edit the document, with or without an index. */
static const struct {
  const char *name;
  void (*edit) (FasDocument *document);
  void (*edit_item) (FasDocument *document, guint index);
} edits[] = {
    {"undo", .edit = fas_document_undo},
    {"redo", .edit = fas_document_redo},
    {"reset", .edit = fas_edit_reset},
    {"add-panel", .edit = fas_edit_add_panel},
    {"usual-panels", .edit = fas_edit_usual_panels},
    {"clear-pins", .edit = fas_edit_clear_pins},
    {"remove-pin", .edit_item = fas_edit_remove_pin},
    {"remove-overlay", .edit_item = fas_edit_remove_overlay},
    {"show-scene", .edit_item = fas_edit_show_scene},
    {"update-scene", .edit_item = fas_edit_update_scene},
    {"raise-scene", .edit_item = fas_edit_raise_scene},
    {"remove-scene", .edit_item = fas_edit_remove_scene},
};

static void edit (GSimpleAction *action, GVariant *index, gpointer data) {
  for (guint i = 0; i < G_N_ELEMENTS (edits); i++) {
    if (!g_str_equal (edits[i].name, g_action_get_name (G_ACTION (action))))
      continue;
    if (edits[i].edit != NULL)
      edits[i].edit (FAS_WINDOW (data)->document);
    else
      edits[i].edit_item (FAS_WINDOW (data)->document, g_variant_get_uint32 (index));
  }
}

static void pin (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasWindow *self = data;
  g_autoptr (GError) error = NULL;

  fas_toasts_notify (self->toasts, fas_edit_add_pin (self->document, &error)
                                       ? _ ("Pinned. Move a slider to compare.")
                                       : error->message);
}

static void add_port (GSimpleAction *action, GVariant *parameter, gpointer data) {
  g_autoptr (GError) error = NULL;

  if (!fas_edit_add_port (FAS_WINDOW (data)->document, NULL, &error))
    fas_toasts_complain (FAS_WINDOW (data)->toasts, error->message);
}

static void remove_port (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasDocument *document = FAS_WINDOW (data)->document;
  g_autoptr (GError) error = NULL;

  if (!fas_edit_remove_port (document, fas_params_ports (fas_document_params (document)) - 1, &error))
    fas_toasts_complain (FAS_WINDOW (data)->toasts, error->message);
}

static void ask_active_panel (GSimpleAction *action, GVariant *name, gpointer data) {
  g_autofree char *full_name = g_strconcat ("panel.", g_variant_get_string (name, NULL), NULL);

  gtk_widget_activate_action (GTK_WIDGET (fas_panel_grid_active (FAS_WINDOW (data)->panels)), full_name,
                              NULL);
}

static void focus_panel (GSimpleAction *action, GVariant *index, gpointer data) {
  FasWindow *self = data;
  FasPanel *panel = fas_panel_grid_panel (self->panels, g_variant_get_uint32 (index));

  if (panel == NULL)
    return;
  if (!gtk_widget_get_visible (GTK_WIDGET (panel)))
    fas_edit_toggle_maximised (self->document, fas_panel_index (panel));
  fas_panel_grab_focus (panel);
}

static void gallery (GSimpleAction *action, GVariant *parameter, gpointer data) {
  FasWindow *self = data;

  if (self->gallery == NULL)
    self->gallery = fas_gallery_new (GTK_WINDOW (self), self->workspace);
  gtk_window_present (self->gallery);
}

static void complain (GSimpleAction *action, GVariant *message, gpointer data) {
  fas_toasts_complain (FAS_WINDOW (data)->toasts, g_variant_get_string (message, NULL));
}

static const GActionEntry entries[] = {
    {.name = "pin", .activate = pin},
    {.name = "add-port", .activate = add_port},
    {.name = "remove-port", .activate = remove_port},
    {.name = "panel", .activate = ask_active_panel, .parameter_type = "s"},
    {.name = "focus-panel", .activate = focus_panel, .parameter_type = "u"},
    {.name = "gallery", .activate = gallery},
    {.name = "complain", .activate = complain, .parameter_type = "s"},
};

static void enable_actions (FasWindow *self) {
  const FasScene *scene = fas_document_scene (self->document);
  GActionMap *map = G_ACTION_MAP (self);

  fas_action_enable (map, "undo", fas_document_can_undo (self->document));
  fas_action_enable (map, "redo", fas_document_can_redo (self->document));
  fas_action_enable (map, "clear-pins", scene->pins->len > 0);
  fas_action_enable (map, "add-panel", scene->view.panels->len < FAS_MOST_PANELS);
}

void fas_window_install_actions (FasWindow *self) {
  for (guint i = 0; i < G_N_ELEMENTS (edits); i++) {
    GActionEntry entry = {
        .name = edits[i].name, .activate = edit, .parameter_type = edits[i].edit != NULL ? NULL : "u"};
    g_action_map_add_action_entries (G_ACTION_MAP (self), &entry, 1, self);
  }
  g_action_map_add_action_entries (G_ACTION_MAP (self), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect_object (self->document, "changed", G_CALLBACK (enable_actions), self, G_CONNECT_SWAPPED);
  enable_actions (self);
}
