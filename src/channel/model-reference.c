/* The paper's correlation model, in which port 1 is the reference for all the others. */
#include "channel/models.h"
#include "numeric/jakes.h"

#include <glib/gi18n.h>

/* The paper's correlations. With independent complex normals e_n,
 *
 *   g_n = rho_n g_1 + sqrt(1 - rho_n^2) e_n,   rho_n = J0(2 pi d_n),
 *
 * where d_n is `distances[n]`, in wavelengths. We keep 1 - rho_n^2 in `gaps[n]`, from a series of its own,
 * because for close ports the subtraction would lose its digits. */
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
