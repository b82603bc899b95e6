/* FasPanelGrid: keeps one panel for each in the scene, arranges them, and gathers snapshots of them to
 * export. */
#include "app/panels/panel-grid.h"

#include "app/model/scene.h"
#include "numeric/error.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <math.h>

struct _FasPanelGrid {
  GtkGrid parent_instance;
  FasWorkspace *workspace;
  FasPanel *panels[FAS_MOST_PANELS];
  guint count;
  int maximised, focused; /* indices, or -1 */
  gboolean presenting, narrow;
  gboolean refreshing; /* some panels have yet to follow the document */
};

G_DEFINE_FINAL_TYPE (FasPanelGrid, fas_panel_grid, GTK_TYPE_GRID)

static void announce (FasPanelGrid *self) {
  if (self->refreshing)
    return;
  self->workspace->usage = (FasUsage){0};
  for (guint i = 0; i < self->count; i++)
    if (fas_panel_get_model (self->panels[i]) != NULL)
      fas_panel_model_add_usage (fas_panel_get_model (self->panels[i]), &self->workspace->usage);
  g_signal_emit_by_name (self, "updated");
}

static void on_focus_entered (GtkEventController *focus, FasPanelGrid *self) {
  self->focused = (int)fas_panel_index (FAS_PANEL (gtk_event_controller_get_widget (focus)));
}

/* A plot that has this port already does not notify again. */
static void share_highlight (GObject *plot, GParamSpec *spec, FasPanelGrid *self) {
  guint port;

  g_object_get (plot, "highlighted-port", &port, NULL);
  for (guint i = 0; i < self->count; i++)
    g_object_set (fas_panel_plot (self->panels[i]), "highlighted-port", port, NULL);
}

static void append_panel (FasPanelGrid *self) {
  FasPanel *panel = fas_panel_new (self->workspace, self->count);
  GtkEventController *focus = gtk_event_controller_focus_new ();

  fas_panel_set_presenting (panel, self->presenting);
  fas_panel_set_narrow (panel, self->narrow);
  g_signal_connect (focus, "enter", G_CALLBACK (on_focus_entered), self);
  gtk_widget_add_controller (GTK_WIDGET (panel), focus);
  g_signal_connect_swapped (panel, "updated", G_CALLBACK (announce), self);
  g_signal_connect (fas_panel_plot (panel), "notify::highlighted-port", G_CALLBACK (share_highlight), self);
  gtk_grid_attach (GTK_GRID (self), GTK_WIDGET (panel), 0, 0, 1, 1);
  self->panels[self->count++] = panel;
}

/* Disposed of at once: an event in flight may hold on to the widget, which must not hear of more results. */
static void remove_last_panel (FasPanelGrid *self) {
  g_autoptr (FasPanel) panel = g_object_ref (self->panels[--self->count]);

  g_signal_handlers_disconnect_by_data (fas_panel_plot (panel), self);
  gtk_grid_remove (GTK_GRID (self), GTK_WIDGET (panel));
  g_object_run_dispose (G_OBJECT (panel));
}

/* As square as can be, but a presentation is wide and low enough for three abreast. The last panel takes what
 * is left of its row. */
static void arrange (FasPanelGrid *self) {
  GtkLayoutManager *layout = gtk_widget_get_layout_manager (GTK_WIDGET (self));
  gboolean alone = self->maximised >= 0;
  int columns = self->presenting && self->count == 3 ? 3 : (int)ceil (sqrt (self->count));

  for (int i = 0; i < (int)self->count; i++) {
    int column = alone ? 0 : i % columns;
    g_object_set (gtk_layout_manager_get_layout_child (layout, GTK_WIDGET (self->panels[i])), "column",
                  column, "row", alone ? 0 : i / columns, "column-span",
                  !alone && i + 1 == (int)self->count ? columns - column : 1, NULL);
  }
}

/* So that the keys go on working in a plot when the one that had them is gone. */
static void keep_focus_in_view (FasPanelGrid *self) {
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));
  if (focus == NULL || !gtk_widget_get_mapped (focus))
    fas_panel_grab_focus (fas_panel_grid_active (self));
}

static void refresh (FasPanelGrid *self) {
  gboolean had_focus = (gtk_widget_get_state_flags (GTK_WIDGET (self)) & GTK_STATE_FLAG_FOCUS_WITHIN) != 0;
  const FasArrangement *wanted = &fas_document_scene (self->workspace->document)->view;

  self->refreshing = TRUE;
  if (wanted->panels->len != self->count || wanted->maximised != self->maximised) {
    while (self->count > wanted->panels->len)
      remove_last_panel (self);
    while (self->count < wanted->panels->len)
      append_panel (self);
    self->maximised = wanted->maximised;
    arrange (self);
  }
  for (guint i = 0; i < self->count; i++)
    fas_panel_refresh (self->panels[i]);
  self->refreshing = FALSE;
  if (had_focus)
    keep_focus_in_view (self);
  announce (self);
}

FasPanel *fas_panel_grid_panel (FasPanelGrid *self, guint index) {
  return index < self->count ? self->panels[index] : NULL;
}

FasPanel *fas_panel_grid_active (FasPanelGrid *self) {
  const FasScene *scene = fas_document_scene (self->workspace->document);
  const int candidates[] = {self->maximised, self->focused,
                            fas_scene_find_panel (scene, fas_study_find ("outage"))};

  for (guint i = 0; i < G_N_ELEMENTS (candidates); i++)
    if (candidates[i] >= 0 && candidates[i] < (int)self->count)
      return self->panels[candidates[i]];
  return self->panels[0];
}

void fas_panel_grid_set_presenting (FasPanelGrid *self, gboolean presenting) {
  self->presenting = presenting;
  for (guint i = 0; i < self->count; i++)
    fas_panel_set_presenting (self->panels[i], presenting);
  arrange (self);
}

void fas_panel_grid_set_narrow (FasPanelGrid *self, gboolean narrow) {
  self->narrow = narrow;
  for (guint i = 0; i < self->count; i++)
    fas_panel_set_narrow (self->panels[i], narrow);
}

void fas_panel_grid_conflicts (FasPanelGrid *self, const char *messages[FAS_PARAM_COUNT]) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    messages[param] = NULL;
  for (guint i = 0; i < self->count; i++) {
    const FasPanelModel *model = fas_panel_get_model (self->panels[i]);
    const FasResult *result = model != NULL ? fas_panel_model_result (model) : NULL;
    if (result != NULL && result->error != NULL && result->culprit < FAS_PARAM_COUNT)
      messages[result->culprit] = result->error->message;
  }
}

static void add_panel_to_snapshot (FasPanelGrid *self, FasExportSnapshot *snapshot, guint index) {
  fas_export_snapshot_add (snapshot, fas_document_panel (self->workspace->document, index),
                           fas_panel_get_model (self->panels[index]));
}

FasExportSnapshot *fas_panel_grid_snapshot (FasPanelGrid *self, guint index) {
  FasExportSnapshot *snapshot = fas_export_snapshot_new (fas_document_scenario (self->workspace->document));

  for (guint i = 0; i < self->count; i++)
    if (i == index || index >= self->count)
      add_panel_to_snapshot (self, snapshot, i);
  return snapshot;
}

static void add_study_to_snapshot (FasPanelGrid *self, FasExportSnapshot *snapshot, const FasStudy *study) {
  int index = fas_scene_find_panel (fas_document_scene (self->workspace->document), study);

  if (index >= 0) {
    add_panel_to_snapshot (self, snapshot, (guint)index);
    return;
  }
  g_autoptr (FasPanelView) absent = fas_panel_view_new (study);
  fas_export_snapshot_add (snapshot, absent, NULL);
}

static void refuse_name (const char *name, GError **error) {
  g_autoptr (GString) names = g_string_new ("all");
  g_autofree char *quoted = fas_text_excerpt (name);

  for (guint i = 0; fas_study (i) != NULL; i++)
    g_string_append_printf (names, ", %s", fas_study (i)->name);
  fas_refuse (error, _ ("%s: no such panel; there are %s"), quoted, names->str);
}

FasExportSnapshot *fas_panel_grid_snapshot_named (FasPanelGrid *self, const char *name, GError **error) {
  const FasStudy *study = fas_study_find (name);

  if (study == NULL && !g_str_equal (name, "all")) {
    refuse_name (name, error);
    return NULL;
  }
  FasExportSnapshot *snapshot = fas_export_snapshot_new (fas_document_scenario (self->workspace->document));
  for (guint i = 0; i < (study != NULL ? 1 : FAS_USUAL_PANELS); i++)
    add_study_to_snapshot (self, snapshot, study != NULL ? study : fas_study (i));
  return snapshot;
}

static void fas_panel_grid_dispose (GObject *object) {
  FasPanelGrid *self = FAS_PANEL_GRID (object);

  while (self->count > 0)
    remove_last_panel (self);
  G_OBJECT_CLASS (fas_panel_grid_parent_class)->dispose (object);
}

static void fas_panel_grid_class_init (FasPanelGridClass *class) {
  G_OBJECT_CLASS (class)->dispose = fas_panel_grid_dispose;
  g_signal_new ("updated", FAS_TYPE_PANEL_GRID, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void fas_panel_grid_init (FasPanelGrid *self) {
  self->maximised = self->focused = -1;
  gtk_widget_add_css_class (GTK_WIDGET (self), "panels");
}

FasPanelGrid *fas_panel_grid_new (FasWorkspace *workspace) {
  FasPanelGrid *self = g_object_new (FAS_TYPE_PANEL_GRID, "row-homogeneous", TRUE, "column-homogeneous", TRUE,
                                     "row-spacing", 1, "column-spacing", 1, NULL);

  self->workspace = workspace;
  g_signal_connect_object (workspace->document, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return self;
}
