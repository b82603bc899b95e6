/* Splits CSV text into rows and cells. Which row is the header, and what a cell means, is
 * for text/sheet.h. */
#pragma once

#include <glib.h>

typedef struct {
  guint line;
  guint first, count;   /* its cells, without the empty ones at the end; at least one */
  guint numbers, words; /* how many of them are numbers, and how many other text */
} FasRecord;

typedef struct {
  guint line;
  const char *text;
} FasComment;

typedef struct {
  char separator;   /* a space for any run of spaces and tabs */
  GArray *records;  /* of FasRecord */
  GArray *comments; /* of FasComment */
  GPtrArray *cells; /* of trimmed text */
  GStringChunk *storage;
  guint open_quote; /* the line of a quote that is never closed, or 0 */
} FasRecords;

/* `text` comes from fas_text_decode(). The separator is the one under which it looks most like numbers. */
FasRecords *fas_records_split (const char *text);
FasRecords *fas_records_split_at (const char *text, char separator);
void fas_records_free (FasRecords *records);

/* Empty past the end of the record. */
const char *fas_records_cell (const FasRecords *records, const FasRecord *record, guint column);

/* Whether a cell says that there is no value: empty, NaN, NA or the like. */
gboolean fas_cell_is_missing (const char *cell);

/* As fas_number_parse(), but also takes a percentage. */
gboolean fas_cell_parse (const char *cell, double *value);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasRecords, fas_records_free)
