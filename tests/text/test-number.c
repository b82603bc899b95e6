#include "support/reference.h"
#include "text/number.h"

#include <locale.h>

static void test_reads_numbers_as_typed (void) {
  static const struct {
    const char *text;
    double value;
  } cases[] = {
      {"0.8", 0.8}, {"0,8", 0.8},        {" 12\t", 12},        {"−3", -3},         {"–3,5", -3.5},
      {"+.5", 0.5}, {"1,5E-03", 1.5e-3}, {"\u00a07\u00a0", 7}, {"１２．５", 12.5}, {"1e−250", 1e-250},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    double value = NAN;

    g_assert_true (fas_number_parse (cases[i].text, &value));
    g_assert_cmpfloat (value, ==, cases[i].value);
  }
}

static void test_refuses_what_is_no_number (void) {
  static const char *const cases[] = {"",    " ",  "nan", "inf", "1e999", "0x10", "1,2,3", "1.000,5",
                                      "1 2", "5,", "1e",  "--1", "10²",   "\xff", "3 dB"};

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    double value = 7;

    g_assert_false (fas_number_parse (cases[i], &value));
    g_assert_cmpfloat (value, ==, 7);
  }
}

static void test_exact_text_reads_back (void) {
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  g_assert_cmpstr (fas_number_exact (0.1).text, ==, "0.1");
  g_assert_cmpstr (fas_number_exact (1000).text, ==, "1000");
  g_assert_cmpstr (fas_number_exact (0.1 + 0.2).text, ==, "0.30000000000000004");
  for (int i = 0; i < 10000; i++) {
    double value = ldexp (g_rand_double_range (random, -1, 1), g_rand_int_range (random, -1070, 1023)), back;

    g_assert_true (fas_number_parse (fas_number_exact (value).text, &back));
    g_assert_cmpfloat (back, ==, value);
  }
}

static void test_has_a_point_in_german (void) {
  double value;

  if (!setlocale (LC_NUMERIC, "de_DE.UTF-8")) {
    g_test_skip ("There is no German locale");
    return;
  }
  g_assert_cmpstr (fas_number (1234.5, 10).text, ==, "1234.5");
  g_assert_true (fas_number_parse ("0.8", &value) && value == 0.8);
  setlocale (LC_NUMERIC, "C");
}

static void test_markup_has_true_exponents (void) {
  static const struct {
    double value;
    const char *markup;
  } cases[] = {
      {1.89474e-12, "1.89 × 10<sup>−12</sup>"},
      {1e-6, "10<sup>−6</sup>"},
      {-0.25, "−0.25"},
      {9.999e-7, "10<sup>−6</sup>"},
      {1234, "1230"},
      {0, "0"},
      {2.5e7, "2.5 × 10<sup>7</sup>"},
      {NAN, ""},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *markup = fas_number_markup (cases[i].value, 3);

    g_assert_cmpstr (markup, ==, cases[i].markup);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/number/reads-numbers-as-typed", test_reads_numbers_as_typed);
  g_test_add_func ("/number/refuses-what-is-no-number", test_refuses_what_is_no_number);
  g_test_add_func ("/number/exact-text-reads-back", test_exact_text_reads_back);
  g_test_add_func ("/number/has-a-point-in-german", test_has_a_point_in_german);
  g_test_add_func ("/number/markup-has-true-exponents", test_markup_has_true_exponents);
  return g_test_run ();
}
