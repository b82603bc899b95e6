/* The outage is P(S < C), for the sum S of the ports' rates in nats and C = N rate log 2. It is found from
 * the Laplace transform of S, by the trapezoid rule on a line near the saddle point, where even the deepest
 * tail loses no digits. With points pi / C apart the terms alternate, and Euler's averaging sums them
 * quickly. */
#include "bounds/combining.h"

#include "bounds/rate-law.h"
#include "numeric/error.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* The line lies this many 1 / C right of the saddle, which damps the rule's aliases by exp(-2 MARGIN). */
#define MARGIN 4.5
#define EULER_TERMS 10
#define FEWEST_TERMS 20
#define MOST_TERMS 1024
#define SADDLE_STEPS 40

/* The relative change between the last sums at which they count as converged. */
static const double tolerances[] = {[FAS_ACCURACY_FULL] = 3e-4, [FAS_ACCURACY_DRAFT] = 2e-3};

/* Closer to 1 than this, the error would show as a ripple. */
#define ALL_BUT_CERTAIN 0.9995
#define UNDERFLOW (-700)

gboolean fas_combining_check (FasStructure structure, guint ports, GError **error) {
  if (structure == FAS_STRUCTURE_FACTOR)
    return fas_refuse (
        error,
        _ ("the outage of combining has no formula under this correlation model, and must be simulated"));
  if (ports > FAS_MAX_COMBINING_PORTS)
    return fas_refuse (error, _ ("the outage of combining is computed for up to %d ports, and there are %u"),
                       FAS_MAX_COMBINING_PORTS, ports);
  return TRUE;
}

/* The a at which the damped mean of S is C - 1/a, by Newton's method in log a within a shrinking bracket. */
static double find_saddle (FasRateLaw *law, double total, double guess, GCancellable *cancellable) {
  double a = guess, low = 1 / total, high = INFINITY;

  for (guint step = 0; step < SADDLE_STEPS && !g_cancellable_is_cancelled (cancellable); step++) {
    FasRateMoments moments = fas_rate_law_damp (law, a);
    double reach = moments.mean + 1 / a, curvature = moments.variance + 1 / (a * a);

    if (isfinite (moments.log_transform) &&
        (fabs (reach - total) < 0.3 * sqrt (curvature) || moments.log_transform + a * total < UNDERFLOW))
      break;
    if (reach > total)
      low = a;
    else
      high = a;

    double newton = a * exp (fmin (log (reach / total) * reach / (a * curvature), 1.5));
    a = newton > low && newton < high ? newton : sqrt (low * fmin (high, 16 * low));
  }
  return a;
}

/* The binomial mean of the partial sums that end at sums[last]. */
static double euler_mean (const double *sums, guint last) {
  double mean = 0, weight = ldexp (1, -EULER_TERMS);

  g_assert (last >= EULER_TERMS);
  for (guint i = 0; i <= EULER_TERMS; i++) {
    mean += weight * sums[last - i];
    weight *= (double)(EULER_TERMS - i) / (i + 1);
  }
  return mean;
}

typedef struct {
  double outage, change; /* the change is relative; both are NAN if cancelled */
} Inversion;

static Inversion invert (FasRateLaw *law, double total, double a, guint terms, GCancellable *cancellable) {
  g_autofree double complex *ratios = g_new (double complex, terms);
  g_autofree double *sums = g_new0 (double, terms);
  double log_front = fas_rate_law_damp (law, a).log_transform + a * total, spacing = G_PI / total;

  if (log_front < UNDERFLOW)
    return (Inversion){0, 0};
  if (!fas_rate_law_oscillate (law, spacing, terms, ratios, cancellable))
    return (Inversion){NAN, NAN};
  sums[0] = 0.5 / a;
  for (guint k = 1; k < terms; k++)
    sums[k] = sums[k - 1] + (k % 2 == 0 ? 1 : -1) * creal (ratios[k] / (a + I * spacing * k));

  double sum = euler_mean (sums, terms - 1), change = 0;
  for (guint back = 1; back <= terms / 8; back++)
    change = fmax (change, fabs (euler_mean (sums, terms - 1 - back) / sum - 1));
  return (Inversion){exp (log_front) * sum / total, change};
}

/* NAN if cancelled. */
static double outage_at (FasRateLaw *law, const FasChannel *channel, double share, double snr,
                         double tolerance, GCancellable *cancellable) {
  double total = share * channel->ports, m = channel->nakagami, threshold = m * expm1 (share) / snr;
  double saddle = 1 / total + m / -expm1 (-share) * fmax (1 - threshold / m, 0);
  guint terms = FEWEST_TERMS + 4 * (guint)(sqrt (m * channel->ports) / 4);
  Inversion result;

  if (channel->ports == 1)
    return gsl_cdf_gamma_P (fmin (threshold, 1e3), m, 1);
  /* Some port must pass the threshold for the sum to do so. */
  if (threshold > 1e3 || channel->ports * gsl_cdf_gamma_Q (threshold, m, 1) < 1 - ALL_BUT_CERTAIN)
    return 1;
  do {
    if (!fas_rate_law_prepare (law, snr, total, terms * G_PI / total, cancellable))
      return NAN;
    saddle = find_saddle (law, total, saddle, cancellable);
    result = invert (law, total, saddle + MARGIN / total, terms, cancellable);
    terms *= 2;
  } while (result.change > tolerance && terms <= MOST_TERMS);
  return result.outage > ALL_BUT_CERTAIN ? 1 : result.outage < 0 ? 0 : result.outage;
}

gboolean fas_combining_outage (const FasChannel *channel, double rate, FasAccuracy accuracy,
                               const double *snr_db, guint count, double *outage, GCancellable *cancellable) {
  g_return_val_if_fail (fas_combining_check (channel->model->structure, channel->ports, NULL), FALSE);

  g_autoptr (FasRateLaw) law = fas_rate_law_new (channel);
  for (guint i = 0; i < count && !g_cancellable_is_cancelled (cancellable); i++)
    outage[i] =
        outage_at (law, channel, rate * G_LN2, exp10 (snr_db[i] / 10), tolerances[accuracy], cancellable);
  return !g_cancellable_is_cancelled (cancellable);
}

gboolean fas_gaussian_outage (const FasScheme *scheme, const FasChannel *channel, FasAccuracy accuracy,
                              const double *snr_db, guint count, double *outage, GCancellable *cancellable) {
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
