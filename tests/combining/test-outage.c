#include "bounds/cases.h"
#include "channel/ranges.h"
#include "combining/outage.h"
#include "combining/rate-law.h"
#include "numeric/error.h"
#include "selection/outage.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>

#define ACCURACY 2e-3
#define CONVOLVED_ACCURACY 2e-4
#define DRAFT_ACCURACY 1e-2
#define INTERPOLATED_ACCURACY 2e-2

static double outage_of (Case link, double rate, double snr_db) {
  g_autoptr (FasChannel) channel = case_channel (link);
  double outage;

  g_assert_true (fas_combining_outage (channel, rate, FAS_ACCURACY_FULL, &snr_db, 1, &outage, NULL));
  return outage;
}

static void test_outage_meets_the_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("combining.csv");

  g_assert_cmpuint (fas_reference_rows (table), ==, 7);
  for (guint row = 0; row < fas_reference_rows (table); row++) {
    gboolean linear = g_str_equal (fas_reference_text (table, row, "topology"), "linear");
    Case link = {.topology = linear ? FAS_TOPOLOGY_LINEAR : FAS_TOPOLOGY_CIRCULAR,
                 .ports = (guint)fas_reference_number (table, row, "ports"),
                 .size = fas_reference_number (table, row, "size"),
                 .nakagami = (guint)fas_reference_number (table, row, "nakagami")};

    fas_assert_close (outage_of (link, fas_reference_number (table, row, "rate"),
                                 fas_reference_number (table, row, "snr_db")),
                      fas_reference_number (table, row, "combining"), ACCURACY);
  }
}

/* The table merges no ports, and convolves their densities. */
static void test_many_ports_meet_a_plain_convolution (void) {
  g_autoptr (FasReference) table = fas_reference_load ("combining-dense.csv");

  g_assert_cmpuint (fas_reference_rows (table), ==, 9);
  for (guint row = 0; row < fas_reference_rows (table); row++) {
    Case link = {.ports = (guint)fas_reference_number (table, row, "ports"),
                 .size = fas_reference_number (table, row, "size"),
                 .nakagami = (guint)fas_reference_number (table, row, "nakagami")};

    fas_assert_close (outage_of (link, fas_reference_number (table, row, "rate"),
                                 fas_reference_number (table, row, "snr_db")),
                      fas_reference_number (table, row, "combining"), CONVOLVED_ACCURACY);
  }
}

static void test_outage_meets_drawn_channels (void) {
  static const struct {
    Case link;
    double rate, snr_db;
  } cases[] = {
      {{.ports = 1, .nakagami = 3}, 2, 7},
      {{.ports = 30}, 1, 2},
      {{.ports = 12, .size = 0.01, .nakagami = 2}, 4, 15},
      {{.ports = 3, .nakagami = 20}, 20, 60.8},
      {{.ports = 9, .topology = FAS_TOPOLOGY_WHEEL}, 0.01, -20},
      {{.ports = 20, .size = 2, .model = "block"}, 2, 9},
      {{.ports = 8, .model = "constant", .nakagami = 2}, 2, 7},
  };
  g_autoptr (gsl_rng) rng = gsl_rng_alloc (gsl_rng_taus2);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i].link);
    g_autofree double *root = covariance_root (channel);
    double gains[30], snr = exp10 (cases[i].snr_db / 10);
    Mean mean = {0};

    while (mean.count < 50000) {
      double bits = 0;

      draw_gains (channel, root, rng, gains);
      for (guint n = 0; n < channel->ports; n++)
        bits += log2 (1 + snr * gains[n]);
      mean_add (&mean, bits < channel->ports * cases[i].rate);
    }
    assert_near_mean (outage_of (cases[i].link, cases[i].rate, cases[i].snr_db), ACCURACY, mean);
  }
}

/* The columns of the root are the eigenvectors, each as long as the root of its eigenvalue. */
static double log_determinant (const FasChannel *channel) {
  g_autofree double *root = covariance_root (channel);
  double sum = 0;

  for (gsize k = 0; k < channel->ports; k++) {
    double eigenvalue = 0;

    for (gsize n = 0; n < channel->ports; n++)
      eigenvalue += pow (root[n * channel->ports + k], 2);
    sum += log (eigenvalue);
  }
  return sum;
}

/* Near 0 the gains have the density 1 / det Sigma, and with r_n = log(1 + snr h_n) the volume of the outage
 * is snr^-N times the integral of exp(S) S^(N - 1) / (N - 1)! up to C. */
static void test_deep_outage_is_a_volume_over_the_determinant (void) {
  static const Case links[] = {
      {.ports = 2},
      {.ports = 5},
      {.ports = 16},
      {.ports = 30},
      {.ports = 2, .model = "constant"},
      {.ports = 9, .model = "constant", .size = 0.1},
      {.ports = 20, .model = "block", .size = 2},
  };

  for (guint i = 0; i < G_N_ELEMENTS (links); i++) {
    Case link = links[i];
    g_autoptr (FasChannel) channel = case_channel (link);
    guint ports = channel->ports;
    double total = ports * G_LN2, log_front = -8 * G_LN10 * ports - log_determinant (channel), volume = 0;

    for (guint k = 0; k < 150; k++)
      volume += exp ((ports + k) * log (total) - gsl_sf_lnfact (k) - gsl_sf_lnfact (ports - 1)) / (ports + k);
    fas_assert_close (outage_of (link, 1, 80), exp (log_front) * volume, ACCURACY);
  }
}

/* At a low rate the sum of the rates is snr times the sum of the gains. The wheel's rim is at a zero
 * of J0. */
static void test_many_independent_ports_combine_their_gains (void) {
  Case link = {.ports = 200, .topology = FAS_TOPOLOGY_WHEEL, .size = 0.765479, .nakagami = 2};

  for (guint db = 0; db <= 4; db++)
    fas_assert_close (outage_of (link, 1e-6 / G_LN2, db - 60.0),
                      gsl_cdf_gamma_P (400 / exp10 (db / 10.0), 400, 1), 5 * ACCURACY);
}

/* The mean rate is here many deviations below 20, so the outage is 1 to far more than four digits. */
static void test_many_equal_ports_leave_no_ripple (void) {
  Case link = {
      .ports = FAS_MAX_COMBINING_PORTS, .model = "constant", .topology = FAS_TOPOLOGY_CIRCULAR, .size = 5.83};

  for (link.nakagami = 1; link.nakagami <= 2; link.nakagami++)
    for (guint db = 52; db <= 59; db++)
      g_assert_cmpfloat (outage_of (link, 20, db), ==, 1);
}

/* The best port is never below the mean of the ports' rates, so at equal rate selection fails less often. */
static void test_outage_falls_with_snr_and_lies_above_selection (void) {
  static const char *const models[] = {"reference", "constant", "block"};
  double snr_db[27], outage[27];

  for (guint i = 0; i < 27; i++)
    snr_db[i] = 5.0 * i - 30;
  for (guint seed = 0; seed < fas_test_cases (24); seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (FasChannel) channel =
        fas_test_draw_channel (random, models[seed % 3], FAS_MAX_COMBINING_PORTS);
    FasAccuracy accuracy = seed % 2 == 0 ? FAS_ACCURACY_FULL : FAS_ACCURACY_DRAFT;
    double rate = fas_test_draw (random, 0.01, 20);

    g_assert_true (fas_combining_outage (channel, rate, accuracy, snr_db, 27, outage, NULL));
    for (guint i = 0; i < 27; i++) {
      double selected = fas_outage_estimated_at (channel, FAS_ACCURACY_FULL,
                                                 fas_outage_threshold (channel->nakagami, rate, snr_db[i]));

      g_test_message ("rate %g, %g dB", rate, snr_db[i]);
      g_assert_cmpfloat (outage[i], >=,
                         selected * (1 - (accuracy == FAS_ACCURACY_FULL ? ACCURACY : DRAFT_ACCURACY)));
      g_assert_cmpfloat (outage[i], <=, i > 0 ? outage[i - 1] : 1);
    }
  }
}

#define SNRS 41

/* From a certain outage on, in the window's steps. */
static void fill_curve (const FasChannel *channel, double rate, FasAccuracy accuracy, double *snr_db,
                        double *outage) {
  for (guint i = 0; i < SNRS; i++)
    snr_db[i] = 10 * log10 (exp2 (rate) - 1) - 4 + 0.5 * i;
  g_assert_true (fas_combining_outage (channel, rate, accuracy, snr_db, SNRS, outage, NULL));
}

static void test_draft_follows_the_full_curve (void) {
  static const char *const models[] = {"reference", "reference", "constant", "block"};
  double snr_db[SNRS], draft[SNRS], full[SNRS];

  for (guint seed = 0; seed < fas_test_cases (16); seed++) {
    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (FasChannel) channel = fas_test_draw_channel (random, models[seed % 4], 100);
    double rate = fas_test_draw (random, 0.1, 8);

    fill_curve (channel, rate, FAS_ACCURACY_DRAFT, snr_db, draft);
    fill_curve (channel, rate, FAS_ACCURACY_FULL, snr_db, full);
    for (guint i = 0; i < SNRS && full[i] > 1e-100; i++) {
      g_test_message ("rate %g, %g dB", rate, snr_db[i]);
      if (full[i] > 1e-9)
        fas_assert_close (draft[i], full[i], INTERPOLATED_ACCURACY);
      else
        fas_assert_close (log (draft[i]), log (full[i]), ACCURACY);
      g_assert_cmpfloat (draft[i], <=, i > 0 ? draft[i - 1] : 1);
    }
  }
}

/* The sum of these rates varies so little that the terms of the inversion swing slowly, and do not alternate.
 */
static void test_draft_of_a_sharp_step_is_summed_to_its_end (void) {
  Case link = {.ports = 30, .size = 3.93, .nakagami = 19, .model = "block"};
  g_autoptr (FasChannel) channel = case_channel (link);
  double snr_db = 19.83, draft;

  g_assert_true (fas_combining_outage (channel, 6.77, FAS_ACCURACY_DRAFT, &snr_db, 1, &draft, NULL));
  fas_assert_close (draft, outage_of (link, 6.77, snr_db), DRAFT_ACCURACY);
}

static void test_full_value_does_not_depend_on_the_other_snrs (void) {
  Case link = {.ports = 20, .size = 0.3};
  g_autoptr (FasChannel) channel = case_channel (link);
  double snr_db[SNRS], outage[SNRS];

  fill_curve (channel, 2, FAS_ACCURACY_FULL, snr_db, outage);
  for (guint i = 0; i < SNRS; i += 4)
    g_assert_cmpfloat (outage_of (link, 2, snr_db[i]), ==, outage[i]);
}

#define TERMS 20

static FasRateMoments transform_on (FasCpu cpu, double complex *ratios) {
  static const FasRateResolution resolution = {1e-3, 1, 3.6, 8, 1e-9, TERMS, 1e-3, 0, 1};
  g_autoptr (FasChannel) channel = case_channel ((Case){.ports = 30, .size = 0.1, .nakagami = 2});
  g_autoptr (FasRateLaw) law = fas_rate_law_new (channel, 20, &resolution, cpu);

  fas_rate_law_prepare (law, 7, TERMS * G_PI / 20);
  FasRateMoments moments = fas_rate_law_damp (law, 0.5);
  g_assert_true (fas_rate_law_oscillate (law, G_PI / 20, TERMS, ratios, NULL));
  return moments;
}

static void test_every_instruction_set_gives_the_same_bits (void) {
  double complex plain[TERMS], ratios[TERMS];
  FasRateMoments expected = transform_on (FAS_CPU_SCALAR, plain);

  fas_assert_close (creal (plain[0]), 1, 1e-6);
  for (FasCpu cpu = FAS_CPU_AVX2; cpu <= fas_cpu_supported (); cpu++) {
    FasRateMoments moments = transform_on (cpu, ratios);

    g_assert_cmpfloat (moments.log_transform, ==, expected.log_transform);
    g_assert_cmpfloat (moments.variance, ==, expected.variance);
    for (guint k = 0; k < TERMS; k++)
      g_assert_true (ratios[k] == plain[k]);
  }
}

static void test_gaussian_outage_counts_energy_per_bit (void) {
  Case link = {.ports = 4, .modulation = FAS_MODULATION_16QAM};
  FasScheme scheme = case_scheme (link);
  double around_capacity[] = {1.75, 1.77}, outage[2];

  fas_assert_close (case_value (FAS_WER_GAUSSIAN_OUTAGE, link, 10), outage_of (link, 2, 10 + 10 * log10 (2)),
                    1e-9);
  g_assert_true (fas_wer_curve (FAS_WER_GAUSSIAN_OUTAGE, &scheme, NULL, FAS_ACCURACY_FULL, around_capacity, 2,
                                outage, NULL));
  g_assert_cmpfloat (outage[0], ==, 1);
  g_assert_cmpfloat (outage[1], ==, 0);
}

static void test_what_has_no_formula_is_refused (void) {
  g_autoptr (GError) error = NULL;

  g_assert_true (fas_combining_check (FAS_STRUCTURE_BLOCKS, FAS_MAX_COMBINING_PORTS, NULL));
  g_assert_false (fas_combining_check (FAS_STRUCTURE_FACTOR, 4, NULL));
  g_assert_false (fas_combining_check (FAS_STRUCTURE_REFERENCE, FAS_MAX_COMBINING_PORTS + 1, &error));
  g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
}

static gboolean long_curve (GCancellable *cancellable) {
  g_autoptr (FasChannel) channel = case_channel ((Case){.ports = FAS_MAX_COMBINING_PORTS, .nakagami = 20});
  double snr_db = 61, outage;

  return fas_combining_outage (channel, 20, FAS_ACCURACY_FULL, &snr_db, 1, &outage, cancellable);
}

static void test_outage_can_be_cancelled (void) {
  assert_stops_when_cancelled (long_curve);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/combining/outage-meets-the-table", test_outage_meets_the_table);
  g_test_add_func ("/combining/many-ports-meet-a-plain-convolution",
                   test_many_ports_meet_a_plain_convolution);
  g_test_add_func ("/combining/outage-meets-drawn-channels", test_outage_meets_drawn_channels);
  g_test_add_func ("/combining/deep-outage-is-a-volume-over-the-determinant",
                   test_deep_outage_is_a_volume_over_the_determinant);
  g_test_add_func ("/combining/many-independent-ports-combine-their-gains",
                   test_many_independent_ports_combine_their_gains);
  g_test_add_func ("/combining/many-equal-ports-leave-no-ripple", test_many_equal_ports_leave_no_ripple);
  g_test_add_func ("/combining/outage-falls-with-snr-and-lies-above-selection",
                   test_outage_falls_with_snr_and_lies_above_selection);
  g_test_add_func ("/combining/draft-follows-the-full-curve", test_draft_follows_the_full_curve);
  g_test_add_func ("/combining/draft-of-a-sharp-step-is-summed-to-its-end",
                   test_draft_of_a_sharp_step_is_summed_to_its_end);
  g_test_add_func ("/combining/full-value-does-not-depend-on-the-other-snrs",
                   test_full_value_does_not_depend_on_the_other_snrs);
  g_test_add_func ("/combining/every-instruction-set-gives-the-same-bits",
                   test_every_instruction_set_gives_the_same_bits);
  g_test_add_func ("/combining/gaussian-outage-counts-energy-per-bit",
                   test_gaussian_outage_counts_energy_per_bit);
  g_test_add_func ("/combining/what-has-no-formula-is-refused", test_what_has_no_formula_is_refused);
  g_test_add_func ("/combining/outage-can-be-cancelled", test_outage_can_be_cancelled);
  return g_test_run ();
}
