/* A study is one thing to compute and show: a command of fas, which is also a panel, or a figure of the
 * paper. A request names a study and says what is wanted of it. To add a study, write a file in panels/ and a
 * row in meson.build. */
#pragma once

#include "params/params.h"
#include "plot/model/figure.h"
#include "study/table.h"

typedef struct FasCase FasCase;
typedef struct FasCurve FasCurve;
typedef struct FasJob FasJob;
typedef struct FasResult FasResult;

/* Where a simulated point stops when the user gives no rule. */
typedef struct {
  double precision; /* the half-width of the interval over the value; or 0 */
  double seconds;   /* of a nominal core: sets the most trials, the same on every machine */
} FasEffort;

typedef struct {
  const char *name;        /* the command, such as "outage"; or "figure-1" to "figure-10" */
  const char *title;       /* untranslated */
  const char *summary;     /* untranslated: one sentence on what it teaches */
  const char *formula;     /* markup, or NULL */
  const char *explanation; /* untranslated: what to look for, or NULL */
  guint figure;            /* its number in the paper, or 0 */

  const FasCurve *curves;         /* ended by one with no name; NULL for a figure */
  const char *defaults;           /* the curves of a request that names none: "A,B" */
  const char *plot_defaults;      /* those that a plot adds to them; or NULL */
  FasParamSet uses;               /* the parameters that every curve, or the drawing, depends on */
  FasParamSet simulation_ignores; /* those of FAS_USES_SIMULATION that its simulations do not depend on */
  const char *fixed;              /* values that it always takes, whatever the user sets; or NULL */
  FasEffort effort;
  FasEffort quick_effort; /* in a quick simulation, a point stops at this precision after these seconds */
  gboolean
      needs_intervals;  /* an importance-sampled point on the plot runs past its effort until it has one */
  gboolean drafts;      /* FAS_ACCURACY_DRAFT is much quicker than full accuracy */
  gboolean slow;        /* even its draft runs at a lower priority, so that other studies keep up */
  gboolean draws_early; /* `draw` can do without `annotate`, so that each curve shows when it is ready */

  /* Refuses values that do not fit together, beyond the antenna's. May be NULL. */
  gboolean (*check) (const FasParams *params, FasParam *culprit, GError **error);

  /* The first column (NULL for none) and its values. A study whose x is the SNR gives `snr_range` instead,
   * as start:step:stop: the range to use when the user names none. */
  const char *x_name;
  void (*rows) (const FasParams *params, GArray *x);
  char *(*snr_range) (const FasParams *params);
  double (*fixed_x) (const FasParams *params); /* x while a parameter is swept; NULL if none can be */
  gboolean every_marker;                       /* every row is simulated, even for a plot */

  const char *preset; /* the values that a figure opens with, as for fas_params_assign() */
  FasParamSet swept;  /* the parameters that it sweeps or fixes itself, so that moving them does nothing */

  /* Adds the job's sweeps. NULL for one sweep, of the curves that the request names. */
  gboolean (*plan) (FasJob *job, GError **error);

  /* Runs after the exact curves, and finds the headline, the notice and what else `draw` needs. May
   * be NULL. */
  gboolean (*annotate) (FasJob *job, FasCase *self);

  void (*draw) (const FasResult *result, FasFigure *figure);

  /* NULL for a column for each curve or, in a figure, series,x,y,low,high. */
  void (*tabulate) (const FasResult *result, FasTable *table);
} FasStudy;

/* In menu order: the four first panels, the others, then the figures. NULL past the last. */
const FasStudy *fas_study (guint index);
const FasStudy *fas_study_find (const char *name);

/* The curves to choose from, by column name; the label is translated. NULL past the last. */
const char *fas_study_curve (const FasStudy *study, guint index, const char **label);

/* Whether a sweep can take the place of its x axis, and a range that suits: "ports=1:1:30". */
gboolean fas_study_can_sweep (const FasStudy *study);
char *fas_study_suggest_sweep (FasParam param);

/* Puts in the values that a figure opens with: the paper's, and the defaults for the rest. */
void fas_study_preset (const FasStudy *study, FasParams *params);

/* How much to simulate. The user's own stop rule holds in every case. */
typedef enum {
  FAS_SIMULATE_FULLY,     /* with the study's effort */
  FAS_SIMULATE_QUICKLY,   /* a costly point stops at a wider interval, and a plot adds markers to check its
                             lines */
  FAS_SIMULATE_MINIMALLY, /* briefly, and only the curves that have no formula: for thumbnails and pins */
} FasSimulationAmount;

/* One run of a study. Nothing here is owned: whoever keeps a request copies it. */
typedef struct {
  const FasStudy *study;
  const FasParams *params;
  const char *curves;      /* "A,B", or NULL for the default ones */
  const char *against;     /* "NAME=RANGE" to sweep in place of the study's x, or NULL */
  gboolean may_substitute; /* a named curve that has no formula is simulated or left out, and not refused */
  gboolean for_plot;       /* more default curves than a table has, and fewer markers */
  gboolean
      fixed_floor; /* a probability axis ends at FAS_PLOT_FLOOR, and markers below it are not simulated */
  gboolean check_model; /* tell if full Jakes correlation gives a far higher outage than the paper's model */
  FasSimulationAmount simulation;
  guint64 hidden;      /* bit i: the user has hidden the study's curve i */
  guint threads;       /* 0 for one on each processor */
  guint shard, shards; /* share `shard` (from 1) of `shards`; 0 for the whole run */
} FasRequest;

/* The fields of a request for a plot that follows changing parameters. */
#define FAS_LIVE_PLOT                                                                                        \
  .may_substitute = TRUE, .for_plot = TRUE, .fixed_floor = TRUE, .check_model = TRUE,                        \
  .simulation = FAS_SIMULATE_QUICKLY

/* Refuses, at once, values that do not fit together. `culprit` may be NULL; it gets the parameter to show
 * the message beside, or FAS_PARAM_COUNT if the curves or the sweep are at fault. */
gboolean fas_request_check (const FasRequest *request, FasParam *culprit, GError **error);

/* The parameters that its result depends on. */
FasParamSet fas_request_uses (const FasRequest *request);

/* The names of the curves that it shows. */
GStrv fas_request_curves (const FasRequest *request);

/* Why a curve does not exist for these parameters, translated; NULL if it does. */
char *fas_request_why_no_curve (const FasRequest *request, const char *curve);
