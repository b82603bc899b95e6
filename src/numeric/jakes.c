/* Jakes' correlation J0(2 pi cycles), and its distance from 1. Near 1 that comes from a series, because a
 * subtraction would cancel the digits that close ports and short delays depend on. */
#include "numeric/jakes.h"

#include <glib.h>
#include <math.h>

double fas_jakes_correlation (double cycles) {
  return j0 (2 * G_PI * cycles);
}

double fas_jakes_deficit (double cycles) {
  double q = G_PI * cycles * G_PI * cycles;

  if (q > 0.25)
    return 1 - fas_jakes_correlation (cycles);

  /* 1 - J0 = q - q^2 / 2!^2 + q^3 / 3!^2 - ... */
  double tail = 0;
  for (int k = 10; k >= 1; k--)
    tail = q / (k * k) * (1 - tail);
  return tail;
}

double fas_jakes_gap (double cycles) {
  double deficit = fas_jakes_deficit (cycles);

  return MIN (deficit * (2 - deficit), 1);
}
