/* FasPlotView: the value being read, and the card that shows it. */
#include "app/canvas/plot-view-private.h"
#include "plot/paint/painter.h"

#include <math.h>

static gboolean settle_cursor (FasPlotView *self, FasReading reading) {
  if (!self->drawing || reading == FAS_READING_NOTHING)
    return FALSE;
  if (reading == FAS_READING_POINTER)
    return fas_cursor_find (&self->cursor, self->drawing, self->pointer);
  if (fas_cursor_is_valid (&self->cursor, self->drawing))
    return TRUE;
  /* Its curve was hidden or has grown shorter. */
  return fas_cursor_recover (&self->cursor, self->drawing);
}

void fas_plot_view_read (FasPlotView *self, FasReading reading) {
  gboolean found = settle_cursor (self, reading);
  gboolean spoken = reading == FAS_READING_KEYS || self->reading == FAS_READING_KEYS;
  g_autofree char *old = self->readout;
  self->reading = reading;
  self->readout = found ? fas_cursor_describe (&self->cursor, self->drawing) : NULL;
  if (g_strcmp0 (old, self->readout) != 0)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  if (spoken)
    fas_plot_view_describe (self);

  /* Only a change is passed on, so that a port highlighted from another panel stays so. */
  guint port = found ? fas_cursor_port (&self->cursor, self->drawing) : 0;
  if (port != self->cursor_port) {
    self->cursor_port = port;
    g_object_set (self, "highlighted-port", port, NULL);
  }
}

FasPlotEvent fas_plot_view_cursor_event (FasPlotView *self, FasPlotEventKind kind) {
  guint plot = self->readout ? self->cursor.plot : 0;
  const FasFrame *frame = &self->drawing->frames[plot];
  FasSpot middle = fas_box_centre (frame->box);
  FasSpot value = self->readout ? fas_cursor_value (&self->cursor, self->drawing)
                                : (FasSpot){fas_scale_to_data (&frame->x, middle.x),
                                            fas_scale_to_data (&frame->y, middle.y)};
  return (FasPlotEvent){
      .kind = kind, .plot = plot, .x = value.x, .y = value.y, .port = self->cursor_port, .frame = frame};
}

/* Beside the value, on the side that has room, and never on top of it if that can be helped. */
static FasBox place_card (const FasDrawing *drawing, FasSpot at, double width, double height) {
  static const FasSpot sides[] = {{1, -1}, {-1, 1}, {1, 1}, {-1, -1}};
  double gap = 0.9 * drawing->style.em, least = INFINITY;
  FasBox best = {0};
  for (guint i = 0; i < G_N_ELEMENTS (sides); i++) {
    FasBox wanted = fas_box_about (
        (FasSpot){at.x + sides[i].x * (gap + width / 2), at.y + sides[i].y * (gap + height / 2)}, width,
        height);
    FasBox box = fas_box_keep_within (wanted, fas_box_grow (drawing->page, -2));
    double cost = fabs (box.left - wanted.left) + fabs (box.top - wanted.top) +
                  (fas_box_contains (fas_box_grow (box, gap / 2), at) ? 1e4 : 0);
    if (cost < least) {
      least = cost;
      best = box;
    }
  }
  return best;
}

static cairo_t *begin_drawing (GtkSnapshot *snapshot, FasBox box) {
  graphene_rect_t bounds = GRAPHENE_RECT_INIT ((int)box.left - 2, (int)box.top - 2,
                                               (int)fas_box_width (box) + 5, (int)fas_box_height (box) + 5);
  return gtk_snapshot_append_cairo (snapshot, &bounds);
}

static void snapshot_ring (FasPlotView *self, GtkSnapshot *snapshot, FasSpot at) {
  const FasStyle *style = &self->drawing->style;
  const FasSeries *series = fas_cursor_series (&self->cursor, self->drawing);
  FasPainter painter = {begin_drawing (snapshot, fas_box_about (at, 2 * style->em, 2 * style->em)), style,
                        NULL};
  fas_path_disc (&painter, at, 0.5 * style->em);
  fas_paint_pen (&painter, fas_style_paper (style), 2 * style->stroke, 0);
  cairo_stroke_preserve (painter.cr);
  fas_paint_stroke (&painter, fas_style_colour (style, series ? series->pen.colour : FAS_COLOUR_INK),
                    style->stroke, 0);
  cairo_destroy (painter.cr);
}

void fas_plot_view_snapshot_readout (FasPlotView *self, GtkSnapshot *snapshot) {
  enum {
    MOST_LINES = 10
  };
  if (!self->readout)
    return;
  const FasStyle *style = &self->drawing->style;
  FasSpot at = fas_cursor_spot (&self->cursor, self->drawing);
  if (self->cursor_port == 0)
    snapshot_ring (self, snapshot, at);

  if (!self->typesetter)
    self->typesetter = fas_typesetter_new ();
  fas_typesetter_trim (self->typesetter);
  double padding = 0.5 * style->em;
  const FasText *text =
      fas_typeset (self->typesetter, style, self->readout, 1,
                   (FasTextRoom){self->drawing->page.right - 3 * padding, MOST_LINES, FALSE});
  FasBox card = place_card (self->drawing, at, text->width + 2 * padding, text->height + 1.4 * padding);
  FasPainter painter = {begin_drawing (snapshot, card), style, self->typesetter};
  fas_path_rounded_box (&painter, card, 0.45 * style->em);
  fas_paint_colour (&painter, fas_style_paper (style));
  cairo_fill_preserve (painter.cr);
  fas_paint_stroke (&painter, fas_colour_fade (fas_style_colour (style, FAS_COLOUR_GREY), 0.7), style->rule,
                    0);
  fas_paint_text (&painter, text, (FasSpot){card.left + padding, fas_box_centre (card).y}, 0,
                  fas_style_ink (style));
  cairo_destroy (painter.cr);
}
