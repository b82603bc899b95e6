#include "study/engine/cache.h"
#include "support/reference.h"

#define THREADS 4

typedef struct {
  FasCache *cache;
  gint made;
  gint refusals; /* so many makings fail, as if cancelled */
} Factory;

static gpointer make (gpointer data) {
  Factory *factory = data;

  g_usleep (2000);
  if (g_atomic_int_add (&factory->refusals, -1) > 0)
    return NULL;
  g_atomic_int_inc (&factory->made);
  return g_bytes_new ("x", 1);
}

static gboolean fetch (Factory *factory, const char *key, guint kilobytes) {
  static const FasRecipe recipe = {make, (GBoxedCopyFunc)g_bytes_ref, (GDestroyNotify)g_bytes_unref};
  g_autoptr (GBytes) value = fas_cache_get (factory->cache, key, kilobytes, &recipe, factory, NULL);

  return value != NULL;
}

static gpointer fetch_on_thread (gpointer factory) {
  return GINT_TO_POINTER (fetch (factory, "shared", 1));
}

static void test_threads_share_one_making_and_outlive_a_cancelled_one (void) {
  g_autoptr (FasCache) cache = fas_cache_new ();
  Factory factory = {.cache = cache, .refusals = 1};
  GThread *threads[THREADS];
  int served = 0;

  for (guint i = 0; i < THREADS; i++)
    threads[i] = g_thread_new (NULL, fetch_on_thread, &factory);
  for (guint i = 0; i < THREADS; i++)
    served += GPOINTER_TO_INT (g_thread_join (threads[i]));
  g_assert_cmpint (served, ==, THREADS - 1);
  g_assert_cmpint (factory.made, ==, 1);
}

static void test_the_least_recently_used_goes_first (void) {
  g_autoptr (FasCache) cache = fas_cache_new ();
  Factory factory = {.cache = cache};
  static const char *const keys[] = {"a", "b", "a", "c", "a", "b"};
  static const int made[] = {1, 2, 2, 3, 3, 4};

  /* Two of these fit. */
  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    g_assert_true (fetch (&factory, keys[i], 15000));
    g_assert_cmpint (factory.made, ==, made[i]);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/cache/threads-share-one-making-and-outlive-a-cancelled-one",
                   test_threads_share_one_making_and_outlive_a_cancelled_one);
  g_test_add_func ("/cache/the-least-recently-used-goes-first", test_the_least_recently_used_goes_first);
  return g_test_run ();
}
