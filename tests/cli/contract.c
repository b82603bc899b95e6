/* The names that scripts rely on. A name here may never change. */
#include "support/fas.h"

static const struct {
  const char *arguments, *header;
} headers[] = {
    {"geometry", "port,x,y,distance,correlation,delay_ms"},
    {"ports", "port,probability"},
    {"ports --curves probability_sim --trials 10",
     "port,probability_sim,probability_sim_low,probability_sim_high"},
    {"outage", "snr_db,estimated,outdated,predicted"},
    {"outage --against ports=1:1:3", "ports,estimated,outdated,predicted"},
    {"outage --against predictor-length=1,2 --curves predicted", "predictor_length,predicted"},
    {"outage --snr 5 --trials 10 --curves estimated_sim,outdated_sim,predicted_sim,combining_sim",
     "snr_db,estimated_sim,estimated_sim_low,estimated_sim_high,outdated_sim,outdated_sim_low,outdated_sim_"
     "high,"
     "predicted_sim,predicted_sim_low,predicted_sim_high,combining_sim,combining_sim_low,combining_sim_high"},
    {"outage --snr 5 --curves "
     "estimated_series,estimated_asymptote,outdated_asymptote,outdated_asymptote_paper",
     "snr_db,estimated_series,estimated_asymptote,outdated_asymptote,outdated_asymptote_paper"},
    {"outage --snr 5 --curves diversity_order,log10_outage_gain,random,independent,combining",
     "snr_db,diversity_order,log10_outage_gain,random,independent,combining"},
    {"predictor", "predictor_length,prediction_error"},
    {"predictor --curves best_length", "predictor_length,best_length"},
    {"wer --snr 2 --trials 10", "snr_db,wer_sim,wer_sim_low,wer_sim_high,errors,frames,weighted"},
    {"wer --snr 2 --trials 10 --shard 1/2",
     "snr_db,wer_sim,wer_sim_low,wer_sim_high,errors,frames,wer_sim_tally,weighted"},
    {"wer --snr 2 --trials 10 --curves wer_sim,bound",
     "snr_db,wer_sim,wer_sim_low,wer_sim_high,errors,frames,bound,weighted"},
    {"wer --snr 2 --trials 10 --curves estimated_bound,outdated_bound,predicted_bound,outdated_sim",
     "snr_db,estimated_bound,outdated_bound,predicted_bound,outdated_sim,outdated_sim_low,outdated_sim_high"},
    {"wer --snr 2 --trials 10 --curves genie_sim,gaussian_outage",
     "snr_db,genie_sim,genie_sim_low,genie_sim_high,gaussian_outage"},
    {"wer --snr 9 --ports 2 --nakagami 1 --curves "
     "bound,bound_paper,bound_asymptote,bound_asymptote_paper,pep,pep_asymptote",
     "snr_db,bound,bound_paper,bound_asymptote,bound_asymptote_paper,pep,pep_asymptote"},
    {"spectrum", "weight,events"},
    {"diversity", "paper_bound,layout_bound,achieved"},
    {"capacity --snr 5", "snr_db,estimated,outdated,predicted"},
    {"capacity --snr 5 --curves random,independent,mrc2,mrc4", "snr_db,random,independent,mrc2,mrc4"},
    {"figure 4", "series,x,y,low,high"},
    {"design --find ports --target 0.1", "ports,estimated,reached"},
    {"design --find predictor-length --target 0.1", "predictor_length,predicted,reached"},
    {"design --find snr --target 0.1", "snr_db,estimated,reached"},
    {"correlation", "mode,eigenvalue,power,effective_ports"},
    {"map --curves estimated_sim --sampling plain --trials 2",
     "size,ports,estimated_sim,estimated_sim_low,estimated_sim_high"},
    {"models --snr 5 --trials 10",
     "snr_db,reference_estimated,jakes_estimated_sim,jakes_estimated_sim_low,jakes_estimated_sim_high,jakes_"
     "3d_estimated_sim,"
     "jakes_3d_estimated_sim_low,jakes_3d_estimated_sim_high,constant_estimated,block_estimated"},
};

static void test_columns (void) {
  for (guint i = 0; i < G_N_ELEMENTS (headers); i++) {
    g_autofree char *csv = fas_run_text ("%s", headers[i].arguments);
    g_autofree char *body = fas_csv_body (csv);
    g_assert_true (g_str_has_prefix (csv, "# FAS Explorer "));
    body[strcspn (body, "\n")] = '\0';
    g_assert_cmpstr (body, ==, headers[i].header);
  }
}

static void test_any_command_accepts_any_parameter (void) {
  g_autoptr (FasReference) table = fas_run_table (
      "spectrum --topology wheel --ports 8 --size=0,5 --nakagami 3 --rate 1 --doppler 50 --delay 0 --block 1 "
      "--predictor-length 2 --horizon auto --snr -5:5:10 --fixed-snr=-3 --code 5,7 --puncture none "
      "--modulation 8qam "
      "--rotation 2x2 --iterations 2 --length 256 --awgn --receiver outdated --correlation block --pilot-snr "
      "20 --users 2 "
      "--rows 2 --columns 2 --aspect 0.5 --layout '0 0; 1 0' --find size --target 0.01 --errors 1 --trials 5 "
      "--precision 0.5 --sampling plain --markers all --seed 7 --threads 2 --width 90 --height 60 --dpi 100 "
      "--transparent --output -");

  /* The code (5,7) has 2^i events of weight 5 + i. */
  for (guint row = 0; row < fas_reference_rows (table); row++) {
    g_assert_cmpfloat (fas_reference_number (table, row, "weight"), ==, 5 + row);
    g_assert_cmpfloat (fas_reference_number (table, row, "events"), ==, 1 << row);
  }
}

static const struct {
  const char *arguments, *names, *allowed;
} refusals[] = {
    {"outage --ports 0", "--ports 0", "1 to 1000"},
    {"outage --ports 1001", "--ports 1001", "1 to 1000"},
    {"outage --ports 1,000", "--ports 1,000", "1 or 1000"},
    {"outage --size nan", "--size nan", "0.01 to 20"},
    {"outage --size 1e999", "--size 1e999", "0.01 to 20"},
    {"outage --size ''", "--size", "0.01 to 20"},
    {"outage --nakagami 1.5", "--nakagami 1.5", "whole number"},
    {"outage --horizon 0", "--horizon 0", "auto"},
    {"outage --topology star", "--topology star", "linear, circular, wheel"},
    {"outage --topology custom", "--topology custom", "layout"},
    {"outage --topology planar --rows 40 --columns 40", "--rows 40", "1000"},
    {"outage --snr 0:0.0001:100", "--snr 0:0.0001:100", "1001"},
    {"outage --snr 101", "--snr 101", "100"},
    {"outage --snr 0,5 --against ports=1:1:3", "--snr 0,5", "single"},
    {"outage --against ports=0:1:3", "--against ports=0:1:3", "1 to 1000"},
    {"outage --against topology=1", "--against topology=1", "numeric"},
    {"outage --curves best", "--curves best", "estimated, outdated"},
    {"outage --curves estimated --correlation jakes", "--curves estimated", "estimated_sim"},
    {"outage --curves predicted --pilot-snr 20", "--curves predicted", "predicted_sim"},
    {"outage --prots 3", "--prots", "--ports"},
    {"outage --ports", "--ports", "value"},
    {"outage --threads 0", "--threads 0", "1 to 1024"},
    {"outage -o plot.jpg", "plot.jpg", "svg"},
    {"outage -o plot.png --dpi 1e6", "--dpi 1e6", "2400"},
    {"wer --curves outdated_bound --correlation jakes", "--curves outdated_bound", "outdated_sim"},
    {"wer --code 139,171", "--code 139,171", "octal"},
    {"wer --code 6,5", "--code 6,5", "catastrophic"},
    {"wer --ports 2 --rotation 1x4", "--rotation 1x4", "2"},
    {"wer --rotation 1x8 --modulation 64qam", "--rotation 1x8", "4096"},
    {"wer --puncture 11,10,01", "--puncture 11,10,01", "2"},
    {"wer --snr 1,2,3 --trials 5,6", "--trials 5,6", "3"},
    {"wer --trials 10,000", "--trials 10,000", "whole number"},
    {"wer --shard 3/2 --trials 10", "--shard 3/2", "1 to K"},
    {"wer --shard 1/2 --trials 10 --errors 5", "--shard 1/2", "only stop rule"},
    {"figure 11", "figure 11", "1 to 10"},
    {"outages", "outages", "outage, wer"},
    {"", "command", "--help"},
};

static void test_bad_input_gets_one_line (void) {
  for (guint i = 0; i < G_N_ELEMENTS (refusals); i++) {
    g_autoptr (FasRun) run = fas_run ("%s", refusals[i].arguments);
    g_test_message ("%s", run->err);
    g_assert_cmpint (run->status, ==, 2);
    g_assert_cmpstr (run->out, ==, "");
    g_assert_cmpuint (strcspn (run->err, "\n") + 1, ==, strlen (run->err));
    g_assert_nonnull (strstr (run->err, refusals[i].names));
    g_assert_nonnull (
        strstr (strstr (run->err, refusals[i].names) + strlen (refusals[i].names), refusals[i].allowed));
  }
}

static void test_the_examples_of_help_run (void) {
  g_autofree char *help = fas_run_text ("--help");
  g_autofree char *version = fas_run_text ("--version");
  g_auto (GStrv) lines = g_strsplit (help, "\n", -1);
  guint examples = 0;

  for (char **line = lines; *line != NULL; line++)
    if (g_str_has_prefix (*line, "  fas ")) {
      g_free (fas_run_text ("%s --trials 20", *line + strlen ("  fas ")));
      examples++;
    }
  g_assert_cmpuint (examples, >=, 3);
  g_assert_true (g_regex_match_simple ("^fas \\d+\\.\\d+", version, 0, 0));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  fas_test_enter_scratch ();
  g_test_add_func ("/contract/columns", test_columns);
  g_test_add_func ("/contract/any-command-accepts-any-parameter", test_any_command_accepts_any_parameter);
  g_test_add_func ("/contract/bad-input-gets-one-line", test_bad_input_gets_one_line);
  g_test_add_func ("/contract/the-examples-of-help-run", test_the_examples_of_help_run);
  return g_test_run ();
}
