/* Reads the positions of a custom antenna's ports from a table, or from the text of an option. */
#include "params/layout.h"

#include "text/file.h"
#include "text/message.h"
#include "text/sheet.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* The column headed by this letter, alone or before a unit: "x", "X (λ)". */
static int find_axis (const FasSheet *sheet, char letter) {
  for (guint column = 0; column < fas_sheet_columns (sheet); column++) {
    const char *heading = fas_sheet_heading (sheet, column);

    if (g_ascii_tolower (heading[0]) == letter && !g_ascii_isalnum (heading[1]))
      return (int)column;
  }
  return -1;
}

static gboolean read_coordinate (const FasSheet *sheet, guint row, int column, double *value,
                                 GError **error) {
  double limit = fas_param_info (FAS_PARAM_LAYOUT)->max;

  if (!fas_sheet_number (sheet, row, column, value, error))
    return FALSE;
  if (fabs (*value) <= limit)
    return TRUE;
  return fas_refuse_at (error, fas_sheet_name (sheet), fas_sheet_line (sheet, row),
                        _ ("a port needs both x and y, each within %.0f wavelengths of 0"), limit);
}

gboolean fas_layout_parse (FasParams *params, GBytes *bytes, const char *name, GError **error) {
  g_autoptr (FasSheet) sheet = fas_sheet_parse (bytes, name, error);
  if (!sheet)
    return FALSE;

  int x = find_axis (sheet, 'x'), y = find_axis (sheet, 'y');
  guint count = fas_sheet_rows (sheet);
  if (x < 0 || y < 0) {
    if (fas_sheet_columns (sheet) != 2 || x == 1 || y == 0)
      return fas_refuse_at (error, name, fas_sheet_line (sheet, 0),
                            _ ("a layout needs two columns, or columns headed x and y"));
    x = 0;
    y = 1;
  }
  if (count > FAS_MAX_PORTS)
    return fas_refuse_at (error, name, fas_sheet_line (sheet, FAS_MAX_PORTS),
                          _ ("a layout may have at most %d ports"), FAS_MAX_PORTS);

  g_autofree FasPosition *positions = g_new (FasPosition, count);
  for (guint row = 0; row < count; row++)
    if (!read_coordinate (sheet, row, x, &positions[row].x, error) ||
        !read_coordinate (sheet, row, y, &positions[row].y, error))
      return FALSE;
  return fas_params_set_layout (params, positions, count, error) || fas_locate_error (error, name, 0);
}

gboolean fas_layout_load (FasParams *params, const char *path, GError **error) {
  g_autoptr (GBytes) bytes = fas_file_read (path, error);

  return bytes && fas_layout_parse (params, bytes, path, error);
}

/* Only the characters of numbers, with a gap between two of them. */
static gboolean looks_like_points (const char *value) {
  return !*value || (value[strspn (value, "0123456789+-.,;eE \t−")] == '\0' && strpbrk (value, " \t,;"));
}

gboolean fas_layout_set (FasParams *params, const char *value, const char *folder, GError **error) {
  if (!folder || looks_like_points (value))
    return fas_params_set (params, FAS_PARAM_LAYOUT, value, error);

  g_autofree char *path = fas_file_resolve (value, folder);
  return fas_layout_load (params, path, error);
}
