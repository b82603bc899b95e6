/* FasPlotView: zooming, panning and typed limits. */
#include "app/canvas/plot-view-private.h"
#include "app/canvas/view-popover.h"

#define EDGE_PIXELS 20

/* With the limits last asked for, even if those are not yet drawn. */
static FasFrame current_frame (FasPlotView *self, guint plot) {
  return fas_frame_new (self->drawing->figure->plots->pdata[plot], fas_view_limits (self->view, plot),
                        self->drawing->frames[plot].box);
}

void fas_plot_view_show_part (FasPlotView *self, guint plot, const FasFrame *frame, FasBox part) {
  FasLimits limits = fas_frame_limits (frame, part), old = fas_view_limits (self->view, plot);
  /* An axis that has not moved goes on following the figure. */
  if (part.left == frame->box.left && part.right == frame->box.right)
    limits = (FasLimits){old.x_min, old.x_max, limits.y_min, limits.y_max};
  if (part.top == frame->box.top && part.bottom == frame->box.bottom)
    limits = (FasLimits){limits.x_min, limits.x_max, old.y_min, old.y_max};
  fas_view_set_limits (self->view, plot, limits);
  fas_plot_view_commit (self);
}

void fas_plot_view_zoom_about (FasPlotView *self, guint plot, FasSpot centre, double x_factor,
                               double y_factor) {
  FasFrame frame = current_frame (self, plot);
  if (((const FasPlot *)self->drawing->figure->plots->pdata[plot])->to_scale)
    x_factor = y_factor = x_factor != 1 ? x_factor : y_factor;
  FasBox part = frame.box;
  part.left += (centre.x - part.left) * (1 - 1 / x_factor);
  part.right += (centre.x - part.right) * (1 - 1 / x_factor);
  part.top += (centre.y - part.top) * (1 - 1 / y_factor);
  part.bottom += (centre.y - part.bottom) * (1 - 1 / y_factor);
  fas_plot_view_show_part (self, plot, &frame, part);
}

/* The plot being read, or else the first that has axes. FALSE while nothing is drawn. */
static gboolean find_active_plot (FasPlotView *self, guint *plot) {
  guint count = self->drawing ? self->drawing->figure->plots->len : 0;
  *plot = self->readout ? self->cursor.plot : 0;
  while (*plot + 1 < count && ((const FasPlot *)self->drawing->figure->plots->pdata[*plot])->frameless)
    ++*plot;
  return count > 0;
}

void fas_plot_view_zoom (FasPlotView *self, double factor) {
  guint plot;
  if (!find_active_plot (self, &plot))
    return;
  FasSpot centre = self->readout ? fas_cursor_spot (&self->cursor, self->drawing)
                                 : fas_box_centre (self->drawing->frames[plot].box);
  fas_plot_view_zoom_about (self, plot, centre, factor, factor);
}

void fas_plot_view_pan (FasPlotView *self, double x_share, double y_share) {
  guint plot;
  if (!find_active_plot (self, &plot))
    return;
  FasFrame frame = current_frame (self, plot);
  FasSpot shift = {x_share * fas_box_width (frame.box), -y_share * fas_box_height (frame.box)};
  fas_plot_view_show_part (self, plot, &frame, fas_box_shift (frame.box, shift));
}

void fas_plot_view_fit (FasPlotView *self) {
  for (guint i = 0; self->figure && i < self->figure->plots->len; i++)
    fas_view_set_limits (self->view, i, fas_plot_fit (self->figure->plots->pdata[i], self->view));
  fas_plot_view_commit (self);
}

void fas_plot_view_reset_limits (FasPlotView *self) {
  if (!fas_view_has_limits (self->view))
    return;
  fas_view_clear_limits (self->view);
  fas_plot_view_commit (self);
}

static void on_popover_changed (FasPlotView *self, const FasView *view) {
  fas_view_free (self->view);
  self->view = fas_view_copy (view);
  fas_plot_view_commit (self);
}

void fas_plot_view_open_popover (FasPlotView *self, guint plot, FasSpot at) {
  if (!self->popover) {
    self->popover = g_object_new (FAS_TYPE_VIEW_POPOVER, NULL);
    gtk_widget_set_parent (self->popover, GTK_WIDGET (self));
    g_signal_connect_swapped (self->popover, "changed", G_CALLBACK (on_popover_changed), self);
    g_signal_connect_swapped (self->popover, "closed", G_CALLBACK (gtk_widget_grab_focus), self);
  }
  fas_plot_view_read (self, FAS_READING_NOTHING);
  gtk_popover_set_pointing_to (GTK_POPOVER (self->popover), &(GdkRectangle){(int)at.x, (int)at.y, 1, 1});
  fas_view_popover_open (FAS_VIEW_POPOVER (self->popover), self->drawing->figure, self->view, plot);
}

/* The plot may be scrolled out of view, and GTK cannot place a popover that points off the screen. */
static FasSpot keep_in_window (GtkWidget *widget, FasSpot spot) {
  graphene_rect_t window;
  if (!gtk_widget_compute_bounds (GTK_WIDGET (gtk_widget_get_root (widget)), widget, &window))
    return spot;
  FasBox bounds = {window.origin.x, window.origin.y, window.origin.x + window.size.width,
                   window.origin.y + window.size.height};
  return fas_box_centre (
      fas_box_keep_within (fas_box_about (spot, 2 * EDGE_PIXELS, 2 * EDGE_PIXELS), bounds));
}

void fas_plot_view_edit_limits (FasPlotView *self) {
  guint plot;
  if (!find_active_plot (self, &plot) || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  FasBox box = self->drawing->frames[plot].box;
  fas_plot_view_open_popover (
      self, plot, keep_in_window (GTK_WIDGET (self), (FasSpot){box.left, fas_box_centre (box).y}));
}
