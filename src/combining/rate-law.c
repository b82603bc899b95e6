/* Sums the Laplace transform of the ports' rates over the masses of rate-masses.c: first at a real p = a,
 * where exp(-a S) only damps, and then along the line a + i w, where it oscillates too. */
#include "combining/rate-law.h"

#include "combining/rate-kernel.h"
#include "numeric/marcum-curve.h"

#include <math.h>

/* The SNRs between two successive powers of this form a band, and share their masses. The bands are fixed, so
 * that no value depends on which other SNRs are asked for. */
#define BAND 4.0

/* Beyond this many masses, those of other bands are dropped. */
#define MOST_KEPT_MASSES 250000

G_STATIC_ASSERT (FAS_CURVE_BATCH % FAS_RATE_TERMS == 0);

struct FasRateLaw {
  FasMassPlan plan;
  GArray *groups;
  double *bessel;
  const FasRateKernels *kernels;
  const FasCurveKernels *functions;
  GPtrArray *kept;       /* of FasRateMasses */
  FasRateMasses *masses; /* those of the present SNR */

  /* For each point, and padded to whole batches. */
  guint points;
  double *rates, *damping; /* log(1 + snr h), and exp(-a rate) */
  FasRatePowers *powers;

  GArray *port_sums;     /* FasRatePowers, for each FasPortMasses */
  FasRateMoments *given; /* for each FasCommonMass: its mass times the transform given it */
  double *shares;        /* for each FasCommonMass: its part of the group's transform */
};

FasRateLaw *fas_rate_law_new (const FasChannel *channel, double total, const FasRateResolution *resolution,
                              FasCpu cpu) {
  static const FasRateKernels *const kernels[] = {FAS_KERNEL_COPIES (&fas_rate_kernels)};
  FasRateLaw *law = g_new (FasRateLaw, 1);

  *law = (FasRateLaw){
      .groups = fas_group_kinds (channel, resolution->merging),
      .bessel = fas_bessel_table_new (channel->nakagami),
      .kernels = kernels[cpu],
      .functions = fas_curve_kernels (cpu),
      .kept = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_rate_masses_free),
      .port_sums = g_array_new (FALSE, FALSE, sizeof (FasRatePowers)),
  };
  law->plan =
      (FasMassPlan){resolution, law->groups, law->bessel, channel->nakagami, channel->ports, .total = total};
  return law;
}

void fas_rate_law_free (FasRateLaw *law) {
  g_ptr_array_unref (law->kept);
  g_array_unref (law->groups);
  g_free (law->bessel);
  g_free (law->rates);
  g_free (law->damping);
  g_free (law->powers);
  g_array_unref (law->port_sums);
  g_free (law->given);
  g_free (law->shares);
  g_free (law);
}

static void drop_other_bands (FasRateLaw *law) {
  for (guint i = law->kept->len; i-- > 0;)
    if (((const FasRateMasses *)law->kept->pdata[i])->plan.least_snr != law->plan.least_snr)
      g_ptr_array_remove_index_fast (law->kept, i);
}

static FasRateMasses *masses_of_plan (FasRateLaw *law) {
  gsize size = 0;

  for (guint i = 0; i < law->kept->len; i++) {
    FasRateMasses *masses = law->kept->pdata[i];

    if (masses->plan.least_snr == law->plan.least_snr && masses->plan.frequency == law->plan.frequency)
      return masses;
    size += masses->masses->len;
  }
  if (size > MOST_KEPT_MASSES)
    drop_other_bands (law);
  g_ptr_array_add (law->kept, fas_rate_masses_new (&law->plan));
  return law->kept->pdata[law->kept->len - 1];
}

void fas_rate_law_prepare (FasRateLaw *law, double snr, double frequency) {
  law->plan.least_snr = pow (BAND, floor (log (snr) / log (BAND)));
  law->plan.greatest_snr = BAND * law->plan.least_snr;
  law->plan.frequency = frequency;
  law->masses = masses_of_plan (law);

  const GArray *amplitudes = law->masses->amplitudes;
  double gain_snr = snr / law->plan.m;

  law->points = (amplitudes->len + FAS_CURVE_BATCH - 1) / FAS_CURVE_BATCH * FAS_CURVE_BATCH;
  law->rates = g_renew (double, law->rates, law->points);
  law->damping = g_renew (double, law->damping, law->points);
  law->powers = g_renew (FasRatePowers, law->powers, law->points);
  law->given = g_renew (FasRateMoments, law->given, law->masses->commons->len);
  law->shares = g_renew (double, law->shares, law->masses->commons->len);
  for (guint j = 0; j < law->points; j++) {
    double amplitude = j < amplitudes->len ? g_array_index (amplitudes, double, j) : 0;

    law->rates[j] = 1 + gain_snr * amplitude * amplitude;
  }
  law->functions->log (law->rates, law->points);
}

static void add_independent (FasRateMoments *sum, FasRateMoments part, guint copies) {
  sum->log_transform += copies * part.log_transform;
  sum->mean += copies * part.mean;
  sum->variance += copies * part.variance;
}

static FasRateMoments port_moments (FasRatePowers sums) {
  if (sums.sum < 1e-290)
    return (FasRateMoments){-INFINITY, 0, 0};

  double scale = 1 / sums.sum, mean = scale * sums.first;
  return (FasRateMoments){log (sums.sum), mean, scale * sums.second - mean * mean};
}

static FasRateMoments damp_common (FasRateLaw *law, const FasCommonMass *common, guint kinds) {
  const FasRateMasses *masses = law->masses;
  FasRateMoments moments = {common->log_mass, 0, 0};

  if (law->port_sums->len < masses->ports->len)
    g_array_set_size (law->port_sums, masses->ports->len);

  const FasPortMasses *ports = &g_array_index (masses->ports, FasPortMasses, common->first_port);
  FasRatePowers *sums = &g_array_index (law->port_sums, FasRatePowers, common->first_port);
  law->kernels->sum_powers (ports, kinds, (const double *)masses->masses->data, law->powers, sums);
  for (guint n = 0; n < kinds; n++)
    add_independent (&moments, port_moments (sums[n]), ports[n].copies);
  return moments;
}

/* The moments of a mixture of `count` parts. `largest` is the greatest of their log transforms. Also writes
 * each part's share of the whole. */
static FasRateMoments mix (const FasRateMoments *parts, guint count, double largest, double *shares) {
  double sum = 0, first = 0, second = 0;

  for (guint c = 0; c < count; c++) {
    shares[c] = exp (parts[c].log_transform - largest);
    sum += shares[c];
  }
  for (guint c = 0; c < count; c++) {
    shares[c] /= sum;
    first += shares[c] * parts[c].mean;
    second += shares[c] * (parts[c].variance + parts[c].mean * parts[c].mean);
  }
  return (FasRateMoments){largest + log (sum), first, fmax (second - first * first, 0)};
}

/* Sums over the amplitudes of the group's common part, from the weakest. Their terms rise to one peak, and
 * the sum ends once they are negligible. */
static FasRateMoments damp_group (FasRateLaw *law, FasGroupMasses *group) {
  FasRateMoments *given = &law->given[group->first_common];
  double *shares = &law->shares[group->first_common];
  double largest = -INFINITY, log_negligible = log (law->plan.resolution->negligible);
  guint count = 0;

  for (const FasCommonMass *common; (common = fas_rate_masses_common (law->masses, group, count)) != NULL;) {
    given[count] = damp_common (law, common, group->kind->kinds->len);
    largest = MAX (largest, given[count].log_transform);
    if (given[count++].log_transform < largest + log_negligible)
      break;
  }
  for (guint c = 0; c < group->commons; c++)
    shares[c] = 0;
  return isinf (largest) ? (FasRateMoments){-INFINITY, 0, 0} : mix (given, count, largest, shares);
}

FasRateMoments fas_rate_law_damp (FasRateLaw *law, double a) {
  const double *rates = law->rates;
  double *damping = law->damping;
  FasRateMoments moments = {0};

  for (guint j = 0; j < law->points; j++)
    damping[j] = -a * rates[j];
  law->functions->exp (damping, law->points);
  for (guint j = 0; j < law->points; j++)
    law->powers[j] = (FasRatePowers){damping[j], damping[j] * rates[j], damping[j] * rates[j] * rates[j], 0};
  for (guint i = 0; i < law->masses->groups->len; i++) {
    FasGroupMasses *group = &g_array_index (law->masses->groups, FasGroupMasses, i);

    add_independent (&moments, damp_group (law, group), group->kind->copies);
  }
  return moments;
}

static FasRateTerms oscillate_group (const FasRateLaw *law, const FasGroupMasses *group,
                                     const FasRateTerms *phasors) {
  const FasRateMasses *masses = law->masses;
  FasRateTerms sum = {0};

  for (guint c = group->first_common; c < group->first_common + group->filled; c++) {
    guint first = g_array_index (masses->commons, FasCommonMass, c).first_port;
    double share = law->shares[c];

    if (share > law->plan.resolution->negligible)
      law->kernels->add_product (&g_array_index (masses->ports, FasPortMasses, first),
                                 group->kind->kinds->len, (const double *)masses->masses->data, phasors,
                                 &g_array_index (law->port_sums, FasRatePowers, first), share, &sum);
  }
  return sum;
}

static FasRateTerms oscillate_groups (const FasRateLaw *law, const FasRateTerms *phasors) {
  FasRateTerms product = {0};

  for (guint k = 0; k < FAS_RATE_TERMS; k++)
    product.re[k] = 1;
  for (guint i = 0; i < law->masses->groups->len; i++) {
    const FasGroupMasses *group = &g_array_index (law->masses->groups, FasGroupMasses, i);
    FasRateTerms sum = oscillate_group (law, group, phasors);

    law->kernels->multiply (&product, &sum, group->kind->copies);
  }
  return product;
}

gboolean fas_rate_law_oscillate (FasRateLaw *law, double spacing, guint terms, double complex *ratios,
                                 GCancellable *cancellable) {
  /* exp(-p_k rate) at each point, for FAS_RATE_TERMS values of k at a time. */
  FasRateTerms *phasors = g_aligned_alloc (law->points, sizeof *phasors, 64);
  g_autofree double (*turns)[2] = g_malloc_n (law->points, sizeof *turns);

  law->kernels->start_phasors (law->rates, law->powers, law->points, spacing, phasors, turns);
  for (guint first = 0; first < terms && !g_cancellable_is_cancelled (cancellable); first += FAS_RATE_TERMS) {
    if (first > 0)
      law->kernels->turn_phasors (phasors, turns, law->points);

    FasRateTerms product = oscillate_groups (law, phasors);
    for (guint k = 0; k < FAS_RATE_TERMS && first + k < terms; k++)
      ratios[first + k] = product.re[k] + I * product.im[k];
  }
  g_aligned_free (phasors);
  return !g_cancellable_is_cancelled (cancellable);
}
