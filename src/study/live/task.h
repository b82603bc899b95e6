/* One request on a thread of its own: a draft, then the exact curves, then the simulation. */
#pragma once

#include "study/engine/cache.h"
#include "study/live/runner.h"

typedef struct FasTask FasTask;

/* Called on the task's thread with each result, which it takes; and at the end with NULL. */
typedef void (*FasPostFunc) (FasTask *task, FasResult *result, gpointer data);

FasTask *fas_task_start (const FasRequest *request, FasUrgency urgency, FasCache *cache, FasPostFunc post,
                         gpointer data);
void fas_task_cancel (FasTask *task);

/* Joins the thread, which is quick once the task has posted its end. */
void fas_task_free (FasTask *task);
