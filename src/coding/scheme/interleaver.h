/* Where each sent bit travels. The shuffle belongs to the scheme: no seed of a run changes it. */
#pragma once

#include "coding/scheme/scheme.h"

/* One axis of one use of a block: a real symbol on each of its ports, rotated and demapped together. */
typedef struct {
  guint first_port, ports;
  guint axis_bits;
  guint first_slot;   /* bit k of symbol i is in slot first_slot + i * axis_bits + k */
  guint first_sample; /* real samples are numbered through the word */
} FasCell;

typedef struct {
  guint sent_bits;
  guint cell_count, slot_count, sample_count;
  FasCell *cells; /* block by block */
  guint *bits;    /* [slot_count]: the sent bit in each slot. Padding is numbered on from sent_bits */
  guint *slots;   /* [slot_count]: the inverse */
} FasInterleaver;

FasInterleaver *fas_interleaver_new (const FasScheme *scheme);
void fas_interleaver_free (FasInterleaver *interleaver);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasInterleaver, fas_interleaver_free)
