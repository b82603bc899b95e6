/* Coded bits go to the ports in turn, so after some trellis steps both the puncturing and the ports repeat.
 * Those steps are the cycle, and a step's position in it is its phase. This says where each step's bits
 * go. */
#pragma once

#include "coding/scheme/trellis.h"

typedef struct {
  guint steps, ports;
  guint *first_port; /* [steps]: of the step's first sent bit; the others follow, wrapping round */
  /* [steps], pointing into `patterns`: for each branch, its sent bits with the punctured ones squeezed out */
  const guint8 **sent_bits;
  gboolean symmetric; /* changing both ends of the register changes no bit, as in all the usual codes */
  guint8 patterns[FAS_MAX_PUNCTURE_PERIOD][2 * FAS_MAX_STATES];
} FasCycle;

guint fas_cycle_steps (const FasCode *code, guint ports);

FasCycle *fas_cycle_new (const FasCode *code, guint ports);
void fas_cycle_free (FasCycle *cycle);

static inline guint fas_cycle_next (const FasCycle *cycle, guint phase) {
  return phase + 1 < cycle->steps ? phase + 1 : 0;
}

/* The ones that a branch sends, and their ports. A port may come twice. */
typedef struct {
  guint count;
  guint16 ports[FAS_MAX_GENERATORS];
} FasOnes;

static inline FasOnes fas_cycle_ones (const FasCycle *cycle, guint phase, guint branch) {
  FasOnes ones = {0};
  guint port = cycle->first_port[phase];

  for (guint bits = cycle->sent_bits[phase][branch]; bits != 0; bits >>= 1) {
    ones.ports[ones.count] = port;
    ones.count += bits & 1;
    port = port + 1 < cycle->ports ? port + 1 : 0;
  }
  return ones;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasCycle, fas_cycle_free)
