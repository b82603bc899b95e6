#include "gui/stage.h"

#include "config.h"

#include <ftw.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <string.h>
#include <sys/prctl.h>

#define PATIENCE_SECONDS 180
#define TURN_MS 10

static void end_with_parent (gpointer data) {
  prctl (PR_SET_PDEATHSIG, SIGTERM);
}

static GSubprocess *spawn (const char *const *arguments) {
  g_autoptr (GSubprocessLauncher) launcher =
      g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autoptr (GError) error = NULL;

  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  GSubprocess *server = g_subprocess_launcher_spawnv (launcher, arguments, &error);
  g_assert_no_error (error);
  return server;
}

/* Returns the line in which it says where it listens. */
static char *start_server (const char *const *arguments) {
  g_autoptr (GSubprocess) server = spawn (arguments);
  g_autoptr (GDataInputStream) output = g_data_input_stream_new (g_subprocess_get_stdout_pipe (server));
  g_filter_input_stream_set_close_base_stream (G_FILTER_INPUT_STREAM (output), FALSE);
  char *line = g_data_input_stream_read_line (output, NULL, NULL, NULL);
  g_assert_nonnull (line);
  return line;
}

static void start_servers (void) {
  g_autofree char *bus_config = g_test_build_filename (G_TEST_DIST, "gui", "bus.conf", NULL);
  g_autofree char *number = start_server ((const char *const[]){"Xvfb", "-displayfd", "1", "-screen", "0",
                                                                "1280x720x24", "-nolisten", "tcp", NULL});
  g_autofree char *bus = start_server (
      (const char *const[]){"dbus-daemon", "--print-address", "--config-file", bus_config, NULL});
  g_autofree char *display = g_strconcat (":", number, NULL);

  g_setenv ("DISPLAY", display, TRUE);
  g_setenv ("DBUS_SESSION_BUS_ADDRESS", bus, TRUE);
}

static int remove_entry (const char *path, const struct stat *status, int kind, struct FTW *walk) {
  return walk->level > 0 ? g_remove (path) : 0;
}

static void empty_home (void) {
  nftw (g_get_user_config_dir (), remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void set_stage (int *argc, char ***argv) {
  static const char *const variables[][2] = {
      {"GDK_BACKEND", "x11"},          {"GSK_RENDERER", "cairo"},   {"GTK_A11Y", "test"},
      {"GSETTINGS_BACKEND", "memory"}, {"GIO_USE_VFS", "local"},    {"GTK_IM_MODULE", "simple"},
      {"ADW_DISABLE_PORTAL", "1"},     {"GDK_DEBUG", "gl-disable"},
  };

  fas_test_init (argc, argv);
  fas_test_enter_scratch ();
  g_autofree char *home = g_get_current_dir ();
  for (const char *const *name =
           (const char *const[]){"XDG_CONFIG_HOME", "XDG_STATE_HOME", "XDG_DATA_HOME", NULL};
       *name != NULL; name++)
    g_setenv (*name, home, TRUE);
  for (guint i = 0; i < G_N_ELEMENTS (variables); i++)
    g_setenv (variables[i][0], variables[i][1], TRUE);
  g_assert_cmpstr (g_get_user_config_dir (), ==, home);
  g_assert_cmpint (atexit (empty_home), ==, 0);
  start_servers ();
}

static void start_gtk (void) {
  gtk_init ();
  g_object_set (gtk_settings_get_default (), "gtk-enable-animations", FALSE, "gtk-cursor-blink", FALSE, NULL);
}

void fas_stage_init (int *argc, char ***argv) {
  set_stage (argc, argv);
  start_gtk ();
}

void fas_stage_init_with_reader (int *argc, char ***argv) {
  set_stage (argc, argv);
  g_setenv ("AT_SPI_BUS_ADDRESS", g_getenv ("DBUS_SESSION_BUS_ADDRESS"), TRUE);
  g_setenv ("GTK_A11Y", "atspi", TRUE);
  g_object_unref (spawn ((const char *const[]){"/usr/libexec/at-spi2-registryd", NULL}));
  g_autoptr (FasRun) waited =
      fas_run_shell ("gdbus wait --session --timeout %d org.a11y.atspi.Registry", PATIENCE_SECONDS);
  g_assert_cmpint (waited->status, ==, 0);
  start_gtk ();
}

char *fas_stage_settings_path (void) {
  return g_build_filename (g_get_user_config_dir (), GETTEXT_PACKAGE, "settings.ini", NULL);
}

char *fas_stage_state_path (void) {
  return g_build_filename (g_get_user_state_dir (), GETTEXT_PACKAGE, "last-state.ini", NULL);
}

void fas_stage_forget (void) {
  g_autofree char *settings = fas_stage_settings_path ();
  g_autofree char *state = fas_stage_state_path ();

  g_unlink (settings);
  g_unlink (state);
}

static gboolean wake (gpointer data) {
  return G_SOURCE_CONTINUE;
}

void fas_stage_turn (gint64 since, const char *awaited) {
  guint timer = g_timeout_add_full (G_PRIORITY_LOW, TURN_MS, wake, NULL, NULL);

  if (g_get_monotonic_time () - since > (gint64)PATIENCE_SECONDS * G_USEC_PER_SEC)
    g_error ("never came true: %s", awaited);
  g_main_context_iteration (NULL, TRUE);
  g_source_remove (timer);
}

char *fas_read_text (const char *path) {
  g_autoptr (GError) error = NULL;
  char *text;

  g_file_get_contents (path, &text, NULL, &error);
  g_assert_no_error (error);
  return text;
}

void fas_write_text (const char *path, const char *text) {
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (path, text, -1, NULL));
}

void fas_assert_contains_at (const char *place, const char *text, const char *part) {
  if (text == NULL || strstr (text, part) == NULL)
    g_error ("%s: “%s” is not in “%.2000s”", place, part, text);
}
