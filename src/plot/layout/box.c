/* The geometry of boxes on the page, and clipping a segment to one. */
#include "plot/layout/box.h"

#include <math.h>

FasBox fas_box_about (FasSpot centre, double width, double height) {
  return (FasBox){centre.x - width / 2, centre.y - height / 2, centre.x + width / 2, centre.y + height / 2};
}

FasBox fas_box_grow (FasBox box, double margin) {
  return (FasBox){box.left - margin, box.top - margin, box.right + margin, box.bottom + margin};
}

FasBox fas_box_shift (FasBox box, FasSpot by) {
  return (FasBox){box.left + by.x, box.top + by.y, box.right + by.x, box.bottom + by.y};
}

FasBox fas_box_intersect (FasBox a, FasBox b) {
  return (FasBox){fmax (a.left, b.left), fmax (a.top, b.top), fmin (a.right, b.right),
                  fmin (a.bottom, b.bottom)};
}

FasSpot fas_box_centre (FasBox box) {
  return (FasSpot){(box.left + box.right) / 2, (box.top + box.bottom) / 2};
}

gboolean fas_box_contains (FasBox box, FasSpot spot) {
  return spot.x >= box.left && spot.x <= box.right && spot.y >= box.top && spot.y <= box.bottom;
}

gboolean fas_box_overlaps (FasBox a, FasBox b) {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

FasBox fas_box_keep_within (FasBox box, FasBox bounds) {
  double dx = fmax (bounds.left - box.left, fmin (0, bounds.right - box.right));
  double dy = fmax (bounds.top - box.top, fmin (0, bounds.bottom - box.bottom));
  return fas_box_shift (box, (FasSpot){dx, dy});
}

/* Narrows [enter, leave] to where origin + t * step lies between low and high (Liang and Barsky). */
static gboolean narrow (double origin, double step, double low, double high, double *enter, double *leave) {
  if (step == 0)
    return origin >= low && origin <= high;
  double at_low = (low - origin) / step, at_high = (high - origin) / step;
  *enter = fmax (*enter, fmin (at_low, at_high));
  *leave = fmin (*leave, fmax (at_low, at_high));
  return *enter <= *leave;
}

gboolean fas_box_clip (FasBox box, FasSpot *from, FasSpot *to) {
  FasSpot origin = *from, step = {to->x - from->x, to->y - from->y};
  double enter = 0, leave = 1;
  if (!isfinite (step.x + step.y) || !narrow (origin.x, step.x, box.left, box.right, &enter, &leave) ||
      !narrow (origin.y, step.y, box.top, box.bottom, &enter, &leave))
    return FALSE;
  if (enter > 0)
    *from = (FasSpot){origin.x + enter * step.x, origin.y + enter * step.y};
  if (leave < 1)
    *to = (FasSpot){origin.x + leave * step.x, origin.y + leave * step.y};
  return TRUE;
}
