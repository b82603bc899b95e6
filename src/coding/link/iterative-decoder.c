/* Runs the demapper and the decoder in turn, and scales their log-likelihood ratios to 16 bits. */
#include "coding/link/iterative-decoder.h"

#include "coding/scheme/constellation.h"

#include <string.h>

/* Log-likelihood ratios are clipped here, so that a strong port does not take all of the 16 bits from the
 * faded ones. A bit that is this sure is wrong with a probability under e^-48. */
#define CERTAIN_RATIO 48.0F

/* A nearest neighbour's ratio has deviation 2u, with u half the received distance. The range covers 16 of
 * them on the weakest port, and needs no more than that on the strongest. */
#define RANGE_PER_HALF_DISTANCE 32.0F
#define LEAST_RANGE 1e-12F

guint fas_decoder_useful_passes (const FasScheme *scheme, guint passes) {
  return scheme->code.memory > 0 && fas_scheme_cell_bits (scheme) > 1 ? passes : 1;
}

FasIterativeDecoder fas_decoder_allot (const FasLinkPlan *plan, FasArena *arena) {
  FasIterativeDecoder decoder;

  decoder.scale = fas_arena_new (arena, FasReal, 1);
  decoder.soft = fas_arena_new (arena, FasSoft, plan->punctured_slot + 1);
  decoder.priors = fas_arena_new (arena, FasSoft, plan->punctured_slot + 1);
  decoder.decided = fas_arena_new (arena, FasSoft, plan->information_bits);
  decoder.work =
      fas_arena_new (arena, FasSoft, MAX (fas_viterbi_work (&plan->trellis), fas_bcjr_work (&plan->trellis)));
  decoder.costs = fas_arena_new (arena, FasReal, 1U << fas_scheme_cell_bits (&plan->scheme));
  return decoder;
}

static void choose_scale (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasReal *amplitudes) {
  float range_per_amplitude =
      RANGE_PER_HALF_DISTANCE * (float)fas_constellation_half_distance (plan->scheme.modulation);
  FasReal weakest = amplitudes[0], strongest = amplitudes[0];

  for (guint port = 1; port < plan->scheme.ports; port++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
      weakest.word[lane] = MIN (weakest.word[lane], amplitudes[port].word[lane]);
      strongest.word[lane] = MAX (strongest.word[lane], amplitudes[port].word[lane]);
    }
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    float range = CLAMP (CERTAIN_RATIO, range_per_amplitude * weakest.word[lane],
                         range_per_amplitude * strongest.word[lane]);

    decoder->scale->word[lane] = (float)plan->trellis.clip / MAX (range, LEAST_RANGE);
  }
  decoder->soft[plan->punctured_slot] = (FasSoft){0};
}

static void demap (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasReal *samples,
                   const FasReal *amplitudes, guint least_cell_bits, GCancellable *cancellable) {
  for (guint i = 0; i < plan->run_count && !g_cancellable_is_cancelled (cancellable); i++)
    if (plan->runs[i].ports * plan->runs[i].axis_bits >= least_cell_bits)
      plan->kernels->demap (&plan->runs[i], samples, amplitudes, decoder->scale, decoder->priors,
                            plan->trellis.clip, decoder->costs, decoder->soft);
}

void fas_decoder_start (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasReal *samples,
                        const FasReal *amplitudes, GCancellable *cancellable) {
  choose_scale (plan, decoder, amplitudes);
  if (fas_scheme_cell_bits (&plan->scheme) > 1)
    memset (decoder->priors, 0, plan->punctured_slot * sizeof (FasSoft));
  demap (plan, decoder, samples, amplitudes, 1, cancellable);
}

void fas_decoder_start_genie (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasBits *sent,
                              const FasReal *noise, const FasReal *amplitudes) {
  choose_scale (plan, decoder, amplitudes);
  for (guint i = 0; i < plan->run_count; i++)
    plan->kernels->demap_genie (&plan->runs[i], sent, noise, amplitudes, decoder->scale, plan->trellis.clip,
                                decoder->soft);
}

void fas_decoder_iterate (const FasLinkPlan *plan, FasIterativeDecoder *decoder, const FasReal *samples,
                          const FasReal *amplitudes, GCancellable *cancellable) {
  plan->kernels->bcjr (&plan->trellis, decoder->soft, decoder->work, decoder->priors,
                       fas_halt_on (cancellable));
  demap (plan, decoder, samples, amplitudes, 2, cancellable);
}

void fas_decoder_decide (const FasLinkPlan *plan, FasIterativeDecoder *decoder, GCancellable *cancellable) {
  plan->kernels->viterbi (&plan->trellis, decoder->soft, decoder->work, decoder->decided,
                          fas_halt_on (cancellable));
}
