/* Sorting of numbers. */
#pragma once

/* For qsort() and bsearch(): doubles, the largest first. */
static inline int fas_falling (const void *a, const void *b) {
  double first = *(const double *)a, second = *(const double *)b;

  return (first < second) - (first > second);
}

/* The same, the smallest first. */
static inline int fas_rising (const void *a, const void *b) {
  return -fas_falling (a, b);
}
