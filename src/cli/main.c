/* fas: the studies from the command line. */
#include "cli/help.h"
#include "cli/ignored.h"
#include "cli/output.h"
#include "cli/scenario.h"
#include "cli/terminal.h"
#include "config.h"
#include "numeric/error.h"
#include "scenario/scenario-file.h"
#include "study/environment.h"
#include "study/merge.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

enum {
  EXIT_OTHER_FAILURE = 1,
  EXIT_BAD_INPUT = 2,
};

/* The window keeps a range of SNRs for its other panels. Here one that cannot be used is a mistake. */
static gboolean check_snr_is_used (const FasCommand *command, const FasJob *job, GError **error) {
  if (command->params[FAS_PARAM_SNR] == NULL || !(job->uses & FAS_BIT (FIXED_SNR)) ||
      fas_params_is_default (job->request.params, FAS_PARAM_SNR))
    return TRUE;
  fas_refuse (error, _ ("must be a single value while another parameter is swept"));
  return fas_blame (error, "--snr", command->params[FAS_PARAM_SNR]);
}

/* `merged` holds the tallies of shards, or is NULL. */
static gboolean run_request (const FasRequest *request, const GPtrArray *merged, const FasOutput *output,
                             GError **error) {
  g_autoptr (FasTerminal) terminal = fas_terminal_new ();
  FasRunOptions options = {.cancellable = fas_terminal_cancellable (terminal),
                           .tallies = merged,
                           .progress = fas_terminal_show_progress,
                           .data = terminal};
  g_autoptr (FasResult) result = fas_request_run (request, &options);

  fas_terminal_clear_progress (terminal);
  if (result->error != NULL) {
    g_propagate_prefixed_error (error, g_error_copy (result->error), "--");
    return FALSE;
  }

  /* An unfinished exact curve is no reason to replace a good file. */
  gboolean writes = result->stage >= FAS_STAGE_EXACT || output->path == NULL;
  if (writes && !fas_output_write (output, result, error))
    return FALSE;
  if (result->stage == FAS_STAGE_FINISHED)
    return TRUE;
  g_set_error_literal (error, FAS_ERROR, FAS_ERROR_FAILED,
                       writes ? _ ("interrupted; these are the points gathered so far")
                              : _ ("interrupted before there was anything to write"));
  return FALSE;
}

static gboolean run_save (const FasCommand *command, const FasScenario *scenario, GError **error) {
  if (!fas_scenario_save (scenario, command->options[FAS_OPTION_SAVE], error))
    return FALSE;
  fas_tell_ignored_by_save (command);
  return TRUE;
}

static gboolean run_study (const FasCommand *command, GError **error) {
  const char *save = command->options[FAS_OPTION_SAVE];
  gboolean only_saves = command->words[0] == NULL && save != NULL;
  FasRequest request = {.study = only_saves ? NULL : fas_command_study (command, error)};
  FasOutput output;

  if (request.study == NULL && !only_saves)
    return FALSE;
  g_autoptr (FasScenario) scenario = fas_scenario_gather (command, request.study, error);
  if (scenario == NULL)
    return FALSE;
  if (only_saves)
    return run_save (command, scenario, error);
  if (!fas_scenario_request (scenario, command, &request, error) ||
      !fas_output_init (&output, command, error))
    return FALSE;

  output.title = scenario->current->title;
  request.for_plot = fas_format_info (output.format)->kind != FAS_FORMAT_KIND_DATA;
  /* The plan shows what is wrong with the command before a long run starts. */
  g_autoptr (FasJob) job = fas_job_new (&request, NULL, error);
  if (job == NULL) {
    g_prefix_error (error, "--");
    return FALSE;
  }
  if (!check_snr_is_used (command, job, error) || !fas_output_check (&output, job, error))
    return FALSE;
  if (save != NULL && (!fas_scenario_record (scenario, command, &job->request, error) ||
                       !fas_scenario_save (scenario, save, error)))
    return FALSE;
  fas_tell_ignored_by_job (command, job, &output);
  return run_request (&request, NULL, &output, error);
}

static gboolean run_merge (const FasCommand *command, GError **error) {
  g_autofree char *warning = NULL;
  FasOutput output;

  if (!fas_output_init (&output, command, error))
    return FALSE;
  g_autoptr (FasJob) job = fas_merge_shards ((const char *const *)command->words + 1, &warning, error);
  if (job == NULL || !fas_output_check (&output, job, error))
    return FALSE;
  output.remark = warning;
  fas_tell_ignored_by_merge (command, &output);
  g_autoptr (GPtrArray) tallies = fas_sweeps_tallies (job->sweeps);
  return run_request (&job->request, tallies, &output, error);
}

static gboolean run (const char *const *arguments, GError **error) {
  g_autoptr (FasCommand) command = fas_command_parse (arguments, error);

  if (command == NULL)
    return FALSE;
  if (command->options[FAS_OPTION_VERSION] != NULL)
    return fas_output_print ("fas " FAS_VERSION "\n", error);
  if (command->options[FAS_OPTION_HELP] != NULL || g_strcmp0 (command->words[0], "help") == 0) {
    g_autofree char *help = fas_help_text (command);
    return fas_output_print (help, error);
  }
  if (command->words[0] == NULL && command->options[FAS_OPTION_SAVE] == NULL)
    return fas_refuse (error, _ ("name a command, as in “fas outage”; “fas --help” lists them"));
  return g_strcmp0 (command->words[0], "merge") == 0 ? run_merge (command, error)
                                                     : run_study (command, error);
}

int main (int argc, char **argv) {
  g_autoptr (GError) error = NULL;

  /* A file that outgrows its limit must fail to write, so that its temporary is removed. */
  signal (SIGXFSZ, SIG_IGN);
  if (fas_environment_init (&error) && run ((const char *const *)argv + (argc > 0), &error))
    return 0;
  fprintf (stderr, "fas: %s\n", error->message);
  return g_error_matches (error, FAS_ERROR, FAS_ERROR_INPUT) ? EXIT_BAD_INPUT : EXIT_OTHER_FAILURE;
}
