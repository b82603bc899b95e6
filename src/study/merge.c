/* Checks that CSV files are shards of one run, and adds up their tallies. */
#include "study/merge.h"

#include "numeric/error.h"
#include "study/command.h"
#include "study/tabulate.h"
#include "text/decode.h"
#include "text/message.h"
#include "text/sheet.h"

#include <glib/gi18n.h>

/* More missing shards than this are counted, not listed. */
#define MOST_LISTED 20

typedef struct {
  FasJob *job;
  GPtrArray *totals; /* the job's tallies */
  const char *first_path;
  GHashTable *paths; /* of the shards read, by their number */
  GString *cut_short;
  char *first_version;
  gboolean mixes_versions;
} Merger;

/* "FAS Explorer 1.0.0", or an empty text if that line is lost. */
static const char *read_version (const FasSheet *sheet) {
  const char *comment;

  for (guint i = 0; (comment = fas_sheet_comment (sheet, i, NULL)) != NULL; i++)
    if (g_str_has_prefix (comment, "FAS Explorer "))
      return comment;
  return "";
}

static FasCommand *read_command (const FasSheet *sheet, GError **error) {
  const char *comment;
  guint line;

  for (guint i = 0; (comment = fas_sheet_comment (sheet, i, &line)) != NULL; i++) {
    if (!g_str_has_prefix (comment, "fas "))
      continue;
    g_autoptr (FasCommand) command = fas_command_parse_line (comment, error);
    if (command == NULL) {
      fas_locate_error (error, fas_sheet_name (sheet), line);
      return NULL;
    }
    if (command->options[FAS_OPTION_SHARD] != NULL)
      return g_steal_pointer (&command);
  }
  fas_refuse_at (error, fas_sheet_name (sheet), 0,
                 _ ("not a shard; it must be the CSV of a run with --shard"));
  return NULL;
}

static FasJob *plan_shard (const FasSheet *sheet, GError **error) {
  g_autoptr (FasCommand) command = read_command (sheet, error);
  g_autoptr (FasParams) params = fas_params_new ();
  FasRequest request = {.params = params};
  FasJob *job = NULL;

  if (command == NULL)
    return NULL;
  if ((request.study = fas_command_study (command, error)) != NULL &&
      fas_command_apply (command, params, error) && fas_command_fill_request (command, &request, error))
    job = fas_job_new (&request, NULL, error);
  if (job == NULL)
    fas_locate_error (error, fas_sheet_name (sheet), 0);
  return job;
}

/* The name of something in which two runs differ, or NULL. */
static const char *find_difference (const FasJob *first, const FasJob *second) {
  const FasRequest *a = &first->request, *b = &second->request;
  /* Release 1.0.0 wrote some parameters that have no effect. */
  FasParamSet differences = fas_params_differences (a->params, b->params) & (first->uses | second->uses);

  if (a->study != b->study)
    return _ ("the command");
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (differences & FAS_PARAM_BIT (param) & ~FAS_BIT (ERRORS))
      return fas_param_info (param)->name;
  if (g_strcmp0 (a->curves, b->curves) != 0)
    return "curves";
  if (g_strcmp0 (a->against, b->against) != 0)
    return "against";
  return a->shards != b->shards ? _ ("the number of shards") : NULL;
}

/* Whether a point may have no trials because it lies off the plot. */
static gboolean skips_points (const FasJob *job) {
  for (guint s = 0; s < job->sweeps->len; s++)
    if (fas_job_sweep (job, s)->clipped)
      return TRUE;
  return FALSE;
}

static gboolean refuse_damaged (const FasSheet *sheet, guint row, guint column, GError **error) {
  return fas_refuse_at (error, fas_sheet_name (sheet), fas_sheet_line (sheet, row),
                        _ ("the column %s is damaged"), fas_sheet_heading (sheet, column));
}

/* Plain trials miss a rare event that weighted ones see, so their sum would lie low. */
static gboolean refuse_other_sampling (const FasSheet *sheet, guint row, GError **error) {
  return fas_refuse_at (error, fas_sheet_name (sheet), fas_sheet_line (sheet, row),
                        _ ("one version of FAS Explorer counted this point plainly and another with weights, "
                           "which cannot be added; make all the shards with one version"));
}

static gboolean add_tally (Merger *merger, const FasSheet *sheet, guint shard, guint point, guint row,
                           guint column, GError **error) {
  guint64 trials = fas_job_trials (merger->job, point);
  guint shards = merger->job->request.shards;
  guint64 share = fas_shard_start (trials, shard + 1, shards) - fas_shard_start (trials, shard, shards);
  FasTally *total = point < merger->totals->len ? merger->totals->pdata[point] : NULL;
  FasTally tally;

  if (total == NULL || !fas_tally_from_text (&tally, fas_sheet_cell (sheet, row, column)) ||
      tally.trials > share)
    return refuse_damaged (sheet, row, column, error);
  if (tally.trials > 0 && total->trials > 0 && tally.kind != total->kind)
    return merger->mixes_versions ? refuse_other_sampling (sheet, row, error)
                                  : refuse_damaged (sheet, row, column, error);
  if (tally.trials > 0)
    fas_tally_merge (total, &tally);
  if (tally.trials < share && (tally.trials > 0 || !skips_points (merger->job)) &&
      !g_str_has_suffix (merger->cut_short->str, fas_sheet_name (sheet)))
    fas_list_append (merger->cut_short, ", ", fas_sheet_name (sheet));
  return TRUE;
}

/* The column `weighted` only repeats the tallies, but damage to it may have reached them too. Shards of 1.0.0
 * lack the column. */
static gboolean check_weighted (const FasSheet *sheet, GError **error) {
  static const char *const allowed[] = {"", "0", "1", NULL};
  int column = fas_sheet_find (sheet, FAS_WEIGHTED_COLUMN);

  for (guint row = 0; column >= 0 && row < fas_sheet_rows (sheet); row++)
    if (!g_strv_contains (allowed, fas_sheet_cell (sheet, row, column)))
      return refuse_damaged (sheet, row, column, error);
  return TRUE;
}

/* Column by column, the tallies of a table are in the order of the job's. */
static gboolean add_tallies (Merger *merger, const FasSheet *sheet, guint shard, GError **error) {
  guint point = 0;

  for (guint column = 0; column < fas_sheet_columns (sheet); column++) {
    g_autofree char *heading = fas_text_fold (fas_sheet_heading (sheet, column));
    for (guint row = 0; row < fas_sheet_rows (sheet) && g_str_has_suffix (heading, FAS_TALLY_COLUMN); row++)
      if (*fas_sheet_cell (sheet, row, column) != '\0' &&
          !add_tally (merger, sheet, shard, point++, row, column, error))
        return FALSE;
  }
  if (point < merger->totals->len)
    return fas_refuse_at (error, fas_sheet_name (sheet), 0, _ ("has %u of the run's %u simulated points"),
                          point, merger->totals->len);
  return TRUE;
}

static gboolean add_shard (Merger *merger, const char *path, GError **error) {
  g_autoptr (FasSheet) sheet = fas_sheet_load (path, error);
  g_autoptr (FasJob) job = sheet != NULL ? plan_shard (sheet, error) : NULL;

  if (job == NULL)
    return FALSE;

  guint shard = job->request.shard;
  const char *difference = merger->job != NULL ? find_difference (merger->job, job) : NULL;
  const char *twin = g_hash_table_lookup (merger->paths, GUINT_TO_POINTER (shard));
  if (difference != NULL)
    return fas_refuse_at (error, path, 0, _ ("differs from %s in %s; shards must come from one run"),
                          merger->first_path, difference);
  if (twin != NULL)
    return fas_refuse_at (error, path, 0, _ ("repeats shard %u/%u, which %s has too"), shard,
                          job->request.shards, twin);
  if (merger->job == NULL) {
    merger->job = g_steal_pointer (&job);
    merger->totals = fas_sweeps_tallies (merger->job->sweeps);
    merger->first_path = path;
    merger->first_version = g_strdup (read_version (sheet));
  }
  merger->mixes_versions |= !g_str_equal (read_version (sheet), merger->first_version);
  g_hash_table_insert (merger->paths, GUINT_TO_POINTER (shard), (gpointer)path);
  return check_weighted (sheet, error) && add_tallies (merger, sheet, shard, error);
}

static gboolean has_weights (const Merger *merger) {
  for (guint i = 0; i < merger->totals->len; i++)
    if (((const FasTally *)merger->totals->pdata[i])->kind == FAS_TALLY_WEIGHTED)
      return TRUE;
  return FALSE;
}

static char *describe_faults (const Merger *merger) {
  guint shards = merger->job->request.shards, missing = shards - g_hash_table_size (merger->paths);
  g_autoptr (GString) list = g_string_new (NULL);
  g_autoptr (GString) warning = g_string_new (NULL);

  for (guint shard = 1, listed = 0; shard <= shards && listed <= MOST_LISTED; shard++)
    if (!g_hash_table_contains (merger->paths, GUINT_TO_POINTER (shard)))
      g_string_append_printf (list, listed++ < MOST_LISTED ? "%s%u/%u" : "%s…", list->len > 0 ? ", " : "",
                              shard, shards);
  if (missing > 0)
    g_string_printf (warning, _ ("Missing shards (%u of %u): %s."), missing, shards, list->str);
  if (merger->cut_short->len > 0) {
    g_string_append (warning, missing > 0 ? " " : "");
    g_string_append_printf (warning, _ ("Shards that were cut short: %s."), merger->cut_short->str);
  }
  /* Each trial's weight is right for the proposal that drew it, so the sum is unbiased all the same. */
  if (merger->mixes_versions && has_weights (merger))
    fas_list_append (warning, " ",
                     _ ("The shards come from several versions, which may draw weighted trials "
                        "differently, so no single run repeats those digits."));
  return warning->len > 0 ? g_strdup (warning->str) : NULL;
}

FasJob *fas_merge_shards (const char *const *paths, char **warning, GError **error) {
  g_autoptr (GHashTable) read = g_hash_table_new (NULL, NULL);
  g_autoptr (GString) cut_short = g_string_new (NULL);
  Merger merger = {.paths = read, .cut_short = cut_short};
  gboolean merged = *paths != NULL || fas_refuse (error, _ ("merge: name the files of the shards"));

  for (; merged && *paths != NULL; paths++)
    merged = add_shard (&merger, *paths, error);
  if (merged && merger.job != NULL)
    *warning = describe_faults (&merger);
  g_clear_pointer (&merger.totals, g_ptr_array_unref);
  g_free (merger.first_version);
  if (!merged || merger.job == NULL) {
    g_clear_pointer (&merger.job, fas_job_free);
    return NULL;
  }
  merger.job->request.shard = merger.job->request.shards = 0;

  return merger.job;
}
