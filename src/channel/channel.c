/* Builds a channel from an antenna and a correlation model, and gives the correlation of any two ports. */
#include "channel/channel.h"

#include "channel/models.h"

static const FasCorrelationModel *const models[] = {
#define FAS_MODEL(name) &fas_model_##name,
#include "channel/model-list.h"
#undef FAS_MODEL
};

const FasCorrelationModel *fas_correlation_model (guint index) {
  return index < G_N_ELEMENTS (models) ? models[index] : NULL;
}

FasChannel *fas_channel_new_fitted (FasAntenna *antenna, const FasCorrelationModel *model, FasBlockFit fit,
                                    guint nakagami, GCancellable *cancellable) {
  g_return_val_if_fail (nakagami >= 1 && nakagami <= FAS_MAX_NAKAGAMI, NULL);

  g_autoptr (FasChannel) channel = g_atomic_rc_box_new0 (FasChannel);
  channel->antenna = fas_antenna_ref (antenna);
  channel->model = model;
  channel->fit = fit;
  channel->nakagami = nakagami;
  channel->ports = antenna->ports;
  return model->build (channel, cancellable) ? g_steal_pointer (&channel) : NULL;
}

FasChannel *fas_channel_new (FasAntenna *antenna, const FasCorrelationModel *model, guint nakagami,
                             GCancellable *cancellable) {
  return fas_channel_new_fitted (antenna, model, FAS_USUAL_BLOCK_FIT, nakagami, cancellable);
}

FasChannel *fas_channel_ref (FasChannel *channel) {
  return g_atomic_rc_box_acquire (channel);
}

static void clear_channel (gpointer data) {
  FasChannel *channel = data;

  fas_antenna_unref (channel->antenna);
  g_free (channel->rho);
  g_free (channel->gaps);
  g_free (channel->block_sizes);
  g_free (channel->factor);
}

void fas_channel_unref (FasChannel *channel) {
  g_atomic_rc_box_release_full (channel, clear_channel);
}

static guint block_of (const FasChannel *channel, guint port) {
  guint block = 0;

  while (port >= channel->block_sizes[block])
    port -= channel->block_sizes[block++];
  return block;
}

double fas_channel_correlation (const FasChannel *channel, guint k, guint l) {
  if (k == l)
    return 1;
  if (channel->model->structure == FAS_STRUCTURE_REFERENCE)
    return channel->rho[k] * channel->rho[l];
  if (channel->model->structure == FAS_STRUCTURE_BLOCKS)
    return block_of (channel, k) == block_of (channel, l) ? 1 - channel->block_gap : 0;

  double sum = 0;
  for (guint i = 0; i < channel->rank; i++)
    sum += channel->factor[k * channel->rank + i] * channel->factor[l * channel->rank + i];
  return sum;
}
