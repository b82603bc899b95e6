/* Drags the five main sliders in turn for ten minutes, and prints the window's resident memory. */
#include "app/model/slider.h"
#include "gui/driver.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

/* A stroke is one drag, and a rest in which the exact curves and the simulations start. */
#define STROKES 200
#define STROKE_MS 3000
#define DRAG_MS 2400
#define MOVE_EVERY_MS 16

static double megabytes (const char *field) {
  g_autofree char *status = fas_read_text ("/proc/self/status");

  return g_ascii_strtod (strstr (status, field) + strlen (field), NULL) * 1024 / 1e6;
}

static void wait_for (gint64 time) {
  fas_wait_until (g_get_monotonic_time () >= time);
}

static void stroke (FasGui *gui, FasParam param, double to) {
  GtkRange *slider = fas_gui_control (gui, fas_param_info (param)->name, GTK_TYPE_SCALE);
  double from = gtk_range_get_value (slider);
  gint64 start = g_get_monotonic_time ();

  for (gint64 ms = 0; ms <= DRAG_MS; ms += MOVE_EVERY_MS) {
    gtk_range_set_value (slider, from + (to - from) * (double)ms / DRAG_MS);
    wait_for (start + 1000 * ms);
  }
  wait_for (start + 1000L * STROKE_MS);
}

static void measure (FasGui *gui) {
  static const FasParam sliders[] = {FAS_PARAM_SIZE, FAS_PARAM_PORTS, FAS_PARAM_NAKAGAMI, FAS_PARAM_DELAY,
                                     FAS_PARAM_PREDICTOR_LENGTH};
  const gsize fifth = STROKES / 5;
  g_autoptr (GRand) dice = g_rand_new ();
  double resident[STROKES];

  for (guint i = 0; i < STROKES; i++) {
    FasParam param = sliders[i % G_N_ELEMENTS (sliders)];
    FasSliderSpan span = fas_slider_span (param);

    /* Memory follows the number of ports, so each fifth of the run makes the same strokes. */
    if (i % fifth == 0)
      g_rand_set_seed (dice, 1);
    stroke (gui, param, g_rand_double_range (dice, span.first, span.last));
    resident[i] = megabytes ("VmRSS:");
  }
  g_print ("[megabytes]\npeak=%g\nearly=%g\nlate=%g\n", megabytes ("VmHWM:"),
           gsl_stats_mean (resident + fifth, 1, fifth), gsl_stats_mean (resident + 4 * fifth, 1, fifth));
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  fas_gui_launch ("", measure);
  return 0;
}
