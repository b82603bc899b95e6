/* What the files of the window share. */
#pragma once

#include "app/controls/control-list.h"
#include "app/toasts.h"
#include "app/window/window.h"

struct _FasWindow {
  AdwApplicationWindow parent_instance;
  FasWorkspace *workspace;
  FasDocument *document;     /* the workspace's */
  GCancellable *cancellable; /* cancelled once the window is gone */

  FasPanelGrid *panels;
  FasControlList *sidebar;
  FasControlList *row; /* NULL until the first presentation */
  gboolean presenting;
  guint inhibition; /* of the screen saver, while presenting */
  GtkWindow *gallery;
  AdwToast *sweep_toast; /* weak */

  /* While the user is asked to save or discard: the dialog, and the scenario to show next. If there is none,
   * the window closes. */
  GtkWindow *question; /* weak */
  FasScenario *next_scenario;
  char *next_path;

  GtkWidget *header, *side, *scene_bar, *scene_steps, *leave;
  AdwWindowTitle *title;
  GtkStack *captions; /* of the first button in the header, which the others follow */
  AdwToastOverlay *toasts;
  AdwBin *sidebar_place, *row_place;
  GtkViewport *panels_place;
  GtkLabel *scene_title, *scene_note, *scene_number;
  GtkBox *pin_lists, *scene_lists, *slider_checks;
  GMenu *lessons, *recent;
};

/* Each adds its actions and connects its signals. */
void fas_window_install_actions (FasWindow *self);
void fas_window_install_saving (FasWindow *self);
void fas_window_install_opening (FasWindow *self);
void fas_window_install_export (FasWindow *self);
void fas_window_install_lecture (FasWindow *self);
void fas_window_install_lists (FasWindow *self);

/* For a failure that the user must not miss. */
void fas_window_alert (FasWindow *self, const char *heading, const char *message);

/* The scenario's title, or its file's name; NULL if it has neither. */
char *fas_window_document_name (FasWindow *self);
