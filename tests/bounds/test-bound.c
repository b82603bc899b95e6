#include "bounds/cases.h"
#include "bounds/union/union.h"
#include "channel/ranges.h"
#include "numeric/error.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>

#define ACCURACY 0.03
#define DRAFT_ACCURACY 0.2

/* Adds the bound for each lane of gains, times its weight. test-union.c checks the bound for given gains. */
static void add_bounds (Mean *mean, FasUnion *bound, double snr, const FasLanes *gains,
                        const double *weights) {
  FasLanes values = fas_union_given (bound, gains, snr, 0);

  for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
    mean_add (mean, values.lane[lane] * (weights != NULL ? weights[lane] : 1));
}

static void test_bound_is_the_average_of_its_definition (void) {
  static const struct {
    Case link;
    double snr_db;
  } cases[] = {
      {{.code = "13,15,15,17", .ports = 16}, 5},
      {{.code = "25,33,37", .ports = 6, .rotation = "1x4", .nakagami = 2}, 5},
      {{.code = "25,33,37", .ports = 9, .model = "jakes"}, 7},
      {{.code = "7,5", .ports = 8, .model = "block", .size = 1, .length = 64}, 4},
      {{.code = "3,1", .puncture = "10,11", .ports = 3, .model = "constant", .nakagami = 5}, 9},
      {{.code = "none", .ports = 4, .rotation = "1x4"}, 13},
      {{.code = "15,17", .ports = 30, .model = "jakes", .order = FAS_PORT_ORDER_SPREAD}, 9},
      {{.code = "7,5", .puncture = "110,101", .ports = 40, .size = 10, .order = FAS_PORT_ORDER_SPREAD}, 11},
      {{.code = "15,17", .ports = 20, .model = "block", .size = 2, .order = FAS_PORT_ORDER_SPREAD}, 8},
  };
  g_autoptr (gsl_rng) rng = gsl_rng_alloc (gsl_rng_taus2);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i].link);
    g_autofree double *root = covariance_root (channel);
    FasScheme scheme = case_scheme (cases[i].link);
    Mean mean = {0};

    scheme.ports = channel->ports;
    g_autoptr (FasUnion) bound = fas_union_new (&scheme, FAS_ACCURACY_FULL);
    while (mean.count < 30000) {
      FasLanes gains[FAS_MAX_BOUND_PORTS];

      for (guint lane = 0; lane < FAS_PASS_LANES; lane++) {
        double drawn[FAS_MAX_BOUND_PORTS] = {0};

        draw_gains (channel, root, rng, drawn);
        for (guint n = 0; n < channel->ports; n++)
          gains[n].lane[lane] = drawn[n];
      }
      add_bounds (&mean, bound, fas_union_snr_unit (&scheme) * exp10 (cases[i].snr_db / 10), gains, NULL);
    }
    assert_near_mean (case_value (FAS_WER_BOUND, cases[i].link, cases[i].snr_db), ACCURACY, mean);
  }
}

/* The wheel's rim is at a zero of J0, so the ports are independent, and each can be faded half of
 * the time. */
static void test_a_deep_bound_is_the_average_of_its_definition (void) {
  static const struct {
    const char *code, *puncture;
    guint ports;
    double snr_db, faded, below;
  } cases[] = {
      {"25,33,37", NULL, 6, 30, 0.0015, 1e-11},
      /* Heavy events on three ports rule here. */
      {"133,171", NULL, 5, 36, 0.0002, 1e-9},
      {"133,171", "11,10", 2, 50, 0.00002, 1e-4},
  };
  g_autoptr (gsl_rng) rng = gsl_rng_alloc (gsl_rng_taus2);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    Case link = {.code = cases[i].code,
                 .puncture = cases[i].puncture,
                 .ports = cases[i].ports,
                 .topology = FAS_TOPOLOGY_WHEEL,
                 .size = 0.765479};
    FasScheme scheme = case_scheme (link);
    g_autoptr (FasUnion) bound = fas_union_new (&scheme, FAS_ACCURACY_FULL);
    Mean mean = {0};

    while (mean.count < 120000) {
      FasLanes gains[FAS_MAX_BOUND_PORTS];
      double weights[FAS_PASS_LANES], faded = cases[i].faded;

      for (guint lane = 0; lane < FAS_PASS_LANES; lane++) {
        weights[lane] = 1;
        for (guint n = 0; n < link.ports; n++) {
          double gain = gains[n].lane[lane] =
              gsl_ran_exponential (rng, gsl_rng_uniform (rng) < 0.5 ? 1 : faded);

          weights[lane] *= 2 / (1 + exp (gain - gain / faded) / faded);
        }
      }
      add_bounds (&mean, bound, fas_union_snr_unit (&scheme) * exp10 (cases[i].snr_db / 10), gains, weights);
    }
    g_assert_cmpfloat (mean.sum / mean.count, <, cases[i].below);
    assert_near_mean (case_value (FAS_WER_BOUND, link, cases[i].snr_db), ACCURACY, mean);
  }
}

/* A draft is seen only during a drag, on an axis of many decades. */
static void test_a_draft_is_near_the_bound (void) {
  static const Case cases[] = {
      {.ports = 10, .nakagami = 2, .order = FAS_PORT_ORDER_SPREAD},
      {.ports = 100, .nakagami = 2, .size = 0.05},
      {.ports = 40, .puncture = "110,101"},
      {.ports = 10, .model = "jakes", .nakagami = 2},
  };
  double snr_db[] = {2, 5, 8, 11, 14, 17}, draft[6], full[6];

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasChannel) channel = case_channel (cases[i]);
    FasScheme scheme = case_scheme (cases[i]);

    g_assert_true (
        fas_wer_curve (FAS_WER_BOUND, &scheme, channel, FAS_ACCURACY_DRAFT, snr_db, 6, draft, NULL));
    g_assert_true (fas_wer_curve (FAS_WER_BOUND, &scheme, channel, FAS_ACCURACY_FULL, snr_db, 6, full, NULL));
    for (guint k = 0; k < 6; k++)
      fas_assert_close (draft[k], full[k], DRAFT_ACCURACY);
  }
}

static void test_bound_tends_to_its_asymptote (void) {
  static const Case cases[] = {
      {.ports = 1},
      {.ports = 4, .rotation = "2x2"},
      {.ports = 10, .nakagami = 2},
      {.ports = 16},
      {.ports = 5},
      {.ports = 2, .puncture = "11,10"},
      {.ports = 6, .puncture = "110,101", .model = "block"},
      {.ports = 4, .model = "jakes", .modulation = FAS_MODULATION_16QAM},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    fas_assert_close (case_value (FAS_WER_BOUND, cases[i], 80),
                      case_value (FAS_WER_BOUND_ASYMPTOTE, cases[i], 80), ACCURACY);
}

static void test_bound_is_smooth (void) {
  Case link = {.ports = 16};
  g_autoptr (FasChannel) channel = case_channel (link);
  FasScheme scheme = case_scheme (link);
  double snr_db[200], values[200];

  for (guint i = 0; i < 200; i++)
    snr_db[i] = 0.125 * i;
  g_assert_true (
      fas_wer_curve (FAS_WER_BOUND, &scheme, channel, FAS_ACCURACY_FULL, snr_db, 200, values, NULL));
  g_assert_cmpfloat (values[199], <, 1e-12);
  for (guint i = 1; i < 199; i++) {
    g_assert_cmpfloat (values[i + 1], <, values[i]);
    /* A kink of 1% in one point would show as 0.02. */
    g_assert_cmpfloat (fabs (log (values[i - 1] * values[i + 1] / (values[i] * values[i]))), <, 0.005);
  }
  g_assert_cmpfloat (values[80], ==, case_value (FAS_WER_BOUND, link, 10));
}

static void test_the_printed_curves_follow_the_print (void) {
  Case link = {.ports = 4, .modulation = FAS_MODULATION_QPSK};
  g_autoptr (FasChannel) channel = case_channel (link);
  double gaps = channel->gaps[1] * channel->gaps[2] * channel->gaps[3];

  fas_assert_close (case_value (FAS_WER_BOUND_PAPER, link, 8), 0.0225, ACCURACY);
  fas_assert_close (case_value (FAS_WER_BOUND_PAPER, link, 14), 1.84e-4, ACCURACY);
  fas_assert_close (case_value (FAS_WER_BOUND_ASYMPTOTE_PAPER, link, 20),
                    1024 * 11 / (2 * pow (50 * 2 * 2.5, 4) * gaps), 1e-9);

  /* Three blocks, so that delta has 4/3 bits, zeta is 3, zeta' is 2 and kappa is 1/2. */
  double delta = 3 * (1 - exp2 (-2 / 3.0)), weights = pow (10 / 3.0, 4) * pow (3 * 0.5, 2) * pow (2, 2);
  fas_assert_close (case_value (FAS_WER_BOUND_ASYMPTOTE_PAPER, (Case){.ports = 4, .rotation = "1x2"}, 20),
                    1024 * 11 * delta / (2 * pow (50, 4) * weights * gaps), 1e-9);
}

static void test_without_fading_the_bound_is_its_definition (void) {
  FasScheme scheme = case_scheme ((Case){.ports = 3});
  double snr_db = 3, bound, pep;

  g_assert_true (fas_wer_curve (FAS_WER_BOUND, &scheme, NULL, FAS_ACCURACY_FULL, &snr_db, 1, &bound, NULL));
  g_assert_true (fas_wer_curve (FAS_WER_PEP, &scheme, NULL, FAS_ACCURACY_FULL, &snr_db, 1, &pep, NULL));
  g_assert (scheme.ports == 3);
  fas_assert_close (bound, plain_bound_given (&scheme, snr_db, (double[]){1, 1, 1}), 1e-4);
  fas_assert_close (pep, gsl_cdf_ugaussian_Q (sqrt (10 * exp10 (0.3))), 1e-9);
}

static gboolean one_port (const double *thresholds, guint count, double *outage, gpointer m,
                          GCancellable *cancellable) {
  for (guint i = 0; i < count; i++)
    outage[i] = gsl_cdf_gamma_P (thresholds[i], GPOINTER_TO_UINT (m), 1);
  return TRUE;
}

static void test_selecting_the_only_port_changes_nothing (void) {
  double snr_db[] = {-30, 0, 3, 5, 8, 12, 30, 100}, selected[8], combined[8];

  for (guint m = 1; m <= 20; m = 3 * m + 2) {
    Case link = {.ports = 1, .nakagami = m, .puncture = m == 5 ? "110,101" : NULL};
    g_autoptr (FasChannel) channel = case_channel (link);
    FasScheme scheme = case_scheme (link);

    g_assert_true (
        fas_wer_bound_selected (&scheme, m, one_port, GUINT_TO_POINTER (m), snr_db, 8, selected, NULL));
    g_assert_true (
        fas_wer_curve (FAS_WER_BOUND, &scheme, channel, FAS_ACCURACY_FULL, snr_db, 8, combined, NULL));
    for (guint i = 0; i < 8; i++)
      fas_assert_close (combined[i], selected[i], ACCURACY);
  }
}

static void test_any_bound_falls_and_lies_above_its_pep (void) {
  g_autoptr (GRand) rand = g_rand_new_with_seed (6);
  double snr_db[] = {-30, -10, 0, 5, 10, 20, 50, 100}, bound[8], pep[8];

  for (guint trial = 0; trial < fas_test_cases (20); trial++) {
    g_autoptr (FasChannel) channel =
        fas_test_draw_channel (rand, fas_test_model_in_turn (trial), FAS_MAX_BOUND_PORTS);
    FasScheme scheme = random_scheme (rand, channel->ports, FAS_MAX_MEMORY, 5);
    FasFadingOutline fading = {.structure = channel->model->structure, .nakagami = channel->nakagami};

    if (!fas_wer_curve_check (FAS_WER_BOUND, &scheme, fading, NULL))
      continue;
    g_assert_true (
        fas_wer_curve (FAS_WER_BOUND, &scheme, channel, FAS_ACCURACY_DRAFT, snr_db, 8, bound, NULL));
    g_assert_true (fas_wer_curve (FAS_WER_PEP, &scheme, channel, FAS_ACCURACY_DRAFT, snr_db, 8, pep, NULL));
    for (guint i = 0; i < 8; i++) {
      g_assert_cmpfloat (bound[i], <=, i > 0 ? bound[i - 1] : 1);
      g_assert_cmpfloat (pep[i], <=, i > 0 ? pep[i - 1] : 0.5);
      g_assert_cmpfloat (bound[i], >=, (1 - DRAFT_ACCURACY) * pep[i] - G_MINDOUBLE);
    }
  }
}

static void assert_refused (FasWerCurve curve, Case link, FasFadingOutline fading, const char *cause) {
  g_autoptr (GError) error = NULL;
  FasScheme scheme = case_scheme (link);

  g_assert_false (fas_wer_curve_check (curve, &scheme, fading, &error));
  g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
  g_assert_nonnull (strstr (error->message, cause));
}

#define LONG_PATTERN "11111111111111111111111111111111,11111111111111111111111111111110"

static void test_a_missing_curve_says_why (void) {
  FasFadingOutline rayleigh = {.nakagami = 1};

  assert_refused (FAS_WER_BOUND_ASYMPTOTE, (Case){.ports = 4}, (FasFadingOutline){.awgn = TRUE},
                  "no asymptote");
  assert_refused (FAS_WER_BOUND_PAPER, (Case){.ports = 4}, (FasFadingOutline){.nakagami = 2}, "m = 1");
  assert_refused (FAS_WER_PEP, (Case){.ports = FAS_MAX_BOUND_PORTS + 1}, rayleigh, "128 ports");
  assert_refused (FAS_WER_BOUND, (Case){.ports = 17, .code = "561,753", .puncture = LONG_PATTERN}, rayleigh,
                  "544 steps");
  g_assert_true (isnan (case_value (FAS_WER_BOUND_PAPER, (Case){.ports = 4, .nakagami = 2}, 10)));
}

static gboolean largest_bound (GCancellable *cancellable) {
  Case link = {.ports = 16, .code = "561,753", .puncture = LONG_PATTERN};
  g_autoptr (FasChannel) channel = case_channel (link);
  FasScheme scheme = case_scheme (link);
  double snr_db = 10, value;

  return fas_wer_curve (FAS_WER_BOUND, &scheme, channel, FAS_ACCURACY_FULL, &snr_db, 1, &value, cancellable);
}

static void test_bound_can_be_cancelled (void) {
  assert_stops_when_cancelled (largest_bound);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/bound/bound-is-the-average-of-its-definition",
                   test_bound_is_the_average_of_its_definition);
  g_test_add_func ("/bound/a-deep-bound-is-the-average-of-its-definition",
                   test_a_deep_bound_is_the_average_of_its_definition);
  g_test_add_func ("/bound/a-draft-is-near-the-bound", test_a_draft_is_near_the_bound);
  g_test_add_func ("/bound/bound-tends-to-its-asymptote", test_bound_tends_to_its_asymptote);
  g_test_add_func ("/bound/bound-is-smooth", test_bound_is_smooth);
  g_test_add_func ("/bound/the-printed-curves-follow-the-print", test_the_printed_curves_follow_the_print);
  g_test_add_func ("/bound/without-fading-the-bound-is-its-definition",
                   test_without_fading_the_bound_is_its_definition);
  g_test_add_func ("/bound/selecting-the-only-port-changes-nothing",
                   test_selecting_the_only_port_changes_nothing);
  g_test_add_func ("/bound/any-bound-falls-and-lies-above-its-pep",
                   test_any_bound_falls_and_lies_above_its_pep);
  g_test_add_func ("/bound/a-missing-curve-says-why", test_a_missing_curve_says_why);
  g_test_add_func ("/bound/bound-can-be-cancelled", test_bound_can_be_cancelled);
  return g_test_run ();
}
