/* The user at the terminal: a line of progress, and Ctrl-C. */
#pragma once

#include <gio/gio.h>

typedef struct FasTerminal FasTerminal;

FasTerminal *fas_terminal_new (void);
void fas_terminal_free (FasTerminal *terminal);

/* Cancelled by Ctrl-C, or by a scheduler's SIGTERM. A second signal ends the program at once. */
GCancellable *fas_terminal_cancellable (FasTerminal *terminal);

/* The `progress` of FasRunOptions, with the terminal as its data. Shows nothing unless standard error is a
 * terminal. */
void fas_terminal_show_progress (gboolean simulating, double share_done, gpointer data);
void fas_terminal_clear_progress (FasTerminal *terminal);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasTerminal, fas_terminal_free)
