/* How an export records a pin: "pin 2 LABEL: COMMAND", on one line. */
#pragma once

#include <glib.h>

/* Appends the line, after a line break unless `lines` is empty. The label is any plain text, or NULL. */
void fas_pin_line_append (GString *lines, guint number, const char *label, const char *command);

/* The command within the line, or NULL if the line is no pin's. `number` and `label` may be NULL. */
const char *fas_pin_line_parse (const char *line, guint *number, char **label);
