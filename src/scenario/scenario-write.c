/* Writes a scenario as the text of a .fas file. */
#include "scenario/format-version.h"
#include "scenario/lines.h"
#include "scenario/scenario-file.h"
#include "text/csv.h"
#include "text/file.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <string.h>

static void append_if_set (GString *text, const char *key, const char *value) {
  if (value && *value)
    fas_lines_append (text, key, value);
}

/* Writes the values that differ from `base`. With no base it writes all, except optional parameters at their
 * defaults. */
static void append_params (GString *text, const FasParams *params, const FasParams *base) {
  FasParamSet wanted = base ? fas_params_differences (params, base) : ~fas_params_unwritten (params);

  if (wanted & FAS_PARAM_BIT (FAS_PARAM_LAYOUT))
    wanted |=
        FAS_PARAM_BIT (FAS_PARAM_TOPOLOGY) | FAS_PARAM_BIT (FAS_PARAM_SIZE) | FAS_PARAM_BIT (FAS_PARAM_PORTS);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (wanted & FAS_PARAM_BIT (param))
      fas_lines_append (text, fas_param_info (param)->name, fas_params_text (params, param));
}

/* A panel goes by its study's name, or by its number if another has the same study. */
static char *name_panel (const FasArrangement *grid, guint index) {
  const FasStudy *study = ((FasPanelView *)grid->panels->pdata[index])->study;
  int first = fas_arrangement_find (grid, study, 0), second = fas_arrangement_find (grid, study, first + 1);

  return second < 0 ? g_strdup (study->name) : g_strdup_printf ("%u", index + 1);
}

static void append_list (GString *text, const char *key, const GString *list, gboolean even_if_empty) {
  if (list->len > 0 || even_if_empty)
    fas_lines_append (text, key, list->len > 0 ? list->str : "default");
}

static void append_panel (GString *text, const FasArrangement *grid, guint index) {
  const FasPanelView *panel = grid->panels->pdata[index];
  g_autofree char *name = name_panel (grid, index);
  g_autofree char *view = fas_view_to_string (panel->view);
  g_autoptr (GString) settings = g_string_new (NULL);

  append_if_set (settings, "curves", panel->curves);
  append_if_set (settings, "against", panel->against);
  append_if_set (settings, "view", view);
  if (settings->len > 0)
    g_string_append_printf (text, "\n[panel %s]\n%s", name, settings->str);
}

/* `inherited` is what a reader would otherwise take, or NULL. */
static void append_arrangement (GString *text, const FasArrangement *grid, const FasArrangement *inherited) {
  g_autoptr (GString) panels = g_string_new (NULL);
  g_autoptr (GString) sliders = g_string_new (NULL);

  for (guint i = 0; i < grid->panels->len; i++)
    fas_list_append (panels, ", ", ((FasPanelView *)grid->panels->pdata[i])->study->name);
  append_list (text, "panels", panels, inherited && inherited->panels->len > 0);
  if (grid->maximised >= 0) {
    g_autofree char *name = grid->maximised < (int)grid->panels->len
                                ? name_panel (grid, grid->maximised)
                                : g_strdup_printf ("%d", grid->maximised + 1);
    fas_lines_append (text, "maximise", name);
  }

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (grid->sliders & FAS_PARAM_BIT (param))
      fas_list_append (sliders, ", ", fas_param_info (param)->name);
  append_list (text, "sliders", sliders, inherited && inherited->sliders);

  for (guint i = 0; i < grid->panels->len; i++)
    append_panel (text, grid, i);
}

static void append_scene (GString *text, const FasScene *scene, const FasScene *top) {
  append_if_set (text, "title", scene->title);
  append_if_set (text, "note", scene->note);
  append_params (text, scene->params, top ? top->params : NULL);
  append_arrangement (text, &scene->view, top ? &top->view : NULL);
  for (guint i = 0; i < scene->pins->len; i++) {
    const FasPin *pin = scene->pins->pdata[i];

    g_string_append (text, "\n[pin]\n");
    append_if_set (text, "label", pin->label);
    append_params (text, pin->params, scene->params);
  }
}

static void append_point (GString *text, const char *series, FasOverlayPoint point) {
  const double values[] = {point.x, point.y, point.low, point.high};
  g_autoptr (GString) row = g_string_new (NULL);

  /* If a curve is named "0,5", the reader sees a decimal comma, and could then take 1.234 for 1234. It cannot
   * mistake 1.2340. */
  for (guint i = 0; i < G_N_ELEMENTS (values); i++) {
    FasNumberText number = fas_number_exact (values[i]);

    g_string_append_printf (row, "%s%s,", number.text, fas_number_may_be_grouped (number.text) ? "0" : "");
  }
  fas_csv_append_cell (row, series);
  fas_lines_append (text, "row", row->str);
}

static void append_overlay (GString *text, const FasOverlay *overlay) {
  g_string_append (text, "\n[overlay]\n");
  append_if_set (text, "name", overlay->name);
  fas_lines_append (text, "panel", overlay->study->name);
  fas_lines_append (text, "row", "x,y,low,high,series");
  for (guint i = 0; i < overlay->series->len; i++) {
    const FasOverlaySeries *series = overlay->series->pdata[i];

    for (guint j = 0; j < series->points->len; j++)
      append_point (text, series->name, g_array_index (series->points, FasOverlayPoint, j));
  }
}

char *fas_scenario_to_text (const FasScenario *scenario) {
  GString *text = g_string_new ("# A scenario for FAS Explorer\n[scenario]\n");

  fas_lines_append (text, "format", fas_number_exact (fas_scenario_format (scenario)).text);
  append_scene (text, scenario->current, NULL);
  for (guint i = 0; i < scenario->scenes->len; i++) {
    g_string_append (text, "\n[scene]\n");
    append_scene (text, scenario->scenes->pdata[i], scenario->current);
  }
  for (guint i = 0; i < scenario->overlays->len; i++)
    append_overlay (text, scenario->overlays->pdata[i]);
  return g_string_free (text, FALSE);
}

gboolean fas_scenario_save (const FasScenario *scenario, const char *path, GError **error) {
  char *text = fas_scenario_to_text (scenario);
  g_autoptr (GBytes) bytes = g_bytes_new_take (text, strlen (text));

  /* Never put a file that would not open in the place of one that does. */
  g_autoptr (FasScenario) read_back =
      fas_scenario_parse (bytes, path, NULL, scenario->current->params, NULL, error);
  if (!read_back) {
    g_prefix_error (error, _ ("not saved, because it would not open again: "));
    return FALSE;
  }
  return fas_file_replace (path, text, -1, error);
}
