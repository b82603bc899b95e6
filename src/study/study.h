/* A study is one thing to compute and show: a command of fas, a panel of the window, or a paper's figure. */
#pragma once

#include "params/params.h"

typedef struct FasStudyMethods FasStudyMethods;

typedef struct {
  /* geometry, ports, outage, wer, predictor, spectrum, diversity, capacity, models, correlation, design, map,
   * and figure-1 to figure-10 */
  const char *name;
  const char *title;       /* untranslated */
  const char *summary;     /* untranslated: one sentence on what it teaches */
  const char *formula;     /* markup, or NULL */
  const char *explanation; /* untranslated: what to look for, or NULL */
  guint figure;            /* its number in the paper, or 0 */
  const FasStudyMethods *methods;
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

/* The parameters that the study sweeps or fixes itself, so that moving them does nothing. */
FasParamSet fas_study_swept (const FasStudy *study);

/* One run of a study. Nothing here is owned: whoever keeps a request copies it. */
typedef struct {
  const FasStudy *study;
  const FasParams *params;
  const char *curves;  /* "A,B", or NULL for the default ones */
  const char *against; /* "NAME=RANGE", or NULL */
  gboolean window;     /* the window's default curves, which are more than the command's; implies `lenient` */
  gboolean lenient;    /* the curves were chosen for other values: simulate or drop those with no formula */
  gboolean picture;    /* for a picture and not a table: the window's lines, and fewer markers */
  gboolean exact_only; /* simulate briefly, and only what has no formula: thumbnails, pins and sweeps */
  guint64 hidden;      /* bit i: the study's curve i is hidden on screen */
  guint threads;       /* 0 for one on each processor */
  guint shard, shards; /* share `shard` (from 1) of `shards`; 0 for the whole run */
} FasRequest;

/* Refuses, at once, values that do not fit together. `culprit` may be NULL; it gets the parameter to show
 * the message beside, or FAS_PARAM_COUNT if the curves or the sweep are at fault. */
gboolean fas_request_check (const FasRequest *request, FasParam *culprit, GError **error);

/* The parameters that its result depends on. */
FasParamSet fas_request_uses (const FasRequest *request);

/* The names of the curves that it shows. */
GStrv fas_request_curves (const FasRequest *request);

/* Why a curve does not exist for these parameters, translated; NULL if it does. */
char *fas_request_why_no_curve (const FasRequest *request, const char *curve);
