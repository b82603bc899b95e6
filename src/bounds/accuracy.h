/* How much work a bound may take. */
#pragma once

typedef enum {
  FAS_BOUND_FULL,
  FAS_BOUND_DRAFT, /* for a drag: as smooth, several times quicker, and a few percent off at most */
} FasBoundAccuracy;
