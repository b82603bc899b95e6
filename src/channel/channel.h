/* The joint law of the ports' fading. A port's gain is y = sum_k |g_k|^2 over m complex normals, so it has
 * mean m: it is m times the paper's h. A correlation rho is held as its gap, 1 - rho^2. */
#pragma once

#include "channel/antenna.h"

#include <gio/gio.h>

#define FAS_MAX_NAKAGAMI 20

/* Every correlation model reduces to one of these, in which each e and c is an independent complex normal of
 * unit variance. The layers above know structures, never models. */
typedef enum {
  FAS_STRUCTURE_REFERENCE, /* g_n = rho_n g_1 + sqrt(gap_n) e_n */
  FAS_STRUCTURE_BLOCKS,    /* g_n = sqrt(1 - block_gap) c_block + sqrt(block_gap) e_n */
  FAS_STRUCTURE_FACTOR,    /* g = factor e, with `rank` independent e */
} FasStructure;

/* How independent blocks are fitted to the Jakes matrix. */
typedef struct {
  double gap;       /* 1 - mu^2 inside a block */
  double threshold; /* each eigenvalue above this gets a block */
} FasBlockFit;

#define FAS_USUAL_BLOCK_FIT ((FasBlockFit){.gap = 0.03, .threshold = 1})

typedef struct FasChannel FasChannel;
typedef struct FasVariates FasVariates;

typedef struct {
  const char *name;    /* the value of the parameter */
  const char *label;   /* untranslated */
  const char *summary; /* untranslated: what it assumes */
  FasStructure structure;
  gboolean fits_blocks; /* it reads the channel's `fit`, and may leave ports unused */
  /* Fills the fields of its structure. FALSE if cancelled. */
  gboolean (*build) (FasChannel *channel, GCancellable *cancellable);
  /* NULL for Gaussian fading with Jakes's correlation in time. Another model draws one component g_k of unit
   * power itself, as shifts[waves] and amplitudes[waves][ports] (see fading/general/waves.h), and only the
   * general simulator runs it. */
  void (*draw_waves) (const FasChannel *channel, FasVariates *random, double *shifts,
                      double _Complex *amplitudes);
} FasCorrelationModel;

/* The models in menu order, the paper's first. NULL past the last. */
const FasCorrelationModel *fas_correlation_model (guint index);

/* Immutable and shared between threads. */
struct FasChannel {
  FasAntenna *antenna;
  const FasCorrelationModel *model;
  FasBlockFit fit;
  guint nakagami;
  guint ports; /* the first `ports` of the antenna's are in use: a block model may leave some over */

  double *rho, *gaps; /* reference: [ports], gap = 1 - rho^2; port 1 has rho 1 and gap 0 */

  guint blocks; /* blocks */
  guint *block_sizes;
  double block_gap;

  guint rank;     /* factor */
  double *factor; /* [ports][rank]: eigenvectors times sqrt(eigenvalue), the largest first */

  guint waves; /* that the model's draw_waves() writes */
};

/* NULL if cancelled. The second takes FAS_USUAL_BLOCK_FIT. */
FasChannel *fas_channel_new_fitted (FasAntenna *antenna, const FasCorrelationModel *model, FasBlockFit fit,
                                    guint nakagami, GCancellable *cancellable);
FasChannel *fas_channel_new (FasAntenna *antenna, const FasCorrelationModel *model, guint nakagami,
                             GCancellable *cancellable);
FasChannel *fas_channel_ref (FasChannel *channel);
void fas_channel_unref (FasChannel *channel);

/* E[g_k conj(g_l)] of two ports in use. */
double fas_channel_correlation (const FasChannel *channel, guint k, guint l);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasChannel, fas_channel_unref)
