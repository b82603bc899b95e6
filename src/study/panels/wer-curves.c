/* The curves of the coded link against Eb/N0. */
#include "bounds/wer.h"
#include "numeric/error.h"
#include "study/panels/wer-simulation.h"
#include "study/panels/wer.h"
#include "study/selection-curves.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean has_no_fading (const FasParams *params) {
  return fas_params_whole (params, FAS_PARAM_AWGN);
}

static FasParamSet theory_uses (const FasCurve *curve, const FasParams *params) {
  return fas_params_selects (params) ? fas_params_selection_uses (params, fas_params_selection (params)) : 0;
}

/* The variant says whether the genie helps, and then there is one pass. */
static FasParamSet link_uses (const FasCurve *curve, const FasParams *params) {
  return theory_uses (curve, params) | (curve->variant ? 0 : FAS_BIT (ITERATIONS));
}

static gboolean theory_exists (const FasCurve *curve, const FasParams *params, GError **error) {
  FasFadingOutline fading = {has_no_fading (params), fas_params_model (params)->structure,
                             fas_params_whole (params, FAS_PARAM_NAKAGAMI)};
  FasScheme scheme;
  FasParam culprit;

  if (!fas_params_selects (params))
    return fas_params_scheme (params, fas_params_ports (params), &scheme, &culprit, error) &&
           fas_wer_curve_check (curve->variant, &scheme, fading, error);
  if (curve->variant != FAS_WER_BOUND && curve->variant != FAS_WER_GAUSSIAN_OUTAGE)
    return fas_refuse (error, _ ("it is derived for the receiver combining only"));
  return fas_selection_has_formula (params, fas_params_selection (params), error);
}

static gboolean gain_law (const double *thresholds, guint count, double *outage, gpointer data,
                          GCancellable *cancellable) {
  FasCase *self = data;

  return fas_case_gain_law (self, fas_params_selection (self->params), thresholds, count, outage);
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
  return fas_wer_bound_selected (&scheme, channel->nakagami, gain_law, self, x, count, y, self->cancellable);
}

/* clang-format off */
#define LINK .uses = link_uses, .simulate = fas_wer_simulate, .kilobytes_each = fas_wer_kilobytes, .line = "bound"
#define THEORY(which) .variant = (which), .exists = theory_exists, .uses = theory_uses, .exact = theory

const FasCurve fas_wer_curves[] = {
  {"wer_sim", N_("Simulated"), {0, 0, 0}, FALSE, LINK, .with_counts = TRUE},
  {"genie_sim", N_("Genie, simulated"), {2, 2, 1}, TRUE, LINK},
  {"bound", N_("Bound"), {1, 0, 2}, THEORY (FAS_WER_BOUND)},
  {"gaussian_outage", N_("Gaussian outage"), {FAS_COLOUR_GREY, 1, 3}, THEORY (FAS_WER_GAUSSIAN_OUTAGE)},
  {"bound_asymptote", N_("Bound, asymptote"), {1, 3, 4}, THEORY (FAS_WER_BOUND_ASYMPTOTE)},
  {"bound_paper", N_("Bound as printed"), {3, 2, 4}, THEORY (FAS_WER_BOUND_PAPER)},
  {"bound_asymptote_paper", N_("Asymptote as printed"), {3, 4, 5}, THEORY (FAS_WER_BOUND_ASYMPTOTE_PAPER)},
  {"pep", N_("Pairwise error"), {4, 5, 5}, THEORY (FAS_WER_PEP)},
  {"pep_asymptote", N_("Pairwise error, asymptote"), {5, 3, 5}, THEORY (FAS_WER_PEP_ASYMPTOTE)},
  {0},
};
/* clang-format on */
