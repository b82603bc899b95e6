/* The gain that the bits on each of the link's ports see. The port order maps the link's ports to the
 * antenna's, and a rotation S mixes the gains of its block. The shares S_ik^2 are the kappa_k of
 * Proposition 4, for a demapper that knows the other bits. */
#pragma once

#include "coding/scheme/scheme.h"

#define FAS_MAX_BOUND_PORTS 128

/* The bits of a rotated port i < `rotated` see sum_k shares[i % size][k] times the gain of port k of its
 * block. */
typedef struct {
  guint ports, rotated, size;
  double shares[FAS_MAX_ROTATION_SIZE][FAS_MAX_ROTATION_SIZE];
  guint8 antenna_port[FAS_MAX_BOUND_PORTS]; /* of each of the link's ports */
} FasMixing;

/* For a scheme of at most FAS_MAX_BOUND_PORTS ports. */
FasMixing fas_mixing (const FasScheme *scheme);

/* Fills seen[link's ports][lanes] from gains[antenna's ports][lanes]. */
void fas_mixing_apply (const FasMixing *mixing, const double *gains, gsize lanes, double *seen);

/* The transpose: fills weights[antenna's ports] from an event's ones[link's ports]. */
void fas_mixing_transpose (const FasMixing *mixing, const guint16 *ones, double *weights);
