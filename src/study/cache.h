/* Keeps the costly things that several jobs need, such as the density, so that each is computed once. */
#pragma once

#include <gio/gio.h>

typedef struct FasCache FasCache;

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

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasCache, fas_cache_free)
