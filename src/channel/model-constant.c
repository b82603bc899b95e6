/* The constant-correlation model: all ports form one block, whose correlation mu^2 is the mean of Jakes' over
 * the antenna. */
#include "channel/models.h"
#include "numeric/jakes.h"
#include "numeric/quadrature.h"

#include <glib/gi18n.h>
#include <math.h>

/* 1 - mu^2 = 2 int_0^1 (1 - s) (1 - J0(2 pi W s)) ds, with a panel for each wavelength. */
static double line_gap (double size) {
  const FasGaussRule *rule = fas_gauss_rule (16);
  guint panels = (guint)ceil (size);
  double sum = 0;

  for (guint panel = 0; panel < panels; panel++)
    for (guint i = 0; i < rule->order; i++) {
      double s = (panel + rule->nodes[i]) / panels;
      sum += rule->weights[i] * (1 - s) * fas_jakes_deficit (size * s);
    }
  return 2 * sum / panels;
}

static double mean_pair_gap (const FasAntenna *antenna, GCancellable *cancellable) {
  double sum = 0;

  if (antenna->ports == 1)
    return 1;
  for (guint k = 1; k < antenna->ports && !g_cancellable_is_cancelled (cancellable); k++)
    for (guint l = 0; l < k; l++)
      sum += fas_jakes_deficit (fas_antenna_separation (antenna, k, l));
  return MIN (2 * sum / (antenna->ports * (antenna->ports - 1)), 1);
}

static gboolean build (FasChannel *channel, GCancellable *cancellable) {
  const FasAntenna *antenna = channel->antenna;

  channel->blocks = 1;
  channel->block_sizes = g_memdup2 (&channel->ports, sizeof channel->ports);
  channel->block_gap = antenna->topology == FAS_TOPOLOGY_LINEAR ? line_gap (antenna->size)
                                                                : mean_pair_gap (antenna, cancellable);
  return !g_cancellable_is_cancelled (cancellable);
}

const FasCorrelationModel fas_model_constant = {
    .name = "constant",
    .label = N_ ("Constant"),
    .summary = N_ ("Every pair of ports has the same correlation: the antenna's mean under Jakes."),
    .structure = FAS_STRUCTURE_BLOCKS,
    .build = build,
};
