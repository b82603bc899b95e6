/* Keeps the hidden curves and the limits of a view, and writes and reads them as one line of text. */
#include "plot/model/view.h"

#include "numeric/error.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  MAX_PLOTS = 64,
  MAX_CLAUSES = 1024
};

static const FasLimits no_limits = {NAN, NAN, NAN, NAN};

FasView *fas_view_new (void) {
  FasView *view = g_new0 (FasView, 1);
  view->hidden = g_ptr_array_new_with_free_func (g_free);
  view->limits = g_array_new (FALSE, FALSE, sizeof (FasLimits));
  return view;
}

FasView *fas_view_copy (const FasView *view) {
  FasView *copy = fas_view_new ();
  if (!view)
    return copy;
  for (guint i = 0; i < view->hidden->len; i++)
    g_ptr_array_add (copy->hidden, g_strdup (view->hidden->pdata[i]));
  g_array_append_vals (copy->limits, view->limits->data, view->limits->len);
  copy->port = view->port;
  return copy;
}

void fas_view_free (FasView *view) {
  if (!view)
    return;
  g_ptr_array_unref (view->hidden);
  g_array_unref (view->limits);
  g_free (view);
}

gboolean fas_view_is_hidden (const FasView *view, const char *id) {
  return view && g_ptr_array_find_with_equal_func (view->hidden, id, g_str_equal, NULL);
}

void fas_view_set_hidden (FasView *view, const char *id, gboolean hidden) {
  guint index;
  gboolean found = g_ptr_array_find_with_equal_func (view->hidden, id, g_str_equal, &index);
  if (hidden && !found)
    g_ptr_array_add (view->hidden, g_strdup (id));
  else if (!hidden && found)
    g_ptr_array_remove_index (view->hidden, index);
}

gboolean fas_view_shows (const FasView *view, const FasSeries *series) {
  for (char **key = series->keys; key && *key; key++)
    if (fas_view_is_hidden (view, *key))
      return FALSE;
  return !fas_view_is_hidden (view, series->id);
}

FasLimits fas_view_limits (const FasView *view, guint plot) {
  return view && plot < view->limits->len ? g_array_index (view->limits, FasLimits, plot) : no_limits;
}

void fas_view_set_limits (FasView *view, guint plot, FasLimits limits) {
  while (view->limits->len <= plot)
    g_array_append_vals (view->limits, &no_limits, 1);
  g_array_index (view->limits, FasLimits, plot) = limits;
}

void fas_view_clear_limits (FasView *view) {
  g_array_set_size (view->limits, 0);
}

static gboolean limits_are_set (FasLimits limits) {
  return !isnan (limits.x_min) || !isnan (limits.x_max) || !isnan (limits.y_min) || !isnan (limits.y_max);
}

gboolean fas_view_has_limits (const FasView *view) {
  for (guint i = 0; view && i < view->limits->len; i++)
    if (limits_are_set (fas_view_limits (view, i)))
      return TRUE;
  return FALSE;
}

char *fas_view_to_string (const FasView *view) {
  GString *text = g_string_new (NULL);
  for (guint i = 0; view && i < view->hidden->len; i++) {
    g_string_append (text, text->len ? "; hide " : "hide ");
    g_string_append_uri_escaped (text, view->hidden->pdata[i], NULL, FALSE);
  }
  for (guint i = 0; view && i < view->limits->len; i++) {
    FasLimits limits = fas_view_limits (view, i);
    if (!limits_are_set (limits))
      continue;
    g_string_append_printf (text, "%slimits %u", text->len ? "; " : "", i + 1);
    const double ends[] = {limits.x_min, limits.x_max, limits.y_min, limits.y_max};
    for (guint end = 0; end < G_N_ELEMENTS (ends); end++)
      g_string_append_printf (text, " %s", isnan (ends[end]) ? "auto" : fas_number_exact (ends[end]).text);
  }
  return g_string_free (text, FALSE);
}

static gboolean parse_limits (FasView *view, char **words) {
  guint64 plot;
  double ends[4];
  if (!g_ascii_string_to_unsigned (words[0], 10, 1, MAX_PLOTS, &plot, NULL))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (ends); i++) {
    ends[i] = NAN;
    if (g_ascii_strcasecmp (words[i + 1], "auto") != 0 && !fas_number_parse (words[i + 1], &ends[i]))
      return FALSE;
  }
  if (ends[0] >= ends[1] || ends[2] >= ends[3])
    return FALSE;
  fas_view_set_limits (view, plot - 1, (FasLimits){ends[0], ends[1], ends[2], ends[3]});
  return TRUE;
}

static gboolean parse_clause (FasView *view, const char *clause) {
  g_auto (GStrv) words = g_regex_split_simple ("\\s+", clause, G_REGEX_RAW, 0);
  guint count = g_strv_length (words);
  if (count == 6 && g_ascii_strcasecmp (words[0], "limits") == 0)
    return parse_limits (view, words + 1);
  if (count != 2 || g_ascii_strcasecmp (words[0], "hide") != 0)
    return FALSE;
  g_autofree char *id = g_uri_unescape_string (words[1], NULL);
  if (!id || !g_utf8_validate (id, -1, NULL))
    return FALSE;
  fas_view_set_hidden (view, id, TRUE);
  return TRUE;
}

FasView *fas_view_parse (const char *text, GError **error) {
  g_autoptr (FasView) view = fas_view_new ();
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_auto (GStrv) clauses = g_strsplit (valid, ";", MAX_CLAUSES);
  for (char **clause = clauses; *clause; clause++) {
    if (*g_strstrip (*clause) == '\0' || parse_clause (view, *clause))
      continue;
    g_autofree char *start = fas_text_excerpt (*clause);
    fas_refuse (
        error,
        _ ("“%s” is neither “hide CURVE” nor “limits PLOT X-MIN X-MAX Y-MIN Y-MAX” with rising limits"),
        start);
    return NULL;
  }
  return g_steal_pointer (&view);
}
