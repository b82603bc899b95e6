/* The two implementations of FasEventTilt, and what they share. */
#pragma once

#include "bounds/events/event-tilt.h"

#include <math.h>

FasEventTilt *fas_grouped_tilt_new (const FasChannel *channel);
FasEventTilt *fas_factor_tilt_new (const FasChannel *channel);

/* A product that cannot overflow, and takes few logarithms. It starts as {0, 1}. */
typedef struct {
  double logarithm, factor;
} FasProduct;

static inline void fas_product_multiply (FasProduct *product, double factor) {
  product->factor *= factor;
  if (product->factor > 1e200)
    *product = (FasProduct){product->logarithm + log (product->factor), 1};
}

static inline double fas_product_log (FasProduct product) {
  return product.logarithm + log (product.factor);
}
