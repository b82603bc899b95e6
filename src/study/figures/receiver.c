/* Figure 3: the iterative decoder, and the word error rate after each of its passes. */
#include "study/curves/wer-rotation.h"
#include "study/figures/figure.h"
#include "study/panels/wer.h"

static gboolean plan (FasJob *job, GError **error) {
  FasSweepSpec spec = {.study = &fas_wer_study, .curves = "wer_sim", .snr_range = "0:2:16"};

  for (guint passes = 1; passes <= fas_params_iterations (job->request.params, TRUE); passes++)
    if (!fas_figure_add_sweep (job, spec, error, "iterations=%u", passes))
      return FALSE;
  spec.curves = "genie_sim";
  job->uses |= FAS_BIT (ITERATIONS);
  return fas_job_add_sweep (job, spec, error);
}

/* The signal runs down the left side, and what the decoder has learnt goes back up the right. */
static void draw_diagram (FasPlot *plot) {
  static const struct {
    FasShapeKind kind;
    double x, y, x2, y2;
    const char *text;
  } shapes[] = {
      {FAS_SHAPE_TEXT, 50, 97, 0, 0, N_ ("Received <b>y</b>, gains <b>G</b>")},
      {FAS_SHAPE_ARROW, 50, 92, 50, 83, NULL},
      {FAS_SHAPE_BOX, 18, 69, 82, 83, N_ ("APP demapper")},
      {FAS_SHAPE_ARROW, 30, 69, 30, 57, NULL},
      {FAS_SHAPE_TEXT, 19, 63, 0, 0, "<i>ξ</i>(<i>c<sub>i</sub></i>)"},
      {FAS_SHAPE_BOX, 20, 43, 40, 57, "Π<sup>−1</sup>"},
      {FAS_SHAPE_ARROW, 30, 43, 30, 31, NULL},
      {FAS_SHAPE_BOX, 18, 17, 82, 31, N_ ("BCJR decoder")},
      {FAS_SHAPE_ARROW, 70, 31, 70, 43, NULL},
      {FAS_SHAPE_BOX, 60, 43, 80, 57, "Π"},
      {FAS_SHAPE_ARROW, 70, 57, 70, 69, NULL},
      {FAS_SHAPE_TEXT, 81, 63, 0, 0, "<i>π</i>(<i>c<sub>i</sub></i>)"},
      {FAS_SHAPE_ARROW, 50, 17, 50, 8, NULL},
      {FAS_SHAPE_TEXT, 50, 3, 0, 0, N_ ("Decoded bits")},
  };

  plot->frameless = TRUE;
  fas_axis_set (&plot->x, NULL, 0, 100, FALSE);
  fas_axis_set (&plot->y, NULL, -3, 103, FALSE);
  for (guint i = 0; i < G_N_ELEMENTS (shapes); i++)
    fas_plot_add_shape (plot, shapes[i].kind, shapes[i].x, shapes[i].y, shapes[i].x2, shapes[i].y2,
                        shapes[i].text != NULL ? _ (shapes[i].text) : NULL);
}

static void draw (const FasResult *result, FasFigure *figure) {
  int passes = result->sweeps->len - 1;
  double least, greatest;

  draw_diagram (fas_figure_add_plot (figure));
  FasPlot *plot = fas_draw_wer_plot (figure, fas_result_sweep (result, 0));
  for (int s = 0; s < passes; s++) {
    g_autofree char *label = g_strdup_printf (_ ("Iteration %d"), s + 1);
    fas_draw_sweep_as (plot, fas_result_sweep (result, s),
                       (FasLook){fas_result_sweep (result, s)->assignments, label, {s, s, s}, NULL});
  }
  fas_draw_sweep_as (plot, fas_result_sweep (result, passes),
                     (FasLook){"genie", _ ("Genie"), {FAS_COLOUR_INK, 1, passes}, NULL});
  fas_draw_wer_axis (result, plot);
  fas_draw_chosen_rotation (result, figure);
  /* The passes differ by a small factor, which nine decades would hide. */
  fas_draw_extent (plot, &least, &greatest);
  if (least > 1e-5)
    plot->y.min = 1e-5;
}

const FasStudy fas_figure_3 = {
    .name = "figure-3",
    .title = N_ ("The iterative receiver"),
    .summary = N_ ("Demapper and decoder take turns, and a few turns come close to a demapper that is told "
                   "the other bits."),
    .figure = 3,
    .drafts = TRUE,
    .slow = TRUE,
    .preset = "ports=4 nakagami=1 rotation=2x2",
    .plan = plan,
    .annotate = fas_job_note_rotation,
    .draws_early = TRUE,
    .draw = draw,
};
