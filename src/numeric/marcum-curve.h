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
  double log_central; /* the log cdf at u = 0 */
  double central_hazard;
  double ratios[FAS_MAX_MARCUM_TERMS];
} FasMarcumCurve;

/* For a gap and an r above 0, and amplitudes up to max_u. */
void fas_marcum_curve_init (FasMarcumCurve *curve, guint m, double gap, double r, double max_u);

typedef struct {
  /* At each u = r - offsets[i]: fas_conditional_log_cdf(), and the hazard pdf / cdf. Offsets keep their
   * digits where the gap is tiny. Where the cdf underflows, its logarithm is only known to be below -700. */
  void (*marcum) (const FasMarcumCurve *curve, const double *offsets, guint count, double *log_cdfs,
                  double *hazards);

  /* In place. exp() gives 0 below -708, and log() needs normal numbers. */
  void (*exp) (double *values, guint count);
  void (*log) (double *values, guint count);
} FasCurveKernels;

const FasCurveKernels *fas_curve_kernels (FasCpu cpu);
