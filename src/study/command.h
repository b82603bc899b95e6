/* The words of a fas command line: read for both programs and for exported files, and written
 * into exports. */
#pragma once

#include "study/study.h"

/* The options that are not parameters. */
typedef enum {
  FAS_OPTION_CURVES,
  FAS_OPTION_AGAINST,
  FAS_OPTION_THREADS,
  FAS_OPTION_SHARD,
  FAS_OPTION_SCENARIO,
  FAS_OPTION_SAVE,
  FAS_OPTION_OUTPUT,
  FAS_OPTION_WIDTH,
  FAS_OPTION_HEIGHT,
  FAS_OPTION_DPI,
  FAS_OPTION_TRANSPARENT,
  FAS_OPTION_HELP,
  FAS_OPTION_VERSION,
  FAS_OPTION_COUNT,
} FasOption;

typedef struct {
  const char *name;
  char letter;          /* or 0 */
  const char *argument; /* such as "FILE"; NULL if it takes none */
  const char *help;     /* untranslated */
} FasOptionInfo;

const FasOptionInfo *fas_option_info (FasOption option);

/* What was typed, not yet checked. A text is NULL if it was not given, and empty for a given switch. */
typedef struct {
  GStrv words; /* those that belong to no option: the command, its number or files, a scenario */
  char *params[FAS_PARAM_COUNT];
  char *options[FAS_OPTION_COUNT];
} FasCommand;

/* `arguments` leaves out the program's name. Of a repeated option the last one holds. */
FasCommand *fas_command_parse (const char *const *arguments, GError **error);

/* Reads a whole line such as "fas outage --ports 12", with the shell's quoting. */
FasCommand *fas_command_parse_line (const char *line, GError **error);
void fas_command_free (FasCommand *command);

/* The study that the words name: "outage", or "figure" and "5". */
const FasStudy *fas_command_study (const FasCommand *command, GError **error);

/* Sets the parameters that were given. In a command from a file the layout must be points; in one that the
 * user typed it may also be a path. */
gboolean fas_command_apply (const FasCommand *command, FasParams *params, GError **error);
gboolean fas_command_apply_typed (const FasCommand *command, FasParams *params, GError **error);

/* Takes the curves, the sweep, the threads and the shard. The request borrows from the command. */
gboolean fas_command_fill_request (const FasCommand *command, FasRequest *request, GError **error);

/* Puts the option and its value in front of an error. Returns FALSE. */
gboolean fas_option_blame (const FasCommand *command, FasOption option, GError **error);

/* The line that repeats a request. `uses` are the parameters to spell out, unless optional and at their
 * defaults; `curves` may be NULL. */
char *fas_command_format (const FasRequest *request, FasParamSet uses, const char *curves);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasCommand, fas_command_free)
