/* The scale of a parameter's slider. A position is the value itself, or its logarithm. */
#pragma once

#include "params/params.h"

gboolean fas_param_has_slider (FasParam param);

typedef struct {
  double first, last;
  double step; /* of an arrow key */
} FasSliderSpan;

FasSliderSpan fas_slider_span (FasParam param);

/* Within the span. A keyword such as "perfect" lies at the far end. */
double fas_slider_position (FasParam param, double value);

/* Rounded to the digits that the slider can resolve. */
double fas_slider_value (FasParam param, double position);
