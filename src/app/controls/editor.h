/* The part of a control that differs with the kind of parameter. */
#pragma once

#include "app/controls/control.h"

typedef struct {
  void (*build) (FasControl *control);
  void (*show) (FasControl *control, const FasParams *params);
} FasEditor;

extern const FasEditor fas_editor_entry, fas_editor_choice, fas_editor_flag, fas_editor_topology,
    fas_editor_layout;

struct _FasControl {
  GtkBox parent_instance;
  FasWorkspace *workspace;
  FasParam param;
  const FasEditor *editor;

  GtkLabel *name, *hint, *message;
  GtkBox *beside, *below; /* boxes by the name, for an editor's widgets */
  GtkWidget *input;       /* the entry, list or switch */
  GtkWidget *slider, *play;

  char *shown; /* the value on display */
  char *refusal, *conflict;
  gint64 refused_at;
  const char *remark; /* why the parameter has no effect now, or NULL */
  gboolean showing;   /* the program is setting the widgets, not the user */
  gboolean typed;     /* the entry holds text that has not been submitted */
};

/* Hands the user's value to the document. Changes in a row with the same `gesture` are one step to undo. */
void fas_control_submit (FasControl *self, const char *text, gconstpointer gesture);

/* Puts the document's value back on display. */
void fas_control_revert (FasControl *self);

/* Gives a widget the parameter's name, help and unit, for screen readers. */
void fas_control_describe (FasControl *self, GtkWidget *widget);
