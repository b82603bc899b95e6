#include "bounds/wer.h"

#include "bounds/combining.h"
#include "bounds/faded.h"
#include "bounds/tilt.h"
#include "numeric/error.h"

#include <glib/gi18n.h>

/* States times steps of the cycle. Every code stays within it on up to 16 ports. */
#define MOST_TRELLIS_PLACES (FAS_MAX_STATES * FAS_MAX_PUNCTURE_PERIOD * 16)

/* Events listed for each weight. A factor of high rank makes each one costly, and gets fewer. */
#define FULL_QUOTA 8192
#define DRAFT_QUOTA 2048
#define SMALLEST_QUOTA 512
#define CHEAP_RANK 6

static FasFadedCurve printed_asymptote;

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
    [FAS_WER_BOUND_ASYMPTOTE_PAPER] = {printed_asymptote, NULL, TRUE},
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

/* Proposition 4's constant for 2^bits points. */
static double printed_zeta (double bits) {
  return 3 * bits / (exp2 (bits) - 1);
}

/* Propositions 4 and 5 as printed: the events of weight d_free alone, split evenly over the blocks. The
 * weights[ports] take in zeta and kappa = 1/s. */
static FasUnion printed_union (const FasScheme *scheme, double *weights) {
  FasUnion real = fas_union_of (scheme), printed = {.steps = scheme->length, .per_step = {real.per_step[0]}};
  FasMixing mixing = fas_mixing (scheme->rotation);
  double bits = fas_modulation_bits (scheme->modulation), blocks = fas_scheme_blocks (scheme);
  double block_bits = bits * scheme->ports / blocks;

  printed.scale = 4 / block_bits * (1 - exp2 (-block_bits / 2));
  for (guint port = 0; port < scheme->ports; port++) {
    double zeta = port < mixing.ports ? printed_zeta (bits) / mixing.size : printed_zeta (bits * mixing.size);

    weights[port] = zeta * real.distance / blocks;
    printed.distance += weights[port];
  }
  return printed;
}

/* L W_i times Corollary 3, which is the high-SNR form of delta / 2 E[exp(-snr x)]. */
static gboolean printed_asymptote (const FasFadedUnion *faded, FasBoundAccuracy accuracy, const double *snr,
                                   guint count, double *values, GCancellable *cancellable) {
  g_autoptr (FasTilt) tilt = fas_tilt_new (faded->channel);
  double factor = faded->bound.steps * faded->bound.per_step[0] * faded->bound.scale / 2;

  if (fas_tilt_slope (tilt, faded->events, 0) == faded->channel->ports)
    fas_faded_line (log (factor) + fas_tilt_toward (tilt, faded->events, 0, FAS_FAR_SNR),
                    faded->channel->ports, snr, count, values);
  return TRUE;
}

static guint event_quota (const FasChannel *channel, FasBoundAccuracy accuracy) {
  guint quota = accuracy == FAS_BOUND_DRAFT ? DRAFT_QUOTA : FULL_QUOTA;

  if (channel->model->structure == FAS_STRUCTURE_FACTOR && channel->rank > CHEAP_RANK)
    quota = quota * CHEAP_RANK / channel->rank;
  return MAX (quota, SMALLEST_QUOTA);
}

static gboolean union_curve (FasWerCurve curve, const FasScheme *scheme, const FasChannel *channel,
                             FasBoundAccuracy accuracy, const double *snr, guint count, double *values,
                             GCancellable *cancellable) {
  g_autofree double *weights = g_new (double, scheme->ports);
  g_autoptr (FasEventGraph) graph = NULL;
  g_autoptr (FasEvents) events = NULL;
  FasUnion bound = curves[curve].printed ? printed_union (scheme, weights) : fas_union_of (scheme);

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
                        FasBoundAccuracy accuracy, const double *snr_db, guint count, double *values,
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
