/* A run can be repeated: on other threads and processors, from its own command, and from its shards. */
#include "montecarlo/tally.h"
#include "support/fas.h"

static const char *const runs[] = {
    "wer --ports 4 --nakagami 1 --snr 6,22 --trials 1001",
    "wer --ports 4 --rotation 2x2 --snr 7 --trials 301 --curves wer_sim,genie_sim,gaussian_outage",
    "outage --ports 5 --snr 5,15 --trials 3001 --curves estimated,estimated_sim,outdated_sim",
    "outage --correlation jakes --users 2 --against ports=2,4 --trials 2000,1001",
    "ports --curves probability_sim --trials 1001",
    "capacity --curves outdated_sim --snr 0,10 --trials 1001",
    "figure 3 --snr 5 --trials 50",
};

static void assert_same_body (const char *a, const char *b) {
  g_autofree char *first = fas_csv_body (a), *second = fas_csv_body (b);

  g_assert_cmpstr (first, ==, second);
}

static char *run_its_command (const char *csv) {
  const char *command = strstr (csv, "\n# fas ") + strlen ("\n# fas ");

  return fas_run_text ("%.*s", (int)strcspn (command, "\n"), command);
}

static void test_threads_and_processor_change_nothing (void) {
  for (guint i = 0; i < G_N_ELEMENTS (runs); i++) {
    g_autofree char *one = fas_run_text ("%s --errors 40 --threads 1", runs[i]);
    g_autoptr (FasRun) many = fas_run_shell ("FAS_CPU=scalar fas %s --errors 40 --threads 5", runs[i]);
    g_assert_cmpstr (one, ==, many->out);
  }
}

static void test_the_seed_changes_the_counts (void) {
  g_autofree char *first = fas_run_text ("%s", runs[4]), *second = fas_run_text ("%s --seed 2", runs[4]);
  g_autofree char *first_body = fas_csv_body (first), *second_body = fas_csv_body (second);

  g_assert_cmpstr (first_body, !=, second_body);
}

static void test_the_command_repeats_its_table (void) {
  static const char *const more[] = {"outage --layout '0 0; 0.1 0.2; 0.5 0' --size 0.3",
                                     "geometry --topology planar --rows 2",
                                     "design --find size --target 0.05", "wer --awgn --snr 2 --errors 5"};

  for (guint i = 0; i < G_N_ELEMENTS (runs) + G_N_ELEMENTS (more); i++) {
    g_autofree char *first =
        fas_run_text ("%s", i < G_N_ELEMENTS (runs) ? runs[i] : more[i - G_N_ELEMENTS (runs)]);
    g_autofree char *second = run_its_command (first);
    g_assert_cmpstr (first, ==, second);
  }
}

static void test_a_saved_scenario_repeats_the_run (void) {
  g_autofree char *first = fas_run_text ("outage --ports 7 --size 0.35 --snr 3,9 --save run.fas");
  g_autofree char *second = fas_run_text ("outage --scenario run.fas");
  g_autofree char *overridden = fas_run_text ("outage --scenario run.fas --ports 3");
  g_autofree char *expected = fas_run_text ("outage --ports 3 --size 0.35 --snr 3,9");

  g_assert_cmpstr (first, ==, second);
  g_assert_cmpstr (overridden, ==, expected);
}

static void assert_header (const char *arguments, const char *header) {
  g_autofree char *csv = fas_run_text ("%s", arguments);
  g_autofree char *body = fas_csv_body (csv);

  body[strcspn (body, "\n")] = '\0';
  g_assert_cmpstr (body, ==, header);
}

static void test_a_panel_lends_its_curves_and_sweep (void) {
  g_assert_true (
      g_file_set_contents ("panel.fas",
                           "trials = 10\n[panel outage]\ncurves = estimated, random\nagainst = ports=2,3\n"
                           "[panel design]\ncurves = outdated, predicted\n",
                           -1, NULL));
  assert_header ("outage --scenario panel.fas", "ports,estimated,random");
  assert_header ("outage --scenario panel.fas --curves outdated", "ports,outdated");
  assert_header ("outage --scenario panel.fas --against size=1,2", "size,estimated,random");
  assert_header ("outage --scenario panel.fas --curves default --against none",
                 "snr_db,estimated,outdated,predicted");
  assert_header ("outage --scenario panel.fas --correlation jakes",
                 "ports,estimated_sim,estimated_sim_low,estimated_sim_high,random");
  assert_header ("capacity --scenario panel.fas", "snr_db,estimated,outdated,predicted");

  /* The command names the curve that was searched, and not those that were asked for. */
  g_autofree char *design = fas_run_text ("design --scenario panel.fas --correlation jakes --target 0.5");
  g_autofree char *again = run_its_command (design);
  g_assert_nonnull (strstr (design, "\nports,outdated_sim,"));
  g_assert_cmpstr (again, ==, design);
}

static void test_saving_keeps_the_curves_and_sweep (void) {
  g_autofree char *first =
      fas_run_text ("capacity --curves snr_db,MRC2 --against nakagami=1,2 --save kept.fas");
  g_free (fas_run_text ("outage --scenario kept.fas --curves random --save kept.fas"));
  g_autofree char *second = fas_run_text ("capacity --scenario kept.fas");

  g_assert_cmpstr (first, ==, second);
  assert_header ("outage --scenario kept.fas", "snr_db,random");
  assert_header ("outage --scenario kept.fas --curves default --save kept.fas",
                 "snr_db,estimated,outdated,predicted");
  assert_header ("outage --scenario kept.fas", "snr_db,estimated,outdated,predicted");
}

static void write_shards (const char *run) {
  for (guint shard = 1; shard <= 3; shard++)
    g_free (fas_run_text ("%s --shard %u/3 -o %u.csv", run, shard, shard));
}

static void test_shards_merge_to_the_whole_run (void) {
  for (guint i = 0; i < G_N_ELEMENTS (runs); i++) {
    write_shards (runs[i]);
    g_autofree char *whole = fas_run_text ("%s --shard 1/1", runs[i]);
    g_autofree char *merged = fas_run_text ("merge 3.csv 1.csv 2.csv");
    assert_same_body (whole, merged);
  }

  write_shards (runs[0]);
  g_autoptr (FasReference) plain = fas_run_table ("%s", runs[0]);
  g_autoptr (FasReference) merged = fas_run_table ("merge 1.csv 2.csv 3.csv");
  static const char *const columns[] = {"wer_sim", "wer_sim_low", "wer_sim_high", "errors", "frames"};
  for (guint i = 0; i < 2 * G_N_ELEMENTS (columns); i++)
    g_assert_cmpstr (fas_reference_text (plain, i % 2, columns[i / 2]), ==,
                     fas_reference_text (merged, i % 2, columns[i / 2]));
}

/* Release 1.0.0 wrote the same shards without their last column. */
static void test_shards_without_weighted_merge (void) {
  write_shards (runs[0]);
  g_autofree char *expected = fas_run_text ("merge 1.csv 2.csv 3.csv");
  fas_run_free (fas_run_shell ("sed '/^#/!s/,[^,]*$//' 2.csv > released.csv"));
  g_autofree char *merged = fas_run_text ("merge 1.csv released.csv 3.csv");

  g_assert_cmpstr (merged, ==, expected);
}

static void assert_merge_says (const char *files, int status, const char *words) {
  g_autoptr (FasRun) run = fas_run ("merge %s", files);

  g_test_message ("%s", run->err);
  g_assert_cmpint (run->status, ==, status);
  g_assert_nonnull (strstr (run->err, words));
}

static void test_merge_checks_its_shards (void) {
  write_shards (runs[0]);
  g_free (fas_run_text ("%s --shard 2/3 --seed 9 -o other.csv", runs[0]));
  g_free (fas_run_text ("%s --shard 2/4 -o quarter.csv", runs[0]));
  g_free (fas_run_text ("%s -o whole.csv", runs[0]));
  fas_run_free (fas_run_shell ("head -n 4 2.csv > short.csv; sed '$s/$/x/' 2.csv > damaged.csv;"
                               "sed '$s/,[^,]*$/x&/' 2.csv > tally.csv"));

  assert_merge_says ("1.csv 2.csv 1.csv", 2, "repeats shard 1/3");
  assert_merge_says ("1.csv other.csv", 2, "seed");
  assert_merge_says ("1.csv quarter.csv", 2, "number of shards");
  assert_merge_says ("1.csv whole.csv", 2, "not a shard");
  assert_merge_says ("1.csv short.csv", 2, "1 of the run's 2");
  assert_merge_says ("1.csv damaged.csv", 2, "damaged");
  assert_merge_says ("1.csv tally.csv", 2, "tally is damaged");
  assert_merge_says ("1.csv absent.csv", 2, "absent.csv");
  assert_merge_says ("1.csv 3.csv", 0, "Missing shards (1 of 3): 2/3");

  /* As if it had been stopped before its last point had begun. */
  g_autofree char *nothing = fas_tally_to_text (&(FasTally){0});
  fas_run_free (fas_run_shell ("sed '$s|[^,]*,[01]$|%s,0|' 2.csv > stopped.csv", nothing));
  assert_merge_says ("1.csv stopped.csv 3.csv", 0, "cut short: stopped.csv");
}

/* With --errors 0 the run never ends, so whenever the signal comes it comes in mid-run. */
static void test_an_interrupted_run_prints_and_repeats (void) {
  for (guint seconds = 1;; seconds *= 2) {
    g_autoptr (FasRun) run = fas_run_shell (
        "timeout --preserve-status -s INT %u fas wer --snr 2,4 --errors 0 --sampling plain --threads 1",
        seconds);
    if (strstr (run->out, "--trials") == NULL && seconds < 30)
      continue;
    g_assert_cmpint (run->status, ==, 1);
    g_assert_nonnull (strstr (run->err, "interrupted"));

    g_autoptr (FasReference) table = fas_reference_parse (run->out);
    g_autofree char *again = run_its_command (run->out);
    g_assert_cmpfloat (fas_reference_number (table, 0, "frames"), >, 0);
    assert_same_body (run->out, again);
    return;
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  fas_test_enter_scratch ();
  g_test_add_func ("/repeat/threads-and-processor-change-nothing", test_threads_and_processor_change_nothing);
  g_test_add_func ("/repeat/the-seed-changes-the-counts", test_the_seed_changes_the_counts);
  g_test_add_func ("/repeat/the-command-repeats-its-table", test_the_command_repeats_its_table);
  g_test_add_func ("/repeat/a-saved-scenario-repeats-the-run", test_a_saved_scenario_repeats_the_run);
  g_test_add_func ("/repeat/a-panel-lends-its-curves-and-sweep", test_a_panel_lends_its_curves_and_sweep);
  g_test_add_func ("/repeat/saving-keeps-the-curves-and-sweep", test_saving_keeps_the_curves_and_sweep);
  g_test_add_func ("/repeat/shards-merge-to-the-whole-run", test_shards_merge_to_the_whole_run);
  g_test_add_func ("/repeat/merge-checks-its-shards", test_merge_checks_its_shards);
  g_test_add_func ("/repeat/an-interrupted-run-prints-and-repeats",
                   test_an_interrupted_run_prints_and_repeats);
  g_test_add_func ("/repeat/shards-without-weighted-merge", test_shards_without_weighted_merge);
  return g_test_run ();
}
