/* The text of --help, made from the tables of studies, parameters and options. */
#pragma once

#include "study/command.h"

/* For the command that was named, or else for all. */
char *fas_help_text (const FasCommand *command);
