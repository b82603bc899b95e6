/* Shows progress on standard error, and turns SIGINT and SIGTERM into cancellation. */
#include "cli/terminal.h"

#include <glib-unix.h>
#include <glib/gi18n.h>
#include <signal.h>
#include <stdio.h>

#define ERASE_LINE "\r\033[K"

/* timeout(1) and shells send one signal twice, to the program and to its group. Within this time it counts
 * once. */
#define REPEAT_MICROSECONDS 500000

struct FasTerminal {
  GCancellable *cancellable;
  GMainContext *context; /* watches for signals while the main thread computes */
  GThread *watcher;
  gint closing;
  gint64 started, interrupted;
  gboolean shown;
};

static gboolean interrupt (gpointer data) {
  FasTerminal *terminal = data;
  gint64 now = g_get_monotonic_time ();

  if (terminal->interrupted == 0)
    terminal->interrupted = now;
  if (now - terminal->interrupted > REPEAT_MICROSECONDS)
    _exit (1);
  g_cancellable_cancel (terminal->cancellable);
  return G_SOURCE_CONTINUE;
}

static gpointer watch_signals (gpointer data) {
  FasTerminal *terminal = data;

  while (!g_atomic_int_get (&terminal->closing))
    g_main_context_iteration (terminal->context, TRUE);
  return NULL;
}

FasTerminal *fas_terminal_new (void) {
  static const int signals[] = {SIGINT, SIGTERM};
  FasTerminal *terminal = g_new0 (FasTerminal, 1);

  terminal->cancellable = g_cancellable_new ();
  terminal->context = g_main_context_new ();
  terminal->started = g_get_monotonic_time ();
  for (guint i = 0; i < G_N_ELEMENTS (signals); i++) {
    g_autoptr (GSource) source = g_unix_signal_source_new (signals[i]);
    g_source_set_callback (source, interrupt, terminal, NULL);
    g_source_attach (source, terminal->context);
  }
  terminal->watcher = g_thread_new ("fas-signals", watch_signals, terminal);
  return terminal;
}

void fas_terminal_free (FasTerminal *terminal) {
  g_atomic_int_set (&terminal->closing, TRUE);
  g_main_context_wakeup (terminal->context);
  g_thread_join (terminal->watcher);
  g_main_context_unref (terminal->context);
  g_object_unref (terminal->cancellable);
  g_free (terminal);
}

GCancellable *fas_terminal_cancellable (FasTerminal *terminal) {
  return terminal->cancellable;
}

void fas_terminal_show_progress (gboolean simulating, double share_done, gpointer data) {
  FasTerminal *terminal = data;
  int seconds = (int)((g_get_monotonic_time () - terminal->started) / G_USEC_PER_SEC);

  if (!isatty (STDERR_FILENO))
    return;
  g_autofree char *line =
      g_strdup_printf (simulating ? _ ("Simulating: %d%% after %d s. Ctrl-C prints the points so far.")
                                  : _ ("Computing: %d%% after %d s."),
                       (int)(100 * share_done), seconds);
  fprintf (stderr, ERASE_LINE "%s", line);
  terminal->shown = TRUE;
}

void fas_terminal_clear_progress (FasTerminal *terminal) {
  if (terminal->shown)
    fputs (ERASE_LINE, stderr);
  terminal->shown = FALSE;
}
