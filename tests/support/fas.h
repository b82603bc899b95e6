/* Runs the built `fas` as a user would. */
#pragma once

#include "support/reference.h"

#include <gio/gio.h>

typedef struct {
  int status;
  char *out, *err;
} FasRun;

/* The arguments are a shell's words, after "fas". */
FasRun *fas_run (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* A whole line for sh, in which `fas` is the built program. */
FasRun *fas_run_shell (const char *format, ...) G_GNUC_PRINTF (1, 2);
void fas_run_free (FasRun *run);

/* The same, asserting success: the text on standard output, or its table. */
char *fas_run_text (const char *format, ...) G_GNUC_PRINTF (1, 2);
FasReference *fas_run_table (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* The lines of a CSV that are no comments. */
char *fas_csv_body (const char *csv);

/* Moves into a new, empty folder, which goes when the program ends. */
void fas_test_enter_scratch (void);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasRun, fas_run_free)
