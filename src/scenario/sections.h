/* The structure of a scenario file: which sections there are, and which keys each may have. */
#pragma once

#include "params/params.h"
#include "scenario/lines.h"

typedef enum {
  FAS_SECTION_MAIN,
  FAS_SECTION_SCENE,
  FAS_SECTION_PANEL,
  FAS_SECTION_PIN,
  FAS_SECTION_OVERLAY,
  FAS_SECTION_COUNT,
} FasSectionKind;

typedef struct {
  FasSectionKind kind;
  const FasLine *header;     /* NULL for the main section */
  const FasLine *title_line; /* main section: a title typed above everything, or NULL */
  GPtrArray *settings;       /* of FasLine; only "row" may repeat */
} FasSection;

/* An array of FasSection that borrows from `lines`. The main one comes first, wherever its lines stood.
 * Refuses a newer format, and lines that are unknown or repeated. */
GArray *fas_sections_group (const GArray *lines, const char *name, GError **error);

/* The line with this key, or NULL. */
const FasLine *fas_section_get (const FasSection *section, const char *key);
