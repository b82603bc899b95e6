/* FasPlotView: the keyboard. */
#include "app/canvas/plot-view-private.h"

/* Each returns FALSE if it has nothing to act on, so that the key can do its usual job. */
typedef gboolean (*KeyAction) (FasPlotView *self, int x, int y);

static gboolean walk (FasPlotView *self, int steps, int curves) {
  if (!self->readout) {
    if (!fas_cursor_start (&self->cursor, self->drawing))
      return FALSE;
    /* The first arrow only shows where the reading starts. */
    steps = abs (steps) > 1 ? steps : 0;
    curves = 0;
  }
  fas_cursor_walk (&self->cursor, self->drawing, steps);
  if (curves != 0)
    fas_cursor_change_curve (&self->cursor, self->drawing, curves > 0);
  fas_plot_view_read (self, FAS_READING_KEYS);
  return TRUE;
}

static gboolean stop_reading (FasPlotView *self, int x, int y) {
  gboolean reading = self->reading == FAS_READING_KEYS;
  fas_plot_view_read (self, FAS_READING_NOTHING);
  return reading;
}

static gboolean pan (FasPlotView *self, int x, int y) {
  fas_plot_view_pan (self, 0.1 * x, 0.1 * y);
  return TRUE;
}

static gboolean zoom (FasPlotView *self, int inward, int y) {
  fas_plot_view_zoom (self, inward > 0 ? 1.5 : 1 / 1.5);
  return TRUE;
}

static gboolean hide_curve (FasPlotView *self, int x, int y) {
  const FasSeries *series = self->readout ? fas_cursor_series (&self->cursor, self->drawing) : NULL;
  if (!series || series->kind == FAS_SERIES_NODES)
    return FALSE;
  fas_view_set_hidden (self->view, series->id, TRUE);
  fas_plot_view_commit (self);
  return TRUE;
}

static void show_all_curves (FasPlotView *self) {
  g_ptr_array_set_size (self->view->hidden, 0);
  fas_plot_view_commit (self);
}

static gboolean pick (FasPlotView *self, int x, int y) {
  FasPlotEvent event = fas_plot_view_cursor_event (self, FAS_PLOT_PICK);
  return self->readout && fas_plot_view_emit_input (self, &event);
}

#define ANY_SHIFT GDK_LOCK_MASK /* for a sign that some keyboards type with Shift */

static const struct {
  guint key, keypad;
  GdkModifierType modifiers;
  KeyAction action;
  int x, y;
  void (*command) (FasPlotView *self);
} bindings[] = {
    {GDK_KEY_Left, GDK_KEY_KP_Left, 0, walk, -1, 0, NULL},
    {GDK_KEY_Right, GDK_KEY_KP_Right, 0, walk, 1, 0, NULL},
    {GDK_KEY_Left, GDK_KEY_KP_Left, GDK_CONTROL_MASK, walk, -10, 0, NULL},
    {GDK_KEY_Right, GDK_KEY_KP_Right, GDK_CONTROL_MASK, walk, 10, 0, NULL},
    {GDK_KEY_Home, GDK_KEY_KP_Home, 0, walk, -G_MAXINT, 0, NULL},
    {GDK_KEY_End, GDK_KEY_KP_End, 0, walk, G_MAXINT, 0, NULL},
    {GDK_KEY_Up, GDK_KEY_KP_Up, 0, walk, 0, -1, NULL},
    {GDK_KEY_Down, GDK_KEY_KP_Down, 0, walk, 0, 1, NULL},
    {GDK_KEY_Left, GDK_KEY_KP_Left, GDK_SHIFT_MASK, pan, -1, 0, NULL},
    {GDK_KEY_Right, GDK_KEY_KP_Right, GDK_SHIFT_MASK, pan, 1, 0, NULL},
    {GDK_KEY_Up, GDK_KEY_KP_Up, GDK_SHIFT_MASK, pan, 0, 1, NULL},
    {GDK_KEY_Down, GDK_KEY_KP_Down, GDK_SHIFT_MASK, pan, 0, -1, NULL},
    {GDK_KEY_plus, GDK_KEY_KP_Add, ANY_SHIFT, zoom, 1, 0, NULL},
    {GDK_KEY_equal, 0, ANY_SHIFT, zoom, 1, 0, NULL},
    {GDK_KEY_minus, GDK_KEY_KP_Subtract, ANY_SHIFT, zoom, -1, 0, NULL},
    {GDK_KEY_Escape, 0, 0, stop_reading, 0, 0, NULL},
    {GDK_KEY_Return, GDK_KEY_KP_Enter, 0, pick, 0, 0, NULL},
    {GDK_KEY_h, 0, 0, hide_curve, 0, 0, NULL},
    {GDK_KEY_h, 0, GDK_SHIFT_MASK, .command = show_all_curves},
    {GDK_KEY_f, 0, 0, .command = fas_plot_view_fit},
    {GDK_KEY_0, GDK_KEY_KP_0, ANY_SHIFT, .command = fas_plot_view_reset_limits},
    {GDK_KEY_l, GDK_KEY_Menu, 0, .command = fas_plot_view_edit_limits},
    {GDK_KEY_F10, 0, GDK_SHIFT_MASK, .command = fas_plot_view_edit_limits},
};

static gboolean on_key (FasPlotView *self, guint keyval, guint keycode, GdkModifierType state) {
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (self));
  GtkWidget *focus = root ? gtk_root_get_focus (root) : NULL;
  gboolean in_child = focus && gtk_widget_is_ancestor (focus, GTK_WIDGET (self));
  if (in_child || keyval == 0 || !self->drawing || self->drawing->figure->plots->len == 0)
    return GDK_EVENT_PROPAGATE;
  FasPlotEvent event = fas_plot_view_cursor_event (self, FAS_PLOT_KEY);
  event.keyval = keyval;
  event.modifiers = state & gtk_accelerator_get_default_mod_mask ();
  if (fas_plot_view_emit_input (self, &event) || !self->drawing)
    return GDK_EVENT_STOP;

  guint key = gdk_keyval_to_lower (keyval);
  for (guint i = 0; i < G_N_ELEMENTS (bindings); i++) {
    gboolean held = bindings[i].modifiers == ANY_SHIFT ? (event.modifiers & ~GDK_SHIFT_MASK) == 0
                                                       : event.modifiers == bindings[i].modifiers;
    if (!held || (key != bindings[i].key && key != bindings[i].keypad))
      continue;
    if (bindings[i].action)
      return bindings[i].action (self, bindings[i].x, bindings[i].y);
    bindings[i].command (self);
    return GDK_EVENT_STOP;
  }
  return GDK_EVENT_PROPAGATE;
}

static void on_focus_leave (FasPlotView *self) {
  if (self->reading == FAS_READING_KEYS)
    fas_plot_view_read (self, FAS_READING_NOTHING);
}

void fas_plot_view_init_keys (FasPlotView *self) {
  GtkEventController *keys = gtk_event_controller_key_new ();
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), self);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);

  GtkEventController *focus = gtk_event_controller_focus_new ();
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (on_focus_leave), self);
  gtk_widget_add_controller (GTK_WIDGET (self), focus);
}
