/* A desktop of its own for a test program: Xvfb, a private session bus, and an empty home. */
#pragma once

#include "support/fas.h"

#include <gtk/gtk.h>

/* Also starts the test framework and GTK, and moves into a scratch folder. All of it ends with
 * the program. */
void fas_stage_init (int *argc, char ***argv);

/* The same, with the service through which a screen reader finds the window. */
void fas_stage_init_with_reader (int *argc, char ***argv);

/* Removes the settings and the last state, so that the next launch is a first one. */
void fas_stage_forget (void);

/* Where they are kept. */
char *fas_stage_settings_path (void);
char *fas_stage_state_path (void);

/* Runs the main loop until the condition holds. Fails after a time that only a hang can take. */
#define fas_wait_until(condition)                                                                            \
  G_STMT_START {                                                                                             \
    gint64 since = g_get_monotonic_time ();                                                                  \
    while (!(condition))                                                                                     \
      fas_stage_turn (since, G_STRLOC ": " #condition);                                                      \
  }                                                                                                          \
  G_STMT_END
void fas_stage_turn (gint64 since, const char *awaited);

char *fas_read_text (const char *path);
void fas_write_text (const char *path, const char *text);

#define fas_assert_contains(text, part) fas_assert_contains_at (G_STRLOC, (text), (part))
void fas_assert_contains_at (const char *place, const char *text, const char *part);
