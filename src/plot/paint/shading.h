/* From a value on a colour scale to its colour. */
#pragma once

#include "plot/layout/frame.h"
#include "plot/model/style.h"

#include <math.h>

typedef struct {
  FasScale scale; /* onto 0 to 1 */
  gboolean diverging;
} FasShading;

static inline FasShading fas_shading_new (const FasColourScale *colours) {
  return (FasShading){fas_scale_new (&colours->axis, NAN, NAN), colours->diverging};
}

/* A diverging scale is pale at 0, and equally strong at equal distances from it. */
static inline FasColour fas_shading_colour (const FasShading *shading, double value) {
  if (shading->diverging)
    return fas_colour_ramp (0.5 + 0.5 * value / fmax (-shading->scale.min, shading->scale.max), TRUE);
  return fas_colour_ramp (fas_scale_to_page (&shading->scale, value), FALSE);
}
