/* How a scheme's rotations share the ports' gains among their bits. */
#pragma once

#include "coding/scheme.h"

/* The symbol of a rotated port i < `ports` sees sum_k shares[i % size][k] times the gain of port k of its
 * block. */
typedef struct {
  guint ports, size;
  double shares[FAS_MAX_ROTATION_SIZE][FAS_MAX_ROTATION_SIZE];
} FasMixing;

FasMixing fas_mixing (FasRotation rotation);
