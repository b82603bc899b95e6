/* The overlay in a table, wherever the table was kept. */
#pragma once

#include "scenario/overlay.h"
#include "text/sheet.h"

FasOverlay *fas_overlay_from_sheet (const FasSheet *sheet, const char *name, const FasStudy *study,
                                    GError **error);
