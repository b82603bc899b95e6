/* How much work a computed curve may take. */
#pragma once

typedef enum {
  FAS_ACCURACY_DRAFT, /* for a drag: as smooth and quicker, but selection is 1e-3 off and a bound
                       * some percent */
  FAS_ACCURACY_FULL,
} FasAccuracy;
