/* Scans CSV text into rows, cells and comments, and guesses its separator. */
#include "text/records.h"

#include "text/csv.h"
#include "text/decode.h"
#include "text/number.h"

#include <string.h>

/* How many records decide the separator. */
#define SAMPLE 200

typedef struct {
  FasRecords *records;
  const char *next;
  guint line;
  GString *cell;
} Scanner;

gboolean fas_cell_is_missing (const char *cell) {
  static const char *const words[] = {"",    "nan",  "-nan", "na", "n/a", "#n/a",
                                      "#nv", "null", "none", "-",  "–",   "—"};

  for (guint i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (cell, words[i]) == 0)
      return TRUE;
  return FALSE;
}

gboolean fas_cell_parse (const char *cell, double *value) {
  if (!g_str_has_suffix (cell, "%"))
    return fas_number_parse (cell, value);

  g_autofree char *number = g_strndup (cell, strlen (cell) - 1);
  if (!fas_number_parse (number, value))
    return FALSE;
  *value = fas_number_round (*value / 100, 15);
  return TRUE;
}

static gboolean is_separator (const Scanner *scanner, char c) {
  return c == scanner->records->separator || (c == '\t' && scanner->records->separator == ' ');
}

static void skip_blanks (Scanner *scanner) {
  scanner->next += strspn (scanner->next, scanner->records->separator == '\t' ? " " : " \t");
}

static void scan_quoted (Scanner *scanner) {
  guint opened = scanner->line;
  const char *p = scanner->next + 1;

  for (; *p && (*p != '"' || p[1] == '"'); p += *p == '"' ? 2 : 1) {
    scanner->line += *p == '\n';
    g_string_append_c (scanner->cell, *p == '\n' ? ' ' : *p);
  }
  if (!*p)
    scanner->records->open_quote = opened;
  scanner->next = *p ? p + 1 : p;
}

static const char *skip_line (Scanner *scanner) {
  const char *start = scanner->next;

  scanner->next += strcspn (start, "\n");
  return start;
}

/* Leaves the scanner at a separator or at the end of the line. */
static const char *scan_cell (Scanner *scanner) {
  GString *cell = g_string_truncate (scanner->cell, 0);

  skip_blanks (scanner);
  gboolean quoted = *scanner->next == '"';
  if (quoted)
    scan_quoted (scanner);
  for (const char *p; *(p = scanner->next) && *p != '\n' && !is_separator (scanner, *p); scanner->next++) {
    if (*p == '#' && g_ascii_isspace (p[1]) && (cell->len == 0 || g_ascii_isspace (p[-1]))) {
      skip_line (scanner);
      break;
    }
    g_string_append_c (cell, *p);
  }

  char *text = fas_text_trim (cell->str);
  gsize length = strlen (text);
  if (!quoted && length >= 2 && text[0] == '\'' && text[length - 1] == '\'') {
    text[length - 1] = '\0';
    return text + 1;
  }
  return fas_csv_unguard (text);
}

/* Such as #N/A, #DIV/0! or #NAME?, or the #### of a column too narrow: a cell, not a comment. */
static gboolean starts_spreadsheet_error (const char *text) {
  gsize hashes = strspn (text, "#"), letters = strspn (text + 1, G_CSET_A_2_Z "/0");
  const char *end = hashes > 2 ? text + hashes : text + 1 + letters;

  if (hashes == 1 && letters > 1 && (*end == '!' || *end == '?'))
    return TRUE;
  return (hashes > 2 || g_str_has_prefix (text, "#N/A") || g_str_has_prefix (text, "#NV")) && *end &&
         strchr (",;\t", *end) && g_ascii_isdigit (end[1 + strspn (end + 1, "\"-")]);
}

static gboolean starts_comment (const char *text) {
  const char *unquoted = text + (*text == '"');

  if (*unquoted == '#')
    return !starts_spreadsheet_error (unquoted);
  return *text == '%' || g_str_has_prefix (text, "//") || g_str_has_prefix (text, "```");
}

/* A spreadsheet pads a comment with separators, and may put it in quotes. */
static void scan_comment (Scanner *scanner) {
  const char *start = skip_line (scanner);
  GString *text = g_string_truncate (scanner->cell, 0);

  for (const char *p = start + strspn (start, "\"#%/"); p < scanner->next; p++)
    if (*start != '"' || *p != '"' || (p[1] == '"' && *++p))
      g_string_append_c (text, *p);
  while (text->len > 0 && strchr (",; \t", text->str[text->len - 1]))
    g_string_truncate (text, text->len - 1);

  FasComment comment = {scanner->line,
                        g_string_chunk_insert (scanner->records->storage, fas_text_trim (text->str))};
  g_array_append_val (scanner->records->comments, comment);
}

static void scan_record (Scanner *scanner) {
  FasRecords *records = scanner->records;
  FasRecord record = {.line = scanner->line, .first = records->cells->len};

  do {
    const char *cell = scan_cell (scanner);
    double value;

    g_ptr_array_add (records->cells, *cell ? g_string_chunk_insert (records->storage, cell) : (gpointer) "");
    if (*cell)
      record.count = records->cells->len - record.first;
    if (*cell && fas_cell_parse (cell, &value))
      record.numbers++;
    else if (!fas_cell_is_missing (cell))
      record.words++;
  } while (is_separator (scanner, *scanner->next) && *scanner->next++);

  g_ptr_array_set_size (records->cells, (int)(record.first + record.count));
  if (record.count > 0)
    g_array_append_val (records->records, record);
}

static FasRecords *split (const char *text, char separator, guint most) {
  FasRecords *records = g_new0 (FasRecords, 1);
  g_autoptr (GString) cell = g_string_new (NULL);
  Scanner scanner = {records, text, 1, cell};

  records->separator = separator;
  records->records = g_array_new (FALSE, FALSE, sizeof (FasRecord));
  records->comments = g_array_new (FALSE, FALSE, sizeof (FasComment));
  records->cells = g_ptr_array_new ();
  records->storage = g_string_chunk_new (4096);

  for (; *scanner.next && records->records->len < most; scanner.line++) {
    skip_blanks (&scanner);
    if (g_ascii_strncasecmp (scanner.next, "sep=", 4) == 0) /* Excel's hint */
      skip_line (&scanner);
    else if (starts_comment (scanner.next))
      scan_comment (&scanner);
    else
      scan_record (&scanner);
    scanner.next += *scanner.next == '\n';
  }
  return records;
}

/* A row scores by the share of its cells that are numbers. "0,5;1,5" yields numbers at its commas too, so a
 * row also scores for having as many cells as the one before, which is how a header settles the matter. */
static double judge_separator (const char *text, char separator) {
  g_autoptr (FasRecords) sample = split (text, separator, SAMPLE);
  double score = 0;

  for (guint i = 0; i < sample->records->len; i++) {
    const FasRecord *record = &g_array_index (sample->records, FasRecord, i);
    double share = (double)record->numbers / MAX (1, record->numbers + record->words);

    if (record->count > 1)
      score += share * (i > 0 && record->count == record[-1].count ? 2 : 1) + 0.01;
  }
  return sample->open_quote ? score / 2 : score;
}

FasRecords *fas_records_split (const char *text) {
  char best = ',';
  double best_score = 0;

  for (const char *separator = "\t;,| "; *separator; separator++) {
    double score = judge_separator (text, *separator);

    if (score > best_score + 1e-9) {
      best = *separator;
      best_score = score;
    }
  }
  return fas_records_split_at (text, best);
}

FasRecords *fas_records_split_at (const char *text, char separator) {
  return split (text, separator, G_MAXUINT);
}

void fas_records_free (FasRecords *records) {
  g_array_unref (records->records);
  g_array_unref (records->comments);
  g_ptr_array_unref (records->cells);
  g_string_chunk_free (records->storage);
  g_free (records);
}

const char *fas_records_cell (const FasRecords *records, const FasRecord *record, guint column) {
  return column < record->count ? records->cells->pdata[record->first + column] : "";
}
