#include "gui/stress-moves.h"

#include "app/controls/control.h"
#include "app/controls/param-picker.h"
#include "app/export/export-dialog.h"
#include "app/model/slider.h"
#include "app/panels/curve-chooser.h"
#include "app/window/gallery.h"
#include "text/number.h"

#define BELOW(count) ((guint)g_rand_int_range (dice, 0, (gint32)(count)))
#define ONE_OF(array) ((array)[BELOW (G_N_ELEMENTS (array))])

static FasPanel *any_panel (FasGui *gui, GRand *dice) {
  FasPanelGrid *grid = fas_window_panels (gui->window);
  FasPanel *panel = fas_panel_grid_panel (grid, BELOW (FAS_MOST_PANELS));

  return panel != NULL && fas_panel_get_model (panel) != NULL ? panel : fas_panel_grid_active (grid);
}

static const FasStudy *any_study (GRand *dice) {
  guint count = 0;

  while (fas_study (count) != NULL)
    count++;
  return fas_study (BELOW (count));
}

static FasParam any_slider (GRand *dice) {
  FasParamSet wanted = g_rand_boolean (dice) ? FAS_MAIN_PARAMS : FAS_EVERY_PARAM;
  FasParam param;

  do
    param = BELOW (FAS_PARAM_COUNT);
  while (!fas_param_has_slider (param) || (wanted & FAS_PARAM_BIT (param)) == 0);
  return param;
}

static guint count_choices (FasParam param) {
  guint count = 0;

  while (fas_param_choice (param, count, NULL) != NULL)
    count++;
  return count;
}

static gpointer control (FasGui *gui, FasParam param, GType type) {
  return fas_gui_control (gui, fas_param_info (param)->name, type);
}

static void act (gpointer widget, const char *action) {
  g_test_message ("  %s", action);
  fas_activate (widget, action);
}

/* Towards the left, where the values in daily use are. */
static void slide (FasGui *gui, GRand *dice) {
  FasParam param = any_slider (dice);
  FasSliderSpan span = fas_slider_span (param);
  double share = g_rand_double (dice);

  gtk_range_set_value (control (gui, param, GTK_TYPE_SCALE),
                       span.first + share * share * (span.last - span.first));
}

static void type (FasGui *gui, FasParam param, const char *text) {
  g_test_message ("  %s = %s", fas_param_info (param)->name, text);
  if (control (gui, param, GTK_TYPE_ENTRY) != NULL)
    fas_gui_type (gui, fas_param_info (param)->name, text);
}

static void type_allowed (FasGui *gui, GRand *dice) {
  FasParam param = BELOW (FAS_PARAM_COUNT);
  const FasParamInfo *info = fas_param_info (param);
  FasNumberText least = fas_number_exact (info->min), most = fas_number_exact (info->max);
  const char *suggested = fas_param_choice (param, BELOW (count_choices (param) + 1), NULL);
  const char *texts[] = {info->initial, info->initial, least.text, most.text, "2", " 3 ", "0,5", "0:2:10"};
  const char *text = ONE_OF (texts);

  type (gui, param, suggested != NULL ? suggested : text);
}

static void type_nonsense (FasGui *gui, GRand *dice) {
  static const char *const texts[] = {"",     "nan",      "-inf", "1e999",   "-1000",      "<b>R&D</b>",
                                      "%s%n", "0:1e-9:1", "1:0:", "139,171", "3 and more", "端口"};
  g_autoptr (FasParams) before = fas_params_copy (fas_document_params (gui->workspace->document));
  FasParam param = BELOW (FAS_PARAM_COUNT);
  const char *text = ONE_OF (texts);
  gboolean allowed = fas_params_set (before, param, text, NULL);

  type (gui, param, text);
  if (!allowed)
    g_assert_cmphex (fas_params_differences (before, fas_document_params (gui->workspace->document)), ==, 0);
}

static void pick_topology (FasGui *gui, GRand *dice) {
  const char *name = fas_param_choice (FAS_PARAM_TOPOLOGY, BELOW (count_choices (FAS_PARAM_TOPOLOGY)), NULL);

  gtk_toggle_button_set_active (
      fas_find (control (gui, FAS_PARAM_TOPOLOGY, FAS_TYPE_CONTROL), GTK_TYPE_TOGGLE_BUTTON, name), TRUE);
}

static void pick_from_list (FasGui *gui, GRand *dice) {
  static const FasParam lists[] = {FAS_PARAM_CORRELATION, FAS_PARAM_CORRELATION, FAS_PARAM_MODULATION,
                                   FAS_PARAM_RECEIVER,    FAS_PARAM_FIND,        FAS_PARAM_SAMPLING,
                                   FAS_PARAM_MARKERS};
  FasParam param = ONE_OF (lists);

  gtk_drop_down_set_selected (control (gui, param, GTK_TYPE_DROP_DOWN), BELOW (count_choices (param)));
}

static void play (FasGui *gui, GRand *dice) {
  g_signal_emit_by_name (control (gui, any_slider (dice), GTK_TYPE_BUTTON), "clicked");
}

static void change_study (FasGui *gui, GRand *dice) {
  g_autofree char *action = g_strconcat ("panel.study::", any_study (dice)->name, NULL);

  act (any_panel (gui, dice), action);
}

static void change_curves (FasGui *gui, GRand *dice) {
  FasPanel *panel = any_panel (gui, dice);
  const FasStudy *study = fas_document_panel (gui->workspace->document, fas_panel_index (panel))->study;
  GtkWidget *chooser = fas_find (panel, FAS_TYPE_CURVE_CHOOSER, NULL);
  const char *curve = fas_study_curve (study, BELOW (12), NULL);
  FasParam against = any_slider (dice);

  /* No hand can press a button that has been scrolled away. */
  if (!fas_is_whole_in_window (gtk_widget_get_parent (chooser)))
    return;
  gtk_popover_popup (GTK_POPOVER (chooser));
  if (curve != NULL) {
    GtkCheckButton *check = fas_find (chooser, GTK_TYPE_CHECK_BUTTON, curve);
    gtk_check_button_set_active (check, !gtk_check_button_get_active (check));
  } else if (fas_study_can_sweep (study)) {
    fas_param_picker_set (fas_find (chooser, GTK_TYPE_DROP_DOWN, NULL), against);
  }
  gtk_popover_popdown (GTK_POPOVER (chooser));
}

static void use_panel (FasGui *gui, GRand *dice) {
  static const char *const actions[] = {
      "panel.table",   "panel.explain",        "panel.motion",    "panel.maximise",     "panel.close",
      "panel.zoom-in", "panel.zoom-out",       "panel.fit",       "panel.reset-view",   "panel.preset",
      "panel.table",   "panel.default-curves", "panel.copy-data", "panel.copy-command",
  };
  const char *action = ONE_OF (actions);

  act (any_panel (gui, dice), action);
}

static void use_window (FasGui *gui, GRand *dice) {
  static const char *const actions[] = {
      "win.reset",
      "win.reset",
      "win.pin",
      "win.pin",
      "win.remove-pin(uint32 0)",
      "win.clear-pins",
      "win.add-panel",
      "win.usual-panels",
      "win.add-port",
      "win.remove-port",
      "win.add-scene",
      "win.next-scene",
      "win.previous-scene",
      "win.update-scene(uint32 0)",
      "win.raise-scene(uint32 1)",
      "win.remove-scene(uint32 0)",
      "win.focus-panel(uint32 1)",
  };

  act (gui->window, ONE_OF (actions));
}

static void undo_or_redo (FasGui *gui, GRand *dice) {
  act (gui->window, BELOW (3) > 0 ? "win.undo" : "win.redo");
}

static void change_look (FasGui *gui, GRand *dice) {
  static const char *const actions[] = {"win.present", "win.present", "win.sidebar", "app.style::dark",
                                        "app.style::light"};

  act (gui->window, ONE_OF (actions));
}

static void resize (FasGui *gui, GRand *dice) {
  int width = g_rand_int_range (dice, 800, 1280);

  gtk_window_set_default_size (GTK_WINDOW (gui->window), width, g_rand_int_range (dice, 600, 720));
}

static void press_key (FasGui *gui, GRand *dice) {
  static const guint keys[] = {GDK_KEY_Left, GDK_KEY_Right,  GDK_KEY_Up,     GDK_KEY_Down,   GDK_KEY_Home,
                               GDK_KEY_End,  GDK_KEY_h,      GDK_KEY_plus,   GDK_KEY_minus,  GDK_KEY_f,
                               GDK_KEY_0,    GDK_KEY_Return, GDK_KEY_Delete, GDK_KEY_Insert, GDK_KEY_Escape};
  static const GdkModifierType modifiers[] = {0, 0, GDK_SHIFT_MASK, GDK_CONTROL_MASK};
  FasPlotView *plot = fas_panel_plot (any_panel (gui, dice));
  guint key = ONE_OF (keys);
  gboolean handled;

  g_signal_emit_by_name (fas_find_controller (plot, GTK_TYPE_EVENT_CONTROLLER_KEY), "key-pressed", key, 0,
                         ONE_OF (modifiers), &handled);
}

static void point_and_scroll (FasGui *gui, GRand *dice) {
  GtkWidget *plot = GTK_WIDGET (fas_panel_plot (any_panel (gui, dice)));
  double x = g_rand_double (dice) * gtk_widget_get_width (plot);
  double y = g_rand_double (dice) * gtk_widget_get_height (plot);
  gboolean handled;

  g_signal_emit_by_name (fas_find_controller (plot, GTK_TYPE_EVENT_CONTROLLER_MOTION), "motion", x, y);
  if (BELOW (4) == 0)
    g_signal_emit_by_name (fas_find_controller (plot, GTK_TYPE_EVENT_CONTROLLER_SCROLL), "scroll", 0.0,
                           g_rand_double_range (dice, -5, 5), &handled);
}

static void export(FasGui *gui, GRand *dice) {
  static const char *const panels[] = {"geometry", "ports", "outage", "wer", "all", "nothing"};
  static const char *const paths[] = {"a.svg", "a.png", "a.pdf", "a.csv", "a.doc", "no-folder/a.csv"};
  const char *panel = ONE_OF (panels);

  gtk_widget_activate_action (GTK_WIDGET (gui->window), "app.export", "(ss)", panel, ONE_OF (paths));
}

/* It stays open for a turn of the main loop, in which its preview begins. */
static void open_export_dialog (FasGui *gui, GRand *dice) {
  act (any_panel (gui, dice), "panel.export");
  g_main_context_iteration (NULL, FALSE);
  gtk_window_close (fas_find_window (FAS_TYPE_EXPORT_DIALOG));
}

static void open_figure (FasGui *gui, GRand *dice) {
  const FasStudy *study;

  do
    study = any_study (dice);
  while (study->figure == 0);
  act (gui->window, "win.gallery");
  gtk_widget_activate (fas_find (fas_find_window (FAS_TYPE_GALLERY), GTK_TYPE_FLOW_BOX_CHILD, study->name));
}

static void on_saved (GObject *source, GAsyncResult *result, gpointer data) {
  g_autoptr (FasDocument) document = data;
  g_assert_true (fas_document_save_finish (document, result, NULL));
}

/* A scenario, or an export with its parameters, or perhaps a file that is not there yet. */
static void save_or_open (FasGui *gui, GRand *dice) {
  static const char *const paths[] = {"a.fas", "a.fas", "a.svg", "a.png", "a.csv"};
  const char *path = ONE_OF (paths), *answer = g_rand_boolean (dice) ? "discard" : "close";

  if (BELOW (3) == 0) {
    fas_document_save_async (gui->workspace->document, "a.fas", on_saved,
                             g_object_ref (gui->workspace->document));
    return;
  }
  fas_gui_open (gui, path);
  while (fas_find_window (ADW_TYPE_MESSAGE_DIALOG) != NULL)
    fas_answer (answer);
}

#define MOVE(function, weight)                                                                               \
  { #function, function, weight }

static const struct {
  const char *name;
  void (*make) (FasGui *gui, GRand *dice);
  guint weight;
} moves[] = {
    MOVE (slide, 400),        MOVE (type_allowed, 70),      MOVE (type_nonsense, 40),
    MOVE (pick_topology, 40), MOVE (pick_from_list, 40),    MOVE (play, 5),
    MOVE (change_study, 30),  MOVE (change_curves, 15),     MOVE (use_panel, 50),
    MOVE (use_window, 70),    MOVE (undo_or_redo, 60),      MOVE (change_look, 6),
    MOVE (resize, 3),         MOVE (press_key, 80),         MOVE (point_and_scroll, 70),
    MOVE (export, 12),        MOVE (open_export_dialog, 2), MOVE (open_figure, 3),
    MOVE (save_or_open, 4),
};

/* Each move has dice of its own, so that the sequence does not depend on what a move finds on screen. */
void fas_stress_move (FasGui *gui, GRand *dice) {
  g_autoptr (GRand) own = g_rand_new_with_seed (g_rand_int (dice));
  guint total = 0, index = 0;

  for (guint i = 0; i < G_N_ELEMENTS (moves); i++)
    total += moves[i].weight;
  for (guint lot = BELOW (total); lot >= moves[index].weight; index++)
    lot -= moves[index].weight;
  g_test_message ("%s", moves[index].name);
  moves[index].make (gui, own);
}
