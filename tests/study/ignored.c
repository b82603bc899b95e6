/* A typed parameter is reported as ignored if, and only if, its value does not move the numbers. */
#include "study/ignored.h"
#include "support/reference.h"

#define ROUNDS_FOR_EACH_CURVE 2

/* Small, quick, and at an SNR where errors are common. */
#define COMMON_VALUES                                                                                        \
  "ports=5 rows=2 columns=4 size=0.9 nakagami=1 block=2 predictor-length=2 rate=1 snr=1 code=5,7 length=96 " \
  "trials=256 "                                                                                              \
  "find=snr target=0.05"

/* Each round takes one value from each row. */
static const char *const drawn_values[][6] = {
    {"topology=linear", "topology=circular", "topology=wheel", "topology=planar", "topology=custom"},
    {"correlation=reference", "correlation=reference", "correlation=block", "correlation=jakes"},
    {"horizon=1", "horizon=longest", "horizon=auto"},
    {"pilot-snr=perfect", "pilot-snr=perfect", "pilot-snr=15"},
    {"receiver=combining", "receiver=combining", "receiver=outdated", "receiver=predicted"},
    {"awgn=off", "awgn=off", "awgn=off", "awgn=on"},
    {"rotation=none", "rotation=1x2"},
    {"port-order=along", "port-order=spread"},
};

/* The values that are tried in place of a round's own. */
static const char *const other_values[FAS_PARAM_COUNT][5] = {
    [FAS_PARAM_LAYOUT] = {"0 0; 0.1 0.2; 0.5 0"},
    [FAS_PARAM_TOPOLOGY] = {"planar", "wheel", "linear"},
    [FAS_PARAM_SIZE] = {"0.3", "2.2", "5"},
    [FAS_PARAM_PORTS] = {"3", "2", "8"},
    [FAS_PARAM_ROWS] = {"1", "3"},
    [FAS_PARAM_COLUMNS] = {"1", "3"},
    [FAS_PARAM_ASPECT] = {"0.2", "4"},
    [FAS_PARAM_NAKAGAMI] = {"3"},
    [FAS_PARAM_DELAY] = {"3.1", "0.1"},
    [FAS_PARAM_PREDICTOR_LENGTH] = {"6", "1"},
    [FAS_PARAM_CORRELATION] = {"constant", "block", "jakes"},
    [FAS_PARAM_BLOCK_CORRELATION] = {"0.2", "0.7"},
    [FAS_PARAM_BLOCK_THRESHOLD] = {"0.01", "100"},
    [FAS_PARAM_RATE] = {"1.5"},
    [FAS_PARAM_DOPPLER] = {"230", "10"},
    [FAS_PARAM_BLOCK] = {"0.3", "4.4"},
    [FAS_PARAM_HORIZON] = {"4"},
    [FAS_PARAM_PILOT_SNR] = {"0"},
    [FAS_PARAM_USERS] = {"3"},
    [FAS_PARAM_SNR] = {"4", "-9"},
    [FAS_PARAM_FIXED_SNR] = {"2", "-9"},
    [FAS_PARAM_CODE] = {"13,15,15,17", "none"},
    [FAS_PARAM_PUNCTURE] = {"11,10"},
    [FAS_PARAM_MODULATION] = {"16qam", "bpsk"},
    [FAS_PARAM_ROTATION] = {"1x4", "1x3", "1x2", "none"},
    [FAS_PARAM_PORT_ORDER] = {"along", "spread"},
    [FAS_PARAM_ITERATIONS] = {"3", "1"},
    [FAS_PARAM_LENGTH] = {"300"},
    [FAS_PARAM_AWGN] = {"on", "off"},
    [FAS_PARAM_RECEIVER] = {"estimated", "combining"},
    [FAS_PARAM_FIND] = {"predictor-length"},
    [FAS_PARAM_TARGET] = {"0.2"},
    [FAS_PARAM_SEED] = {"2", "3", "4"},
    [FAS_PARAM_ERRORS] = {"1000", "20000", "50000"},
    [FAS_PARAM_TRIALS] = {"100"},
    [FAS_PARAM_PRECISION] = {"0.03", "0.005", "0.002"},
    [FAS_PARAM_SAMPLING] = {"importance", "plain"},
    [FAS_PARAM_MARKERS] = {"some", "all"},
};

/* What a parameter needs before it can show: a stop rule to be the only one, and thinning many points. */
static const char *const needs[FAS_PARAM_COUNT] = {
    [FAS_PARAM_ERRORS] = "snr=1 trials=auto errors=1",
    [FAS_PARAM_PRECISION] = "snr=1 trials=auto precision=1",
    [FAS_PARAM_MARKERS] = "snr=0:0.1:4 trials=16",
};

/* These are rightly not reported, although a table need not show their effect. */
static const struct {
  const char *study, *curve; /* NULL for any curve */
  FasParamSet params;
} unmoved[] = {
    /* Whole numbers, which move in steps. */
    {"correlation", "effective_ports", FAS_EVERY_PARAM},
    {"predictor", "best_length", FAS_EVERY_PARAM},
    {"outage", "diversity_order", FAS_EVERY_PARAM},
    {"diversity", "layout_bound", FAS_BIT (ROTATION) | FAS_BIT (CORRELATION)},
    {"diversity", "achieved", FAS_BIT (LENGTH) | FAS_BIT (CORRELATION)},
    /* The SNR only names the row. */
    {"outage", "log10_outage_gain", FAS_BIT (SNR) | FAS_BIT (FIXED_SNR)},
    /* The worst event fits in any of these words. */
    {"wer", "pep", FAS_BIT (LENGTH)},
    {"wer", "pep_asymptote", FAS_BIT (LENGTH)},
    /* The picture colours the ports by their correlation, whatever the columns are. */
    {"geometry", NULL, FAS_BIT (CORRELATION) | FAS_USES_BLOCK_FIT},
};

/* The table, or NULL if the request is refused. The cache is new, so that it cannot hide a dependency. */
static char *numbers_of (const FasRequest *request) {
  g_autoptr (FasCache) cache = fas_cache_new ();
  g_autoptr (FasJob) job = fas_job_new (request, NULL, NULL);

  if (job == NULL)
    return NULL;
  fas_job_equip (job, cache, NULL, NULL, NULL);
  if (!fas_job_compute (job, FAS_ACCURACY_DRAFT, NULL) || !fas_job_simulate (job, 0, NULL))
    return NULL;
  g_autoptr (FasResult) result = fas_job_result (job, FAS_STAGE_FINISHED);
  return fas_table_to_csv (result->table, "");
}

/* A layout is changed alone, without the values that follow it. */
static FasParams *changed (const FasParams *params, FasParam param, const char *value) {
  FasParams *copy = fas_params_copy (params);

  g_assert_true (fas_params_set (copy, param, value, NULL));
  for (FasParam other = 0; other < FAS_PARAM_COUNT && param == FAS_PARAM_LAYOUT; other++)
    if (other != param)
      fas_params_set (copy, other, fas_params_text (params, other), NULL);
  return copy;
}

/* As if the user had typed this parameter, and all that a layout would otherwise set. */
static gboolean is_reported (const FasRequest *request, FasParam param) {
  g_autoptr (FasJob) job = fas_job_new (request, NULL, NULL);
  FasCommand command = {0};

  for (FasParam typed = 0; typed < FAS_PARAM_COUNT; typed++)
    command.params[typed] = (char *)fas_params_text (request->params, typed);
  return (fas_ignored_params (&command, job) & FAS_PARAM_BIT (param)) != 0;
}

static gboolean must_move (const FasRequest *request, FasParam param) {
  /* The blocks may hold too few ports to spread, and without fading one pass is as good as many. */
  if ((param == FAS_PARAM_PORT_ORDER && fas_params_model (request->params)->fits_blocks) ||
      (param == FAS_PARAM_ITERATIONS && fas_params_whole (request->params, FAS_PARAM_AWGN)))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (unmoved); i++)
    if (g_str_equal (unmoved[i].study, request->study->name) &&
        (unmoved[i].curve == NULL || g_str_equal (unmoved[i].curve, request->curves)) &&
        (unmoved[i].params & FAS_PARAM_BIT (param)))
      return FALSE;
  return TRUE;
}

static void fail (const FasRequest *request, FasParam param, const char *fault) {
  g_autofree char *line = fas_command_format (request, FAS_EVERY_PARAM, request->curves);

  g_test_message ("%s %s: %s", fas_param_info (param)->name, fault, line);
  g_test_fail ();
}

/* A value that is refused is not ignored in silence. One that is reported must also leave alone what the
 * result depends on, or the window would keep a stale plot when several parameters change at once. */
static void check_param (const FasRequest *request, FasParam param, const char *numbers) {
  gboolean refused = FALSE, reported = FALSE;
  FasRequest other = *request;

  g_assert_nonnull (other_values[param][0]);
  for (const char *const *value = other_values[param]; *value != NULL; value++) {
    g_autoptr (FasParams) params = changed (request->params, param, *value);
    other.params = params;
    g_autofree char *other_numbers = numbers_of (&other);
    refused |= other_numbers == NULL;
    if (other_numbers == NULL)
      continue;
    reported = is_reported (&other, param);
    gboolean moved = !g_str_equal (other_numbers, numbers);
    if (reported && (moved || fas_request_uses (&other) != fas_request_uses (request)))
      fail (&other, param, "is reported, but has an effect");
    if (moved)
      return;
  }
  if (!reported && !refused && must_move (request, param))
    fail (request, param, "has no effect, but is not reported");
}

static void check_request (const FasRequest *request, const char *numbers) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    if (needs[param] == NULL || !(fas_request_uses (request) & FAS_PARAM_BIT (param))) {
      check_param (request, param, numbers);
      continue;
    }
    g_autoptr (FasParams) params = fas_params_copy (request->params);
    FasRequest larger = {request->study, params, request->curves, .threads = 1};
    fas_params_assign (params, needs[param]);
    g_autofree char *larger_numbers = numbers_of (&larger);
    check_param (&larger, param, larger_numbers);
  }
}

static FasParams *draw_params (GRand *random) {
  FasParams *params = fas_params_new ();

  fas_params_set (params, FAS_PARAM_LAYOUT, "0 0; 0.1 0.4; 0.5 0.1; 0.6 0.6; 0.9 0.2", NULL);
  fas_params_assign (params, COMMON_VALUES);
  for (guint row = 0; row < G_N_ELEMENTS (drawn_values); row++) {
    int count = (int)g_strv_length ((GStrv)drawn_values[row]);
    fas_params_assign (params, drawn_values[row][g_rand_int_range (random, 0, count)]);
  }
  return params;
}

/* Draws until the curve exists. Where the study can sweep, every other round does. */
static void check_curve (const FasStudy *study, const char *curve, GRand *random) {
  for (guint round = 0; round < ROUNDS_FOR_EACH_CURVE;) {
    g_autoptr (FasParams) params = draw_params (random);
    gboolean sweeps = round % 2 == 1 && fas_study_can_sweep (study);
    FasRequest request = {study, params, curve, sweeps ? "doppler=60,110" : NULL, .threads = 1};

    if (sweeps)
      fas_params_assign (params, "snr=auto fixed-snr=1");
    g_autofree char *numbers = numbers_of (&request);
    if (numbers != NULL) {
      check_request (&request, numbers);
      round++;
    }
  }
}

/* Studies with a plan borrow the curves of `outage`, and are slow to simulate them. */
static void test_study (gconstpointer study) {
  g_autoptr (GRand) random = g_rand_new_with_seed (11);
  const char *curve;

  for (guint i = 0; (curve = fas_study_curve (study, i, NULL)) != NULL; i++)
    if (((const FasStudy *)study)->plan == NULL || !g_str_has_suffix (curve, "_sim"))
      check_curve (study, curve, random);
}

/* The 900 cells of a map are left out for the same reason. */
int main (int argc, char **argv) {
  const FasStudy *study;

  fas_test_init (&argc, &argv);
  for (guint i = 0; (study = fas_study (i))->figure == 0; i++) {
    g_autofree char *path = g_strconcat ("/ignored/", study->name, NULL);
    if (study != &fas_map_study)
      g_test_add_data_func (path, study, test_study);
  }
  return g_test_run ();
}
