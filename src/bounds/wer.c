/* The entry to the theory curves of the coded link: checks that a curve exists, converts Eb/N0, and calls the
 * method for it. */
#include "bounds/wer.h"

#include "bounds/union/faded.h"
#include "bounds/union/printed.h"
#include "bounds/union/union.h"
#include "combining/outage.h"
#include "numeric/error.h"

#include <glib/gi18n.h>

/* The most nodes, states times steps, in one cycle of the trellis. Every code stays within it on up to 16
 * ports. */
#define MOST_TRELLIS_NODES (FAS_MAX_STATES * FAS_MAX_PUNCTURE_PERIOD * 16)

/* A pass goes once round the cycle, and on for about this many times the code's memory. */
#define PASS_MEMORIES 6.0

typedef void UnfadedCurve (const FasScheme *scheme, const double *snr, guint count, double *values);

static void unfaded_pep (const FasScheme *scheme, const double *snr, guint count, double *values) {
  g_autoptr (FasUnion) bound = fas_union_new_unfaded (scheme);
  double distance = fas_union_distance (bound);

  for (guint i = 0; i < count; i++)
    values[i] = fas_q_of_root (snr[i] * distance);
}

static void unfaded_bound (const FasScheme *scheme, const double *snr, guint count, double *values) {
  g_autoptr (FasUnion) bound = fas_union_new_unfaded (scheme);

  fas_union_unfaded (bound, snr, count, values);
}

static const struct {
  FasFadedCurve *faded;
  UnfadedCurve *unfaded; /* NULL for an asymptote */
  gboolean printed;
} curves[] = {
    [FAS_WER_PEP] = {fas_faded_pep, unfaded_pep, FALSE},
    [FAS_WER_PEP_ASYMPTOTE] = {fas_faded_pep_asymptote, NULL, FALSE},
    [FAS_WER_BOUND] = {fas_faded_bound, unfaded_bound, FALSE},
    [FAS_WER_BOUND_ASYMPTOTE] = {fas_faded_bound_asymptote, NULL, FALSE},
    [FAS_WER_BOUND_PAPER] = {fas_faded_bound, fas_printed_unfaded, TRUE},
    [FAS_WER_BOUND_ASYMPTOTE_PAPER] = {fas_printed_asymptote, NULL, TRUE},
};

gboolean fas_wer_curve_check (FasWerCurve curve, const FasScheme *scheme, FasFadingOutline fading,
                              GError **error) {
  if (curve == FAS_WER_GAUSSIAN_OUTAGE)
    return fading.awgn || fas_combining_check (fading.structure, scheme->ports, error);
  if (fading.awgn)
    return curves[curve].unfaded != NULL ||
           fas_refuse (error, _ ("without fading the curve falls ever faster, and has no asymptote"));
  if (curves[curve].printed && fading.nakagami != 1)
    return fas_refuse (error, _ ("the paper gives this curve only for m = 1, and m is %u"), fading.nakagami);
  if (scheme->ports > FAS_MAX_BOUND_PORTS)
    return fas_refuse (error, _ ("the bounds are computed for up to %d ports, and there are %u"),
                       FAS_MAX_BOUND_PORTS, scheme->ports);

  guint steps = fas_cycle_steps (&scheme->code, scheme->ports);
  guint most_steps = MOST_TRELLIS_NODES / fas_trellis_states (&scheme->code);
  if (!curves[curve].printed && steps > most_steps)
    return fas_refuse (error,
                       _ ("the puncturing and the ports repeat together after %u steps, and the bounds of "
                          "this code allow up to %u"),
                       steps, most_steps);
  return TRUE;
}

static FasLanes union_given (gpointer bound, const FasLanes *gains, double snr, double largest_a) {
  return fas_union_given (bound, gains, snr, largest_a);
}

static gboolean union_curve (FasFadedCurve *curve, const FasScheme *scheme, const FasChannel *channel,
                             FasAccuracy accuracy, const double *snr, guint count, double *values,
                             GCancellable *cancellable) {
  g_autoptr (FasUnion) bound = fas_union_new (scheme, accuracy);
  g_autoptr (FasUnion) unfaded = fas_union_new_unfaded (scheme);
  g_autoptr (FasEvents) events = fas_events_new (scheme);
  double waterfall_snr = fas_union_waterfall_snr (unfaded),
         cycle_steps = fas_cycle_steps (&scheme->code, scheme->ports);
  g_autoptr (FasEventSearch) search =
      fas_event_search_new (events, scheme, channel, waterfall_snr, accuracy, cancellable);
  FasFadedUnion faded = {
      .channel = channel,
      .accuracy = accuracy,
      .given = union_given,
      .bound = bound,
      .distance = fas_union_distance (unfaded),
      .waterfall_snr = waterfall_snr,
      .repeats = fmax (fas_scheme_steps (scheme) / cycle_steps, 1),
      .work = (cycle_steps + PASS_MEMORIES * scheme->code.memory) * fas_trellis_states (&scheme->code),
      .events = events,
      .search = search,
  };

  return curve (&faded, snr, count, values, cancellable);
}

/* The outage of combining against Eb/N0, at the scheme's rate b R_c. A NULL channel has no fading. */
static gboolean gaussian_outage (const FasScheme *scheme, const FasChannel *channel, FasAccuracy accuracy,
                                 const double *snr_db, guint count, double *outage,
                                 GCancellable *cancellable) {
  double rate = fas_modulation_bits (scheme->modulation) * fas_code_rate (&scheme->code);
  g_autofree double *symbol_snr_db = g_new (double, count);

  for (guint i = 0; i < count; i++)
    symbol_snr_db[i] = snr_db[i] + 10 * log10 (rate);
  if (channel != NULL)
    return fas_combining_outage (channel, rate, accuracy, symbol_snr_db, count, outage, cancellable);
  for (guint i = 0; i < count; i++)
    outage[i] = log2 (1 + exp10 (symbol_snr_db[i] / 10)) < rate;
  return TRUE;
}

gboolean fas_wer_curve (FasWerCurve curve, const FasScheme *scheme, const FasChannel *channel,
                        FasAccuracy accuracy, const double *snr_db, guint count, double *values,
                        GCancellable *cancellable) {
  FasFadingOutline fading = {.awgn = TRUE};

  if (channel != NULL)
    fading = (FasFadingOutline){FALSE, channel->model->structure, channel->nakagami};
  for (guint i = 0; i < count; i++)
    values[i] = NAN;
  if (!fas_wer_curve_check (curve, scheme, fading, NULL))
    return TRUE;
  if (curve == FAS_WER_GAUSSIAN_OUTAGE)
    return gaussian_outage (scheme, channel, accuracy, snr_db, count, values, cancellable);

  g_autofree double *snr = g_new (double, count);
  double unit = curves[curve].printed ? fas_code_rate (&scheme->code) : fas_union_snr_unit (scheme);
  for (guint i = 0; i < count; i++)
    snr[i] = unit * exp10 (snr_db[i] / 10);
  if (channel == NULL) {
    curves[curve].unfaded (scheme, snr, count, values);
    return TRUE;
  }
  return (curves[curve].printed ? fas_printed_curve : union_curve) (
      curves[curve].faded, scheme, channel, accuracy, snr, count, values, cancellable);
}
