/* The contents of the two popovers: pins and overlays; the title, the scenes and the sliders to present. */
#include "app/model/edits.h"
#include "app/window/item-list.h"
#include "app/window/window-private.h"
#include "plot/model/describe.h"

#include <glib/gi18n.h>

static guint count_pins (const FasScenario *scenario) {
  return scenario->current->pins->len;
}

static const char *pin_label (const FasScenario *scenario, guint index) {
  return ((FasPin *)scenario->current->pins->pdata[index])->label;
}

static char *pin_placeholder (const FasScenario *scenario, guint index) {
  g_autofree char *markup = fas_scene_describe_pin (scenario->current, index, FAS_EVERY_PARAM);
  return fas_markup_to_plain (markup);
}

static guint count_overlays (const FasScenario *scenario) {
  return scenario->overlays->len;
}

static const char *overlay_label (const FasScenario *scenario, guint index) {
  return ((FasOverlay *)scenario->overlays->pdata[index])->name;
}

static guint count_titles (const FasScenario *scenario) {
  return 1;
}

static const char *title_label (const FasScenario *scenario, guint index) {
  return scenario->current->title;
}

static void rename_title (FasDocument *document, guint index, const char *title) {
  fas_edit_set_title (document, title);
}

static guint count_scenes (const FasScenario *scenario) {
  return scenario->scenes->len;
}

static const char *scene_label (const FasScenario *scenario, guint index) {
  return ((FasScene *)scenario->scenes->pdata[index])->title;
}

static char *scene_placeholder (const FasScenario *scenario, guint index) {
  return g_strdup_printf (_ ("Scene %u"), index + 1);
}

/* clang-format off */
static const FasItemKind pins = {
  "pins", N_("Pins"), N_("A pin freezes the current curves as faint ghosts, to compare with what comes next."),
  count_pins, pin_label, pin_placeholder, fas_edit_rename_pin,
  {{"user-trash-symbolic", N_("Remove This Pin"), "win.remove-pin"}}};

static const FasItemKind overlays = {
  "overlays", N_("Overlays"), NULL, count_overlays, overlay_label, NULL, NULL,
  {{"user-trash-symbolic", N_("Remove This Overlay"), "win.remove-overlay"}}};

static const FasItemKind title = {
  "titles", N_("Title"), NULL, count_titles, title_label, NULL, rename_title, {{0}}};

static const FasItemKind scenes = {
  "scenes", N_("Scenes"), N_("A scene keeps the parameters, panels and pins. Page Up and Page Down step through them."),
  count_scenes, scene_label, scene_placeholder, fas_edit_rename_scene,
  {{"view-reveal-symbolic", N_("Show This Scene"), "win.show-scene"},
   {"document-save-symbolic", N_("Replace with What Is on Screen"), "win.update-scene"},
   {"go-up-symbolic", N_("Move Up"), "win.raise-scene"},
   {"user-trash-symbolic", N_("Remove This Scene"), "win.remove-scene"}}};
/* clang-format on */

static FasParamSet param_of (GtkWidget *check) {
  FasParam param;

  return fas_param_find (gtk_widget_get_name (check), &param, NULL) ? FAS_PARAM_BIT (param) : 0;
}

static void show_sliders (FasWindow *self) {
  FasParamSet chosen = fas_scene_sliders (fas_document_scene (self->document));

  for (GtkWidget *check = gtk_widget_get_first_child (GTK_WIDGET (self->slider_checks)); check != NULL;
       check = gtk_widget_get_next_sibling (check))
    gtk_check_button_set_active (GTK_CHECK_BUTTON (check), (chosen & param_of (check)) != 0);
}

static void on_slider_toggled (FasWindow *self, GtkWidget *check) {
  FasParamSet before = fas_scene_sliders (fas_document_scene (self->document));
  FasParamSet after = gtk_check_button_get_active (GTK_CHECK_BUTTON (check)) ? before | param_of (check)
                                                                             : before & ~param_of (check);

  if (after == 0)
    show_sliders (self);
  else if (after != before)
    fas_edit_set_sliders (self->document, after);
}

static void add_list (FasWindow *self, GtkBox *place, const FasItemKind *kind) {
  gtk_box_append (place, fas_item_list_new (self->document, kind,
                                            gtk_widget_get_ancestor (GTK_WIDGET (place), GTK_TYPE_POPOVER)));
}

/* The rows are made as it opens, when the focus has already gone past them to the button below. */
static void focus_first_row (GtkWidget *popover) {
  gtk_root_set_focus (gtk_widget_get_root (popover), NULL);
  gtk_widget_child_focus (popover, GTK_DIR_TAB_FORWARD);
}

void fas_window_install_lists (FasWindow *self) {
  add_list (self, self->pin_lists, &pins);
  add_list (self, self->pin_lists, &overlays);
  g_signal_connect (gtk_widget_get_ancestor (GTK_WIDGET (self->pin_lists), GTK_TYPE_POPOVER), "show",
                    G_CALLBACK (focus_first_row), NULL);
  add_list (self, self->scene_lists, &title);
  add_list (self, self->scene_lists, &scenes);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    if (!fas_param_can_be_presented (param))
      continue;
    GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "name", fas_param_info (param)->name, "label",
                                     _ (fas_param_info (param)->label), NULL);
    g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_slider_toggled), self);
    gtk_box_append (self->slider_checks, check);
  }
  g_signal_connect_swapped (self->slider_checks, "map", G_CALLBACK (show_sliders), self);
}
