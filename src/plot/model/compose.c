/* Adds pins and overlays to a figure. A ghost is the faint copy of a pinned curve. */
#include "plot/model/compose.h"

#include "plot/model/export-lines.h"

#include <math.h>

/* Curves that differ by less than this share count as the same: it is below a pixel, and above the error of a
 * draft. */
#define ALIKE 3e-3

static char *escape (const char *text) {
  g_autofree char *valid = g_utf8_make_valid (text ? text : "", -1);
  return g_markup_escape_text (valid, -1);
}

/* A ghost hides with its pin, and with whatever hides the curve that it was. */
static GStrv ghost_keys (const FasSeries *series) {
  g_autoptr (GStrvBuilder) keys = g_strv_builder_new ();
  g_strv_builder_add (keys, series->id);
  if (series->keys)
    g_strv_builder_addv (keys, (const char **)series->keys);
  return g_strv_builder_end (keys);
}

static gboolean alike (double a, double b) {
  return fabs (a - b) <= ALIKE * fabs (a) || (isnan (a) && isnan (b));
}

static gboolean same_points (const FasSeries *a, const FasSeries *b) {
  gboolean same = a->points->len == b->points->len;
  for (guint i = 0; same && i < a->points->len; i++)
    same = alike (fas_series_point (a, i)->x, fas_series_point (b, i)->x) &&
           alike (fas_series_point (a, i)->y, fas_series_point (b, i)->y);
  return same;
}

static gboolean has_moved (const FasPlot *plot, const FasSeries *pinned) {
  for (guint i = 0; i < plot->series->len; i++) {
    const FasSeries *live = plot->series->pdata[i];
    if (!live->ghost && g_strcmp0 (live->id, pinned->id) == 0 && same_points (live, pinned))
      return FALSE;
  }
  return pinned->points->len > 0;
}

/* Only a curve that differs from the current one gets a ghost. If none does, all get one, so that the pin's
 * number shows on them. An antenna's ports carry no such number, so they get none. */
static gboolean add_ghosts (FasPlot *plot, const FasPlot *pinned, guint number, const char *label) {
  g_autofree char *id = g_strdup_printf ("pin-%u", number);
  FasSeries *entry = NULL;
  gboolean all = !plot->to_scale;
  for (guint i = 0; all && i < pinned->series->len; i++)
    all = !has_moved (plot, pinned->series->pdata[i]);
  for (guint i = 0; i < pinned->series->len; i++) {
    const FasSeries *series = pinned->series->pdata[i];
    if (series->ghost || series->points->len == 0 || !(all || has_moved (plot, series)))
      continue;
    if (!entry) {
      entry = fas_plot_add_series (plot, id, label, FAS_SERIES_LINE, (FasPen){FAS_COLOUR_INK, 0, 0});
      entry->ghost = TRUE;
      entry->pin = number;
    }
    FasSeries *ghost = fas_plot_copy_series (plot, series);
    g_free (ghost->id);
    g_free (ghost->label);
    g_strfreev (ghost->keys);
    ghost->id = g_strdup (id);
    ghost->label = series->label ? g_strdup_printf ("%s (%s)", series->label, label) : g_strdup (label);
    ghost->keys = ghost_keys (series);
    ghost->inputs = 0;
    ghost->ghost = TRUE;
    ghost->pin = number;
  }
  return entry != NULL;
}

gboolean fas_figure_add_pin (FasFigure *figure, const FasFigure *pinned, guint number, const char *label,
                             const char *description) {
  g_autofree char *markup = label ? escape (label) : g_strdup (description);
  gboolean added = FALSE;
  for (guint i = 0; i < MIN (figure->plots->len, pinned->plots->len); i++)
    if (fas_plots_share_axes (figure->plots->pdata[i], pinned->plots->pdata[i]))
      added |= add_ghosts (figure->plots->pdata[i], pinned->plots->pdata[i], number, markup);
  if (added && pinned->source) {
    g_autofree char *earlier = figure->pins;
    GString *lines = g_string_new (earlier);
    fas_pin_line_append (lines, number, label, pinned->source);
    figure->pins = g_string_free (lines, FALSE);
  }
  return added;
}

FasSeries *fas_figure_add_overlay (FasFigure *figure, guint number, const char *label) {
  /* The studies take their markers from the start of the palette, so overlays count back from its end. */
  FasPen pen = {FAS_COLOUR_INK, 0, 7 - (int)(number % 8)};
  g_autofree char *id = g_strdup_printf ("overlay-%u", number + 1);
  g_autofree char *markup = escape (label);
  for (guint i = 0; i < figure->plots->len; i++) {
    FasPlot *plot = figure->plots->pdata[i];
    if (!plot->frameless)
      return fas_plot_add_series (plot, id, markup, FAS_SERIES_MARKERS, pen);
  }
  return NULL;
}
