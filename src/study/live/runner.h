/* Keeps results up to date on background threads. Call it from one thread; no call waits but the last. */
#pragma once

#include "study/result.h"

typedef struct FasRunner FasRunner;

/* Called in the main context that made the runner, with ever newer results for each slot. During a drag a
 * result may be for an earlier request than the last. */
typedef void (*FasDeliverFunc) (const char *slot, FasResult *result, gpointer data);

FasRunner *fas_runner_new (FasDeliverFunc deliver, gpointer data);

typedef enum {
  FAS_URGENCY_HAND,       /* follows a slider: a draft first, and the rest once the hand stops */
  FAS_URGENCY_BACKGROUND, /* thumbnails, pins and exported sweeps: no draft, at low priority */
} FasUrgency;

/* A slot is any name for a place that shows one result. Copies the request. Does nothing, and returns FALSE,
 * if it differs from the slot's last in nothing that the study depends on. */
gboolean fas_runner_submit (FasRunner *runner, const char *slot, const FasRequest *request,
                            FasUrgency urgency);

/* The last result delivered, if it is for the last request and not partial; else NULL. Not a new reference.
 */
FasResult *fas_runner_current (FasRunner *runner, const char *slot);

/* Cancels the slot's work and forgets it. */
void fas_runner_drop (FasRunner *runner, const char *slot);

/* Cancels everything, and joins the threads. */
void fas_runner_free (FasRunner *runner);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasRunner, fas_runner_free)
