/* Makes, compares and frees overlays. */
#include "scenario/overlay.h"

#include <string.h>

static void free_series (gpointer data) {
  FasOverlaySeries *series = data;

  g_free (series->name);
  g_array_unref (series->points);
  g_free (series);
}

FasOverlay *fas_overlay_new (const char *name, const FasStudy *study) {
  FasOverlay *overlay = g_atomic_rc_box_new (FasOverlay);

  *overlay = (FasOverlay){g_strdup (name), study, g_ptr_array_new_with_free_func (free_series)};
  return overlay;
}

FasOverlaySeries *fas_overlay_add_series (FasOverlay *overlay, const char *name) {
  FasOverlaySeries *series = g_new (FasOverlaySeries, 1);

  *series = (FasOverlaySeries){g_strdup (name), g_array_new (FALSE, FALSE, sizeof (FasOverlayPoint))};
  g_ptr_array_add (overlay->series, series);
  return series;
}

FasOverlay *fas_overlay_ref (FasOverlay *overlay) {
  return g_atomic_rc_box_acquire (overlay);
}

static void clear_overlay (gpointer data) {
  FasOverlay *overlay = data;

  g_free (overlay->name);
  g_ptr_array_unref (overlay->series);
}

void fas_overlay_unref (FasOverlay *overlay) {
  g_atomic_rc_box_release_full (overlay, clear_overlay);
}

/* Equal points have equal bytes: the reader gives no -0, and the same NAN for every missing end. */
static gboolean series_equal (const FasOverlaySeries *a, const FasOverlaySeries *b) {
  return g_str_equal (a->name, b->name) && a->points->len == b->points->len &&
         memcmp (a->points->data, b->points->data, a->points->len * sizeof (FasOverlayPoint)) == 0;
}

gboolean fas_overlay_equal (const FasOverlay *a, const FasOverlay *b) {
  if (a == b)
    return TRUE;
  if (!g_str_equal (a->name, b->name) || a->study != b->study || a->series->len != b->series->len)
    return FALSE;
  for (guint i = 0; i < a->series->len; i++)
    if (!series_equal (a->series->pdata[i], b->series->pdata[i]))
      return FALSE;
  return TRUE;
}
