/* Selects the best port and uses it at once: the receiver of Theorem 1. */
#include "fading/receivers/receiver.h"

#include <glib/gi18n.h>

const FasReceiver fas_receiver_estimated = {
    .name = "estimated",
    .labels = {.choice = N_ ("Estimated port"),
               .simulated = N_ ("Estimated, simulated"),
               .bound = N_ ("Estimated, bound"),
               .with_bound = N_ ("Estimated (line: bound)"),
               .with_approximation = N_ ("Estimated (line: approximation)")},
    .csi = FAS_CSI_CURRENT,
    .rank = fas_rank_by_sinr,
    .combining = FAS_COMBINE_MAXIMUM_RATIO,
    .has_fast_path = TRUE,
};
