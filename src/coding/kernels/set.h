/* The kernels of the instruction set that is being compiled, which FAS_KERNEL_SET names. */
#pragma once

#include "coding/kernels/lanes.h"

#define JOIN_NAMES(name, set) fas_link_##name##_##set
#define EXPAND_NAMES(name, set) JOIN_NAMES (name, set)
#define KERNEL(name) EXPAND_NAMES (name, FAS_KERNEL_SET)
#define DECLARE_KERNEL(name) __typeof__ (*((FasLinkKernels *)0)->name) KERNEL (name)

DECLARE_KERNEL (modulate);
DECLARE_KERNEL (demap);
DECLARE_KERNEL (demap_genie);
DECLARE_KERNEL (viterbi);
DECLARE_KERNEL (bcjr);
DECLARE_KERNEL (compare);
DECLARE_KERNEL (error_factors);
DECLARE_KERNEL (sum_events);
