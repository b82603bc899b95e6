#include "plot/render.h"

#include "plot/map.h"
#include "plot/markers.h"
#include "plot/series.h"
#include "plot/shapes.h"

#include <math.h>

static void paint_plot (const FasPainter *painter, const FasScene *scene, guint index) {
  const FasPlot *plot = scene->figure->plots->pdata[index];
  const FasFrame *frame = &scene->frames[index];
  cairo_save (painter->cr);
  if (scene->legend_place == FAS_LEGEND_INSIDE && scene->legend.plot == (int)index)
    fas_paint_clip_out (painter, scene->page, scene->legend.box);
  fas_paint_grid (painter, plot, frame);
  if (plot->map)
    fas_paint_map (painter, plot, frame);
  fas_paint_shapes (painter, plot, frame);
  cairo_restore (painter->cr);

  fas_paint_axes (painter, plot, frame, &scene->trims[index]);
  fas_paint_curves (painter, plot, frame, scene->view);
  fas_paint_points (painter, plot, frame, scene->view);
  fas_paint_callouts (painter, plot, frame, scene->legend.box);
}

static void paint_footer_key (const FasPainter *painter, const FasScene *scene, FasPointKind kind) {
  double em = scene->style.em, y = fas_axes_title_height (&scene->style, &scene->frames[0]);
  FasColour ink = fas_colour_fade (fas_style_colour (&scene->style, FAS_COLOUR_INK), 0.8);
  const FasText *text = fas_text (painter, fas_point_kind_label (kind), FAS_TYPE_SMALL);
  double x = kind == FAS_POINT_UPPER_LIMIT ? scene->page.left + 1.7 * em
                                           : scene->page.right - 0.6 * em - text->width;
  fas_paint_marker_sample (painter, 0, kind, (FasSpot){x - 0.85 * em, y}, ink);
  fas_paint_text (painter, text, (FasSpot){x, y}, 0, ink);
}

static void paint_caption (const FasPainter *painter, const FasScene *scene) {
  const FasText *text = fas_scene_caption (scene, painter->typesetter);
  gboolean centred = scene->style.live || pango_layout_get_line_count (text->layout) == 1;
  FasSpot at = {centred ? fas_box_centre (scene->caption).x : scene->caption.left,
                scene->caption.top + text->middle};
  FasColour ink = fas_style_colour (&scene->style, FAS_COLOUR_INK);
  fas_paint_text (painter, text, at, centred ? 0.5 : 0, fas_colour_fade (ink, scene->style.live ? 0.75 : 1));
}

void fas_scene_render (const FasScene *scene, FasTypesetter *typesetter, cairo_t *cr) {
  FasPainter painter = {cr, &scene->style, typesetter};
  cairo_save (cr);
  cairo_new_path (cr);
  for (guint i = 0; i < scene->figure->plots->len; i++)
    paint_plot (&painter, scene, i);
  if (scene->legend_place != FAS_LEGEND_NONE)
    fas_paint_legend (&painter, &scene->legend, scene->view, scene->legend_place == FAS_LEGEND_INSIDE);
  for (FasPointKind kind = FAS_POINT_UPPER_LIMIT; kind <= FAS_POINT_UNSUPPORTED; kind++)
    if (scene->footer_keys >> kind & 1)
      paint_footer_key (&painter, scene, kind);
  if (scene->caption_lines > 0)
    paint_caption (&painter, scene);
  cairo_restore (cr);
}

cairo_surface_t *fas_scene_to_image (const FasScene *scene, FasTypesetter *typesetter) {
  double scale = 1 / scene->style.pixel;
  cairo_surface_t *image = cairo_image_surface_create (
      CAIRO_FORMAT_ARGB32, (int)lround (scene->page.right * scale), (int)lround (scene->page.bottom * scale));
  cairo_surface_set_device_scale (image, scale, scale);
  cairo_t *cr = cairo_create (image);
  fas_scene_render (scene, typesetter, cr);
  cairo_destroy (cr);
  cairo_surface_flush (image);
  return image;
}
