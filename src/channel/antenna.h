/* Where the ports are. Lengths are in wavelengths, and index 0 is the paper's port 1. */
#pragma once

#include <glib.h>

#define FAS_MAX_PORTS 1000

typedef enum {
  FAS_TOPOLOGY_LINEAR,
  FAS_TOPOLOGY_CIRCULAR,
  FAS_TOPOLOGY_WHEEL,
  FAS_TOPOLOGY_PLANAR,
  FAS_TOPOLOGY_CUSTOM,
} FasTopology;

typedef struct {
  double x, y;
} FasPosition;

/* The largest distance between any two. */
double fas_positions_span (const FasPosition *positions, guint count);

typedef struct {
  FasTopology topology;
  guint ports; /* N; ignored by a planar grid */
  double size; /* W; a custom layout is scaled so that its largest distance is W */
  guint rows, columns;
  double aspect;             /* a grid's height over its width */
  const FasPosition *layout; /* custom: `ports` positions */
} FasAntennaShape;

/* Immutable and shared between threads. */
typedef struct {
  FasTopology topology;
  guint ports;
  double size;
  double travel;          /* beta: the length that the delay is proportional to */
  FasPosition *positions; /* [ports] */
  double *distances;      /* [ports], from port 1 */
} FasAntenna;

FasAntenna *fas_antenna_new (const FasAntennaShape *shape);
FasAntenna *fas_antenna_ref (FasAntenna *antenna);
void fas_antenna_unref (FasAntenna *antenna);

/* The distance between two ports. */
double fas_antenna_separation (const FasAntenna *antenna, guint k, guint l);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasAntenna, fas_antenna_unref)
