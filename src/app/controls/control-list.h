/* Keeps a set of controls in step with the document: the sidebar, or the row of presentation mode. */
#pragma once

#include "app/controls/control.h"

#include <adwaita.h>

#define FAS_TYPE_CONTROL_LIST (fas_control_list_get_type ())
G_DECLARE_FINAL_TYPE (FasControlList, fas_control_list, FAS, CONTROL_LIST, AdwBin)

FasControlList *fas_control_list_new_sidebar (FasWorkspace *workspace);

/* Only the controls that the scene chooses. */
FasControlList *fas_control_list_new_row (FasWorkspace *workspace);

/* Whether presentation mode can show this one. */
gboolean fas_param_can_be_presented (FasParam param);

/* Call when the panels have new results. `messages` says why one refuses each value, or has NULL there. */
void fas_control_list_follow_panels (FasControlList *self, const char *const messages[FAS_PARAM_COUNT]);
