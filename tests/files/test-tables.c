/* Overlays and layouts. How their files may be saved is tested with text/sheet.h. */
#include "params/layout.h"
#include "scenario/overlay.h"
#include "support/reference.h"

#include <string.h>

/* Each curve as "name: x y low high/...;", or the message that refuses the file. */
static char *summarise_overlay (const char *text) {
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (FasOverlay) overlay = fas_overlay_parse (bytes, "a.csv", fas_study_find ("wer"), &error);
  GString *summary = g_string_new (overlay ? "" : error->message);

  for (guint i = 0; overlay && i < overlay->series->len; i++) {
    const FasOverlaySeries *series = overlay->series->pdata[i];

    g_string_append_printf (summary, "%s:", series->name);
    for (guint j = 0; j < series->points->len; j++) {
      FasOverlayPoint point = g_array_index (series->points, FasOverlayPoint, j);

      g_string_append_printf (summary, " %g %g", point.x, point.y);
      if (!isnan (point.low))
        g_string_append_printf (summary, " [%g %g]", point.low, point.high);
    }
    g_string_append_c (summary, ';');
  }
  return g_string_free (summary, FALSE);
}

static void test_overlay_finds_its_curves (void) {
  static const char *const cases[][2] = {
      {"0,1\n2,3", "column 2: 0 1 2 3;"},
      {"Eb/N0,a,b\n0,1,\n2,3,4", "a: 0 1 2 3;b: 2 4;"},
      {"wer,SNR_dB\n1,0", "wer: 0 1;"},
      {",snr,wer,remark\n0,5,1,good\n1,6,2,bad", "wer: 5 1 6 2;"},
      {"x,y,Low,High\n0,2,1,3\n1,2,,", "y: 0 2 [1 3] 1 2;"},
      {"snr_db,wer_sim,wer_sim_low,wer_sim_high,errors,frames,bound\n0,2,1,3,9,99,4",
       "wer_sim: 0 2 [1 3];bound: 0 4;"},
      {"high,low,wer,snr\n3,1,2,0", "wer: 0 2 [1 3];"},
      {"x,a_high,a_low,a,b\n0,3,1,2,4", "a: 0 2 [1 3];b: 0 4;"},
      {"series,x,y,low,high\na,0,1,,\nb,0,2,1,3\na,1,1,,", "a: 0 1 1 1;b: 0 2 [1 3];"},
      {"panel,series,x,y\noutage,a,0,1\nwer,b,0,2", "b: 0 2;"},
      {"x\n1\n2", "a.csv, line 2: there are no points for this panel; an overlay needs a column of x and at "
                  "least one of y"},
      {"x,y\n0,1\n,2", "a.csv, line 3: this row has a value but no x"},
      {"x,y,low,high\n0,2,3,1", "a.csv, line 2: the low end of the interval lies above the high end"},
      {"x,a,b\n0,1,2\n1,1,oops", "a.csv, line 3: “oops” in column 3 is not a number"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *summary = summarise_overlay (cases[i][0]);

    g_assert_cmpstr (summary, ==, cases[i][1]);
  }
}

static void test_overlay_has_a_limit (void) {
  g_autoptr (GString) text = g_string_new (NULL);

  for (int i = 0; i <= FAS_OVERLAY_MOST_POINTS; i++)
    g_string_append (text, "0,1\n");

  g_autofree char *summary = summarise_overlay (text->str);
  g_assert_cmpstr (summary, ==, "a.csv, line 100001: an overlay may have at most 100000 points");
}

static void test_layout_is_set_or_left_alone (void) {
  static const char *const cases[][2] = {
      {"0,0\n0.3,0.4", NULL},
      {"Y (λ);X (λ)\n0;0\n0,4;0,3", NULL},
      {"port,x,y,distance\n1,0,0,0\n2,0.3,0.4,0.5", NULL},
      {"1,0,0\n2,0.3,0.4", "a.csv, line 1: a layout needs two columns, or columns headed x and y"},
      {"x,y\n0,0\n1,", "a.csv, line 3: a port needs both x and y*"},
      {"x,y\n0,0\n30,40", "a.csv: *50 wavelengths apart*"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    g_autoptr (GBytes) bytes = g_bytes_new (cases[i][0], strlen (cases[i][0]));
    g_autoptr (FasParams) params = fas_params_new ();
    gboolean is_good = cases[i][1] == NULL;

    g_assert_cmpint (fas_layout_parse (params, bytes, "a.csv", &error), ==, is_good);
    g_assert_true (is_good || g_pattern_match_simple (cases[i][1], error->message));
    g_assert_cmpstr (fas_params_text (params, FAS_PARAM_LAYOUT), ==, is_good ? "0 0; 0.3 0.4" : "");
    g_assert_cmpstr (fas_params_text (params, FAS_PARAM_SIZE), ==, is_good ? "0.5" : "0.8");
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/overlay/finds-its-curves", test_overlay_finds_its_curves);
  g_test_add_func ("/overlay/has-a-limit", test_overlay_has_a_limit);
  g_test_add_func ("/layout/is-set-or-left-alone", test_layout_is_set_or_left_alone);
  return g_test_run ();
}
