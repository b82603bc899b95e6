/* Scattering from all directions in space: ports at a distance d have the correlation sin(2 pi d) / (2 pi
 * d). */
#include "channel/factor.h"
#include "channel/models.h"

#include <glib/gi18n.h>
#include <math.h>

static double spherical_correlation (double distance) {
  double phase = 2 * G_PI * distance;

  return phase > 0 ? sin (phase) / phase : 1;
}

static gboolean build (FasChannel *channel, GCancellable *cancellable) {
  return fas_factor_correlation (channel, spherical_correlation, cancellable);
}

const FasCorrelationModel fas_model_jakes_3d = {
    .name = "jakes-3d",
    .label = N_ ("Jakes in 3D"),
    .summary = N_ ("Waves arrive evenly from all directions in space, and correlate every pair of ports."),
    .structure = FAS_STRUCTURE_FACTOR,
    .build = build,
};
