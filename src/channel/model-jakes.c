#include "channel/factor.h"
#include "channel/models.h"
#include "numeric/jakes.h"

#include <glib/gi18n.h>

static gboolean build (FasChannel *channel, GCancellable *cancellable) {
  channel->factor =
      fas_factor_correlation (channel->antenna, fas_jakes_correlation, &channel->rank, cancellable);
  return channel->factor != NULL;
}

const FasCorrelationModel fas_model_jakes = {
    .name = "jakes",
    .label = N_ ("Jakes"),
    .summary =
        N_ ("Waves arrive evenly from all sides in the antenna's plane, and correlate every pair of ports."),
    .structure = FAS_STRUCTURE_FACTOR,
    .build = build,
};
