/* The numbers of a result, as they go into a CSV file. */
#pragma once

#include <glib.h>

typedef struct FasTable FasTable;

FasTable *fas_table_new (void);
void fas_table_free (FasTable *table);

/* Cells are appended to the last column. A column shorter than others ends in empty cells. */
void fas_table_add_column (FasTable *table, const char *name);
void fas_table_add_number (FasTable *table, double value); /* ten digits; NAN is an empty cell */
void fas_table_add_count (FasTable *table, guint64 count);
void fas_table_add_text (FasTable *table, const char *text);

guint fas_table_columns (const FasTable *table);
guint fas_table_rows (const FasTable *table);
const char *fas_table_name (const FasTable *table, guint column);
const char *fas_table_cell (const FasTable *table, guint row, guint column);

/* `source` is the commands that repeat it, one on each line: they follow the version as # lines. */
char *fas_table_to_csv (const FasTable *table, const char *source);

/* Columns padded for a terminal. */
char *fas_table_to_aligned (const FasTable *table);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasTable, fas_table_free)
