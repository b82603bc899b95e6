/* Arithmetic on numbers that are held as their logarithms. */
#pragma once

#include <math.h>

/* log(e^a + e^b). Either may be -INFINITY. */
static inline double fas_log_add (double a, double b) {
  double larger = fmax (a, b);

  return isinf (larger) ? larger : larger + log1p (exp (fmin (a, b) - larger));
}
