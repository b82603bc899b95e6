/* The builds of sampler-kernel.c, and the working memory that they use. */
#pragma once

#include "fading/sampler.h"

#define FAS_MAX_CANDIDATES 16

typedef gboolean FasSamplerKernel (const FasSampler *sampler, const FasTrialBatch *batch, void *scratch,
                                   GCancellable *cancellable);

FasSamplerKernel fas_sampler_scalar, fas_sampler_avx2, fas_sampler_avx512;

/* Where each array starts, in vectors. The sources, [nodes][2m], come first. */
typedef struct {
  gsize realisation, csi, received, offsets; /* [ports][2m] */
  gsize candidates;                          /* [FAS_MAX_CANDIDATES][2m] */
  gsize picks;                               /* [nodes] */
  gsize gains, thresholds, metrics;          /* [4][ports], [ports], [ports] */
  gsize end;
} FasScratchLayout;

static inline FasScratchLayout fas_scratch_layout (const FasChannel *channel) {
  gsize ports = channel->ports, nodes = MAX (channel->blocks, 1) + ports, components = 2 * channel->nakagami;
  FasScratchLayout layout = {0};

  layout.realisation = nodes * components;
  layout.csi = layout.realisation + ports * components;
  layout.received = layout.csi + ports * components;
  layout.offsets = layout.received + ports * components;
  layout.candidates = layout.offsets + ports * components;
  layout.picks = layout.candidates + FAS_MAX_CANDIDATES * components;
  layout.gains = layout.picks + nodes;
  layout.thresholds = layout.gains + 4 * ports;
  layout.metrics = layout.thresholds + ports;
  layout.end = layout.metrics + ports;
  return layout;
}

/* How many candidates a truncated node draws. Each node adds a variance of about 1 / candidates to the
 * logarithm of the weight, so a longer chain needs more. */
static inline guint fas_candidates (guint sources) {
  return MIN (2 + sources / 2, FAS_MAX_CANDIDATES);
}
