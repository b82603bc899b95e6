/* How many ports, how large an antenna, how long a predictor or how much SNR for a target outage. */
#include "numeric/error.h"
#include "study/draw.h"
#include "study/engine/design-search.h"
#include "study/engine/unused-ports.h"
#include "study/panels/outage.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* The plot shows this many decades below the target. */
#define DECADES_BELOW 2

static FasFind find_of (const FasParams *params) {
  return fas_params_whole (params, FAS_PARAM_FIND);
}

/* Both ends of the search, so that a curve is chosen that exists along all of it. */
static char *search_range (FasParam param) {
  const FasParamInfo *info = fas_param_info (param);

  return g_strdup_printf ("%s=%s,%s", info->name, fas_number (info->min, 6).text,
                          fas_number (info->max, 6).text);
}

/* A sweep that settles which curve is searched and what that depends on. The job does not keep it: the search
 * picks its own x. */
static FasSweep *outline (FasJob *job, GError **error) {
  FasParam param = fas_find_param (find_of (job->request.params));
  const FasCurve *curve = fas_outage_single_curve (
      &job->request, param == FAS_PARAM_PREDICTOR_LENGTH ? "predicted" : "estimated", error);
  g_autofree char *range = search_range (param);

  if (curve == NULL)
    return NULL;
  FasSweepSpec spec = {.study = &fas_outage_study,
                       .curves = curve->name,
                       .may_substitute = job->request.curves == NULL,
                       .against = param == FAS_PARAM_FIXED_SNR ? NULL : range};
  return fas_sweep_new (&job->request, &spec, &job->culprit, error);
}

static gboolean plan (FasJob *job, GError **error) {
  const char *idle = find_of (job->request.params) == FAS_FIND_PORTS
                         ? fas_params_why_idle (job->request.params, FAS_PARAM_PORTS)
                         : NULL;

  if (idle != NULL) {
    fas_refuse (error, "%s", idle);
    return fas_params_blame (job->request.params, FAS_PARAM_FIND, &job->culprit, error);
  }

  g_autoptr (FasSweep) sweep = outline (job, error);
  if (sweep == NULL)
    return FALSE;
  job->sole_curve = fas_sweep_trace (sweep, 0)->curve;
  job->uses = (sweep->uses &
               ~(FAS_BIT (MARKERS) | (find_of (job->request.params) == FAS_FIND_SNR ? FAS_BIT (SNR) : 0))) |
              FAS_BIT (FIND) | FAS_BIT (TARGET);
  return TRUE;
}

static FasParams *params_of_answer (const FasParams *asked, const FasDesign *design) {
  FasParams *params = fas_params_copy (asked);

  fas_params_set_number (params, fas_find_param (find_of (asked)), design->answer.x, NULL);
  return params;
}

static char *describe_answer (const FasParams *asked, const FasDesign *design) {
  g_autoptr (FasParams) params = params_of_answer (asked, design);

  return fas_params_describe (params, FAS_PARAM_BIT (fas_find_param (find_of (asked))));
}

static gboolean annotate (FasJob *job, FasCase *self) {
  FasDesign *design = fas_design_search (job, self, job->sole_curve);

  if (design == NULL)
    return FALSE;
  job->detail = design;

  g_autofree char *answer = describe_answer (job->request.params, design);
  g_autofree char *outage = fas_number_markup (design->answer.outage, 3);
  job->headline =
      g_strdup_printf (design->reached ? _ ("%s gives %s") : _ ("at best %s, with %s"), answer, outage);

  const char *name = fas_params_text (self->params, FAS_PARAM_FIND);
  g_autofree char *missed =
      design->reached ? NULL
                      : g_strdup_printf (_ ("No value of %s reaches an outage of %s. The best is %s, at %s."),
                                         name, fas_params_text (self->params, FAS_PARAM_TARGET),
                                         fas_number (design->answer.outage, 3).text,
                                         fas_number (design->answer.x, 10).text);
  const char *simulated = design->curve->simulate != NULL
                              ? _ ("The answer comes from simulation, and is as uncertain as its interval.")
                              : NULL;
  job->notice = missed != NULL ? g_strjoin (" ", missed, simulated, NULL) : g_strdup (simulated);

  g_autoptr (FasParams) answered = params_of_answer (job->request.params, design);
  return fas_job_note_unused_ports_at (job, answered);
}

static void draw_points (FasPlot *plot, const FasDesign *design) {
  FasSeriesKind kind = design->curve->simulate != NULL        ? FAS_SERIES_MARKERS
                       : plot->x.whole && design->count <= 40 ? FAS_SERIES_DOTTED_LINE
                                                              : FAS_SERIES_LINE;
  g_autofree char *id = fas_curve_stem (design->curve);
  FasSeries *series = fas_plot_add_series (plot, id, _ (design->curve->label), kind, design->curve->pen);

  for (guint i = 0; i < design->count; i++) {
    FasPlotPoint *point = fas_series_add_point (series, design->points[i].x, design->points[i].outage);
    point->low = design->points[i].low;
    point->high = design->points[i].high;
  }
}

static void draw (const FasResult *result, FasFigure *figure) {
  const FasDesign *design = result->detail;
  FasParam param = fas_find_param (find_of (result->params));
  double target = fas_params_number (result->params, FAS_PARAM_TARGET);
  g_autofree char *title =
      param == FAS_PARAM_FIXED_SNR ? g_strdup (_ ("Average SNR (dB)")) : fas_draw_param_title (param);
  g_autofree char *answer = describe_answer (result->params, design);
  FasPlot *plot = fas_figure_add_plot (figure);
  guint first = 0;

  /* The search along the SNR starts far below where anything happens. */
  while (param == FAS_PARAM_FIXED_SNR && first + 5 < design->count &&
         design->points[first + 4].outage > 0.999)
    first++;
  fas_axis_set (&plot->x, title, design->points[first].x, design->points[design->count - 1].x, FALSE);
  plot->x.whole = fas_param_info (param)->kind == FAS_KIND_WHOLE;
  fas_axis_set (&plot->y, _ ("Outage probability"), pow (10, floor (log10 (target)) - DECADES_BELOW), 1,
                TRUE);
  draw_points (plot, design);

  fas_draw_level (plot, "target", _ ("Target"), target);
  fas_plot_add_shape (plot, FAS_SHAPE_CALLOUT, design->answer.x, fmax (design->answer.outage, plot->y.min), 0,
                      0, answer);
}

static void add_number (FasTable *table, const char *stem, const char *ending, double value) {
  g_autofree char *name = g_strdelimit (g_strconcat (stem, ending, NULL), "-", '_');

  fas_table_add_column (table, name);
  fas_table_add_number (table, value);
}

static void tabulate (const FasResult *result, FasTable *table) {
  const FasDesign *design = result->detail;

  if (design == NULL)
    return;
  add_number (table, fas_params_text (result->params, FAS_PARAM_FIND),
              find_of (result->params) == FAS_FIND_SNR ? "_db" : "", design->answer.x);
  add_number (table, design->curve->name, "", design->answer.outage);
  if (design->curve->simulate != NULL) {
    add_number (table, design->curve->name, "_low", design->answer.low);
    add_number (table, design->curve->name, "_high", design->answer.high);
  }
  add_number (table, "reached", "", design->reached);
}

const FasStudy fas_design_study = {
    .name = "design",
    .title = N_ ("Design"),
    .summary = N_ ("The least ports, size, predictor length or SNR that reaches a target outage."),
    .formula = "min{ <i>x</i> : <i>P</i><sub>o</sub>(<i>x</i>) ≤ <i>P</i> }",
    .explanation = N_ ("The ring marks the first value at which the curve comes down to the target. The "
                       "outage is not monotonic in size or ports, so a larger value may miss the target "
                       "again. Where no value reaches it, the ring marks the best that can be had."),
    .curves = fas_main_outage_curves,
    .defaults = "estimated",
    .slow = TRUE,
    .plan = plan,
    .annotate = annotate,
    .draw = draw,
    .tabulate = tabulate,
};
