/* Sums a product over every event of a graph, for several sets of factors at once. */
#pragma once

#include "bounds/event-graph.h"
#include "numeric/cpu.h"

#define FAS_SUM_LANES 8

typedef struct {
  _Alignas(64) double lane[FAS_SUM_LANES];
} FasLanes;

/* sum = sum over events of prod_n factors[n]^(ones on port n). `scratch` has a place for each node and label.
 * Every instruction set gives the same bits. */
typedef void FasEventSum (const FasEventGraph *graph, const FasLanes *factors, FasLanes *scratch,
                          FasLanes *sum);

FasEventSum fas_event_sum_scalar, fas_event_sum_avx2, fas_event_sum_avx512;

FasEventSum *fas_event_sum_kernel (FasCpu cpu);
