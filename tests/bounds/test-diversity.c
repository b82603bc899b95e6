#include "bounds/cases.h"
#include "bounds/distance/diversity.h"

static void test_diversities_equal_the_table (void) {
  g_autoptr (FasReference) table = fas_reference_load ("diversity.csv");

  g_assert_cmpuint (fas_reference_rows (table), ==, 21);
  for (guint row = 0; row < fas_reference_rows (table); row++) {
    FasScheme scheme = case_scheme ((Case){.code = fas_reference_text (table, row, "code"),
                                           .rotation = fas_reference_text (table, row, "rotation"),
                                           .ports = (guint)fas_reference_number (table, row, "ports")});

    fas_assert_close (fas_diversity_paper_bound (&scheme), fas_reference_number (table, row, "paper_bound"),
                      1e-6);
    g_assert_cmpfloat (fas_diversity_layout_bound (&scheme), ==,
                       fas_reference_number (table, row, "layout_bound"));
    g_assert_cmpfloat (fas_diversity_achieved (&scheme, NULL), ==,
                       fas_reference_number (table, row, "achieved"));
  }
}

static void test_full_diversity_needs_a_rate_of_one_block (void) {
  static const FasRotation rotations[] = {{8, 1}, {4, 2}, {2, 4}};

  for (guint i = 0; i < G_N_ELEMENTS (rotations); i++) {
    double rate = rotations[i].size / 8.0;

    g_assert_cmpfloat (fas_diversity_singleton_bound (8, rotations[i], rate), ==, 8);
    g_assert_cmpfloat (fas_diversity_singleton_bound (8, rotations[i], rate + 0.01), ==,
                       8 - rotations[i].size);
  }
  g_assert_cmpfloat (fas_diversity_singleton_bound (8, (FasRotation){1, 8}, 1), ==, 8);
  g_assert_cmpfloat (fas_diversity_singleton_bound (9, (FasRotation){0, 0}, 2 / 3.0), ==, 4);
}

/* For words of at most 64 information bits: bit t of a column says whether input t enters that sent bit. */
static gboolean loses_rank (const FasScheme *scheme, guint lost_blocks) {
  const FasCode *code = &scheme->code;
  guint steps = fas_scheme_steps (scheme), inputs = steps - code->memory, rank = 0, bit = 0;
  guint64 basis[64] = {0};

  for (guint step = 0; step < steps; step++)
    for (guint i = 0; i < code->outputs; i++) {
      guint64 column = 0;

      if (!(code->sent[step % code->period] >> i & 1) ||
          lost_blocks >> fas_scheme_block_of_port (scheme, bit++ % scheme->ports) & 1)
        continue;
      for (guint age = 0; age <= MIN (code->memory, step); age++)
        if (step - age < inputs)
          column |= (guint64)(code->generators[i] >> (code->memory - age) & 1) << (step - age);
      while (column != 0 && basis[__builtin_ctzll (column)] != 0)
        column ^= basis[__builtin_ctzll (column)];
      if (column != 0) {
        basis[__builtin_ctzll (column)] = column;
        rank++;
      }
    }
  return rank < inputs;
}

static gboolean leaves_too_few (const FasScheme *scheme, guint lost_ports) {
  return scheme->ports - lost_ports < scheme->ports * fas_code_rate (&scheme->code) - 1e-9;
}

static void test_achieved_is_where_the_rank_falls (void) {
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (guint trial = 0; trial < 300; trial++) {
    FasScheme scheme = random_scheme (rand, g_rand_int_range (rand, 1, 11), FAS_MAX_MEMORY, 7);
    guint achieved = scheme.ports, layout = scheme.ports;

    scheme.length = 64;
    if (!fas_scheme_check_length (&scheme, NULL))
      continue;
    for (guint lost = 1; lost < 1U << fas_scheme_blocks (&scheme); lost++) {
      guint ports = 0;

      for (guint port = 0; port < scheme.ports; port++)
        ports += lost >> fas_scheme_block_of_port (&scheme, port) & 1;
      if (ports < achieved && loses_rank (&scheme, lost))
        achieved = ports;
      if (ports < layout && leaves_too_few (&scheme, ports))
        layout = ports;
    }
    g_assert_cmpuint (fas_diversity_achieved (&scheme, NULL), ==, achieved);
    g_assert_cmpuint (fas_diversity_layout_bound (&scheme), ==, layout);
  }
}

static void test_twenty_blocks_are_within_reach (void) {
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);

  for (guint trial = 0; trial < 60; trial++) {
    FasScheme scheme = random_scheme (rand, 20, FAS_MAX_MEMORY, FAS_MAX_PUNCTURE_PERIOD);

    scheme.length = 16384;
    g_assert_cmpuint (fas_diversity_achieved (&scheme, NULL), >, 0);
    g_assert_cmpuint (fas_diversity_achieved (&scheme, NULL), <=, fas_diversity_layout_bound (&scheme));
  }
}

static void test_many_ports_achieve_the_free_distance (void) {
  FasScheme scheme = case_scheme ((Case){.ports = 1000});

  g_assert_cmpuint (fas_diversity_achieved (&scheme, NULL), ==, 10);
}

static void test_the_best_rotation_is_the_cheapest_of_the_best (void) {
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (guint trial = 0; trial < 80; trial++) {
    FasScheme scheme = random_scheme (rand, g_rand_int_range (rand, 1, 19), 6, 4);
    FasRotation chosen, best = {0, 0};

    g_assert_true (fas_diversity_best_rotation (&scheme, &chosen, NULL));
    scheme.rotation = best;

    guint most = fas_diversity_achieved (&scheme, NULL);
    for (guint size = 2; size <= FAS_MAX_ROTATION_SIZE; size++)
      for (guint count = 1; count * size <= scheme.ports && fas_rotation_size_exists (size); count++) {
        scheme.rotation = (FasRotation){count, size};
        if (fas_rotation_check (scheme.rotation, scheme.modulation, scheme.ports, NULL) &&
            fas_diversity_achieved (&scheme, NULL) > most) {
          most = fas_diversity_achieved (&scheme, NULL);
          best = scheme.rotation;
        }
      }
    g_assert_cmpmem (&chosen, sizeof chosen, &best, sizeof best);
  }
}

static gboolean search_and_choose (GCancellable *cancellable) {
  FasScheme scheme = case_scheme ((Case){.code = "561,753", .ports = 1000});

  return fas_diversity_achieved (&scheme, cancellable) > 0 ||
         fas_diversity_best_rotation (&scheme, &scheme.rotation, cancellable);
}

static void test_the_search_can_be_cancelled (void) {
  assert_stops_when_cancelled (search_and_choose);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/diversity/diversities-equal-the-table", test_diversities_equal_the_table);
  g_test_add_func ("/diversity/full-diversity-needs-a-rate-of-one-block",
                   test_full_diversity_needs_a_rate_of_one_block);
  g_test_add_func ("/diversity/achieved-is-where-the-rank-falls", test_achieved_is_where_the_rank_falls);
  g_test_add_func ("/diversity/twenty-blocks-are-within-reach", test_twenty_blocks_are_within_reach);
  g_test_add_func ("/diversity/many-ports-achieve-the-free-distance",
                   test_many_ports_achieve_the_free_distance);
  g_test_add_func ("/diversity/the-best-rotation-is-the-cheapest-of-the-best",
                   test_the_best_rotation_is_the_cheapest_of_the_best);
  g_test_add_func ("/diversity/the-search-can-be-cancelled", test_the_search_can_be_cancelled);
  return g_test_run ();
}
