/* The Marcum function in plain C, one value at a time. marcum-method.h explains its two methods, a series and
 * a contour integral. */
#include "numeric/marcum.h"

#include "numeric/marcum-curve.h"
#include "numeric/marcum-method.h"

#include <gsl/gsl_sf_gamma.h>

double fas_poisson_log_pmf (guint m, double x) {
  if (isinf (x))
    return -INFINITY;
  return (m > 0 ? m * log (x) : 0) - x - gsl_sf_lnfact (m);
}

/* The ratios by P(k + 1, x) = P(k, x) - x^k exp(-x) / k!. The subtraction is safe when x is above every order
 * k, since each P is then near 1. */
static double ratios_upward (guint m, double x, guint count, double *ratios) {
  double term = exp (-x), above = 0;

  for (guint k = 0; k < m; k++) {
    above += term;
    term *= x / (k + 1);
  }
  double below = 1 - above;
  for (guint j = 0; j < count; j++) {
    ratios[j] = (below - term) / (below * (j + 1));
    below -= term;
    term *= x / (m + j + 1);
  }
  return log1p (-above);
}

/* The ratios for a smaller x, with no subtraction: P(k, x) = M_k x^k exp(-x) / k!, where M_k = 1 + x / (k +
 * 1) M_(k+1). */
static double ratios_downward (guint m, double x, guint count, double *ratios) {
  double sum = 1, term = 1;

  for (guint k = m + count + 1; term > 1e-16 * sum; k++) {
    term *= x / k;
    sum += term;
  }
  for (guint j = count; j-- > 0;) {
    double rest = x / (m + j + 1) * sum;

    sum = 1 + rest;
    ratios[j] = rest / (sum * (j + 1));
  }
  return fas_poisson_log_pmf (m, x) + log (sum);
}

double fas_gain_series_ratios (guint m, double x, guint count, double *ratios) {
  return (x > m + count ? ratios_upward : ratios_downward) (m, MIN (x, G_MAXDOUBLE), count, ratios);
}

double fas_gain_log_cdf (guint m, double x) {
  return fas_gain_series_ratios (m, x, 0, NULL);
}

typedef struct {
  guint m;
  double a, b, d;
} Arguments;

static Arguments normalise (guint m, double gap, double u, double r) {
  double rho = sqrt (1 - gap), unit = sqrt (gap);

  return (Arguments){m, rho * u / unit, r / unit, FAS_EXCESS (rho, gap, r, r - u) / unit};
}

static double series_log_cdf (Arguments x) {
  double ratios[FAS_MAX_MARCUM_TERMS], sum = 1;
  guint terms = fas_series_terms (2 * x.a * x.b);
  double central = fas_gain_series_ratios (x.m, x.b * x.b, terms, ratios);

  while (terms-- > 0)
    sum = 1 + x.a * x.a * ratios[terms] * sum;
  return central - x.a * x.a + log (sum);
}

/* The density of b^2. */
static double series_log_pdf (Arguments x) {
  double product = x.a * x.b, sum = 1;

  for (guint j = fas_series_terms (2 * product); j > 0; j--)
    sum = 1 + product * product / (j * (j + x.m - 1)) * sum;
  return fas_poisson_log_pmf (x.m - 1, x.b * x.b) - x.a * x.a + log (sum);
}

/* The integrals for the cdf and for the density of b^2, without z^m exp(-d^2) and z^(m-1) exp(-d^2). */
static void contour_sums (Arguments x, double *cdf, double *pdf) {
  double radius = 2 * sqrt (x.a) * sqrt (x.b);

  *cdf = *pdf = 0;
  for (guint k = 0; k < FAS_CONTOUR_NODES; k++) {
    double s = (k + 0.5) * FAS_CONTOUR_STEP, sine = s / radius;
    double weight = 2 * FAS_CONTOUR_STEP / G_PI * exp (-s * s) / (radius * sqrt (1 - sine * sine));
    /* cos (m - 1) theta, and the step from it to cos m theta. */
    double cosine = 1, step = -2 * sine * sine;

    for (guint i = 1; i < x.m; i++) {
      cosine += step;
      step -= 4 * sine * sine * cosine;
    }
    *cdf += weight * x.a * (x.a * step + x.d * cosine) / (x.d * x.d + s * s);
    *pdf += weight * cosine;
  }
}

static double contour_log_cdf (Arguments x) {
  double cdf, pdf, log_front = x.m * log (x.b / x.a) - x.d * x.d;

  if (isinf (log_front))
    return x.d > 0 ? -INFINITY : 0;
  contour_sums (x, &cdf, &pdf);
  if (x.d > FAS_CONTOUR_POLE_REACH)
    return log_front + log (cdf);
  return log (exp (log_front) * cdf + 1 / (1 + exp (2 * FAS_CONTOUR_POLE_REACH * x.d)));
}

static double contour_log_pdf (Arguments x) {
  double cdf, pdf;

  contour_sums (x, &cdf, &pdf);
  return (x.m - 1) * log (x.b / x.a) - x.d * x.d + log (pdf);
}

static gboolean series_serves (Arguments x) {
  return 2 * x.a * x.b < fas_contour_start (x.m);
}

double fas_conditional_log_cdf (guint m, double gap, double u, double r) {
  if (gap == 0 || r == 0 || isinf (r))
    return u < r ? 0 : -INFINITY;

  Arguments x = normalise (m, gap, u, r);
  double value = series_serves (x) ? series_log_cdf (x) : contour_log_cdf (x);
  return MIN (value, 0);
}

double fas_conditional_log_pdf (guint m, double gap, double u, double r) {
  Arguments x = normalise (m, gap, u, r);

  return log (2 * r) - log (gap) + (series_serves (x) ? series_log_pdf (x) : contour_log_pdf (x));
}

double fas_amplitude_log_pdf (guint m, double r) {
  return G_LN2 + (2 * m - 1) * log (r) - r * r - gsl_sf_lnfact (m - 1);
}
