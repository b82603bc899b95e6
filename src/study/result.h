/* What a study has found so far. Immutable, and shared between threads. */
#pragma once

#include "plot/model/figure.h"
#include "study/study.h"
#include "study/table.h"

typedef enum {
  FAS_STAGE_DRAFT,    /* good enough to look at, but not to export */
  FAS_STAGE_EXACT,    /* the exact curves are final, and simulation goes on */
  FAS_STAGE_FINISHED, /* nothing more will come */
} FasStage;

typedef struct {
  const FasStudy *study;
  FasParams *params;
  FasParamSet uses; /* the parameters that it depends on */
  FasStage stage;
  gboolean partial; /* a draft that still lacks some of its curves */
  double progress;  /* of the whole run, from 0 to 1 */

  /* A refused request is finished, and has these two and nothing below. */
  GError *error;
  FasParam culprit;

  FasFigure *figure; /* its `source` is the fas command that gives exactly these numbers */
  FasTable *table;
  char *headline;           /* markup: the numbers to show beside the title, such as the diversity; or NULL */
  char *notice;             /* plain: what the user should know, such as that curves are simulated; or NULL */
  char *choice;             /* plain: what "auto" chose, as "rotation auto: 2x2", untranslated; or NULL */
  const FasStudy *see_also; /* the study that the notice leads to, or NULL */
  double prediction_error;  /* outage and predictor: for the slider's side; NAN elsewhere */
} FasResult;

FasResult *fas_result_ref (FasResult *result);
void fas_result_unref (FasResult *result);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasResult, fas_result_unref)
