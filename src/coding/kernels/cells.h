/* What the kernels that work on cells share. */
#pragma once

#include "coding/kernels/lanes.h"

/* Calls body (ports, axis_bits, ...) with constants for the shapes that are used most. */
#define FOR_SHAPE(run, body, ...)                                                                            \
  do {                                                                                                       \
    if ((run)->ports == 1 && (run)->axis_bits == 1)                                                          \
      body (1, 1, __VA_ARGS__);                                                                              \
    else if ((run)->ports == 1 && (run)->axis_bits == 2)                                                     \
      body (1, 2, __VA_ARGS__);                                                                              \
    else if ((run)->ports == 2 && (run)->axis_bits == 1)                                                     \
      body (2, 1, __VA_ARGS__);                                                                              \
    else if ((run)->ports == 2)                                                                              \
      body (2, (run)->axis_bits, __VA_ARGS__);                                                               \
    else if ((run)->ports == 4)                                                                              \
      body (4, (run)->axis_bits, __VA_ARGS__);                                                               \
    else                                                                                                     \
      body ((run)->ports, (run)->axis_bits, __VA_ARGS__);                                                    \
  } while (0)

/* The odd number that `count` Gray bits stand for: s_0 (4 + s_1 (2 + s_2)) for three. 0 for none. */
SPECIALISED Floats gray_level (const FasBits *bits, unsigned count, unsigned lane) {
  Floats level = {0};

  for (unsigned k = count; k-- > 0;)
    level = floats_signed (level + (float)(1U << (count - 1 - k)), bits[k], lane);
  return level;
}
