/* Normal vectors for quasi-Monte Carlo integration. They are spread more evenly than random ones, so a mean
 * converges faster, and every SNR reuses them, so a curve is smooth. */
#pragma once

#include "bounds/events/event-tilt.h"

/* normals[count][sources][columns], to be freed. `count` is a power of 2. NULL if cancelled. */
float *fas_qmc_normals_new (FasDrawShape shape, guint nakagami, guint count, GCancellable *cancellable);
