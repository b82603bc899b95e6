/* The distance spectrum of the code. */
#include "bounds/distance/spectrum.h"
#include "study/draw.h"

#include <glib/gi18n.h>

static gboolean check (const FasParams *params, FasParam *culprit, GError **error) {
  FasCode code;

  return fas_params_code (params, &code, culprit, error);
}

/* Of parameters that passed the check. */
static FasSpectrum spectrum_of (const FasParams *params) {
  FasParam culprit;
  FasCode code;

  fas_params_code (params, &code, &culprit, NULL);
  return fas_spectrum (&code);
}

static void rows (const FasParams *params, GArray *x) {
  guint free_distance = spectrum_of (params).free_distance;

  for (guint i = 0; i < FAS_SPECTRUM_TERMS; i++)
    g_array_append_vals (x, &(double){free_distance + i}, 1);
}

static gboolean events (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  FasSpectrum spectrum = spectrum_of (self->params);

  memcpy (y, spectrum.events, count * sizeof *y);
  return TRUE;
}

static gboolean annotate (FasJob *job, FasCase *self) {
  job->headline = g_strdup_printf (_ ("free distance %u"), (guint)fas_sweep_x (fas_job_sweep (job, 0), 0));
  return TRUE;
}

static void draw (const FasResult *result, FasFigure *figure) {
  FasPlot *plot = fas_draw_plot (figure, fas_result_sweep (result, 0), _ ("Hamming weight"));

  fas_draw_sweep (plot, fas_result_sweep (result, 0));
  FasSeries *bars = plot->series->pdata[0];
  bars->kind = FAS_SERIES_BARS;
  bars->unlisted = TRUE;
  plot->x.min -= 0.6;
  plot->x.max += 0.6;
  fas_draw_decades_axis (plot, _ ("Error events"));
  plot->y.min = 0.5;
}

const FasStudy fas_spectrum_study = {
    .name = "spectrum",
    .title = N_ ("Distance spectrum"),
    .summary = N_ ("How many error events the code has at each weight."),
    .formula = "<i>T</i>(<i>x</i>) = Σ <i>W<sub>i</sub> x<sup>i</sup></i>",
    .explanation = N_ ("An error event is a path that leaves the right one in the trellis and returns to it. "
                       "The lightest ones, at the free distance, rule at high SNR. Puncturing raises the "
                       "rate, and pays with a smaller free distance."),
    .curves = (const FasCurve[]){{"events", N_ ("Error events"), .exact = events}, {0}},
    .defaults = "events",
    .uses = FAS_USES_CODE,
    .check = check,
    .x_name = "weight",
    .rows = rows,
    .annotate = annotate,
    .draw = draw,
};
