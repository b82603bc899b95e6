#include "bounds/cases.h"
#include "bounds/diversity.h"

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
};

static void test_pep_is_that_of_the_worst_event (void) {
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i]);
    FasScheme scheme = case_scheme (cases[i]);

    scheme.ports = channel->ports;
    g_autoptr (GArray) events = all_events (&scheme);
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

static void test_the_asymptote_is_that_of_the_narrowest_event (void) {
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i]);
    FasScheme scheme = case_scheme (cases[i]);
    double m = channel->nakagami, snr = 2 * fas_code_rate (&scheme.code) * 1e9, worst = 0;

    scheme.ports = channel->ports;
    g_autoptr (GArray) events = all_events (&scheme);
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

static guint ports_of_narrowest_event (const FasScheme *scheme) {
  g_autoptr (GArray) events = all_events (scheme);
  guint fewest = scheme->ports;

  for (guint first = 0; first < events->len; first += scheme->ports)
    fewest = MIN (fewest, support_of (&g_array_index (events, double, first), scheme->ports));
  return fewest;
}

static void test_the_slope_is_m_times_the_ports_of_an_event (void) {
  static const char *const codes[] = {"133,171", "25,33,37", "13,15,15,17"};

  for (guint i = 0; i < G_N_ELEMENTS (codes); i++)
    for (guint ports = 2; ports <= 8; ports *= 2) {
      Case link = {.code = codes[i], .ports = ports, .nakagami = 2};
      FasScheme scheme = case_scheme (link);

      fas_assert_close (
          log10 (case_value (FAS_WER_PEP_ASYMPTOTE, link, 10) / case_value (FAS_WER_PEP_ASYMPTOTE, link, 20)),
          2 * ports_of_narrowest_event (&scheme), 1e-9);
    }
}

/* The sum stops at d_free + 8, and here the codewords on three ports are all heavier. */
static void test_a_heavy_narrow_event_is_left_out (void) {
  FasScheme scheme = case_scheme ((Case){.code = "25,33,37", .ports = 4});

  g_assert_cmpuint (fas_diversity_achieved (&scheme, NULL), ==, 3);
  g_assert_cmpuint (ports_of_narrowest_event (&scheme), ==, 4);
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
  g_test_add_func ("/pep/the-asymptote-is-that-of-the-narrowest-event",
                   test_the_asymptote_is_that_of_the_narrowest_event);
  g_test_add_func ("/pep/the-slope-is-m-times-the-ports-of-an-event",
                   test_the_slope_is_m_times_the_ports_of_an_event);
  g_test_add_func ("/pep/a-singular-covariance-has-no-asymptote",
                   test_a_singular_covariance_has_no_asymptote);
  g_test_add_func ("/pep/a-heavy-narrow-event-is-left-out", test_a_heavy_narrow_event_is_left_out);
  return g_test_run ();
}
