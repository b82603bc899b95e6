/* The ergodic capacity of each kind of selection, beside conventional antennas. */
#include "selection/capacity.h"
#include "fading/experiments.h"
#include "study/curves/selection-curves.h"
#include "study/draw.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean selected (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autoptr (FasSelectionDensity) density = fas_case_density (self);

  if (density == NULL)
    return FALSE;
  if (curve->receiver->csi == FAS_CSI_CURRENT) {
    fas_capacity_estimated (density, x, count, y);
    return TRUE;
  }
  g_autofree double *gaps = fas_case_gaps (self, curve->receiver);
  return gaps != NULL && fas_capacity_aged (density, gaps, x, count, y, self->cancellable);
}

static GPtrArray *simulated (const FasCurve *curve, FasCase *self, const double *x, guint count,
                             double *microseconds) {
  g_autofree double *snrs = fas_ratios_from_db (x, count);
  FasReception reception;

  if (!fas_case_reception (self, curve->receiver, &reception))
    return NULL;
  G_GNUC_UNUSED g_autoptr (FasChannel) held = reception.channel;
  *microseconds = fas_reception_trial_cost (&reception, FAS_SAMPLING_PLAIN) / 1000;
  return fas_capacity_experiments_new (&reception, snrs, count);
}

static gboolean independent (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  for (guint i = 0; i < count; i++)
    y[i] = fas_capacity_independent (fas_params_whole (self->params, FAS_PARAM_NAKAGAMI),
                                     fas_params_ports (self->params), x[i]);
  return TRUE;
}

/* The variant is the number of antennas. One is a fixed antenna, and as good as a port taken at random. */
static gboolean conventional (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  for (guint i = 0; i < count; i++)
    y[i] = fas_capacity_mrc (fas_params_whole (self->params, FAS_PARAM_NAKAGAMI), curve->variant, x[i]);
  return TRUE;
}

static char *snr_range (const FasParams *params) {
  return g_strdup ("-10:1:20");
}

static void draw (const FasResult *result, FasFigure *figure) {
  const FasSweep *sweep = fas_result_sweep (result, 0);
  FasPlot *plot = fas_draw_snr_plot (figure, sweep);
  double top_db = sweep->against == FAS_PARAM_COUNT ? plot->x.max : fas_params_fixed_snr (sweep->params);

  fas_draw_sweep (plot, sweep);
  /* Room for a gain of 8, which few antennas pass, so that the frame holds still. */
  fas_draw_linear_axis (plot, _ ("Ergodic capacity (bit/s/Hz)"), log2 (1 + 8 * pow (10, top_db / 10)));
}

/* clang-format off */
#define EXACT .exists = fas_selection_curve_exists, .uses = fas_selection_curve_uses, .exact = selected
#define SIMULATED(id, pen) {FAS_SIMULATED_RECEIVER (id, pen), .uses = fas_selection_curve_uses, .simulate = simulated},
#define ALONE(function) .exists = fas_curve_has_one_user, .exact = (function)

static const FasCurve curves[] = {
  {"estimated", N_("Estimated"), FAS_PEN_ESTIMATED, .receiver = &fas_receiver_estimated, EXACT},
  {"outdated", N_("Outdated"), FAS_PEN_OUTDATED, .receiver = &fas_receiver_outdated, EXACT},
  {"predicted", N_("Predicted"), FAS_PEN_PREDICTED, .receiver = &fas_receiver_predicted, EXACT},
  FAS_EACH_SELECTING_RECEIVER (SIMULATED)
  {"random", N_("Fixed antenna"), FAS_PEN_RANDOM, 1, ALONE (conventional)},
  {"mrc2", N_("MRC, 2 antennas"), {3, 4, 4}, 2, ALONE (conventional)},
  {"mrc4", N_("MRC, 4 antennas"), {4, 5, 5}, 4, ALONE (conventional)},
  {"independent", N_("Independent ports"), FAS_PEN_INDEPENDENT, ALONE (independent),
   .uses = fas_independent_curve_uses},
  {0},
};
/* clang-format on */

const FasStudy fas_capacity_study = {
    .name = "capacity",
    .title = N_ ("Ergodic capacity"),
    .summary = N_ ("The mean rate of the chosen port, beside a fixed antenna and maximum-ratio combining."),
    .formula = "<i>C</i> = E[ log<sub>2</sub>(1 + <i>η̄</i> <i>h</i>) ]",
    .explanation =
        N_ ("Choosing the best port lifts the curve above that of a fixed antenna, by the same amount at "
            "every high SNR. See how many ports it takes to match maximum-ratio combining (MRC), which needs "
            "a radio for each antenna. An outdated choice gives part of the gain back."),
    .curves = curves,
    .defaults = "estimated,outdated,predicted",
    .plot_defaults = "random,mrc2,mrc4",
    .uses = FAS_BIT (NAKAGAMI) | FAS_BIT (USERS),
    .simulation_ignores = FAS_BIT (SAMPLING),
    .effort = {.precision = 0.002, .seconds = 0.3},
    .drafts = TRUE,
    .x_name = "snr_db",
    .snr_range = snr_range,
    .fixed_x = fas_params_fixed_snr,
    .annotate = fas_job_note_prediction_error,
    .draw = draw,
};
