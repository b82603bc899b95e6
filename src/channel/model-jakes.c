/* Jakes' model for every pair of ports: at a distance d their correlation is J0(2 pi d). */
#include "channel/factor.h"
#include "channel/models.h"
#include "numeric/jakes.h"

#include <glib/gi18n.h>

static gboolean build (FasChannel *channel, GCancellable *cancellable) {
  return fas_factor_correlation (channel, fas_jakes_correlation, cancellable);
}

const FasCorrelationModel fas_model_jakes = {
    .name = "jakes",
    .label = N_ ("Jakes"),
    .summary =
        N_ ("Waves arrive evenly from all sides in the antenna's plane, and correlate every pair of ports."),
    .structure = FAS_STRUCTURE_FACTOR,
    .build = build,
};
