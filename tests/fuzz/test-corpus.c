/* Replays the fuzzers' seeds, and each input that once found a fault. */
#include "fuzz/targets.h"
#include "support/reference.h"

static void test_input (gconstpointer path) {
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *target = g_path_get_basename (folder);
  g_autofree char *contents = NULL;
  gsize size;

  g_assert_true (g_file_get_contents (path, &contents, &size, NULL));
  fas_fuzz (target, (const guint8 *)contents, size);
}

static void add_inputs (const char *corpus, const char *target) {
  g_autofree char *folder = g_build_filename (corpus, target, NULL);
  g_autoptr (GDir) inputs = g_dir_open (folder, 0, NULL);

  for (const char *input; (input = g_dir_read_name (inputs));) {
    g_autofree char *name = g_strdup_printf ("/corpus/%s/%s", target, input);

    g_test_add_data_func_full (name, g_build_filename (folder, input, NULL), test_input, g_free);
  }
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);

  g_autofree char *corpus = g_test_build_filename (G_TEST_DIST, "fuzz", "corpus", NULL);
  g_autoptr (GDir) targets = g_dir_open (corpus, 0, NULL);
  g_assert_nonnull (targets);
  for (const char *target; (target = g_dir_read_name (targets));)
    add_inputs (corpus, target);
  return g_test_run ();
}
