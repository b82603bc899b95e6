/* Selects the port whose predicted gain is best, and uses it at the moment for which it was predicted. */
#include "fading/receivers/receiver.h"

#include <glib/gi18n.h>

const FasReceiver fas_receiver_predicted = {
    .name = "predicted",
    .labels = {.choice = N_ ("Predicted port"),
               .simulated = N_ ("Predicted, simulated"),
               .bound = N_ ("Predicted, bound"),
               .with_bound = N_ ("Predicted (line: bound)"),
               .with_approximation = N_ ("Predicted (line: approximation)")},
    .csi = FAS_CSI_PREDICTED,
    .rank = fas_rank_by_sinr,
    .combining = FAS_COMBINE_MAXIMUM_RATIO,
    .has_fast_path = TRUE,
};
