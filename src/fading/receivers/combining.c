/* Port combining: a word is spread over all the ports, and the decoder puts their parts together. */
#include "fading/receivers/receiver.h"

#include <glib/gi18n.h>

const FasReceiver fas_receiver_combining = {
    .name = "combining",
    .labels = {.choice = N_ ("Combining"),
               .simulated = N_ ("Combining, simulated"),
               .with_bound = N_ ("Combining (line: bound)"),
               .with_approximation = N_ ("Combining (line: approximation)")},
    .csi = FAS_CSI_CURRENT,
    .combining = FAS_COMBINE_BY_CODE,
    .has_fast_path = TRUE,
};
