/* A trial's result depends on the parameters, the seed and its number, and on nothing else. */
#include "fading/common.h"
#include "fading/importance/threshold-mixture.h"
#include "fading/importance/tilt.h"

#define LANES 48

static const char *const models[] = {"reference", "block", "jakes"};

static FasReception busy_reception (FasChannel *channel, guint kind) {
  FasReception reception = reception_of (channel, kind);

  reception.users = 2;
  reception.timing.horizon = FAS_HORIZON_AUTO;
  reception.timing.pilot_snr = 1000;
  return reception;
}

static double first_port_score (const float *gains, gconstpointer data) {
  return -20 * gains[0];
}

static void assert_sets_agree (const FasSampler *sampler, float noise, void *scratch) {
  float results[FAS_CPU_AVX512 + 1][2][LANES];

  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
    FasTrialBatch draws = {.first_trial = 5,
                           .lanes = LANES,
                           .noises = &noise,
                           .points = 1,
                           .rates = results[cpu][0],
                           .log_weights = results[cpu][1]};

    g_assert_true (fas_sampler_draw_on (cpu, sampler, &draws, scratch, NULL));
    g_assert_cmpmem (results[cpu], sizeof results[cpu], results[0], sizeof results[0]);
  }
}

static void test_instruction_sets_agree (void) {
  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    for (guint kind = 0; kind <= COMBINING; kind++) {
      g_autoptr (FasChannel) channel = fas_test_channel (models[i], FAS_TOPOLOGY_LINEAR, 13, 0.8, 3);
      FasReception reception = busy_reception (channel, kind);
      FasSampler sampler = {.plan = fas_fading_plan_new (&reception)};
      void *scratch = g_aligned_alloc (1, fas_sampler_scratch_size (sampler.plan), 64);

      g_assert_true (fas_fading_plan_complete (sampler.plan, NULL));
      assert_sets_agree (&sampler, 1, scratch);
      if (kind == COMBINING)
        fas_tilt_fit (&sampler, TRUE, 1, first_port_score, NULL, scratch, NULL);
      else
        sampler.mixture =
            fas_threshold_mixture_fit (sampler.plan, 1, (FasFadeTarget){0.1, INFINITY}, scratch, NULL);
      assert_sets_agree (&sampler, 1, scratch);
      g_aligned_free (scratch);
      fas_sampler_clear (&sampler);
    }
}

static FasTally last_tally (const FasReception *reception, const double *snrs, guint count, FasStopRule rule,
                            guint threads) {
  g_autoptr (FasCampaign) campaign = run_all (
      fas_outage_experiments_new (reception, 0.5, snrs, count, FAS_SAMPLING_AUTO, NULL), rule, threads);

  return fas_campaign_tally (campaign, count - 1);
}

static void assert_same (FasTally actual, FasTally expected) {
  g_autofree char *actual_text = fas_tally_to_text (&actual);
  g_autofree char *expected_text = fas_tally_to_text (&expected);

  g_assert_cmpuint (expected.events, >, 0);
  g_assert_cmpstr (actual_text, ==, expected_text);
}

static void test_threads_shards_and_neighbours_change_nothing (void) {
  const double snrs[] = {0.01, 0.1, 0.3, 1000};

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    for (guint kind = 0; kind <= COMBINING; kind++)
      for (guint count = 3; count <= 4; count++) {
        g_autoptr (FasChannel) channel = fas_test_channel (models[i], FAS_TOPOLOGY_LINEAR, 8, 0.8, 3);
        FasReception reception = busy_reception (channel, kind);
        const FasStopRule by_errors = {.errors = 300, .trials = 20000};
        const double *alone = &snrs[count - 1];

        assert_same (last_tally (&reception, snrs, count, by_errors, 3),
                     last_tally (&reception, alone, 1, by_errors, 1));

        FasTally merged =
            last_tally (&reception, alone, 1, (FasStopRule){.trials = 1999, .first_trial = 1001}, 1);
        FasTally first = last_tally (&reception, alone, 1, (FasStopRule){.trials = 1001}, 1);
        fas_tally_merge (&merged, &first);
        assert_same (merged, last_tally (&reception, alone, 1, (FasStopRule){.trials = 3000}, 1));
      }
}

static void test_cancelled_work_stops (void) {
  g_autoptr (FasChannel) channel =
      fas_test_channel ("reference", FAS_TOPOLOGY_LINEAR, FAS_MAX_PORTS, 2, FAS_MAX_NAKAGAMI);
  FasReception reception = busy_reception (channel, PREDICTED);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (FasCampaign) campaign = fas_campaign_new ();

  reception.users = FAS_MAX_USERS;
  reception.timing.predictor_length = FAS_MAX_PREDICTOR_LENGTH;

  g_autoptr (GPtrArray) experiments =
      fas_outage_experiments_new (&reception, 2, &(double){10}, 1, FAS_SAMPLING_IMPORTANCE, NULL);
  fas_campaign_add (campaign, experiments->pdata[0], &(FasStopRule){0});
  fas_campaign_start (campaign, 2, FALSE, cancellable);
  g_assert_false (fas_campaign_wait (campaign, 100000));
  g_cancellable_cancel (cancellable);
  g_assert_true (fas_campaign_wait (campaign, 0));
  g_assert_null (
      fas_outage_experiments_new (&reception, 2, &(double){10}, 1, FAS_SAMPLING_AUTO, cancellable));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/repeatable/instruction-sets-agree", test_instruction_sets_agree);
  g_test_add_func ("/repeatable/threads-shards-and-neighbours-change-nothing",
                   test_threads_shards_and_neighbours_change_nothing);
  g_test_add_func ("/repeatable/cancelled-work-stops", test_cancelled_work_stops);
  return g_test_run ();
}
