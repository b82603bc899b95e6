/* The scenario in the window, with its history and its file. Every change replaces the scenario with an
 * edited copy.
 *
 * Signals
 *   void changed (document)
 *   void refused (document, guint param, const char *message)   a value was turned down; NULL takes it back
 */
#pragma once

#include "scenario/scenario.h"

#include <gio/gio.h>

#define FAS_NO_SCENE (-1)

#define FAS_TYPE_DOCUMENT (fas_document_get_type ())
G_DECLARE_FINAL_TYPE (FasDocument, fas_document, FAS, DOCUMENT, GObject)

FasDocument *fas_document_new (void);

/* Valid until the next change. Every scene lists its panels. */
const FasScenario *fas_document_scenario (FasDocument *self);
const FasScene *fas_document_scene (FasDocument *self);
const FasParams *fas_document_params (FasDocument *self);
const FasPanelView *fas_document_panel (FasDocument *self, guint index); /* NULL past the last */

/* The saved scene that was last shown, or FAS_NO_SCENE. */
int fas_document_scene_index (FasDocument *self);

/* A copy to change, and then to commit or free. */
FasScenario *fas_document_copy_scenario (FasDocument *self);

/* Takes the edited copy. Commits in a row with the same `gesture`, any address but NULL, are one step to
 * undo. */
void fas_document_commit (FasDocument *self, FasScenario *edited, gconstpointer gesture);
void fas_document_commit_at_scene (FasDocument *self, FasScenario *edited, int scene_index);
void fas_document_end_gesture (FasDocument *self);

/* Sets one parameter from a user's text. The outcome also goes to "refused", for the control to show. */
gboolean fas_document_set (FasDocument *self, FasParam param, const char *text, gconstpointer gesture,
                           GError **error);

gboolean fas_document_can_undo (FasDocument *self);
gboolean fas_document_can_redo (FasDocument *self);
void fas_document_undo (FasDocument *self);
void fas_document_redo (FasDocument *self);

/* Starts afresh with a scenario, which it takes. `path` is where it saves to, or NULL. */
void fas_document_replace (FasDocument *self, FasScenario *scenario, const char *path, gboolean modified);

const char *fas_document_path (FasDocument *self);

/* Whether there is work that is not saved. Stepping through the scenes does not count. */
gboolean fas_document_is_modified (FasDocument *self);

/* Writes the scenario as it is now, off the main thread. It counts as saved from the call that finishes. */
void fas_document_save_async (FasDocument *self, const char *path, GAsyncReadyCallback callback,
                              gpointer data);
gboolean fas_document_save_finish (FasDocument *self, GAsyncResult *result, GError **error);

/* Back to what was last saved or, if that is not known, to the first launch. */
void fas_document_revert (FasDocument *self);

/* Marks this scene, if there is one, as the last shown. It adds no step to undo. */
void fas_document_resume_at (FasDocument *self, guint scene);
