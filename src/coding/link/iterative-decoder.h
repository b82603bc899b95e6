/* The paper's iterative demodulation and decoding (Section IV-A). The demapper finds each coded bit's
 * extrinsic probability
 *
 *   xi (c_i) ~ sum_{x: bit i is c_i} exp (-|y - x G|^2 / N0) prod_{k != i} pi (c_k),
 *
 * over the rotated points x of its cell. The BCJR decoder turns these (`soft`) into new priors
 * pi (`priors`), and so on. Both use the max-log approximation, and the last pass is a Viterbi decoder.
 * Under the paper's genie condition the priors are the bits that were sent: only that demapper is given
 * them. */
#pragma once

#include "coding/link/arena.h"
#include "coding/link/plan.h"

typedef struct {
  FasReal *scale;   /* each word's soft value for a log-likelihood ratio of 1 */
  FasSoft *soft;    /* by slot, from the demapper */
  FasSoft *priors;  /* by slot, from the decoder */
  FasSoft *decided; /* the information bits */
  FasSoft *work;
  FasReal *costs;
} FasIterativeDecoder;

/* How many of these passes can change the decision: later ones need a code, and bits that share a cell. */
guint fas_decoder_useful_passes (const FasScheme *scheme, guint passes);

FasIterativeDecoder fas_decoder_allot (const FasLinkPlan *plan, FasArena *arena);

/* The demapper's first pass over new words. */
void fas_decoder_start (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasReal *samples,
                        const FasReal *amplitudes, GCancellable *cancellable);

/* The same when all the other bits are known, which leaves of each sample only its noise. */
void fas_decoder_start_genie (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasBits *sent,
                              const FasReal *noise, const FasReal *amplitudes);

/* The decoder's extrinsic values, and the demapper's next pass. */
void fas_decoder_iterate (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasReal *samples,
                          const FasReal *amplitudes, GCancellable *cancellable);

/* Fills `decided` from the demapper's last pass. */
void fas_decoder_decide (const FasLinkPlan *plan, FasIterativeDecoder *decoder, GCancellable *cancellable);
