/* Hands out a thread's working memory, aligned for the kernels. The same calls first measure it, with no
 * `base`. */
#pragma once

#include "coding/kernels/kernels.h"

#include <glib.h>

typedef struct {
  char *base;
  gsize used;
} FasArena;

static inline gpointer fas_arena_take (FasArena *arena, gsize bytes) {
  gpointer start = arena->base != NULL ? arena->base + arena->used : NULL;

  arena->used += (bytes + FAS_GROUP_ALIGNMENT - 1) / FAS_GROUP_ALIGNMENT * FAS_GROUP_ALIGNMENT;
  return start;
}

#define fas_arena_new(arena, type, count) ((type *)fas_arena_take (arena, sizeof (type) * (count)))
