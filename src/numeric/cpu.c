/* Finds the instruction sets that this processor has, and reads the cap that the variable FAS_CPU sets. */
#include "numeric/cpu.h"

#include "numeric/error.h"

#include <glib/gi18n.h>
#include <gsl/gsl_errno.h>

static const char *const names[] = {"scalar", "avx2", "avx512"};

FasCpu fas_cpu_supported (void) {
#if FAS_HAVE_X86_KERNELS
  if (!__builtin_cpu_supports ("avx2") || !__builtin_cpu_supports ("fma") || !__builtin_cpu_supports ("bmi2"))
    return FAS_CPU_SCALAR;
  if (__builtin_cpu_supports ("avx512f") && __builtin_cpu_supports ("avx512bw") &&
      __builtin_cpu_supports ("avx512dq") && __builtin_cpu_supports ("avx512vl"))
    return FAS_CPU_AVX512;
  return FAS_CPU_AVX2;
#else
  return FAS_CPU_SCALAR;
#endif
}

/* The cap that FAS_CPU asks for, or -1 if it names no set. */
static int requested_cap (void) {
  const char *name = g_getenv ("FAS_CPU");

  if (name == NULL || *name == '\0')
    return FAS_CPU_AVX512;
  for (int cpu = FAS_CPU_SCALAR; cpu <= FAS_CPU_AVX512; cpu++)
    if (g_ascii_strcasecmp (name, names[cpu]) == 0)
      return cpu;
  return -1;
}

FasCpu fas_cpu_chosen (void) {
  static gsize chosen_plus_one;

  if (g_once_init_enter (&chosen_plus_one)) {
    int supported = fas_cpu_supported ();
    int cap = requested_cap ();
    g_once_init_leave (&chosen_plus_one, 1 + CLAMP (cap, 0, supported));
  }
  return (FasCpu)(chosen_plus_one - 1);
}

const char *fas_cpu_name (FasCpu cpu) {
  return names[cpu];
}

gboolean fas_numeric_init (GError **error) {
  gsl_set_error_handler_off ();
  if (requested_cap () < 0)
    return fas_refuse (error, _ ("FAS_CPU=%s: must be scalar, avx2 or avx512"), g_getenv ("FAS_CPU"));
  return TRUE;
}
