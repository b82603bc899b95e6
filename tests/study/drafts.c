/* What the window computes in a drag, and when. A study made for the purpose has two lines and their markers:
 * `sized` depends on the size, and `delayed` on the delay too. The test holds the second back at will. */
#include "study/draw.h"
#include "study/live/runner.h"
#include "support/reference.h"

#include <math.h>

enum {
  SIZED,
  DELAYED,
  LINES
};

typedef struct {
  FasStudy study;

  FasCurve curves[2 * LINES + 1]; /* a curve finds the fixture from its place here */

  FasRunner *runner;
  FasSubscription *panel;
  FasParams *params;
  guint64 hidden;
  GPtrArray *results;

  gint held; /* whether `delayed` waits */
  gint drafts[LINES], full[LINES], simulations[LINES], cancelled;
} Fixture;

static Fixture *fixture_of (const FasCurve *curve, gboolean simulated) {
  const FasCurve *first = curve - curve->variant - (simulated ? LINES : 0);

  return (Fixture *)(void *)((char *)first - G_STRUCT_OFFSET (Fixture, curves));
}

static gboolean line (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  Fixture *fixture = fixture_of (curve, FALSE);

  g_atomic_int_inc (&(self->accuracy == FAS_ACCURACY_FULL ? fixture->full : fixture->drafts)[curve->variant]);
  while (curve->variant == DELAYED && g_atomic_int_get (&fixture->held)) {
    if (g_cancellable_is_cancelled (self->cancellable)) {
      g_atomic_int_inc (&fixture->cancelled);
      return FALSE;
    }
    g_usleep (1000);
  }
  for (guint i = 0; i < count; i++)
    y[i] = fas_params_number (self->params, curve->variant == DELAYED ? FAS_PARAM_DELAY : FAS_PARAM_SIZE);
  return TRUE;
}

static GPtrArray *markers (const FasCurve *curve, FasCase *self, const double *x, guint count,
                           double *microseconds) {
  const FasCurve *outage =
      fas_curve_find (fas_outage_study.curves, curve->variant == DELAYED ? "outdated_sim" : "estimated_sim");

  g_atomic_int_inc (&fixture_of (curve, TRUE)->simulations[curve->variant]);
  return outage->simulate (outage, self, x, count, microseconds);
}

static FasParamSet uses (const FasCurve *curve, const FasParams *params) {
  return curve->variant == DELAYED ? FAS_BIT (DELAY) : 0;
}

static void deliver (gpointer data) {
  Fixture *fixture = data;

  g_ptr_array_add (fixture->results, fas_result_ref (fas_subscription_result (fixture->panel)));
}

static void set_up (Fixture *fixture, gconstpointer unused) {
  static const char *const names[2 * LINES] = {"sized", "delayed", "sized_sim", "delayed_sim"};

  for (int i = 0; i < 2 * LINES; i++)
    fixture->curves[i] = (FasCurve){.name = names[i],
                                    .label = names[i],
                                    .variant = i % LINES,
                                    .uses = uses,
                                    .incidental = TRUE,
                                    .exact = i < LINES ? line : NULL,
                                    .simulate = i < LINES ? NULL : markers};
  fixture->study = fas_outage_study;
  fixture->study.curves = fixture->curves;
  fixture->study.uses = FAS_USES_CHANNEL;
  fixture->study.annotate = NULL;

  fixture->runner = fas_runner_new ();
  fixture->panel = fas_subscription_new (fixture->runner, deliver, fixture);
  fixture->params = fas_params_new ();
  fixture->results = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_result_unref);
  fas_params_assign (fixture->params, "ports=2 snr=0,4 trials=200 sampling=plain");
}

static void tear_down (Fixture *fixture, gconstpointer unused) {
  fas_subscription_free (fixture->panel);
  fas_runner_unref (fixture->runner);
  fas_params_free (fixture->params);
  g_ptr_array_unref (fixture->results);
}

static void move (Fixture *fixture, FasParam param, double value) {
  FasRequest request = {.study = &fixture->study,
                        .params = fixture->params,
                        .curves = "sized,delayed,sized_sim,delayed_sim",
                        FAS_LIVE_PLOT,
                        .hidden = fixture->hidden};

  g_assert_true (fas_params_set_number (fixture->params, param, value, NULL));
  g_assert_true (fas_subscription_request (fixture->panel, &request, FAS_URGENCY_INTERACTIVE));
}

static const FasResult *await_result (Fixture *fixture, guint index) {
  while (fixture->results->len <= index)
    g_main_context_iteration (NULL, TRUE);
  return fixture->results->pdata[index];
}

static const FasResult *await_end (Fixture *fixture) {
  while (!fas_subscription_reached (fixture->panel, FAS_STAGE_FINISHED))
    g_main_context_iteration (NULL, TRUE);
  return fas_subscription_result (fixture->panel);
}

static const FasSeries *series_at (const FasResult *result, guint index) {
  return ((const FasPlot *)result->figure->plots->pdata[0])->series->pdata[index];
}

static double height (const FasResult *result, guint index) {
  return fas_series_point (series_at (result, index), 0)->y;
}

static void test_each_line_shows_when_it_is_ready (Fixture *fixture, gconstpointer unused) {
  g_atomic_int_set (&fixture->held, TRUE);
  move (fixture, FAS_PARAM_SIZE, 0.5);
  const FasResult *first = await_result (fixture, 0);
  g_assert_true (first->partial);
  g_assert_cmpfloat (height (first, SIZED), ==, 0.5);
  g_assert_true (isnan (height (first, DELAYED)));

  g_atomic_int_set (&fixture->held, FALSE);
  g_assert_false (await_end (fixture)->partial);
}

/* The slider moves before each turn of the main loop, so it never rests, however slow the machine. */
static void test_a_draft_finishes_and_then_the_newest_starts (Fixture *fixture, gconstpointer unused) {
  guint moves = 0;

  g_atomic_int_set (&fixture->held, TRUE);
  move (fixture, FAS_PARAM_SIZE, 0.5);
  await_result (fixture, 0);
  while (fixture->results->len < 2 ||
         ((FasResult *)fixture->results->pdata[fixture->results->len - 1])->partial) {
    move (fixture, FAS_PARAM_SIZE, 1 + ++moves % 1000 / 1000.0);
    g_main_context_iteration (NULL, FALSE);
    g_atomic_int_set (&fixture->held, moves < 800);
    g_usleep (1000);
  }
  g_assert_cmpint (g_atomic_int_get (&fixture->cancelled), ==, 0);
  g_assert_cmpfloat (height (fixture->results->pdata[fixture->results->len - 1], SIZED), ==, 0.5);
  g_assert_cmpfloat (height (await_end (fixture), SIZED), ==,
                     fas_params_number (fixture->params, FAS_PARAM_SIZE));
  g_assert_cmpint (fixture->drafts[SIZED], ==, 2);
}

static void test_an_endless_draft_gives_way_to_a_slider_at_rest (Fixture *fixture, gconstpointer unused) {
  g_atomic_int_set (&fixture->held, TRUE);
  move (fixture, FAS_PARAM_SIZE, 0.5);
  await_result (fixture, 0);
  move (fixture, FAS_PARAM_SIZE, 0.6);
  for (guint next = 1; height (await_result (fixture, next), SIZED) != 0.6; next++)
    g_assert_true (await_result (fixture, next)->partial);
  g_atomic_int_set (&fixture->held, FALSE);
  g_assert_cmpfloat (height (await_end (fixture), SIZED), ==, 0.6);
}

static void test_only_the_curves_that_a_move_affects_are_computed (Fixture *fixture, gconstpointer unused) {
  move (fixture, FAS_PARAM_DELAY, 1);
  const FasResult *before = await_end (fixture);
  guint first = fixture->results->len;
  move (fixture, FAS_PARAM_DELAY, 4);
  const FasResult *after = await_end (fixture);

  for (int curve = SIZED; curve <= DELAYED; curve++) {
    g_assert_cmpint (fixture->drafts[curve], ==, curve == DELAYED ? 2 : 1);
    g_assert_cmpint (fixture->full[curve], ==, curve == DELAYED ? 2 : 1);
    g_assert_cmpint (fixture->simulations[curve], ==, curve == DELAYED ? 2 : 1);
  }
  g_assert_cmpfloat (height (after, DELAYED), ==, 4);
  g_assert_cmpfloat (height (after, LINES + DELAYED), >, height (before, LINES + DELAYED));
  for (guint i = first; i < fixture->results->len; i++)
    g_assert_cmpfloat (height (fixture->results->pdata[i], LINES + SIZED), ==,
                       height (before, LINES + SIZED));
}

static void test_a_draft_leaves_out_hidden_lines (Fixture *fixture, gconstpointer unused) {
  fixture->hidden = 1 << DELAYED;
  move (fixture, FAS_PARAM_DELAY, 2);
  g_assert_cmpfloat (height (await_end (fixture), DELAYED), ==, 2);
  g_assert_cmpint (fixture->drafts[SIZED], ==, 1);
  g_assert_cmpint (fixture->drafts[DELAYED], ==, 0);
}

int main (int argc, char **argv) {
  static const struct {
    const char *path;
    void (*test) (Fixture *fixture, gconstpointer unused);
  } tests[] = {
      {"/drafts/each-line-shows-when-it-is-ready", test_each_line_shows_when_it_is_ready},
      {"/drafts/a-draft-finishes-and-then-the-newest-starts",
       test_a_draft_finishes_and_then_the_newest_starts},
      {"/drafts/an-endless-draft-gives-way-to-a-slider-at-rest",
       test_an_endless_draft_gives_way_to_a_slider_at_rest},
      {"/drafts/only-the-curves-that-a-move-affects-are-computed",
       test_only_the_curves_that_a_move_affects_are_computed},
      {"/drafts/a-draft-leaves-out-hidden-lines", test_a_draft_leaves_out_hidden_lines},
  };

  fas_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (tests); i++)
    g_test_add (tests[i].path, Fixture, NULL, set_up, tests[i].test, tear_down);
  return g_test_run ();
}
