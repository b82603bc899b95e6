/* Finds the typed parameters that have no effect, and what would give them one. Nothing here knows which
 * curve needs which parameter: it plans requests near the user's, and suggests those that declare it. */
#include "study/ignored.h"

#include <glib/gi18n.h>

#define MOST_VALUES_LISTED 6

/* A request that differs from the user's in one option, or in the command. */
typedef struct {
  const char *option; /* without its dashes; NULL for the command */
  const char *value;  /* NULL for any */
  FasParamSet uses;
} Variant;

/* A layout also sets the topology, the ports and the size, unless those are typed too. */
static FasParamSet set_by (const FasCommand *command, FasParam param) {
  static const FasParam implied[] = {FAS_PARAM_TOPOLOGY, FAS_PARAM_PORTS, FAS_PARAM_SIZE};
  FasParamSet set = FAS_PARAM_BIT (param);

  for (guint i = 0; param == FAS_PARAM_LAYOUT && i < G_N_ELEMENTS (implied); i++)
    if (command->params[implied[i]] == NULL)
      set |= FAS_PARAM_BIT (implied[i]);
  return set;
}

/* A typed "auto" that is the default asks for nothing. Exports of release 1.0.0 spell
 * it out. */
static gboolean asks_for_something (const FasCommand *command, const FasJob *job, FasParam param) {
  return command->params[param] != NULL && !(g_str_equal (fas_param_info (param)->initial, "auto") &&
                                             fas_params_is_default (job->request.params, param));
}

FasParamSet fas_ignored_params (const FasCommand *command, const FasJob *job) {
  FasParamSet ignored = 0;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (asks_for_something (command, job, param) && !(set_by (command, param) & fas_job_depends_on (job)))
      ignored |= FAS_PARAM_BIT (param);
  return ignored;
}

/* A request is not suggested if it is refused, or if `curves` is given and it shows other curves. */
static void try_variant (GArray *variants, FasRequest request, const char *option, const char *value,
                         const char *curves) {
  g_autoptr (FasJob) job = fas_job_new (&request, NULL, NULL);
  g_autofree char *shown = job != NULL ? fas_job_curve_names (job) : NULL;

  if (job != NULL && (curves == NULL || g_strcmp0 (shown, curves) == 0))
    g_array_append_vals (variants, &(Variant){option, value, job->uses}, 1);
}

static void vary_curves (GArray *variants, FasRequest request) {
  request.may_substitute = FALSE;
  for (guint i = 0; (request.curves = fas_study_curve (request.study, i, NULL)) != NULL; i++)
    try_variant (variants, request, "curves", request.curves, NULL);
}

static void vary_sweep (GArray *variants, FasRequest request) {
  gboolean swept = request.against != NULL;

  request.against = swept ? NULL : "size=1";
  try_variant (variants, request, "against", swept ? "none" : NULL, NULL);
}

/* The values that are words. NULL past the last. */
static const char *named_value (FasParam param, guint index) {
  if (fas_param_info (param)->kind == FAS_KIND_FLAG)
    return index == 0 ? "on" : index == 1 ? "off" : NULL;
  if (fas_param_choice (param, 0, NULL) != NULL)
    return fas_param_choice (param, index, NULL);
  return fas_param_info (param)->keywords[index];
}

static void vary_param (GArray *variants, FasRequest request, FasParam param, const char *curves) {
  g_autoptr (FasParams) params = fas_params_copy (request.params);
  const char *value;

  request.params = params;
  for (guint i = 0; (value = named_value (param, i)) != NULL; i++)
    if (fas_params_set (params, param, value, NULL))
      try_variant (variants, request, fas_param_info (param)->name, value, curves);
}

static GArray *vary_options (const FasRequest *request) {
  GArray *variants = g_array_new (FALSE, FALSE, sizeof (Variant));
  g_autoptr (FasJob) job = fas_job_new (request, NULL, NULL);
  g_autofree char *curves = job != NULL ? fas_job_curve_names (job) : NULL;

  vary_curves (variants, *request);
  vary_sweep (variants, *request);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    vary_param (variants, *request, param, curves);
  return variants;
}

static GArray *vary_command (const FasParams *params) {
  GArray *variants = g_array_new (FALSE, FALSE, sizeof (Variant));
  const FasStudy *study;

  for (guint i = 0; (study = fas_study (i)) != NULL && study->figure == 0; i++)
    try_variant (variants, (FasRequest){.study = study, .params = params}, NULL, study->name, NULL);
  return variants;
}

/* Adds "a", then "a or b", then "a, b or c". */
static void append_item (GString *list, const char *item, guint index, guint count) {
  if (index > 0)
    /* Translators: between the last two items of a list. */
    g_string_append (list, index + 1 < count ? ", " : _ (" or "));
  g_string_append (list, item);
}

/* "--topology linear, circular or wheel", from the variants of one option that use the parameter. */
static char *list_values (const GArray *variants, const char *option, FasParam param) {
  const char *values[MOST_VALUES_LISTED];
  guint count = 0;

  for (guint i = 0; i < variants->len && count < MOST_VALUES_LISTED; i++) {
    const Variant *variant = &g_array_index (variants, Variant, i);
    if (variant->option == option && (variant->uses & FAS_PARAM_BIT (param)))
      values[count++] = variant->value;
  }
  if (count == 0)
    return NULL;

  GString *list = g_string_new (NULL);
  if (option != NULL)
    g_string_printf (list, "--%s%s", option, values[0] != NULL ? " " : "");
  for (guint i = 0; i < count && values[i] != NULL; i++)
    append_item (list, values[i], i, count);
  return g_string_free (list, FALSE);
}

/* "--curves outdated, or with --receiver outdated or predicted". NULL if no variant uses the parameter. */
static char *list_options (const GArray *variants, FasParam param) {
  const char *option = NULL;
  char *list = NULL;

  for (guint i = 0; i < variants->len; i++) {
    if (g_array_index (variants, Variant, i).option == option)
      continue;
    option = g_array_index (variants, Variant, i).option;
    g_autofree char *values = list_values (variants, option, param);
    if (values == NULL || option == fas_param_info (param)->name)
      continue;
    g_autofree char *before = g_steal_pointer (&list);
    /* Translators: two ways to make an option count, each an option with its values. */
    list = before != NULL ? g_strdup_printf (_ ("%s, or with %s"), before, values) : g_strdup (values);
  }
  return list;
}

/* From the defaults, every parameter is one command and at most one option away. */
static char *advise_from_defaults (FasParam param) {
  g_autoptr (FasParams) params = fas_params_new ();
  const FasStudy *study;

  /* So that the topology custom is not refused. */
  fas_params_set (params, FAS_PARAM_LAYOUT, "0 0; 1 0", NULL);
  fas_params_assign (params, "topology=linear ports=10");
  for (guint i = 0; (study = fas_study (i)) != NULL; i++) {
    FasRequest request = {.study = study, .params = params};
    if (fas_request_uses (&request) & FAS_PARAM_BIT (param))
      return g_strdup_printf (_ ("It counts in the command %s."), study->name);
    g_autoptr (GArray) variants = vary_options (&request);
    g_autofree char *options = list_options (variants, param);
    if (options != NULL)
      return g_strdup_printf (_ ("It counts in the command %s, with %s."), study->name, options);
  }
  return NULL;
}

static char *advise (const GArray *other_options, const GArray *other_commands, FasParam param) {
  g_autofree char *options = list_options (other_options, param);
  g_autofree char *commands = list_values (other_commands, NULL, param);

  if (options != NULL)
    return g_strdup_printf (_ ("It counts with %s."), options);
  if (commands != NULL)
    return g_strdup_printf (_ ("It counts in the command %s."), commands);
  return advise_from_defaults (param);
}

/* NULL where no more can be said than that these curves do not depend on it. */
static char *find_reason (const FasJob *job, FasParam param) {
  const FasRequest *request = &job->request;
  const char *value = fas_params_text (request->params, param);
  const FasCurve *curves = request->study->curves;

  if ((request->study->swept & FAS_PARAM_BIT (param)) ||
      (job->sweeps->len > 0 && fas_job_sweep (job, 0)->against == param))
    return g_strdup (_ ("It is swept or fixed here."));
  if (curves != NULL && fas_curve_find (curves, value) != NULL)
    return g_strdup_printf (_ ("For that curve, write --curves %s."), value);
  return g_strdup (fas_params_why_idle (request->params, param));
}

GStrv fas_ignored_params_explain (const FasCommand *command, const FasJob *job) {
  FasParamSet ignored = fas_ignored_params (command, job);
  g_autoptr (GStrvBuilder) lines = g_strv_builder_new ();
  FasRequest request = job->request;

  request.shard = request.shards = 0;
  g_autoptr (GArray) other_options = ignored != 0 ? vary_options (&request) : NULL;
  g_autoptr (GArray) other_commands = ignored != 0 ? vary_command (request.params) : NULL;
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    if (!(ignored & FAS_PARAM_BIT (param)))
      continue;
    g_autofree char *fact = g_strdup_printf (_ ("--%s has no effect."), fas_param_info (param)->name);
    g_autofree char *reason = find_reason (job, param);
    g_autofree char *advice = advise (other_options, other_commands, param);
    g_autofree char *line =
        reason != NULL ? g_strjoin (" ", fact, reason, advice, NULL) : g_strjoin (" ", fact, advice, NULL);
    g_strv_builder_add (lines, line);
  }
  return g_strv_builder_end (lines);
}
