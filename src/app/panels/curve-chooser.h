/* The popover where a panel's curves and its x axis are chosen. */
#pragma once

#include "app/model/document.h"

#include <gtk/gtk.h>

#define FAS_TYPE_CURVE_CHOOSER (fas_curve_chooser_get_type ())
G_DECLARE_FINAL_TYPE (FasCurveChooser, fas_curve_chooser, FAS, CURVE_CHOOSER, GtkPopover)

GtkWidget *fas_curve_chooser_new (FasDocument *document, guint panel);
