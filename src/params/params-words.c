/* Parameters in words, for captions and the labels of pins. */
#include "params/conversion.h"

#include "text/message.h"

#include <glib/gi18n.h>
#include <math.h>

#define NBSP "\u00a0"

static const char *choice_label (const FasParams *params, FasParam param) {
  const char *label;

  fas_param_choice (param, fas_params_whole (params, param), &label);
  return label;
}

/* The phrase for a parameter with no symbol; %s is its value, or the label of its choice. */
static const char *const phrases[FAS_PARAM_COUNT] = {
    [FAS_PARAM_TOPOLOGY] = "%s",
    [FAS_PARAM_ROWS] = N_ ("rows = %s"),
    [FAS_PARAM_COLUMNS] = N_ ("columns = %s"),
    [FAS_PARAM_ASPECT] = N_ ("aspect = %s"),
    [FAS_PARAM_CORRELATION] = N_ ("correlation: %s"),
    [FAS_PARAM_BLOCK_CORRELATION] = N_ ("block correlation = %s"),
    [FAS_PARAM_BLOCK_THRESHOLD] = N_ ("block threshold = %s"),
    [FAS_PARAM_SNR] = N_ ("SNR = %s dB"),
    [FAS_PARAM_FIXED_SNR] = N_ ("SNR = %s dB"),
    [FAS_PARAM_CODE] = N_ ("code (%s)"),
    [FAS_PARAM_PUNCTURE] = N_ ("puncturing %s"),
    [FAS_PARAM_MODULATION] = "%s",
    [FAS_PARAM_ROTATION] = N_ ("rotation %s"),
    [FAS_PARAM_PORT_ORDER] = N_ ("port order: %s"),
    [FAS_PARAM_ITERATIONS] = N_ ("iterations = %s"),
    [FAS_PARAM_RECEIVER] = "%s",
    [FAS_PARAM_FIND] = N_ ("find: %s"),
    [FAS_PARAM_TARGET] = N_ ("target = %s"),
    [FAS_PARAM_SEED] = N_ ("seed %s"),
    [FAS_PARAM_ERRORS] = N_ ("errors = %s"),
    [FAS_PARAM_TRIALS] = N_ ("trials = %s"),
    [FAS_PARAM_PRECISION] = N_ ("precision = %s"),
    [FAS_PARAM_SAMPLING] = N_ ("sampling: %s"),
    [FAS_PARAM_MARKERS] = N_ ("markers: %s"),
};

/* Values that have a phrase of their own. */
static const struct {
  FasParam param;
  const char *value, *phrase;
} value_phrases[] = {
    {FAS_PARAM_CODE, "none", N_ ("uncoded")},         {FAS_PARAM_PUNCTURE, "none", N_ ("no puncturing")},
    {FAS_PARAM_ROTATION, "none", N_ ("no rotation")}, {FAS_PARAM_AWGN, "on", N_ ("no fading")},
    {FAS_PARAM_AWGN, "off", N_ ("fading")},           {FAS_PARAM_PILOT_SNR, "perfect", N_ ("perfect pilots")},
};

static char *describe_one (const FasParams *params, FasParam param) {
  const FasParamInfo *info = fas_param_info (param);
  const char *text = fas_params_text (params, param);

  for (guint i = 0; i < G_N_ELEMENTS (value_phrases); i++)
    if (value_phrases[i].param == param && g_str_equal (value_phrases[i].value, text))
      return g_strdup (_ (value_phrases[i].phrase));
  if (param == FAS_PARAM_LAYOUT)
    return g_strdup_printf (_ ("layout of %u ports"), fas_params_ports (params));

  g_autofree char *value =
      g_markup_escape_text (info->kind == FAS_KIND_CHOICE ? choice_label (params, param) : text, -1);
  if (info->symbol == NULL) {
    GString *phrase = g_string_new (_ (phrases[param]));
    g_string_replace (phrase, "%s", value, 1);
    g_string_replace (phrase, " ", NBSP, 0);
    return g_string_free (phrase, FALSE);
  }
  gboolean with_unit = info->unit != NULL && !isnan (fas_params_number (params, param));
  return g_strjoin (NBSP, info->symbol, "=", value, with_unit ? _ (info->unit) : NULL, NULL);
}

char *fas_params_describe (const FasParams *params, FasParamSet which) {
  GString *words = g_string_new (NULL);

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (which & FAS_PARAM_BIT (param)) {
      g_autofree char *phrase = describe_one (params, param);
      fas_list_append (words, ", ", phrase);
    }
  return g_string_free (words, FALSE);
}
