/* The inner loops of the bound. Every instruction set gives the same bits. */
#pragma once

#include "bounds/distance/cycle.h"
#include "numeric/cpu.h"

/* The drawn channels that a pass over the trellis takes at once. */
#define FAS_PASS_LANES 8

typedef struct {
  _Alignas(64) double lane[FAS_PASS_LANES];
} FasLanes;

/* A forward pass over the trellis, which sums the error events that start in the first cycle of a word. A
 * path's value is the e^-a of union.h: the product of factors[n] for each one that it sends on port n. An
 * event counts once for each cycle of the word in which it can start and still end. A path is open until it
 * returns to state 0, and the best is the one of the largest value. */
typedef struct {
  const FasCode *code;
  const FasCycle *cycle;
  guint word_steps;
  const FasLanes *factors; /* [ports] */
  FasLanes *scratch;       /* fas_pass_scratch() of them, kept from one call to the next */

  /* No open path can still become the best event, so only the sums are carried on. `best_open` is then the
   * largest sum into one state. */
  gboolean sums_only;

  guint step;               /* the steps taken; from 0, with the next three also 0 */
  FasLanes total, best;     /* of the events that have ended: the counted sum, and the largest */
  FasLanes ended;           /* their sum with each taken once, which the caller may reset */
  FasLanes open, best_open; /* of the paths that have not ended: the sum, and the largest */
} FasPass;

static inline gsize fas_pass_scratch (const FasCode *code, gsize ports) {
  return ports + 4 * (gsize)fas_trellis_states (code);
}

typedef void FasAdvance (FasPass *pass, guint steps);

/* The least value of a path that each precision is sure to keep. */
#define FAS_LEAST_FLOAT_PATH 1e-33
#define FAS_LEAST_DOUBLE_PATH 1e-270

/* The drawn channels at which a mixture is evaluated at once. */
#define FAS_MIXTURE_LANES 32

typedef struct {
  guint port;
  float tilt;
} FasTiltTerm;

/* One term D_k of the proposal in union/proposal.h. Its value at the gains h is 2^(offset - sum tilt h_port),
 * over `support` terms from `first_term`. */
typedef struct {
  guint first_term, support;
  float offset;
} FasComponent;

#define FAS_POWER_PORTS 16

typedef struct {
  /* Each takes a pass on by some steps. A pass keeps to one of them. Floats are twice as fast. */
  FasAdvance *advance_floats, *advance_doubles;

  /* Adds each component's value, times 2^-shifts[lane], to sums[lane], at gains[ports][lanes]. Each is within
   * 4%, and the error has mean 0 over the fractional part of the shift. */
  void (*add_components) (const FasComponent *components, guint count, const FasTiltTerm *terms,
                          const float *gains, const float *shifts, float *sums);

  /* powers[n] = sum_i (sum_k factor[k][n] sources[k][i])^2, from factor[rank][width] and
   * sources[rank][columns]. The width is a multiple of FAS_POWER_PORTS, and the columns are even. */
  void (*factor_powers) (const double *factor, gsize width, const double *sources, gsize rank, gsize columns,
                         double *powers);
} FasBoundKernels;

const FasBoundKernels *fas_bound_kernels (FasCpu cpu);
