/* The block-correlation model: independent blocks of equally correlated ports. Each block stands for one
 * large eigenvalue of the Jakes matrix, and is sized to match it. */
#include "channel/eigenvalues.h"
#include "channel/models.h"

#include <glib/gi18n.h>
#include <math.h>

/* How far the largest eigenvalue of a block of L = `size` ports, (L - 1) mu^2 + 1, is from the one that it
 * stands for. */
static double misfit (guint size, double gap, double eigenvalue) {
  return fabs ((size - 1) * (1 - gap) + 1 - eigenvalue);
}

/* Blocks grow a port at a time, in turn, while that fits them better and ports are left. */
static void grow_blocks (FasChannel *channel, const double *eigenvalues) {
  guint *sizes = channel->block_sizes;
  guint used = channel->blocks;
  double gap = channel->block_gap;

  for (guint b = 0; b < channel->blocks; b++)
    sizes[b] = 1;
  for (guint before = 0; used > before;) {
    before = used;
    for (guint b = 0; b < channel->blocks && used < channel->antenna->ports; b++)
      if (misfit (sizes[b] + 1, gap, eigenvalues[b]) <= misfit (sizes[b], gap, eigenvalues[b])) {
        sizes[b]++;
        used++;
      }
  }
  channel->ports = used;
}

static gboolean build (FasChannel *channel, GCancellable *cancellable) {
  g_autoptr (FasChannel) jakes = fas_channel_new (channel->antenna, &fas_model_jakes, 1, cancellable);
  g_autofree double *eigenvalues = jakes != NULL ? fas_channel_eigenvalues (jakes, cancellable) : NULL;

  if (eigenvalues == NULL)
    return FALSE;
  channel->blocks = 1;
  while (channel->blocks < jakes->rank && eigenvalues[channel->blocks] > channel->fit.threshold)
    channel->blocks++;
  channel->block_sizes = g_new (guint, channel->blocks);
  channel->block_gap = channel->fit.gap;
  grow_blocks (channel, eigenvalues);
  return TRUE;
}

const FasCorrelationModel fas_model_block = {
    .name = "block",
    .label = N_ ("Blocks"),
    .summary =
        N_ ("Independent blocks of closely correlated ports, sized to match the eigenvalues of Jakes."),
    .structure = FAS_STRUCTURE_BLOCKS,
    .fits_blocks = TRUE,
    .build = build,
};
