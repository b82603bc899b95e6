/* Nothing is ignored in silence: neither an option, nor ports that the block model leaves over. */
#include "support/fas.h"

static const struct {
  const char *command, *option;
  const char *line; /* a pattern */
} ignored[] = {
    {"wer --snr 2 --trials 10", "--users 4", "--users has no effect. It counts in the command*outage*"},
    {"outage --topology planar", "--ports 25", "--ports has no effect.*rows and columns.*--topology linear*"},
    {"outage", "--rows 5", "--rows has no effect.*--topology planar."},
    {"design", "--receiver outdated", "--receiver has no effect.*--curves outdated.*wer."},
    {"outage", "--seed 3", "--seed has no effect. It counts with --curves estimated_sim,*"},
    {"outage", "--errors 50", "--errors has no effect. It counts with --curves estimated_sim,*"},
    {"outage", "--block-threshold 0.1",
     "--block-threshold has no effect. It counts with --correlation block."},
    {"outage", "--fixed-snr 3", "--fixed-snr has no effect. It counts with --against."},
    {"outage --against ports=2,3", "--ports 5", "--ports has no effect. It is swept*--against none."},
    {"outage --against snr=2,3", "--snr 5", "--snr has no effect.*--against none."},
    {"outage --curves predicted", "--delay 2", "--delay has no effect.*--curves outdated*--horizon longest."},
    {"outage --curves random", "--size 2", "--size has no effect. It counts with --curves estimated,*"},
    {"wer --snr 2 --trials 10", "--delay 2", "--delay has no effect.*outdated_bound*--receiver outdated."},
    {"wer --snr 2 --trials 10", "--iterations 3", "--iterations has no effect.*16qam*--rotation*"},
    {"wer --snr 2 --trials 10 --awgn", "--nakagami 3",
     "--nakagami has no effect. It counts with --awgn off."},
    {"wer --snr 2 --curves outdated_bound", "--port-order spread",
     "--port-order has no effect.*--curves wer_sim*"},
    {"capacity --curves outdated_sim --trials 1000", "--sampling plain", "--sampling has no effect.*wer*"},
    {"spectrum", "--aspect 2", "--aspect has no effect.*geometry, with --topology planar."},
    {"design --target 0.1", "--ports 3", "--ports has no effect. It counts with --find size*"},
    {"figure 1", "--topology wheel", "--topology has no effect. It is swept or fixed here.*"},
    {"geometry", "--width 90", "--width has no effect.*.svg*"},
    {"geometry -o a.svg", "--dpi 100", "--dpi has no effect.*.png*"},
    {"merge shard.csv", "--seed 2", "--seed has no effect.*shards*"},
    {"--save a.fas", "--curves random", "--curves has no effect.*command*"},
};

static void assert_one_line (const char *text, const char *pattern) {
  g_autofree char *whole = g_strconcat ("fas: ", pattern, "\n", NULL);

  if (!g_pattern_match_simple (whole, text) || strchr (text, '\n')[1] != '\0')
    g_test_fail_printf ("“%s” is not the one line “%s”", text, pattern);
}

static void test_an_ignored_option_gets_one_line (void) {
  g_free (fas_run_text ("ports --curves probability_sim --trials 10 --shard 1/1 -o shard.csv"));
  for (guint i = 0; i < G_N_ELEMENTS (ignored); i++) {
    g_autoptr (FasRun) plain = fas_run ("%s", ignored[i].command);
    g_autoptr (FasRun) run = fas_run ("%s %s", ignored[i].command, ignored[i].option);

    g_assert_cmpstr (plain->err, ==, "");
    g_assert_cmpint (run->status, ==, 0);
    g_assert_cmpstr (run->out, ==, plain->out);
    assert_one_line (run->err, ignored[i].line);
  }
}

static void test_an_option_that_counts_gets_none (void) {
  static const char *const commands[] = {
      "geometry --layout '0 0; 1 0; 0 1' --topology circular",
      "predictor --horizon longest --delay 2 --size 1 --topology wheel --ports 4",
      "models --block-threshold 0.1 --snr 3 --trials 10",
      "outage --scenario all.fas",
      "--save a.fas --users 4 --rows 5",
  };

  g_assert_true (g_file_set_contents ("all.fas", "rows = 5\ncode = 5,7\nseed = 2\n", -1, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    g_autoptr (FasRun) run = fas_run ("%s", commands[i]);
    g_assert_cmpint (run->status, ==, 0);
    g_assert_null (strstr (run->err, "has no effect"));
  }
}

static void assert_its_command_is_silent (const char *command, const char *values) {
  g_autofree char *csv =
      fas_run_text ("%s %s --snr 4 --trials 8 --length 64 --code 5,7 --target 0.5", command, values);
  const char *carried = strstr (csv, "\n# fas ") + strlen ("\n# fas ");
  g_autoptr (FasRun) again = fas_run ("%.*s", (int)strcspn (carried, "\n"), carried);

  g_assert_cmpstr (again->out, ==, csv);
  g_assert_null (strstr (again->err, "has no effect"));
}

static void test_the_command_of_an_export_gets_none (void) {
  static const char *const commands[] = {"geometry",
                                         "ports",
                                         "outage",
                                         "wer",
                                         "predictor",
                                         "spectrum",
                                         "diversity",
                                         "capacity",
                                         "models",
                                         "correlation",
                                         "design --find snr",
                                         "outage --against delay=1,2",
                                         "outage --curves independent",
                                         "wer --curves genie_sim,predicted_sim",
                                         "figure 1",
                                         "figure 3",
                                         "figure 4"};
  static const char *const values[] = {
      "--ports 4",
      "--topology planar --rows 2 --correlation block --block-threshold 0.1 --horizon longest --port-order "
      "spread",
      "--layout '0 0; 0.3 0; 0 0.4; 1 1' --correlation jakes --pilot-snr 20 --receiver predicted --sampling "
      "plain",
      "--topology wheel --ports 4 --awgn --rotation 1x2 --markers some",
  };

  for (guint c = 0; c < G_N_ELEMENTS (commands); c++)
    for (guint v = 0; v < G_N_ELEMENTS (values); v++)
      assert_its_command_is_silent (commands[c], values[v]);
}

static void test_a_sweep_that_moves_nothing_is_told (void) {
  g_autoptr (FasRun) run = fas_run ("wer --curves gaussian_outage --ports 2 --against users=1,2");

  assert_one_line (run->err, "These curves do not depend on users, which is swept.");
}

/* At N = 12 and W = 4 the blocks have 2, 2, 1, 1 and 1 ports. */
static void test_unused_ports_are_told (void) {
  static const char *const commands[][2] = {
      {"outage --correlation block", "The blocks hold 7 of the 12 ports; the others are unused."},
      {"capacity --correlation block", "The blocks hold 7 of the 12 ports*"},
      {"diversity --correlation block", "The blocks hold 7 of the 12 ports*"},
      {"models --trials 10 --sampling plain", "The blocks hold 7 of the 12 ports*"},
      {"design --correlation block --find snr", "The blocks hold 7 of the 12 ports*"},
      {"outage --correlation block --against delay=1,2", "The blocks hold 7 of the 12 ports*"},
      {"models --trials 10 --sampling plain --against block-threshold=0.12,1",
       "*unused in 1 of 2 cases*7 of the 12 ports."},
  };

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    g_autoptr (FasRun) run = fas_run ("%s --ports 12 --size 4", commands[i][0]);
    assert_one_line (run->err, commands[i][1]);
  }
  g_autoptr (FasRun) map = fas_run ("map --correlation block");
  g_autoptr (FasRun) complete = fas_run ("outage --correlation block --ports 20 --size 2");
  assert_one_line (map->err, "The blocks leave ports unused in * of 900 cases*");
  g_assert_cmpstr (complete->err, ==, "");
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  fas_test_enter_scratch ();
  g_test_add_func ("/ignored/an-ignored-option-gets-one-line", test_an_ignored_option_gets_one_line);
  g_test_add_func ("/ignored/an-option-that-counts-gets-none", test_an_option_that_counts_gets_none);
  g_test_add_func ("/ignored/the-command-of-an-export-gets-none", test_the_command_of_an_export_gets_none);
  g_test_add_func ("/ignored/a-sweep-that-moves-nothing-is-told", test_a_sweep_that_moves_nothing_is_told);
  g_test_add_func ("/ignored/unused-ports-are-told", test_unused_ports_are_told);
  return g_test_run ();
}
