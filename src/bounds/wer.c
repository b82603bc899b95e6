#include "bounds/wer.h"

#include "bounds/combining.h"
#include "bounds/faded.h"
#include "bounds/printed.h"
#include "numeric/error.h"

#include <glib/gi18n.h>

/* States times steps of the cycle. Every code stays within it on up to 16 ports. */
#define MOST_TRELLIS_PLACES (FAS_MAX_STATES * FAS_MAX_PUNCTURE_PERIOD * 16)

/* Events listed for each weight. A factor of high rank makes each one costly, and gets fewer. */
#define FULL_QUOTA 8192
#define DRAFT_QUOTA 2048
#define SMALLEST_QUOTA 512
#define CHEAP_RANK 6

static double unfaded_pep (const FasUnion *bound, double snr) {
  return fas_q_of_root (snr * bound->distance);
}

static const struct {
  FasFadedCurve *faded;
  double (*unfaded) (const FasUnion *bound, double snr); /* NULL for an asymptote */
  gboolean printed;
} curves[] = {
    [FAS_WER_PEP] = {fas_faded_pep, unfaded_pep, FALSE},
    [FAS_WER_PEP_ASYMPTOTE] = {fas_faded_pep_asymptote, NULL, FALSE},
    [FAS_WER_BOUND] = {fas_faded_bound, fas_union_unfaded, FALSE},
    [FAS_WER_BOUND_ASYMPTOTE] = {fas_faded_bound_asymptote, NULL, FALSE},
    [FAS_WER_BOUND_PAPER] = {fas_faded_bound, fas_union_unfaded, TRUE},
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
  guint most_steps = MOST_TRELLIS_PLACES / fas_trellis_states (&scheme->code);
  if (!curves[curve].printed && steps > most_steps)
    return fas_refuse (error,
                       _ ("the puncturing and the ports repeat together after %u steps, and the bounds of "
                          "this code allow up to %u"),
                       steps, most_steps);
  return TRUE;
}

static guint event_quota (const FasChannel *channel, FasAccuracy accuracy) {
  guint quota = accuracy == FAS_ACCURACY_DRAFT ? DRAFT_QUOTA : FULL_QUOTA;

  if (channel->model->structure == FAS_STRUCTURE_FACTOR && channel->rank > CHEAP_RANK)
    quota = quota * CHEAP_RANK / channel->rank;
  return MAX (quota, SMALLEST_QUOTA);
}

static gboolean union_curve (FasWerCurve curve, const FasScheme *scheme, const FasChannel *channel,
                             FasAccuracy accuracy, const double *snr, guint count, double *values,
                             GCancellable *cancellable) {
  g_autofree double *weights = g_new (double, scheme->ports);
  g_autoptr (FasEventGraph) graph = NULL;
  g_autoptr (FasEvents) events = NULL;
  FasUnion bound = curves[curve].printed ? fas_printed_union (scheme, weights) : fas_union_of (scheme);

  if (channel == NULL) {
    for (guint i = 0; i < count; i++)
      values[i] = curves[curve].unfaded (&bound, snr[i]);
    return TRUE;
  }
  if (curves[curve].printed) {
    events = fas_events_new_single (weights, scheme->ports, bound.per_step[0]);
  } else {
    graph = fas_event_graph_new (&scheme->code, scheme->ports, cancellable);
    events =
        graph != NULL ? fas_events_new (graph, scheme, event_quota (channel, accuracy), cancellable) : NULL;
  }

  FasFadedUnion faded = {bound, events, graph, scheme->rotation, channel};
  return events != NULL && curves[curve].faded (&faded, accuracy, snr, count, values, cancellable);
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
    return fas_gaussian_outage (scheme, channel, accuracy, snr_db, count, values, cancellable);

  g_autofree double *snr = g_new (double, count);
  double unit = curves[curve].printed ? fas_code_rate (&scheme->code) : fas_union_snr_unit (scheme);
  for (guint i = 0; i < count; i++)
    snr[i] = unit * exp10 (snr_db[i] / 10);
  return union_curve (curve, scheme, channel, accuracy, snr, count, values, cancellable);
}
