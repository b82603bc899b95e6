/* Exports from actions and from the dialog, sweeps, and the clipboard. */
#include "app/controls/param-picker.h"
#include "app/export/export-dialog.h"
#include "gui/driver.h"

#include <glib/gstdio.h>
#include <math.h>

static void export_is_for_the_values_at_the_call (FasGui *gui) {
  GtkWidget *window = GTK_WIDGET (gui->window);

  fas_activate (fas_gui_panel (gui, "geometry"), "panel.maximise");
  fas_activate (window, "app.set(('ports', '12'))");
  fas_activate (window, "app.set(('snr', '0,5'))");
  fas_activate (window, "app.export(('outage', 'twelve.csv'))");
  fas_activate (window, "app.set(('ports', '3'))");
  fas_gui_export (gui, "capacity", "capacity.csv");

  g_autofree char *csv = fas_read_text ("twelve.csv");
  g_autoptr (FasReference) exported = fas_reference_parse (csv);
  g_autoptr (FasReference) expected =
      fas_run_table ("outage --ports 12 --snr 0,5 --horizon longest --block 3 --predictor-length 3");
  for (const char *const *column =
           (const char *const[]){"snr_db", "estimated", "outdated", "predicted", NULL};
       *column != NULL; column++)
    g_assert_cmpstr (fas_reference_text (exported, 1, *column), ==,
                     fas_reference_text (expected, 1, *column));
  g_autofree char *capacity = fas_read_text ("capacity.csv");
  fas_assert_contains (capacity, "fas capacity");
  fas_assert_contains (capacity, "--ports 3");
}

static void all_panels_in_each_format (FasGui *gui) {
  static const char *const files[][2] = {
      {"all.svg", "<svg"}, {"all.png", "PNG"}, {"all.pdf", "%PDF"}, {"all.csv", "fas wer"}};

  for (guint i = 0; i < G_N_ELEMENTS (files); i++) {
    fas_gui_export (gui, "all", files[i][0]);
    g_autofree char *contents = fas_read_text (files[i][0]);
    fas_assert_contains (contents, files[i][1]);
  }
}

static void failed_export_says_why (FasGui *gui) {
  fas_gui_export (gui, "outage", "missing/outage.svg");
  fas_wait_until (fas_shows_text (gui->window, "missing/outage.svg"));
  fas_gui_export (gui, "nonsense", "nonsense.svg");
  fas_wait_until (fas_shows_text (gui->window, "no such panel"));

  fas_write_text ("kept.csv", "old");
  fas_gui_type (gui, "ports", "2");
  fas_gui_type (gui, "rotation", "1x4");
  fas_gui_export (gui, "wer", "kept.csv");
  fas_wait_until (fas_shows_text (gui->window, "The export failed: rotation"));
  g_autofree char *kept = fas_read_text ("kept.csv");
  g_assert_cmpstr (kept, ==, "old");
}

static FasExportDialog *open_dialog (FasGui *gui, const char *study) {
  fas_activate (fas_gui_panel (gui, study), "panel.export");
  return fas_find_window (FAS_TYPE_EXPORT_DIALOG);
}

static void finish_dialog (FasGui *gui, FasExportDialog *dialog, const char *path) {
  g_signal_emit_by_name (dialog, "export");
  fas_choose_path (path);
  g_assert_null (fas_find_window (FAS_TYPE_EXPORT_DIALOG));
  fas_wait_until (!fas_exporter_is_busy (gui->workspace->exporter));
}

static AdwComboRow *row_of (FasExportDialog *dialog, const char *name) {
  return fas_find (dialog, ADW_TYPE_COMBO_ROW, name);
}

static void choose (FasExportDialog *dialog, const char *row, const char *label) {
  GtkStringList *labels = GTK_STRING_LIST (adw_combo_row_get_model (row_of (dialog, row)));
  guint position = 0;
  while (!g_str_equal (gtk_string_list_get_string (labels, position), label))
    position++;
  adw_combo_row_set_selected (row_of (dialog, row), position);
}

static GtkSpinButton *spinner_in (FasExportDialog *dialog, const char *row) {
  return fas_find (fas_find (dialog, ADW_TYPE_ACTION_ROW, row), GTK_TYPE_SPIN_BUTTON, NULL);
}

static guint8 corner_opacity (GdkTexture *picture) {
  gsize stride = sizeof (guint32) * gdk_texture_get_width (picture);
  g_autofree guint32 *pixels = g_malloc (stride * gdk_texture_get_height (picture));
  gdk_texture_download (picture, (guchar *)pixels, stride);
  return pixels[0] >> 24;
}

static void dialog_exports_and_remembers (FasGui *gui) {
  FasExportDialog *dialog = open_dialog (gui, "ports");
  choose (dialog, "format_row", "PNG");
  choose (dialog, "preset_row", "Two columns");
  gtk_spin_button_set_value (spinner_in (dialog, "dpi_row"), 254);
  gtk_switch_set_active (fas_find (dialog, GTK_TYPE_SWITCH, NULL), TRUE);
  finish_dialog (gui, dialog, "bars");
  g_autoptr (GError) error = NULL;
  g_autoptr (GdkTexture) picture = gdk_texture_new_from_filename ("bars.png", &error);
  g_assert_no_error (error);
  g_assert_cmpint (gdk_texture_get_width (picture), ==, 1810);
  g_assert_cmpuint (corner_opacity (picture), ==, 0);

  dialog = open_dialog (gui, "outage");
  fas_wait_until (fas_shows_text (dialog, "PNG") && fas_shows_text (dialog, "Two columns"));
  g_assert_cmpfloat (gtk_spin_button_get_value (spinner_in (dialog, "dpi_row")), ==, 254);
}

static gboolean previews_shape (FasExportDialog *dialog, double aspect) {
  GdkPaintable *preview = gtk_picture_get_paintable (fas_find (dialog, GTK_TYPE_PICTURE, NULL));
  return preview != NULL && fabs (gdk_paintable_get_intrinsic_aspect_ratio (preview) - aspect) < 0.01;
}

static void dialog_previews_its_choices (FasGui *gui) {
  FasExportDialog *dialog = open_dialog (gui, "outage");
  GtkWidget *export = gtk_window_get_default_widget (GTK_WINDOW (dialog));
  choose (dialog, "format_row", "PNG");
  choose (dialog, "preset_row", "Custom");
  gtk_spin_button_set_value (spinner_in (dialog, "width_row"), 254);
  gtk_spin_button_set_value (spinner_in (dialog, "height_row"), 127);
  gtk_spin_button_set_value (spinner_in (dialog, "dpi_row"), 100);
  fas_wait_until (previews_shape (dialog, 2));
  g_assert_true (fas_shows_text (dialog, "254 × 127 mm, 1000 × 500 pixels"));

  gtk_spin_button_set_value (spinner_in (dialog, "dpi_row"), 2400);
  g_assert_true (fas_shows_text (dialog, "too large"));
  g_assert_false (gtk_widget_is_sensitive (export));
  choose (dialog, "format_row", "PDF");
  choose (dialog, "preset_row", "Slide");
  g_assert_true (gtk_widget_is_sensitive (export));
  fas_wait_until (previews_shape (dialog, 16.0 / 9));

  choose (dialog, "format_row", "CSV");
  g_assert_true (fas_shows_text (dialog, "snr_db,estimated"));
  fas_activate (dialog, "dialog.copy-command");
  fas_wait_until (fas_shows_text (dialog, "The command is"));
}

/* The picture of the panel before it must not pass for this one's. */
static void refused_panel_has_no_preview (FasGui *gui) {
  fas_gui_type (gui, "ports", "2");
  fas_gui_type (gui, "rotation", "1x4");
  FasExportDialog *dialog = open_dialog (gui, "outage");
  GtkPicture *preview = fas_find (dialog, GTK_TYPE_PICTURE, NULL);
  fas_wait_until (gtk_picture_get_paintable (preview) != NULL);
  choose (dialog, "export-panel", "Word error rate");
  fas_wait_until (fas_shows_text (dialog, "rotation") && gtk_picture_get_paintable (preview) == NULL);
  g_assert_false (gtk_widget_is_sensitive (gtk_window_get_default_widget (GTK_WINDOW (dialog))));
}

static void export_sweep (FasGui *gui, const char *panel, const char *format, const char *path) {
  FasExportDialog *dialog = open_dialog (gui, "ports");
  choose (dialog, "export-panel", panel);
  GtkWidget *row = fas_find (dialog, ADW_TYPE_ACTION_ROW, "export-sweep");

  choose (dialog, "format_row", format);
  gtk_spin_button_set_value (spinner_in (dialog, "dpi_row"), 72);
  fas_param_picker_set (fas_find (row, GTK_TYPE_DROP_DOWN, NULL), FAS_PARAM_PORTS);
  gtk_editable_set_text (fas_find (row, GTK_TYPE_ENTRY, NULL), "0:1:3");
  g_signal_emit_by_name (dialog, "export");
  fas_assert_contains (adw_action_row_get_subtitle (ADW_ACTION_ROW (row)), "ports 0");
  gtk_editable_set_text (fas_find (row, GTK_TYPE_ENTRY, NULL), "2:2:6");
  finish_dialog (gui, dialog, path);
}

static void sweep_gives_frames_or_pages (FasGui *gui) {
  g_mkdir ("frames", 0700);
  export_sweep (gui, "Port selection", "PNG", "frames");
  g_assert_false (g_file_test ("frames/ports-ports-004.png", G_FILE_TEST_EXISTS));
  fas_gui_open (gui, "frames/ports-ports-003.png");
  fas_wait_until (g_str_equal (fas_gui_value (gui, "ports"), "6"));

  export_sweep (gui, "All Panels", "PDF", "pages.pdf");
  g_autoptr (FasRun) pages = fas_run_shell ("pdfinfo pages.pdf | grep -c 'Pages: *3$'");
  g_autoptr (FasRun) last = fas_run_shell ("pdftotext -f 3 pages.pdf -");
  g_assert_cmpstr (pages->out, ==, "1\n");
  fas_assert_contains (last->out, "Geometry");
  fas_assert_contains (last->out, "Word error rate");
}

static char *clipboard_text (FasGui *gui) {
  GdkContentProvider *content =
      gdk_clipboard_get_content (gtk_widget_get_clipboard (GTK_WIDGET (gui->window)));
  g_auto (GValue) text = G_VALUE_INIT;

  g_value_init (&text, G_TYPE_STRING);
  g_assert_true (gdk_content_provider_get_value (content, &text, NULL));
  return g_value_dup_string (&text);
}

static void copied_command_repeats_copied_data (FasGui *gui) {
  FasPanel *panel = fas_gui_panel (gui, "outage");

  fas_gui_result (gui, "outage");
  fas_activate (panel, "panel.copy-data");
  fas_wait_until (fas_shows_text (gui->window, "The data are"));
  g_autofree char *data = clipboard_text (gui);
  fas_activate (panel, "panel.copy-command");
  fas_wait_until (fas_shows_text (gui->window, "The command is"));
  g_autofree char *command = clipboard_text (gui);
  g_autoptr (FasRun) run = fas_run_shell ("%s", command);
  g_autofree char *copied = fas_csv_body (data);
  g_autofree char *repeated = fas_csv_body (run->out);
  g_assert_cmpstr (copied, ==, repeated);

  fas_activate (panel, "panel.copy-plot");
  fas_wait_until (gdk_content_formats_contain_gtype (
      gdk_clipboard_get_formats (gtk_widget_get_clipboard (GTK_WIDGET (panel))), GDK_TYPE_TEXTURE));
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_add_test ("/gui/an-export-is-for-the-values-at-its-call", export_is_for_the_values_at_the_call);
  fas_gui_add_test ("/gui/all-panels-export-in-each-format", all_panels_in_each_format);
  fas_gui_add_test ("/gui/a-failed-export-says-why-and-keeps-the-file", failed_export_says_why);
  fas_gui_add_test ("/gui/the-dialog-exports-and-remembers", dialog_exports_and_remembers);
  fas_gui_add_test ("/gui/the-dialog-previews-its-choices", dialog_previews_its_choices);
  fas_gui_add_test ("/gui/a-refused-panel-has-no-preview", refused_panel_has_no_preview);
  fas_gui_add_test ("/gui/a-sweep-gives-numbered-files-or-pages", sweep_gives_frames_or_pages);
  fas_gui_add_test ("/gui/the-copied-command-repeats-the-copied-data", copied_command_repeats_copied_data);
  return g_test_run ();
}
