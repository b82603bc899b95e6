#include "coding/interleaver.h"

#include <gsl/gsl_randist.h>

/* Writes the block's sent bits in their shuffled order, and returns their number. */
static guint shuffle_block (const FasScheme *scheme, guint block, guint sent_bits, gsl_rng *random,
                            guint *bits) {
  guint size = fas_scheme_block_size (scheme, block), count = 0;

  for (guint first = fas_scheme_block_first_port (scheme, block); first < sent_bits; first += scheme->ports)
    for (guint bit = first; bit < MIN (first + size, sent_bits); bit++)
      bits[count++] = bit;
  if (count > 0)
    gsl_ran_shuffle (random, bits, count, sizeof *bits);
  return count;
}

/* Adds cells, on the I and Q axes in turn, until they hold `count` bits. */
static void add_cells (FasInterleaver *self, const FasScheme *scheme, guint block, guint count) {
  guint end = self->slot_count + count;

  for (guint axis = 0; self->slot_count < end; axis ^= 1) {
    FasCell cell = {.first_port = fas_scheme_block_first_port (scheme, block),
                    .ports = fas_scheme_block_size (scheme, block),
                    .axis_bits = fas_modulation_axis_bits (scheme->modulation, axis),
                    .first_slot = self->slot_count,
                    .first_sample = self->sample_count};

    if (cell.axis_bits == 0)
      continue;
    self->cells[self->cell_count++] = cell;
    self->slot_count += cell.ports * cell.axis_bits;
    self->sample_count += cell.ports;
  }
}

FasInterleaver *fas_interleaver_new (const FasScheme *scheme) {
  FasInterleaver *self = g_new0 (FasInterleaver, 1);
  gsl_rng *random = gsl_rng_alloc (gsl_rng_mt19937);
  guint blocks = fas_scheme_blocks (scheme);
  guint padding = self->sent_bits = fas_scheme_sent_bits (scheme);

  gsl_rng_set (random, 1);
  self->cells = g_new (FasCell, self->sent_bits);
  self->bits = g_new0 (guint, self->sent_bits + blocks * FAS_MAX_DEMAPPED_BITS);
  for (guint block = 0; block < blocks; block++) {
    guint first = self->slot_count;
    guint count = shuffle_block (scheme, block, self->sent_bits, random, self->bits + first);

    add_cells (self, scheme, block, count);
    for (guint slot = first + count; slot < self->slot_count; slot++)
      self->bits[slot] = padding++;
  }
  gsl_rng_free (random);

  self->slots = g_new (guint, self->slot_count);
  for (guint slot = 0; slot < self->slot_count; slot++)
    self->slots[self->bits[slot]] = slot;
  return self;
}

void fas_interleaver_free (FasInterleaver *interleaver) {
  g_free (interleaver->cells);
  g_free (interleaver->bits);
  g_free (interleaver->slots);
  g_free (interleaver);
}
