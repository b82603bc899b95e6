/* Checks the text of a value against its row of the table, and brings it to its canonical form. Each kind of
 * parameter has a reader. */
#include "params/params-read.h"

#include "coding/scheme/scheme.h"
#include "numeric/error.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* One count for each point of the largest figure or sweep. */
#define MAX_TRIAL_COUNTS 20000

typedef gboolean (*ValueReader) (FasValue *value, FasParam param, const char *text, GError **error);

static gboolean refuse (FasParam param, GError **error) {
  g_autofree char *allowed = fas_param_allowed (param);

  return fas_refuse (error, _ ("must be %s"), allowed);
}

static gboolean accept (FasValue *value, const char *text, double number) {
  value->text = g_ref_string_new (text);
  value->number = number;
  return TRUE;
}

static char *without_spaces (const char *text) {
  g_auto (GStrv) words = g_strsplit_set (text, " \t", -1);

  return g_strjoinv ("", words);
}

/* "1,000" is one to some users and a thousand to others. So is "1.000", where a whole number is asked for. */
static gboolean could_be_thousands (const FasParamInfo *info, const char *text, double number) {
  return fas_number_may_be_grouped (text) && (info->kind == FAS_KIND_WHOLE || strchr (text, ',') != NULL) &&
         number * 1000 <= info->max && number * 1000 >= info->min;
}

static gboolean read_number (FasValue *value, FasParam param, const char *text, GError **error) {
  const FasParamInfo *info = fas_param_info (param);
  gboolean whole = info->kind == FAS_KIND_WHOLE;
  double number;

  if (!fas_number_parse (text, &number))
    return refuse (param, error);
  if (could_be_thousands (info, text, number))
    return fas_refuse (error, _ ("could mean %s or %s; write one of these"), fas_number (number, 6).text,
                       fas_number (number * 1000, 6).text);
  if (number < info->min || number > info->max || (whole && number != floor (number)))
    return refuse (param, error);
  number += 0.0; /* turns -0 into 0 */
  return accept (value, (whole ? fas_number (number, 17) : fas_number_exact (number)).text, number);
}

static gboolean read_choice (FasValue *value, FasParam param, const char *text, GError **error) {
  const char *name, *label;

  for (guint i = 0; (name = fas_param_choice (param, i, &label)) != NULL; i++) {
    g_autofree char *dashed = g_strdelimit (g_strdup (text), "_ ", '-');
    if (g_str_equal (dashed, name) || g_ascii_strcasecmp (text, label) == 0)
      return accept (value, name, i);
  }
  return refuse (param, error);
}

static gboolean read_flag (FasValue *value, FasParam param, const char *text, GError **error) {
  static const char *const words[] = {"off", "on", "false", "true", "no", "yes", "0", "1"};

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_str_equal (text, words[i]))
      return accept (value, words[i % 2], i % 2);
  return refuse (param, error);
}

static gboolean read_snrs (FasValue *value, FasParam param, const char *text, GError **error) {
  const FasParamInfo *info = fas_param_info (param);

  value->list = fas_range_parse (text, FAS_MAX_POINTS, error);
  if (value->list == NULL)
    return FALSE;
  for (guint i = 0; i < value->list->len; i++) {
    double snr = g_array_index (value->list, double, i);
    if (snr < info->min || snr > info->max)
      return refuse (param, error);
  }
  g_autofree char *compact = without_spaces (text);
  return accept (value, compact, NAN);
}

static gboolean read_trials (FasValue *value, FasParam param, const char *text, GError **error) {
  g_auto (GStrv) words = g_strsplit (text, ",", MAX_TRIAL_COUNTS + 1);
  g_autoptr (GString) canonical = g_string_new (NULL);
  guint count = g_strv_length (words);

  if (count == 0 || count > MAX_TRIAL_COUNTS)
    return refuse (param, error);
  value->list = g_array_new (FALSE, FALSE, sizeof (double));
  for (guint i = 0; i < count; i++) {
    double trials;
    /* In a list, 0 is a point that a run had not reached. "10,000" is no list. */
    gboolean grouped = words[i][0] == '0' && words[i][1] != '\0';
    if (grouped || !fas_number_parse (words[i], &trials) || trials != floor (trials) ||
        trials < (count == 1) || trials > fas_param_info (param)->max)
      return refuse (param, error);
    g_array_append_val (value->list, trials);
    fas_list_append (canonical, ",", fas_number (fabs (trials), 17).text);
  }
  return accept (value, canonical->str, NAN);
}

static gboolean read_code (FasValue *value, FasParam param, const char *text, GError **error) {
  g_autoptr (GString) canonical = g_string_new (NULL);
  FasCode code;

  if (!fas_code_parse (&code, text, error))
    return FALSE;
  for (guint i = 0; i < code.outputs; i++)
    g_string_append_printf (canonical, "%s%o", i > 0 ? "," : "", code.generators[i]);
  return accept (value, code.memory == 0 ? "none" : canonical->str, NAN);
}

/* Whether the pattern fits the code is for a study to check. */
static gboolean read_puncture (FasValue *value, FasParam param, const char *text, GError **error) {
  g_autofree char *compact = without_spaces (text);
  gsize length = strlen (compact);

  if (length == 0 || length > (gsize)FAS_MAX_GENERATORS * (FAS_MAX_PUNCTURE_PERIOD + 1) ||
      strspn (compact, "01,") < length)
    return refuse (param, error);
  return accept (value, compact, NAN);
}

static gboolean read_rotation (FasValue *value, FasParam param, const char *text, GError **error) {
  FasRotation rotation;

  if (!fas_rotation_parse (&rotation, text, error))
    return FALSE;
  g_autofree char *canonical = g_strdup_printf ("%ux%u", rotation.count, rotation.size);
  return accept (value, rotation.count == 0 ? "none" : canonical, NAN);
}

static gboolean read_position (const char *text, GArray *coordinates, GString *canonical) {
  g_auto (GStrv) words = g_strsplit_set (text, " \t", -1);
  guint found = 0;

  for (char **word = words; *word != NULL; word++) {
    double coordinate;
    if (**word == '\0')
      continue;
    if (!fas_number_parse (*word, &coordinate) || fabs (coordinate) > fas_param_info (FAS_PARAM_LAYOUT)->max)
      return FALSE;
    if (coordinates->len > 0)
      g_string_append (canonical, found == 0 ? "; " : " ");
    g_string_append (canonical, fas_number_exact (coordinate).text);
    g_array_append_val (coordinates, coordinate);
    found++;
  }
  return found == 2 || found == 0;
}

/* The number of a layout is its size, which is 0 if all its ports coincide. */
static gboolean read_layout (FasValue *value, FasParam param, const char *text, GError **error) {
  const FasParamInfo *size_info = fas_param_info (FAS_PARAM_SIZE);
  g_auto (GStrv) positions = g_strsplit (text, ";", FAS_MAX_PORTS + 2);
  g_autoptr (GString) canonical = g_string_new (NULL);

  value->list = g_array_new (FALSE, FALSE, sizeof (double));
  for (char **position = positions; *position != NULL; position++)
    if (!read_position (*position, value->list, canonical) || value->list->len > 2 * FAS_MAX_PORTS)
      return refuse (param, error);

  /* Twelve digits, so that ports at 0.1 and 0.3 are 0.2 apart. */
  double size =
      fas_number_round (fas_positions_span ((gconstpointer)value->list->data, value->list->len / 2), 12);
  if (size > size_info->max || (size > 0 && size < size_info->min))
    return fas_refuse (error, _ ("the furthest ports are %s wavelengths apart; they must be %s to %s"),
                       fas_number (size, 4).text, fas_number (size_info->min, 4).text,
                       fas_number (size_info->max, 4).text);
  return accept (value, canonical->str, size);
}

static const ValueReader kind_readers[] = {
    [FAS_KIND_REAL] = read_number,
    [FAS_KIND_WHOLE] = read_number,
    [FAS_KIND_CHOICE] = read_choice,
    [FAS_KIND_FLAG] = read_flag,
};

static const ValueReader text_readers[FAS_PARAM_COUNT] = {
    [FAS_PARAM_LAYOUT] = read_layout,     [FAS_PARAM_SNR] = read_snrs,
    [FAS_PARAM_CODE] = read_code,         [FAS_PARAM_PUNCTURE] = read_puncture,
    [FAS_PARAM_ROTATION] = read_rotation, [FAS_PARAM_TRIALS] = read_trials,
};

gboolean fas_value_read (FasValue *value, FasParam param, const char *text, GError **error) {
  const FasParamInfo *info = fas_param_info (param);
  g_autofree char *plain = g_strstrip (g_ascii_strdown (text, -1));
  ValueReader reader = info->kind == FAS_KIND_TEXT ? text_readers[param] : kind_readers[info->kind];

  *value = (FasValue){0};
  if (!g_utf8_validate (plain, -1, NULL))
    return refuse (param, error);
  if (g_strv_contains (info->keywords, plain))
    return accept (value, plain, NAN);
  if (reader (value, param, plain, error))
    return TRUE;
  fas_value_clear (value);
  return FALSE;
}

void fas_value_clear (FasValue *value) {
  g_clear_pointer (&value->text, g_ref_string_release);
  g_clear_pointer (&value->list, g_array_unref);
}
