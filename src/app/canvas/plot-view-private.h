/* What the files of FasPlotView share. */
#pragma once

#include "app/canvas/plot-view.h"
#include "plot/layout/cursor.h"

/* What moves the cursor, whose value the readout shows. */
typedef enum {
  FAS_READING_NOTHING,
  FAS_READING_POINTER, /* the cursor is whatever lies under the pointer */
  FAS_READING_KEYS,
} FasReading;

/* A button that is down. `taken` says that a handler of the signal "input" took the press. */
typedef struct {
  FasPlotEvent event;
  FasFrame frame; /* as it was at the press */
  FasSpot start;
  gboolean in_plot, taken, moved;
} FasPress;

struct _FasPlotView {
  GtkWidget parent_instance;
  GtkWidget *reset_button;
  GtkWidget *popover;

  FasFigure *figure;
  FasView *view;
  guint port;
  gboolean presentation, thumbnail;
  FasPlotDecorator decorator;
  gpointer decorator_data;

  /* What is on screen, which may be a step behind the above. */
  FasDrawing *drawing;
  cairo_surface_t *image;
  GskRenderNode *picture; /* of the image; made when a frame first needs it */
  char *summary;
  gboolean busy, stale;       /* a job is with the worker; another is needed after it */
  FasFigure *snapshot_figure; /* the last to reach a frame */
  gboolean announce;          /* emit "drawn" once the frame is painted */

  FasReading reading;
  FasCursor cursor;
  char *readout;
  guint cursor_port;
  FasTypesetter *typesetter;

  FasSpot pointer; /* NAN outside the widget */
  FasPress press;
  double pinch; /* the scale that a pinch has reached */
};

/* plot-view.c */
void fas_plot_view_redraw (FasPlotView *self);
void fas_plot_view_commit (FasPlotView *self); /* the user has changed `view` */
void fas_plot_view_describe (FasPlotView *self);
gboolean fas_plot_view_emit_input (FasPlotView *self, FasPlotEvent *event);

/* plot-limits.c */
void fas_plot_view_show_part (FasPlotView *self, guint plot, const FasFrame *frame, FasBox part);
void fas_plot_view_zoom_about (FasPlotView *self, guint plot, FasSpot centre, double x_factor,
                               double y_factor);
void fas_plot_view_pan (FasPlotView *self, double x_share, double y_share);
void fas_plot_view_open_popover (FasPlotView *self, guint plot, FasSpot at);

/* plot-readout.c */
void fas_plot_view_read (FasPlotView *self, FasReading reading);
void fas_plot_view_snapshot_readout (FasPlotView *self, GtkSnapshot *snapshot);
FasPlotEvent fas_plot_view_cursor_event (FasPlotView *self, FasPlotEventKind kind);

/* plot-pointer.c and plot-keys.c */
void fas_plot_view_init_pointer (FasPlotView *self);
void fas_plot_view_init_keys (FasPlotView *self);
