/* One fixed, evenly spread set of normal vectors, which every SNR reuses. */
#pragma once

#include "bounds/events/event-tilt.h"

/* normals[count][sources][columns], to be freed. `count` is a power of 2. NULL if cancelled. */
float *fas_even_normals_new (FasDrawShape shape, guint nakagami, guint count, GCancellable *cancellable);
