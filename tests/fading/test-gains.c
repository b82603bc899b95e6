/* The gains that are handed to the coded link. */
#include "fading/common.h"
#include "fading/fading.h"

#define PORTS 4
#define LANES 64
#define TRIALS (4000 * LANES)

/* Errors fall as exp (-STEEPNESS y), as they do in a decoder. */
#define STEEPNESS 3000.0

static FasEstimate average (const FasReception *reception, FasSampling sampling, FasFadeScore score,
                            gconstpointer data, FasTallyKind expected_kind) {
  g_autoptr (FasFading) fading = fas_fading_new (reception);
  void *scratch = g_aligned_alloc (1, fas_fading_scratch_size (fading), 64);
  FasTally tally = {.kind = FAS_TALLY_WEIGHTED, .trials = TRIALS};
  float gains[PORTS][LANES], one[PORTS] = {0};
  double weights[LANES];

  fas_fading_fit_proposal (fading, sampling, score, data, NULL);
  g_assert_cmpint (fas_fading_tally_kind (fading), ==, expected_kind);
  for (guint first = 0; first < TRIALS; first += LANES) {
    g_assert_true (fas_fading_draw (fading, first, LANES, scratch, gains[0], weights, NULL));
    for (guint lane = 0; lane < LANES; lane++) {
      for (guint n = 0; n < fas_fading_gains (fading); n++)
        one[n] = gains[n][lane];
      fas_tally_add (&tally, weights[lane] * exp (score (one, data)));
    }
  }
  g_aligned_free (scratch);

  FasEstimate estimate = fas_tally_estimate (&tally);
  g_assert_cmpfloat (estimate.high, <, 1.1 * estimate.value);
  return estimate;
}

/* The mean over the pairs of ports of exp (-t (y_k + y_l)): an error needs only some two to fade. */
static double pair_score (const float *gains, gconstpointer data) {
  double t = *(const double *)data, least = INFINITY, sum = 0;

  for (guint k = 0; k < PORTS; k++)
    for (guint l = 0; l < k; l++)
      least = fmin (least, (double)gains[k] + gains[l]);
  for (guint k = 0; k < PORTS; k++)
    for (guint l = 0; l < k; l++)
      sum += exp (t * (least - gains[k] - gains[l])) / 6;
  return log (sum) - t * least;
}

/* E[exp (-t (y_k + y_l))] = det (I + t R)^-m */
static double pair_mean (const FasChannel *channel, double t) {
  double sum = 0;

  for (guint k = 0; k < PORTS; k++)
    for (guint l = 0; l < k; l++)
      sum += pow (pow (1 + t, 2) - pow (t * fas_channel_correlation (channel, k, l), 2),
                  -(double)channel->nakagami) /
             6;
  return sum;
}

static void test_some_ports_fade (void) {
  for (guint i = 0; fas_correlation_model (i) != NULL; i++)
    for (guint nakagami = 1; nakagami <= 2; nakagami++) {
      g_autoptr (FasChannel) channel =
          fas_test_channel (fas_correlation_model (i)->name, FAS_TOPOLOGY_LINEAR, PORTS, 0.4, nakagami);
      FasReception reception = reception_of (channel, COMBINING);
      const double gentle = 0.5, steep = STEEPNESS;

      g_assert_cmpuint (channel->ports, ==, PORTS);
      assert_agrees (average (&reception, FAS_SAMPLING_AUTO, pair_score, &gentle, FAS_TALLY_COUNTED),
                     pair_mean (channel, gentle), 0);
      assert_agrees (average (&reception, FAS_SAMPLING_AUTO, pair_score, &steep, FAS_TALLY_WEIGHTED),
                     pair_mean (channel, steep), 0);
    }
}

static double chosen_score (const float *gains, gconstpointer data) {
  return -STEEPNESS * gains[0];
}

/* The best of independent Rayleigh ports has E[exp (-t y)] = prod_k k / (k + t). Ageing by a gap turns that
 * into the same at t (1 - gap) / (1 + t gap), over 1 + t gap. */
static void test_the_chosen_port_fades (void) {
  g_autoptr (FasChannel) channel = fas_test_channel ("reference", FAS_TOPOLOGY_WHEEL, PORTS, 0.7654798, 1);

  for (guint i = 0; i < 2; i++) {
    FasReception reception = reception_of (channel, i == 0 ? ESTIMATED : PREDICTED);

    reception.timing.predictor_length = 1;

    double gap = i == 0 ? 0 : fas_test_prediction_error (&reception.timing, 1);
    double expected = 1 / (1 + STEEPNESS * gap), t = STEEPNESS * (1 - gap) * expected;
    for (guint k = 1; k <= PORTS; k++)
      expected *= k / (k + t);
    assert_agrees (average (&reception, FAS_SAMPLING_AUTO, chosen_score, NULL, FAS_TALLY_WEIGHTED), expected,
                   0);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/gains/some-ports-fade", test_some_ports_fade);
  g_test_add_func ("/gains/the-chosen-port-fades", test_the_chosen_port_fades);
  return g_test_run ();
}
