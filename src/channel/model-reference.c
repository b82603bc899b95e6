#include "channel/models.h"
#include "numeric/jakes.h"

#include <glib/gi18n.h>

static gboolean build (FasChannel *channel, GCancellable *cancellable) {
  channel->rho = g_new (double, channel->ports);
  channel->gaps = g_new (double, channel->ports);
  for (guint n = 0; n < channel->ports; n++) {
    channel->rho[n] = fas_jakes_correlation (channel->antenna->distances[n]);
    channel->gaps[n] = fas_jakes_gap (channel->antenna->distances[n]);
  }
  return TRUE;
}

const FasCorrelationModel fas_model_reference = {
    .name = "reference",
    .label = N_ ("Reference port"),
    .summary = N_ ("The paper's model: ports are correlated only through port 1."),
    .structure = FAS_STRUCTURE_REFERENCE,
    .build = build,
};
