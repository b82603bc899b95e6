/* The bound for given gains. */
#include "bounds/cases.h"
#include "bounds/union/union.h"
#include "channel/ranges.h"

#include <gsl/gsl_cdf.h>

#define MOST_PORTS 32

/* Rayleigh gains. The mean rises by 3 dB from one lane to the next. */
static void draw_lanes (GRand *rand, guint ports, FasLanes *gains) {
  for (guint n = 0; n < ports; n++)
    for (guint lane = 0; lane < FAS_PASS_LANES; lane++)
      gains[n].lane[lane] = -log (1 - g_rand_double (rand)) * exp2 (lane - 3.0);
}

static void take_lane (const FasLanes *gains, guint ports, guint lane, double *taken) {
  for (guint n = 0; n < ports; n++)
    taken[n] = gains[n].lane[lane];
}

static FasLanes bounds_given (const FasScheme *scheme, double snr_db, const FasLanes *gains, double deepest) {
  g_autoptr (FasUnion) bound = fas_union_new (scheme, FAS_ACCURACY_FULL);

  return fas_union_given (bound, gains, fas_union_snr_unit (scheme) * exp10 (snr_db / 10), deepest);
}

static void test_any_bound_equals_a_plain_pass_through_the_word (void) {
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (guint trial = 0; trial < fas_test_cases (60); trial++) {
    FasScheme scheme = random_scheme (rand, g_rand_int_range (rand, 1, MOST_PORTS + 1), 6, 5);
    FasLanes gains[MOST_PORTS];

    scheme.modulation = FAS_MODULATION_BPSK;
    scheme.length = MIN (scheme.length, 2048);
    draw_lanes (rand, scheme.ports, gains);

    FasLanes quick = bounds_given (&scheme, 6, gains, 0), deep = bounds_given (&scheme, 6, gains, INFINITY);
    for (guint lane = 0; lane < FAS_PASS_LANES; lane++) {
      double taken[MOST_PORTS];

      take_lane (gains, scheme.ports, lane, taken);

      double plain = plain_bound_given (&scheme, 6, taken);
      fas_assert_close (deep.lane[lane], plain, 0.005);
      if (plain > 1e-30)
        fas_assert_close (quick.lane[lane], plain, 0.005);
    }
  }
}

/* A word of 16 steps has 10 information bits, so every event in it can be listed. */
static void test_a_short_word_counts_only_the_events_that_fit (void) {
  FasScheme scheme = case_scheme ((Case){.code = "117,127,155,171", .ports = 5, .length = 64});
  g_autoptr (GArray) events = list_events (&scheme, fas_scheme_steps (&scheme), G_MAXUINT);
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);
  FasLanes gains[5];

  draw_lanes (rand, 5, gains);

  FasLanes bounds = bounds_given (&scheme, 3, gains, INFINITY);
  for (guint lane = 0; lane < FAS_PASS_LANES; lane++) {
    double least = INFINITY, sum = 0, log_none = 0;

    for (guint first = 0; first < events->len; first += 5) {
      double a = 0;

      for (guint n = 0; n < 5; n++)
        a += exp10 (0.3) / 4 * g_array_index (events, double, first + n) * gains[n].lane[lane];
      least = fmin (least, a);
      sum += exp (-a);
      log_none += log1p (-gsl_cdf_ugaussian_Q (sqrt (2 * a)));
    }
    fas_assert_close (bounds.lane[lane],
                      -expm1 (sum * exp (least) * log1p (-gsl_cdf_ugaussian_Q (sqrt (2 * least)))), 0.005);
    g_assert_cmpfloat (bounds.lane[lane], >=, -expm1 (log_none));
  }
}

static void test_uncoded_words_without_fading_are_exact (void) {
  FasScheme scheme = case_scheme ((Case){.code = "none", .ports = 3, .length = 100});

  for (int db = -10; db <= 20; db += 5)
    fas_assert_close (curve_value (FAS_WER_BOUND, &scheme, NULL, db),
                      -expm1 (100 * log1p (-gsl_cdf_ugaussian_Q (sqrt (2 * exp10 (db / 10.0))))), 1e-9);
}

static FasPass run_pass (FasAdvance *advance, const FasScheme *scheme, const FasLanes *factors) {
  g_autoptr (FasCycle) cycle = fas_cycle_new (&scheme->code, scheme->ports);
  FasLanes *scratch = g_aligned_alloc (fas_pass_scratch (&scheme->code, scheme->ports), sizeof (FasLanes),
                                       _Alignof(FasLanes));
  FasPass pass = {
      .code = &scheme->code, .cycle = cycle, .word_steps = 100, .factors = factors, .scratch = scratch};

  advance (&pass, 7);
  advance (&pass, 30);
  g_aligned_free (scratch);
  return pass;
}

static void assert_same_pass (FasAdvance *wide, FasAdvance *portable, const FasScheme *scheme,
                              const FasLanes *factors) {
  FasPass first = run_pass (wide, scheme, factors), second = run_pass (portable, scheme, factors);

  g_assert_cmpfloat (first.total.lane[0], >, 0);
  g_assert_cmpmem (&first.total, sizeof (FasLanes), &second.total, sizeof (FasLanes));
  g_assert_cmpmem (&first.best, sizeof (FasLanes), &second.best, sizeof (FasLanes));
  g_assert_cmpmem (&first.open, sizeof (FasLanes), &second.open, sizeof (FasLanes));
}

static void test_every_instruction_set_makes_the_same_pass (void) {
  FasScheme scheme = case_scheme ((Case){.puncture = "11,10", .ports = 5});
  const FasBoundKernels *portable = fas_bound_kernels (FAS_CPU_SCALAR);
  FasLanes factors[5];

  for (guint i = 0; i < 5 * FAS_PASS_LANES; i++)
    factors[i % 5].lane[i / 5] = 0.3 + 0.29 * sin (i);
  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
    assert_same_pass (fas_bound_kernels (cpu)->advance_floats, portable->advance_floats, &scheme, factors);
    assert_same_pass (fas_bound_kernels (cpu)->advance_doubles, portable->advance_doubles, &scheme, factors);
  }
}

static void test_every_instruction_set_sums_the_same_components (void) {
  static const FasComponent components[] = {{0, 2, 1.5F}, {2, 1, -1}};
  static const FasTiltTerm terms[] = {{0, 0.5F}, {1, 2}, {1, 3}};
  float gains[2][FAS_MIXTURE_LANES], shifts[FAS_MIXTURE_LANES],
      sums[FAS_CPU_AVX512 + 1][FAS_MIXTURE_LANES] = {0};

  for (guint lane = 0; lane < FAS_MIXTURE_LANES; lane++) {
    gains[0][lane] = 1 + sinf (lane);
    gains[1][lane] = 1 + cosf (lane);
    shifts[lane] = 0.1F * lane;
  }
  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
    fas_bound_kernels (cpu)->add_components (components, 2, terms, gains[0], shifts, sums[cpu]);
    g_assert_cmpmem (sums[cpu], sizeof sums[cpu], sums[0], sizeof sums[0]);
  }
  for (guint lane = 0; lane < FAS_MIXTURE_LANES; lane++)
    fas_assert_close (
        sums[0][lane] * exp2 ((double)shifts[lane]),
        exp2 (1.5 - 0.5 * gains[0][lane] - 2 * gains[1][lane]) + exp2 (-1 - 3.0 * gains[1][lane]), 0.04);
}

static void test_a_component_is_right_on_average_over_its_shift (void) {
  static const FasComponent component = {0, 1, 1.7F};
  static const FasTiltTerm term = {0, 3};
  float gains[FAS_MIXTURE_LANES], shifts[FAS_MIXTURE_LANES], sums[FAS_MIXTURE_LANES] = {0};
  double mean = 0;

  for (guint lane = 0; lane < FAS_MIXTURE_LANES; lane++) {
    gains[lane] = 2;
    shifts[lane] = (lane + 0.5F) / FAS_MIXTURE_LANES;
  }
  fas_bound_kernels (fas_cpu_chosen ())->add_components (&component, 1, &term, gains, shifts, sums);
  for (guint lane = 0; lane < FAS_MIXTURE_LANES; lane++)
    mean += sums[lane] * exp2 ((double)shifts[lane]) / FAS_MIXTURE_LANES;
  fas_assert_close (mean, exp2 (1.7 - 6), 1e-4);
}

static void test_every_instruction_set_gives_the_same_powers (void) {
  enum {
    RANK = 3,
    COLUMNS = 4,
    WIDTH = 2 * FAS_POWER_PORTS
  };
  double factor[RANK][WIDTH], sources[RANK][COLUMNS], powers[WIDTH], plain[WIDTH] = {0};

  for (guint i = 0; i < RANK * WIDTH; i++)
    sources[i % RANK][i % COLUMNS] = factor[i / WIDTH][i % WIDTH] = sin (i);
  for (guint n = 0; n < WIDTH; n++)
    for (guint i = 0; i < COLUMNS; i += 2) {
      double parts[2] = {0};

      for (guint k = 0; k < 2 * RANK; k++)
        parts[k % 2] += factor[k / 2][n] * sources[k / 2][i + k % 2];
      plain[n] += parts[0] * parts[0] + parts[1] * parts[1];
    }
  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
    fas_bound_kernels (cpu)->factor_powers ((double *)factor, WIDTH, (double *)sources, RANK, COLUMNS,
                                            powers);
    g_assert_cmpmem (powers, sizeof powers, plain, sizeof plain);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/union/any-bound-equals-a-plain-pass-through-the-word",
                   test_any_bound_equals_a_plain_pass_through_the_word);
  g_test_add_func ("/union/a-short-word-counts-only-the-events-that-fit",
                   test_a_short_word_counts_only_the_events_that_fit);
  g_test_add_func ("/union/uncoded-words-without-fading-are-exact",
                   test_uncoded_words_without_fading_are_exact);
  g_test_add_func ("/union/every-instruction-set-makes-the-same-pass",
                   test_every_instruction_set_makes_the_same_pass);
  g_test_add_func ("/union/every-instruction-set-sums-the-same-components",
                   test_every_instruction_set_sums_the_same_components);
  g_test_add_func ("/union/a-component-is-right-on-average-over-its-shift",
                   test_a_component_is_right_on_average_over_its_shift);
  g_test_add_func ("/union/every-instruction-set-gives-the-same-powers",
                   test_every_instruction_set_gives_the_same_powers);
  return g_test_run ();
}
