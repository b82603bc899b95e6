/* The built fas-explorer from outside: its command line, and the session bus. */
#include "config.h"
#include "gui/stage.h"

#include <glib/gstdio.h>
#include <string.h>

#define ACTION "gapplication action " FAS_APPLICATION_ID

#define run_ok(...)                                                                                          \
  G_STMT_START {                                                                                             \
    g_autoptr (FasRun) finished = fas_run_shell (__VA_ARGS__);                                               \
    if (finished->status != 0)                                                                               \
      g_error ("status %d: %s", finished->status, finished->err);                                            \
  }                                                                                                          \
  G_STMT_END

static void test_command_line (void) {
  static const struct {
    const char *arguments;
    int status;
    const char *text;
  } cases[] = {
      {"--help", 0, "--predictor-length"}, {"--version", 0, FAS_VERSION},
      {"--ports 0", 2, "from 1 to 1000"},  {"--size=nan", 2, "size nan"},
      {"--prots 3", 2, "ports"},           {"missing.fas", 2, "missing.fas"},
      {"-o a.svg", 2, "option of fas"},    {"--ports 3", 1, "see fas --help"},
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (FasRun) run =
        fas_run_shell ("env -u DISPLAY -u WAYLAND_DISPLAY \"$FAS_EXPLORER\" %s", cases[i].arguments);
    g_assert_cmpint (run->status, ==, cases[i].status);
    fas_assert_contains (cases[i].status == 0 ? run->out : run->err, cases[i].text);
  }
}

static gboolean succeeds (const char *line) {
  g_autoptr (FasRun) run = fas_run_shell ("%s", line);

  return run->status == 0;
}

static GSubprocess *launch (void) {
  fas_stage_forget ();
  GSubprocess *program = g_subprocess_new (G_SUBPROCESS_FLAGS_STDERR_PIPE, NULL, "timeout", "600",
                                           g_getenv ("FAS_EXPLORER"), "--trials=64", NULL);
  fas_wait_until (succeeds ("xdotool search --onlyvisible --name '^FAS Explorer$'"));
  return program;
}

/* Returns what it wrote to standard error. */
static char *quit (GSubprocess *program) {
  char *messages;

  run_ok (ACTION " quit");
  g_assert_true (g_subprocess_communicate_utf8 (program, NULL, NULL, NULL, &messages, NULL));
  g_assert_true (g_subprocess_get_successful (program));
  if (strstr (messages, "CRITICAL") != NULL || strstr (messages, "WARNING") != NULL)
    g_error ("the window wrote: %s", messages);
  return messages;
}

static guint ports_shown (void) {
  g_unlink ("shown.csv");
  run_ok (ACTION " export \"('geometry', 'shown.csv')\"");
  fas_wait_until (g_file_test ("shown.csv", G_FILE_TEST_EXISTS));
  g_autofree char *csv = fas_read_text ("shown.csv");
  g_autoptr (FasReference) table = fas_reference_parse (csv);
  return fas_reference_rows (table);
}

static void test_quit_with_nowhere_to_keep_the_state (void) {
  g_autofree char *here = g_get_current_dir ();
  g_autofree char *blocked = g_build_filename (here, "no-folder", NULL);
  fas_write_text (blocked, "");
  g_setenv ("XDG_STATE_HOME", blocked, TRUE);
  g_setenv ("TMPDIR", here, TRUE);
  g_autoptr (GSubprocess) program = launch ();
  g_setenv ("XDG_STATE_HOME", here, TRUE);
  run_ok (ACTION " set \"('ports', '7')\"");
  g_autofree char *messages = quit (program);
  fas_assert_contains (messages, "The unsaved work is in");
  run_ok ("grep -x 'ports = 7' fas-explorer-*/unsaved-*.fas");
}

static void test_session_bus (void) {
  g_autoptr (GSubprocess) program = launch ();

  run_ok ("\"$FAS_EXPLORER\" --ports 5 --trials 64");
  fas_wait_until (ports_shown () == 5);
  /* Each message replaces one that has only just come. */
  for (guint i = 0; i < 30; i++)
    g_assert_cmpuint (ports_shown (), ==, 5);
  run_ok (ACTION " set \"('ports', '0')\"; " ACTION " set \"('ports', '60')\"; " ACTION
                 " export \"('outage', 'outage.png')\"; " ACTION " export \"('all', 'all.svg')\"");
  g_autofree char *messages = quit (program);
  g_autofree char *picture = fas_read_text ("all.svg");
  fas_assert_contains (messages, "ports 0");
  fas_assert_contains (picture, "--ports 60");
  g_assert_true (g_file_test ("outage.png", G_FILE_TEST_EXISTS));
}

int main (int argc, char **argv) {
  fas_stage_init (&argc, &argv);
  g_test_add_func ("/gui/the-command-line-answers-without-a-display", test_command_line);
  g_test_add_func ("/gui/quit-over-the-bus-finishes-the-exports", test_session_bus);
  g_test_add_func ("/gui/quit-keeps-the-work-even-if-the-state-cannot-be-written",
                   test_quit_with_nowhere_to_keep_the_state);
  return g_test_run ();
}
