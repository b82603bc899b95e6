/* The one call that runs a request and returns its numbers. It draws nothing: see fas_result_draw(). */
#pragma once

#include "study/engine/cache.h"
#include "study/result.h"

/* How a run shares the processors. It changes no finished result. The last two may lower the priority of the
 * calling thread for good, and keep each finished curve in the cache. */
typedef enum {
  FAS_URGENCY_BATCH,       /* the only run, with all the processors */
  FAS_URGENCY_INTERACTIVE, /* a draft first, and the rest after a pause in which a newer run may cancel it */
  FAS_URGENCY_BACKGROUND,  /* no draft, at low priority */
} FasUrgency;

/* Every field may be left zero. The two functions are called on the calling thread, a few times a second. */
typedef struct {
  FasUrgency urgency;
  FasCache *cache; /* shared with other runs */
  GCancellable *cancellable;
  const GPtrArray *tallies; /* the merged FasTally of each simulated point, in place of simulating */
  void (*progress) (gboolean simulating, double share_done, gpointer data);
  void (*report) (FasResult *result, gpointer data); /* takes each result before the last */
  gpointer data;
} FasRunOptions;

/* The finished result, which has an error if the request is refused. A cancelled run returns what it has
 * gathered, at the stage that it reached; or NULL if it has been reporting that already. */
FasResult *fas_request_run (const FasRequest *request, const FasRunOptions *options);
