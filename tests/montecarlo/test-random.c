#include "montecarlo/random.h"
#include "montecarlo/vector.h"
#include "support/reference.h"

#include <gsl/gsl_cdf.h>

#define LANES 32
#define ROWS 37

/* Two-sided normal tails of 7e-6, so that a few dozen comparisons pass together. */
#define DEVIATIONS 4.5

static const FasRandom stream = {G_GUINT64_CONSTANT (0x0123456789abcdef), 7};

/* The low half of the trial's number wraps inside the call. */
static const guint64 first_trial = G_MAXUINT32 - 5;

static void test_kernels_equal_plain_philox (void) {
  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++) {
    guint32 words[ROWS + 1][LANES] = {0};

    fas_random_kernels (cpu)->bits (stream, first_trial, LANES, 8, ROWS, words[0]);
    for (guint lane = 0; lane < LANES; lane++) {
      for (guint i = 0; i < ROWS; i++)
        g_assert_cmphex (words[i][lane], ==, fas_random_word (stream, first_trial + lane, 8 + i));
      g_assert_cmphex (words[ROWS][lane], ==, 0);
    }
  }
}

static void plain_box_muller (guint32 first, guint32 second, double pair[2]) {
  double u = ((first >> 1) + ((second & 511) + 0.5) / 512) * 0x1p-31;
  double radius = (first & 1 ? -1 : 1) * sqrt (-2 * log (u));
  double angle = (floor ((gint32)second / 1024.0) + 0.5) * G_PI / 4 * 0x1p-21;
  guint swap = second >> 9 & 1;

  pair[swap] = radius * cos (angle);
  pair[1 - swap] = radius * sin (angle);
}

static void test_gaussians_equal_plain_box_muller (void) {
  enum {
    MANY = 4096
  };
  g_autofree float *values = g_new (float, MANY *LANES);
  g_autofree float *others = g_new (float, MANY *LANES);

  fas_random_kernels (FAS_CPU_SCALAR)->gaussians (stream, first_trial, LANES, 0, MANY, values);
  for (guint lane = 0; lane < LANES; lane++)
    for (guint i = 0; i < MANY; i++) {
      double pair[2];

      plain_box_muller (fas_random_word (stream, first_trial + lane, i & ~1U),
                        fas_random_word (stream, first_trial + lane, i | 1), pair);
      fas_assert_close (values[i * LANES + lane], pair[i % 2], 1e-6);
    }
  for (FasCpu cpu = FAS_CPU_AVX2; cpu <= fas_cpu_supported (); cpu++) {
    fas_random_kernels (cpu)->gaussians (stream, first_trial, LANES, 0, MANY, others);
    g_assert_cmpmem (others, sizeof (float) * MANY * LANES, values, sizeof (float) * MANY * LANES);
  }
}

/* 2^27 values: about 150 lie beyond 4.75 on each side, and 3 beyond 5.5. */
static void test_tails_are_gaussian (void) {
  enum {
    BLOCK = 256 * LANES,
    BLOCKS = 1 << 14,
    BINS = 14
  };
  const double least = 2.5, width = 0.25, total = (double)BLOCK * BLOCKS;
  double counts[2][BINS] = {0};
  float values[BLOCK];

  for (guint64 block = 0; block < BLOCKS; block++) {
    fas_random_kernels (fas_cpu_chosen ())
        ->gaussians (stream, block * LANES, LANES, 0, BLOCK / LANES, values);
    for (guint i = 0; i < BLOCK; i++)
      if (fabsf (values[i]) >= least)
        counts[values[i] < 0][MIN ((guint)((fabsf (values[i]) - least) / width), BINS - 1)]++;
  }
  for (guint side = 0; side < 2; side++) {
    double beyond = 0;

    for (guint bin = BINS; bin-- > 0;) {
      double expected = total * gsl_cdf_ugaussian_Q (least + bin * width);

      beyond += counts[side][bin];
      g_assert_cmpfloat_with_epsilon (beyond, expected, DEVIATIONS * sqrt (expected));
    }
  }
}

static void test_neighbours_are_uncorrelated (void) {
  enum {
    COUNT = 8192 * LANES
  };
  const guint lags[] = {0, 1, LANES, 2 * LANES, 4 * LANES};
  g_autofree float *values = g_new (float, COUNT);
  g_autofree float *next_stream = g_new (float, COUNT);

  fas_random_kernels (fas_cpu_chosen ())->gaussians (stream, 0, LANES, 0, COUNT / LANES, values);
  fas_random_kernels (fas_cpu_chosen ())
      ->gaussians ((FasRandom){stream.seed, stream.stream + 1}, 0, LANES, 0, COUNT / LANES, next_stream);
  for (guint k = 0; k < G_N_ELEMENTS (lags); k++) {
    const float *other = lags[k] == 0 ? next_stream : values;
    double products = 0, squares = 0;

    for (guint i = 0; i < COUNT; i++) {
      double product = values[i] * other[(i + lags[k]) % COUNT];

      products += product;
      squares += product * product;
    }
    g_assert_cmpfloat_with_epsilon (products / COUNT, 0, DEVIATIONS / sqrt (COUNT));
    g_assert_cmpfloat_with_epsilon (squares / COUNT, 1, DEVIATIONS * sqrt (12.0 / COUNT));
  }
}

/* The logarithm down to 2^-41 is what carries the tails past the reach of a count. */
static void test_vector_functions_match_the_library (void) {
  for (int step = -600; step <= 600; step++) {
    float x = (float)step / 10 + 0.01F, power = expf (x);

    fas_assert_close (fas_exp (fas_splat (x))[0], exp ((double)x), 5e-7);
    fas_assert_close (fas_log (fas_splat (power))[0], log ((double)power), 5e-7);
    fas_assert_close (fas_log1p (fas_splat (power))[0], log1p ((double)power), 5e-7);
  }
  g_assert_cmpfloat (fas_exp (fas_splat (-1e30F))[0], ==, 0);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/random/kernels-equal-plain-philox", test_kernels_equal_plain_philox);
  g_test_add_func ("/random/gaussians-equal-plain-box-muller", test_gaussians_equal_plain_box_muller);
  g_test_add_func ("/random/tails-are-gaussian", test_tails_are_gaussian);
  g_test_add_func ("/random/neighbours-are-uncorrelated", test_neighbours_are_uncorrelated);
  g_test_add_func ("/random/vector-functions-match-the-library", test_vector_functions_match_the_library);
  return g_test_run ();
}
