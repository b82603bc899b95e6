/* The entry points of libFuzzer. FAS_FUZZ_TARGET in the environment names the target. */
#include "fuzz/targets.h"
#include "numeric/cpu.h"

int LLVMFuzzerInitialize (int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const guint8 *data, gsize size);

int LLVMFuzzerInitialize (int *argc, char ***argv) {
  g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
  if (!g_getenv ("FAS_FUZZ_TARGET") || !fas_numeric_init (NULL))
    g_error ("Start the fuzzer with tests/fuzz/run");
  return 0;
}

int LLVMFuzzerTestOneInput (const guint8 *data, gsize size) {
  fas_fuzz (g_getenv ("FAS_FUZZ_TARGET"), data, size);
  return 0;
}
