/* The readers of the parts of a scenario, for the files of this folder only. */
#pragma once

#include "scenario/scenario.h"
#include "scenario/sections.h"
#include "text/sheet.h"

/* `text` comes from fas_text_decode(). */
FasScenario *fas_scenario_from_text (const char *text, const char *name, const char *folder,
                                     const FasParams *base, GError **error);

/* `source` is the fas commands of an export, the first of them on line `line` of the file (0 in
 * a picture). */
FasScenario *fas_scenario_from_commands (const char *source, const char *name, guint line, GError **error);

/* Applies `panels`, `maximise` and `sliders`. */
gboolean fas_arrangement_read (FasArrangement *grid, const FasSection *section, const char *name,
                               GError **error);

/* Applies a [panel] section. `seen` has a bit for each panel of the grid that has had one. */
gboolean fas_arrangement_read_panel (FasArrangement *grid, const FasSection *section, guint *seen,
                                     const char *name, GError **error);

/* The overlay in a table, whether that was a file or the rows of an [overlay] section. */
FasOverlay *fas_overlay_from_sheet (const FasSheet *sheet, const char *name, const FasStudy *study,
                                    GError **error);

/* The study of a panel's name, in any spelling. */
const FasStudy *fas_panel_study (const char *name, GError **error);
