/* How much work a bound may take. */
#pragma once

typedef enum {
  FAS_BOUND_FULL,
  FAS_BOUND_DRAFT, /* for a drag: as smooth and quicker, but some percent off */
} FasBoundAccuracy;
