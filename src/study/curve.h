/* A curve of a study: its name, what it depends on, and the function that computes or simulates it. */
#pragma once

#include "study/engine/case.h"
#include "study/study-list.h"
#include "study/study.h"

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

  /* For a simulation whose x share no trials: an upper estimate of the memory that one x needs, besides that
   * of its channel. */
  double (*kilobytes_each) (FasCase *self);

  gboolean undrawn;       /* a number for the table alone */
  gboolean incidental;    /* while it is hidden, drafts and notices leave it out */
  gboolean with_counts;   /* brings the columns errors, frames and weighted */
  const char *substitute; /* the simulation that replaces a line with no formula, if not its name with _sim */
  const char *line;       /* the line that a simulation lies on, if that is not its name without _sim */
};

#define FAS_DECLARE_STUDY(symbol) extern const FasStudy symbol;
FAS_EACH_STUDY (FAS_DECLARE_STUDY)

/* NULL if there is none of that name. */
const FasCurve *fas_curve_find (const FasCurve *curves, const char *name);

/* The name that a simulation shares with its line. */
char *fas_curve_stem (const FasCurve *curve);

/* Rows 1 to N. */
void fas_rows_of_ports (const FasParams *params, GArray *x);
