/* Words the readout of a point or a cell, and the summary of a figure for screen readers. */
#include "plot/model/describe.h"

#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>
#include <pango/pango.h>

enum {
  EXACT_DIGITS = 7,
  ROUGH_DIGITS = 3,
  MOST_CURVES_TOLD = 24
};

char *fas_markup_to_plain (const char *markup) {
  g_autofree char *valid = g_utf8_make_valid (markup ? markup : "", -1);
  g_autoptr (GString) marked = g_string_new (valid);
  g_string_replace (marked, "<sup>", "^<sup>", 0);
  g_string_replace (marked, "<sub>", "_<sub>", 0);
  char *plain;
  return pango_parse_markup (marked->str, -1, 0, NULL, &plain, NULL, NULL) ? plain : g_steal_pointer (&valid);
}

static void append_value (GString *text, const char *name, double value, int digits) {
  g_autofree char *number = fas_number_markup (value, digits);
  g_string_append (text, text->len ? "\n" : "");
  /* Translators: a quantity and its value, in the readout of a plot. */
  g_string_append_printf (text, _ ("%s: %s"), name, number);
}

static char *count_text (guint64 count) {
  /* Thin spaces group the digits in every locale. */
  GString *digits = g_string_new (NULL);
  g_string_printf (digits, "%" G_GUINT64_FORMAT, count);
  for (gssize at = (gssize)digits->len - 3; at > 0 && count >= 10000; at -= 3)
    g_string_insert (digits, at, "\u202f");
  return g_string_free (digits, FALSE);
}

static void append_estimate (GString *text, const char *name, const FasPlotPoint *point) {
  /* Enough digits to tell the ends of a narrow interval apart. */
  double needed = 2 + ceil (log10 (fabs (point->y / (point->high - point->low))));
  int digits = (int)fmin (fmax (needed, ROUGH_DIGITS), EXACT_DIGITS);
  g_autofree char *low = fas_number_markup (point->low, digits);
  g_autofree char *high = fas_number_markup (point->high, digits);
  g_autofree char *errors = count_text (point->errors);
  g_autofree char *trials = count_text (point->trials);
  if (point->kind == FAS_POINT_UPPER_LIMIT) {
    g_string_append_c (text, '\n');
    /* Translators: a quantity and its upper limit. */
    g_string_append_printf (text, _ ("%s: below %s, with 95%% confidence"), name, high);
  } else {
    append_value (text, name, point->y, point->trials > 0 ? digits + 1 : EXACT_DIGITS);
  }
  if (point->kind == FAS_POINT_UNSUPPORTED) {
    g_string_append_printf (text, "\n%s", _ ("The weights support no interval"));
  } else if (point->kind == FAS_POINT_PLAIN && !isnan (point->low + point->high)) {
    g_string_append_c (text, '\n');
    g_string_append_printf (
        text, point->trials > 0 ? _ ("95%% interval: %s to %s") : _ ("Interval: %s to %s"), low, high);
  }
  if (point->trials > 0) {
    g_string_append_c (text, '\n');
    /* Translators: how many errors were counted, in how many trials. */
    g_string_append_printf (text, _ ("Count: %s in %s trials"), errors, trials);
  }
  if (point->weighted)
    /* Translators: follows a count of errors, and says why the value is not that count over the trials. */
    g_string_append_printf (text, "\n%s",
                            _ ("Importance sampling: errors are made\ncommon, then weighted down"));
}

static const char *name_of (const FasAxis *axis, const char *otherwise) {
  return axis->title ? axis->title : otherwise;
}

char *fas_point_describe (const FasPlot *plot, const FasSeries *series, guint index) {
  const FasPlotPoint *point = fas_series_point (series, index);
  gboolean node = series->kind == FAS_SERIES_NODES;
  g_autofree char *port = g_strdup_printf (_ ("Port %u"), index + 1);
  GString *text = g_string_new (NULL);
  if (node || series->label)
    g_string_printf (text, "<b>%s</b>", node ? port : series->label);
  append_value (text, name_of (&plot->x, "<i>x</i>"), point->x, EXACT_DIGITS);
  append_estimate (text, name_of (&plot->y, "<i>y</i>"), point);
  if (series->stale)
    g_string_append_printf (text, "\n<b>%s</b>", _ ("Out of date"));
  if (node && isnan (point->shade))
    g_string_append_printf (text, "\n%s", _ ("Not in use"));
  else if (node && plot->scale.axis.title)
    append_value (text, plot->scale.axis.title, point->shade, EXACT_DIGITS);
  return g_string_free (text, FALSE);
}

char *fas_cell_describe (const FasPlot *plot, guint column, guint row) {
  const FasMap *map = plot->map;
  double value = map->values[(gsize)row * map->columns + column];
  GString *text = g_string_new (NULL);
  append_value (text, name_of (&plot->x, "<i>x</i>"), map->x[column], EXACT_DIGITS);
  append_value (text, name_of (&plot->y, "<i>y</i>"), map->y[row], EXACT_DIGITS);
  if (isnan (value))
    g_string_append_printf (text, "\n%s", _ ("Not computed"));
  else
    append_value (text, name_of (&plot->scale.axis, _ ("Value")), value, EXACT_DIGITS);
  if (map->stale)
    g_string_append_printf (text, "\n<b>%s</b>", _ ("Out of date"));
  return g_string_free (text, FALSE);
}

static void add_sentence (GString *summary, char *sentence) {
  if (*sentence)
    g_string_append_printf (summary, "%s%s%s", summary->len ? " " : "", sentence,
                            g_str_has_suffix (sentence, ".") || g_str_has_suffix (sentence, "。") ? "" : ".");
  g_free (sentence);
}

static char *series_sentence (const FasSeries *series) {
  const FasPlotPoint *first = NULL, *last = NULL, *highest = NULL;
  for (guint i = 0; i < series->points->len; i++) {
    const FasPlotPoint *point = fas_series_point (series, i);
    if (isnan (point->y) || point->kind == FAS_POINT_UPPER_LIMIT)
      continue;
    first = first ? first : point;
    highest = highest && highest->y >= point->y ? highest : point;
    last = point;
  }
  guint count = series->points->len;
  g_autofree char *name = fas_markup_to_plain (series->label ? series->label : _ ("The curve"));
  if (!first)
    return g_strdup ("");
  if (series->kind == FAS_SERIES_NODES)
    return g_strdup_printf (ngettext ("There is %u port.", "There are %u ports.", count), count);
  if (series->kind == FAS_SERIES_BARS)
    /* Translators: the name of a set of bars, where the tallest stands, and its height. */
    return g_strdup_printf (_ ("%s: the tallest bar is at %s, with %s."), name,
                            fas_number (highest->x, 4).text, fas_number (highest->y, ROUGH_DIGITS).text);
  /* Translators: the name of a curve, its first y and x, and its last y and x. */
  return g_strdup_printf (_ ("%s: from %s at %s to %s at %s."), name,
                          fas_number (first->y, ROUGH_DIGITS).text, fas_number (first->x, 4).text,
                          fas_number (last->y, ROUGH_DIGITS).text, fas_number (last->x, 4).text);
}

static char *axes_sentence (const FasPlot *plot) {
  g_autofree char *x = fas_markup_to_plain (name_of (&plot->x, "x"));
  g_autofree char *y = fas_markup_to_plain (name_of (&plot->y, "y"));
  g_autofree char *colour = fas_markup_to_plain (name_of (&plot->scale.axis, _ ("Value")));
  if (plot->frameless)
    return g_strdup (_ ("A diagram."));
  if (plot->map)
    /* Translators: the quantities shown by colour, across and upward. */
    return g_strdup_printf (_ ("A map of %s over %s and %s."), colour, x, y);
  /* Translators: the quantities on the y axis and on the x axis. */
  return g_strdup_printf (plot->y.log ? _ ("%s, on a logarithmic axis, against %s.") : _ ("%s against %s."),
                          y, x);
}

char *fas_figure_summary (const FasFigure *figure, const FasView *view) {
  GString *summary = g_string_new (NULL);
  guint told = 0;
  add_sentence (summary, fas_markup_to_plain (figure->title));
  for (guint p = 0; p < figure->plots->len; p++) {
    const FasPlot *plot = figure->plots->pdata[p];
    add_sentence (summary, fas_markup_to_plain (plot->title));
    add_sentence (summary, axes_sentence (plot));
    for (guint i = 0; i < plot->series->len; i++) {
      const FasSeries *series = plot->series->pdata[i];
      if (!series->ghost && !series->guide && !series->stale && fas_view_shows (view, series) &&
          told++ < MOST_CURVES_TOLD)
        add_sentence (summary, series_sentence (series));
    }
    for (guint i = 0; i < plot->shapes->len; i++) {
      const FasShape *shape = &g_array_index (plot->shapes, FasShape, i);
      if (shape->kind == FAS_SHAPE_BOX || shape->kind == FAS_SHAPE_CALLOUT)
        add_sentence (summary, g_strdelimit (fas_markup_to_plain (shape->text), "\n", ' '));
    }
  }
  add_sentence (summary, fas_markup_to_plain (figure->caption));
  return g_string_free (summary, FALSE);
}
