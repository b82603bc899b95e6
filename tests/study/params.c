/* The table of parameters, and what follows from it. */
#include "numeric/error.h"
#include "study/command.h"
#include "study/engine/job.h"
#include "support/reference.h"
#include "support/result.h"

#include <pango/pango.h>

static void test_typed_values_become_canonical (void) {
  static const struct {
    FasParam param;
    const char *typed, *canonical;
  } cases[] = {
      {FAS_PARAM_SIZE, " 0,80 ", "0.8"},
      {FAS_PARAM_SIZE, "1,250", "1.25"},
      {FAS_PARAM_PORTS, "1e2", "100"},
      {FAS_PARAM_DELAY, "-0", "0"},
      {FAS_PARAM_TOPOLOGY, "WHEEL", "wheel"},
      {FAS_PARAM_MODULATION, "16-QAM", "16qam"},
      {FAS_PARAM_HORIZON, "Auto", "auto"},
      {FAS_PARAM_HORIZON, " LONGEST", "longest"},
      {FAS_PARAM_AWGN, "true", "on"},
      {FAS_PARAM_CODE, "133, 171", "133,171"},
      {FAS_PARAM_ROTATION, "2X2", "2x2"},
      {FAS_PARAM_SNR, "0 : 5 : 10", "0:5:10"},
      {FAS_PARAM_TRIALS, "1e6", "1000000"},
      {FAS_PARAM_TRIALS, "5, 0", "5,0"},
      {FAS_PARAM_LAYOUT, "0 0;0,5  1;", "0 0; 0.5 1"},
  };
  g_autoptr (FasParams) params = fas_params_new ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_assert_true (fas_params_set (params, cases[i].param, cases[i].typed, NULL));
    g_assert_cmpstr (fas_params_text (params, cases[i].param), ==, cases[i].canonical);
  }
}

static void test_a_refused_value_changes_nothing (void) {
  static const char *const bad[] = {"nan", "inf", "1e999", "-1e16", "<b>", "\xff\xfe", "1 2 3", "0x10"};
  g_autoptr (FasParams) params = fas_params_new (), defaults = fas_params_new ();

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    for (guint i = 0; i < G_N_ELEMENTS (bad); i++) {
      g_autoptr (GError) error = NULL;
      g_test_message ("%s, value %u", fas_param_info (param)->name, i);
      g_assert_false (fas_params_set (params, param, bad[i], &error));
      g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
      g_assert_true (g_str_has_prefix (error->message, fas_param_info (param)->name));
      g_assert_true (g_utf8_validate (error->message, -1, NULL));
    }
  g_assert_cmpuint (fas_params_differences (params, defaults), ==, 0);
}

static void randomise (FasParams *params, FasParam param, GRand *random) {
  const FasParamInfo *info = fas_param_info (param);
  double number = g_rand_double_range (random, info->min, info->max);
  int choices = 0;

  while (fas_param_choice (param, choices, NULL) != NULL)
    choices++;
  if (choices > 0)
    g_assert_true (fas_params_set (
        params, param, fas_param_choice (param, g_rand_int_range (random, 0, choices), NULL), NULL));
  else if (info->kind == FAS_KIND_REAL || info->kind == FAS_KIND_WHOLE)
    g_assert_true (
        fas_params_set_number (params, param, info->kind == FAS_KIND_WHOLE ? round (number) : number, NULL));
}

static void test_any_parameters_survive_their_command (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint round = 0; round < 200; round++) {
    g_autoptr (FasParams) params = fas_params_new (), read = fas_params_new ();
    FasPosition layout[] = {{0, 0}, {g_rand_double_range (random, 1, 2), -g_rand_double (random)}};
    g_assert_true (fas_params_set_layout (params, layout, 2, NULL));
    for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
      randomise (params, param, random);

    g_autofree char *line =
        fas_command_format (&(FasRequest){.study = fas_study (0), .params = params}, FAS_EVERY_PARAM, NULL);
    g_autofree char *words = fas_params_describe (params, FAS_EVERY_PARAM);
    g_autoptr (FasCommand) command = fas_command_parse_line (line, NULL);
    g_assert_true (fas_command_apply (command, read, NULL));
    g_assert_cmpuint (fas_params_differences (params, read), ==, 0);
    g_assert_true (pango_parse_markup (words, -1, 0, NULL, NULL, NULL, NULL));
  }
}

static void test_every_suggested_sweep_is_allowed (void) {
  g_autoptr (FasParams) params = fas_params_new ();

  for (FasParam param = FAS_PARAM_SIZE; param <= FAS_PARAM_USERS; param++) {
    if (fas_param_info (param)->kind == FAS_KIND_CHOICE || fas_params_why_idle (params, param) != NULL)
      continue;
    g_autofree char *against = fas_study_suggest_sweep (param);
    g_autoptr (GError) error = NULL;
    fas_request_check (
        &(FasRequest){.study = fas_study_find ("outage"), .params = params, .against = against}, NULL,
        &error);
    g_assert_no_error (error);
  }
}

static void test_a_figure_ignores_just_what_it_sweeps (void) {
  const FasStudy *study;

  for (guint i = 0; (study = fas_study (i)) != NULL; i++) {
    g_autoptr (FasParams) params = fas_params_new ();
    fas_study_preset (study, params);
    FasRequest request = {.study = study, .params = params};
    g_assert_true (fas_request_check (&request, NULL, NULL));
    g_assert_cmpuint (fas_request_uses (&request) & study->swept, ==, 0);
    g_assert_cmpuint (fas_request_uses (&request), !=, 0);
    g_assert_true (study->formula == NULL ||
                   pango_parse_markup (study->formula, -1, 0, NULL, NULL, NULL, NULL));
  }
}

static void test_a_caption_never_parts_a_name_from_its_value (void) {
  g_autoptr (FasResult) result = fas_test_result ("ports", "correlation=jakes trials=10 seed=7");

  g_assert_nonnull (strstr (result->figure->caption, "<i>N</i>\u00a0=\u00a010"));
  g_assert_true (g_str_has_suffix (result->figure->caption, ", seed\u00a0"
                                                            "7."));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/params/typed-values-become-canonical", test_typed_values_become_canonical);
  g_test_add_func ("/params/a-refused-value-changes-nothing", test_a_refused_value_changes_nothing);
  g_test_add_func ("/params/any-parameters-survive-their-command", test_any_parameters_survive_their_command);
  g_test_add_func ("/params/every-suggested-sweep-is-allowed", test_every_suggested_sweep_is_allowed);
  g_test_add_func ("/params/a-figure-ignores-just-what-it-sweeps", test_a_figure_ignores_just_what_it_sweeps);
  g_test_add_func ("/params/a-caption-never-parts-a-name-from-its-value",
                   test_a_caption_never_parts_a_name_from_its_value);
  return g_test_run ();
}
