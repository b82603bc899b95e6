/* Keeps the costly things that several jobs need, such as the density, so that each is computed once. */
#pragma once

#include <gio/gio.h>

typedef struct FasCache FasCache;

/* How to make and share one kind of value. */
typedef struct {
  gpointer (*make) (gpointer data); /* NULL if cancelled */
  GBoxedCopyFunc ref;
  GDestroyNotify unref;
} FasRecipe;

FasCache *fas_cache_new (void);
void fas_cache_free (FasCache *cache);

/* A new reference to what `key` names. If another thread is making it, waits for that one. `kilobytes` is its
 * rough size: the things least recently used go when the cache is full. NULL if cancelled. */
gpointer fas_cache_get (FasCache *cache, const char *key, guint kilobytes, const FasRecipe *recipe,
                        gpointer data, GCancellable *cancellable);

/* For plain values that each thread would rather make than wait for. The first copies `size` bytes to
 * `value`, or returns FALSE if they are not there. */
gboolean fas_cache_recall (FasCache *cache, const char *key, gpointer value, gsize size);
void fas_cache_keep (FasCache *cache, const char *key, gconstpointer value, gsize size);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasCache, fas_cache_free)
