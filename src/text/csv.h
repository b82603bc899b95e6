/* Writing a cell of a CSV file. Reading is in text/sheet.h. */
#pragma once

#include <glib.h>

/* Appends one cell, with no separator, quoted if it needs that. Text that a spreadsheet would run as a
 * formula, such as =1+1, gets a leading apostrophe. A number is left as it is. */
void fas_csv_append_cell (GString *line, const char *text);

/* The text without the apostrophe that fas_csv_append_cell() may have put before it. */
const char *fas_csv_unguard (const char *cell);
