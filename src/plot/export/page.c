/* Chooses the size of an exported page, tiles the figures on it, and paints their titles and the heading of a
 * slide. */
#include "plot/export/page.h"

#include "plot/layout/tiling.h"
#include "plot/paint/painter.h"
#include "plot/paint/render.h"

#include <math.h>

static const double title_row = 1.6; /* ems */

static guint most_plots (const FasPart *parts, guint count) {
  guint most = 1;
  for (guint i = 0; i < count; i++)
    most = MAX (most, parts[i].figure->plots->len);
  return most;
}

/* Up to three abreast, as near a square as that allows, and none narrower than a third of a page. */
static guint natural_columns (guint count, double width_mm) {
  guint fitting = (guint)fmax (1, width_mm / 55);
  guint columns = MIN (count == 4 ? 2 : MIN (count, 3), fitting);
  return columns > 1 ? columns : 1;
}

static FasBox whole_page (const FasExportOptions *options) {
  return (FasBox){0, 0, options->width_mm * FAS_POINTS_PER_MM, options->height_mm * FAS_POINTS_PER_MM};
}

/* The strip at the top of a slide that its heading takes. A figure for a journal has none. */
static FasBox heading_box (const char *heading, const FasExportOptions *options) {
  FasBox box = whole_page (options);
  box.bottom = options->slide && heading && *heading ? fmin (box.bottom / 11, box.right / 18) : 0;
  return box;
}

GPtrArray *fas_page_lay_out (FasTypesetter *typesetter, const FasPart *parts, guint count,
                             const FasExportOptions *options, double pixel, const GPtrArray *previous) {
  FasBox page = whole_page (options);
  page.top = heading_box (parts->heading, options).bottom;
  guint columns = fas_tile_columns (count, fas_box_width (page), fas_box_height (page), NULL);
  guint rows = (count + columns - 1) / columns, plots = count * most_plots (parts, count);
  FasStyle style = options->slide ? fas_style_slide (fas_box_width (page), fas_box_height (page), plots, rows)
                                  : fas_style_print (fas_box_width (page), fas_box_height (page), plots);
  style.pixel = pixel;
  page = fas_box_grow (page, options->slide ? -0.5 * style.em : 0);
  double width = fas_box_width (page) / columns, height = fas_box_height (page) / rows;

  GPtrArray *drawings = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_drawing_unref);
  for (guint i = 0; i < count; i++) {
    guint row = i / columns;
    FasSpot corner = {page.left + (i % columns) * width, page.top + row * height};
    FasBox tile = {corner.x, corner.y + (count > 1 ? title_row * style.em : 0), corner.x + width,
                   corner.y + height};
    g_ptr_array_add (drawings, fas_drawing_new (typesetter, parts[i].figure, parts[i].view, &style, tile,
                                                previous ? previous->pdata[i] : NULL));
  }
  return drawings;
}

/* The plots keep a pleasant shape, and the caption and an outside legend add to the height. */
static double natural_height (FasTypesetter *typesetter, const FasPart *parts, guint count,
                              FasExportOptions options) {
  guint part_columns = MIN (natural_columns (count, options.width_mm), 2);
  guint part_rows = (count + part_columns - 1) / part_columns, plots = most_plots (parts, count);
  double part_width = options.width_mm / part_columns;
  guint columns = natural_columns (plots, part_width), rows = (plots + columns - 1) / columns;
  double shape = columns > 2 ? 0.9 : columns == 1 && part_width > 1.5 * FAS_COLUMN_MM ? 0.6 : 0.74;
  double plots_height = rows * shape * part_width / columns;

  options.height_mm = part_rows * plots_height;
  for (int pass = 0; pass < 2; pass++) {
    g_autoptr (GPtrArray) drawings = fas_page_lay_out (typesetter, parts, count, &options, 0, NULL);
    double extra = 0;
    for (guint i = 0; i < count; i++) {
      const FasDrawing *drawing = drawings->pdata[i];
      extra =
          fmax (extra, fas_box_height (drawing->caption) + (count > 1 ? title_row * drawing->style.em : 0) +
                           (drawing->legend_place == FAS_LEGEND_ABOVE ? drawing->legend_room : 0));
    }
    options.height_mm = fmax (options.height_mm, part_rows * (plots_height + extra / FAS_POINTS_PER_MM));
  }
  return CLAMP (ceil (options.height_mm), FAS_EXPORT_MIN_MM, FAS_EXPORT_MAX_MM);
}

void fas_page_choose_size (FasTypesetter *typesetter, const FasPart *parts, guint count,
                           FasExportOptions *options) {
  if (options->width_mm == 0)
    options->width_mm = options->slide                          ? FAS_SLIDE_WIDTH_MM
                        : count * most_plots (parts, count) > 1 ? FAS_TWO_COLUMNS_MM
                                                                : FAS_COLUMN_MM;
  if (options->height_mm == 0)
    options->height_mm = options->slide ? fmax (options->width_mm * FAS_SLIDE_HEIGHT_MM / FAS_SLIDE_WIDTH_MM,
                                                FAS_EXPORT_MIN_MM)
                                        : natural_height (typesetter, parts, count, *options);
}

static void paint_title (const FasPainter *painter, const FasDrawing *drawing, guint index) {
  g_autofree char *title = g_strdup_printf ("<b>(%c) %s</b>", 'a' + index % 26,
                                            drawing->figure->title ? drawing->figure->title : "");
  FasSpot at = {fas_box_centre (drawing->page).x, drawing->page.top - 0.35 * title_row * drawing->style.em};
  fas_paint_text (painter,
                  fas_text_fitted (painter, title, 1, fas_box_width (drawing->page) - drawing->style.em), at,
                  0.5, fas_style_ink (&drawing->style));
}

static void paint_heading (const FasPainter *painter, const char *heading, FasBox box) {
  g_autofree char *plain = g_strdelimit (g_utf8_make_valid (heading, -1), "\n\t", ' ');
  g_autofree char *markup = g_markup_printf_escaped ("<b>%s</b>", plain);
  double height = fas_box_height (box);
  fas_paint_text (
      painter,
      fas_text_fitted (painter, markup, 0.55 * height / painter->style->em, fas_box_width (box) - height),
      (FasSpot){fas_box_centre (box).x, 0.62 * height}, 0.5, fas_style_ink (painter->style));
}

void fas_page_render (const GPtrArray *drawings, FasTypesetter *typesetter, cairo_t *cr, const char *heading,
                      const FasExportOptions *options) {
  FasBox strip = heading_box (heading, options);
  if (!options->transparent) {
    cairo_set_source_rgb (cr, 1, 1, 1);
    cairo_paint (cr);
  }
  for (guint i = 0; i < drawings->len; i++) {
    const FasDrawing *drawing = drawings->pdata[i];
    fas_drawing_render (drawing, typesetter, cr);
    if (drawings->len > 1)
      paint_title (&(FasPainter){cr, &drawing->style, typesetter}, drawing, i);
    if (i == 0 && fas_box_height (strip) > 0)
      paint_heading (&(FasPainter){cr, &drawing->style, typesetter}, heading, strip);
  }
}
