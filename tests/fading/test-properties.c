/* What must hold of a simulation over the whole ranges, under every model. */
#include "channel/ranges.h"
#include "fading/common.h"
#include "selection/outage.h"

#define SNRS 12
/* In the nanoseconds of fas_reception_trial_cost(). */
#define CASE_COST 2e7

static FasStopRule affordable (const FasReception *reception) {
  return (FasStopRule){.trials = (guint64)CLAMP (
                           CASE_COST / fas_reception_trial_cost (reception, FAS_SAMPLING_PLAIN), 16, 20000)};
}

static void for_each_reception (gconstpointer data) {
  void (*const *check) (FasReception * reception, double rate) = data;

  for (guint seed = 0; seed < fas_test_cases (60); seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (FasChannel) channel =
        fas_test_draw_channel (random, fas_test_model_in_turn (seed), FAS_MAX_PORTS);
    FasReception reception = reception_of (channel, seed % (COMBINING + 1));

    reception.timing = fas_test_draw_timing (random);
    reception.users = seed % 3 == 0 ? (guint)fas_test_draw (random, 1, FAS_MAX_USERS) : 1;
    reception.seed = seed;
    (*check) (&reception, fas_test_draw (random, 0.01, 20));
  }
}

static void check_one_port_is_chosen (FasReception *reception, double rate) {
  GPtrArray *experiments = g_ptr_array_new ();
  double sum = 0;

  g_ptr_array_add (experiments, fas_port_experiment_new (reception));
  g_autoptr (FasCampaign) campaign = run_all (experiments, (FasStopRule){.trials = 50}, 1);
  for (guint port = 0; port < reception->channel->ports; port++)
    sum += estimate_of (campaign, port).value;
  fas_assert_close (sum, 1, 1e-12);
}

/* The ends of the range, and between them steps that put the threshold around the mean gain. */
static void list_snrs_db (const FasChannel *channel, double rate, double *snrs_db) {
  double even_db = 10 * log10 (exp2 (rate) - 1);

  for (guint i = 0; i < SNRS; i++)
    snrs_db[i] = CLAMP (even_db + 4 * (i - 3.0) / sqrt (channel->nakagami), -30, 100);
  snrs_db[0] = -30;
  snrs_db[SNRS - 1] = 100;
}

/* All points count the same trials, so the fall is exact. Only an aged choice among interferers can change
 * for the worse as the noise drops. No receiver beats the best of independent ports, and one that chooses by
 * the gain that it receives, or by its best forecast, never loses to chance. */
static void check_outage (FasReception *reception, double rate) {
  const FasChannel *channel = reception->channel;
  gboolean alone = reception->users == 1, ages = reception->receiver->csi != FAS_CSI_CURRENT;
  gboolean fair =
      reception->receiver == &fas_receiver_predicted && reception->timing.horizon != FAS_HORIZON_AUTO;
  double snrs_db[SNRS], snrs[SNRS];

  list_snrs_db (channel, rate, snrs_db);
  for (guint i = 0; i < SNRS; i++)
    snrs[i] = from_db (snrs_db[i]);
  g_autoptr (FasCampaign) campaign =
      run_all (fas_outage_experiments_new (reception, rate, snrs, SNRS, FAS_SAMPLING_PLAIN, NULL),
               affordable (reception), 1);
  for (guint i = 0; i < SNRS; i++) {
    FasEstimate outage = estimate_of (campaign, i);
    double threshold = fas_outage_threshold (channel->nakagami, rate, snrs_db[i]);
    double best = fas_outage_independent (channel->nakagami, channel->ports, threshold),
           blind = fas_outage_random (channel->nakagami, threshold);

    g_assert_true (0 <= outage.low && outage.low <= outage.value && outage.value <= outage.high &&
                   outage.high <= 1);
    if (i > 0 && (alone || !ages))
      g_assert_cmpfloat (outage.value, <=, estimate_of (campaign, i - 1).value);
    if (outage.value < best)
      assert_agrees (outage, best, 0);
    if (outage.value > blind && alone && fas_receiver_selects (reception->receiver) && (!ages || fair))
      assert_agrees (outage, blind, 0);
  }
}

int main (int argc, char **argv) {
  static void (*const checks[]) (FasReception * reception, double rate) = {check_one_port_is_chosen,
                                                                           check_outage};

  fas_test_init (&argc, &argv);
  g_test_add_data_func ("/properties/port-probabilities-sum-to-one", &checks[0], for_each_reception);
  g_test_add_data_func ("/properties/outage-falls-between-random-and-independent", &checks[1],
                        for_each_reception);
  return g_test_run ();
}
