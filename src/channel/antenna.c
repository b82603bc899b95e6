/* The positions of the ports in each topology. The paper's distances d_n from port 1 are in `distances`, and
 * the beta of its delay model is `travel`. Below, n counts from 1 as in the paper, and W is `size`. */
#include "channel/antenna.h"

#include <math.h>

static double separation (FasPosition a, FasPosition b) {
  return hypot (a.x - b.x, a.y - b.y);
}

static FasPosition on_circle (double diameter, guint index, guint count) {
  double angle = 2 * G_PI * index / count;

  return (FasPosition){diameter / 2 * cos (angle), diameter / 2 * sin (angle)};
}

/* Where point `index` of `count` lies when they span `length` evenly. */
static double along (double length, guint index, guint count) {
  return count > 1 ? length * index / (count - 1) : 0;
}

/* For the layouts that the paper does not have, beta is the length of the path through the ports in order. */
static void measure_path (FasAntenna *antenna) {
  for (guint n = 1; n < antenna->ports; n++) {
    antenna->distances[n] = separation (antenna->positions[n], antenna->positions[0]);
    antenna->travel += separation (antenna->positions[n], antenna->positions[n - 1]);
  }
}

/* The linear antenna: d_n = W (n - 1) / (N - 1), and beta = W. */
static void place_linear (FasAntenna *antenna, const FasAntennaShape *shape) {
  for (guint n = 0; n < antenna->ports; n++)
    antenna->distances[n] = antenna->positions[n].x = along (shape->size, n, antenna->ports);
  antenna->travel = shape->size;
}

/* The circular antenna: d_n = W sin(pi (n - 1) / N), and beta = pi W. Mirrored ports get the very same
 * double, so that their integrals are later computed once. */
static void place_circular (FasAntenna *antenna, const FasAntennaShape *shape) {
  guint ports = antenna->ports;

  for (guint n = 0; n < ports; n++) {
    antenna->positions[n] = on_circle (shape->size, n, ports);
    antenna->distances[n] = shape->size * sin (G_PI * MIN (n, ports - n) / ports);
  }
  antenna->travel = G_PI * shape->size;
}

/* The wheel: port 1 is the hub, d_n = W / 2 for the others, and beta = N W / 2. */
static void place_wheel (FasAntenna *antenna, const FasAntennaShape *shape) {
  for (guint n = 1; n < antenna->ports; n++) {
    antenna->positions[n] = on_circle (shape->size, n - 1, antenna->ports - 1);
    antenna->distances[n] = shape->size / 2;
  }
  antenna->travel = antenna->ports * shape->size / 2;
}

/* A grid, numbered row by row and turning back at the end of each. */
static void place_planar (FasAntenna *antenna, const FasAntennaShape *shape) {
  for (guint n = 0; n < antenna->ports; n++) {
    guint row = n / shape->columns, step = n % shape->columns;
    guint column = row % 2 == 0 ? step : shape->columns - 1 - step;

    antenna->positions[n] = (FasPosition){along (shape->size, column, shape->columns),
                                          along (shape->aspect * shape->size, row, shape->rows)};
  }
  measure_path (antenna);
}

/* Compares squared distances, which is far quicker than hypot(). In units of the layout's extent they cannot
 * overflow, and the largest cannot underflow. */
double fas_positions_span (const FasPosition *positions, guint count) {
  double extent = 0, largest = 0, span = 0;

  for (guint n = 1; n < count; n++)
    extent = fmax (extent, separation (positions[n], positions[0]));
  if (extent == 0 || isinf (extent))
    return extent;

  double scale = 1 / fmax (extent, G_MINDOUBLE);
  for (guint k = 1; k < count; k++)
    for (guint l = 0; l < k; l++) {
      double x = (positions[k].x - positions[l].x) * scale, y = (positions[k].y - positions[l].y) * scale;

      /* The margin leaves near ties to hypot(). */
      if (x * x + y * y > largest * (1 - 1e-14)) {
        largest = MAX (largest, x * x + y * y);
        span = fmax (span, separation (positions[k], positions[l]));
      }
    }
  return span;
}

static void place_custom (FasAntenna *antenna, const FasAntennaShape *shape) {
  double span = fas_positions_span (shape->layout, antenna->ports);

  for (guint n = 0; n < antenna->ports; n++) {
    FasPosition given = shape->layout[n];

    antenna->positions[n] =
        span > 0 ? (FasPosition){given.x / span * shape->size, given.y / span * shape->size} : given;
  }
  measure_path (antenna);
}

static void (*const placers[]) (FasAntenna *antenna, const FasAntennaShape *shape) = {
    [FAS_TOPOLOGY_LINEAR] = place_linear, [FAS_TOPOLOGY_CIRCULAR] = place_circular,
    [FAS_TOPOLOGY_WHEEL] = place_wheel,   [FAS_TOPOLOGY_PLANAR] = place_planar,
    [FAS_TOPOLOGY_CUSTOM] = place_custom,
};

FasAntenna *fas_antenna_new (const FasAntennaShape *shape) {
  guint ports = shape->topology == FAS_TOPOLOGY_PLANAR ? shape->rows * shape->columns : shape->ports;
  g_return_val_if_fail (ports >= 1 && ports <= FAS_MAX_PORTS, NULL);

  FasAntenna *antenna = g_atomic_rc_box_new0 (FasAntenna);
  antenna->topology = shape->topology;
  antenna->ports = ports;
  antenna->size = shape->size;
  antenna->positions = g_new0 (FasPosition, ports);
  antenna->distances = g_new0 (double, ports);
  placers[shape->topology](antenna, shape);
  return antenna;
}

FasAntenna *fas_antenna_ref (FasAntenna *antenna) {
  return g_atomic_rc_box_acquire (antenna);
}

static void clear_antenna (gpointer data) {
  FasAntenna *antenna = data;

  g_free (antenna->positions);
  g_free (antenna->distances);
}

void fas_antenna_unref (FasAntenna *antenna) {
  g_atomic_rc_box_release_full (antenna, clear_antenna);
}

double fas_antenna_separation (const FasAntenna *antenna, guint k, guint l) {
  return separation (antenna->positions[k], antenna->positions[l]);
}
