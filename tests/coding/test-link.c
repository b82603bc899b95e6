/* The whole link under plain sampling. */
#include "channel/ranges.h"
#include "coding/exact.h"
#include "coding/fixtures.h"
#include "fading/second-best.h"

#define Z_95 1.96

/* The allowance for another shuffle and for max-log decoding. */
#define WER_TOLERANCE 0.1

/* Against an exact value, a further half-width makes the interval one of about four standard errors. */
#define PRECISION 0.03
#define MOST_WORDS 10000000

static double half_width_of_row (const FasReference *table, guint row) {
  double wer = fas_reference_number (table, row, "wer");

  return Z_95 * sqrt (wer * (1 - wer) / fas_reference_number (table, row, "frames"));
}

static void test_agrees_with_the_fading_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("wer.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    FasTestLink link = fas_test_link_of_row (table, row);
    g_auto (FasLinkSpec) spec = fas_test_spec (&link);

    fas_assert_agrees (fas_test_estimate (&spec, 0.06, MOST_WORDS), fas_reference_number (table, row, "wer"),
                       half_width_of_row (table, row), WER_TOLERANCE);
  }
}

static void test_agrees_with_the_awgn_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("awgn.csv");

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_auto (FasLinkSpec) spec =
        fas_test_spec (&(FasTestLink){.code = fas_reference_text (table, row, "code"),
                                      .modulation = "bpsk",
                                      .awgn = TRUE,
                                      .snr_db = fas_reference_number (table, row, "snr_db")});

    fas_assert_agrees (fas_test_estimate (&spec, PRECISION, MOST_WORDS),
                       fas_reference_number (table, row, "wer"), half_width_of_row (table, row), 0);
  }
}

/* Without fading a rotation changes no distance. */
static void test_uncoded_words_have_the_closed_form (void) {
  static const FasTestLink links[] = {
      {.modulation = "bpsk", .snr_db = 7},
      {.modulation = "qpsk", .snr_db = 7},
      {.modulation = "8qam", .snr_db = 10},
      {.modulation = "16qam", .snr_db = 11},
      {.modulation = "64qam", .snr_db = 15},
      {.modulation = "bpsk", .rotation = "1x8", .ports = 8, .snr_db = 7},
      {.modulation = "qpsk", .rotation = "1x5", .ports = 6, .snr_db = 7},
      {.modulation = "qpsk", .rotation = "1x6", .ports = 6, .snr_db = 7},
      {.modulation = "8qam", .rotation = "1x3", .ports = 4, .snr_db = 10},
      {.modulation = "16qam", .rotation = "1x4", .ports = 4, .snr_db = 11},
      {.modulation = "64qam", .rotation = "2x2", .ports = 4, .snr_db = 15},
  };

  for (guint i = 0; i < G_N_ELEMENTS (links); i++) {
    FasTestLink link = links[i];
    g_auto (FasLinkSpec) spec = {0};

    link.code = "none";
    link.length = 240;
    link.awgn = TRUE;
    spec = fas_test_spec (&link);
    fas_assert_agrees (
        fas_test_estimate (&spec, PRECISION, MOST_WORDS),
        fas_exact_uncoded_wer (&spec.scheme, link.length,
                               fas_modulation_bits (spec.scheme.modulation) * pow (10, link.snr_db / 10)),
        0, PRECISION);
  }
}

/* This pattern leaves the code (3,2) as the bits themselves, at rate 1. */
static void test_puncturing_raises_the_energy_of_a_bit (void) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&(FasTestLink){
      .code = "3,2", .puncture = "0,1", .modulation = "bpsk", .length = 64, .awgn = TRUE, .snr_db = 6});

  fas_assert_agrees (fas_test_estimate (&spec, PRECISION, MOST_WORDS),
                     fas_exact_uncoded_wer (&spec.scheme, 63, pow (10, 0.6)), 0, PRECISION);
}

static void test_faded_words_have_the_closed_form_with_either_receiver (void) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&(FasTestLink){.code = "none",
                                                            .modulation = "16qam",
                                                            .ports = 2,
                                                            .size = FAS_INDEPENDENT_PAIR_SIZE,
                                                            .length = 128,
                                                            .nakagami = 3,
                                                            .snr_db = 12});

  for (guint i = 0; i < 2; i++) {
    spec.receiver = i == 0 ? &fas_receiver_combining : &fas_receiver_estimated;
    fas_assert_agrees (fas_test_estimate (&spec, PRECISION, MOST_WORDS), fas_exact_faded_uncoded_wer (&spec),
                       0, PRECISION);
  }
}

/* The worse of two independent Rayleigh ports is one port at half the SNR. There is no fast path, so the
 * words are counted plainly whatever the sampling. */
static void test_a_new_receiver_gets_its_gains_from_the_general_simulator (void) {
  FasTestLink link = {
      .code = "none", .ports = 2, .size = FAS_INDEPENDENT_PAIR_SIZE, .length = 128, .snr_db = 20};
  g_auto (FasLinkSpec) spec = fas_test_spec (&link);

  link.ports = 1;
  link.snr_db -= 10 * log10 (2);

  g_auto (FasLinkSpec) one_port = fas_test_spec (&link);
  spec.receiver = &second_best_receiver;
  for (spec.sampling = FAS_SAMPLING_AUTO; spec.sampling <= FAS_SAMPLING_IMPORTANCE; spec.sampling++)
    fas_assert_agrees (fas_test_estimate (&spec, PRECISION, MOST_WORDS),
                       fas_exact_faded_uncoded_wer (&one_port), 0, PRECISION);
}

static void test_general_simulator_gives_the_same_word_error_rates (void) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&(FasTestLink){.ports = 4, .length = 256, .snr_db = 2});

  for (guint i = 0; (spec.receiver = fas_receiver (i)) != NULL; i++) {
    FasEstimate fast = fas_test_estimate (&spec, PRECISION, MOST_WORDS);
    FasReceiver general = *spec.receiver;

    general.has_fast_path = FALSE;
    spec.receiver = &general;
    fas_assert_agrees (fas_test_estimate (&spec, PRECISION, MOST_WORDS), fast.value, fast.high - fast.value,
                       0);
  }
}

static void test_delay_costs_words_and_prediction_wins_them_back (void) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&(FasTestLink){.ports = 6, .snr_db = 2});

  spec.timing.delay_ms = 4;
  spec.receiver = &fas_receiver_estimated;
  FasEstimate estimated = fas_test_estimate (&spec, PRECISION, MOST_WORDS);
  spec.receiver = &fas_receiver_outdated;
  g_assert_cmpfloat (fas_test_estimate (&spec, PRECISION, MOST_WORDS).low, >, 2 * estimated.high);
  spec.receiver = &fas_receiver_predicted;
  fas_assert_agrees (fas_test_estimate (&spec, PRECISION, MOST_WORDS), estimated.value, 0, 2 * PRECISION);
}

static guint64 errors_in (const FasLinkSpec *spec, guint64 words) {
  return fas_test_run (fas_link_experiment_new (spec), (FasStopRule){.trials = words}, 1).events;
}

/* The words are the same in each run, so the counts can be compared directly. */
static void test_iterations_approach_the_genie (void) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&(FasTestLink){.ports = 4, .rotation = "2x2", .snr_db = 6});
  guint64 first = errors_in (&spec, 4000), fourth;

  spec.iterations = 4;
  fourth = errors_in (&spec, 4000);
  spec.genie = TRUE;
  g_assert_cmpuint (fourth, <, first);
  g_assert_cmpuint (errors_in (&spec, 4000), <, fourth);
}

/* Unrotated QPSK has no other bit to be told. Only the rounding of floats differs. */
static void test_the_genie_does_not_help_a_lone_bit (void) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&(FasTestLink){.ports = 4, .snr_db = 4});
  guint64 alone = errors_in (&spec, 4000);

  spec.genie = TRUE;
  g_assert_cmpfloat_with_epsilon ((double)errors_in (&spec, 4000), (double)alone, 1.5);
}

static char *tally_text (const FasLinkSpec *spec, FasCpu cpu, guint threads, guint64 split) {
  FasTally tally =
      fas_test_run (fas_link_experiment_new_on (spec, cpu), (FasStopRule){.trials = split}, threads);
  FasTally rest = fas_test_run (fas_link_experiment_new_on (spec, cpu),
                                (FasStopRule){.first_trial = split, .trials = 1500 - split}, threads);

  fas_tally_merge (&tally, &rest);
  g_assert_cmpuint (tally.events, >, 10);
  return fas_tally_to_text (&tally);
}

static void test_no_count_depends_on_kernels_threads_or_shards (void) {
  static const FasTestLink links[] = {
      {.ports = 4, .length = 256, .snr_db = 7},
      {.code = "25,33,37",
       .modulation = "8qam",
       .rotation = "1x3",
       .ports = 5,
       .length = 100,
       .iterations = 3,
       .snr_db = 5},
      {.puncture = "110,101",
       .modulation = "64qam",
       .rotation = "1x2",
       .ports = 2,
       .length = 100,
       .genie = TRUE,
       .snr_db = 15},
  };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (links); i++) {
    g_auto (FasLinkSpec) spec = fas_test_spec (&links[i / 2]);
    g_autofree char *expected = NULL;

    spec.sampling = i % 2 == 0 ? FAS_SAMPLING_PLAIN : FAS_SAMPLING_IMPORTANCE;
    expected = tally_text (&spec, fas_cpu_supported (), 1, 1024);
    for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
      g_autofree char *text = tally_text (&spec, cpu, 2 + cpu, 45 + 100 * cpu);

      g_assert_cmpstr (text, ==, expected);
    }
  }
}

static FasTestLink random_link (GRand *random) {
  static const char *const codes[][2] = {{"none"},        {"3,2"},    {"7,5"}, {"133,171", "110,101"},
                                         {"13,15,15,17"}, {"561,753"}};
  static const char *const modulations[] = {"bpsk", "qpsk", "8qam", "16qam", "64qam"};
  static const char *const rotations[] = {"none", "1x2", "1x3", "4x2"};
  const char *const *code = codes[g_rand_int_range (random, 0, G_N_ELEMENTS (codes))];
  guint ports = g_rand_int_range (random, 1, g_rand_boolean (random) ? 12 : FAS_MAX_PORTS + 1);

  return (FasTestLink){.code = code[0],
                       .puncture = code[1],
                       .modulation = modulations[g_rand_int_range (random, 0, G_N_ELEMENTS (modulations))],
                       .rotation = rotations[g_rand_int_range (random, 0, ports >= 8 ? 4 : MIN (ports, 3))],
                       .ports = ports,
                       .length = g_rand_int_range (random, 128, 600),
                       .nakagami = g_rand_int_range (random, 1, 4),
                       .iterations = g_rand_int_range (random, 1, 4),
                       .genie = g_rand_int_range (random, 0, 4) == 0};
}

static void test_every_word_fails_at_the_lowest_snr_and_none_at_the_highest (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 100; i++) {
    FasTestLink link = random_link (random);
    g_auto (FasLinkSpec) spec = fas_test_spec (&link);

    spec.snr_db = -30;
    g_assert_cmpuint (errors_in (&spec, 40), ==, 40);
    spec.snr_db = 100;
    g_assert_cmpuint (errors_in (&spec, 40), ==, 0);
  }
}

/* An estimate there may be marked, but it is a probability. */
static void test_any_weighted_link_gives_a_probability (void) {
  for (guint seed = 0; seed < fas_test_cases (25); seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    FasTestLink link = random_link (random);
    g_auto (FasLinkSpec) spec = fas_test_spec (&link);

    fas_channel_unref (spec.channel);
    spec.channel = fas_test_draw_channel (random, fas_test_model_in_turn (seed), FAS_MAX_PORTS);
    spec.scheme.ports = spec.channel->ports;
    if (!fas_rotation_check (spec.scheme.rotation, spec.scheme.modulation, spec.scheme.ports, NULL))
      spec.scheme.rotation = (FasRotation){0};
    spec.receiver = fas_receiver (seed % 4 == 0 ? 1 + seed % 3 : 0);
    spec.timing = fas_test_draw_timing (random);
    spec.snr_db = g_rand_double_range (random, -30, 100);
    spec.sampling = FAS_SAMPLING_IMPORTANCE;

    FasTally tally = fas_test_run (fas_link_experiment_new (&spec), (FasStopRule){.trials = 128}, 1);
    FasEstimate wer = fas_tally_estimate (&tally);
    g_assert_true (wer.value >= 0 && wer.value <= 1);
    g_assert_true (!wer.supported ||
                   (0 <= wer.low && wer.low <= wer.value && wer.value <= wer.high && wer.high <= 1));
  }
}

/* If it were not cancelled, every word would count as an error. */
static void test_the_largest_link_fits_in_memory_and_can_be_cancelled (void) {
  g_auto (FasLinkSpec) spec = fas_test_spec (&(FasTestLink){.code = "561,753",
                                                            .puncture = "1111,1000",
                                                            .modulation = "64qam",
                                                            .rotation = "250x4",
                                                            .ports = 1000,
                                                            .length = 16384,
                                                            .iterations = 16,
                                                            .awgn = TRUE,
                                                            .snr_db = -30});
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  FasExperiment *experiment;
  FasTally tally = {0};
  void *scratch;

  spec.sampling = FAS_SAMPLING_IMPORTANCE;
  experiment = fas_link_experiment_new (&spec);
  experiment->prepare (experiment, cancellable);
  g_assert_cmpuint (experiment->scratch_size, <, 40 << 20);
  scratch = g_aligned_alloc (1, experiment->scratch_size, 64);
  g_cancellable_cancel (cancellable);
  experiment->run (experiment, 0, experiment->batch, &(gboolean){TRUE}, scratch, &tally, cancellable);
  g_assert_cmpuint (tally.events, ==, 0);
  g_aligned_free (scratch);
  experiment->free (experiment);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/link/agrees-with-the-fading-table", test_agrees_with_the_fading_table);
  g_test_add_func ("/link/agrees-with-the-awgn-table", test_agrees_with_the_awgn_table);
  g_test_add_func ("/link/uncoded-words-have-the-closed-form", test_uncoded_words_have_the_closed_form);
  g_test_add_func ("/link/puncturing-raises-the-energy-of-a-bit", test_puncturing_raises_the_energy_of_a_bit);
  g_test_add_func ("/link/faded-words-have-the-closed-form-with-either-receiver",
                   test_faded_words_have_the_closed_form_with_either_receiver);
  g_test_add_func ("/link/a-new-receiver-gets-its-gains-from-the-general-simulator",
                   test_a_new_receiver_gets_its_gains_from_the_general_simulator);
  g_test_add_func ("/link/general-simulator-gives-the-same-word-error-rates",
                   test_general_simulator_gives_the_same_word_error_rates);
  g_test_add_func ("/link/delay-costs-words-and-prediction-wins-them-back",
                   test_delay_costs_words_and_prediction_wins_them_back);
  g_test_add_func ("/link/iterations-approach-the-genie", test_iterations_approach_the_genie);
  g_test_add_func ("/link/the-genie-does-not-help-a-lone-bit", test_the_genie_does_not_help_a_lone_bit);
  g_test_add_func ("/link/no-count-depends-on-kernels-threads-or-shards",
                   test_no_count_depends_on_kernels_threads_or_shards);
  g_test_add_func ("/link/every-word-fails-at-the-lowest-snr-and-none-at-the-highest",
                   test_every_word_fails_at_the_lowest_snr_and_none_at_the_highest);
  g_test_add_func ("/link/any-weighted-link-gives-a-probability", test_any_weighted_link_gives_a_probability);
  g_test_add_func ("/link/the-largest-link-fits-in-memory-and-can-be-cancelled",
                   test_the_largest_link_fits_in_memory_and_can_be_cancelled);
  return g_test_run ();
}
