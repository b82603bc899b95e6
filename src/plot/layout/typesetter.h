/* Shapes text once and remembers it. Pango's fonts belong to one thread, so a typesetter stays on the thread
 * that made it. */
#pragma once

#include "plot/model/style.h"

#include <pango/pangocairo.h>

/* Type sizes, in ems. */
#define FAS_TYPE_SMALL 0.82
#define FAS_TYPE_TICK 0.94

typedef struct FasTypesetter FasTypesetter;

/* What the layout needs in order to know the size of a text. */
typedef struct {
  const FasStyle *style;
  FasTypesetter *typesetter;
} FasMeasurer;

typedef struct {
  PangoLayout *layout;
  double width, height;
  double middle; /* from the top to the height that looks central: superscripts do not move it */
  gboolean cut;  /* it did not fit, and ends in an ellipsis */
} FasText;

/* The room that a text may take. A width of 0 is unbounded, and 0 lines are one. */
typedef struct {
  double width;
  guint lines;
  gboolean centred;
} FasTextRoom;

FasTypesetter *fas_typesetter_new (void);
void fas_typesetter_free (FasTypesetter *typesetter);

/* `size` is in ems. Markup that does not parse is shown as it stands. Valid until the next trim. */
const FasText *fas_typeset (FasTypesetter *typesetter, const FasStyle *style, const char *markup, double size,
                            FasTextRoom room);

/* One line, at its natural width. */
static inline const FasText *fas_measure (FasMeasurer measurer, const char *markup, double size) {
  return fas_typeset (measurer.typesetter, measurer.style, markup, size, (FasTextRoom){0});
}

/* Replaces <sup> and <sub> by spans of a set size and height, for type of this size. Fonts ask for exponents
 * too small to read, and Pango 1.50 warns when it ellipsizes those tags. */
char *fas_markup_set_scripts (const char *markup, double size);

/* Forgets its texts if they have grown many. */
void fas_typesetter_trim (FasTypesetter *typesetter);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasTypesetter, fas_typesetter_free)
