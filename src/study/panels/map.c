/* The outage over size and ports, as a heat map. Each of its rows is a sweep of the size. */
#include "numeric/error.h"
#include "study/draw.h"
#include "study/panels/outage.h"
#include "study/tabulate.h"

#include <glib/gi18n.h>
#include <math.h>

#define MAP_PORTS 30
#define MAP_SIZES "size=0.1:0.1:3"
#define DECADES 8

static const FasStudy row_study = {
    .curves = fas_main_outage_curves,
    .uses = FAS_USES_OUTAGE,
    .effort = {.precision = 0.2, .seconds = 0.03},
    .snr_range = fas_outage_snr_range,
    .fixed_x = fas_params_fixed_snr,
};

static gboolean plan (FasJob *job, GError **error) {
  const FasCurve *curve = fas_outage_single_curve (&job->request, "estimated", error);

  if (curve == NULL)
    return FALSE;
  if (fas_params_why_idle (job->request.params, FAS_PARAM_PORTS) != NULL) {
    fas_refuse (error, _ ("a map moves the number of ports, so it must be linear, circular or wheel"));
    return fas_params_blame (job->request.params, FAS_PARAM_TOPOLOGY, &job->culprit, error);
  }
  for (guint ports = 1; ports <= MAP_PORTS; ports++) {
    g_autofree char *assignment = g_strdup_printf ("ports=%u", ports);
    FasSweepSpec spec = {.study = &row_study,
                         .assignments = assignment,
                         .curves = curve->name,
                         .against = MAP_SIZES,
                         .may_substitute = job->request.curves == NULL,
                         .every_marker = TRUE,
                         .many_antennas = TRUE};
    if (!fas_job_add_sweep (job, spec, error))
      return FALSE;
  }
  job->sole_curve = fas_sweep_trace (fas_job_sweep (job, 0), 0)->curve;
  return TRUE;
}

static double cell_value (const FasSweep *sweep, guint column) {
  const FasTrace *trace = fas_sweep_trace (sweep, 0);

  if (trace->values != NULL)
    return trace->values[column];
  FasEstimate estimate = fas_tally_estimate (&trace->tallies[column]);
  return estimate.value == 0 ? estimate.high : estimate.value;
}

static void draw (const FasResult *result, FasFigure *figure) {
  const FasSweep *first = fas_result_sweep (result, 0);
  FasPlot *plot = fas_draw_plot (figure, first, NULL);
  FasMap *map = fas_plot_add_map (plot, first->x->len, result->sweeps->len);
  double half_cell = (fas_sweep_x (first, 1) - fas_sweep_x (first, 0)) / 2;
  g_autofree char *ports_title = fas_draw_param_title (FAS_PARAM_PORTS);
  g_autofree char *stem = fas_curve_stem (fas_sweep_trace (first, 0)->curve);
  g_autofree char *scale_title =
      g_strdup_printf (_ ("Outage: %s"), _ (fas_curve_find (fas_main_outage_curves, stem)->label));

  for (guint row = 0; row < map->rows; row++) {
    map->y[row] = row + 1;
    for (guint column = 0; column < map->columns; column++) {
      map->x[column] = fas_sweep_x (first, column);
      map->values[row * map->columns + column] = cell_value (fas_result_sweep (result, row), column);
    }
  }
  for (int decade = 1; decade <= DECADES; decade++)
    g_array_append_vals (map->contours, &(double){pow (10, -decade)}, 1);
  plot->x.min -= half_cell;
  plot->x.max += half_cell;
  fas_axis_set (&plot->y, ports_title, 0.5, MAP_PORTS + 0.5, FALSE);
  plot->y.whole = TRUE;
  fas_axis_set (&plot->scale.axis, scale_title, pow (10, -DECADES), 1, TRUE);
}

static void tabulate (const FasResult *result, FasTable *table) {
  fas_tabulate_grid (result, FAS_PARAM_PORTS, table);
}

const FasStudy fas_map_study = {
    .name = "map",
    .title = N_ ("Outage map"),
    .summary = N_ ("The outage over size and ports, at one SNR."),
    .formula = "<i>P</i><sub>o</sub>(<i>W</i>, <i>N</i>)",
    .explanation =
        N_ ("Antennas on one contour are equally reliable. Where the contours run level, a larger antenna "
            "gains nothing and only more ports help. Click on the map to move the sliders there."),
    .curves = fas_main_outage_curves,
    .defaults = "estimated",
    .slow = TRUE,
    .plan = plan,
    .draw = draw,
    .tabulate = tabulate,
};
