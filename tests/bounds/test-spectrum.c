#include "bounds/cases.h"
#include "bounds/event-sum.h"
#include "bounds/events.h"

static void test_spectra_equal_the_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("spectra.csv");

  g_assert_cmpuint (fas_reference_rows (table), ==, 3);
  for (guint row = 0; row < fas_reference_rows (table); row++) {
    FasScheme scheme = case_scheme ((Case){.code = fas_reference_text (table, row, "code")});
    FasSpectrum spectrum = fas_spectrum (&scheme.code);
    g_auto (GStrv) events = g_strsplit (fas_reference_text (table, row, "events"), " ", -1);

    g_assert_cmpfloat (spectrum.free_distance, ==, fas_reference_number (table, row, "free_distance"));
    for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
      g_assert_cmpfloat (spectrum.events[level], ==, g_ascii_strtod (events[level], NULL));
  }
}

static void test_uncoded_words_have_one_event (void) {
  FasScheme scheme = case_scheme ((Case){.code = "none"});
  FasSpectrum spectrum = fas_spectrum (&scheme.code);

  g_assert_cmpuint (spectrum.free_distance, ==, 1);
  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    g_assert_cmpfloat (spectrum.events[level], ==, level == 0);
}

static void test_any_spectrum_counts_the_encoders_events (void) {
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint trial = 0; trial < 150; trial++) {
    FasScheme scheme = random_scheme (rand, 1, 5, 5);
    FasSpectrum spectrum = fas_spectrum (&scheme.code);
    double counts[FAS_SPECTRUM_TERMS] = {0};
    guint levels = 1;

    while (levels < FAS_SPECTRUM_TERMS && spectrum.events[levels] + spectrum.events[levels - 1] < 3000)
      levels++;

    g_autoptr (GArray) events =
        list_events (&scheme, scheme.code.period, spectrum.free_distance + levels - 1);
    for (guint i = 0; i < events->len; i++) {
      guint weight = (guint)g_array_index (events, double, i);

      g_assert_cmpuint (weight, >=, spectrum.free_distance);
      counts[weight - spectrum.free_distance]++;
    }
    g_assert_cmpfloat (counts[0], >, 0);
    g_assert_cmpmem (counts, levels * sizeof (double), spectrum.events, levels * sizeof (double));
  }
}

static void test_every_kernel_sums_the_encoders_events (void) {
  FasScheme scheme = case_scheme ((Case){.code = "7,5", .puncture = "11,10", .ports = 5});
  g_autoptr (FasEventGraph) graph = fas_event_graph_new (&scheme.code, scheme.ports, NULL);
  g_autoptr (GArray) events = list_events (&scheme, graph->cycle_steps, graph->spectrum.free_distance + 8);
  FasLanes *scratch =
      g_aligned_alloc (graph->node_count + graph->label_count, sizeof (FasLanes), _Alignof(FasLanes));
  FasLanes factors[5], plain;

  for (guint i = 0; i < 5 * FAS_SUM_LANES; i++)
    factors[i % 5].lane[i / 5] = 0.5 + 0.45 * sin (i);
  fas_event_sum_kernel (FAS_CPU_SCALAR) (graph, factors, scratch, &plain);
  for (guint lane = 0; lane < FAS_SUM_LANES; lane++) {
    double sum = 0;

    for (guint first = 0; first < events->len; first += 5) {
      double product = 1;

      for (guint port = 0; port < 5; port++)
        product *= pow (factors[port].lane[lane], g_array_index (events, double, first + port));
      sum += product;
    }
    fas_assert_close (plain.lane[lane], sum, 1e-11);
  }
  for (FasCpu cpu = FAS_CPU_AVX2; cpu <= fas_cpu_supported (); cpu++) {
    FasLanes wide;

    fas_event_sum_kernel (cpu) (graph, factors, scratch, &wide);
    g_assert_cmpmem (&wide, sizeof wide, &plain, sizeof plain);
  }
  g_aligned_free (scratch);
}

static void test_a_sample_of_events_stands_for_them_all (void) {
  FasScheme scheme = case_scheme ((Case){.puncture = "110,101", .ports = 14});
  g_autoptr (FasEventGraph) graph = fas_event_graph_new (&scheme.code, scheme.ports, NULL);
  g_autoptr (FasEvents) events = fas_events_new (graph, &scheme, 8192, NULL);
  double per_step[FAS_SPECTRUM_TERMS] = {0};

  g_assert_cmpfloat (events->count, <, graph->spectrum.events[8] / 100);
  for (guint i = 0; i < events->count; i++)
    per_step[events->events[i].level] += events->events[i].per_step;
  /* Four standard errors of a count of 8192. */
  for (guint level = 0; level < FAS_SPECTRUM_TERMS; level++)
    fas_assert_close (per_step[level] * graph->cycle_steps, graph->spectrum.events[level], 4 / sqrt (8192));
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/spectrum/spectra-equal-the-table", test_spectra_equal_the_table);
  g_test_add_func ("/spectrum/uncoded-words-have-one-event", test_uncoded_words_have_one_event);
  g_test_add_func ("/spectrum/any-spectrum-counts-the-encoders-events",
                   test_any_spectrum_counts_the_encoders_events);
  g_test_add_func ("/spectrum/every-kernel-sums-the-encoders-events",
                   test_every_kernel_sums_the_encoders_events);
  g_test_add_func ("/spectrum/a-sample-of-events-stands-for-them-all",
                   test_a_sample_of_events_stands_for_them_all);
  return g_test_run ();
}
