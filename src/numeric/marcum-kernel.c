/* The Marcum function, exp and log on vectors of doubles, by the methods of marcum-method.h. Compiled once
 * for each instruction set. A lane's result never depends on its neighbours or on the width. */
#include "numeric/marcum-curve.h"
#include "numeric/marcum-method.h"

#if defined(__AVX512F__)
#define LANES 8
#elif defined(__AVX2__)
#define LANES 4
#else
#define LANES 2
#endif

typedef double Reals __attribute__ ((vector_size (8 * LANES), aligned (8), may_alias));
typedef guint64 Bits __attribute__ ((vector_size (8 * LANES)));

/* Adding this leaves a whole number in the low bits of a double. */
#define ROUNDER 0x1.8p52
#define LN2_HIGH 0x1.62e42feep-1
#define LN2_LOW 0x1.a39ef35793c76p-33
/* Keeps z^m finite. Only values far below underflow are touched. */
#define LARGEST_RATIO 1e12

static inline Reals all (double value) {
  return value - (Reals){0};
}

static inline Reals choose (Bits mask, Reals yes, Reals no) {
  return (Reals)((mask & (Bits)yes) | (~mask & (Bits)no));
}

static inline Reals lanes_sqrt (Reals x) {
  Reals root;

  for (int i = 0; i < LANES; i++)
    root[i] = sqrt (x[i]);
  return root;
}

static inline Reals lanes_exp (Reals x) {
  Reals rounded = x * (1 / G_LN2) + ROUNDER, twos = rounded - ROUNDER;
  Reals f = x - twos * LN2_HIGH - twos * LN2_LOW, f2 = f * f, f4 = f2 * f2;
  Reals low = 1 + f + f2 * (1. / 2 + f * (1. / 6));
  Reals middle = 1. / 24 + f * (1. / 120) + f2 * (1. / 720 + f * (1. / 5040));
  Reals high = 1. / 40320 + f * (1. / 362880) + f2 * (1. / 3628800 + f * (1. / 39916800));
  Reals series = low + f4 * (middle + f4 * (high + f4 * (1. / 479001600)));

  return choose ((Bits)(x < -708), all (0), series * (Reals)(((Bits)rounded + 1023) << 52));
}

/* x = 2^twos f with f near 1, and log f = 2 artanh((f - 1) / (f + 1)). */
static inline Reals lanes_log (Reals x) {
  Bits exponent = ((Bits)x + ((Bits)all (1) - (Bits)all (G_SQRT2 / 2))) >> 52;
  Reals twos = (Reals)(exponent + (Bits)all (ROUNDER)) - (ROUNDER + 1023);
  Reals f = (Reals)((Bits)x - ((exponent - 1023) << 52));
  Reals s = (f - 1) / (f + 1), s2 = s * s, s4 = s2 * s2, s8 = s4 * s4;
  Reals low = 2 + s2 * (2. / 3) + s4 * (2. / 5 + s2 * (2. / 7));
  Reals high = 2. / 9 + s2 * (2. / 11) + s4 * (2. / 13 + s2 * (2. / 15));

  return twos * G_LN2 + s * (low + s8 * (high + s8 * (2. / 17 + s2 * (2. / 19))));
}

typedef struct {
  Reals log_cdf, log_pdf;
} Values;

G_ALWAYS_INLINE static inline Values series (const FasMarcumCurve *curve, Reals a, double b, guint terms) {
  Reals a2 = a * a, product = a2 * (b * b), cdf = all (1), pdf = all (1);

  for (guint j = terms; j > 0; j--) {
    cdf = 1 + a2 * curve->ratios[j - 1] * cdf;
    pdf = 1 + product * (1.0 / (j * (j + curve->m - 1))) * pdf;
  }
  return (Values){curve->log_central_cdf - a2 + lanes_log (cdf),
                  curve->log_central_pdf - a2 + lanes_log (pdf)};
}

G_ALWAYS_INLINE static inline void contour_sums (guint m, Reals a, Reals d, Reals inverse_radius2, Reals *cdf,
                                                 Reals *pdf) {
  const double h2 = FAS_CONTOUR_STEP * FAS_CONTOUR_STEP;
  double gaussian = exp (-h2 / 4), fall = 1;

  *cdf = *pdf = all (0);
  for (int k = 0; k < FAS_CONTOUR_NODES; k++) {
    double s2 = (k + 0.5) * (k + 0.5) * h2;
    Reals sine2 = s2 * inverse_radius2, pole = d * d + s2;
    Reals weight = gaussian / (pole * lanes_sqrt (1 - sine2));
    Reals cosine = all (1), step = -2 * sine2;

    for (guint i = 1; i < m; i++) {
      cosine += step;
      step -= 4 * sine2 * cosine;
    }
    *cdf += weight * (a * step + d * cosine);
    *pdf += weight * pole * cosine;
    fall *= exp (-2 * h2);
    gaussian *= fall;
  }
}

G_ALWAYS_INLINE static inline Values contour (const FasMarcumCurve *curve, Reals a, double b, Reals d) {
  Reals z = b / a, inverse_radius2 = z * (0.25 / (b * b)), cdf, pdf;
  Bits far = (Bits)(d > FAS_CONTOUR_POLE_REACH);
  Reals near_d = choose (far, all (0), d),
        capped_z = choose ((Bits)(z < LARGEST_RATIO), z, all (LARGEST_RATIO));
  Reals front = FAS_CONTOUR_STEP / G_PI * lanes_sqrt (capped_z);
  Reals poles = choose (far, all (0), 1 / (1 + lanes_exp (2 * FAS_CONTOUR_POLE_REACH * near_d)));

  for (guint i = 1; i < curve->m; i++)
    front *= capped_z;
  contour_sums (curve->m, a, d, inverse_radius2, &cdf, &pdf);
  return (Values){
      lanes_log (front * cdf * lanes_exp (-near_d * near_d) + poles) - choose (far, d * d, all (0)),
      lanes_log (2 / sqrt (curve->gap) * front * pdf) - d * d,
  };
}

/* Inlined twice, so that the compiler drops the density's work from the copy that does not need it. */
G_ALWAYS_INLINE static inline void evaluate (const FasMarcumCurve *curve, const double *offsets, guint count,
                                             double *log_cdfs, double *log_pdfs, gboolean with_pdf) {
  double scale = 1 / sqrt (curve->gap), b = curve->r * scale, start = fas_contour_start (curve->m);
  double t_per_u = 2 * b * curve->rho * scale;

  for (guint first = 0; first < count; first += FAS_CURVE_BATCH) {
    /* The length of the series is settled for a whole batch, whatever the width. */
    double series_t = 0;
    guint in_series = 0;

    for (guint i = first; i < first + FAS_CURVE_BATCH; i++) {
      double t = t_per_u * (curve->r - offsets[i]);

      in_series += t < start;
      series_t = t < start && t > series_t ? t : series_t;
    }
    for (guint i = first; i < first + FAS_CURVE_BATCH; i += LANES) {
      Reals offset = *(const Reals *)&offsets[i], u = curve->r - offset, a = curve->rho * scale * u;
      Bits small = (Bits)(t_per_u * u < start);
      Values near = {0}, far = {0};

      if (in_series > 0)
        near = series (curve, a, b, fas_series_terms (series_t));
      if (in_series < FAS_CURVE_BATCH)
        far = contour (curve, a, b, FAS_EXCESS (curve->rho, curve->gap, curve->r, offset) * scale);
      *(Reals *)&log_cdfs[i] = choose (small, near.log_cdf, far.log_cdf);
      if (with_pdf)
        *(Reals *)&log_pdfs[i] = choose (small, near.log_pdf, far.log_pdf);
    }
  }
}

static void marcum (const FasMarcumCurve *curve, const double *offsets, guint count, double *log_cdfs,
                    double *log_pdfs) {
  if (log_pdfs != NULL)
    evaluate (curve, offsets, count, log_cdfs, log_pdfs, TRUE);
  else
    evaluate (curve, offsets, count, log_cdfs, NULL, FALSE);
}

static void exp_all (double *values, guint count) {
  for (guint i = 0; i < count; i += LANES)
    *(Reals *)&values[i] = lanes_exp (*(Reals *)&values[i]);
}

static void log_all (double *values, guint count) {
  for (guint i = 0; i < count; i += LANES)
    *(Reals *)&values[i] = lanes_log (*(Reals *)&values[i]);
}

const FasCurveKernels FAS_KERNEL (fas_curve_kernels) = {marcum, exp_all, log_all};
