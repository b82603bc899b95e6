/* Shards that release 1.0.0 made, alone and among those of this version. */
#include "support/fas.h"

/* The two intervals are 95% each, so honest estimates fail to overlap in under 1% of seeds. */
static void assert_intervals_overlap (const FasReference *a, const FasReference *b, guint row) {
  g_assert_cmpfloat (fas_reference_number (a, row, "outdated_sim_low"), <,
                     fas_reference_number (b, row, "outdated_sim_high"));
  g_assert_cmpfloat (fas_reference_number (b, row, "outdated_sim_low"), <,
                     fas_reference_number (a, row, "outdated_sim_high"));
}

static char *released (const char *run, const char *ending) {
  g_autofree char *name = g_strdup_printf ("%s-%s.csv", run, ending);

  return g_canonicalize_filename (g_test_get_filename (G_TEST_DIST, "files", "format-1", name, NULL), NULL);
}

static char *read_released (const char *run, const char *ending) {
  g_autofree char *path = released (run, ending);
  char *text = NULL;

  g_assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static FasReference *merged_by_release (const char *run) {
  g_autofree char *text = read_released (run, "merged");

  return fas_reference_parse (text);
}

static void assert_same_column (const FasReference *ours, const FasReference *theirs, const char *column) {
  g_assert_cmpuint (fas_reference_rows (ours), ==, fas_reference_rows (theirs));
  for (guint row = 0; row < fas_reference_rows (theirs); row++)
    g_assert_cmpstr (fas_reference_text (ours, row, column), ==, fas_reference_text (theirs, row, column));
}

static void test_its_shards_merge (void) {
  static const char *const runs[][3] = {{"outage", "outdated_sim", "outdated_sim_tally"},
                                        {"wer", "wer_sim", "errors"},
                                        {"plain", "wer_sim", "errors"}};

  for (guint i = 0; i < G_N_ELEMENTS (runs); i++) {
    g_autofree char *first = released (runs[i][0], "1"), *second = released (runs[i][0], "2");
    g_autoptr (FasReference) ours = fas_run_table ("merge '%s' '%s'", first, second);
    g_autoptr (FasReference) theirs = merged_by_release (runs[i][0]);

    assert_same_column (ours, theirs, runs[i][1]);
    assert_same_column (ours, theirs, runs[i][2]);
  }
}

/* Makes shard 2 again by its own command, with this version, and merges it with the released shard 1. */
static FasRun *merge_mixed (const char *run, const char *edit) {
  g_autofree char *first = released (run, "1"), *text = read_released (run, "2");
  const char *command = strstr (text, "\n# fas ") + strlen ("\n# ");

  return fas_run_shell ("%.*s 2>/dev/null | sed '%s' > 2.csv && fas merge '%s' 2.csv",
                        (int)strcspn (command, "\n"), command, edit, first);
}

static void test_plain_shards_mix_to_the_same_counts (void) {
  g_autoptr (FasRun) run = merge_mixed ("plain", "");
  g_autoptr (FasReference) ours = fas_reference_parse (run->out), theirs = merged_by_release ("plain");

  g_assert_cmpstr (run->err, ==, "");
  assert_same_column (ours, theirs, "wer_sim_tally");
}

static void test_weighted_shards_mix_with_a_remark (void) {
  g_autoptr (FasRun) run = merge_mixed ("outage", "");
  g_autoptr (FasReference) ours = fas_reference_parse (run->out), theirs = merged_by_release ("outage");

  g_assert_nonnull (strstr (run->err, "several versions"));
  assert_intervals_overlap (ours, theirs, 1);
}

static void test_a_point_sampled_both_ways_is_refused (void) {
  g_autoptr (FasRun) run = merge_mixed ("outage", "$s/,w:.*/,c:1000:0/");

  g_assert_cmpint (run->status, ==, 2);
  g_assert_nonnull (
      strstr (run->err, "2.csv, line 5: one version of FAS Explorer counted this point plainly"));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  fas_test_enter_scratch ();
  g_test_add_func ("/released/its-shards-merge", test_its_shards_merge);
  g_test_add_func ("/released/plain-shards-mix-to-the-same-counts", test_plain_shards_mix_to_the_same_counts);
  g_test_add_func ("/released/weighted-shards-mix-with-a-remark", test_weighted_shards_mix_with_a_remark);
  g_test_add_func ("/released/a-point-sampled-both-ways-is-refused",
                   test_a_point_sampled_both_ways_is_refused);
  return g_test_run ();
}
