#include "montecarlo/campaign.h"
#include "montecarlo/random.h"
#include "support/reference.h"

#include <sys/resource.h>
#include <unistd.h>

#define BATCH 100
#define OUTCOMES 4

/* Outcome i happens in one trial of 2^(i + 1). */
typedef struct {
  FasExperiment base;
  gint *runs, *priority;
  gboolean prepared;
  gboolean first_batch_hangs;
  gboolean weighted; /* with weights of 1 */
} Coins;

static gboolean happens (guint outcome, guint64 trial) {
  return fas_random_word ((FasRandom){1, 0}, trial, outcome) >> (31 - outcome) == 0;
}

static void prepare (FasExperiment *base, GCancellable *cancellable) {
  Coins *self = (Coins *)base;

  g_assert_false (self->prepared);
  self->prepared = TRUE;
  if (self->priority != NULL)
    *self->priority = getpriority (PRIO_PROCESS, gettid ());
}

static void toss (const FasExperiment *base, guint64 first, guint count, const gboolean *wanted,
                  void *scratch, FasTally *tallies, GCancellable *cancellable) {
  const Coins *self = (const Coins *)base;

  g_assert_true (self->prepared);
  memset (scratch, 0, base->scratch_size);
  if (self->runs != NULL)
    g_atomic_int_inc (self->runs);
  while (self->first_batch_hangs && first == 0 && !g_cancellable_is_cancelled (cancellable))
    g_usleep (100);
  for (guint i = 0; i < OUTCOMES; i++) {
    tallies[i].trials = count;
    tallies[i].kind = self->weighted ? FAS_TALLY_WEIGHTED : FAS_TALLY_COUNTED;
    for (guint64 trial = first; trial < first + count; trial++)
      if (happens (i, trial))
        fas_tally_add (&tallies[i], 1);
  }
}

static void coins_free (FasExperiment *self) {
  g_free (self);
}

static FasExperiment *coins_new (Coins options) {
  options.base = (FasExperiment){.outcomes = OUTCOMES,
                                 .batch = BATCH,
                                 .prepare = prepare,
                                 .scratch_size = 64,
                                 .run = toss,
                                 .free = coins_free};
  return g_memdup2 (&options, sizeof options);
}

static FasCampaign *finish (Coins options, const FasStopRule *rules, guint threads, gboolean background) {
  FasCampaign *campaign = fas_campaign_new ();

  fas_campaign_add (campaign, coins_new (options), rules);
  fas_campaign_start (campaign, threads, background, NULL);
  g_assert_true (fas_campaign_wait (campaign, G_MAXINT64));
  g_assert_cmpfloat (fas_campaign_progress (campaign), ==, 1);
  return campaign;
}

static guint64 plain_count (guint outcome, guint64 first, guint64 trials) {
  guint64 events = 0;

  for (guint64 trial = first; trial < first + trials; trial++)
    events += happens (outcome, trial);
  return events;
}

static void test_rules_stop_alike_on_any_threads (void) {
  const FasStopRule rules[OUTCOMES] = {{.trials = 1234},
                                       {.errors = 500, .trials = 1000000},
                                       {.precision = 0.05},
                                       {.trials = 777, .first_trial = 55}};
  g_autoptr (FasCampaign) alone = finish ((Coins){0}, rules, 1, FALSE);
  FasTally by_errors = fas_campaign_tally (alone, 1), by_precision = fas_campaign_tally (alone, 2);
  FasEstimate precise = fas_tally_estimate (&by_precision);

  g_assert_cmpuint (fas_campaign_tally (alone, 0).trials, ==, 1234);
  g_assert_cmpuint (fas_campaign_tally (alone, 3).trials, ==, 777);
  g_assert_cmpuint (by_errors.events, >=, 500);
  g_assert_cmpuint (plain_count (1, 0, by_errors.trials - BATCH), <, 500);
  g_assert_cmpfloat_with_epsilon (precise.high / precise.value, 1.0495, 0.0005);
  for (guint threads = 1; threads <= 16; threads *= 2) {
    g_autoptr (FasCampaign) together = finish ((Coins){0}, rules, threads, FALSE);

    for (guint i = 0; i < OUTCOMES; i++) {
      FasTally tally = fas_campaign_tally (together, i);

      g_assert_cmpuint (tally.trials, ==, fas_campaign_tally (alone, i).trials);
      g_assert_cmpuint (tally.events, ==, plain_count (i, rules[i].first_trial, tally.trials));
    }
  }
}

/* An interval takes 30 events: about 60, 120, 240 and 480 trials. */
static void test_extra_trials_go_to_outcomes_with_no_interval (void) {
  const FasStopRule rules[OUTCOMES] = {{.trials = 130, .extra_trials = 1000},
                                       {.trials = 50, .extra_trials = 1000, .least_value = 0.9},
                                       {.trials = 50, .extra_trials = 1000},
                                       {.trials = 100, .extra_trials = 120}};
  guint64 enough = BATCH;

  while (plain_count (2, 0, enough) < 30)
    enough += BATCH;

  const guint64 expected[OUTCOMES] = {130, 50, enough, 220};
  for (guint threads = 1; threads <= 4; threads *= 4) {
    g_autoptr (FasCampaign) weighted = finish ((Coins){.weighted = TRUE}, rules, threads, FALSE);
    g_autoptr (FasCampaign) counted = finish ((Coins){0}, rules, threads, FALSE);

    for (guint i = 0; i < OUTCOMES; i++) {
      g_assert_cmpuint (fas_campaign_tally (weighted, i).trials, ==, expected[i]);
      g_assert_cmpuint (fas_campaign_tally (weighted, i).events, ==, plain_count (i, 0, expected[i]));
      g_assert_cmpuint (fas_campaign_tally (counted, i).trials, ==, rules[i].trials);
    }
  }
}

static void test_skipped_outcomes_run_nothing (void) {
  const FasStopRule rules[OUTCOMES] = {{.skip = TRUE}, {.skip = TRUE}, {.skip = TRUE}, {.skip = TRUE}};
  gint runs = 0;
  G_GNUC_UNUSED g_autoptr (FasCampaign) campaign = finish ((Coins){.runs = &runs}, rules, 2, FALSE);

  g_assert_cmpint (runs, ==, 0);
}

static void test_experiments_advance_together (void) {
  const FasStopRule endless[OUTCOMES] = {0};
  g_autoptr (FasCampaign) campaign = fas_campaign_new ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();

  for (guint i = 0; i < 5; i++)
    g_assert_cmpuint (fas_campaign_add (campaign, coins_new ((Coins){0}), endless), ==, i * OUTCOMES);
  fas_campaign_start (campaign, 1, FALSE, cancellable);
  while (fas_campaign_tally (campaign, 0).trials < 20 * BATCH)
    g_assert_false (fas_campaign_wait (campaign, 1000));
  g_cancellable_cancel (cancellable);
  g_assert_true (fas_campaign_wait (campaign, 0));
  g_assert_cmpfloat_with_epsilon ((double)fas_campaign_tally (campaign, 0).trials,
                                  (double)fas_campaign_tally (campaign, 4 * OUTCOMES).trials, 2.5 * BATCH);
}

static void test_a_late_batch_holds_the_others_back (void) {
  const FasStopRule endless[OUTCOMES] = {0};
  gint runs = 0;
  g_autoptr (FasCampaign) campaign = fas_campaign_new ();

  fas_campaign_add (campaign, coins_new ((Coins){.runs = &runs, .first_batch_hangs = TRUE}), endless);
  fas_campaign_start (campaign, 2, FALSE, NULL);
  while (g_atomic_int_get (&runs) < 2)
    g_usleep (100);
  g_assert_false (fas_campaign_wait (campaign, 50000));
  g_assert_cmpint (g_atomic_int_get (&runs), <=, 8);
  g_assert_cmpuint (fas_campaign_tally (campaign, 0).trials, ==, 0);
}

static void test_background_lowers_only_the_workers (void) {
  const FasStopRule rules[OUTCOMES] = {{.trials = 1}, {.trials = 1}, {.trials = 1}, {.trials = 1}};
  gint before = getpriority (PRIO_PROCESS, 0), priority = 0;
  G_GNUC_UNUSED g_autoptr (FasCampaign) campaign = finish ((Coins){.priority = &priority}, rules, 1, TRUE);

  g_assert_cmpint (priority, ==, 19);
  g_assert_cmpint (getpriority (PRIO_PROCESS, 0), ==, before);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/campaign/rules-stop-alike-on-any-threads", test_rules_stop_alike_on_any_threads);
  g_test_add_func ("/campaign/extra-trials-go-to-outcomes-with-no-interval",
                   test_extra_trials_go_to_outcomes_with_no_interval);
  g_test_add_func ("/campaign/skipped-outcomes-run-nothing", test_skipped_outcomes_run_nothing);
  g_test_add_func ("/campaign/experiments-advance-together", test_experiments_advance_together);
  g_test_add_func ("/campaign/a-late-batch-holds-the-others-back", test_a_late_batch_holds_the_others_back);
  g_test_add_func ("/campaign/background-lowers-only-the-workers", test_background_lowers_only_the_workers);
  return g_test_run ();
}
