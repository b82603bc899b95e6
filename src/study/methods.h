/* What a study must supply. To add one, write a file in panels/ and a row in meson.build. */
#pragma once

#include "plot/model/figure.h"
#include "study/engine/case.h"
#include "study/study-list.h"
#include "study/study.h"
#include "study/table.h"

typedef struct FasJob FasJob;
typedef struct FasCurve FasCurve;

/* A column of a table and, mostly, a line or a row of markers. A simulated curve X_sim is drawn with the
 * line X, and stands in for it where X has no formula. */
struct FasCurve {
  const char *name;
  const char *label; /* untranslated */
  FasPen pen;
  int variant;                 /* for the functions below, when they serve several curves */
  const FasReceiver *receiver; /* whose curve it is, or NULL */

  /* Quick: says why the curve does not exist. NULL if it always does. */
  gboolean (*exists) (const FasCurve *curve, const FasParams *params, GError **error);

  /* What it depends on beyond the study's own. May be NULL. */
  FasParamSet (*uses) (const FasCurve *curve, const FasParams *params);

  /* One of these two. `exact` fills y[count]. `simulate` returns FasExperiments whose outcomes, in order, are
   * the x[count], and the rough cost of a trial; its array owns nothing. Both fail if cancelled, or with an
   * error in the case. */
  gboolean (*exact) (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y);
  GPtrArray *(*simulate) (const FasCurve *curve, FasCase *self, const double *x, guint count,
                          double *microseconds);

  /* For a simulation whose x share no trials: a generous guess at the memory that one keeps besides its
   * fading. */
  double (*kilobytes_each) (FasCase *self);

  gboolean undrawn;     /* a number for the table alone */
  gboolean incidental;  /* while it is hidden, drafts and notices pass it over */
  gboolean with_counts; /* brings the columns errors, frames and weighted */
  const char *stand_in; /* the simulation that replaces a line with no formula, if not its name with _sim */
  const char *line;     /* the line that a simulation lies on, if that is not its name without _sim */
};

/* Where a simulated point stops when the user gives no rule. */
typedef struct {
  double precision; /* or 0 */
  double seconds;   /* of a nominal core: sets the most trials, the same on every machine */
} FasEffort;

struct FasStudyMethods {
  const FasCurve *curves;         /* ended by one with no name; NULL for a figure */
  const char *defaults;           /* "A,B" */
  const char *window_defaults;    /* or NULL for the same */
  FasParamSet uses;               /* by every curve, or by the drawing */
  FasParamSet simulation_ignores; /* of FAS_USES_SIMULATION */
  const char *fixed;              /* values that it always takes, whatever the user sets; or NULL */
  FasEffort effort;
  FasEffort window_effort;  /* in the window, a point that has had these seconds settles for this precision */
  gboolean needs_intervals; /* a weighted point on the plot runs past its effort until it has one */
  gboolean drafts;          /* a draft is much quicker than the real thing */
  gboolean slow;            /* yields the processor to the panels that follow the hand */
  gboolean draws_early;     /* `draw` can do without `annotate`, so that each curve shows when it is ready */

  /* Refuses values that do not fit together, beyond the antenna's. May be NULL. */
  gboolean (*check) (const FasParams *params, FasParam *culprit, GError **error);

  /* The first column (NULL for none) and its values. A study whose x is the SNR gives `snr_range` instead,
   * as start:step:stop: the range to use when the user names none. */
  const char *x_name;
  void (*rows) (const FasParams *params, GArray *x);
  char *(*snr_range) (const FasParams *params);
  double (*fixed_x) (const FasParams *params); /* x while a parameter is swept; NULL if none can be */
  gboolean every_marker;                       /* markers are never thinned out */

  /* A figure's values, as for fas_params_assign(), and those that it sweeps. */
  const char *preset;
  FasParamSet swept;

  /* Adds the job's sweeps. NULL for one, of the curves that the request names. */
  gboolean (*plan) (FasJob *job, GError **error);

  /* Work beyond the curves, after them: the headline, the notice, what `draw` needs. May be NULL. */
  gboolean (*annotate) (FasJob *job, FasCase *self);

  void (*draw) (const FasJob *job, FasFigure *figure);

  /* NULL for a column for each curve or, in a figure, series,x,y,low,high. */
  void (*tabulate) (const FasJob *job, FasTable *table);
};

#define FAS_DECLARE_STUDY(symbol) extern const FasStudy symbol;
FAS_EACH_STUDY (FAS_DECLARE_STUDY)

/* NULL if there is none of that name. */
const FasCurve *fas_curve_find (const FasCurve *curves, const char *name);

/* The name that a simulation shares with its line. */
char *fas_curve_stem (const FasCurve *curve);

/* Rows 1 to N. */
void fas_rows_of_ports (const FasParams *params, GArray *x);
