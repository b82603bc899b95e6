/* Copies a plot, its data or the command that repeats it. */
#pragma once

#include "app/model/workspace.h"

#include <adwaita.h>

/* The action "copy-plot", "copy-data" or "copy-command", by the end of its name. Takes the shot if that is
 * still to do, and tells `toasts` how it went. Cancel it before they go. */
void fas_clipboard_copy (const char *action, FasExportSnapshot *shot, FasWorkspace *workspace,
                         AdwToastOverlay *toasts, GCancellable *cancellable);
