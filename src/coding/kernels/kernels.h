/* The link's vector kernels. Each lane holds one word of a group, and every instruction set gives the same
 * bits. This folder needs only the C library, so that a bare cross-compiler builds it. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FAS_GROUP_WORDS 32
#define FAS_GROUP_ALIGNMENT 64
#define FAS_PLAN_MAX_LABELS 256
#define FAS_PLAN_MAX_STATES 256
#define FAS_PLAN_MAX_PORTS 8
#define FAS_PLAN_MAX_CELL_BITS 12

/* One value for each word of a group. A soft value is positive for a 0. */
typedef uint32_t FasBits;
typedef struct {
  _Alignas(FAS_GROUP_ALIGNMENT) int16_t word[FAS_GROUP_WORDS];
} FasSoft;
typedef struct {
  _Alignas(FAS_GROUP_ALIGNMENT) float word[FAS_GROUP_WORDS];
} FasReal;

/* A trellis as butterflies: butterfly j joins states 2j and 2j + 1 to states j and j + states / 2. */
typedef struct {
  unsigned outputs, memory, steps;
  const uint32_t *slots; /* [steps][outputs]: where each output's soft value is */
  int16_t clip;          /* soft values within +-clip keep every metric inside 16 bits */
  unsigned window;       /* steps between the checkpoints of a two-way pass */

  uint8_t labels[FAS_PLAN_MAX_STATES / 2];   /* of the branch from 2j to j */
  uint8_t oldest_label, input_label;         /* what the odd state and an input of 1 add to it */
  uint8_t by_label[FAS_PLAN_MAX_STATES / 2]; /* the butterflies, in runs with one label */
  unsigned run;                              /* the length of each */
} FasTrellisPlan;

/* Cells of one block that have the same shape, and follow one another in the slots and samples. */
typedef struct {
  unsigned first_port, ports, axis_bits;
  unsigned cells;
  unsigned first_slot, first_sample;
  const float *rotation; /* [ports][ports]: S times d_min / 2 */
  const float *points;   /* [2^(ports axis_bits)][ports]: what each label sends */
} FasCellRun;

/* Asked every so often in a long kernel, which returns at once if it is true. */
typedef struct {
  bool (*requested) (void *data);
  void *data;
} FasHalt;

/* A wrong bit moves its symbol to the mirror image that keeps the other bits, or to the nearest level on
 * either side. */
typedef enum {
  FAS_BIT_ERROR_MIRROR,
  FAS_BIT_ERROR_NEAREST,
} FasBitError;

/* Amplitudes are by port, for noise of variance 1. `scale` is the soft value of a log-likelihood ratio
 * of 1. */
typedef struct {
  /* Adds the faded symbols to the noise in `samples`. */
  void (*modulate) (const FasCellRun *run, const FasBits *bits, const FasReal *amplitudes, FasReal *samples);

  /* Max-log extrinsic values. `metrics` holds a value for each label of a cell. */
  void (*demap) (const FasCellRun *run, const FasReal *samples, const FasReal *amplitudes,
                 const FasReal *scale, const FasSoft *priors, int16_t clip, FasReal *metrics, FasSoft *soft);

  /* The log-likelihood ratio of each bit when all the others are known. */
  void (*demap_genie) (const FasCellRun *run, const FasBits *bits, const FasReal *noise,
                       const FasReal *amplitudes, const FasReal *scale, int16_t clip, FasSoft *soft);

  /* Writes the most likely inputs as -1 for a 1. `work` holds fas_viterbi_work() values. */
  void (*viterbi) (const FasTrellisPlan *plan, const FasSoft *soft, FasSoft *work, FasSoft *decided,
                   FasHalt halt);

  /* Max-log extrinsic values of the coded bits. `work` holds fas_bcjr_work() values. */
  void (*bcjr) (const FasTrellisPlan *plan, const FasSoft *soft, FasSoft *work, FasSoft *extrinsic,
                FasHalt halt);

  /* The words in which a decided bit differs from the one that was sent. */
  FasBits (*compare) (const FasSoft *decided, const FasBits *sent, unsigned count);

  /* With s half the change that a wrong bit makes to the received samples: exp(-|s|^2 / 2) without
   * `noise`, and exp(s.noise - |s|^2) with it. The factors of the two sides add. */
  void (*error_factors) (const FasCellRun *run, FasBitError kind, const FasBits *bits, const FasReal *noise,
                         const FasReal *amplitudes, FasReal *factors);

  /* One step backwards of a sum over error events of the product of their bits' factors. `after` and `before`
   * sum the paths from each state to state 0, and `starting` the events that start at this step. */
  void (*sum_events) (const FasTrellisPlan *plan, unsigned step, const FasReal *factors, const FasReal *after,
                      FasReal *before, FasReal *starting);
} FasLinkKernels;

extern const FasLinkKernels fas_link_kernels_scalar, fas_link_kernels_avx2, fas_link_kernels_avx512;

static inline size_t fas_viterbi_work (const FasTrellisPlan *plan) {
  return (size_t)plan->steps * (((1U << plan->memory) + 15) / 16);
}

static inline size_t fas_trellis_windows (const FasTrellisPlan *plan) {
  return (plan->steps + plan->window - 1) / plan->window;
}

static inline size_t fas_bcjr_work (const FasTrellisPlan *plan) {
  return (fas_trellis_windows (plan) + plan->window) << plan->memory;
}
