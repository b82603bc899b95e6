/* At the limits a run fits in memory, and past them it is refused before it starts. */
#include "support/fas.h"

#include <sys/resource.h>

/* All at once, these points would take 2.6 GB. Taken in chunks, they must count as they do alone. */
static void test_the_most_points_of_the_largest_link_fit_in_a_gigabyte (void) {
  static const char link[] =
      "wer --ports 1000 --nakagami 20 --length 16384 --code 5,7 --curves wer_sim,genie_sim "
      "--sampling plain --trials 16";
  g_autoptr (FasReference) all = fas_run_table ("%s --snr -4:0.01:6", link);
  g_autoptr (FasReference) last = fas_run_table ("%s --snr 6", link);
  struct rusage usage;

  getrusage (RUSAGE_CHILDREN, &usage);
  g_assert_cmpint (usage.ru_maxrss, <, 1000 * 1000);
  for (guint row = 0; row < 1001; row++)
    g_assert_cmpstr (fas_reference_text (all, row, "frames"), ==, "16");
  g_assert_cmpstr (fas_reference_text (all, 0, "genie_sim"), ==, "1");
  g_assert_cmpstr (fas_reference_text (all, 1000, "genie_sim"), ==,
                   fas_reference_text (last, 0, "genie_sim"));
  g_assert_cmpfloat (fas_reference_number (last, 0, "genie_sim"), <, 1);
}

/* With --errors 0 a run never ends, so only a refusal before it can come in time. */
static void test_an_oversize_png_is_refused_before_the_run (void) {
  static const char *const runs[] = {"wer --width 150", "figure 3", "figure 9 --height 100"};

  for (guint i = 0; i < G_N_ELEMENTS (runs); i++) {
    g_autoptr (FasRun) run =
        fas_run_shell ("timeout -s KILL 60 fas %s --errors 0 --dpi 2400 -o a.png", runs[i]);
    g_assert_cmpint (run->status, ==, 2);
    g_assert_nonnull (strstr (run->err, "100 megapixels"));
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  fas_test_enter_scratch ();
  g_test_add_func ("/limits/the-most-points-of-the-largest-link-fit-in-a-gigabyte",
                   test_the_most_points_of_the_largest_link_fit_in_a_gigabyte);
  g_test_add_func ("/limits/an-oversize-png-is-refused-before-the-run",
                   test_an_oversize_png_is_refused_before_the_run);
  return g_test_run ();
}
