/* The numbers that a run has found so far. Once a result is passed to another thread, nobody changes it. */
#pragma once

#include "channel/channel.h"
#include "study/study.h"

typedef enum {
  FAS_STAGE_DRAFT,    /* good enough to look at, but not to export */
  FAS_STAGE_EXACT,    /* the exact curves are final, and simulation goes on */
  FAS_STAGE_FINISHED, /* nothing more will come */
} FasStage;

struct FasResult {
  const FasStudy *study;
  FasParams *params;
  FasParamSet uses; /* the parameters that it depends on */
  FasStage stage;
  gboolean partial; /* a draft that still lacks some of its curves */
  double progress;  /* of the whole run, from 0 to 1 */

  /* A refused request is finished, and has these two and nothing below. */
  GError *error;
  FasParam culprit;

  FasTable *table;
  char *command;            /* the fas command that gives exactly these numbers */
  char *headline;           /* markup: the numbers to show beside the title, such as the diversity; or NULL */
  char *notice;             /* plain: what the user should know, such as that curves are simulated; or NULL */
  char *choice;             /* plain: what "auto" chose, as "rotation auto: 2x2", untranslated; or NULL */
  const FasStudy *see_also; /* the study that the notice leads to, or NULL */
  double prediction_error;  /* 1 - mu_0^2 of the predictor, if the study reports it; else NAN */
  FasFigure *figure;        /* NULL until fas_result_draw() */

  /* What a study's `draw` and `tabulate` read. FasJob explains those that it has too. */
  GPtrArray *sweeps;
  FasParamSet curve_uses; /* `uses` without the parameters of curves that were left out */
  FasChannel *channel;
  gpointer detail;
  gboolean simulated, drawable, fixed_floor, with_tallies;
};

/* Sets the result's figure, and returns it. Only those who need a picture call this. */
FasFigure *fas_result_draw (FasResult *result);

/* The simulated points whose weights are too uneven to give an interval. */
guint fas_result_count_unsupported (const FasResult *result);

FasResult *fas_result_ref (FasResult *result);
void fas_result_unref (FasResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasResult, fas_result_unref)
