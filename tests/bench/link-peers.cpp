#include "bench/link-peers.h"

#include <algorithm>
#include <itpp/itcomm.h>
#include <volk/volk.h>
#include <volk/volk_alloc.hh>
extern "C" {
#include <fec.h>
}

constexpr int coded_bits = 1024, steps = coded_bits / 2, constraint_length = 7;
constexpr int information_bits = steps - constraint_length + 1;

struct FasLinkPeers {
  itpp::Convolutional_Code code;
  itpp::BPSK modulator;
  itpp::AWGN_Channel channel{0.5};
  volk::vector<unsigned char> symbols = volk::vector<unsigned char> (2 * coded_bits), decoded = symbols;
  void *libfec = create_viterbi27 (information_bits);
  long errors = 0;

  itpp::vec send (const itpp::bvec &bits) {
    return channel (modulator.modulate_bits (code.encode_tail (bits)));
  }
};

FasLinkPeers *fas_link_peers_new (void) {
  auto *peers = new FasLinkPeers;
  const itpp::ivec generators ("0133 0171");

  peers->code.set_generator_polynomials (generators, constraint_length);
  const itpp::vec received = peers->send (itpp::randb (information_bits));
  for (int i = 0; i < coded_bits; i++)
    peers->symbols[i] = static_cast<unsigned char> (std::clamp (128 - 40 * received[i], 0.0, 255.0));
  return peers;
}

void fas_link_peers_free (FasLinkPeers *peers) {
  delete_viterbi27 (peers->libfec);
  delete peers;
}

void fas_peer_volk_viterbi (gpointer data) {
  auto *peers = static_cast<FasLinkPeers *> (data);

  /* Named, so that the result does not depend on a profile of VOLK in the home folder. */
  volk_8u_conv_k7_r2puppet_8u_manual (peers->symbols.data (), peers->decoded.data (), coded_bits, "spiral");
}

void fas_peer_libfec_viterbi (gpointer data) {
  auto *peers = static_cast<FasLinkPeers *> (data);

  init_viterbi27 (peers->libfec, 0);
  update_viterbi27_blk (peers->libfec, peers->symbols.data (), steps);
  chainback_viterbi27 (peers->libfec, peers->decoded.data (), information_bits, 0);
}

void fas_peer_itpp_link (gpointer data) {
  auto *peers = static_cast<FasLinkPeers *> (data);
  const itpp::bvec bits = itpp::randb (information_bits);

  peers->errors += peers->code.decode_tail (peers->send (bits)) != bits;
}
