#include "bounds/cases.h"
#include "bounds/distance/spectrum.h"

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

    /* The spectrum is that of the code, so the word must have room for every event. */
    scheme.length = 16384;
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

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/spectrum/spectra-equal-the-table", test_spectra_equal_the_table);
  g_test_add_func ("/spectrum/uncoded-words-have-one-event", test_uncoded_words_have_one_event);
  g_test_add_func ("/spectrum/any-spectrum-counts-the-encoders-events",
                   test_any_spectrum_counts_the_encoders_events);
  return g_test_run ();
}
