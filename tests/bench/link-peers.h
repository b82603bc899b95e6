/* The packaged decoders, and IT++'s whole link, on one word of (133,171) with 1024 coded bits. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct FasLinkPeers FasLinkPeers;

FasLinkPeers *fas_link_peers_new (void);
void fas_link_peers_free (FasLinkPeers *peers);

/* Each is an FasBenchWork on the peers. */
void fas_peer_volk_viterbi (gpointer peers);
void fas_peer_libfec_viterbi (gpointer peers);

/* Random bits, encoder, BPSK, noise and Viterbi: it has no fading and no interleaver to pay for. */
void fas_peer_itpp_link (gpointer peers);

G_END_DECLS
