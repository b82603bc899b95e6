/* Shuffles the bits of each block, and packs them into cells. */
#include "coding/scheme/interleaver.h"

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

/* Adds the cells that hold `count` bits: those of the Q axis, then those of the I axis. A last symbol that is
 * not full has a cell on its Q axis only if the I axis is too small. */
static void add_cells (FasInterleaver *self, const FasScheme *scheme, guint block, guint count) {
  guint ports = fas_scheme_block_size (scheme, block);
  guint per_use = ports * fas_modulation_bits (scheme->modulation), left_over = count % per_use;
  guint needs_cell[2] = {left_over > 0, left_over > ports * fas_modulation_axis_bits (scheme->modulation, 0)};

  for (guint axis = 2; axis-- > 0;) {
    guint axis_bits = fas_modulation_axis_bits (scheme->modulation, axis);

    for (guint i = 0; axis_bits > 0 && i < count / per_use + needs_cell[axis]; i++) {
      self->cells[self->cell_count++] = (FasCell){.first_port = fas_scheme_block_first_port (scheme, block),
                                                  .ports = ports,
                                                  .axis_bits = axis_bits,
                                                  .first_slot = self->slot_count,
                                                  .first_sample = self->sample_count};
      self->slot_count += ports * axis_bits;
      self->sample_count += ports;
    }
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
