/* Arithmetic on numbers that are held as their logarithms. */
#pragma once

#include <math.h>

/* log(e^a + e^b). Either may be -INFINITY. */
static inline double fas_log_add (double a, double b) {
  double larger = fmax (a, b);

  return isinf (larger) ? larger : larger + log1p (exp (fmin (a, b) - larger));
}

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
