/* Runs an export from the window: adds the choice of panel and sweep to the dialog, asks for a file or a
 * folder, and hands the snapshots to the exporter. */
#include "app/export/export-flow.h"

#include "app/accessibility.h"
#include "app/controls/param-picker.h"
#include "app/export/choices.h"
#include "app/export/export-dialog.h"
#include "app/file-chooser.h"
#include "app/model/scene.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

#define PREVIEW_EVERY_MS 1000

/* Lives as long as its dialog is on screen. */
typedef struct {
  FasWorkspace *workspace;
  FasPanelGrid *panels;
  FasExportDialog *dialog;
  AdwComboRow *panel_row;
  AdwActionRow *sweep_row;
  GtkWidget *sweep, *range;
  GCancellable *preview; /* while one is being taken */
  guint preview_timer;
} Flow;

static FasExportSnapshot *chosen_snapshot (const Flow *flow) {
  return fas_panel_grid_snapshot (flow->panels, adw_combo_row_get_selected (flow->panel_row));
}

static void show_fault (AdwActionRow *row, const GError *error) {
  g_autofree char *markup = g_markup_escape_text (error != NULL ? error->message : "", -1);

  adw_action_row_set_subtitle (row, markup);
  fas_widget_set_css_class (GTK_WIDGET (row), "error", error != NULL);
}

static void on_preview_taken (GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasExportSnapshot) snapshot = fas_export_snapshot_take_finish (result, &error);
  Flow *flow = data;

  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;
  g_clear_object (&flow->preview);
  show_fault (ADW_ACTION_ROW (flow->panel_row), error);
  fas_export_dialog_set_snapshot (flow->dialog, snapshot);
}

static void stop_preview (Flow *flow) {
  g_clear_handle_id (&flow->preview_timer, g_source_remove);
  g_cancellable_cancel (flow->preview);
  g_clear_object (&flow->preview);
}

static void take_preview (Flow *flow) {
  g_autoptr (FasExportSnapshot) snapshot = chosen_snapshot (flow);

  stop_preview (flow);
  flow->preview = g_cancellable_new ();
  fas_export_snapshot_take_async (snapshot, flow->workspace->runner, FAS_URGENCY_INTERACTIVE, flow->preview,
                                  on_preview_taken, flow);
}

static gboolean on_preview_due (gpointer data) {
  Flow *flow = data;

  flow->preview_timer = 0;
  if (flow->preview == NULL)
    take_preview (flow);
  return G_SOURCE_REMOVE;
}

static void on_panels_updated (Flow *flow) {
  if (flow->preview_timer == 0)
    flow->preview_timer = g_timeout_add (PREVIEW_EVERY_MS, on_preview_due, flow);
}

static void on_sweep_picked (Flow *flow) {
  FasParam param = fas_param_picker_get (flow->sweep);

  gtk_widget_set_visible (flow->range, param != FAS_PARAM_COUNT);
  show_fault (flow->sweep_row, NULL);
  if (param == FAS_PARAM_COUNT)
    return;
  g_autofree char *suggested = fas_study_suggest_sweep (param);
  gtk_editable_set_text (GTK_EDITABLE (flow->range), fas_sweep_range (suggested));
  adw_action_row_set_subtitle (flow->sweep_row, _ ("A numbered file, or a page of the PDF, for each value"));
}

/* NULL, with the reason in the dialog, if the sweep cannot be made. */
static GPtrArray *sweep_snapshots (Flow *flow) {
  g_autoptr (FasExportSnapshot) snapshot = chosen_snapshot (flow);
  g_autoptr (GError) error = NULL;
  GPtrArray *snapshots = fas_sweep_snapshots (snapshot, fas_param_picker_get (flow->sweep),
                                              gtk_editable_get_text (GTK_EDITABLE (flow->range)), &error);
  if (snapshots == NULL)
    show_fault (flow->sweep_row, error);
  return snapshots;
}

static void export_to (Flow *flow, const char *path) {
  FasExportOptions options = fas_chosen_options (flow->workspace->settings);

  if (fas_param_picker_get (flow->sweep) == FAS_PARAM_COUNT) {
    g_autoptr (FasExportSnapshot) snapshot = chosen_snapshot (flow);
    fas_exporter_write (flow->workspace->exporter, snapshot, path, &options);
  } else {
    g_autoptr (GPtrArray) snapshots = sweep_snapshots (flow);
    if (snapshots == NULL)
      return;
    fas_exporter_write_sweep (flow->workspace->exporter, snapshots, path, &options);
  }
  /* Two dialogs go at once, and a window manager may then give the keyboard to none. */
  GtkWindow *parent = gtk_window_get_transient_for (GTK_WINDOW (flow->dialog));
  gtk_window_destroy (GTK_WINDOW (flow->dialog));
  gtk_window_present (parent);
}

static const FasFormatInfo *chosen_format (const Flow *flow) {
  return fas_format_info (fas_chosen_format (flow->workspace->settings));
}

/* "outage.svg", "outage-size.png", and from the second attempt on "outage-size-2.png". */
static char *suggest_name (const Flow *flow, guint attempt) {
  const FasPanelView *panel =
      fas_document_panel (flow->workspace->document, adw_combo_row_get_selected (flow->panel_row));
  FasParam param = fas_param_picker_get (flow->sweep);
  GString *name = g_string_new (panel != NULL ? panel->study->name : "panels");

  if (param != FAS_PARAM_COUNT)
    g_string_append_printf (name, "-%s", fas_param_info (param)->name);
  if (attempt > 1)
    g_string_append_printf (name, "-%u", attempt);
  g_string_append_printf (name, ".%s", chosen_format (flow)->extension);
  return g_string_free (name, FALSE);
}

static void on_file_chosen (GtkWindow *dialog, const char *chosen, gpointer data) {
  Flow *flow = data;
  g_autoptr (GError) error = NULL;
  FasFormat format = fas_chosen_format (flow->workspace->settings);

  /* An extension that the user typed goes before the dialog's format. */
  fas_format_from_path (chosen, &format, NULL);
  g_autofree char *path = fas_path_with_extension (chosen, fas_format_info (format)->extension, &error);
  if (path != NULL)
    export_to (flow, path);
  else
    show_fault (ADW_ACTION_ROW (flow->panel_row), error);
}

static gboolean frames_exist (const char *path) {
  for (guint i = 0; i < FAS_MOST_SWEEP_VALUES; i++) {
    g_autofree char *frame = fas_sweep_frame_path (path, i);
    if (g_file_test (frame, G_FILE_TEST_EXISTS))
      return TRUE;
  }
  return FALSE;
}

/* Nobody was asked about the files in the folder, so none is replaced. */
static void on_folder_chosen (GtkWindow *dialog, const char *folder, gpointer data) {
  for (guint attempt = 1;; attempt++) {
    g_autofree char *name = suggest_name (data, attempt);
    g_autofree char *path = g_build_filename (folder, name, NULL);
    if (!frames_exist (path)) {
      export_to (data, path);
      return;
    }
  }
}

static void on_export (Flow *flow) {
  gboolean sweeps = fas_param_picker_get (flow->sweep) != FAS_PARAM_COUNT;
  g_autoptr (GPtrArray) checked = sweeps ? sweep_snapshots (flow) : NULL;
  g_autofree char *name = suggest_name (flow, 1);
  const FasFormatInfo *format = chosen_format (flow);
  FasFileQuestion file = {GTK_FILE_CHOOSER_ACTION_SAVE, _ ("Export"), name, format->name, format->extension};
  FasFileQuestion folder = {.action = GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
                            .title = _ ("Folder for the Numbered Files")};
  gboolean numbered = sweeps && !format->multipage;

  if (!sweeps || checked != NULL)
    fas_choose_file (GTK_WINDOW (flow->dialog), flow->workspace->settings, numbered ? &folder : &file,
                     numbered ? on_folder_chosen : on_file_chosen, flow);
}

static void add_rows (Flow *flow, guint index) {
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (FAS_RESOURCE ("export-rows.ui"));
  GtkStringList *titles = GTK_STRING_LIST (gtk_builder_get_object (builder, "titles"));
  const FasPanelView *panel;
  guint count = 0;

  for (; (panel = fas_document_panel (flow->workspace->document, count)) != NULL; count++)
    gtk_string_list_append (titles, _ (panel->study->title));
  if (count > 1)
    gtk_string_list_append (titles, _ ("All Panels"));
  flow->panel_row = ADW_COMBO_ROW (gtk_builder_get_object (builder, "panel_row"));
  flow->sweep_row = ADW_ACTION_ROW (gtk_builder_get_object (builder, "sweep_row"));
  flow->range = GTK_WIDGET (gtk_builder_get_object (builder, "range"));
  flow->sweep = fas_param_picker_new (_ ("Parameter to Sweep"), _ ("None"));
  gtk_box_prepend (GTK_BOX (gtk_widget_get_parent (flow->range)), flow->sweep);
  adw_combo_row_set_selected (flow->panel_row,
                              MIN (index, g_list_model_get_n_items (G_LIST_MODEL (titles)) - 1));
  fas_export_dialog_add_row (flow->dialog, GTK_WIDGET (flow->panel_row));
  fas_export_dialog_add_row (flow->dialog, GTK_WIDGET (flow->sweep_row));
  g_signal_connect_swapped (flow->panel_row, "notify::selected", G_CALLBACK (take_preview), flow);
  g_signal_connect_swapped (flow->sweep, "notify::selected", G_CALLBACK (on_sweep_picked), flow);
}

static void flow_free (Flow *flow) {
  gpointer sources[] = {flow->panels, flow->dialog, flow->panel_row, flow->sweep};

  stop_preview (flow);
  for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
    g_signal_handlers_disconnect_by_data (sources[i], flow);
  g_object_unref (flow->panels);
  g_free (flow);
}

void fas_export_flow_start (GtkWindow *parent, FasWorkspace *workspace, FasPanelGrid *panels, guint index) {
  Flow *flow = g_new (Flow, 1);

  *flow = (Flow){.workspace = workspace,
                 .panels = g_object_ref (panels),
                 .dialog = fas_export_dialog_new (parent, workspace)};
  add_rows (flow, index);
  g_signal_connect_swapped (panels, "updated", G_CALLBACK (on_panels_updated), flow);
  g_signal_connect_swapped (flow->dialog, "export", G_CALLBACK (on_export), flow);
  g_signal_connect_swapped (flow->dialog, "unrealize", G_CALLBACK (flow_free), flow);
  take_preview (flow);
  fas_name_buttons (flow->dialog);
  gtk_window_present (GTK_WINDOW (flow->dialog));
}
