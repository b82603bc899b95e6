#include "coding/fixtures.h"
#include "coding/scheme/constellation.h"
#include "coding/scheme/interleaver.h"
#include "coding/scheme/trellis.h"
#include "numeric/error.h"

#include <string.h>

static void assert_refused (gboolean accepted, GError **error, const char *cause) {
  g_assert_false (accepted);
  g_assert_error (*error, FAS_ERROR, FAS_ERROR_INPUT);
  g_assert_nonnull (strstr ((*error)->message, cause));
  g_clear_error (error);
}

static void test_generators_are_octal_with_the_input_on_top (void) {
  static const guint impulse_response[] = {3, 2, 3, 3, 0, 1, 3}; /* 1011011 and 1111001 */
  FasCode code;

  g_assert_true (fas_code_parse (&code, " 133, 171 ", NULL));
  g_assert_cmpuint (code.memory, ==, 6);
  for (guint step = 0, state = 0; step < G_N_ELEMENTS (impulse_response); step++) {
    guint branch = fas_trellis_branch (&code, state, step == 0);

    g_assert_cmpuint (fas_trellis_label (&code, branch), ==, impulse_response[step]);
    state = fas_trellis_next_state (branch);
  }
}

static void test_bad_codes_are_refused (void) {
  static const char *const cases[][3] = {
      {"139,171", "none", "octal"},
      {"133", "none", "2 to 8"},
      {"", "none", "2 to 8"},
      {"133,", "none", "octal"},
      {"5,7,5,7,5,7,5,7,5", "none", "2 to 8"},
      {"1333,171", "none", "777"},
      {"0,7", "none", "777"},
      {"1,1", "none", "constraint length"},
      {"-5,7", "none", "octal"},
      {"6,5", "none", "catastrophic"},
      {"133,171", "110", "2 rows"},
      {"133,171", "110,10", "same length"},
      {"133,171", ",", "same length"},
      {"133,171", "120,101", "0 and 1"},
      {"133,171", "100,100", "above 1"},
      {"133,171", "0,0", "above 1"},
      {"5,7", "1,0", "catastrophic"},
      {"none", "11", "uncoded"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GError) error = NULL;
    FasCode code;

    assert_refused (fas_code_parse (&code, cases[i][0], &error) &&
                        fas_code_puncture (&code, cases[i][1], &error),
                    &error, cases[i][2]);
  }
}

static guint polynomial_gcd (guint a, guint b) {
  while (a != 0 && b != 0)
    if (a > b)
      a ^= b << (g_bit_storage (a) - g_bit_storage (b));
    else
      b ^= a << (g_bit_storage (b) - g_bit_storage (a));
  return a | b;
}

/* Massey and Sain's condition. */
static void test_catastrophic_means_a_common_factor (void) {
  for (guint a = 2; a < 64; a++)
    for (guint b = 1; b <= a; b++) {
      g_autofree char *text = g_strdup_printf ("%o,%o", a, b);
      FasCode code;

      g_assert_cmpint (fas_code_parse (&code, text, NULL), ==,
                       __builtin_popcount (polynomial_gcd (a, b)) == 1);
    }
}

static void test_puncturing_raises_the_rate_and_the_steps (void) {
  FasScheme third = fas_test_scheme (&(FasTestLink){.code = "25,33,37"});
  FasScheme punctured = fas_test_scheme (&(FasTestLink){.puncture = "110,101", .length = 1027});
  FasScheme uncoded = fas_test_scheme (&(FasTestLink){.code = "none"});

  g_assert_cmpuint (fas_scheme_steps (&third), ==, 341);
  g_assert_cmpuint (fas_scheme_sent_bits (&third), ==, 1023);
  g_assert_cmpfloat (fas_code_rate (&punctured.code), ==, 0.75);
  g_assert_cmpuint (fas_scheme_steps (&punctured), ==, 770);
  g_assert_cmpuint (fas_scheme_sent_bits (&punctured), ==, 1027);
  g_assert_cmpfloat (fas_code_rate (&uncoded.code), ==, 1);
  g_assert_cmpuint (fas_scheme_steps (&uncoded), ==, 1024);
}

static void test_a_word_must_be_longer_than_its_tail (void) {
  FasScheme scheme =
      fas_test_scheme (&(FasTestLink){.code = "557,663,711,561,753,473,671,765", .length = 72});
  g_autoptr (GError) error = NULL;

  scheme.length = 71;
  assert_refused (fas_scheme_check_length (&scheme, &error), &error, "72");
}

static void test_constellations_are_gray_with_unit_energy (void) {
  for (FasModulation modulation = FAS_MODULATION_BPSK; modulation <= FAS_MODULATION_64QAM; modulation++) {
    double energy = 0;

    for (guint axis = 0; axis < 2; axis++) {
      guint bits = fas_modulation_axis_bits (modulation, axis);

      for (guint a = 0; a < 1U << bits; a++) {
        energy += pow (fas_constellation_level (bits, a) * fas_constellation_half_distance (modulation), 2) /
                  (1 << bits);
        for (guint b = 0; b < a; b++)
          if (ABS (fas_constellation_level (bits, a) - fas_constellation_level (bits, b)) <= 2)
            g_assert_cmpint (__builtin_popcount (a ^ b), ==, 1);
      }
    }
    fas_assert_close (energy, 1, 1e-12);
  }
}

/* Over the differences with entries of -1, 0 and 1. */
static double least_product_distance (guint size, const double *matrix) {
  double least = INFINITY;

  for (guint index = 1; index < (guint)pow (3, size); index++) {
    double product = 1;

    for (guint k = 0; k < size; k++) {
      double entry = 0;

      for (guint i = 0, digits = index; i < size; i++, digits /= 3)
        entry += (digits % 3 == 2 ? -1.0 : digits % 3) * matrix[i * size + k];
      product *= fabs (entry);
    }
    least = MIN (least, product);
  }
  return least;
}

/* The product distance is the inverse root of the discriminant of the rotation's number field. */
static void test_rotations_are_orthogonal_with_full_diversity (void) {
  static const double discriminants[] = {
      [2] = 5, [3] = 49, [4] = 725, [5] = 14641, [6] = 371293, [8] = 410338673};

  for (guint size = 2; size <= FAS_MAX_ROTATION_SIZE; size++) {
    double matrix[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE];

    g_assert_cmpint (fas_rotation_size_exists (size), ==, discriminants[size] > 0);
    if (!fas_rotation_size_exists (size))
      continue;
    fas_rotation_matrix (size, matrix);
    for (guint pair = 0; pair < size * size; pair++) {
      double product = 0;

      for (guint k = 0; k < size; k++)
        product += matrix[pair / size * size + k] * matrix[pair % size * size + k];
      g_assert_cmpfloat_with_epsilon (product, pair / size == pair % size, 1e-12);
    }
    fas_assert_close (least_product_distance (size, matrix), 1 / sqrt (discriminants[size]), 1e-6);
  }
}

static void test_bad_rotations_are_refused (void) {
  static const char *const malformed[] = {"", "2", "0x2", "x2", "2x", "2x2x2", "-1x2", "99999999999x2"};
  g_autoptr (GError) error = NULL;
  FasRotation rotation;

  for (guint i = 0; i < G_N_ELEMENTS (malformed); i++)
    assert_refused (fas_rotation_parse (&rotation, malformed[i], &error), &error, "KxS");
  assert_refused (fas_rotation_parse (&rotation, "1x7", &error), &error, "6 or 8");
  g_assert_true (fas_rotation_parse (&rotation, "2 × 8", NULL));
  g_assert_true (fas_rotation_check (rotation, FAS_MODULATION_QPSK, 16, NULL));
  assert_refused (fas_rotation_check (rotation, FAS_MODULATION_QPSK, 15, &error), &error, "16 ports");
  assert_refused (fas_rotation_check (rotation, FAS_MODULATION_16QAM, 16, &error), &error, "4096");
}

static void assert_each_bit_is_in_its_block (const FasScheme *scheme) {
  g_autoptr (FasInterleaver) interleaver = fas_interleaver_new (scheme);
  guint slot = 0;

  for (guint c = 0; c < interleaver->cell_count; c++) {
    const FasCell *cell = &interleaver->cells[c];
    guint block = fas_scheme_block_of_port (scheme, cell->first_port), sent = 0;

    g_assert_cmpuint (cell->first_slot, ==, slot);
    g_assert_cmpuint (cell->ports, ==, fas_scheme_block_size (scheme, block));
    for (; slot < cell->first_slot + cell->ports * cell->axis_bits; slot++) {
      guint bit = interleaver->bits[slot];

      g_assert_cmpuint (interleaver->slots[bit], ==, slot);
      if (bit < interleaver->sent_bits) {
        g_assert_cmpuint (fas_scheme_block_of_port (scheme, bit % scheme->ports), ==, block);
        sent++;
      }
    }
    g_assert_cmpuint (sent, >, 0);
  }
  g_assert_cmpuint (slot, ==, interleaver->slot_count);
  g_assert_cmpuint (slot, >=, fas_scheme_sent_bits (scheme));
}

static void test_the_interleaver_keeps_each_bit_in_its_block (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint i = 0; i < 300; i++) {
    FasScheme scheme =
        fas_test_scheme (&(FasTestLink){.code = "25,33,37", .length = g_rand_int_range (random, 64, 1500)});
    FasRotation rotation = {g_rand_int_range (random, 0, 4), g_rand_int_range (random, 2, 7)};

    scheme.ports = g_rand_int_range (random, 1, i % 2 == 0 ? 20 : FAS_MAX_PORTS + 1);
    scheme.modulation = i % 5;
    if (fas_rotation_check (rotation, scheme.modulation, scheme.ports, NULL))
      scheme.rotation = rotation;
    assert_each_bit_is_in_its_block (&scheme);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/scheme/generators-are-octal-with-the-input-on-top",
                   test_generators_are_octal_with_the_input_on_top);
  g_test_add_func ("/scheme/bad-codes-are-refused", test_bad_codes_are_refused);
  g_test_add_func ("/scheme/catastrophic-means-a-common-factor", test_catastrophic_means_a_common_factor);
  g_test_add_func ("/scheme/puncturing-raises-the-rate-and-the-steps",
                   test_puncturing_raises_the_rate_and_the_steps);
  g_test_add_func ("/scheme/a-word-must-be-longer-than-its-tail", test_a_word_must_be_longer_than_its_tail);
  g_test_add_func ("/scheme/constellations-are-gray-with-unit-energy",
                   test_constellations_are_gray_with_unit_energy);
  g_test_add_func ("/scheme/rotations-are-orthogonal-with-full-diversity",
                   test_rotations_are_orthogonal_with_full_diversity);
  g_test_add_func ("/scheme/bad-rotations-are-refused", test_bad_rotations_are_refused);
  g_test_add_func ("/scheme/the-interleaver-keeps-each-bit-in-its-block",
                   test_the_interleaver_keeps_each_bit_in_its_block);
  return g_test_run ();
}
