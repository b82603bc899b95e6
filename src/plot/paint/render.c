/* Paints a laid-out figure: each plot from back to front, then the legend and the caption. */
#include "plot/paint/render.h"

#include "plot/paint/axes.h"
#include "plot/paint/map.h"
#include "plot/paint/series.h"
#include "plot/paint/shapes.h"

#include <glib/gi18n.h>
#include <math.h>

static void paint_plot (const FasPainter *painter, const FasDrawing *drawing, guint index) {
  const FasPlot *plot = drawing->figure->plots->pdata[index];
  const FasFrame *frame = &drawing->frames[index];
  cairo_save (painter->cr);
  if (drawing->legend_place == FAS_LEGEND_INSIDE && drawing->legend.plot == (int)index)
    fas_paint_clip_out (painter, drawing->page, drawing->legend.box);
  fas_paint_grid (painter, plot, frame);
  if (plot->map)
    fas_paint_map (painter, plot, frame);
  fas_paint_shapes (painter, plot, frame);
  cairo_restore (painter->cr);

  fas_paint_axes (painter, plot, frame, &drawing->axes_texts[index]);
  fas_paint_series (painter, plot, frame, drawing->view);
  fas_paint_callouts (painter, plot, frame, drawing->legend.box);
}

static void paint_entry (const FasPainter *painter, const FasLegend *legend, guint index,
                         const FasView *view) {
  const FasLegendEntry *entry = &g_array_index (legend->entries, FasLegendEntry, index);
  FasBox sample = fas_legend_entry_box (legend, index);
  sample.right = sample.left + entry->sample_width;
  FasSpot start = {sample.right + FAS_LEGEND_SAMPLE_GAP * painter->style->em, fas_box_centre (sample).y};
  gboolean hidden = entry->id && fas_view_is_hidden (view, entry->id);
  FasColour ink = fas_colour_fade (fas_style_ink (painter->style), hidden ? 0.5 : 1);

  for (guint i = 0; i < FAS_MOST_SAMPLES && entry->samples[i]; i++)
    fas_paint_sample (painter, entry->samples[i], sample, hidden ? 0.3 : 1);
  if (!entry->id)
    fas_paint_marker_sample (painter, 0, entry->key, fas_box_centre (sample), ink);
  const FasText *text = fas_legend_label (legend, fas_painter_measurer (painter), entry->label);
  fas_paint_text (painter, text, start, 0, ink);
  if (hidden) {
    fas_path_rule (painter, start, (FasSpot){start.x + text->width, start.y}, painter->style->rule);
    fas_paint_rules (painter, ink, painter->style->rule);
  }
}

static void paint_legend (const FasPainter *painter, const FasLegend *legend, const FasView *view,
                          gboolean boxed) {
  FasColour grey = fas_style_colour (painter->style, FAS_COLOUR_GREY);
  if (boxed)
    fas_paint_outline (painter, legend->box, fas_colour_fade (grey, 0.7), painter->style->rule);
  for (guint i = 0; i < legend->shown; i++)
    paint_entry (painter, legend, i, view);
  if (legend->shown < legend->entries->len) {
    guint rest = legend->entries->len - legend->shown;
    g_autofree char *more = g_strdup_printf (ngettext ("and %u more", "and %u more", rest), rest);
    FasBox cell = fas_legend_entry_box (legend, legend->shown);
    fas_paint_text (painter, fas_text (painter, more, legend->type),
                    (FasSpot){cell.left, fas_box_centre (cell).y}, 0, grey);
  }
}

static void paint_footer_key (const FasPainter *painter, const FasDrawing *drawing, FasPointKind kind) {
  double em = drawing->style.em, y = fas_axes_title_height (&drawing->style, &drawing->frames[0]);
  FasColour ink = fas_colour_fade (fas_style_ink (&drawing->style), 0.8);
  const FasText *text = fas_text (painter, fas_point_kind_label (kind), FAS_TYPE_SMALL);
  double x = kind == FAS_POINT_UPPER_LIMIT ? drawing->page.left + 1.7 * em
                                           : drawing->page.right - 0.6 * em - text->width;
  fas_paint_marker_sample (painter, 0, kind, (FasSpot){x - 0.85 * em, y}, ink);
  fas_paint_text (painter, text, (FasSpot){x, y}, 0, ink);
}

static void paint_caption (const FasPainter *painter, const FasDrawing *drawing) {
  const FasText *text = fas_drawing_caption (drawing, painter->typesetter);
  gboolean centred = drawing->style.live || pango_layout_get_line_count (text->layout) == 1;
  FasSpot at = {centred ? fas_box_centre (drawing->caption).x : drawing->caption.left,
                drawing->caption.top + text->middle};
  FasColour ink = fas_style_ink (&drawing->style);
  fas_paint_text (painter, text, at, centred ? 0.5 : 0,
                  fas_colour_fade (ink, drawing->style.live ? 0.75 : 1));
}

void fas_drawing_render (const FasDrawing *drawing, FasTypesetter *typesetter, cairo_t *cr) {
  FasPainter painter = {cr, &drawing->style, typesetter};
  cairo_save (cr);
  cairo_new_path (cr);
  for (guint i = 0; i < drawing->figure->plots->len; i++)
    paint_plot (&painter, drawing, i);
  if (drawing->legend_place != FAS_LEGEND_NONE)
    paint_legend (&painter, &drawing->legend, drawing->view, drawing->legend_place == FAS_LEGEND_INSIDE);
  for (FasPointKind kind = FAS_POINT_UPPER_LIMIT; kind <= FAS_POINT_UNSUPPORTED; kind++)
    if (drawing->footer_keys >> kind & 1)
      paint_footer_key (&painter, drawing, kind);
  if (drawing->caption_lines > 0)
    paint_caption (&painter, drawing);
  cairo_restore (cr);
}

cairo_surface_t *fas_drawing_to_image (const FasDrawing *drawing, FasTypesetter *typesetter) {
  double scale = 1 / drawing->style.pixel;
  cairo_surface_t *image =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, (int)lround (drawing->page.right * scale),
                                  (int)lround (drawing->page.bottom * scale));
  cairo_surface_set_device_scale (image, scale, scale);
  cairo_t *cr = cairo_create (image);
  fas_drawing_render (drawing, typesetter, cr);
  cairo_destroy (cr);
  cairo_surface_flush (image);
  return image;
}
