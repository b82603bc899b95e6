/* Drags sliders in the real window with its usual four panels, and prints how soon it follows, in seconds. */
#include "app/canvas/plot-view-private.h"
#include "app/model/edits.h"
#include "app/model/slider.h"
#include "gui/driver.h"

#include <gsl/gsl_sort.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <time.h>

#define MOVES 240

/* Not the 16.7 ms of a frame, so that moves fall at every phase of the frame clock. */
#define MOVE_EVERY_MS 19

typedef enum {
  KNOB,     /* a frame has been painted since the move */
  COMPUTED, /* the outage panel has the result */
  DRAWN,    /* its picture waits for a frame */
  PAINTED,  /* the X server has put that frame on the screen */
  MILESTONES,
} Milestone;

typedef struct {
  double value, made;
  FasFigure *figure; /* of its first result; NULL if a later move overtook it */
} Move;

typedef struct {
  GSource source; /* is called on either side of the main loop's sleep */
  FasGui *gui;
  FasPanel *panel;
  FasParam param;
  GtkRange *slider;
  double first, last; /* positions */

  Move moves[MOVES];
  guint steps, count, reached[MILESTONES];
  double delays[MILESTONES][MOVES];

  double frame_began, frames[MOVES];
  guint frame_count;
  double woke, woke_cpu, stall, work;
} Drag;

static double seconds (clockid_t clock) {
  struct timespec now;

  clock_gettime (clock, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

/* A move that was overtaken has waited until now. */
static void reach (Drag *drag, Milestone milestone, guint moves) {
  for (guint *next = &drag->reached[milestone]; *next < moves; (*next)++)
    drag->delays[milestone][*next] = seconds (CLOCK_MONOTONIC) - drag->moves[*next].made;
}

static void reach_figure (Drag *drag, Milestone milestone, const FasFigure *figure) {
  for (guint i = drag->reached[milestone]; i < drag->count; i++)
    if (drag->moves[i].figure == figure)
      reach (drag, milestone, i + 1);
}

static void on_updated (Drag *drag) {
  const FasResult *result = fas_panel_model_result (fas_panel_get_model (drag->panel));

  for (guint i = drag->reached[COMPUTED]; i < drag->count && !result->partial; i++)
    if (drag->moves[i].value == fas_params_number (result->params, drag->param)) {
      drag->moves[i].figure = fas_figure_ref (fas_plot_view_get_figure (fas_panel_plot (drag->panel)));
      reach (drag, COMPUTED, i + 1);
    }
}

/* A later result for the same value may take the place of the first before that is shown. */
static void reach_shown (Drag *drag, Milestone milestone, const FasFigure *figure) {
  gboolean newest = figure == fas_plot_view_get_figure (fas_panel_plot (drag->panel));

  if (newest)
    reach (drag, milestone, drag->reached[COMPUTED]);
  else
    reach_figure (drag, milestone, figure);
}

static void on_drawn (Drag *drag, const FasFigure *figure) {
  gdk_display_sync (gdk_display_get_default ());
  reach_shown (drag, PAINTED, figure);
}

static void on_frame_begun (Drag *drag) {
  drag->frame_began = seconds (CLOCK_MONOTONIC);
}

/* The wait for the X server, which composes the frame in software, also counts towards a stall. */
static void on_frame_painted (Drag *drag) {
  gdk_display_sync (gdk_display_get_default ());
  reach (drag, KNOB, drag->count);
  if (drag->frame_count < MOVES)
    drag->frames[drag->frame_count++] = seconds (CLOCK_MONOTONIC) - drag->frame_began;
}

static gboolean before_sleep (GSource *source, int *timeout) {
  Drag *drag = (Drag *)source;

  reach_shown (drag, DRAWN, fas_panel_plot (drag->panel)->drawing->figure);
  if (drag->woke > 0) {
    drag->stall = fmax (drag->stall, seconds (CLOCK_MONOTONIC) - drag->woke);
    drag->work = fmax (drag->work, seconds (CLOCK_THREAD_CPUTIME_ID) - drag->woke_cpu);
  }
  *timeout = -1;
  return FALSE;
}

static gboolean after_sleep (GSource *source) {
  ((Drag *)source)->woke = seconds (CLOCK_MONOTONIC);
  ((Drag *)source)->woke_cpu = seconds (CLOCK_THREAD_CPUTIME_ID);
  return FALSE;
}

/* A move counts from when it was due: a busy main loop would keep a real hand's event waiting too. */
static gboolean move_hand (gpointer data) {
  Drag *drag = data;
  GSource *timer = g_main_current_source ();
  double due = 1e-6 * (double)g_source_get_ready_time (timer);
  const FasParams *params = fas_document_params (drag->gui->workspace->document);
  double before = fas_params_number (params, drag->param);

  gtk_range_set_value (drag->slider, drag->first + (drag->last - drag->first) * ++drag->steps / MOVES);
  double value = fas_params_number (fas_document_params (drag->gui->workspace->document), drag->param);
  if (value != before)
    drag->moves[drag->count++] = (Move){value, due, NULL};
  return drag->steps < MOVES;
}

static double quantile (double *values, guint count, double share) {
  gsl_sort (values, 1, count);
  return gsl_stats_quantile_from_sorted_data (values, 1, count, share);
}

static void print_figures (Drag *drag, const char *name) {
  static const char *const keys[MILESTONES] = {"knob", "computed", "drawn", "painted"};

  g_print ("[%s]\nmoves=%u\n", name, drag->count);
  for (Milestone milestone = 0; milestone < MILESTONES; milestone++)
    g_print ("%s=%g\n", keys[milestone], quantile (drag->delays[milestone], drag->count, 0.95));
  g_print ("frame=%g\nstall=%g\nwork=%g\n", quantile (drag->frames, drag->frame_count, 0.5), drag->stall,
           drag->work);
}

/* One way only, so that no value is met twice and found in the cache. */
static void measure_drag (FasGui *gui, const char *name, FasParam param, double first, double last) {
  static const GSourceFuncs functions = {.prepare = before_sleep, .check = after_sleep};
  Drag *drag = (Drag *)g_source_new ((GSourceFuncs *)&functions, sizeof (Drag));
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (gui->window));
  FasPanel *panel = fas_gui_panel (gui, "outage");
  FasPlotView *plot = fas_panel_plot (panel);

  drag->gui = gui;
  drag->panel = panel;
  drag->param = param;
  drag->slider = fas_gui_control (gui, fas_param_info (param)->name, GTK_TYPE_SCALE);
  drag->first = fas_slider_position (param, first);
  drag->last = fas_slider_position (param, last);
  gtk_range_set_value (drag->slider, drag->first);
  fas_wait_until (fas_panel_model_reached (fas_panel_get_model (panel), FAS_STAGE_EXACT) &&
                  plot->drawing != NULL);

  g_signal_connect_swapped (panel, "updated", G_CALLBACK (on_updated), drag);
  g_signal_connect_swapped (plot, "drawn", G_CALLBACK (on_drawn), drag);
  g_signal_connect_swapped (clock, "before-paint", G_CALLBACK (on_frame_begun), drag);
  g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (on_frame_painted), drag);
  g_source_set_priority (&drag->source, G_PRIORITY_HIGH);
  g_source_attach (&drag->source, NULL);
  g_timeout_add (MOVE_EVERY_MS, move_hand, drag);
  fas_wait_until (drag->steps == MOVES && drag->reached[PAINTED] == drag->count);
  print_figures (drag, name);

  g_signal_handlers_disconnect_by_data (panel, drag);
  g_signal_handlers_disconnect_by_data (plot, drag);
  g_signal_handlers_disconnect_by_data (clock, drag);
  for (guint i = 0; i < drag->count; i++)
    g_clear_pointer (&drag->moves[i].figure, fas_figure_unref);
  g_source_destroy (&drag->source);
  g_source_unref (&drag->source);
}

static void measure (FasGui *gui) {
  static const char *const ports[] = {"10", "30", "100"};

  /* Every panel depends on the size, so that all four compete. */
  for (guint i = 0; i < G_N_ELEMENTS (ports); i++) {
    fas_gui_type (gui, "ports", ports[i]);
    measure_drag (gui, ports[i], FAS_PARAM_SIZE, 0.2, 3);
  }

  /* Combining does not depend on the delay, so its simulation goes on throughout, on every core. */
  fas_activate (gui->window, "win.reset");
  fas_edit_set_curves (gui->workspace->document, fas_panel_index (fas_gui_panel (gui, "wer")), NULL, NULL);
  fas_gui_type (gui, "errors", "0");
  fas_gui_type (gui, "trials", "1e12");
  FasPanelModel *wer = fas_panel_get_model (fas_gui_panel (gui, "wer"));
  fas_wait_until (fas_panel_model_reached (wer, FAS_STAGE_EXACT));
  measure_drag (gui, "simulating", FAS_PARAM_DELAY, 0.1, 5);
  g_assert_false (fas_panel_model_reached (wer, FAS_STAGE_FINISHED));
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_launch ("", measure);
  return 0;
}
