#include "gui/census.h"

/* GOBJECT_DEBUG=instance-count would do this, but distributions build GLib without it. */
static GHashTable *counts;
G_LOCK_DEFINE_STATIC (counts);

static void count (gpointer type_name, int change) {
  G_LOCK (counts);
  int before = GPOINTER_TO_INT (g_hash_table_lookup (counts, type_name));
  g_hash_table_insert (counts, type_name, GINT_TO_POINTER (before + change));
  G_UNLOCK (counts);
}

static void on_finalized (gpointer type_name) {
  count (type_name, -1);
}

static void on_constructed (GObject *object) {
  gpointer type_name = (gpointer)G_OBJECT_TYPE_NAME (object);
  count (type_name, 1);
  g_object_set_data_full (object, "fas-census", type_name, on_finalized);
}

void fas_census_start (void) {
  counts = g_hash_table_new (NULL, NULL);
  G_OBJECT_CLASS (g_type_class_ref (G_TYPE_OBJECT))->constructed = on_constructed;
}

char *fas_census (const char *prefix, int most) {
  GString *lines = g_string_new (NULL);
  GHashTableIter types;
  gpointer name, alive;
  G_LOCK (counts);
  for (g_hash_table_iter_init (&types, counts); g_hash_table_iter_next (&types, &name, &alive);)
    if (g_str_has_prefix (name, prefix) && GPOINTER_TO_INT (alive) > most)
      g_string_append_printf (lines, "%s %d\n", (const char *)name, GPOINTER_TO_INT (alive));
  G_UNLOCK (counts);
  return g_string_free (lines, FALSE);
}
