/* The transmitter: draws a group's information bits and noise, encodes, interleaves and modulates. */
#include "coding/link/words.h"

#include <string.h>

/* Bits are drawn in whole rows, so their arrays have this much to spare. */
#define ROW FAS_RANDOM_LANES

static guint padding_bits (const FasLinkPlan *plan) {
  return plan->interleaver->slot_count - plan->interleaver->sent_bits;
}

FasWordGroup fas_words_allot (const FasLinkPlan *plan, FasArena *arena) {
  FasWordGroup words;

  words.register_bits = fas_arena_new (arena, FasBits, plan->trellis.memory + plan->trellis.steps + ROW);
  words.padding = fas_arena_new (arena, FasBits, padding_bits (plan) + ROW);
  words.sent = fas_arena_new (arena, FasBits, plan->punctured_slot + 1);
  words.amplitudes = fas_arena_new (arena, FasReal, plan->scheme.ports);
  words.samples = fas_arena_new (arena, FasReal, plan->interleaver->sample_count);
  return words;
}

/* One XOR encodes a bit of all the words, and a row of steps at a time fills the vectors. */
static void encode (const FasLinkPlan *plan, FasWordGroup *words) {
  const FasCode *code = &plan->scheme.code;
  guint steps = plan->trellis.steps, outputs = code->outputs;

  for (guint first = 0; first < steps; first += ROW)
    for (guint output = 0; output < outputs; output++) {
      const guint32 *slots = plan->output_slots + (gsize)first * outputs + output;
      FasBits coded[ROW] = {0};

      for (guint taps = code->generators[output]; taps != 0; taps &= taps - 1) {
        const FasBits *inputs = words->register_bits + first + __builtin_ctz (taps);

        for (guint i = 0; i < ROW; i++)
          coded[i] ^= inputs[i];
      }
      for (gsize i = 0; i < MIN (ROW, steps - first); i++)
        words->sent[slots[i * outputs]] = coded[i];
    }
}

/* Each random value holds one bit of every word. */
static void draw_bits (const FasLinkPlan *plan, const FasRandomKernels *random, guint64 seed, guint64 group,
                       FasWordGroup *words) {
  FasRandom stream = {seed, FAS_LINK_STREAM_BITS};
  guint memory = plan->trellis.memory, rows = (plan->information_bits + ROW - 1) / ROW;

  memset (words->register_bits, 0, memory * sizeof (FasBits));
  random->bits (stream, group * ROW, ROW, 0, rows, words->register_bits + memory);
  memset (words->register_bits + memory + plan->information_bits, 0, (memory + ROW) * sizeof (FasBits));

  random->bits (stream, group * ROW, ROW, 4 * rows, (padding_bits (plan) + ROW - 1) / ROW, words->padding);
  for (guint i = 0; i < padding_bits (plan); i++)
    words->sent[plan->interleaver->slots[plan->interleaver->sent_bits + i]] = words->padding[i];
}

void fas_words_draw (const FasLinkPlan *plan, const FasRandomKernels *random, guint64 seed, guint64 group,
                     FasWordGroup *words) {
  draw_bits (plan, random, seed, group, words);
  encode (plan, words);
  random->gaussians ((FasRandom){seed, FAS_LINK_STREAM_NOISE}, group * FAS_GROUP_WORDS, FAS_GROUP_WORDS, 0,
                     plan->interleaver->sample_count, (float *)words->samples);
}

void fas_words_transmit (const FasLinkPlan *plan, FasWordGroup *words) {
  for (guint i = 0; i < plan->run_count; i++)
    plan->kernels->modulate (&plan->runs[i], words->sent, words->amplitudes, words->samples);
}
