/* Runs many experiments together on worker threads, so that all their estimates sharpen at once.
 * Batches count in index order, so no result depends on the number of threads. */
#pragma once

#include "montecarlo/experiment.h"

/* An outcome stops at the first rule that it meets. 0 turns a rule off. */
typedef struct {
  guint64 errors;
  guint64 trials;      /* met exactly, even inside a batch */
  double precision;    /* half-width of a supported interval, relative to the value */
  guint64 first_trial; /* a shard runs [first_trial, first_trial + trials) */
  gboolean skip;       /* run no trial at all */

  /* From so many trials on, this wider precision will do as well. */
  guint64 rough_trials;
  double rough_precision;

  /* With `trials`: a weighted outcome that has no interval by then goes on until it has one, for at most this
   * many more, unless its value is below `least_value`. */
  guint64 extra_trials;
  double least_value;
} FasStopRule;

typedef struct FasCampaign FasCampaign;

FasCampaign *fas_campaign_new (void);

/* Takes the experiment and copies rules[outcomes]. Returns the index of its first outcome. */
guint fas_campaign_add (FasCampaign *campaign, FasExperiment *experiment, const FasStopRule *rules);

/* Starts the workers. In the `background` they run at the lowest priority. */
void fas_campaign_start (FasCampaign *campaign, guint threads, gboolean background,
                         GCancellable *cancellable);

/* Waits at most this long. TRUE once every outcome has stopped, or at once when cancelled. */
gboolean fas_campaign_wait (FasCampaign *campaign, gint64 microseconds);

/* The count so far: always of an unbroken run of trials from first_trial. Any thread may ask. */
FasTally fas_campaign_tally (FasCampaign *campaign, guint outcome);

/* Ends one outcome before its rule does. Any thread may ask. */
void fas_campaign_stop (FasCampaign *campaign, guint outcome);

/* An estimate of the share done, from 0 to 1. */
double fas_campaign_progress (FasCampaign *campaign);

/* Stops and joins the workers. */
void fas_campaign_free (FasCampaign *campaign);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasCampaign, fas_campaign_free)
