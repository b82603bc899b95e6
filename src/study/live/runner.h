/* Keeps results up to date on background threads. Each place that shows a result holds a subscription, and
 * sends it ever newer requests. Call everything from the thread that made the runner. */
#pragma once

#include "study/run.h"

typedef struct FasRunner FasRunner;
typedef struct FasSubscription FasSubscription;

FasRunner *fas_runner_new (void);

/* Each subscription holds a reference too. Releasing the last one waits for the threads to end. */
void fas_runner_unref (FasRunner *runner);

/* Called in the main context for each new result. It may free the subscription. */
typedef void (*FasUpdateFunc) (gpointer data);

FasSubscription *fas_subscription_new (FasRunner *runner, FasUpdateFunc updated, gpointer data);

/* Cancels its work. */
void fas_subscription_free (FasSubscription *self);

/* Copies the request. If that is `for_plot`, its results come with their figures. Starts nothing, and returns
 * FALSE, if it differs from the last request in nothing that the result depends on. */
gboolean fas_subscription_request (FasSubscription *self, const FasRequest *request, FasUrgency urgency);

/* The last result, which during a drag may be for an earlier request; or NULL. Not a new reference. */
FasResult *fas_subscription_result (const FasSubscription *self);

/* Whether that result is for the last request, has all its curves, and has come this far. */
gboolean fas_subscription_reached (const FasSubscription *self, FasStage stage);

/* The parameters that the last request depends on. If only numbers have changed, which seldom changes this
 * set, it is that of the request before until the result comes. */
FasParamSet fas_subscription_uses (const FasSubscription *self);
