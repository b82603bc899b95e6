/* The lines that an export carries beside its commands: "title: TITLE" and "pin 2 LABEL: COMMAND". Each is
 * appended after a line break, unless `lines` is empty. */
#pragma once

#include <glib.h>

/* The title is any plain text. NULL or an empty one adds no line. */
void fas_title_line_append (GString *lines, const char *title);

/* The title, or NULL if the line has none. */
char *fas_title_line_parse (const char *line);

/* The label is any plain text, or NULL. */
void fas_pin_line_append (GString *lines, guint number, const char *label, const char *command);

/* The command within the line, or NULL if the line is no pin's. `number` and `label` may be NULL. */
const char *fas_pin_line_parse (const char *line, guint *number, char **label);
