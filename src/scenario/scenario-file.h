/* Scenarios to and from files. Every error has the file, the line and the cause. */
#pragma once

#include "scenario/scenario.h"

typedef enum {
  FAS_ORIGIN_SCENARIO, /* a .fas file, which may be saved over */
  FAS_ORIGIN_EXPORT,   /* an SVG, PNG or CSV that carries its commands */
  FAS_ORIGIN_TABLE,    /* some other table: refused here, but it may be an overlay or a layout */
} FasOrigin;

/* Reads a scenario file or an export, whichever the contents are. Parameters that a scenario file leaves out
 * keep their values in `base`. `origin` may be NULL, and is set on failure too. */
FasScenario *fas_scenario_load (const char *path, const FasParams *base, FasOrigin *origin, GError **error);

/* The same from memory. `name` is for messages. Other files that the text names are looked for in `folder`,
 * and refused if that is NULL. */
FasScenario *fas_scenario_parse (GBytes *bytes, const char *name, const char *folder, const FasParams *base,
                                 FasOrigin *origin, GError **error);

/* Text that reads back equal on any base whose optional parameters are at their defaults, and needs no other
 * file. */
char *fas_scenario_to_text (const FasScenario *scenario);

/* Atomic. Refuses a scenario too large to be read back. */
gboolean fas_scenario_save (const FasScenario *scenario, const char *path, GError **error);
