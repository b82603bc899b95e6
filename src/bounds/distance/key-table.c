/* A hash table with open addressing and linear probing. Its keys are already hashes. */
#include "bounds/distance/key-table.h"

#define FIRST_CAPACITY 256

typedef struct {
  guint64 key; /* 0 in a free entry */
  guint number;
} Bucket;

struct FasKeyTable {
  Bucket *entries;
  gsize capacity, used; /* the capacity is a power of 2 */
};

FasKeyTable *fas_key_table_new (void) {
  FasKeyTable *table = g_new (FasKeyTable, 1);

  *table = (FasKeyTable){g_new0 (Bucket, FIRST_CAPACITY), FIRST_CAPACITY, 0};
  return table;
}

void fas_key_table_free (FasKeyTable *table) {
  g_free (table->entries);
  g_free (table);
}

static Bucket *find (const FasKeyTable *table, guint64 key) {
  gsize mask = table->capacity - 1, index = key & mask;

  while (table->entries[index].key != 0 && table->entries[index].key != key)
    index = (index + 1) & mask;
  return &table->entries[index];
}

static void grow (FasKeyTable *table) {
  g_autofree Bucket *old = table->entries;
  gsize old_capacity = table->capacity;

  table->capacity *= 2;
  table->entries = g_new0 (Bucket, table->capacity);
  for (gsize i = 0; i < old_capacity; i++)
    if (old[i].key != 0)
      *find (table, old[i].key) = old[i];
}

guint *fas_key_table_slot (FasKeyTable *table, guint64 key) {
  key |= G_GUINT64_CONSTANT (1) << 63;
  if (4 * table->used > 3 * table->capacity)
    grow (table);

  Bucket *entry = find (table, key);
  table->used += entry->key == 0;
  entry->key = key;
  return &entry->number;
}
