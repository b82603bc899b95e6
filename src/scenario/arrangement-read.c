/* Reads which panels a scenario file shows, and the curves, sweep and view of each. */
#include "numeric/error.h"
#include "params/params-read.h"
#include "scenario/readers.h"
#include "text/decode.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>

#define MOST_ITEMS 1000

/* The items of a list, as by fas_text_fold(). The list "default" has none. */
static GStrv split_list (const char *text) {
  g_auto (GStrv) items = g_strsplit_set (text ? text : "", ",;\t", MOST_ITEMS);
  g_autoptr (GStrvBuilder) list = g_strv_builder_new ();

  for (char **item = items; *item; item++) {
    g_autofree char *folded = fas_text_fold (*item);

    if (*folded && !(g_str_equal (folded, "default") && !items[1]))
      g_strv_builder_add (list, folded);
  }
  return g_strv_builder_end (list);
}

const FasStudy *fas_panel_study (const char *name, GError **error) {
  g_autofree char *folded = fas_text_fold (name);
  const FasStudy *study = fas_study_find (folded);
  if (study)
    return study;

  g_autoptr (GString) names = g_string_new (NULL);
  for (guint i = 0; (study = fas_study (i)); i++)
    fas_list_append (names, ", ", study->name);
  fas_refuse (error, _ ("must be one of %s"), names->str);
  fas_blame (error, "panel", name);
  return NULL;
}

static gboolean read_panels (FasArrangement *grid, const char *text, GError **error) {
  g_auto (GStrv) names = split_list (text);

  g_ptr_array_set_size (grid->panels, 0);
  grid->maximised = -1;
  for (char **name = names; *name; name++) {
    const FasStudy *study = fas_panel_study (*name, error);

    if (!study || !fas_arrangement_add (grid, study, error))
      return FALSE;
  }
  return TRUE;
}

/* The index of the panel with this name or number; -1 on failure. A panel that the grid lacks is added. */
static int find_panel (FasArrangement *grid, const char *name, GError **error) {
  guint64 number;

  fas_arrangement_fill (grid);
  if (g_ascii_string_to_unsigned (name, 10, 1, grid->panels->len, &number, NULL))
    return (int)number - 1;

  const FasStudy *study = fas_panel_study (name, error);
  if (!study)
    return -1;

  int first = fas_arrangement_find (grid, study, 0), second = fas_arrangement_find (grid, study, first + 1);
  if (first < 0)
    return fas_arrangement_add (grid, study, error) ? (int)grid->panels->len - 1 : -1;
  if (second < 0)
    return first;
  fas_refuse (error, _ ("there are several %s panels; name one by its number, such as %u"), study->name,
              second + 1);
  return -1;
}

static gboolean read_maximise (FasArrangement *grid, const char *text, GError **error) {
  gboolean none = !*text || g_ascii_strcasecmp (text, "none") == 0;

  grid->maximised = none ? -1 : find_panel (grid, text, error);
  return none || grid->maximised >= 0;
}

static gboolean read_sliders (FasArrangement *grid, const char *text, GError **error) {
  g_auto (GStrv) names = split_list (text);

  grid->sliders = 0;
  for (char **name = names; *name; name++) {
    FasParam param;

    if (!fas_param_find (*name, &param, error))
      return FALSE;
    grid->sliders |= FAS_PARAM_BIT (param);
  }
  return TRUE;
}

gboolean fas_arrangement_read (FasArrangement *grid, const FasSection *section, const char *name,
                               GError **error) {
  static const struct {
    const char *key;
    gboolean (*read) (FasArrangement *grid, const char *text, GError **error);
  } keys[] = {{"panels", read_panels}, {"maximise", read_maximise}, {"sliders", read_sliders}};

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    const FasLine *line = fas_section_get (section, keys[i].key);

    if (line && !keys[i].read (grid, line->value, error))
      return fas_locate_error (error, name, line->number);
  }
  return TRUE;
}

static gboolean check_curve (const FasStudy *study, const char *curve, GError **error) {
  g_autoptr (GString) names = g_string_new (NULL);
  const char *name, *label;

  for (guint i = 0; (name = fas_study_curve (study, i, &label)); i++) {
    if (g_str_equal (name, curve))
      return TRUE;
    fas_list_append (names, ", ", name);
  }
  if (names->len > 0)
    fas_refuse (error, _ ("must be one of %s"), names->str);
  else
    fas_refuse (error, _ ("this panel has no curves to choose from"));
  return fas_blame (error, "curves", curve);
}

gboolean fas_panel_view_set_curves (FasPanelView *panel, const char *text, GError **error) {
  g_auto (GStrv) curves = split_list (text);

  for (char **curve = curves; *curve; curve++)
    if (!check_curve (panel->study, g_strdelimit (*curve, "-", '_'), error))
      return FALSE;
  g_free (panel->curves);
  panel->curves = curves[0] ? g_strjoinv (",", curves) : NULL;
  return TRUE;
}

/* Whether the values suit the parameter is for the study to say, beside the panel. */
static char *read_sweep (const FasStudy *study, const char *text, GError **error) {
  g_auto (GStrv) parts = g_strsplit (text, "=", 2);
  FasParam param;

  if (!fas_study_can_sweep (study)) {
    fas_refuse (error, _ ("this panel cannot sweep a parameter"));
    return NULL;
  }
  if (!parts[1]) {
    fas_refuse (error, _ ("must be NAME=RANGE, such as ports=1:1:30"));
    return NULL;
  }
  if (!fas_param_find (fas_text_trim (parts[0]), &param, error))
    return NULL;

  g_autoptr (GArray) values = fas_range_parse (fas_text_trim (parts[1]), FAS_MAX_POINTS, error);
  return values ? g_strconcat (fas_param_info (param)->name, "=", parts[1], NULL) : NULL;
}

gboolean fas_panel_view_set_against (FasPanelView *panel, const char *text, GError **error) {
  gboolean none = !text || !*text || g_ascii_strcasecmp (text, "none") == 0;
  char *sweep = none ? NULL : read_sweep (panel->study, text, error);

  if (!none && !sweep)
    return fas_blame (error, "against", text);
  g_free (panel->against);
  panel->against = sweep;
  return TRUE;
}

static gboolean set_view (FasPanelView *panel, const char *text, GError **error) {
  FasView *view = fas_view_parse (text, error);

  if (!view)
    return FALSE;
  fas_view_free (panel->view);
  panel->view = view;
  return TRUE;
}

gboolean fas_arrangement_read_panel (FasArrangement *grid, const FasSection *section, guint *seen,
                                     const char *name, GError **error) {
  static const struct {
    const char *key;
    gboolean (*set) (FasPanelView *panel, const char *text, GError **error);
  } keys[] = {
      {"curves", fas_panel_view_set_curves}, {"against", fas_panel_view_set_against}, {"view", set_view}};
  int index = find_panel (grid, section->header->value, error);

  if (index < 0)
    return fas_locate_error (error, name, section->header->number);
  if (*seen & (1U << index))
    return fas_refuse_at (error, name, section->header->number, _ ("this panel already has a section"));
  *seen |= 1U << index;

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    const FasLine *line = fas_section_get (section, keys[i].key);

    if (line && !keys[i].set (grid->panels->pdata[index], line->value, error))
      return fas_locate_error (error, name, line->number);
  }
  return TRUE;
}
