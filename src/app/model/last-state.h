/* Keeps the document on disk as it changes, saved or not, so that it returns at the next launch. */
#pragma once

#include "app/model/document.h"

typedef struct FasLastState FasLastState;

/* Puts the last state into the document, if there is one. Fails if it is damaged. */
gboolean fas_last_state_restore (FasDocument *document, GError **error);

/* Saves the document's unsaved work to a file of its own: beside the last state or, failing that, among the
 * temporary files. Returns the path. */
char *fas_last_state_set_aside (FasDocument *document, GError **error);

/* `outdated` has it write the document even if that never changes. */
FasLastState *fas_last_state_new (FasDocument *document, gboolean outdated);

/* Writes what is outstanding, and waits for it. */
void fas_last_state_free (FasLastState *state);

/* Writes at once. FALSE if the work would not return at the next launch. */
gboolean fas_last_state_write (FasDocument *document);
