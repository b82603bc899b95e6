/* One line on standard error for each typed option that has no effect. */
#pragma once

#include "cli/output.h"

/* For a study, for fas merge, and for --save with no command. */
void fas_tell_ignored_by_job (const FasCommand *command, const FasJob *job, const FasOutput *output);
void fas_tell_ignored_by_merge (const FasCommand *command, const FasOutput *output);
void fas_tell_ignored_by_save (const FasCommand *command);
