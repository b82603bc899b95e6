/* A scheme in the form that the kernels run. Immutable and shared between threads. */
#pragma once

#include "coding/kernels/kernels.h"
#include "coding/scheme/interleaver.h"
#include "numeric/cpu.h"

#include <gio/gio.h>

typedef struct {
  FasScheme scheme;
  const FasLinkKernels *kernels;
  FasInterleaver *interleaver;
  guint information_bits;

  /* Arrays by slot have one more entry, which all the punctured bits share. */
  guint punctured_slot;
  guint32 *output_slots;
  FasTrellisPlan trellis;

  guint run_count;
  FasCellRun *runs; /* each is about a millisecond of work at most */
  guint *run_of_slot;
  float rotations[2][FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE]; /* by whether the block is rotated */
  float *points[2][2]; /* and by whether the axis has fewer bits than I */
} FasLinkPlan;

/* Every `cpu` gives the same results. Pass fas_cpu_chosen(), except to compare them. */
FasLinkPlan *fas_link_plan_new (const FasScheme *scheme, FasCpu cpu);
void fas_link_plan_free (FasLinkPlan *plan);

/* Stops a kernel when this is cancelled. */
FasHalt fas_halt_on (GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasLinkPlan, fas_link_plan_free)
