/* A map from 64-bit hashes to numbers, for searches that make millions of look-ups. */
#pragma once

#include <glib.h>

typedef struct FasKeyTable FasKeyTable;

FasKeyTable *fas_key_table_new (void);
void fas_key_table_free (FasKeyTable *table);

/* The key's number, which starts at 0. The pointer holds until the next call. */
guint *fas_key_table_slot (FasKeyTable *table, guint64 key);

/* A well-mixed hash of a small number (SplitMix64's output function). Sums of these identify multisets. */
static inline guint64 fas_key_of (guint64 number) {
  guint64 key = (number + 1) * 0x9e3779b97f4a7c15U;

  key = (key ^ key >> 30) * 0xbf58476d1ce4e5b9U;
  key = (key ^ key >> 27) * 0x94d049bb133111ebU;
  return key ^ key >> 31;
}

/* The same as a pseudo-random number from 0 up to 1. */
static inline double fas_key_uniform (guint64 number) {
  return (double)(fas_key_of (number) >> 11) * 0x1p-53;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasKeyTable, fas_key_table_free)
