/* The diversity of a coded modulation: two bounds, and what is really achieved. */
#include "bounds/distance/diversity.h"
#include "study/panels/wer.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  PAPER_BOUND,
  LAYOUT_BOUND,
  ACHIEVED,
};

static gboolean diversity (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  FasScheme scheme;

  if (!fas_case_scheme (self, &scheme))
    return FALSE;
  if (curve->variant == PAPER_BOUND) {
    *y = fas_diversity_paper_bound (&scheme);
  } else if (curve->variant == LAYOUT_BOUND) {
    *y = fas_diversity_layout_bound (&scheme);
  } else {
    guint achieved = fas_case_achieved_diversity (self, &scheme);
    *y = achieved > 0 ? achieved : NAN;
  }
  return !g_cancellable_is_cancelled (self->cancellable);
}

/* The modulation limits the rotations that auto may choose. The search for `achieved`, which auto also runs,
 * keeps to the events that fit in a word. */
static FasParamSet uses (const FasCurve *curve, const FasParams *params) {
  gboolean chooses = g_str_equal (fas_params_text (params, FAS_PARAM_ROTATION), "auto");

  return fas_params_ports_in_use_uses (params) | (chooses ? FAS_BIT (MODULATION) : 0) |
         (chooses || curve->variant == ACHIEVED ? FAS_BIT (LENGTH) : 0);
}

static double no_x (const FasParams *params) {
  return 0;
}

static void one_row (const FasParams *params, GArray *x) {
  g_array_append_vals (x, &(double){0}, 1);
}

static gboolean annotate (FasJob *job, FasCase *self) {
  FasScheme scheme;

  if (fas_job_sweep (job, 0)->against != FAS_PARAM_COUNT ||
      !g_str_equal (fas_params_text (self->params, FAS_PARAM_ROTATION), "auto"))
    return TRUE;
  self->params = fas_job_sweep (job, 0)->params;
  if (!fas_case_scheme (self, &scheme))
    return FALSE;
  job->notice = scheme.rotation.count > 0 ? g_strdup_printf (_ ("The automatic rotation is %ux%u."),
                                                             scheme.rotation.count, scheme.rotation.size)
                                          : g_strdup (_ ("No rotation achieves more than none."));
  return TRUE;
}

static void draw (const FasResult *result, FasFigure *figure) {
  const FasSweep *sweep = fas_result_sweep (result, 0);
  FasPlot *plot = fas_draw_plot (figure, sweep, NULL);

  fas_draw_sweep (plot, sweep);
  if (sweep->against == FAS_PARAM_COUNT) {
    for (guint s = 0; s < plot->series->len; s++) {
      FasSeries *bar = plot->series->pdata[s];
      bar->kind = FAS_SERIES_BARS;
      g_array_index (bar->points, FasPlotPoint, 0).x = s + 1;
    }
    fas_axis_set (&plot->x, NULL, 0.4, plot->series->len + 0.6, FALSE);
    plot->x.whole = TRUE;
  }
  fas_draw_linear_axis (plot, _ ("Diversity (ports)"),
                        sweep->against == FAS_PARAM_PORTS ? 1 : fas_params_ports (sweep->params));
  plot->y.whole = TRUE;
}

static const FasCurve curves[] = {
    {"paper_bound", N_ ("Bound of the paper"), {1, 1, 1}, PAPER_BOUND, .uses = uses, .exact = diversity},
    {"layout_bound", N_ ("Layout bound"), {2, 2, 2}, LAYOUT_BOUND, .uses = uses, .exact = diversity},
    {"achieved", N_ ("Achieved"), {0, 0, 0}, ACHIEVED, .uses = uses, .exact = diversity},
    {0},
};

const FasStudy fas_diversity_study = {
    .name = "diversity",
    .title = N_ ("Code diversity"),
    .summary = N_ ("How many ports must fade together before a word is lost."),
    .formula = "<i>G</i><sub>d</sub> ≤ min{ <i>s̄</i> ⌊<i>N</i>(1 − <i>R</i><sub>c</sub>)/<i>s̄</i> + 1⌋, "
               "<i>N</i>, ⌊<i>s̄</i> <i>d</i><sub>H</sub>⌋ }",
    .explanation =
        N_ ("A code survives the loss of ports as long as those left still carry its information. The "
            "paper's bound averages the sizes of the blocks, and can err either way when they differ. The "
            "achieved diversity is found by a search, and is left out where that would be slow."),
    .curves = curves,
    .defaults = "paper_bound,layout_bound,achieved",
    .uses = FAS_USES_CODE | FAS_BIT (ROTATION),
    .slow = TRUE,
    .fixed = "receiver=combining awgn=off",
    .check = fas_check_scheme,
    .rows = one_row,
    .fixed_x = no_x,
    .annotate = annotate,
    .draw = draw,
};
