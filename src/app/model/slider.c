/* Converts between the value of a parameter and the position of its slider. */
#include "app/model/slider.h"

#include <math.h>

/* A slider tells apart at least this many values. */
#define RESOLUTION 100
#define KEY_STEPS_ON_LOG_SCALE 50

gboolean fas_param_has_slider (FasParam param) {
  const FasParamInfo *info = fas_param_info (param);

  return info->slider_min < info->slider_max;
}

static double place (const FasParamInfo *info, double value) {
  return info->slider_log ? log (value) : value;
}

/* The power of ten that values near this one are multiples of. */
static double last_digit (const FasParamInfo *info, double value) {
  double span = place (info, info->slider_max) - place (info, info->slider_min);

  if (info->kind == FAS_KIND_WHOLE)
    return 0;
  return floor (log10 ((info->slider_log ? value * span : span) / RESOLUTION));
}

FasSliderSpan fas_slider_span (FasParam param) {
  const FasParamInfo *info = fas_param_info (param);
  FasSliderSpan span = {place (info, info->slider_min), place (info, info->slider_max), 1};

  if (info->slider_log)
    span.step = (span.last - span.first) / KEY_STEPS_ON_LOG_SCALE;
  else if (info->kind != FAS_KIND_WHOLE)
    span.step = exp10 (last_digit (info, 0) + 1);
  return span;
}

double fas_slider_position (FasParam param, double value) {
  const FasParamInfo *info = fas_param_info (param);

  return place (info, isnan (value) ? info->slider_max : CLAMP (value, info->slider_min, info->slider_max));
}

double fas_slider_value (FasParam param, double position) {
  const FasParamInfo *info = fas_param_info (param);
  double value = info->slider_log ? exp (position) : position;
  double digit = last_digit (info, value), power = round (exp10 (fabs (digit)));

  /* Dividing by an exact power of ten gives the double nearest to the decimal. Adding 0 turns −0 into 0. */
  value = digit < 0 ? round (value * power) / power : round (value / power) * power;
  return CLAMP (value, info->slider_min, info->slider_max) + 0.0;
}
