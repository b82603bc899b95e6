/* The outage of combining, by numerical inversion of a Laplace transform. The paper defines it as
 *
 *   P{ det(I + snr G G^H) < 2^(N theta) },
 *
 * and gives no formula. G is diagonal, so this is P(S < C), with S = sum_n log(1 + snr h_n) and C = N theta
 * log 2. theta is `rate`, and C is `total`. rate-law.c gives the transform E[exp(-p S)]. */
#include "combining/outage.h"

#include "combining/rate-law.h"
#include "numeric/error.h"
#include "numeric/falling-curve.h"

#include <glib/gi18n.h>
#include <gsl/gsl_cdf.h>
#include <math.h>

/* The line of integration lies MARGIN / C to the right of the saddle point. That makes the aliasing error of
 * the trapezoid rule about exp(-2 MARGIN). */
#define MARGIN 4.5
#define EULER_TERMS 10
#define MOST_TERMS 1024
#define SADDLE_STEPS 40

/* clang-format off */
static const FasRateResolution resolutions[] = {
  [FAS_ACCURACY_FULL] = {.merging = 2e-5, .step = 0.92, .extent = 3.6, .depth = 8, .negligible = 1e-9,
                         .fewest_terms = 24, .convergence = 3e-4, .certain = 0.9995},
  [FAS_ACCURACY_DRAFT] = {.merging = 6e-3, .step = 1.15, .extent = 3.2, .depth = 6, .negligible = 1e-6,
                          .fewest_terms = 16, .convergence = 2e-3, .per_decade = 1e-3, .certain = 0.995},
};
/* clang-format on */

/* A draft is interpolated between SNRs. The estimate of that error is mostly several times too large. */
#define DRAFT_TOLERANCE 0.007
#define DRAFT_WIDEST_DB 4.5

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

/* The saddle point of E[exp(-a S)] exp(a C) / a. There the mean of S under the weight exp(-a S) is C - 1/a.
 * It is found by Newton's method in log a, within a shrinking bracket. */
static double find_saddle (FasRateLaw *law, double total, double guess, GCancellable *cancellable) {
  double a = guess, low = 1 / total, high = INFINITY;

  for (guint step = 0; step < SADDLE_STEPS && !g_cancellable_is_cancelled (cancellable); step++) {
    FasRateMoments moments = fas_rate_law_damp (law, a);
    double balance = moments.mean + 1 / a, curvature = moments.variance + 1 / (a * a);

    if (isfinite (moments.log_transform) &&
        (fabs (balance - total) < 0.3 * sqrt (curvature) || moments.log_transform + a * total < UNDERFLOW))
      break;
    if (balance > total)
      low = a;
    else
      high = a;

    double newton = a * exp (fmin (log (balance / total) * balance / (a * curvature), 1.5));
    a = newton > low && newton < high ? newton : sqrt (low * fmin (high, 16 * low));
  }
  return a;
}

/* Euler summation of an alternating series: the binomial mean of the partial sums that end at sums[last]. */
static double complex euler_mean (const double complex *sums, guint last) {
  double complex mean = 0;
  double weight = ldexp (1, -EULER_TERMS);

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

/* The outage of combining as a Bromwich integral along the line p = a + i w:
 *
 *   P(S < C) = 1 / pi * integral over w > 0 of  Re (E[exp(-p S)] exp(p C) / p).
 *
 * With a near the saddle point even the deepest tail loses no digits. The trapezoid rule has the step pi / C,
 * `spacing`, so that its terms alternate and Euler summation converges quickly. */
static Inversion invert (FasRateLaw *law, double total, double a, guint terms, GCancellable *cancellable) {
  g_autofree double complex *ratios = g_new (double complex, terms);
  g_autofree double complex *sums = g_new0 (double complex, terms);
  double log_front = fas_rate_law_damp (law, a).log_transform + a * total, spacing = G_PI / total;

  if (log_front < UNDERFLOW)
    return (Inversion){0, 0};
  if (!fas_rate_law_oscillate (law, spacing, terms, ratios, cancellable))
    return (Inversion){NAN, NAN};
  sums[0] = 0.5 / a;
  for (guint k = 1; k < terms; k++)
    sums[k] = sums[k - 1] + (k % 2 == 0 ? 1 : -1) * ratios[k] / (a + I * spacing * k);

  /* Only the real part is used, but convergence is judged on the complex sum. The real part alone stands
   * still at each extreme of a slow oscillation. */
  double complex sum = euler_mean (sums, terms - 1);
  double change = 0;
  for (guint back = 1; back <= terms / 8; back++)
    change = fmax (change, cabs (euler_mean (sums, terms - 1 - back) - sum) / fabs (creal (sum)));
  return (Inversion){exp (log_front) * creal (sum) / total, change};
}

/* TRUE for a cancelled inversion too, so that the loop ends. */
static gboolean has_converged (const FasRateResolution *resolution, Inversion result) {
  double decades = result.outage > 0 ? fmax (-9 - log10 (result.outage), 0) : 0;

  return isnan (result.change) || result.change <= resolution->convergence + resolution->per_decade * decades;
}

typedef struct {
  FasRateLaw *law;
  const FasChannel *channel;
  const FasRateResolution *resolution;
  double share; /* the rate that each port must carry on average, in nats */
  GCancellable *cancellable;
} OutageCurve;

/* NAN if cancelled. */
static double outage_at (double snr_db, gpointer data) {
  const OutageCurve *curve = data;
  guint ports = curve->channel->ports;
  double m = curve->channel->nakagami, snr = exp10 (snr_db / 10), share = curve->share;
  double total = share * ports, threshold = m * expm1 (share) / snr;
  double saddle = 1 / total + m / -expm1 (-share) * fmax (1 - threshold / m, 0);
  guint terms = curve->resolution->fewest_terms + 8 * (guint)(sqrt (m * ports) / 8);
  Inversion result;

  if (ports == 1)
    return gsl_cdf_gamma_P (fmin (threshold, 1e3), m, 1);
  /* Some port must pass the threshold for the sum to do so. */
  if (threshold > 1e3 || ports * gsl_cdf_gamma_Q (threshold, m, 1) < 1 - curve->resolution->certain)
    return 1;
  do {
    fas_rate_law_prepare (curve->law, snr, terms * G_PI / total);
    saddle = find_saddle (curve->law, total, saddle, curve->cancellable);
    result = invert (curve->law, total, saddle + MARGIN / total, terms, curve->cancellable);
    terms *= 2;
  } while (!has_converged (curve->resolution, result) && terms <= MOST_TERMS);
  return result.outage > curve->resolution->certain ? 1 : result.outage < 0 ? 0 : result.outage;
}

gboolean fas_combining_outage (const FasChannel *channel, double rate, FasAccuracy accuracy,
                               const double *snr_db, guint count, double *outage, GCancellable *cancellable) {
  g_return_val_if_fail (fas_combining_check (channel->model->structure, channel->ports, NULL), FALSE);

  double share = rate * G_LN2;
  g_autoptr (FasRateLaw) law =
      fas_rate_law_new (channel, share * channel->ports, &resolutions[accuracy], fas_cpu_chosen ());
  OutageCurve curve = {law, channel, &resolutions[accuracy], share, cancellable};

  if (accuracy == FAS_ACCURACY_DRAFT && channel->ports > 1)
    fas_falling_curve_fill (&(FasFallingCurve){outage_at, &curve, DRAFT_WIDEST_DB, DRAFT_TOLERANCE}, snr_db,
                            count, outage);
  else
    for (guint i = 0; i < count && !g_cancellable_is_cancelled (cancellable); i++)
      outage[i] = outage_at (snr_db[i], &curve);
  return !g_cancellable_is_cancelled (cancellable);
}
