/* The link under importance sampling. A limit on the words stands for one on the time. */
#include "coding/exact.h"
#include "coding/fixtures.h"
#include "coding/importance/score.h"

#include <gsl/gsl_cdf.h>

#define Z_95 1.96
#define DEEP_TOLERANCE 0.15
#define MOST_WORDS 300000
#define MOST_SHORT_WORDS 20000000

static FasLinkSpec auto_spec (const FasTestLink *link) {
  FasLinkSpec spec = fas_test_spec (link);

  spec.sampling = FAS_SAMPLING_AUTO;
  return spec;
}

static void test_agrees_with_the_deep_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("wer-deep.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    FasTestLink link = fas_test_link_of_row (table, row);
    g_auto (FasLinkSpec) spec = auto_spec (&link);

    fas_assert_agrees (fas_test_estimate (&spec, 0.1, MOST_WORDS), fas_reference_number (table, row, "wer"),
                       Z_95 * fas_reference_number (table, row, "standard_error"), DEEP_TOLERANCE);
  }
}

/* At these SNRs the union of the events of (133,171) at distances 10, 12 and 14 is exact to well under 1%. */
static void test_noise_alone_meets_the_union_bound (void) {
  for (guint snr_db = 8; snr_db <= 10; snr_db += 2) {
    g_auto (FasLinkSpec) spec = auto_spec (&(FasTestLink){.awgn = TRUE, .snr_db = snr_db});
    double snr = pow (10, snr_db / 10.0);
    double each_step = 11 * gsl_cdf_ugaussian_Q (sqrt (10 * snr)) +
                       38 * gsl_cdf_ugaussian_Q (sqrt (12 * snr)) +
                       193 * gsl_cdf_ugaussian_Q (sqrt (14 * snr));

    fas_assert_agrees (fas_test_estimate (&spec, 0.05, MOST_WORDS), 506 * each_step, 0, 0.05);
  }
}

/* Values from an independent simulation, to two digits. */
static void test_spread_ports_fade_apart (void) {
  static const struct {
    guint ports;
    double wer[2]; /* by FasPortOrder */
  } cases[] = {{10, {2.1e-5, 1.6e-5}}, {30, {1.3e-6, 2.7e-7}}, {100, {3.8e-4, 2.6e-7}}};

  for (guint i = 0; i < 2 * G_N_ELEMENTS (cases); i++) {
    g_auto (FasLinkSpec) spec =
        auto_spec (&(FasTestLink){.ports = cases[i / 2].ports, .nakagami = 2, .order = i % 2, .snr_db = 10});

    fas_assert_agrees (fas_test_estimate (&spec, 0.15, MOST_WORDS), cases[i / 2].wer[i % 2], 0,
                       DEEP_TOLERANCE);
  }
}

static void test_weights_agree_with_plain_counts (void) {
  static const FasTestLink links[] = {
      {.code = "7,5", .ports = 6, .nakagami = 2, .length = 64, .snr_db = 7},
      {.code = "7,5",
       .modulation = "16qam",
       .rotation = "1x2",
       .ports = 3,
       .length = 64,
       .iterations = 3,
       .snr_db = 15},
      {.code = "7,5",
       .puncture = "11,10",
       .modulation = "8qam",
       .ports = 40,
       .length = 64,
       .correlation = "jakes",
       .snr_db = 20},
      {.code = "7,5", .ports = 48, .nakagami = 2, .length = 96, .snr_db = 8},
      {.code = "7,5", .ports = 40, .length = 80, .order = FAS_PORT_ORDER_SPREAD, .snr_db = 7},
      {.code = "7,5", .ports = 12, .length = 64, .correlation = "constant", .snr_db = 10},
      {.code = "13,15,15,17", .modulation = "64qam", .length = 256, .awgn = TRUE, .snr_db = 8},
      {.code = "7,5",
       .modulation = "16qam",
       .rotation = "1x3",
       .ports = 3,
       .length = 64,
       .genie = TRUE,
       .snr_db = 12},
      {.code = "none", .rotation = "1x4", .ports = 4, .length = 64, .correlation = "constant", .snr_db = 15},
  };

  for (guint i = 0; i < G_N_ELEMENTS (links); i++) {
    g_auto (FasLinkSpec) spec = fas_test_spec (&links[i]);
    FasEstimate counted = fas_test_estimate (&spec, 0.04, MOST_SHORT_WORDS);

    spec.sampling = FAS_SAMPLING_IMPORTANCE;
    spec.seed++;
    fas_assert_agrees (fas_test_estimate (&spec, 0.04, MOST_SHORT_WORDS), counted.value,
                       counted.high - counted.value, 0);
  }
}

/* Of 100 honest intervals, fewer than 87 cover once in 2000 times. */
static void assert_intervals_cover (FasLinkSpec *spec, double exact) {
  guint covered = 0;

  g_assert_cmpfloat (exact, <, 1e-8);
  for (spec->seed = 0; spec->seed < 100; spec->seed++) {
    FasEstimate estimate = fas_test_estimate (spec, 0.15, MOST_WORDS);

    covered += estimate.low <= exact && exact <= estimate.high;
  }
  g_test_message ("%u of 100 cover %.4g", covered, exact);
  g_assert_cmpuint (covered, >=, 87);
}

static void test_intervals_are_honest_in_fading (void) {
  static const FasTestLink links[] = {
      {.code = "none",
       .modulation = "bpsk",
       .ports = 2,
       .size = FAS_INDEPENDENT_PAIR_SIZE,
       .length = 64,
       .snr_db = 100},
      {.code = "none",
       .modulation = "16qam",
       .ports = 2,
       .size = FAS_INDEPENDENT_PAIR_SIZE,
       .length = 64,
       .nakagami = 12,
       .snr_db = 23},
  };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (links); i++) {
    g_auto (FasLinkSpec) spec = auto_spec (&links[i / 2]);

    spec.receiver = i % 2 ? &fas_receiver_estimated : &fas_receiver_combining;
    assert_intervals_cover (&spec, fas_exact_faded_uncoded_wer (&spec));
  }
}

static void test_intervals_are_honest_in_noise_alone (void) {
  g_auto (FasLinkSpec) spec = auto_spec (&(FasTestLink){.code = "none",
                                                        .modulation = "64qam",
                                                        .rotation = "1x2",
                                                        .ports = 2,
                                                        .length = 72,
                                                        .awgn = TRUE,
                                                        .snr_db = 23});

  assert_intervals_cover (&spec, fas_exact_uncoded_wer (&spec.scheme, 72, 6 * pow (10, 2.3)));
}

/* A run that meets one of the rare heavy words stays marked for long, and shows no interval. Honest intervals
 * fail this once in 1000 times. */
static void assert_shown_intervals_cover (FasLinkSpec *spec, FasStopRule rule, guint seeds, double truth) {
  guint shown = 0, covered = 0;

  for (spec->seed = 1; spec->seed <= seeds; spec->seed++) {
    FasTally tally = fas_test_run (fas_link_experiment_new (spec), rule, 1);
    FasEstimate estimate = fas_tally_estimate (&tally);

    shown += estimate.supported;
    covered += estimate.low <= truth && truth <= estimate.high;
  }
  g_test_message ("%u of %u cover %.4g", covered, shown, truth);
  g_assert_cmpuint (shown, >, seeds / 2);
  g_assert_cmpfloat (gsl_cdf_binomial_P (covered, 0.95, shown), >, 1e-3);
}

/* There is no closed form, so a far longer run with another seed stands for the truth. */
static void test_intervals_are_honest_for_short_rotated_words (void) {
  g_auto (FasLinkSpec) spec =
      auto_spec (&(FasTestLink){.ports = 4, .rotation = "2x2", .iterations = 4, .length = 64, .snr_db = 28});

  spec.seed = 0;
  double truth = fas_test_estimate (&spec, 0.02, MOST_SHORT_WORDS).value;
  assert_shown_intervals_cover (&spec, (FasStopRule){.precision = 0.15, .trials = 20000}, 100, truth);
}

/* A few rare words carry much of these sums. The first truth is from 600,000 weighted words of seed 1000,
 * good to 3%, and the second from a plain count of 2500 errors, good to 4%. The quick runs stop at about
 * their first interval, as extra trials do. */
static void test_intervals_are_honest_under_heavy_weights (void) {
  static const struct {
    FasTestLink link;
    guint64 words;
    double truth;
  } cases[] = {
      {{.ports = 10, .nakagami = 2, .rotation = "2x4", .iterations = 4, .length = 256, .snr_db = 14},
       20000,
       1.461e-11},
      {{.code = "13,15,15,17", .modulation = "64qam", .ports = 10, .length = 64, .awgn = TRUE, .snr_db = 10},
       40000,
       2.022e-5},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_auto (FasLinkSpec) spec = auto_spec (&cases[i].link);

    assert_shown_intervals_cover (&spec, (FasStopRule){.precision = 0.9, .trials = cases[i].words}, 30,
                                  cases[i].truth);
    if (g_test_slow ())
      assert_shown_intervals_cover (&spec, (FasStopRule){.precision = 0.2, .trials = cases[i].words}, 100,
                                    cases[i].truth);
  }
}

/* Fewer than N R ports cannot carry a word, however strong they are, though the events that show it may be
 * long. A score that missed such a fade would leave it to a few huge weights. */
static void test_the_score_sees_every_fatal_fade (void) {
  static const struct {
    FasTestLink link;
    int lost;
  } cases[] = {
      {{.ports = 4}, 3},
      {{.ports = 5}, 3},
      {{.ports = 7}, 4},
      {{.code = "13,15,15,17", .ports = 5}, 4},
      {{.puncture = "11,10", .ports = 10}, 4},
      {{.puncture = "110,101", .ports = 10}, 3},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_auto (FasLinkSpec) spec = fas_test_spec (&cases[i].link);
    g_autofree FasScore *score = g_new (FasScore, 1);

    fas_score_init (score, &spec, 1000, fas_cpu_chosen ());
    for (guint lost = 0; lost < 1U << spec.scheme.ports; lost++) {
      float gains[10];

      for (guint port = 0; port < spec.scheme.ports; port++)
        gains[port] = lost >> port & 1 ? 0 : 1;
      if (__builtin_popcount (lost) == cases[i].lost)
        g_assert_cmpfloat (fas_score_gains (gains, score), >, log (0.5));
    }
  }
}

/* The window's default, the five cases of the paper's Figure 8, and many ports under each kind of
 * correlation. */
static void test_markers_reach_one_in_a_billion (void) {
  static const FasTestLink links[] = {
      {.ports = 10, .nakagami = 2, .snr_db = 16},
      {.ports = 4, .snr_db = 36},
      {.ports = 4, .rotation = "2x2", .iterations = 4, .snr_db = 30},
      {.ports = 4, .rotation = "1x4", .iterations = 4, .snr_db = 30},
      {.code = "25,33,37",
       .modulation = "8qam",
       .ports = 4,
       .rotation = "1x2",
       .iterations = 4,
       .snr_db = 38},
      {.code = "13,15,15,17", .modulation = "16qam", .ports = 4, .snr_db = 32},
      {.ports = 30, .nakagami = 2, .snr_db = 16},
      {.ports = 30, .nakagami = 2, .correlation = "jakes", .snr_db = 26},
      {.ports = 20, .size = 2, .nakagami = 2, .correlation = "block", .snr_db = 20},
  };

  for (guint i = 0; i < G_N_ELEMENTS (links); i++) {
    g_auto (FasLinkSpec) spec = auto_spec (&links[i]);
    FasEstimate estimate = fas_test_estimate (&spec, 0.25, MOST_WORDS);

    g_test_message ("link %u: %.3g", i, estimate.value);
    g_assert_cmpfloat (estimate.low, >, 0);
    g_assert_cmpfloat (estimate.high, <, 1e-9);
  }
}

static void test_auto_counts_plainly_where_errors_are_common (void) {
  for (guint awgn = FALSE; awgn <= TRUE; awgn++)
    for (guint rare = FALSE; rare <= TRUE; rare++) {
      g_auto (FasLinkSpec) spec =
          auto_spec (&(FasTestLink){.ports = 10, .nakagami = 2, .awgn = awgn, .snr_db = rare ? 10 : 2});
      FasTally tally = fas_test_run (fas_link_experiment_new (&spec), (FasStopRule){.trials = 32}, 1);

      g_assert_cmpint (tally.kind, ==, rare ? FAS_TALLY_WEIGHTED : FAS_TALLY_COUNTED);
    }
}

/* The score puts this WER of 6e-5 above 3e-3. */
static void test_auto_weighs_where_the_score_overrates_errors (void) {
  g_auto (FasLinkSpec) spec =
      auto_spec (&(FasTestLink){.ports = 10, .nakagami = 2, .rotation = "2x5", .iterations = 4, .snr_db = 8});
  FasTally tally = fas_test_run (fas_link_experiment_new (&spec), (FasStopRule){.trials = 32}, 1);

  g_assert_cmpint (tally.kind, ==, FAS_TALLY_WEIGHTED);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/rare/agrees-with-the-deep-table", test_agrees_with_the_deep_table);
  g_test_add_func ("/rare/noise-alone-meets-the-union-bound", test_noise_alone_meets_the_union_bound);
  g_test_add_func ("/rare/spread-ports-fade-apart", test_spread_ports_fade_apart);
  g_test_add_func ("/rare/weights-agree-with-plain-counts", test_weights_agree_with_plain_counts);
  g_test_add_func ("/rare/intervals-are-honest-in-fading", test_intervals_are_honest_in_fading);
  g_test_add_func ("/rare/intervals-are-honest-in-noise-alone", test_intervals_are_honest_in_noise_alone);
  g_test_add_func ("/rare/intervals-are-honest-for-short-rotated-words",
                   test_intervals_are_honest_for_short_rotated_words);
  g_test_add_func ("/rare/intervals-are-honest-under-heavy-weights",
                   test_intervals_are_honest_under_heavy_weights);
  g_test_add_func ("/rare/the-score-sees-every-fatal-fade", test_the_score_sees_every_fatal_fade);
  g_test_add_func ("/rare/markers-reach-one-in-a-billion", test_markers_reach_one_in_a_billion);
  g_test_add_func ("/rare/auto-counts-plainly-where-errors-are-common",
                   test_auto_counts_plainly_where_errors_are_common);
  g_test_add_func ("/rare/auto-weighs-where-the-score-overrates-errors",
                   test_auto_weighs_where_the_score_overrates_errors);
  return g_test_run ();
}
