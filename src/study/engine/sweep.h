/* Some curves of one study, for one set of parameters, along one x axis. */
#pragma once

#include "montecarlo/tally.h"
#include "study/curve.h"

/* The foot of a probability axis. Markers below it are not worth simulating. */
#define FAS_PLOT_FLOOR 1e-9

/* The numbers of one curve. A marker is one simulated point. */
typedef struct {
  const FasCurve *curve;
  double *values;    /* exact: [rows], NAN until computed */
  FasTally *tallies; /* simulated: [markers] */
  gboolean settled;  /* its tallies are final, from an earlier job */
} FasTrace;

/* What a study's `plan` asks for. */
typedef struct {
  const FasStudy *study;
  const char *assignments; /* on top of the job's parameters; or NULL */
  const char *curves;      /* NULL for the request's, or the defaults */
  const char *against;     /* "NAME=RANGE", or NULL */
  const char *snr_range;   /* in place of the study's; or NULL */
  double rate_factor;      /* multiplies the rate; 0 stands for 1 */
  double precision;        /* of the default stop rule; 0 for the study's */
  gboolean may_substitute; /* a curve with no formula is simulated or left out, even if it was named */
  gboolean every_marker;
  gboolean many_antennas; /* so many that caching their densities would not pay */
} FasSweepSpec;

typedef struct {
  const FasStudy *study;
  char *assignments;
  FasParams *params;
  FasParam against; /* FAS_PARAM_COUNT along the study's own x */
  double rate_factor;
  FasEffort effort;
  FasReuse reuse;
  GArray *x;
  guint stride;             /* marker i is at row i * stride */
  gboolean clipped;         /* markers below the plot's floor are skipped */
  GArray *traces;           /* of FasTrace */
  char *substituted;        /* why a simulation stands in for a formula, or NULL */
  char *dropped;            /* why a default curve is left out, or NULL */
  FasParamSet uses;         /* without those that it sweeps or assigns */
  FasParamSet dropped_uses; /* those of the curves left out, which other values may bring back */
  gboolean flat;            /* no curve depends on the parameter that is swept */
} FasSweep;

FasSweep *fas_sweep_new (const FasRequest *request, const FasSweepSpec *spec, FasParam *culprit,
                         GError **error);
void fas_sweep_free (FasSweep *sweep);

/* With the numbers so far, and without the two reasons. */
FasSweep *fas_sweep_copy (const FasSweep *sweep);

static inline double fas_sweep_x (const FasSweep *sweep, guint row) {
  return g_array_index (sweep->x, double, row);
}

static inline FasTrace *fas_sweep_trace (const FasSweep *sweep, guint index) {
  return &g_array_index (sweep->traces, FasTrace, index);
}

static inline guint fas_sweep_markers (const FasSweep *sweep) {
  return (sweep->x->len + sweep->stride - 1) / sweep->stride;
}

/* The parameters at one row. */
FasParams *fas_sweep_params_at (const FasSweep *sweep, guint row);

/* What one curve of a sweep depends on, at these parameters. */
FasParamSet fas_curve_depends_on (const FasSweep *sweep, const FasCurve *curve, const FasParams *params);

/* The exact trace that a simulated one lies on, or NULL. */
const FasTrace *fas_sweep_line_of (const FasSweep *sweep, const FasTrace *simulated);

/* The FasTally of each simulated point of these sweeps, in order: by sweep, then by curve, then along x. */
GPtrArray *fas_sweeps_tallies (const GPtrArray *sweeps);

/* The name of the first column, or NULL if there is none. */
char *fas_sweep_x_name (const FasSweep *sweep);

/* "A,B". */
char *fas_sweep_curve_names (const FasSweep *sweep);

/* Whether the curve is hidden, and of a kind that drafts and notices then leave out. */
static inline gboolean fas_request_skips_curve (const FasRequest *request, const FasCurve *curve) {
  return curve->incidental && request->hidden != 0 &&
         (request->hidden >> (curve - request->study->curves) & 1);
}

/* Whether the request simulates only every few rows. */
gboolean fas_request_has_some_markers (const FasRequest *request);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasSweep, fas_sweep_free)
