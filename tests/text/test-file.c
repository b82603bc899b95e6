#include "numeric/error.h"
#include "support/reference.h"
#include "text/file.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>

#define OLD "the old contents"
#define NEW "new contents, which are longer than the old ones"
#define NOBODY 65534

/* Each test runs in a folder of its own, which holds one file, "old". */
typedef struct {
  char *folder;
} Fixture;

static void set_up (Fixture *fixture, gconstpointer data) {
  fixture->folder = g_dir_make_tmp ("fas-test-XXXXXX", NULL);
  g_assert_no_errno (g_chdir (fixture->folder));
  g_assert_true (g_file_set_contents ("old", OLD, -1, NULL));
}

static void tear_down (Fixture *fixture, gconstpointer data) {
  g_autoptr (GDir) folder = g_dir_open (".", 0, NULL);

  g_assert_no_errno (g_chmod (".", 0700));
  for (const char *name; (name = g_dir_read_name (folder));)
    g_assert_no_errno (g_remove (name));
  g_assert_no_errno (g_chdir ("/"));
  g_assert_no_errno (g_rmdir (fixture->folder));
  g_free (fixture->folder);
}

static void assert_holds (const char *path, const char *expected) {
  g_autoptr (GBytes) bytes = fas_file_read (path, NULL);

  g_assert_nonnull (bytes);
  g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), expected, strlen (expected));
}

static guint count_files (void) {
  g_autoptr (GDir) folder = g_dir_open (".", 0, NULL);
  guint count = 0;

  while (g_dir_read_name (folder))
    count++;
  return count;
}

/* Replaces "old" in a child process that `hinder` has prepared. Exits with 0 if that fails for `cause`. */
static int replace_in_child (void (*hinder) (void), int cause) {
  int status;
  pid_t child = fork ();

  if (child == 0) {
    GError *error = NULL;

    hinder ();
    _exit (fas_file_replace ("old", NEW, -1, &error) ||
           !g_str_has_suffix (error->message, g_strerror (cause)));
  }
  g_assert_no_errno (waitpid (child, &status, 0));
  return status;
}

static void limit_file_size (void) {
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){8, 8}));
}

static void run_out_of_room (void) {
  signal (SIGXFSZ, SIG_IGN);
  limit_file_size ();
}

static void kill_self (int number) {
  raise (SIGKILL);
}

static void die_while_writing (void) {
  signal (SIGXFSZ, kill_self);
  limit_file_size ();
}

/* Permissions do not bind root. */
static void give_up_root (void) {
  if (geteuid () == 0)
    g_assert_no_errno (setuid (NOBODY));
}

static void test_full_disk_leaves_old_file (Fixture *fixture, gconstpointer data) {
  g_assert_cmpint (replace_in_child (run_out_of_room, EFBIG), ==, 0);
  assert_holds ("old", OLD);
  g_assert_cmpuint (count_files (), ==, 1);
}

static void test_kill_leaves_old_file (Fixture *fixture, gconstpointer data) {
  int status = replace_in_child (die_while_writing, 0);

  g_assert_true (WIFSIGNALED (status) && WTERMSIG (status) == SIGKILL);
  assert_holds ("old", OLD);
}

static void test_read_only_folder_leaves_old_file (Fixture *fixture, gconstpointer data) {
  g_assert_no_errno (g_chmod ("old", 0666));
  g_assert_no_errno (g_chmod (".", 0555));
  g_assert_cmpint (replace_in_child (give_up_root, EACCES), ==, 0);
  assert_holds ("old", OLD);
}

static void test_read_only_file_is_not_replaced (Fixture *fixture, gconstpointer data) {
  g_assert_no_errno (g_chmod ("old", 0444));
  g_assert_no_errno (g_chmod (".", 0777));
  g_assert_cmpint (replace_in_child (give_up_root, EACCES), ==, 0);
  assert_holds ("old", OLD);
}

static void test_keeps_mode_and_links (Fixture *fixture, gconstpointer data) {
  GStatBuf status;

  g_assert_no_errno (g_chmod ("old", 0640));
  g_assert_no_errno (symlink ("old", "link"));
  g_assert_no_errno (symlink ("new", "dangling"));
  g_assert_true (fas_file_replace ("link", NEW, -1, NULL));
  g_assert_true (fas_file_replace ("dangling", NEW, 3, NULL));

  assert_holds ("old", NEW);
  assert_holds ("new", "new");
  g_assert_true (g_file_test ("link", G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat ("old", &status));
  g_assert_cmpint (status.st_mode & 0777, ==, 0640);
}

static void test_pipe_is_written_to (Fixture *fixture, gconstpointer data) {
  int ends[2];
  char got[4] = "";

  g_assert_no_errno (pipe (ends));
  g_autofree char *path = g_strdup_printf ("/dev/fd/%d", ends[1]);
  g_assert_true (fas_file_replace (path, "abc", -1, NULL));
  g_assert_cmpint (read (ends[0], got, 3), ==, 3);
  g_assert_cmpstr (got, ==, "abc");
  close (ends[0]);
  close (ends[1]);
}

static void test_check_foresees_and_changes_nothing (Fixture *fixture, gconstpointer data) {
  static const char *const hopeless[] = {"missing/new", ".", "old/new", "new/", ""};

  g_assert_true (fas_file_check_writable ("old", NULL));
  g_assert_true (fas_file_check_writable ("new", NULL));
  for (guint i = 0; i < G_N_ELEMENTS (hopeless); i++) {
    g_autoptr (GError) error = NULL;

    g_assert_false (fas_file_check_writable (hopeless[i], &error));
    g_assert_error (error, FAS_ERROR, FAS_ERROR_FAILED);
    g_assert_false (fas_file_replace (hopeless[i], NEW, -1, NULL));
  }
  assert_holds ("old", OLD);
  g_assert_cmpuint (count_files (), ==, 1);
}

static void test_reads_up_to_the_limit (Fixture *fixture, gconstpointer data) {
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (truncate ("old", FAS_FILE_LIMIT));
  g_autoptr (GBytes) bytes = fas_file_read ("old", NULL);
  g_assert_cmpuint (g_bytes_get_size (bytes), ==, FAS_FILE_LIMIT);

  g_assert_no_errno (truncate ("old", FAS_FILE_LIMIT + 1));
  g_assert_null (fas_file_read ("old", &error));
  g_assert_cmpstr (error->message, ==, "old: the file is larger than the limit of 10 MB");
  g_assert_null (fas_file_read ("/dev/zero", NULL));
  g_assert_null (fas_file_read (".", NULL));
}

static void add (const char *path, void (*test) (Fixture *, gconstpointer)) {
  g_test_add (path, Fixture, NULL, set_up, test, tear_down);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  add ("/file/full-disk-leaves-old-file", test_full_disk_leaves_old_file);
  add ("/file/kill-leaves-old-file", test_kill_leaves_old_file);
  add ("/file/read-only-folder-leaves-old-file", test_read_only_folder_leaves_old_file);
  add ("/file/read-only-file-is-not-replaced", test_read_only_file_is_not_replaced);
  add ("/file/keeps-mode-and-links", test_keeps_mode_and_links);
  add ("/file/pipe-is-written-to", test_pipe_is_written_to);
  add ("/file/check-foresees-and-changes-nothing", test_check_foresees_and_changes_nothing);
  add ("/file/reads-up-to-the-limit", test_reads_up_to_the_limit);
  return g_test_run ();
}
