#include "bounds/cases.h"
#include "bounds/distance/diversity.h"
#include "channel/ranges.h"

#include <gsl/gsl_linalg.h>
#include <gsl/gsl_sf_gamma.h>

/* The closed form for BPSK with `order` equal branches, each of mean SNR `snr`. */
static double combined_bpsk (guint order, double snr) {
  double mu = sqrt (snr / (1 + snr)), sum = 0;

  for (guint k = 0; k < order; k++)
    sum += gsl_sf_choose (order - 1 + k, k) * pow ((1 + mu) / 2, k);
  return pow (1 / (2 * (1 + snr) * (1 + mu)), order) * sum;
}

static void test_one_port_meets_the_closed_form (void) {
  static const double zetas[] = {2, 2, 1, 0.8, 2 / 7.0};

  for (FasModulation modulation = 0; modulation < G_N_ELEMENTS (zetas); modulation++)
    for (guint m = 1; m <= 20; m += 19)
      for (int db = -30; db <= 100; db += 26)
        fas_assert_close (
            case_value (FAS_WER_PEP, (Case){.ports = 1, .nakagami = m, .modulation = modulation}, db),
            combined_bpsk (m, zetas[modulation] * 0.5 * 10 * exp10 (db / 10.0) / (2 * m)), 1e-9);
}

/* det(shift I + scale W Sigma), over the ports that the event lies on. */
static double determinant (const FasChannel *channel, const double *weights, double shift, double scale) {
  double entries[16 * 16], product = 1;
  gsize count = 0, size = 0;

  for (guint k = 0; k < channel->ports; k++) {
    size += weights[k] > 0;
    for (guint l = 0; l < channel->ports && weights[k] > 0; l++)
      if (weights[l] > 0)
        entries[count++] = shift * (k == l) +
                           scale * sqrt (weights[k] * weights[l]) * fas_channel_correlation (channel, k, l);
  }

  gsl_matrix_view matrix = gsl_matrix_view_array (entries, size, size);
  g_assert_cmpint (gsl_linalg_cholesky_decomp1 (&matrix.matrix), ==, 0);
  for (gsize k = 0; k < size; k++)
    product *= entries[k * size + k] * entries[k * size + k];
  return product;
}

/* Craig's integral by the midpoint rule. */
static double craig (const FasChannel *channel, const double *weights, double snr) {
  double m = channel->nakagami, sum = 0;

  for (guint i = 0; i < 32; i++)
    sum += pow (determinant (channel, weights, 1, snr / (2 * m * pow (sin ((i + 0.5) * G_PI / 64), 2))), -m);
  return sum / 64;
}

static const Case cases[] = {
    {.ports = 10, .nakagami = 2},
    {.ports = 16},
    {.ports = 7, .code = "25,33,37", .model = "jakes", .size = 2},
    {.ports = 8, .code = "13,15,15,17", .rotation = "2x3", .model = "constant"},
    {.ports = 8, .code = "7,5", .puncture = "11,10", .model = "block", .size = 1, .nakagami = 3},
    {.ports = 4, .code = "none", .rotation = "1x4"},
    {.ports = 4, .code = "25,33,37"},
    {.ports = 13, .code = "15,17", .order = FAS_PORT_ORDER_SPREAD, .model = "jakes", .size = 3},
    {.ports = 12, .code = "15,17", .order = FAS_PORT_ORDER_SPREAD, .model = "block", .size = 2},
};

/* Up to d_free + 8 at least, and on until there are ten thousand. */
static GArray *events_to_try (const FasScheme *scheme) {
  for (guint excess = 8;; excess += 2) {
    GArray *events = light_events (scheme, excess);

    if (events->len > 10000 * scheme->ports || excess > 20)
      return events;
    g_array_unref (events);
  }
}

static void test_pep_is_that_of_the_worst_event (void) {
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i]);
    FasScheme scheme = case_scheme (cases[i]);

    scheme.ports = channel->ports;
    g_autoptr (GArray) events = events_to_try (&scheme);
    for (int db = 2; db < 30; db += 9) {
      double m = channel->nakagami, snr = 2 * fas_code_rate (&scheme.code) * exp10 (db / 10.0), worst = 0;

      for (guint first = 0; first < events->len; first += scheme.ports) {
        const double *weights = &g_array_index (events, double, first);

        /* Chernoff's bound spares most of the integrals. */
        if (pow (determinant (channel, weights, 1, snr / (2 * m)), -m) / 2 > worst)
          worst = fmax (worst, craig (channel, weights, snr));
      }
      fas_assert_close (case_value (FAS_WER_PEP, cases[i], db), worst, 1e-6);
    }
  }
}

static guint support_of (const double *weights, guint ports) {
  guint support = 0;

  for (guint n = 0; n < ports; n++)
    support += weights[n] > 0;
  return support;
}

static void test_the_asymptote_is_that_of_the_event_on_the_fewest_ports (void) {
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i]);
    FasScheme scheme = case_scheme (cases[i]);
    double m = channel->nakagami, snr = 2 * fas_code_rate (&scheme.code) * 1e9, worst = 0;

    scheme.ports = channel->ports;
    g_autoptr (GArray) events = events_to_try (&scheme);
    for (guint first = 0; first < events->len; first += scheme.ports) {
      const double *weights = &g_array_index (events, double, first);
      guint order = channel->nakagami * support_of (weights, scheme.ports);

      worst = fmax (worst, gsl_sf_choose (2 * order - 1, order) *
                               pow (determinant (channel, weights, 0, 2 * snr / m), -m));
    }
    fas_assert_close (case_value (FAS_WER_PEP_ASYMPTOTE, cases[i], 90), worst, 1e-6);
    fas_assert_close (case_value (FAS_WER_PEP, cases[i], 90), worst, 1e-3);
  }
}

/* The events on one port are heavy, and rare among those of their weight. */
static void test_a_heavy_event_on_few_ports_rules_at_high_snr (void) {
  Case punctured = {.ports = 2, .puncture = "11,10", .nakagami = 1};
  FasScheme scheme = case_scheme (punctured);
  g_autoptr (GArray) events = light_events (&scheme, 7);
  double lightest = INFINITY;

  for (guint first = 0; first < events->len; first += 2) {
    const double *weights = &g_array_index (events, double, first);

    if (support_of (weights, 2) == 1)
      lightest = fmin (lightest, weights[0] + weights[1]);
  }
  fas_assert_close (case_value (FAS_WER_PEP, punctured, 30), combined_bpsk (1, lightest * 2 / 3 * 1000),
                    1e-9);
  fas_assert_close (case_value (FAS_WER_PEP, punctured, 30), 3.1e-5, 0.02);
}

static double slope_of (FasWerCurve curve, const FasScheme *scheme, const FasChannel *channel, double db) {
  double snr_db[] = {db, db + 10}, values[2];

  g_assert_true (fas_wer_curve (curve, scheme, channel, FAS_ACCURACY_FULL, snr_db, 2, values, NULL));
  return log10 (values[0] / values[1]);
}

static void assert_slope_is_achieved (const FasScheme *scheme, const FasChannel *channel) {
  guint slope = channel->nakagami * fas_diversity_achieved (scheme, NULL);

  g_assert_cmpuint (slope, >, 0);
  fas_assert_close (slope_of (FAS_WER_PEP_ASYMPTOTE, scheme, channel, 20), slope, 1e-9);
  fas_assert_close (slope_of (FAS_WER_BOUND_ASYMPTOTE, scheme, channel, 20), slope, 1e-9);
  fas_assert_close (slope_of (FAS_WER_PEP, scheme, channel, 90), slope, 1e-3);
  /* Each of the two values may be 3% off. */
  g_assert_cmpfloat_with_epsilon (slope_of (FAS_WER_BOUND, scheme, channel, 90), slope, log10 (1.06));
}

static void test_the_final_slope_is_m_times_achieved (void) {
  static const Case named[] = {
      {.ports = 5},
      {.ports = 4, .code = "25,33,37", .nakagami = 2},
      {.ports = 10, .code = "13,15,15,17"},
      {.ports = 2, .puncture = "11,10"},
      {.ports = 3, .puncture = "110,101", .model = "jakes"},
      {.ports = 20, .order = FAS_PORT_ORDER_SPREAD},
  };

  for (guint i = 0; i < G_N_ELEMENTS (named); i++) {
    g_autoptr (FasChannel) channel = case_channel (named[i]);
    FasScheme scheme = case_scheme (named[i]);

    assert_slope_is_achieved (&scheme, channel);
  }
}

static void test_any_final_slope_is_m_times_achieved (void) {
  static const char *const models[] = {"reference", "constant", "block"};
  g_autoptr (GRand) rand = g_rand_new_with_seed (11);

  for (guint trial = 0; trial < fas_test_cases (15); trial++) {
    Case link = {.model = models[trial % G_N_ELEMENTS (models)]};

    link.ports = g_rand_int_range (rand, 1, 14);
    link.nakagami = g_rand_int_range (rand, 1, 3);
    link.size = g_rand_double_range (rand, 0.5, 4);

    g_autoptr (FasChannel) channel = case_channel (link);
    FasScheme scheme = random_scheme (rand, channel->ports, 5, 4);
    assert_slope_is_achieved (&scheme, channel);
  }
}

static void test_a_singular_covariance_has_no_asymptote (void) {
  Case link = {.ports = 16, .size = 0.05, .model = "jakes"};

  g_assert_true (isnan (case_value (FAS_WER_PEP_ASYMPTOTE, link, 20)));
  g_assert_true (isnan (case_value (FAS_WER_BOUND_ASYMPTOTE, link, 20)));
  g_assert_cmpfloat (case_value (FAS_WER_PEP, link, 20), >,
                     case_value (FAS_WER_PEP, (Case){.ports = 16}, 20));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/pep/one-port-meets-the-closed-form", test_one_port_meets_the_closed_form);
  g_test_add_func ("/pep/pep-is-that-of-the-worst-event", test_pep_is_that_of_the_worst_event);
  g_test_add_func ("/pep/the-asymptote-is-that-of-the-event-on-the-fewest-ports",
                   test_the_asymptote_is_that_of_the_event_on_the_fewest_ports);
  g_test_add_func ("/pep/a-heavy-event-on-few-ports-rules-at-high-snr",
                   test_a_heavy_event_on_few_ports_rules_at_high_snr);
  g_test_add_func ("/pep/the-final-slope-is-m-times-achieved", test_the_final_slope_is_m_times_achieved);
  g_test_add_func ("/pep/any-final-slope-is-m-times-achieved", test_any_final_slope_is_m_times_achieved);
  g_test_add_func ("/pep/a-singular-covariance-has-no-asymptote",
                   test_a_singular_covariance_has_no_asymptote);
  return g_test_run ();
}
