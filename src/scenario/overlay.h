/* A user's own results, drawn over a panel. Immutable once made, and shared. */
#pragma once

#include "study/study.h"

#define FAS_OVERLAY_MOST_SERIES 64
#define FAS_OVERLAY_MOST_POINTS 100000

typedef struct {
  double x, y;      /* finite */
  double low, high; /* the interval of y; both NAN if it has none */
} FasOverlayPoint;

typedef struct {
  char *name;     /* plain text */
  GArray *points; /* of FasOverlayPoint; at least one */
} FasOverlaySeries;

typedef struct {
  char *name;            /* plain text: the file's base name */
  const FasStudy *study; /* the panel that it lies on */
  GPtrArray *series;     /* of FasOverlaySeries; at least one */
} FasOverlay;

/* Reads a column of x and one or more of y, each perhaps with its interval; or one of our own exports. */
FasOverlay *fas_overlay_load (const char *path, const FasStudy *study, GError **error);
FasOverlay *fas_overlay_parse (GBytes *bytes, const char *path, const FasStudy *study, GError **error);

/* For the readers, which fill an overlay before they share it. */
FasOverlay *fas_overlay_new (const char *name, const FasStudy *study);
FasOverlaySeries *fas_overlay_add_series (FasOverlay *overlay, const char *name);

FasOverlay *fas_overlay_ref (FasOverlay *overlay);
void fas_overlay_unref (FasOverlay *overlay);
gboolean fas_overlay_equal (const FasOverlay *a, const FasOverlay *b);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasOverlay, fas_overlay_unref)
