/* Checks where the result is to go, and writes it as a table or as a picture. */
#include "cli/output.h"

#include "numeric/error.h"
#include "plot/model/export-lines.h"
#include "text/file.h"
#include "text/message.h"
#include "text/number.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

static gboolean read_size (const FasCommand *command, FasOption option, double min, double max, double *size,
                           GError **error) {
  const char *text = command->options[option];

  if (text == NULL || (fas_number_parse (text, size) && *size >= min && *size <= max))
    return TRUE;
  fas_refuse (error, _ ("must be a number from %s to %s"), fas_number (min, 6).text,
              fas_number (max, 6).text);
  return fas_option_blame (command, option, error);
}

gboolean fas_output_init (FasOutput *output, const FasCommand *command, GError **error) {
  const char *path = command->options[FAS_OPTION_OUTPUT];
  FasExportOptions *options = &output->options;

  *output = (FasOutput){.path = g_strcmp0 (path, "-") != 0 ? path : NULL, .format = FAS_FORMAT_CSV};
  options->transparent = command->options[FAS_OPTION_TRANSPARENT] != NULL;
  if (!read_size (command, FAS_OPTION_WIDTH, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, &options->width_mm,
                  error) ||
      !read_size (command, FAS_OPTION_HEIGHT, FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM, &options->height_mm,
                  error) ||
      !read_size (command, FAS_OPTION_DPI, FAS_EXPORT_MIN_DPI, FAS_EXPORT_MAX_DPI, &options->dpi, error))
    return FALSE;
  if (output->path != NULL && !fas_format_from_path (path, &output->format, error)) {
    g_prefix_error (error, "-o ");
    return FALSE;
  }
  if (fas_format_info (output->format)->kind == FAS_FORMAT_KIND_DATA)
    return TRUE;
  if (command->options[FAS_OPTION_SHARD] != NULL) {
    fas_refuse (error, _ ("a shard must be written as CSV; fas merge can draw the whole"));
    return fas_option_blame (command, FAS_OPTION_SHARD, error);
  }
  return fas_export_check (output->format, options, error);
}

/* A size that is left out follows from the plots and the caption, which the job has before its curves. */
static gboolean check_pixels (const FasOutput *output, FasJob *job, GError **error) {
  g_autoptr (FasResult) outline = fas_job_result (job, FAS_STAGE_DRAFT);
  FasExportOptions size =
      fas_export_resolve (&(FasPart){.figure = fas_result_draw (outline)}, 1, &output->options);

  return fas_export_check (output->format, &size, error);
}

gboolean fas_output_check (const FasOutput *output, FasJob *job, GError **error) {
  return (!fas_format_info (output->format)->raster || check_pixels (output, job, error)) &&
         (output->path == NULL || fas_file_check_writable (output->path, error));
}

gboolean fas_output_print (const char *text, GError **error) {
  if ((fputs (text, stdout) >= 0 && fflush (stdout) == 0) || errno == EPIPE)
    return TRUE;
  g_set_error (error, FAS_ERROR, FAS_ERROR_FAILED, _ ("cannot write the output: %s"), g_strerror (errno));
  return FALSE;
}

static void tell (const FasOutput *output, const FasResult *result) {
  guint count = fas_result_count_unsupported (result);
  g_autofree char *unsupported = g_strdup_printf (
      _ ("No interval is given for %u of the points. Do not rely on those, or raise --trials."), count);
  const char *remarks[] = {result->notice, result->choice, output->remark, count > 0 ? unsupported : NULL};

  for (guint i = 0; i < G_N_ELEMENTS (remarks); i++)
    if (remarks[i] != NULL)
      fprintf (stderr, "fas: %s\n", remarks[i]);
}

gboolean fas_output_write (const FasOutput *output, FasResult *result, GError **error) {
  tell (output, result);
  if (fas_format_info (output->format)->kind != FAS_FORMAT_KIND_DATA)
    return fas_export_file (&(FasPart){.figure = fas_result_draw (result), .heading = output->title}, 1,
                            output->path, &output->options, error);

  g_autoptr (GString) comments = g_string_new (result->command);
  fas_title_line_append (comments, output->title);
  fas_list_append (comments, "\n", result->choice);
  fas_list_append (comments, "\n", output->remark);

  g_autofree char *text = output->path == NULL && isatty (STDOUT_FILENO)
                              ? fas_table_to_aligned (result->table)
                              : fas_table_to_csv (result->table, comments->str);
  return output->path != NULL ? fas_file_replace (output->path, text, -1, error)
                              : fas_output_print (text, error);
}
