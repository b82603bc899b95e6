/* Shows a figure, and lets the user read, zoom and pan it with the pointer or the keyboard. It draws on a
 * thread of its own, and follows the light, dark and high-contrast styles.
 *
 * Properties
 *   highlighted-port (guint)   the port pointed at, from 1, or 0: bind it both ways between panels
 *   presentation (gboolean)    large type and thick lines
 *   thumbnail (gboolean)       a small picture with no text, which takes no input
 *
 * Signals
 *   void view-changed (view)                       the user hid a curve or changed the limits
 *   void drawn (view, gpointer figure)             the first frame that shows this figure has been painted
 *   gboolean input (view, FasPlotEvent *event)     return TRUE to take the event from the view
 *
 * Keys: Left and Right walk along a curve, Up and Down change curve, Home and End go to its ends, H hides it
 * and Shift+H shows all, + and − zoom, Shift+arrows pan, F fits, 0 resets, L or Menu opens the limits, Enter
 * picks. Pointer: the wheel or a pinch zooms (with Shift x alone, with Ctrl y alone), a drag pans, a double
 * click resets, a click on the legend hides, and the secondary button opens the limits.
 */
#pragma once

#include "plot/layout/frame.h"

#include <gtk/gtk.h>

#define FAS_TYPE_PLOT_VIEW (fas_plot_view_get_type ())
G_DECLARE_FINAL_TYPE (FasPlotView, fas_plot_view, FAS, PLOT_VIEW, GtkWidget)

typedef enum {
  FAS_PLOT_PRESS, /* if taken, DRAG and RELEASE follow, and the axes hold still until then */
  FAS_PLOT_DRAG,
  FAS_PLOT_RELEASE,
  FAS_PLOT_PICK, /* a click with no drag, or Enter on the point being read */
  FAS_PLOT_KEY,  /* at the point being read, or else the middle of the plot */
} FasPlotEventKind;

typedef struct {
  FasPlotEventKind kind;
  guint plot;
  double x, y;           /* data coordinates; for a PICK on a heat map, the centre of the cell */
  guint port;            /* the port there, from 1, or 0; in a drag, the one pressed */
  guint button, presses; /* of the pointer; presses is 2 for a double click */
  guint keyval;
  GdkModifierType modifiers;
  const FasFrame *frame;
} FasPlotEvent;

/* Draws over the first plot, in the widget's pixels and clipped to the frame. `em` is the size of
 * its type. */
typedef void (*FasPlotDecorator) (FasPlotView *view, cairo_t *cr, const FasFrame *frame, double em,
                                  gpointer data);

/* Takes a reference; NULL shows nothing. The old figure stays on screen until the new one is drawn. */
void fas_plot_view_set_figure (FasPlotView *self, FasFigure *figure);
FasFigure *fas_plot_view_get_figure (FasPlotView *self);

/* For exports and files. Its port is always 0. Setting copies it, takes NULL, and emits no view-changed. */
const FasView *fas_plot_view_get_view (FasPlotView *self);
void fas_plot_view_set_view (FasPlotView *self, const FasView *view);

/* What the keys do, for menus. A factor above 1 zooms in. */
void fas_plot_view_zoom (FasPlotView *self, double factor);
void fas_plot_view_fit (FasPlotView *self);
void fas_plot_view_reset_limits (FasPlotView *self);
void fas_plot_view_edit_limits (FasPlotView *self);

/* gtk_widget_queue_draw() calls the decorator again without drawing the figure again. NULL removes it. */
void fas_plot_view_set_decorator (FasPlotView *self, FasPlotDecorator decorator, gpointer data);

/* A frame of the figure on screen, or NULL before it is drawn; valid until the main loop next runs. */
const FasFrame *fas_plot_view_get_frame (FasPlotView *self, guint plot);

/* The readout now shown, as markup, or NULL. */
const char *fas_plot_view_get_readout (FasPlotView *self);
