#include "support/fas.h"

#include <glib/gstdio.h>
#include <stdlib.h>
#include <sys/wait.h>

/* The build puts it in FAS_PROGRAM. */
static const char *program_path (void) {
  g_assert_nonnull (g_getenv ("FAS_PROGRAM"));
  return g_getenv ("FAS_PROGRAM");
}

G_GNUC_PRINTF (2, 0)
static FasRun *run_line (const char *prefix, const char *format, va_list arguments) {
  g_autofree char *words = g_strdup_vprintf (format, arguments);
  g_autofree char *folder = g_path_get_dirname (program_path ());
  g_autofree char *quoted = g_shell_quote (folder);
  g_autofree char *line = g_strdup_printf ("PATH=%s:$PATH; %s%s", quoted, prefix, words);
  const char *argv[] = {"/bin/sh", "-c", line, NULL};
  g_autoptr (GError) error = NULL;
  FasRun *run = g_new0 (FasRun, 1);

  g_test_message ("%s%s", prefix, words);
  g_spawn_sync (NULL, (char **)argv, NULL, G_SPAWN_DEFAULT, NULL, NULL, &run->out, &run->err, &run->status,
                &error);
  g_assert_no_error (error);
  g_assert_true (WIFEXITED (run->status));
  run->status = WEXITSTATUS (run->status);
  return run;
}

/* Declares `run`. */
#define RUN_ARGUMENTS(prefix, format)                                                                        \
  va_list arguments;                                                                                         \
  va_start (arguments, format);                                                                              \
  g_autoptr (FasRun) run = run_line (prefix, format, arguments);                                             \
  va_end (arguments)

FasRun *fas_run (const char *format, ...) {
  RUN_ARGUMENTS ("fas ", format);
  return g_steal_pointer (&run);
}

FasRun *fas_run_shell (const char *format, ...) {
  RUN_ARGUMENTS ("", format);
  return g_steal_pointer (&run);
}

void fas_run_free (FasRun *run) {
  g_free (run->out);
  g_free (run->err);
  g_free (run);
}

static const char *output_of_success (const FasRun *run) {
  if (run->status != 0)
    g_error ("fas ended with status %d: %s", run->status, run->err);
  return run->out;
}

char *fas_run_text (const char *format, ...) {
  RUN_ARGUMENTS ("fas ", format);
  return g_strdup (output_of_success (run));
}

FasReference *fas_run_table (const char *format, ...) {
  RUN_ARGUMENTS ("fas ", format);
  return fas_reference_parse (output_of_success (run));
}

char *fas_csv_body (const char *csv) {
  while (*csv == '#')
    csv += strcspn (csv, "\n") + 1;
  return g_strdup (csv);
}

static void remove_scratch (void) {
  g_autofree char *folder = g_get_current_dir ();
  g_autoptr (GDir) entries = g_dir_open (folder, 0, NULL);
  const char *name;

  while (entries != NULL && (name = g_dir_read_name (entries)) != NULL)
    g_remove (name);
  g_rmdir (folder);
}

void fas_test_enter_scratch (void) {
  g_autofree char *folder = g_dir_make_tmp ("fas-test-XXXXXX", NULL);

  g_assert_nonnull (folder);
  g_assert_cmpint (g_chdir (folder), ==, 0);
  g_assert_cmpint (atexit (remove_scratch), ==, 0);
}
