/* The curves of the coded link against Eb/N0. */
#include "bounds/wer.h"
#include "coding/link/iterative-decoder.h"
#include "numeric/error.h"
#include "numeric/spline.h"
#include "study/curves/selection-curves.h"
#include "study/curves/wer-simulation.h"
#include "study/panels/wer.h"

#include <float.h>
#include <glib/gi18n.h>
#include <math.h>

/* The bound needs the gain's CDF at many thresholds. A draft computes one in so many, and interpolates. */
#define DRAFT_STRIDE 3

static gboolean has_no_fading (const FasParams *params) {
  return fas_params_whole (params, FAS_PARAM_AWGN);
}

/* What the gains of a word's ports depend on. */
static FasParamSet fading_uses (const FasParams *params) {
  if (has_no_fading (params))
    return 0;
  return FAS_USES_CHANNEL | fas_params_receiver_uses (params, fas_params_receiver (params));
}

/* The Gaussian outage knows only the rate, and not how a word lies on the ports. */
static FasParamSet gaussian_uses (const FasCurve *curve, const FasParams *params) {
  return FAS_BIT (RECEIVER) | fading_uses (params);
}

static FasParamSet theory_uses (const FasCurve *curve, const FasParams *params) {
  FasParamSet uses = gaussian_uses (curve, params) | FAS_BIT (LENGTH);

  if (fas_params_selects (params))
    return uses;
  return uses | FAS_BIT (ROTATION) | (has_no_fading (params) ? 0 : FAS_BIT (PORT_ORDER)) |
         (fas_params_is_default (params, FAS_PARAM_ROTATION) ? 0 : FAS_USES_PORT_COUNT);
}

/* The printed bounds split an event evenly over the ports, wherever its bits lie. */
static FasParamSet printed_uses (const FasCurve *curve, const FasParams *params) {
  return theory_uses (curve, params) & ~FAS_BIT (PORT_ORDER);
}

static gboolean passes_matter (const FasParams *params) {
  FasScheme scheme;
  FasParam culprit;

  if (!fas_params_selects (params) && !fas_params_is_default (params, FAS_PARAM_ROTATION))
    return TRUE;
  return !fas_params_scheme (params, fas_params_ports (params), &scheme, &culprit, NULL) ||
         fas_decoder_useful_passes (&scheme, 2) > 1;
}

/* The variant says whether a genie tells the demapper the other bits. Then there is only one pass. */
static FasParamSet link_uses (const FasCurve *curve, const FasParams *params) {
  return theory_uses (curve, params) | FAS_USES_PORT_COUNT |
         (!curve->variant && passes_matter (params) ? FAS_BIT (ITERATIONS) : 0);
}

static gboolean theory_exists (const FasCurve *curve, const FasParams *params, GError **error) {
  FasFadingOutline fading = {has_no_fading (params), fas_params_model (params)->structure,
                             fas_params_whole (params, FAS_PARAM_NAKAGAMI)};
  FasScheme scheme;
  FasParam culprit;

  if (!fas_params_selects (params))
    return fas_params_scheme (params, fas_params_ports (params), &scheme, &culprit, error) &&
           fas_wer_curve_check (curve->variant, &scheme, fading, error);
  if (!fas_params_receiver (params)->has_fast_path ||
      (curve->variant != FAS_WER_BOUND && curve->variant != FAS_WER_GAUSSIAN_OUTAGE))
    return fas_refuse (error, _ ("it is derived for the receiver combining only"));
  return fas_selection_has_formula (params, fas_params_receiver (params), error);
}

static gboolean gain_law (const double *thresholds, guint count, double *outage, gpointer data,
                          GCancellable *cancellable) {
  FasCase *self = data;

  return fas_case_gain_law (self, fas_params_receiver (self->params), thresholds, count, outage);
}

/* For thresholds that rise by a constant factor. The knots reach one stride past either end, so that each
 * threshold lies between the middle two of four. */
static gboolean draft_gain_law (const double *thresholds, guint count, double *outage, gpointer data,
                                GCancellable *cancellable) {
  static const double places[] = {-1, 0, 1, 2};
  guint knots = (count - 1) / DRAFT_STRIDE + 4;
  g_autofree double *sparse = g_new (double, knots);
  g_autofree double *logs = g_new0 (double, knots);

  for (guint k = 0; k < knots; k++)
    sparse[k] = thresholds[0] * pow (thresholds[1] / thresholds[0], (k - 1.0) * DRAFT_STRIDE);
  if (!gain_law (sparse, knots, logs, data, cancellable))
    return FALSE;
  for (guint k = 0; k < knots; k++)
    logs[k] = log (fmax (logs[k], DBL_MIN));
  for (guint i = 0; i < count; i++)
    outage[i] = exp (fmin (
        fas_spline_between (places, &logs[i / DRAFT_STRIDE], (double)(i % DRAFT_STRIDE) / DRAFT_STRIDE), 0));
  return TRUE;
}

/* One port carries b R_c bits a symbol, at Es/N0 = b R_c Eb/N0. */
static gboolean selected_gaussian_outage (FasCase *self, const FasScheme *scheme, const double *x,
                                          guint count, double *y) {
  double rate = fas_modulation_bits (scheme->modulation) * fas_code_rate (&scheme->code);
  g_autofree double *thresholds = fas_ratios_from_db (x, count);

  for (guint i = 0; i < count; i++)
    thresholds[i] =
        fas_params_whole (self->params, FAS_PARAM_NAKAGAMI) * (exp2 (rate) - 1) / (rate * thresholds[i]);
  return gain_law (thresholds, count, y, self, self->cancellable);
}

static gboolean theory (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);
  FasScheme scheme;

  if (channel == NULL || !fas_case_scheme (self, &scheme))
    return FALSE;
  if (!fas_params_selects (self->params))
    return fas_wer_curve (curve->variant, &scheme, has_no_fading (self->params) ? NULL : channel,
                          self->accuracy, x, count, y, self->cancellable);
  if (curve->variant == FAS_WER_GAUSSIAN_OUTAGE)
    return selected_gaussian_outage (self, &scheme, x, count, y);
  return fas_wer_bound_selected (&scheme, channel->nakagami,
                                 self->accuracy == FAS_ACCURACY_DRAFT ? draft_gain_law : gain_law, self, x,
                                 count, y, self->cancellable);
}

/* A selecting receiver's curves are `bound` and `wer_sim` with that receiver, whatever the user's is. */
static FasParams *with_own_receiver (const FasCurve *curve, const FasParams *params) {
  FasParams *own = fas_params_copy (params);

  fas_params_set (own, FAS_PARAM_RECEIVER, curve->receiver->name, NULL);
  fas_params_set (own, FAS_PARAM_ROTATION, "none", NULL);
  return own;
}

static const FasCurve *receivers_curve (const FasCurve *curve) {
  return fas_curve_find (fas_wer_curves, curve->simulate != NULL ? "wer_sim" : "bound");
}

static FasParamSet selecting_uses (const FasCurve *curve, const FasParams *params) {
  g_autoptr (FasParams) own = with_own_receiver (curve, params);
  const FasCurve *general = receivers_curve (curve);

  return general->uses (general, own) & ~(FAS_BIT (RECEIVER) | FAS_BIT (ROTATION));
}

static gboolean selecting_exists (const FasCurve *curve, const FasParams *params, GError **error) {
  g_autoptr (FasParams) own = with_own_receiver (curve, params);

  return theory_exists (receivers_curve (curve), own, error);
}

static gboolean selecting_bound (const FasCurve *curve, FasCase *self, const double *x, guint count,
                                 double *y) {
  const FasParams *users = self->params;
  g_autoptr (FasParams) own = with_own_receiver (curve, users);

  self->params = own;
  gboolean computed = theory (receivers_curve (curve), self, x, count, y);
  self->params = users;
  return computed;
}

static GPtrArray *selecting_link (const FasCurve *curve, FasCase *self, const double *x, guint count,
                                  double *microseconds) {
  const FasParams *users = self->params;
  g_autoptr (FasParams) own = with_own_receiver (curve, users);

  self->params = own;
  GPtrArray *experiments = fas_wer_simulate (receivers_curve (curve), self, x, count, microseconds);
  self->params = users;
  return experiments;
}

/* clang-format off */
#define LINK .uses = link_uses, .simulate = fas_wer_simulate, .kilobytes_each = fas_wer_kilobytes, .line = "bound"
#define THEORY(which) .variant = (which), .exists = theory_exists, .uses = theory_uses, .exact = theory
#define PRINTED(which) .variant = (which), .exists = theory_exists, .uses = printed_uses, .exact = theory
#define SELECTING_BOUND(id, pen) \
  {#id "_bound", fas_receiver_##id.labels.bound, {pen, pen, pen}, .receiver = &fas_receiver_##id, \
   .exists = selecting_exists, .uses = selecting_uses, .exact = selecting_bound, .substitute = #id "_sim"},
#define SELECTING_LINK(id, pen) \
  {FAS_SIMULATED_RECEIVER (id, pen), .uses = selecting_uses, .simulate = selecting_link, \
   .kilobytes_each = fas_wer_kilobytes, .line = #id "_bound"},

const FasCurve fas_wer_curves[] = {
  {"wer_sim", N_("Simulated"), {0, 0, 0}, FALSE, LINK, .with_counts = TRUE},
  {"genie_sim", N_("Genie, simulated"), {2, 2, 1}, TRUE, LINK},
  {"bound", N_("Bound"), {1, 0, 2}, THEORY (FAS_WER_BOUND)},
  {"gaussian_outage", N_("Gaussian outage"), {FAS_COLOUR_GREY, 1, 3}, FAS_WER_GAUSSIAN_OUTAGE,
   .exists = theory_exists, .uses = gaussian_uses, .exact = theory, .incidental = TRUE},
  {"bound_asymptote", N_("Bound, asymptote"), {1, 3, 4}, THEORY (FAS_WER_BOUND_ASYMPTOTE)},
  {"bound_paper", N_("Bound as printed"), {3, 2, 4}, PRINTED (FAS_WER_BOUND_PAPER)},
  {"bound_asymptote_paper", N_("Asymptote as printed"), {3, 4, 5}, PRINTED (FAS_WER_BOUND_ASYMPTOTE_PAPER)},
  {"pep", N_("Pairwise error"), {4, 5, 5}, THEORY (FAS_WER_PEP)},
  {"pep_asymptote", N_("Pairwise error, asymptote"), {5, 3, 5}, THEORY (FAS_WER_PEP_ASYMPTOTE)},
  FAS_EACH_SELECTING_RECEIVER (SELECTING_BOUND)
  FAS_EACH_SELECTING_RECEIVER (SELECTING_LINK)
  {0},
};
/* clang-format on */
