/* Spots and boxes of the page, in pixels on screen and points in an export. y runs down. */
#pragma once

#include <glib.h>

typedef struct {
  double x, y;
} FasSpot;

typedef struct {
  double left, top, right, bottom;
} FasBox;

FasBox fas_box_about (FasSpot centre, double width, double height);
FasBox fas_box_grow (FasBox box, double margin);
FasBox fas_box_shift (FasBox box, FasSpot by);
FasBox fas_box_intersect (FasBox a, FasBox b);
FasSpot fas_box_centre (FasBox box);
gboolean fas_box_contains (FasBox box, FasSpot spot);
gboolean fas_box_overlaps (FasBox a, FasBox b);

/* Moves the box by the least that brings it within `bounds`. */
FasBox fas_box_keep_within (FasBox box, FasBox bounds);

/* Cuts the segment down to its part inside the box; FALSE if there is none. Cairo's coordinates wrap near
 * 1e7, so everything is cut here first. */
gboolean fas_box_clip (FasBox box, FasSpot *from, FasSpot *to);

static inline double fas_box_width (FasBox box) {
  return box.right - box.left;
}

static inline double fas_box_height (FasBox box) {
  return box.bottom - box.top;
}
