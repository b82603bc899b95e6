/* Sorting of numbers. */
#pragma once

/* For qsort() and bsearch(): doubles, the largest first. */
static inline int fas_falling (const void *a, const void *b) {
  double first = *(const double *)a, second = *(const double *)b;

  return (first < second) - (first > second);
}
