/* Selects the port that was best when it was estimated, and uses it a delay T_n later: the receiver of
 * Theorem 2. */
#include "fading/receivers/receiver.h"

#include <glib/gi18n.h>

const FasReceiver fas_receiver_outdated = {
    .name = "outdated",
    .labels = {.choice = N_ ("Outdated port"),
               .simulated = N_ ("Outdated, simulated"),
               .bound = N_ ("Outdated, bound"),
               .with_bound = N_ ("Outdated (line: bound)"),
               .with_approximation = N_ ("Outdated (line: approximation)")},
    .csi = FAS_CSI_OUTDATED,
    .rank = fas_rank_by_sinr,
    .combining = FAS_COMBINE_MAXIMUM_RATIO,
    .has_fast_path = TRUE,
};
