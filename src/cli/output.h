/* Where a result goes: a file, a pipe or a terminal. */
#pragma once

#include "plot/export/export.h"
#include "study/command.h"
#include "study/engine/job.h"

typedef struct {
  const char *path; /* NULL for standard output */
  FasFormat format;
  FasExportOptions options;
  const char *title;  /* of the scenario, or NULL */
  const char *remark; /* for standard error and a # line of the table; or NULL */
} FasOutput;

/* Reads -o and the options of a picture. Borrows from the command. */
gboolean fas_output_init (FasOutput *output, const FasCommand *command, GError **error);

/* Whether the job's result could be written: asked before a long run, so that it is not lost. */
gboolean fas_output_check (const FasOutput *output, FasJob *job, GError **error);

gboolean fas_output_write (const FasOutput *output, FasResult *result, GError **error);

/* To standard output. A reader that has gone away is no failure. */
gboolean fas_output_print (const char *text, GError **error);
