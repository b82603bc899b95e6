/* The bound against the simulated link. */
#include "bounds/cases.h"
#include "channel/ranges.h"
#include "coding/fixtures.h"

/* Of the bound, as docs/bounds.md states it. */
#define ACCURACY 0.03
/* Widens a 95% interval to 99.9%. */
#define WIDENING (3.291 / 1.960)
#define LOOSEST 4

static FasEstimate simulate (const FasScheme *scheme, FasChannel *channel, double snr_db) {
  FasLinkSpec spec = {.scheme = *scheme,
                      .channel = channel,
                      .receiver = &fas_receiver_combining,
                      .iterations = 1,
                      .snr_db = snr_db,
                      .seed = 1};
  FasTally tally =
      fas_test_run (fas_link_experiment_new (&spec), (FasStopRule){.precision = 0.2, .trials = 400000}, 1);
  FasEstimate estimate = fas_tally_estimate (&tally);

  g_assert_true (estimate.supported);
  return estimate;
}

static void assert_bounds_the_link (const FasScheme *scheme, FasChannel *channel, double snr_db) {
  double bound = curve_value (FAS_WER_BOUND, scheme, channel, snr_db);
  FasEstimate link = simulate (scheme, channel, snr_db);

  g_test_message ("%.1f dB, L = %u: bound %g, %.2f times the link", snr_db, scheme->length, bound,
                  bound / link.value);
  g_assert_cmpfloat (bound * (1 + ACCURACY), >=, link.value - WIDENING * (link.value - link.low));
  if (channel->nakagami <= 4 && scheme->code.memory <= 6 && scheme->length >= 1024 && link.value < 0.05)
    g_assert_cmpfloat (bound, <=, LOOSEST * link.value);
}

static void test_the_bound_lies_a_little_above_the_link (void) {
  static const struct {
    Case link;
    double snr_db;
  } cases[] = {
      {{.ports = 5}, 12},
      {{.ports = 5}, 28},
      {{.ports = 2, .puncture = "11,10"}, 30},
      {{.ports = 3, .puncture = "110,101"}, 30},
      {{.ports = 4, .code = "25,33,37"}, 28},
      {{.ports = 4, .nakagami = 4, .modulation = FAS_MODULATION_QPSK}, 6},
      {{.ports = 30, .nakagami = 2, .order = FAS_PORT_ORDER_SPREAD}, 10},
      {{.ports = 7, .code = "none", .length = 64}, 10},
      {{.ports = 4, .length = 64}, -3},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i].link);
    FasScheme scheme = case_scheme (cases[i].link);

    assert_bounds_the_link (&scheme, channel, cases[i].snr_db);
  }
}

/* The SNR, to half a dB, at which the bound passes this value. */
static double snr_for (const FasScheme *scheme, const FasChannel *channel, double wer) {
  double snr_db[201], values[201];
  guint i = 0;

  for (guint k = 0; k < G_N_ELEMENTS (snr_db); k++)
    snr_db[k] = 0.5 * k;
  g_assert_true (fas_wer_curve (FAS_WER_BOUND, scheme, channel, FAS_ACCURACY_DRAFT, snr_db,
                                G_N_ELEMENTS (snr_db), values, NULL));
  while (i + 1 < G_N_ELEMENTS (snr_db) && values[i] > wer)
    i++;
  return snr_db[i];
}

static void test_any_bound_lies_a_little_above_its_link (void) {
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);

  for (guint trial = 0; trial < fas_test_cases (12); trial++) {
    Case link = {.model = fas_test_model_in_turn (trial)};

    link.ports = (guint)fas_test_draw (rand, 1, 40);
    link.size = fas_test_draw (rand, 0.1, 10);
    link.nakagami = g_rand_int_range (rand, 1, 5);
    link.topology = g_rand_int_range (rand, FAS_TOPOLOGY_LINEAR, FAS_TOPOLOGY_WHEEL + 1);

    g_autoptr (FasChannel) channel = case_channel (link);
    FasScheme scheme = random_scheme (rand, channel->ports, 6, 4);
    scheme.rotation = (FasRotation){0, 0};
    scheme.modulation = trial % 2 ? FAS_MODULATION_QPSK : FAS_MODULATION_BPSK;
    scheme.length = MIN (scheme.length, 1024);
    g_test_message ("trial %u: %s, N = %u, W = %g, m = %u, memory %u, rate %g", trial, link.model,
                    scheme.ports, link.size, link.nakagami, scheme.code.memory, fas_code_rate (&scheme.code));
    assert_bounds_the_link (&scheme, channel, snr_for (&scheme, channel, fas_test_draw (rand, 1e-9, 0.3)));
  }
}

static void test_the_bound_lies_above_the_reference_links (void) {
  static const char *const tables[] = {"wer.csv", "wer-deep.csv"};
  guint checked = 0;

  for (guint i = 0; i < G_N_ELEMENTS (tables); i++) {
    g_autoptr (FasReference) table = fas_reference_load (tables[i]);

    for (guint row = 0; row < fas_reference_rows (table); row++) {
      Case link = {.code = fas_reference_text (table, row, "code"),
                   .ports = (guint)fas_reference_number (table, row, "ports")};

      if (!g_str_equal (fas_reference_text (table, row, "rotation"), "none") ||
          !g_str_has_suffix (fas_reference_text (table, row, "modulation"), "psk"))
        continue;

      double ratio = case_value (FAS_WER_BOUND, link, fas_reference_number (table, row, "snr_db")) /
                     fas_reference_number (table, row, "wer");
      g_assert_cmpfloat (ratio, >, 1);
      g_assert_cmpfloat (ratio, <, LOOSEST);
      checked++;
    }
  }
  g_assert_cmpuint (checked, ==, 4);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/link/the-bound-lies-a-little-above-the-link",
                   test_the_bound_lies_a_little_above_the_link);
  g_test_add_func ("/link/any-bound-lies-a-little-above-its-link",
                   test_any_bound_lies_a_little_above_its_link);
  g_test_add_func ("/link/the-bound-lies-above-the-reference-links",
                   test_the_bound_lies_above_the_reference_links);
  return g_test_run ();
}
