/* The first launch, and plots that follow the hand or say that they do not. */
#include "gui/driver.h"

#include <math.h>

#define VISIBLE_FACTOR 1.5

static const char *const plots[] = {"outage", "wer"};

static FasFigure *shown_figure (FasGui *gui, const char *study) {
  return fas_plot_view_get_figure (fas_panel_plot (fas_gui_panel (gui, study)));
}

static const FasPlot *plot_of (const FasFigure *figure) {
  return figure->plots->pdata[0];
}

static const FasSeries *series_of (const FasFigure *figure, const char *name) {
  for (guint s = 0; s < plot_of (figure)->series->len; s++) {
    const FasSeries *series = plot_of (figure)->series->pdata[s];
    if (g_strcmp0 (series->name, name) == 0)
      return series;
  }
  g_assert_not_reached ();
}

static FasFigure *exact_figure (FasGui *gui, const char *study) {
  fas_wait_until (
      fas_panel_model_reached (fas_panel_get_model (fas_gui_panel (gui, study)), FAS_STAGE_EXACT));
  return fas_figure_ref (shown_figure (gui, study));
}

/* The largest factor between two lines, where both lie inside the frame. */
static double factor_between (const FasPlot *plot, const FasSeries *a, const FasSeries *b) {
  double factor = 1;

  for (guint i = 0; i < a->points->len; i++) {
    double first = fas_series_point (a, i)->y, second = fas_series_point (b, i)->y;
    if (first >= plot->y.min && second >= plot->y.min)
      factor = fmax (factor, fmax (first / second, second / first));
  }
  return factor;
}

static double largest_move (FasGui *gui, const char *study, const FasFigure *before) {
  g_autoptr (FasFigure) after = exact_figure (gui, study);
  const FasView *view = fas_plot_view_get_view (fas_panel_plot (fas_gui_panel (gui, study)));
  double factor = 1;

  for (guint s = 0; s < plot_of (after)->series->len; s++) {
    const FasSeries *series = plot_of (after)->series->pdata[s];
    if (series->kind == FAS_SERIES_LINE && !series->guide && fas_view_shows (view, series))
      factor = fmax (factor, factor_between (plot_of (after), series, series_of (before, series->name)));
  }
  return factor;
}

static void each_slider_moves_both_plots (FasGui *gui) {
  static const struct {
    const char *param;
    double value;
  } moves[] = {{"size", 0.4},           {"size", 1.6},          {"ports", 6},   {"ports", 20},
               {"nakagami", 1},         {"nakagami", 3},        {"delay", 0.5}, {"delay", 2},
               {"predictor-length", 2}, {"predictor-length", 8}};
  g_autoptr (GPtrArray) opening = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_figure_unref);

  for (guint k = 0; k < G_N_ELEMENTS (plots); k++)
    g_ptr_array_add (opening, exact_figure (gui, plots[k]));
  for (guint i = 0; i < G_N_ELEMENTS (moves); i++) {
    fas_gui_slide (gui, moves[i].param, moves[i].value);
    g_assert_cmpfloat (g_ascii_strtod (fas_gui_value (gui, moves[i].param), NULL), ==, moves[i].value);
    for (guint k = 0; k < G_N_ELEMENTS (plots); k++) {
      double factor = largest_move (gui, plots[k], opening->pdata[k]);
      g_test_message ("%s %g moves %s by %g", moves[i].param, moves[i].value, plots[k], factor);
      g_assert_cmpfloat (factor, >=, VISIBLE_FACTOR);
    }
    fas_activate (gui->window, "win.undo");
  }
}

static void assert_one_entry (const FasFigure *wer, const char *line, const char *markers, int colour) {
  g_assert_cmpstr (series_of (wer, line)->id, ==, series_of (wer, markers)->id);
  g_assert_cmpint (series_of (wer, line)->pen.colour, ==, colour);
  g_assert_cmpint (series_of (wer, markers)->pen.colour, ==, colour);
}

static void first_launch_compares_receivers (FasGui *gui) {
  static const char *const receivers[] = {"estimated", "outdated", "predicted"};
  g_autoptr (FasFigure) outage = exact_figure (gui, "outage");
  g_autoptr (FasFigure) wer = exact_figure (gui, "wer");

  for (guint i = 0; i < G_N_ELEMENTS (receivers); i++)
    g_assert_cmpfloat (factor_between (plot_of (outage), series_of (outage, receivers[i]),
                                       series_of (outage, receivers[(i + 1) % 3])),
                       >, 10);
  assert_one_entry (wer, "bound", "wer_sim", 3);
  assert_one_entry (wer, "outdated_bound", "outdated_sim", series_of (outage, "outdated")->pen.colour);
  assert_one_entry (wer, "predicted_bound", "predicted_sim", series_of (outage, "predicted")->pen.colour);

  fas_gui_export (gui, "wer", "wer.csv");
  fas_gui_export (gui, "all", "all.csv");
  g_autofree char *csv = fas_read_text ("wer.csv"), *all = fas_read_text ("all.csv");
  fas_assert_contains (
      csv, "\nsnr_db,wer_sim,wer_sim_low,wer_sim_high,errors,frames,bound,gaussian_outage,outdated_");
  fas_assert_contains (all, "\nwer,bound,");
  fas_assert_contains (all, "\nwer,gaussian_outage,");
}

static void files_keep_the_released_defaults (FasGui *gui) {
  g_assert_cmpstr (fas_gui_value (gui, "port-order"), ==, "spread");
  g_assert_true (
      g_file_set_contents ("old.fas", "[scenario]\nformat = 1\nports = 4\ntrials = 64\n", -1, NULL));
  fas_gui_open (gui, "old.fas");
  fas_wait_until (g_str_equal (fas_gui_value (gui, "ports"), "4"));

  g_autoptr (FasParams) defaults = fas_params_new ();
  g_assert_cmpuint (fas_params_differences (defaults, fas_document_params (gui->workspace->document)), ==,
                    FAS_PARAM_BIT (FAS_PARAM_PORTS) | FAS_PARAM_BIT (FAS_PARAM_TRIALS));
  g_assert_true (g_str_has_suffix (fas_gui_result (gui, "wer")->figure->source,
                                   "--curves wer_sim,bound,gaussian_outage"));

  fas_activate (gui->window, "win.new");
  fas_wait_until (g_str_equal (fas_gui_value (gui, "port-order"), "spread"));
}

static guint count_stale (const FasFigure *figure) {
  guint count = 0;

  for (guint s = 0; s < plot_of (figure)->series->len; s++)
    count += ((const FasSeries *)plot_of (figure)->series->pdata[s])->stale;
  return count;
}

static void assert_dim_until_simulated (FasGui *gui) {
  FasPanelModel *model = fas_panel_get_model (fas_gui_panel (gui, "wer"));
  const FasResult *result = fas_panel_model_result (model);
  const FasFigure *shown = shown_figure (gui, "wer");

  g_assert_cmpuint (count_stale (fas_panel_model_figure (model)), ==, 0);
  if (result->stage > FAS_STAGE_DRAFT || result->partial)
    return;
  g_assert_true (series_of (shown, "outdated_sim")->stale);
  g_assert_cmpuint (series_of (shown, "outdated_sim")->points->len, >, 0);
  g_assert_false (series_of (shown, "outdated_bound")->stale);
  g_assert_false (series_of (shown, "wer_sim")->stale);
  g_assert_cmpuint (series_of (shown, "wer_sim")->points->len, >, 0);
}

/* A draft always comes first, so the handler sees one. */
static void old_markers_are_dim_until_new_ones_come (FasGui *gui) {
  FasPanel *panel = fas_gui_panel (gui, "wer");

  fas_gui_result (gui, "wer");
  gulong handler = g_signal_connect_swapped (panel, "updated", G_CALLBACK (assert_dim_until_simulated), gui);
  fas_gui_slide (gui, "delay", 2);
  fas_gui_result (gui, "wer");
  g_signal_handler_disconnect (panel, handler);
  g_assert_cmpuint (count_stale (shown_figure (gui, "wer")), ==, 0);
}

/* The selection density of so many ports takes seconds. */
static void a_line_that_lags_is_dim (FasGui *gui) {
  fas_gui_result (gui, "outage");
  fas_gui_type (gui, "nakagami", "20");
  fas_gui_type (gui, "size", "0.01");
  fas_gui_type (gui, "ports", "1000");
  fas_wait_until (series_of (shown_figure (gui, "outage"), "outdated")->stale);
  g_assert_cmpuint (
      count_stale (fas_panel_model_figure (fas_panel_get_model (fas_gui_panel (gui, "outage")))), ==, 0);

  fas_gui_type (gui, "size", "1");
  fas_gui_type (gui, "ports", "3");
  fas_gui_result (gui, "outage");
  g_assert_cmpuint (count_stale (shown_figure (gui, "outage")), ==, 0);
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_add_test ("/gui/each-slider-moves-a-line-of-both-plots", each_slider_moves_both_plots);
  fas_gui_add_test ("/gui/the-first-launch-compares-receivers", first_launch_compares_receivers);
  fas_gui_add_test ("/gui/files-keep-the-released-defaults", files_keep_the_released_defaults);
  fas_gui_add_test ("/gui/old-markers-are-dim-until-new-ones-come", old_markers_are_dim_until_new_ones_come);
  fas_gui_add_test ("/gui/a-line-that-lags-is-dim", a_line_that_lags_is_dim);
  return g_test_run ();
}
