/* FasPlotView: the mouse, the touchpad and fingers. */
#include "app/canvas/plot-view-private.h"

#include <math.h>

static int plot_at (FasPlotView *self, FasSpot spot) {
  return self->drawing ? fas_drawing_plot_at (self->drawing, spot) : -1;
}

static const char *entry_at (FasPlotView *self, FasSpot spot) {
  return self->drawing ? fas_drawing_entry_at (self->drawing, spot) : NULL;
}

static gboolean is_dragging (FasPlotView *self) {
  return self->press.moved || self->press.taken;
}

static void on_motion (FasPlotView *self, double x, double y) {
  /* GTK repeats the last motion after a redraw, which must not take the readout from the keyboard. */
  if ((x == self->pointer.x && y == self->pointer.y) ||
      (self->popover && gtk_widget_get_visible (self->popover)))
    return;
  self->pointer = (FasSpot){x, y};
  if (is_dragging (self))
    return;
  fas_plot_view_read (self, FAS_READING_POINTER);
  GdkCursor *cursor = gtk_widget_get_cursor (GTK_WIDGET (self));
  const char *name = entry_at (self, self->pointer) ? "pointer" : NULL;
  if (g_strcmp0 (name, cursor ? gdk_cursor_get_name (cursor) : NULL) != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), name);
}

static void on_leave (FasPlotView *self) {
  self->pointer = (FasSpot){NAN, NAN};
  if (self->reading == FAS_READING_POINTER)
    fas_plot_view_read (self, FAS_READING_NOTHING);
}

static gboolean emit_at (FasPlotView *self, FasPlotEventKind kind, FasSpot spot) {
  FasPress *press = &self->press;
  press->event.kind = kind;
  press->event.x = fas_scale_to_data (&press->frame.x, spot.x);
  press->event.y = fas_scale_to_data (&press->frame.y, spot.y);
  press->event.frame = &press->frame;
  return fas_plot_view_emit_input (self, &press->event);
}

static void on_pressed (FasPlotView *self, int presses, double x, double y, GtkGesture *gesture) {
  FasPress *press = &self->press;
  if (is_dragging (self) || gtk_widget_pick (GTK_WIDGET (self), x, y, GTK_PICK_DEFAULT) != GTK_WIDGET (self))
    return;
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->pointer = (FasSpot){x, y};
  fas_plot_view_read (self, FAS_READING_POINTER);
  guint button = gtk_gesture_single_get_current_button (GTK_GESTURE_SINGLE (gesture));
  const char *entry = entry_at (self, self->pointer);
  int plot = plot_at (self, self->pointer);
  *press = (FasPress){.start = self->pointer, .in_plot = plot >= 0 && !entry};
  if (press->in_plot) {
    press->frame = self->drawing->frames[plot];
    press->event = (FasPlotEvent){
        .plot = plot,
        .port = self->cursor_port,
        .button = button,
        .presses = presses,
        .modifiers = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (gesture))};
    press->taken = emit_at (self, FAS_PLOT_PRESS, press->start);
  }
  if (press->taken || !self->drawing)
    return;
  if (button == GDK_BUTTON_SECONDARY && self->drawing->figure->plots->len > 0) {
    press->in_plot = FALSE;
    fas_plot_view_open_popover (self, MAX (plot, 0), press->start);
  } else if (entry) {
    fas_view_set_hidden (self->view, entry, !fas_view_is_hidden (self->view, entry));
    fas_plot_view_commit (self);
  } else if (presses == 2) {
    press->in_plot = FALSE;
    fas_plot_view_reset_limits (self);
  }
}

static void on_drag_update (FasPlotView *self, double dx, double dy, GtkGesture *gesture) {
  FasPress *press = &self->press;
  if (!press->in_plot)
    return;
  if (!press->moved) {
    if (hypot (dx, dy) < (press->taken ? 2 : 6))
      return;
    press->moved = TRUE;
    gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
    fas_plot_view_read (self, FAS_READING_NOTHING);
  }
  if (press->taken)
    emit_at (self, FAS_PLOT_DRAG, (FasSpot){press->start.x + dx, press->start.y + dy});
  else
    fas_plot_view_show_part (self, press->event.plot, &press->frame,
                             fas_box_shift (press->frame.box, (FasSpot){-dx, -dy}));
}

static void pick (FasPlotView *self) {
  if (!self->readout || !self->cursor.cell) {
    emit_at (self, FAS_PLOT_PICK, self->press.start);
    return;
  }
  FasPlotEvent event = fas_plot_view_cursor_event (self, FAS_PLOT_PICK);
  event.button = self->press.event.button;
  event.presses = self->press.event.presses;
  event.modifiers = self->press.event.modifiers;
  fas_plot_view_emit_input (self, &event);
}

static void on_drag_end (FasPlotView *self, double dx, double dy) {
  FasPress press = self->press;
  if (press.taken)
    emit_at (self, FAS_PLOT_RELEASE, (FasSpot){press.start.x + dx, press.start.y + dy});
  else if (press.in_plot && !press.moved)
    pick (self);
  self->press = (FasPress){0};
  if (press.moved)
    gtk_widget_set_cursor (GTK_WIDGET (self), NULL);
  if (press.taken)
    fas_plot_view_redraw (self);
}

/* Where the panels themselves scroll, the wheel belongs to them until a plot is clicked. */
static gboolean wheel_scrolls_page (GtkWidget *widget) {
  GtkWidget *scroller = gtk_widget_get_ancestor (widget, GTK_TYPE_SCROLLED_WINDOW);
  if (!scroller || gtk_widget_is_focus (widget))
    return FALSE;
  GtkAdjustment *adjustment = gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (scroller));
  return gtk_adjustment_get_upper (adjustment) > gtk_adjustment_get_page_size (adjustment);
}

static gboolean on_scroll (FasPlotView *self, double dx, double dy, GtkEventControllerScroll *controller) {
  const double notch = 1.2, pixels_per_notch = 30;
  int plot = plot_at (self, self->pointer);
  if (plot < 0 || is_dragging (self) || wheel_scrolls_page (GTK_WIDGET (self)))
    return GDK_EVENT_PROPAGATE;
  GdkModifierType state = gtk_event_controller_get_current_event_state (GTK_EVENT_CONTROLLER (controller));
  double notches = state & GDK_SHIFT_MASK ? dx + dy : dy;
  if (gtk_event_controller_scroll_get_unit (controller) == GDK_SCROLL_UNIT_SURFACE)
    notches /= pixels_per_notch;
  double factor = pow (notch, -CLAMP (notches, -5, 5));
  if (factor != 1)
    fas_plot_view_zoom_about (self, plot, self->pointer, state & GDK_CONTROL_MASK ? 1 : factor,
                              state & GDK_SHIFT_MASK ? 1 : factor);
  return GDK_EVENT_STOP;
}

static void on_pinch_begin (FasPlotView *self) {
  self->pinch = 1;
  self->press.in_plot = self->press.taken;
}

static void on_pinch (FasPlotView *self, double scale, GtkGesture *gesture) {
  FasSpot centre = self->pointer;
  gtk_gesture_get_bounding_box_center (gesture, &centre.x, &centre.y);
  int plot = plot_at (self, centre);
  if (plot < 0 || scale <= 0)
    return;
  fas_plot_view_zoom_about (self, plot, centre, scale / self->pinch, scale / self->pinch);
  self->pinch = scale;
}

void fas_plot_view_init_pointer (FasPlotView *self) {
  gpointer motion = gtk_event_controller_motion_new ();
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);

  gpointer click = gtk_gesture_click_new ();
  gtk_gesture_single_set_button (click, 0);
  g_signal_connect_swapped (click, "pressed", G_CALLBACK (on_pressed), self);

  gpointer drag = gtk_gesture_drag_new ();
  gtk_gesture_single_set_button (drag, 0);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (on_drag_end), self);

  gpointer scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  g_signal_connect_swapped (scroll, "scroll", G_CALLBACK (on_scroll), self);

  gpointer pinch = gtk_gesture_zoom_new ();
  g_signal_connect_swapped (pinch, "begin", G_CALLBACK (on_pinch_begin), self);
  g_signal_connect_swapped (pinch, "scale-changed", G_CALLBACK (on_pinch), self);

  const gpointer controllers[] = {motion, click, drag, scroll, pinch};
  for (guint i = 0; i < G_N_ELEMENTS (controllers); i++)
    gtk_widget_add_controller (GTK_WIDGET (self), controllers[i]);
}
