/* How often each port is the best. */
#include "study/panels/ports.h"

#include "fading/experiments.h"
#include "study/curves/selection-curves.h"

#include <glib/gi18n.h>

static gboolean probability (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autoptr (FasSelectionDensity) density = fas_case_density (self);

  if (density != NULL)
    fas_port_probabilities (density, y);
  return density != NULL;
}

/* A port that the model leaves unused is never chosen. */
static void run_unused (const FasExperiment *self, guint64 first, guint count, const gboolean *wanted,
                        void *scratch, FasTally *tallies, GCancellable *cancellable) {
  for (guint port = 0; port < self->outcomes; port++)
    tallies[port].trials = count;
}

static void free_unused (FasExperiment *self) {
  g_free (self);
}

static GPtrArray *simulated (const FasCurve *curve, FasCase *self, const double *x, guint count,
                             double *microseconds) {
  FasReception reception;

  if (!fas_case_reception (self, &fas_receiver_estimated, &reception))
    return NULL;

  g_autoptr (FasChannel) channel = reception.channel;
  GPtrArray *experiments = g_ptr_array_new ();
  FasExperiment unused = {
      .outcomes = count - channel->ports, .batch = 1 << 20, .run = run_unused, .free = free_unused};
  g_ptr_array_add (experiments, fas_port_experiment_new (&reception));
  if (unused.outcomes > 0)
    g_ptr_array_add (experiments, g_memdup2 (&unused, sizeof unused));
  *microseconds = fas_reception_trial_cost (&reception, FAS_SAMPLING_PLAIN) / 1000;
  return experiments;
}

FasPlot *fas_draw_ports_plot (FasFigure *figure, const FasSweep *sweep) {
  FasPlot *plot = fas_draw_plot (figure, sweep, _ ("Port <i>n</i>"));

  plot->x.min = 0.4;
  plot->x.max = sweep->x->len + 0.6;
  return plot;
}

void fas_draw_ports_axis (FasPlot *plot, const FasSweep *sweep) {
  double even = 1.0 / sweep->x->len;

  fas_draw_level (plot, "even", "1/<i>N</i>", even);
  /* Room for what most sizes give, so that the frame holds still while W moves. */
  fas_draw_linear_axis (plot, _ ("Selection probability"), MIN (1, 2.2 * even));
}

static void draw (const FasResult *result, FasFigure *figure) {
  const FasSweep *sweep = fas_result_sweep (result, 0);
  FasPlot *plot = fas_draw_ports_plot (figure, sweep);

  plot->by_port = TRUE;
  for (guint t = 0; t < sweep->traces->len; t++) {
    const FasTrace *trace = fas_sweep_trace (sweep, t);
    fas_draw_trace (plot, sweep, trace,
                    (FasLook){trace->values != NULL ? "probability" : "simulated", _ (trace->curve->label),
                              trace->curve->pen, NULL});
  }
  /* Bars stand for the exact values, or else for what joins the markers. */
  for (guint s = 0; s < plot->series->len; s++) {
    FasSeries *series = plot->series->pdata[s];
    if (series->kind != FAS_SERIES_MARKERS) {
      series->kind = FAS_SERIES_BARS;
      series->pen.colour = 0;
    }
    /* A linear axis can show a count of zero as it is. */
    for (guint i = 0; i < series->points->len; i++)
      g_array_index (series->points, FasPlotPoint, i).kind = FAS_POINT_PLAIN;
  }
  fas_draw_ports_axis (plot, sweep);
}

static const FasCurve curves[] = {
    {"probability",
     N_ ("Exact"),
     {0, 0, 0},
     .receiver = &fas_receiver_estimated,
     .exists = fas_selection_curve_exists,
     .exact = probability},
    {"probability_sim", N_ ("Simulated"), {FAS_COLOUR_INK, 0, 0}, .simulate = simulated},
    {0},
};

const FasStudy fas_ports_study = {
    .name = "ports",
    .title = N_ ("Port selection"),
    .summary = N_ ("How often each port is the best."),
    .formula = "<i>p<sub>n</sub></i> = P{ <i>h<sub>n</sub></i> = max(<i>h</i><sub>1</sub>, …, "
               "<i>h<sub>N</sub></i>) }",
    .explanation = N_ ("Independent ports would all win equally often, on the line 1/N. A port that fades "
                       "like port 1 shares its wins with it, so the ports least like port 1 win most. Shrink "
                       "the antenna and watch the bars tilt."),
    .curves = curves,
    .defaults = "probability",
    .plot_defaults = "probability_sim",
    .uses = FAS_USES_CHANNEL | FAS_BIT (USERS),
    .simulation_ignores = FAS_BIT (SAMPLING),
    .effort = {.seconds = 0.1},
    .drafts = TRUE,
    .x_name = "port",
    .rows = fas_rows_of_ports,
    .every_marker = TRUE,
    .annotate = fas_job_note_channel,
    .draw = draw,
};
