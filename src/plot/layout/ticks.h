/* Round values along an axis, as many as can be read. */
#pragma once

#include "plot/layout/frame.h"

enum {
  FAS_MOST_TICKS = 32,
  FAS_MOST_MINOR_TICKS = 256
};

typedef struct {
  double value;
  char label[64]; /* markup */
} FasTick;

typedef struct {
  guint count, minor_count;
  FasTick major[FAS_MOST_TICKS];
  double minor[FAS_MOST_MINOR_TICKS];
} FasTicks;

/* Labels in type of size `em` stand side by side if `across`, and else above each other. */
void fas_ticks_choose (FasTicks *ticks, const FasScale *scale, gboolean whole, gboolean across, double em);
