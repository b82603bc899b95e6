#include "channel/factor.h"
#include "channel/models.h"

#include <glib/gi18n.h>
#include <math.h>

static double spherical_correlation (double distance) {
  double phase = 2 * G_PI * distance;

  return phase > 0 ? sin (phase) / phase : 1;
}

static gboolean build (FasChannel *channel, GCancellable *cancellable) {
  channel->factor =
      fas_factor_correlation (channel->antenna, spherical_correlation, &channel->rank, cancellable);
  return channel->factor != NULL;
}

const FasCorrelationModel fas_model_jakes_3d = {
    .name = "jakes-3d",
    .label = N_ ("Jakes in 3D"),
    .summary = N_ ("Waves arrive evenly from all directions in space, and correlate every pair of ports."),
    .structure = FAS_STRUCTURE_FACTOR,
    .build = build,
};
