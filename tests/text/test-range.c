#include "numeric/error.h"
#include "support/reference.h"
#include "text/number.h"

#define LIMIT 8

static void test_gives_the_values_meant (void) {
  static const struct {
    const char *text;
    guint count;
    double values[LIMIT];
  } cases[] = {
      {"10", 1, {10}},
      {"0,5, -10", 3, {0, 5, -10}},
      {"0;2.5", 2, {0, 2.5}},
      {"0:0.1:0.3", 4, {0, 0.1, 0.2, 0.3}},
      {"-0.3:0.1:0.1", 5, {-0.3, -0.2, -0.1, 0, 0.1}},
      {"10 : -4 : 0", 3, {10, 6, 2}},
      {"5:1:5", 1, {5}},
      {"1:1:8", 8, {1, 2, 3, 4, 5, 6, 7, 8}},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GArray) values = fas_range_parse (cases[i].text, LIMIT, NULL);

    g_assert_nonnull (values);
    g_assert_cmpmem (values->data, values->len * sizeof (double), cases[i].values,
                     cases[i].count * sizeof (double));
  }
}

static void test_says_what_is_wrong (void) {
  static const char *const cases[][2] = {
      {"", "must be a number*"},
      {"0:10", "must be a number*"},
      {"0:0,5:10", "must be a number*"},
      {"1,,2", "must be a number*"},
      {"0,5;1,5", "must be a number*"},
      {"0:0:1", "*must not be 0"},
      {"0:-1:5", "*toward the stop"},
      {"0:1:8", "*at most 8 values"},
      {"0:1e-300:1e300", "*at most 8 values"},
      {"-1e308:1e308:1e308", "*at most 8 values"},
      {"1,2,3,4,5,6,7,8,9", "*at most 8 values"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_null (fas_range_parse (cases[i][0], LIMIT, &error));
    g_assert_error (error, FAS_ERROR, FAS_ERROR_INPUT);
    g_assert_true (g_pattern_match_simple (cases[i][1], error->message));
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/range/gives-the-values-meant", test_gives_the_values_meant);
  g_test_add_func ("/range/says-what-is-wrong", test_says_what_is_wrong);
  return g_test_run ();
}
