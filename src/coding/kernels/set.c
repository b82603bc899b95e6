#include "coding/kernels/set.h"

const FasLinkKernels KERNEL (kernels) = {
    .modulate = KERNEL (modulate),
    .demap = KERNEL (demap),
    .demap_genie = KERNEL (demap_genie),
    .viterbi = KERNEL (viterbi),
    .bcjr = KERNEL (bcjr),
    .compare = KERNEL (compare),
    .flip_factors = KERNEL (flip_factors),
    .sum_events = KERNEL (sum_events),
};
