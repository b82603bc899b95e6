/* Prepares the part of the Marcum function that is common to all amplitudes, and picks the vector kernel that
 * does the rest. */
#include "numeric/marcum-curve.h"

#include "numeric/marcum-method.h"
#include "numeric/marcum.h"

void fas_marcum_curve_init (FasMarcumCurve *curve, guint m, double gap, double r, double max_u) {
  double rho = sqrt (1 - gap), x = r * r / gap;
  double max_t = MIN (2 * rho * max_u * r / gap, fas_contour_start (m));
  /* One spare term, for a u that rounding puts just past max_u. */
  guint terms = MIN (fas_series_terms (max_t) + 1, FAS_MAX_MARCUM_TERMS);

  curve->m = m;
  curve->gap = gap;
  curve->rho = rho;
  curve->r = r;
  curve->log_central_cdf = fas_gain_series_ratios (m, x, terms, curve->ratios);
  curve->log_central_pdf = log (2 * m / r) + fas_poisson_log_pmf (m, x);
}

extern const FasCurveKernels fas_curve_kernels_scalar, fas_curve_kernels_avx2, fas_curve_kernels_avx512;

const FasCurveKernels *fas_curve_kernels (FasCpu cpu) {
  static const FasCurveKernels *const sets[] = {FAS_KERNEL_COPIES (&fas_curve_kernels)};

  return sets[cpu];
}
