/* Turns the present state of a job into a result, with its table, its notice and the command that
 * repeats it. */
#include "study/command.h"
#include "study/engine/job.h"
#include "study/tabulate.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <math.h>

static void clear_result (gpointer data) {
  FasResult *result = data;

  fas_params_free (result->params);
  g_clear_error (&result->error);
  g_clear_pointer (&result->figure, fas_figure_unref);
  g_clear_pointer (&result->table, fas_table_free);
  g_ptr_array_unref (result->sweeps);
  g_clear_pointer (&result->channel, fas_channel_unref);
  g_clear_pointer (&result->detail, g_atomic_rc_box_release);
  g_free (result->command);
  g_free (result->headline);
  g_free (result->notice);
  g_free (result->choice);
}

FasResult *fas_result_ref (FasResult *result) {
  return g_atomic_rc_box_acquire (result);
}

void fas_result_unref (FasResult *result) {
  g_atomic_rc_box_release_full (result, clear_result);
}

static FasResult *new_result (const FasRequest *request, FasStage stage, FasParamSet uses) {
  FasResult *result = g_atomic_rc_box_new0 (FasResult);

  result->study = request->study;
  result->params = fas_params_copy (request->params);
  result->uses = uses;
  result->stage = stage;
  result->progress = 1;
  result->culprit = FAS_PARAM_COUNT;
  result->prediction_error = NAN;
  result->sweeps = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_sweep_free);
  return result;
}

FasResult *fas_result_new_refusal (const FasRequest *request, const GError *error, FasParam culprit,
                                   FasParamSet uses) {
  FasResult *result = new_result (request, FAS_STAGE_FINISHED, uses);

  result->error = g_error_copy (error);
  result->culprit = culprit;
  return result;
}

/* A run that was cut short, or that simulated less than fully, is repeated by the count that each point had
 * reached. */
static void freeze_counts (const GPtrArray *tallies, FasParams *params) {
  g_autoptr (GString) counts = g_string_new (NULL);

  for (guint i = 0; i < tallies->len; i++)
    g_string_append_printf (counts, "%s%" G_GUINT64_FORMAT, i > 0 ? "," : "",
                            ((const FasTally *)tallies->pdata[i])->trials);
  if (fas_params_set (params, FAS_PARAM_TRIALS, counts->str, NULL))
    fas_params_assign (params, "errors=auto precision=auto");
}

static char *make_command (const FasJob *job, const GPtrArray *tallies) {
  g_autoptr (FasParams) params = fas_params_copy (job->request.params);
  FasRequest request = job->request;
  FasParamSet uses = job->uses;
  gboolean shortened =
      (request.simulation == FAS_SIMULATE_MINIMALLY ||
       (request.simulation == FAS_SIMULATE_QUICKLY && request.study->quick_effort.precision > 0)) &&
      !fas_params_has_stop_rule (params);

  if (uses & FAS_BIT (FIXED_SNR))
    uses &= ~FAS_BIT (SNR);
  if ((!job->settled || shortened) && tallies->len > 0 && request.shards == 0)
    freeze_counts (tallies, params);
  if (fas_request_has_some_markers (&request))
    fas_params_assign (params, "markers=some");
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if ((FAS_PARAM_BIT (param) & (FAS_USES_STOP_RULES | FAS_BIT (MARKERS))) &&
        fas_params_is_default (params, param))
      uses &= ~FAS_PARAM_BIT (param);
  request.params = params;

  g_autofree char *curves = fas_job_curve_names (job);
  return fas_command_format (&request, uses, curves);
}

static char *describe_flat_axis (const FasJob *job) {
  for (guint s = 0; s < job->sweeps->len; s++)
    if (!fas_job_sweep (job, s)->flat)
      return NULL;
  return job->sweeps->len > 0 ? g_strdup_printf (_ ("These curves do not depend on %s, which is swept."),
                                                 fas_param_info (fas_job_sweep (job, 0)->against)->name)
                              : NULL;
}

static char *make_notice (const FasJob *job) {
  g_autoptr (GString) notice = g_string_new (NULL);
  g_autofree char *flat_axis = describe_flat_axis (job);
  const char *substituted = NULL, *dropped = NULL;

  for (guint s = job->sweeps->len; s-- > 0;) {
    const FasSweep *sweep = fas_job_sweep (job, s);
    substituted = sweep->substituted != NULL ? sweep->substituted : substituted;
    dropped = sweep->dropped != NULL ? sweep->dropped : dropped;
  }
  if (substituted != NULL)
    g_string_printf (notice, _ ("Simulated, since %s."), substituted);
  fas_list_append (notice, " ", dropped);
  fas_list_append (notice, " ", flat_axis);
  fas_list_append (notice, " ", job->unused_ports);
  fas_list_append (notice, " ", job->notice);
  return notice->len > 0 ? g_strdup (notice->str) : NULL;
}

FasResult *fas_job_result (FasJob *job, FasStage stage) {
  const FasStudy *study = job->request.study;
  g_autoptr (GPtrArray) tallies = fas_sweeps_tallies (job->sweeps);
  FasResult *result = new_result (&job->request, stage, fas_job_depends_on (job));

  if (stage != FAS_STAGE_FINISHED)
    result->progress = job->progress;
  result->headline = g_strdup (job->headline);
  result->notice = make_notice (job);
  result->choice = g_strdup (job->choice);
  result->see_also = job->see_also;
  result->prediction_error = job->prediction_error;
  result->command = make_command (job, tallies);
  result->curve_uses = job->uses;
  result->channel = job->channel != NULL ? fas_channel_ref (job->channel) : NULL;
  result->detail = job->detail != NULL ? g_atomic_rc_box_acquire (job->detail) : NULL;
  result->simulated = tallies->len > 0;
  result->drawable = fas_job_can_draw (job);
  result->fixed_floor = job->request.fixed_floor;
  result->with_tallies = job->with_tallies;

  g_mutex_lock (&job->mutex);
  for (guint s = 0; s < job->sweeps->len; s++)
    g_ptr_array_add (result->sweeps, fas_sweep_copy (fas_job_sweep (job, s)));
  g_mutex_unlock (&job->mutex);

  result->table = fas_table_new ();
  if (study->tabulate != NULL)
    study->tabulate (result, result->table);
  else
    (study->figure > 0 ? fas_tabulate_long : fas_tabulate_wide) (result, result->table);
  return result;
}

/* A study with a table of its own, such as the map, draws no intervals and so misses none. */
guint fas_result_count_unsupported (const FasResult *result) {
  g_autoptr (GPtrArray) tallies = fas_sweeps_tallies (result->sweeps);
  guint count = 0;

  for (guint i = 0; i < tallies->len && result->study->tabulate == NULL; i++) {
    const FasTally *tally = tallies->pdata[i];
    count += tally->trials > 0 && !fas_tally_estimate (tally).supported;
  }
  return count;
}
