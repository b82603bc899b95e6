/* Typed axis limits, and a check box for each curve. It edits a copy of the view.
 *
 * Signal
 *   void changed (popover, const FasView *view)
 */
#pragma once

#include "plot/model/view.h"

#include <gtk/gtk.h>

#define FAS_TYPE_VIEW_POPOVER (fas_view_popover_get_type ())
G_DECLARE_FINAL_TYPE (FasViewPopover, fas_view_popover, FAS, VIEW_POPOVER, GtkPopover)

void fas_view_popover_open (FasViewPopover *self, FasFigure *figure, const FasView *view, guint plot);
