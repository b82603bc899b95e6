/* A set of values. Texts and lists are shared between copies, so that a copy is cheap. */
#include "params/params.h"

#include "params/params-read.h"
#include "text/message.h"
#include "text/number.h"

#include <math.h>

struct FasParams {
  FasValue values[FAS_PARAM_COUNT];
};

FasParams *fas_params_new (void) {
  FasParams *params = g_new0 (FasParams, 1);

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (!fas_value_read (&params->values[param], param, fas_param_info (param)->initial, NULL))
      g_assert_not_reached ();
  return params;
}

static FasValue share (FasValue value) {
  g_ref_string_acquire (value.text);
  if (value.list != NULL)
    g_array_ref (value.list);
  return value;
}

FasParams *fas_params_copy (const FasParams *params) {
  FasParams *copy = g_new (FasParams, 1);

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    copy->values[param] = share (params->values[param]);
  return copy;
}

void fas_params_free (FasParams *params) {
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    fas_value_clear (&params->values[param]);
  g_free (params);
}

static gboolean store (FasParams *params, FasParam param, const char *text, GError **error) {
  FasValue value;

  if (!fas_value_read (&value, param, text, error))
    return fas_blame (error, fas_param_info (param)->name, text);
  fas_value_clear (&params->values[param]);
  params->values[param] = value;
  return TRUE;
}

static void follow_layout (FasParams *params) {
  const FasValue *layout = &params->values[FAS_PARAM_LAYOUT];
  guint ports = layout->list->len / 2;

  if (ports == 0)
    return;
  store (params, FAS_PARAM_TOPOLOGY, "custom", NULL);
  store (params, FAS_PARAM_PORTS, fas_number_exact (ports).text, NULL);
  if (layout->number > 0)
    store (params, FAS_PARAM_SIZE, fas_number_exact (layout->number).text, NULL);
}

gboolean fas_params_set (FasParams *params, FasParam param, const char *text, GError **error) {
  if (!store (params, param, text, error))
    return FALSE;
  if (param == FAS_PARAM_LAYOUT)
    follow_layout (params);
  return TRUE;
}

gboolean fas_params_set_number (FasParams *params, FasParam param, double value, GError **error) {
  return fas_params_set (params, param, fas_number_exact (value).text, error);
}

gboolean fas_params_set_layout (FasParams *params, const FasPosition *positions, guint count,
                                GError **error) {
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < count; i++)
    g_string_append_printf (text, "%s%s %s", i > 0 ? "; " : "", fas_number_exact (positions[i].x).text,
                            fas_number_exact (positions[i].y).text);
  return fas_params_set (params, FAS_PARAM_LAYOUT, text->str, error);
}

void fas_params_share_layout (FasParams *params, const FasParams *source) {
  FasValue layout = share (source->values[FAS_PARAM_LAYOUT]);

  fas_value_clear (&params->values[FAS_PARAM_LAYOUT]);
  params->values[FAS_PARAM_LAYOUT] = layout;
  follow_layout (params);
}

const char *fas_params_text (const FasParams *params, FasParam param) {
  return params->values[param].text;
}

double fas_params_number (const FasParams *params, FasParam param) {
  return fas_param_info (param)->kind == FAS_KIND_TEXT ? NAN : params->values[param].number;
}

const double *fas_params_list (const FasParams *params, FasParam param, guint *count) {
  const GArray *list = params->values[param].list;

  *count = list != NULL ? list->len : 0;
  return *count > 0 ? (const double *)(gconstpointer)list->data : NULL;
}

guint fas_params_whole (const FasParams *params, FasParam param) {
  double number = fas_params_number (params, param);

  return isnan (number) ? 0 : (guint)number;
}

gboolean fas_params_is_default (const FasParams *params, FasParam param) {
  return g_str_equal (fas_params_text (params, param), fas_param_info (param)->initial);
}

FasParamSet fas_params_assign (FasParams *params, const char *assignments) {
  g_auto (GStrv) words = g_strsplit_set (assignments, " =", -1);
  FasParamSet assigned = 0;

  for (char **word = words; word[0] != NULL; word += 2) {
    FasParam param;
    if (!fas_param_find (word[0], &param, NULL) || !fas_params_set (params, param, word[1], NULL))
      g_error ("bad assignments: %s", assignments);
    assigned |= FAS_PARAM_BIT (param);
  }
  return assigned;
}

FasParamSet fas_params_unwritten (const FasParams *params) {
  FasParamSet unwritten = 0;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (fas_param_info (param)->optional && fas_params_is_default (params, param))
      unwritten |= FAS_PARAM_BIT (param);
  return unwritten;
}

FasParamSet fas_params_differences (const FasParams *a, const FasParams *b) {
  FasParamSet differences = 0;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (!g_str_equal (a->values[param].text, b->values[param].text))
      differences |= FAS_PARAM_BIT (param);
  return differences;
}

char *fas_params_key (const FasParams *params, const char *name, FasParamSet which) {
  GString *key = g_string_new (name);

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    g_string_append_c (key, '|');
    if (which & FAS_PARAM_BIT (param))
      g_string_append (key, fas_params_text (params, param));
  }
  return g_string_free (key, FALSE);
}
