/* The Marcum function for one gap and limit r, at many amplitudes u at once. Every instruction set gives the
 * same bits. */
#pragma once

#include "numeric/cpu.h"

#define FAS_MAX_MARCUM_TERMS 160

/* Each count below is a multiple of this. */
#define FAS_CURVE_BATCH 8

typedef struct {
  guint m;
  double gap, rho, r;
  double log_central_cdf, log_central_pdf; /* at u = 0 */
  double ratios[FAS_MAX_MARCUM_TERMS];
} FasMarcumCurve;

/* For a gap and an r above 0, and amplitudes up to max_u. */
void fas_marcum_curve_init (FasMarcumCurve *curve, guint m, double gap, double r, double max_u);

typedef struct {
  /* At each u = r - offsets[i]: fas_conditional_log_cdf(), and fas_conditional_log_pdf() unless log_pdfs is
   * NULL. Offsets keep their digits where the gap is tiny. Where u and r are 1e12 times apart, a logarithm
   * far below underflow is rough. */
  void (*marcum) (const FasMarcumCurve *curve, const double *offsets, guint count, double *log_cdfs,
                  double *log_pdfs);

  /* In place. exp() gives 0 below -708, and log() needs normal numbers. */
  void (*exp) (double *values, guint count);
  void (*log) (double *values, guint count);
} FasCurveKernels;

const FasCurveKernels *fas_curve_kernels (FasCpu cpu);
