/* A cache that threads share. Each value is made once, and the least recently used goes first. */
#include "study/engine/cache.h"

#include <string.h>

#define CAPACITY_KILOBYTES 32000
#define CANCEL_POLL_MICROSECONDS 10000

typedef struct {
  char *key;
  gpointer value; /* NULL while it is being made */
  const FasRecipe *recipe;
  guint kilobytes;
  GList link; /* in `by_use`, once it is made */
} Entry;

struct FasCache {
  GMutex mutex;
  GCond changed;
  GHashTable *entries;
  GQueue by_use; /* the most recent first */
  guint kilobytes;
};

static void free_entry (gpointer data) {
  Entry *entry = data;

  if (entry->value != NULL)
    entry->recipe->unref (entry->value);
  g_free (entry->key);
  g_free (entry);
}

FasCache *fas_cache_new (void) {
  FasCache *cache = g_new0 (FasCache, 1);

  g_mutex_init (&cache->mutex);
  g_cond_init (&cache->changed);
  cache->entries = g_hash_table_new_full (g_str_hash, g_str_equal, NULL, free_entry);
  return cache;
}

void fas_cache_free (FasCache *cache) {
  g_hash_table_unref (cache->entries);
  g_cond_clear (&cache->changed);
  g_mutex_clear (&cache->mutex);
  g_free (cache);
}

/* The newest thing stays, however large. */
static void admit (FasCache *cache, Entry *entry) {
  cache->kilobytes += entry->kilobytes;
  while (cache->kilobytes > CAPACITY_KILOBYTES && cache->by_use.length > 0) {
    Entry *oldest = g_queue_pop_tail_link (&cache->by_use)->data;
    cache->kilobytes -= oldest->kilobytes;
    g_hash_table_remove (cache->entries, oldest->key);
  }
  g_queue_push_head_link (&cache->by_use, &entry->link);
}

/* Called with the lock, which it lets go of meanwhile. */
static gpointer make (FasCache *cache, const char *key, guint kilobytes, const FasRecipe *recipe,
                      gpointer data) {
  Entry *entry = g_new (Entry, 1);

  *entry = (Entry){.key = g_strdup (key), .recipe = recipe, .kilobytes = kilobytes, .link.data = entry};
  g_hash_table_insert (cache->entries, entry->key, entry);
  g_mutex_unlock (&cache->mutex);
  gpointer value = recipe->make (data);
  g_mutex_lock (&cache->mutex);

  if (value != NULL) {
    entry->value = recipe->ref (value);
    admit (cache, entry);
  } else {
    g_hash_table_remove (cache->entries, key);
  }
  g_cond_broadcast (&cache->changed);
  return value;
}

static gpointer use (FasCache *cache, Entry *entry) {
  g_queue_unlink (&cache->by_use, &entry->link);
  g_queue_push_head_link (&cache->by_use, &entry->link);
  return entry->recipe->ref (entry->value);
}

gpointer fas_cache_get (FasCache *cache, const char *key, guint kilobytes, const FasRecipe *recipe,
                        gpointer data, GCancellable *cancellable) {
  gpointer value = NULL;

  g_mutex_lock (&cache->mutex);
  while (value == NULL && !g_cancellable_is_cancelled (cancellable)) {
    Entry *entry = g_hash_table_lookup (cache->entries, key);
    if (entry == NULL) {
      value = make (cache, key, kilobytes, recipe, data);
      break;
    }
    if (entry->value == NULL) {
      g_cond_wait_until (&cache->changed, &cache->mutex, g_get_monotonic_time () + CANCEL_POLL_MICROSECONDS);
      continue;
    }
    value = use (cache, entry);
  }
  g_mutex_unlock (&cache->mutex);
  return value;
}

gboolean fas_cache_recall (FasCache *cache, const char *key, gpointer value, gsize size) {
  g_mutex_lock (&cache->mutex);
  Entry *entry = g_hash_table_lookup (cache->entries, key);
  g_autoptr (GBytes) bytes = entry != NULL && entry->value != NULL ? use (cache, entry) : NULL;
  g_mutex_unlock (&cache->mutex);

  if (bytes == NULL || g_bytes_get_size (bytes) != size)
    return FALSE;
  memcpy (value, g_bytes_get_data (bytes, NULL), size);
  return TRUE;
}

void fas_cache_keep (FasCache *cache, const char *key, gconstpointer value, gsize size) {
  static const FasRecipe recipe = {(GBoxedCopyFunc)g_bytes_ref, (GBoxedCopyFunc)g_bytes_ref,
                                   (GDestroyNotify)g_bytes_unref};
  g_autoptr (GBytes) bytes = g_bytes_new (value, size);

  g_bytes_unref (fas_cache_get (cache, key, 1 + (size + strlen (key)) / 1000, &recipe, bytes, NULL));
}
