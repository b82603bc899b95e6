/* The linear map from the antenna's gains to those that the coded bits see, and its transpose for an event's
 * weights. */
#include "bounds/events/mixing.h"

#include <string.h>

FasMixing fas_mixing (const FasScheme *scheme) {
  FasRotation rotation = scheme->rotation;
  FasMixing mixing = {.ports = scheme->ports,
                      .rotated = rotation.count * rotation.size,
                      .size = rotation.count > 0 ? rotation.size : 1};
  double matrix[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE];
  guint stride = fas_scheme_port_stride (scheme);

  g_assert (scheme->ports <= FAS_MAX_BOUND_PORTS);
  fas_rotation_matrix (mixing.size, matrix);
  for (guint i = 0; i < mixing.size * mixing.size; i++)
    mixing.shares[i / mixing.size][i % mixing.size] = matrix[i] * matrix[i];
  for (guint port = 0; port < scheme->ports; port++)
    mixing.antenna_port[port] = stride * port % scheme->ports;
  return mixing;
}

void fas_mixing_apply (const FasMixing *mixing, const double *gains, gsize lanes, double *seen) {
  memset (seen, 0, mixing->rotated * lanes * sizeof *seen);
  for (guint port = 0; port < mixing->rotated; port++)
    for (guint i = port % mixing->size, k = 0; k < mixing->size; k++)
      for (gsize lane = 0; lane < lanes; lane++)
        seen[port * lanes + lane] +=
            mixing->shares[i][k] * gains[mixing->antenna_port[port - i + k] * lanes + lane];
  for (guint port = mixing->rotated; port < mixing->ports; port++)
    memcpy (&seen[port * lanes], &gains[mixing->antenna_port[port] * lanes], lanes * sizeof *seen);
}

void fas_mixing_transpose (const FasMixing *mixing, const guint16 *ones, double *weights) {
  for (guint first = 0; first < mixing->rotated; first += mixing->size)
    for (guint k = 0; k < mixing->size; k++) {
      double weight = 0;

      for (guint i = 0; i < mixing->size; i++)
        weight += ones[first + i] * mixing->shares[i][k];
      weights[mixing->antenna_port[first + k]] = weight;
    }
  for (guint port = mixing->rotated; port < mixing->ports; port++)
    weights[mixing->antenna_port[port]] = ones[port];
}
