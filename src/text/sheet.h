/* A table of numbers, read from CSV as people save it: in any encoding of text/decode.h, separated by commas,
 * semicolons, tabs or spaces, with quotes, comments, blank rows, a title, and decimal points or commas. */
#pragma once

#include <glib.h>

#define FAS_SHEET_MOST_COLUMNS 1000

typedef struct FasSheet FasSheet;

/* `name` is the file, for messages. A sheet has at least one row. */
FasSheet *fas_sheet_parse (GBytes *bytes, const char *name, GError **error);
FasSheet *fas_sheet_load (const char *path, GError **error);
void fas_sheet_free (FasSheet *sheet);

const char *fas_sheet_name (const FasSheet *sheet);

/* The # lines in order, without the # and the spaces around them. NULL past the last. `line` may be NULL. */
const char *fas_sheet_comment (const FasSheet *sheet, guint index, guint *line);

guint fas_sheet_columns (const FasSheet *sheet);
guint fas_sheet_rows (const FasSheet *sheet);

/* As written; empty if the column has none. No two are the same. */
const char *fas_sheet_heading (const FasSheet *sheet, guint column);

/* The column with this heading, compared as by fas_text_fold(); or -1. */
int fas_sheet_find (const FasSheet *sheet, const char *heading);

/* Where a row starts in the file, from 1. */
guint fas_sheet_line (const FasSheet *sheet, guint row);

/* Trimmed and unquoted; empty past the end of a short row. */
const char *fas_sheet_cell (const FasSheet *sheet, guint row, guint column);

/* NAN for a missing value: an empty cell, NaN, NA or the like. Refuses other text, and a number such as 1,234
 * where the file does not show whether the comma is a decimal one. */
gboolean fas_sheet_number (const FasSheet *sheet, guint row, guint column, double *value, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasSheet, fas_sheet_free)
