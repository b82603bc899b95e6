/* The numbers of a result, in named columns. A few columns hold text, such as the name of a series. */
#pragma once

#include "text/number.h"

typedef struct FasTable FasTable;

FasTable *fas_table_new (void);
void fas_table_free (FasTable *table);

/* A column shorter than others ends in empty cells. */
void fas_table_add_column (FasTable *table, const char *name);
void fas_table_add_columns (FasTable *table, const char *names); /* "x,y" */

/* Cells fill the column that was added last or, row by row, the columns that were added together. */
void fas_table_add_number (FasTable *table, double value); /* written with ten digits; NAN is an empty cell */
void fas_table_add_count (FasTable *table, double count);  /* the same, with all its digits */
void fas_table_add_text (FasTable *table, const char *text);
void fas_table_add_cells (FasTable *table, const FasTable *from, guint column); /* one for each row */

guint fas_table_columns (const FasTable *table);
guint fas_table_rows (const FasTable *table);
const char *fas_table_name (const FasTable *table, guint column);
double fas_table_number (const FasTable *table, guint row, guint column); /* NAN for text or an empty cell */

/* A cell as it is written. The macro's text lasts until the end of the caller's block. */
const char *fas_table_format_cell (const FasTable *table, guint row, guint column, FasNumberText *buffer);
#define fas_table_cell(table, row, column) fas_table_format_cell (table, row, column, &(FasNumberText){0})

/* `source` is the commands that repeat it, one on each line: they follow the version as # lines. */
char *fas_table_to_csv (const FasTable *table, const char *source);

/* Columns padded for a terminal. */
char *fas_table_to_aligned (const FasTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasTable, fas_table_free)
