/* Works the real window from its first launch. Usage: probe-window launch|move|drag one-core|all-cores */
#include "app/model/scene.h"
#include "app/model/slider.h"
#include "gui/driver.h"
#include "probe.h"

#include <sched.h>
#include <string.h>

#define MOVES 240
#define MOVE_EVERY_MS 19

/* After a drag, long enough for the simulations to take their memory. */
#define REST_MS 4000

static void wait_for_all_panels (FasGui *gui, FasStage stage) {
  const FasPanelView *view;

  for (guint i = 0; (view = fas_document_panel (gui->workspace->document, i)) != NULL; i++) {
    FasPanelModel *model = fas_panel_get_model (fas_gui_panel (gui, view->study->name));

    fas_wait_until (fas_panel_model_reached (model, stage));
  }
}

static gboolean draft (FasJob *job) {
  return fas_job_compute (job, FAS_ACCURACY_DRAFT, NULL);
}

static void time_first_draft (FasGui *gui) {
  FasDocument *document = gui->workspace->document;
  int wer = fas_scene_find_panel (fas_document_scene (document), fas_study_find ("wer"));
  FasRequest request =
      fas_panel_view_request (fas_document_panel (document, wer), fas_document_params (document));

  /* The window's own work must be over, since it would count. */
  wait_for_all_panels (gui, FAS_STAGE_FINISHED);
  g_print ("[probe]\nseconds=%g\n", probe_time_job (request, draft));
}

static void time_one_move (FasGui *gui) {
  fas_gui_type (gui, "ports", "100");
  wait_for_all_panels (gui, FAS_STAGE_FINISHED);

  double start = probe_seconds ();
  fas_gui_slide (gui, "size", 0.9);
  wait_for_all_panels (gui, FAS_STAGE_FINISHED);
  g_print ("[probe]\nseconds=%g\n", probe_seconds () - start);
}

typedef struct {
  double checksum;
  guint redraws;
} Line;

static double checksum (const FasSeries *series) {
  double sum = 0;

  for (guint i = 0; i < series->points->len; i++)
    sum += fas_series_point (series, i)->y > 0 ? log (fas_series_point (series, i)->y) : 0;
  return sum;
}

/* A line is redrawn when it reaches the screen with other values: dimming it does not count. */
static void count_redraws (FasPlotView *view, const FasFigure *figure, GHashTable *lines) {
  const FasPlot *plot = figure->plots->pdata[0];

  for (guint s = 0; s < plot->series->len; s++) {
    const FasSeries *series = plot->series->pdata[s];
    Line *line = g_hash_table_lookup (lines, series->id);
    double sum = checksum (series);

    if (series->kind != FAS_SERIES_LINE || series->guide || sum == 0 ||
        !fas_view_shows (fas_plot_view_get_view (view), series))
      continue;
    if (line == NULL)
      g_hash_table_insert (lines, g_strdup (series->id), g_memdup2 (&(Line){sum, 0}, sizeof (Line)));
    else
      *line = (Line){sum, line->redraws + (sum != line->checksum)};
  }
}

static GHashTable *watch_lines (FasGui *gui, const char *study) {
  FasPlotView *view = fas_panel_plot (fas_gui_panel (gui, study));
  GHashTable *lines = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  count_redraws (view, fas_plot_view_get_figure (view), lines);
  g_signal_connect (view, "drawn", G_CALLBACK (count_redraws), lines);
  return lines;
}

/* Takes the lines, and returns the redraws of the one that had the fewest. */
static guint stop_watching (FasGui *gui, const char *study, GHashTable *lines) {
  g_autoptr (GList) all = g_hash_table_get_values (lines);
  guint fewest = all != NULL ? G_MAXUINT : 0;

  g_signal_handlers_disconnect_by_data (fas_panel_plot (fas_gui_panel (gui, study)), lines);
  for (const GList *each = all; each != NULL; each = each->next)
    fewest = MIN (fewest, ((const Line *)each->data)->redraws);
  g_hash_table_unref (lines);
  return fewest;
}

static void wait_ms (gint64 ms) {
  gint64 end = g_get_monotonic_time () + 1000 * ms;

  fas_wait_until (g_get_monotonic_time () >= end);
}

static double peak_megabytes (void) {
  g_autofree char *status = fas_read_text ("/proc/self/status");

  return g_ascii_strtod (strstr (status, "VmHWM:") + strlen ("VmHWM:"), NULL) * 1024 / 1e6;
}

typedef struct {
  GtkRange *slider;
  guint moves;
} Drag;

/* From W = 0.2 to 3, one way only, so that no value is found in the cache. */
static gboolean move_slider (gpointer data) {
  Drag *drag = data;
  double first = fas_slider_position (FAS_PARAM_SIZE, 0.2), last = fas_slider_position (FAS_PARAM_SIZE, 3);

  gtk_range_set_value (drag->slider, first + (last - first) * drag->moves / MOVES);
  return ++drag->moves <= MOVES;
}

static void watch_a_drag (FasGui *gui) {
  Drag drag = {fas_gui_control (gui, "size", GTK_TYPE_SCALE), 0};

  fas_gui_type (gui, "ports", "100");
  move_slider (&drag);
  wait_for_all_panels (gui, FAS_STAGE_EXACT);

  GHashTable *outage = watch_lines (gui, "outage"), *wer = watch_lines (gui, "wer");
  g_timeout_add (MOVE_EVERY_MS, move_slider, &drag);
  fas_wait_until (drag.moves > MOVES);
  g_print ("[probe]\noutage=%u\nwer=%u\n", stop_watching (gui, "outage", outage),
           stop_watching (gui, "wer", wer));
  wait_ms (REST_MS);
  g_print ("megabytes=%g\n", peak_megabytes ());
}

/* Threads that start later inherit it. The X server has started, and keeps every core. */
static void keep_to_one_core (void) {
  cpu_set_t cores;

  CPU_ZERO (&cores);
  CPU_SET (sched_getcpu (), &cores);
  g_assert_cmpint (sched_setaffinity (0, sizeof cores, &cores), ==, 0);
}

int main (int argc, char **argv) {
  static const struct {
    const char *name;
    FasGuiFunc work;
  } works[] = {{"launch", time_first_draft}, {"move", time_one_move}, {"drag", watch_a_drag}};

  fas_stage_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (works) && argc == 3; i++)
    if (g_str_equal (argv[1], works[i].name)) {
      if (g_str_equal (argv[2], "one-core"))
        keep_to_one_core ();
      fas_gui_launch ("", works[i].work);
      return 0;
    }
  g_printerr ("Usage: probe-window launch|move|drag one-core|all-cores\n");
  return 2;
}
