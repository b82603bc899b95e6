/* The table of the link's kernels, compiled once for each instruction set. */
#include "coding/kernels/set.h"

const FasLinkKernels KERNEL (kernels) = {
    .modulate = KERNEL (modulate),
    .demap = KERNEL (demap),
    .demap_genie = KERNEL (demap_genie),
    .viterbi = KERNEL (viterbi),
    .bcjr = KERNEL (bcjr),
    .compare = KERNEL (compare),
    .error_factors = KERNEL (error_factors),
    .sum_events = KERNEL (sum_events),
};
