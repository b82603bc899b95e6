#include "fuzz/targets.h"

#include "numeric/error.h"
#include "params/layout.h"
#include "scenario/readers.h"
#include "scenario/scenario-file.h"
#include "text/number.h"

#include <math.h>
#include <string.h>

#define RANGE_LIMIT 1001

/* A parser gives either a result, or one line of valid text that a user can act on. */
static void check_outcome (gboolean succeeded, const GError *error) {
  if (succeeded) {
    g_assert_no_error (error);
    return;
  }
  g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
  g_assert_true (g_utf8_validate (error->message, -1, NULL));
  g_assert_null (strchr (error->message, '\n'));
  g_assert_cmpuint (strlen (error->message), <, 1000);
}

/* Whatever opens can be saved, and then opens as the same. */
static void check_saves (const FasScenario *scenario) {
  g_autoptr (GError) error = NULL;
  g_autofree char *text = fas_scenario_to_text (scenario);
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (FasScenario) back =
      fas_scenario_parse (bytes, "saved", NULL, scenario->current->params, NULL, &error);

  g_assert_no_error (error);
  g_assert_true (fas_scenario_equal (back, scenario));
}

static char *as_text (GBytes *input) {
  return g_bytes_get_size (input) > 0 ? g_strndup (g_bytes_get_data (input, NULL), g_bytes_get_size (input))
                                      : g_strdup ("");
}

/* With no folder, the input can name no other file. */
static void fuzz_scenario (GBytes *input) {
  g_autoptr (GError) error = NULL;
  g_autoptr (FasParams) defaults = fas_params_new ();
  g_autoptr (FasScenario) scenario = fas_scenario_parse (input, "input", NULL, defaults, NULL, &error);

  check_outcome (scenario != NULL, error);
  if (scenario)
    check_saves (scenario);
}

/* As a whole file, and as the commands alone, since a fuzzer seldom gets past a PNG's checksums. */
static void fuzz_export (GBytes *input) {
  g_autoptr (GError) error = NULL;
  g_autofree char *text = as_text (input);
  g_autofree char *source = g_utf8_make_valid (text, -1);
  g_autoptr (FasScenario) scenario = fas_scenario_from_commands (source, "input", 0, &error);

  check_outcome (scenario != NULL, error);
  if (scenario)
    check_saves (scenario);
  fuzz_scenario (input);
}

static void fuzz_csv (GBytes *input) {
  g_autoptr (GError) overlay_error = NULL, layout_error = NULL;
  g_autoptr (FasParams) params = fas_params_new ();
  FasOverlay *overlay = fas_overlay_parse (input, "input", fas_study_find ("outage"), &overlay_error);
  gboolean is_layout = fas_layout_parse (params, input, "input", &layout_error);
  g_autoptr (FasScenario) scenario = fas_scenario_new (params);

  check_outcome (overlay != NULL, overlay_error);
  check_outcome (is_layout, layout_error);
  if (overlay)
    g_ptr_array_add (scenario->overlays, overlay);
  check_saves (scenario);
}

/* The canonical text of a value is its own canonical text. */
static void try_value (FasParams *params, FasParam param, const char *text) {
  g_autoptr (GError) error = NULL;
  gboolean accepted = fas_params_set (params, param, text, &error);
  g_autofree char *canonical = g_strdup (fas_params_text (params, param));

  check_outcome (accepted, error);
  g_assert_true (fas_params_set (params, param, canonical, NULL));
  g_assert_cmpstr (fas_params_text (params, param), ==, canonical);
}

static void check_request (const FasRequest *request) {
  g_autoptr (GError) error = NULL;
  gboolean accepted = fas_request_check (request, NULL, &error);

  check_outcome (accepted, error);
}

static void fuzz_range (GBytes *input) {
  g_autoptr (GError) error = NULL;
  g_autofree char *text = as_text (input);
  g_autoptr (GArray) values = fas_range_parse (text, RANGE_LIMIT, &error);
  g_autoptr (FasParams) params = fas_params_new ();

  check_outcome (values != NULL, error);
  g_assert_true (!values || (values->len >= 1 && values->len <= RANGE_LIMIT));
  for (guint i = 0; values && i < values->len; i++)
    g_assert_true (isfinite (g_array_index (values, double, i)));

  check_request (&(FasRequest){.study = fas_study_find ("outage"), .params = params, .against = text});
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    try_value (params, param, text);
}

/* A line for each of the values that make up a coded link. */
static void fuzz_code (GBytes *input) {
  static const FasParam order[] = {FAS_PARAM_CODE,  FAS_PARAM_PUNCTURE, FAS_PARAM_ROTATION,
                                   FAS_PARAM_PORTS, FAS_PARAM_LENGTH,   FAS_PARAM_MODULATION};
  g_autofree char *text = as_text (input);
  g_auto (GStrv) lines = g_strsplit (text, "\n", G_N_ELEMENTS (order));
  g_autoptr (FasParams) params = fas_params_new ();

  for (guint i = 0; lines[i]; i++)
    try_value (params, order[i], lines[i]);
  check_request (&(FasRequest){.study = fas_study_find ("wer"), .params = params});
}

void fas_fuzz (const char *target, const guint8 *data, gsize size) {
  static const struct {
    const char *name;
    void (*run) (GBytes *input);
  } targets[] = {{"scenario", fuzz_scenario},
                 {"export", fuzz_export},
                 {"csv", fuzz_csv},
                 {"range", fuzz_range},
                 {"code", fuzz_code}};
  g_autoptr (GBytes) input = g_bytes_new (data, size);

  for (guint i = 0; i < G_N_ELEMENTS (targets); i++)
    if (g_str_equal (targets[i].name, target)) {
      targets[i].run (input);
      return;
    }
  g_error ("There is no target %s", target);
}
