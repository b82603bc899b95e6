/* Which instruction set the vector kernels use. */
#pragma once

#include "config.h"

#include <glib.h>

typedef enum {
  FAS_CPU_SCALAR, /* the portable build, which the compiler vectorises for SSE2 or NEON */
  FAS_CPU_AVX2,
  FAS_CPU_AVX512,
} FasCpu;

/* In a kernel source, the name of this build's copy: FAS_KERNEL (viterbi) is viterbi_avx2. */
#define FAS_KERNEL(name) G_PASTE (G_PASTE (name, _), FAS_KERNEL_SET)

/* Fills a table by FasCpu with the copies that were built. `name` may start with an &. */
#if FAS_HAVE_X86_KERNELS
#define FAS_KERNEL_COPIES(name) name##_scalar, name##_avx2, name##_avx512
#else
#define FAS_KERNEL_COPIES(name) name##_scalar
#endif

/* The best set that this processor has. */
FasCpu fas_cpu_supported (void);

/* The same, capped by the variable FAS_CPU. Read once. */
FasCpu fas_cpu_chosen (void);

const char *fas_cpu_name (FasCpu cpu);

/* Call once, before any thread: stops GSL from aborting, and refuses an unknown FAS_CPU. */
gboolean fas_numeric_init (GError **error);
