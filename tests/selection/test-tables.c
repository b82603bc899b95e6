/* The exact curves against the oracle's tables, at both accuracies. */
#include "channel/predictor.h"
#include "selection/common.h"

typedef struct {
  FasAccuracy accuracy;
  double tolerance;
} Level;

static const Level full = {FAS_ACCURACY_FULL, FULL_TOLERANCE}, draft = {FAS_ACCURACY_DRAFT, DRAFT_TOLERANCE};

static double row_threshold (const FasReference *table, guint row) {
  return fas_outage_threshold ((guint)fas_reference_number (table, row, "nakagami"),
                               fas_reference_number (table, row, "rate"),
                               fas_reference_number (table, row, "snr_db"));
}

static void check_outage_table (const Level *level, const char *name, gboolean has_predictor) {
  g_autoptr (FasReference) table = fas_reference_load (name);

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autoptr (FasChannel) channel = fas_test_channel_in_row (table, row, "reference");
    g_autoptr (FasSelectionDensity) density =
        fas_selection_density_new (channel, level->accuracy, NULL, NULL, NULL);
    g_autofree double *gaps = delay_gaps (channel, fas_reference_number (table, row, "doppler"),
                                          fas_reference_number (table, row, "delay"));
    double x = row_threshold (table, row), expected = fas_reference_number (table, row, "estimated");
    double outdated = fas_reference_number (table, row, "outdated");

    g_test_message ("row %u of %s", row, name);
    fas_assert_close (estimated (density, x), expected, level->tolerance);
    fas_assert_close (fas_outage_estimated_at (channel, level->accuracy, x), expected, level->tolerance);
    fas_assert_close (aged (density, gaps, x), isnan (outdated) ? expected : outdated, level->tolerance);
    if (has_predictor) {
      FasTiming timing = fas_test_timing_in_row (table, row);
      g_autofree double *errors = even_gaps (channel, fas_test_prediction_error (&timing, timing.horizon));

      fas_assert_close (fas_outage_aged_at (channel, level->accuracy, errors, x, NULL),
                        fas_reference_number (table, row, "predicted"), level->tolerance);
    }
  }
}

static void test_outage (gconstpointer level) {
  check_outage_table (level, "outage.csv", TRUE);
}

static void test_extremes (gconstpointer level) {
  check_outage_table (level, "extremes.csv", FALSE);
}

static void test_port_probabilities (gconstpointer data) {
  const Level *level = data;
  g_autoptr (FasReference) table = fas_reference_load ("ports.csv");
  double probabilities[FAS_MAX_PORTS] = {0};

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    guint port = (guint)fas_reference_number (table, row, "port") - 1;

    if (port == 0) {
      g_autoptr (FasChannel) channel = fas_test_channel_in_row (table, row, "reference");
      g_autoptr (FasSelectionDensity) density =
          fas_selection_density_new (channel, level->accuracy, NULL, NULL, NULL);

      fas_port_probabilities (density, probabilities);
    }
    fas_assert_close (probabilities[port], fas_reference_number (table, row, "probability"),
                      level->tolerance);
  }
}

/* Four standard deviations of a simulated probability, relative to it. */
static double simulation_tolerance (double probability, double trials) {
  return 4 * sqrt ((1 - probability) / (probability * trials));
}

static void test_models_match_simulation (void) {
  g_autoptr (FasReference) table = fas_reference_load ("models.csv");
  guint checked = 0;

  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_autoptr (FasChannel) channel =
        fas_test_channel_in_row (table, row, fas_reference_text (table, row, "correlation"));

    if (!fas_selection_is_exact (channel->model->structure))
      continue;

    g_autoptr (FasSelectionDensity) density = full_density (channel);
    g_autofree double *gaps = delay_gaps (channel, 100, 1);
    double x = row_threshold (table, row), trials = fas_reference_number (table, row, "trials");
    double fresh = estimated (density, x), outdated = aged (density, gaps, x);

    fas_assert_close (fas_reference_number (table, row, "estimated"), fresh,
                      simulation_tolerance (fresh, trials));
    fas_assert_close (fas_reference_number (table, row, "outdated"), outdated,
                      simulation_tolerance (outdated, trials));
    checked++;
  }
  g_assert_cmpuint (checked, ==, 7);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_data_func ("/selection/outage-matches-the-oracle", &full, test_outage);
  g_test_add_data_func ("/selection/port-probabilities-match-the-oracle", &full, test_port_probabilities);
  g_test_add_func ("/selection/block-models-match-simulation", test_models_match_simulation);
  g_test_add_data_func ("/selection/draft/outage-is-near", &draft, test_outage);
  g_test_add_data_func ("/selection/draft/port-probabilities-are-near", &draft, test_port_probabilities);
  g_test_add_data_func ("/selection/ends-of-the-ranges-match-the-oracle", &full, test_extremes);
  g_test_add_data_func ("/selection/draft/ends-of-the-ranges-are-near", &draft, test_extremes);
  return g_test_run ();
}
