/* What a link really uses of its description, and what a word of it costs. */
#include "coding/link/spec.h"

#include "coding/link/iterative-decoder.h"

FasReception fas_link_reception (const FasLinkSpec *spec) {
  return (FasReception){
      .channel = spec->channel, .receiver = spec->receiver, .timing = spec->timing, .seed = spec->seed};
}

double fas_link_gains_cost (const FasLinkSpec *spec, FasSampling sampling) {
  FasReception reception = fas_link_reception (spec);

  return spec->awgn ? 0 : fas_reception_trial_cost (&reception, sampling);
}

FasLinkSpec fas_link_spec_in_use (const FasLinkSpec *spec) {
  FasLinkSpec used = *spec;
  FasReception reception = fas_link_reception (spec);

  if (!spec->awgn && !fas_reception_has_fast_path (&reception))
    used.sampling = FAS_SAMPLING_PLAIN;
  if (fas_receiver_selects (spec->receiver)) {
    used.scheme.ports = 1;
    used.scheme.rotation = (FasRotation){0};
  }
  used.iterations = spec->genie ? 1 : fas_decoder_useful_passes (&used.scheme, spec->iterations);
  return used;
}

/* In nanoseconds: about 1 for each sent bit, 0.02 for each state and step of Viterbi, and as much for each
 * port of each point that the demapper tries. A pass of BCJR is 2.5 of Viterbi. */
double fas_link_word_cost (const FasLinkSpec *spec) {
  FasLinkSpec used = fas_link_spec_in_use (spec);
  const FasScheme *scheme = &used.scheme;
  guint cell_bits = used.genie ? 1 : fas_scheme_cell_bits (scheme), size = fas_scheme_block_size (scheme, 0);
  double share = (double)(size > 1 ? scheme->rotation.count * size : scheme->ports) / scheme->ports;
  double viterbi =
      0.02 * fas_scheme_steps (scheme) * (10 + (1U << scheme->code.memory) + (1U << scheme->code.outputs));
  double demapper = 0.02 * share * scheme->length / cell_bits * (1U << cell_bits) * (size + 2);
  double decoder = used.iterations * demapper + (1 + 2.5 * (used.iterations - 1)) * viterbi;

  return (scheme->length + decoder + fas_link_gains_cost (&used, FAS_SAMPLING_PLAIN)) / 1000;
}
