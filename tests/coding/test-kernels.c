/* Each kernel of each instruction set against plain C, and the whole decoder against one in doubles. */
#include "coding/fixtures.h"
#include "coding/link/iterative-decoder.h"
#include "coding/link/words.h"
#include "coding/plain.h"

#include <string.h>

#define LENGTH 200
#define MOST_SLOTS (LENGTH * FAS_MAX_DEMAPPED_BITS)

/* Every memory, modulation and size of rotation, with generators that are not symmetric and rates up to 1. */
static const FasTestLink links[] = {
    {.ports = 4, .snr_db = 3},
    {.code = "none", .modulation = "16qam", .rotation = "1x2", .ports = 3, .snr_db = 20},
    {.code = "3,1", .modulation = "bpsk", .rotation = "1x3", .ports = 3, .snr_db = 7},
    {.code = "7,5", .modulation = "8qam", .rotation = "2x2", .ports = 5, .snr_db = 7},
    {.code = "13,15,15,17", .modulation = "64qam", .rotation = "1x2", .ports = 2, .snr_db = 8},
    {.code = "25,33,37", .modulation = "64qam", .ports = 300, .snr_db = 7},
    {.code = "53,24,75", .modulation = "16qam", .rotation = "1x4", .ports = 4, .snr_db = 6},
    {.puncture = "110,101", .rotation = "1x5", .ports = 6, .snr_db = 6},
    {.code = "247,371", .rotation = "1x6", .ports = 6, .snr_db = 3},
    {.code = "557,663,711,561,753,473,671,765",
     .modulation = "bpsk",
     .rotation = "1x8",
     .ports = 9,
     .snr_db = 1},
    {.code = "3,1", .puncture = "0,1", .modulation = "8qam", .ports = 2, .snr_db = 15},
};

typedef struct {
  FasLinkPlan *plan;
  void *memory;
  FasWordGroup words;
  FasIterativeDecoder decoder;
  FasReal *noise, *factors;
  GRand *random;
} Group;

/* One lane of a group, for the plain link. */
typedef struct {
  FasPlainLink link;
  double amplitudes[FAS_MAX_PORTS], samples[MOST_SLOTS];
  guint8 information[LENGTH], sent[MOST_SLOTS];
  double ratios[MOST_SLOTS], priors[MOST_SLOTS], decisions[LENGTH];
} Word;

static void allot_group (Group *group, FasArena *arena) {
  group->words = fas_words_allot (group->plan, arena);
  group->decoder = fas_decoder_allot (group->plan, arena);
  group->noise = fas_arena_new (arena, FasReal, group->plan->interleaver->sample_count);
  group->factors = fas_arena_new (arena, FasReal, group->plan->punctured_slot + 1);
}

/* Port 1 is `boost` times as strong as the others, which fade independently. */
static Group transmit_group (FasTestLink link, FasCpu cpu, guint index, double boost) {
  Group group = {.random = g_rand_new_with_seed (index)};
  FasArena arena = {0};
  FasScheme scheme;
  double energy;

  link.length = LENGTH;
  scheme = fas_test_scheme (&link);
  energy =
      2 * fas_modulation_bits (scheme.modulation) * fas_code_rate (&scheme.code) * pow (10, link.snr_db / 10);
  group.plan = fas_link_plan_new (&scheme, cpu);
  allot_group (&group, &arena);
  group.memory = g_aligned_alloc0 (1, arena.used, FAS_GROUP_ALIGNMENT);
  allot_group (&group, &(FasArena){.base = group.memory});
  for (guint port = 0; port < scheme.ports; port++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      group.words.amplitudes[port].word[lane] =
          (float)sqrt (-energy * log (g_rand_double (group.random)) * (port == 0 ? boost : 1));
  fas_words_draw (group.plan, fas_random_kernels (cpu), 1, index, &group.words);
  memcpy (group.noise, group.words.samples, group.plan->interleaver->sample_count * sizeof (FasReal));
  fas_words_transmit (group.plan, &group.words);
  return group;
}

static void clear_group (Group *group) {
  fas_link_plan_free (group->plan);
  g_aligned_free (group->memory);
  g_rand_free (group->random);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Group, clear_group)

/* Takes the information bits, the padding, the gains and the noise, and does the rest again. */
static Word *transmit_word (const Group *group, guint lane) {
  const FasInterleaver *interleaver = group->plan->interleaver;
  Word *word = g_new0 (Word, 1);

  word->link = (FasPlainLink){&group->plan->scheme, interleaver, word->amplitudes};
  for (guint port = 0; port < group->plan->scheme.ports; port++)
    word->amplitudes[port] = group->words.amplitudes[port].word[lane];
  for (guint i = 0; i < group->plan->information_bits; i++)
    word->information[i] = fas_words_information (group->plan, &group->words)[i] >> lane & 1;
  for (guint i = interleaver->sent_bits; i < interleaver->slot_count; i++)
    word->sent[i] = group->words.padding[i - interleaver->sent_bits] >> lane & 1;
  for (guint i = 0; i < interleaver->sample_count; i++)
    word->samples[i] = group->noise[i].word[lane];
  fas_plain_encode (&group->plan->scheme, word->information, word->sent);
  fas_plain_modulate (&word->link, word->sent, word->samples);
  return word;
}

static void for_each_group (gconstpointer data) {
  void (*const *check) (Group * group) = data;

  for (FasCpu cpu = FAS_CPU_SCALAR; cpu <= fas_cpu_supported (); cpu++)
    for (guint i = 0; i < G_N_ELEMENTS (links); i++) {
      g_auto (Group) group = transmit_group (links[i], cpu, i, 1);

      (*check) (&group);
    }
}

static void check_modulator (Group *group) {
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    g_autofree Word *word = transmit_word (group, lane);

    for (guint i = 0; i < group->plan->interleaver->sample_count; i++)
      g_assert_cmpfloat_with_epsilon (group->words.samples[i].word[lane], word->samples[i], 1e-4);
  }
}

/* In half the lanes every value is at an end of the range, where an overflow would show. */
static void fill_at_random (Group *group, FasSoft *soft) {
  int clip = group->plan->trellis.clip;

  for (guint slot = 0; slot < group->plan->punctured_slot; slot++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
      int value = g_rand_int_range (group->random, -clip, clip + 1);

      if (lane % 4 == 3)
        value = group->words.sent[slot] >> lane & 1 ? -clip : clip;
      soft[slot].word[lane] = lane % 4 != 1 ? value : value < 0 ? -clip : clip;
    }
}

static void read_lane (const Group *group, const FasSoft *soft, guint lane, double scale, double *by_bit) {
  for (guint slot = 0; slot < group->plan->punctured_slot; slot++)
    by_bit[group->plan->interleaver->bits[slot]] = soft[slot].word[lane] / scale;
}

static void assert_lane (const Group *group, const FasSoft *soft, guint lane, double scale,
                         const double *by_bit, guint bits, double tolerance) {
  double clip = group->plan->trellis.clip;

  for (guint bit = 0; bit < bits; bit++)
    g_assert_cmpfloat_with_epsilon (soft[group->plan->interleaver->slots[bit]].word[lane],
                                    CLAMP (scale * by_bit[bit], -clip, clip), tolerance);
}

/* Half a unit is rounding, and the rest the error of floats. */
static void assert_demapped (const Group *group, gboolean genie) {
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    g_autofree Word *word = transmit_word (group, lane);
    double scale = group->decoder.scale->word[lane];

    read_lane (group, group->decoder.priors, lane, scale, word->priors);
    fas_plain_demap (&word->link, word->samples, word->priors, genie ? word->sent : NULL, word->ratios);
    assert_lane (group, group->decoder.soft, lane, scale, word->ratios, group->plan->punctured_slot, 0.6);
  }
}

static void check_demapper (Group *group) {
  const FasLinkPlan *plan = group->plan;
  FasIterativeDecoder *decoder = &group->decoder;

  fas_decoder_start (plan, decoder, group->words.samples, group->words.amplitudes, NULL);
  fill_at_random (group, decoder->priors);
  for (guint i = 0; i < plan->run_count; i++)
    plan->kernels->demap (&plan->runs[i], group->words.samples, group->words.amplitudes, decoder->scale,
                          decoder->priors, plan->trellis.clip, decoder->costs, decoder->soft);
  assert_demapped (group, FALSE);
}

static void check_genie (Group *group) {
  fas_decoder_start_genie (group->plan, &group->decoder, group->words.sent, group->noise,
                           group->words.amplitudes);
  assert_demapped (group, TRUE);
}

/* Where paths tie, Viterbi may take either. */
static void check_decoders (Group *group) {
  const FasLinkPlan *plan = group->plan;
  FasIterativeDecoder *decoder = &group->decoder;
  FasBits wrong = 0;

  fill_at_random (group, decoder->soft);
  if (plan->trellis.memory > 0)
    plan->kernels->bcjr (&plan->trellis, decoder->soft, decoder->work, decoder->priors, fas_halt_on (NULL));
  fas_decoder_decide (plan, decoder, NULL);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    g_autofree Word *word = transmit_word (group, lane);

    read_lane (group, decoder->soft, lane, 1, word->ratios);
    fas_plain_decode (&plan->scheme, word->ratios, word->priors, word->decisions);
    assert_lane (group, decoder->priors, lane, 1, word->priors, plan->interleaver->sent_bits, 0.5);
    for (guint i = 0; i < plan->information_bits; i++) {
      if (word->decisions[i] != 0)
        g_assert_cmpint (-decoder->decided[i].word[lane], ==, word->decisions[i] < 0);
      wrong |= (FasBits)(-decoder->decided[i].word[lane] != word->information[i]) << lane;
    }
  }
  g_assert_cmphex (wrong, ==, 0x77777777);
  g_assert_cmphex (plan->kernels->compare (decoder->decided, fas_words_information (plan, &group->words),
                                           plan->information_bits),
                   ==, wrong);
}

/* The genie's ratio for the truth is 2 |s|^2 - 2 s.noise, which gives both kinds of factor. */
static void assert_error_factors (Group *group, const FasReal *noise) {
  const FasLinkPlan *plan = group->plan;

  for (guint i = 0; i < plan->run_count; i++)
    plan->kernels->error_factors (&plan->runs[i], FAS_BIT_ERROR_MIRROR, group->words.sent, noise,
                                  group->words.amplitudes, group->factors);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    g_autofree Word *word = transmit_word (group, lane);

    fas_plain_demap (&word->link, word->samples, word->priors, word->sent, word->ratios);
    for (guint bit = 0; bit < plan->punctured_slot; bit++) {
      double expected = exp ((word->sent[bit] ? 1 : -1) * word->ratios[bit] / (noise != NULL ? 2 : 4));

      g_assert_cmpfloat_with_epsilon (group->factors[plan->interleaver->slots[bit]].word[lane], expected,
                                      1e-4 * expected + 1e-34);
    }
  }
}

static void check_error_factors (Group *group) {
  assert_error_factors (group, group->noise);
  memset (group->noise, 0, group->plan->interleaver->sample_count * sizeof (FasReal));
  assert_error_factors (group, NULL);
}

static double plain_branch_sum (const Group *group, guint step, guint branch, const FasReal *after,
                                guint lane) {
  const FasCode *code = &group->plan->scheme.code;
  double sum = after[branch / 2].word[lane];

  for (guint i = 0; i < code->outputs; i++)
    if (__builtin_parity (branch & code->generators[i]))
      sum *= group->factors[group->plan->output_slots[step * code->outputs + i]].word[lane];
  return sum;
}

static void check_event_sums (Group *group) {
  const FasLinkPlan *plan = group->plan;
  guint states = 1U << plan->trellis.memory, step = 5;
  FasReal after[FAS_PLAN_MAX_STATES], before[FAS_PLAN_MAX_STATES], starting;

  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    for (guint slot = 0; slot <= plan->punctured_slot; slot++)
      group->factors[slot].word[lane] = (float)g_rand_double (group->random);
    for (guint state = 0; state < states; state++)
      after[state].word[lane] = (float)g_rand_double (group->random);
  }
  plan->kernels->sum_events (&plan->trellis, step, group->factors, after, before, &starting);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    fas_assert_close (starting.word[lane], plain_branch_sum (group, step, states, after, lane), 1e-5);
    g_assert_cmpfloat (before[0].word[lane], ==, 1);
    for (guint state = 1; state < states; state++)
      fas_assert_close (before[state].word[lane],
                        plain_branch_sum (group, step, state, after, lane) +
                            plain_branch_sum (group, step, states + state, after, lane),
                        1e-5);
  }
}

static FasBits wrong_in_doubles (const Group *group, guint passes) {
  FasBits wrong = 0;

  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    g_autofree Word *word = transmit_word (group, lane);

    for (guint pass = 0; pass < passes; pass++) {
      fas_plain_demap (&word->link, word->samples, word->priors, NULL, word->ratios);
      fas_plain_decode (&group->plan->scheme, word->ratios, word->priors, word->decisions);
    }
    for (guint i = 0; i < group->plan->information_bits; i++)
      wrong |= (FasBits)((word->decisions[i] < 0) != word->information[i]) << lane;
  }
  return wrong;
}

static FasBits wrong_in_16_bits (Group *group, guint passes) {
  const FasLinkPlan *plan = group->plan;

  fas_decoder_start (plan, &group->decoder, group->words.samples, group->words.amplitudes, NULL);
  for (guint pass = 1; pass < fas_decoder_useful_passes (&plan->scheme, passes); pass++)
    fas_decoder_iterate (plan, &group->decoder, group->words.samples, group->words.amplitudes, NULL);
  fas_decoder_decide (plan, &group->decoder, NULL);
  return plan->kernels->compare (group->decoder.decided, fas_words_information (plan, &group->words),
                                 plan->information_bits);
}

/* Rounding may turn the verdict on a word whose two best paths all but tie: allow that for 2% of the errors.
 * The second half of the groups have one port 100 dB above the others. */
static void test_16_bits_give_the_verdicts_of_doubles (void) {
  guint errors[2] = {0}, differences[2] = {0};

  for (guint i = 0; i < 8 * G_N_ELEMENTS (links); i++) {
    gboolean boosted = i >= 4 * G_N_ELEMENTS (links);
    FasTestLink link = links[i % G_N_ELEMENTS (links)];
    g_auto (Group) group = {0};
    FasBits expected;

    link.snr_db -= boosted ? 7 : 0;
    group = transmit_group (link, fas_cpu_chosen (), i, boosted ? 1e10 : 1);
    expected = wrong_in_doubles (&group, 3);
    errors[boosted] += __builtin_popcount (expected);
    differences[boosted] += __builtin_popcount (expected ^ wrong_in_16_bits (&group, 3));
  }
  for (guint boosted = 0; boosted < 2; boosted++) {
    g_test_message ("%u verdicts differ, with %u errors", differences[boosted], errors[boosted]);
    g_assert_cmpuint (errors[boosted], >, 200);
    g_assert_cmpuint (differences[boosted], <=, errors[boosted] / 50);
  }
}

int main (int argc, char **argv) {
  static const struct {
    const char *path;
    void (*check) (Group *group);
  } checks[] = {
      {"/kernels/encoder-and-modulator-equal-plain-c", check_modulator},
      {"/kernels/demapper-equals-plain-c", check_demapper},
      {"/kernels/genie-equals-plain-c", check_genie},
      {"/kernels/decoders-equal-plain-c", check_decoders},
      {"/kernels/error-factors-equal-plain-c", check_error_factors},
      {"/kernels/event-sums-equal-plain-c", check_event_sums},
  };

  fas_test_init (&argc, &argv);
  for (guint i = 0; i < G_N_ELEMENTS (checks); i++)
    g_test_add_data_func (checks[i].path, &checks[i].check, for_each_group);
  g_test_add_func ("/kernels/16-bits-give-the-verdicts-of-doubles",
                   test_16_bits_give_the_verdicts_of_doubles);
  return g_test_run ();
}
