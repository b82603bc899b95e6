/* Copies a plot, its data or the command that repeats it. */
#pragma once

#include "app/model/workspace.h"

#include <adwaita.h>

/* Performs "copy-plot", "copy-data" or "copy-command", whichever `action` ends in. Computes what the snapshot
 * still lacks, and reports on `toasts`. Cancel it before `toasts` is destroyed. */
void fas_clipboard_copy (const char *action, FasExportSnapshot *snapshot, FasWorkspace *workspace,
                         AdwToastOverlay *toasts, GCancellable *cancellable);
