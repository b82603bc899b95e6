/* Finds the table among the rows of a CSV file: its header, its first row and column, and its decimal
 * mark. */
#include "text/sheet.h"

#include "text/decode.h"
#include "text/file.h"
#include "text/message.h"
#include "text/number.h"
#include "text/records.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

struct FasSheet {
  char *name;
  FasRecords *records;
  guint first_row;                               /* among the records */
  guint first_column;                            /* a table need not start in column A */
  GPtrArray *headings;                           /* one for each column */
  GHashTable *columns;                           /* from a folded heading to its column + 1 */
  gboolean has_decimal_point, has_decimal_comma; /* in some number that cannot be read otherwise */
};

static const FasRecord *record_at (const FasSheet *sheet, guint index) {
  return &g_array_index (sheet->records->records, FasRecord, index);
}

static guint count_records (const FasSheet *sheet) {
  return sheet->records->records->len;
}

static gboolean starts_with_number (const FasSheet *sheet, const FasRecord *record) {
  guint column = 0;
  double value;

  while (!*fas_records_cell (sheet->records, record, column))
    column++;
  return fas_cell_parse (fas_records_cell (sheet->records, record, column), &value);
}

/* The first record that is surely data, or the count if there is none. */
static guint find_data (const FasSheet *sheet) {
  guint index = 0;

  while (index < count_records (sheet) && record_at (sheet, index)->numbers < 2)
    index++;
  return index;
}

/* Such as "dB,-" or "(λ),(λ)". */
static gboolean holds_units (const FasSheet *sheet, const FasRecord *record) {
  static const char *const units[] = {"db", "ms",     "s",           "hz",       "%",
                                      "λ",  "lambda", "wavelengths", "bit/s/hz", NULL};

  for (guint column = 0; column < record->count; column++) {
    const char *cell = fas_records_cell (sheet->records, record, column);
    g_autofree char *folded = fas_text_fold (cell);

    if (!fas_cell_is_missing (cell) && *cell != '(' && *cell != '[' && !g_strv_contains (units, folded))
      return FALSE;
  }
  return TRUE;
}

/* The index of the header, or -1. It is the last row of words before the data: those above it are titles. */
static int find_header (const FasSheet *sheet) {
  guint data = find_data (sheet), count = count_records (sheet);

  if (data == count) {
    for (guint i = 0; i < count; i++)
      if (record_at (sheet, i)->words > 1)
        return (int)i;
    return record_at (sheet, 0)->numbers == 0 ? 0 : -1;
  }
  for (guint i = data; i-- > 0;) {
    const FasRecord *record = record_at (sheet, i);
    gboolean names_all = record->numbers == 0 && record->count >= record_at (sheet, data)->count;

    if (i > 0 && record[-1].words > 1 && holds_units (sheet, record))
      continue;
    if (record->words > 0 && record->count > 1 && (names_all || (record->words > 1 && record->numbers == 0)))
      return (int)i;
  }

  /* Headings may be numbers, as in "snr,5,10". */
  for (guint i = data > 0 ? data - 1 : 0; i <= data && i + 1 < count; i++) {
    const FasRecord *record = record_at (sheet, i);

    if (record->count == record[1].count && !starts_with_number (sheet, record) &&
        starts_with_number (sheet, record + 1))
      return (int)i;
  }
  return -1;
}

static void take_headings (FasSheet *sheet, const FasRecords *records, const FasRecord *header, guint width) {
  for (guint column = sheet->first_column; column < width; column++)
    g_ptr_array_add (sheet->headings, g_strdup (header ? fas_records_cell (records, header, column) : ""));
}

/* NumPy and gnuplot put the header in a comment on the line above the data. */
static void take_commented_headings (FasSheet *sheet, guint width) {
  const GArray *comments = sheet->records->comments;
  const char *text = "";

  for (guint i = 0; i < comments->len; i++)
    if (g_array_index (comments, FasComment, i).line + 1 == fas_sheet_line (sheet, 0))
      text = g_array_index (comments, FasComment, i).text;

  g_autoptr (FasRecords) records = fas_records_split_at (text, sheet->records->separator);
  const FasRecord *header =
      records->records->len == 1 ? &g_array_index (records->records, FasRecord, 0) : NULL;
  take_headings (sheet, records, header && header->count == width && header->words == width ? header : NULL,
                 width);
}

static guint count_empty_columns (const FasSheet *sheet, guint first_record) {
  guint empty = G_MAXUINT;

  for (guint i = first_record; i < count_records (sheet) && empty > 0; i++) {
    guint column = 0;

    while (column < empty && !*fas_records_cell (sheet->records, record_at (sheet, i), column))
      column++;
    empty = column;
  }
  return empty;
}

static gboolean check_widths (const FasSheet *sheet, guint width, GError **error) {
  for (guint i = sheet->first_row; i < count_records (sheet); i++) {
    const FasRecord *record = record_at (sheet, i);

    if (record->count > width)
      return fas_refuse_at (
          error, sheet->name, record->line,
          sheet->records->separator == ','
              ? _ ("this row has %u cells, but the table has %u columns; with decimal commas, "
                   "separate the cells by semicolons")
              : _ ("this row has %u cells, but the table has %u columns"),
          record->count, width);
  }
  return TRUE;
}

static gboolean index_headings (FasSheet *sheet, guint line, GError **error) {
  for (guint column = 0; column < sheet->headings->len; column++) {
    const char *heading = sheet->headings->pdata[column];

    if (*heading &&
        !g_hash_table_insert (sheet->columns, fas_text_fold (heading), GUINT_TO_POINTER (column + 1))) {
      g_autofree char *shown = fas_text_excerpt (heading);
      return fas_refuse_at (error, sheet->name, line, _ ("the column “%s” is repeated"), shown);
    }
  }
  return TRUE;
}

static void find_decimal_marks (FasSheet *sheet) {
  const GPtrArray *cells = sheet->records->cells;

  for (guint i = record_at (sheet, sheet->first_row)->first; i < cells->len; i++) {
    const char *cell = cells->pdata[i], *mark = strpbrk (cell, ".,");
    gboolean *seen = mark && *mark == ',' ? &sheet->has_decimal_comma : &sheet->has_decimal_point;
    double value;

    if (mark && !*seen && !fas_number_may_be_grouped (cell) && fas_cell_parse (cell, &value))
      *seen = TRUE;
  }
}

static gboolean find_table (FasSheet *sheet, GError **error) {
  guint count = count_records (sheet);

  if (sheet->records->open_quote)
    return fas_refuse_at (error, sheet->name, sheet->records->open_quote,
                          _ ("a quotation mark is never closed"));

  int header = count > 0 ? find_header (sheet) : -1;
  sheet->first_row = header + 1;
  if (header >= 0 && sheet->first_row < count && holds_units (sheet, record_at (sheet, sheet->first_row)))
    sheet->first_row++;
  while (header < 0 && sheet->first_row < count && record_at (sheet, sheet->first_row)->numbers == 0)
    sheet->first_row++;
  if (sheet->first_row == count)
    return fas_refuse_at (error, sheet->name, 0, _ ("the file has no rows of numbers"));

  const FasRecord *top = record_at (sheet, header < 0 ? sheet->first_row : (guint)header);
  guint width = top->count;
  for (guint i = sheet->first_row; header < 0 && i < count; i++)
    width = MAX (width, record_at (sheet, i)->count);
  if (width > FAS_SHEET_MOST_COLUMNS)
    return fas_refuse_at (error, sheet->name, top->line, _ ("a table may have at most %d columns"),
                          FAS_SHEET_MOST_COLUMNS);

  sheet->first_column = count_empty_columns (sheet, header < 0 ? sheet->first_row : (guint)header);
  if (header < 0)
    take_commented_headings (sheet, width);
  else
    take_headings (sheet, sheet->records, top, width);
  find_decimal_marks (sheet);
  return check_widths (sheet, width, error) && index_headings (sheet, top->line - (header < 0), error);
}

FasSheet *fas_sheet_parse (GBytes *bytes, const char *name, GError **error) {
  g_autofree char *text = fas_text_decode (bytes, name, error);
  if (!text)
    return NULL;

  g_autoptr (FasSheet) sheet = g_new0 (FasSheet, 1);
  sheet->name = g_strdup (name);
  sheet->records = fas_records_split (text);
  sheet->headings = g_ptr_array_new_with_free_func (g_free);
  sheet->columns = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return find_table (sheet, error) ? g_steal_pointer (&sheet) : NULL;
}

FasSheet *fas_sheet_load (const char *path, GError **error) {
  g_autoptr (GBytes) bytes = fas_file_read (path, error);

  return bytes ? fas_sheet_parse (bytes, path, error) : NULL;
}

void fas_sheet_free (FasSheet *sheet) {
  g_free (sheet->name);
  fas_records_free (sheet->records);
  g_ptr_array_unref (sheet->headings);
  g_hash_table_unref (sheet->columns);
  g_free (sheet);
}

const char *fas_sheet_name (const FasSheet *sheet) {
  return sheet->name;
}

const char *fas_sheet_comment (const FasSheet *sheet, guint index, guint *line) {
  if (index >= sheet->records->comments->len)
    return NULL;

  const FasComment *comment = &g_array_index (sheet->records->comments, FasComment, index);
  if (line)
    *line = comment->line;
  return comment->text;
}

guint fas_sheet_columns (const FasSheet *sheet) {
  return sheet->headings->len;
}

guint fas_sheet_rows (const FasSheet *sheet) {
  return count_records (sheet) - sheet->first_row;
}

const char *fas_sheet_heading (const FasSheet *sheet, guint column) {
  return sheet->headings->pdata[column];
}

int fas_sheet_find (const FasSheet *sheet, const char *heading) {
  g_autofree char *folded = fas_text_fold (heading);

  return (int)GPOINTER_TO_UINT (g_hash_table_lookup (sheet->columns, folded)) - 1;
}

guint fas_sheet_line (const FasSheet *sheet, guint row) {
  return record_at (sheet, sheet->first_row + row)->line;
}

const char *fas_sheet_cell (const FasSheet *sheet, guint row, guint column) {
  return fas_records_cell (sheet->records, record_at (sheet, sheet->first_row + row),
                           sheet->first_column + column);
}

/* Whether the mark in a cell such as 1,234 could group thousands. A point is a decimal mark unless other
 * cells have decimal commas. A comma is one only if they do, and none has a decimal point. */
static gboolean is_ambiguous (const FasSheet *sheet, const char *cell) {
  if (!fas_number_may_be_grouped (cell))
    return FALSE;
  return strchr (cell, ',') ? sheet->has_decimal_point || !sheet->has_decimal_comma
                            : sheet->has_decimal_comma;
}

gboolean fas_sheet_number (const FasSheet *sheet, guint row, guint column, double *value, GError **error) {
  const char *cell = fas_sheet_cell (sheet, row, column);

  *value = NAN;
  if (fas_cell_is_missing (cell))
    return TRUE;

  gboolean is_number = fas_cell_parse (cell, value);
  if (is_number && !is_ambiguous (sheet, cell))
    return TRUE;

  g_autofree char *shown = fas_text_excerpt (cell);
  guint line = fas_sheet_line (sheet, row);
  if (is_number)
    return fas_refuse_at (error, sheet->name, line, _ ("“%s” could mean %s or %s; write one of these"), shown,
                          fas_number (*value, 6).text, fas_number (*value * 1000, 6).text);
  return fas_refuse_at (error, sheet->name, line, _ ("“%s” in column %u is not a number"), shown,
                        sheet->first_column + column + 1);
}
