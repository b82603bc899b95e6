/* Finds the curves in a user's table: either one point on each row (long form), or a column for each curve
 * (wide form). */
#include "plot/model/export-lines.h"
#include "scenario/readers.h"
#include "text/decode.h"
#include "text/file.h"
#include "text/message.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* Where the points of one curve are. A column that the table lacks is -1. */
typedef struct {
  int x, y, low, high;
} Columns;

typedef struct {
  const FasSheet *sheet;
  FasOverlay *overlay;
  guint points;
  gboolean has_pins;
} OverlayReader;

static gboolean has_pin_lines (const FasSheet *sheet) {
  const char *comment;

  for (guint i = 0; (comment = fas_sheet_comment (sheet, i, NULL)); i++)
    if (fas_pin_line_parse (comment, NULL, NULL))
      return TRUE;
  return FALSE;
}

/* A column or a series of one of our exports, such as pin2_estimated. */
static gboolean is_pinned (const OverlayReader *reader, const char *name) {
  return reader->has_pins && g_ascii_strncasecmp (name, "pin", 3) == 0 && g_ascii_isdigit (name[3]);
}

static FasOverlaySeries *series_named (FasOverlay *overlay, const char *name) {
  for (guint i = overlay->series->len; i-- > 0;) {
    FasOverlaySeries *series = overlay->series->pdata[i];

    if (g_str_equal (series->name, name))
      return series;
  }
  return overlay->series->len < FAS_OVERLAY_MOST_SERIES ? fas_overlay_add_series (overlay, name) : NULL;
}

static gboolean read_cell (const FasSheet *sheet, guint row, int column, double *value, GError **error) {
  *value = NAN;
  return column < 0 || fas_sheet_number (sheet, row, column, value, error);
}

/* A row with no y adds nothing. */
static gboolean add_point (OverlayReader *reader, guint row, Columns columns, const char *name,
                           GError **error) {
  const FasSheet *sheet = reader->sheet;
  const char *file = fas_sheet_name (sheet);
  guint line = fas_sheet_line (sheet, row);
  FasOverlayPoint point;

  if (!read_cell (sheet, row, columns.x, &point.x, error) ||
      !read_cell (sheet, row, columns.y, &point.y, error) ||
      !read_cell (sheet, row, columns.low, &point.low, error) ||
      !read_cell (sheet, row, columns.high, &point.high, error))
    return FALSE;
  if (isnan (point.y))
    return TRUE;
  if (isnan (point.x))
    return fas_refuse_at (error, file, line, _ ("this row has a value but no x"));
  if (point.low > point.high)
    return fas_refuse_at (error, file, line, _ ("the low end of the interval lies above the high end"));
  if (isnan (point.low) || isnan (point.high))
    point.low = point.high = NAN;
  if (++reader->points > FAS_OVERLAY_MOST_POINTS)
    return fas_refuse_at (error, file, line, _ ("an overlay may have at most %d points"),
                          FAS_OVERLAY_MOST_POINTS);

  FasOverlaySeries *series = series_named (reader->overlay, name);
  if (!series)
    return fas_refuse_at (error, file, line, _ ("an overlay may have at most %d curves"),
                          FAS_OVERLAY_MOST_SERIES);
  g_array_append_val (series->points, point);
  return TRUE;
}

/* One point a row, under series,x,y,low,high. Of an export of several panels, only our panel's rows. */
static gboolean read_long_form (OverlayReader *reader, GError **error) {
  const FasSheet *sheet = reader->sheet;
  Columns columns = {fas_sheet_find (sheet, "x"), fas_sheet_find (sheet, "y"), fas_sheet_find (sheet, "low"),
                     fas_sheet_find (sheet, "high")};
  int series = fas_sheet_find (sheet, "series"), panel = fas_sheet_find (sheet, "panel");

  for (guint row = 0; row < fas_sheet_rows (sheet); row++) {
    if (panel >= 0 &&
        g_ascii_strcasecmp (fas_sheet_cell (sheet, row, panel), reader->overlay->study->name) != 0)
      continue;
    const char *name = fas_sheet_cell (sheet, row, series);
    if (!is_pinned (reader, name) && !add_point (reader, row, columns, name, error))
      return FALSE;
  }
  return TRUE;
}

/* The column of one end of the interval of `y`: "wer_low" anywhere, or a bare "low" just after it. Where a
 * table has one curve, that may be anywhere too. */
static int find_end (const FasSheet *sheet, int y, const char *const *words) {
  for (; *words; words++) {
    g_autofree char *heading = g_strconcat (fas_sheet_heading (sheet, y), "-", *words, NULL);
    int named = fas_sheet_find (sheet, heading), bare = fas_sheet_find (sheet, *words);

    if (named >= 0 && named != bare)
      return named;
    if (bare >= 0 && (bare == y + 1 || bare == y + 2 || fas_sheet_columns (sheet) == 4))
      return bare;
  }
  return -1;
}

static Columns columns_of_curve (const FasSheet *sheet, int x, int y) {
  static const char *const lows[] = {"low", "lower", "lo", "min", "ci-low", NULL};
  static const char *const highs[] = {"high", "upper", "hi", "max", "ci-high", NULL};
  Columns columns = {x, y, find_end (sheet, y, lows), find_end (sheet, y, highs)};

  gboolean whole = columns.low >= 0 && columns.high >= 0 && columns.low != y && columns.high != y;

  return whole ? columns : (Columns){x, y, -1, -1};
}

/* Whether a column holds the counts behind a simulated curve, and so is no curve itself. */
static gboolean is_count (const FasSheet *sheet, int column) {
  static const char *const words[] = {"errors", "frames", "trials", "words", "weighted", NULL};
  g_autofree char *heading = fas_text_fold (fas_sheet_heading (sheet, column));
  const char *dash = strrchr (heading, '-');

  return g_strv_contains (words, dash ? dash + 1 : heading);
}

/* A column of remarks. The first y column is never taken for one, so that its faults are reported. */
static gboolean has_no_numbers (const FasSheet *sheet, int column) {
  for (guint row = 0; row < fas_sheet_rows (sheet); row++) {
    const char *cell = fas_sheet_cell (sheet, row, column);

    if (g_ascii_isdigit (cell[strspn (cell, "+-.,")]) || g_str_has_prefix (cell, "−"))
      return FALSE;
  }
  return TRUE;
}

static int find_x (const FasSheet *sheet) {
  static const char *const headings[] = {"x", "snr-db", "snr", "snr (db)"};
  FasParam swept;

  if (fas_sheet_find (sheet, "port") == 0 || fas_param_find (fas_sheet_heading (sheet, 0), &swept, NULL))
    return 0;
  for (guint i = 0; i < G_N_ELEMENTS (headings); i++)
    if (fas_sheet_find (sheet, headings[i]) >= 0)
      return fas_sheet_find (sheet, headings[i]);

  /* pandas and R number the rows in a first column with no heading. */
  return fas_sheet_columns (sheet) > 2 && !*fas_sheet_heading (sheet, 0) && *fas_sheet_heading (sheet, 1);
}

/* A column for x, and one for each curve. */
static gboolean read_wide_form (OverlayReader *reader, GError **error) {
  const FasSheet *sheet = reader->sheet;
  int x = find_x (sheet), count = (int)fas_sheet_columns (sheet);
  g_autofree gboolean *taken = g_new0 (gboolean, count);
  gboolean first = TRUE;

  taken[x] = TRUE;
  taken[0] |= !*fas_sheet_heading (sheet, 0);
  for (int y = 0; y < count; y++) {
    Columns columns = columns_of_curve (sheet, x, y);

    if (!taken[y] && columns.low >= 0)
      taken[columns.low] = taken[columns.high] = TRUE;
  }
  for (int y = 0; y < count; y++) {
    if (taken[y] || is_pinned (reader, fas_sheet_heading (sheet, y)) ||
        (!first && (is_count (sheet, y) || has_no_numbers (sheet, y))))
      continue;

    Columns columns = columns_of_curve (sheet, x, y);
    const char *heading = fas_sheet_heading (sheet, y);
    g_autofree char *name = *heading ? g_strdup (heading) : g_strdup_printf (_ ("column %d"), y + 1);

    for (guint row = 0; row < fas_sheet_rows (sheet); row++)
      if (!add_point (reader, row, columns, name, error))
        return FALSE;
    first = FALSE;
  }
  return TRUE;
}

FasOverlay *fas_overlay_from_sheet (const FasSheet *sheet, const char *name, const FasStudy *study,
                                    GError **error) {
  g_autoptr (FasOverlay) overlay = fas_overlay_new (name, study);
  OverlayReader reader = {sheet, overlay, 0, has_pin_lines (sheet)};
  gboolean is_long = fas_sheet_find (sheet, "series") >= 0 && fas_sheet_find (sheet, "x") >= 0 &&
                     fas_sheet_find (sheet, "y") >= 0;

  if (!(is_long ? read_long_form : read_wide_form) (&reader, error))
    return NULL;
  if (reader.points > 0)
    return g_steal_pointer (&overlay);
  fas_refuse_at (
      error, fas_sheet_name (sheet), fas_sheet_line (sheet, 0),
      _ ("there are no points for this panel; an overlay needs a column of x and at least one of y"));
  return NULL;
}

FasOverlay *fas_overlay_parse (GBytes *bytes, const char *path, const FasStudy *study, GError **error) {
  g_autoptr (FasSheet) sheet = fas_sheet_parse (bytes, path, error);
  g_autofree char *name = g_filename_display_basename (path);

  return sheet ? fas_overlay_from_sheet (sheet, name, study, error) : NULL;
}

FasOverlay *fas_overlay_load (const char *path, const FasStudy *study, GError **error) {
  g_autoptr (GBytes) bytes = fas_file_read (path, error);

  return bytes ? fas_overlay_parse (bytes, path, study, error) : NULL;
}
