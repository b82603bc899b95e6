/* The control of one parameter, built from its row of the table. The widget's name is the parameter's. */
#pragma once

#include "app/model/scene.h"
#include "app/model/workspace.h"

#include <gtk/gtk.h>

#define FAS_TYPE_CONTROL (fas_control_get_type ())
G_DECLARE_FINAL_TYPE (FasControl, fas_control, FAS, CONTROL, GtkBox)

FasControl *fas_control_new (FasWorkspace *workspace, FasParam param);

/* Shows the document's value, and says so if it has no effect. */
void fas_control_refresh (FasControl *self, FasUsage usage);

/* Why the last text was refused, until the value next changes. Both take NULL. */
void fas_control_set_refusal (FasControl *self, const char *message);

/* Why the value does not fit the others. FALSE if it already said so. */
gboolean fas_control_set_conflict (FasControl *self, const char *message);

/* A line of markup under the slider. */
void fas_control_set_hint (FasControl *self, const char *markup);
