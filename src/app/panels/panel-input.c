/* Plots that set parameters: ports are moved in the geometry, and an antenna is picked from the map. */
#include "app/model/edits.h"
#include "app/panels/panel-private.h"

#include <math.h>

/* An arrow key moves a port by this share of the frame's width. */
#define KEY_STEP 0.01

static gboolean report (FasPanel *self, gboolean done, GError **error) {
  if (!done)
    gtk_widget_activate_action (GTK_WIDGET (self), "win.complain", "s", (*error)->message);
  return TRUE;
}

static gboolean find_port (FasPanel *self, guint port, FasPosition *position) {
  g_autoptr (FasAntenna) antenna = fas_params_antenna (fas_document_params (self->workspace->document));

  if (port == 0 || port > antenna->ports)
    return FALSE;
  *position = antenna->positions[port - 1];
  return TRUE;
}

static gboolean press_geometry (FasPanel *self, const FasPlotEvent *event) {
  FasDocument *document = self->workspace->document;
  gboolean custom =
      fas_params_number (fas_document_params (document), FAS_PARAM_TOPOLOGY) == FAS_TOPOLOGY_CUSTOM;
  g_autoptr (GError) error = NULL;
  FasPosition at;

  self->dragged_port = 0;
  if (!find_port (self, event->port, &at))
    return custom && event->button == GDK_BUTTON_PRIMARY && event->presses == 2 &&
           report (self, fas_edit_add_port (document, &(FasPosition){event->x, event->y}, &error), &error);
  if (event->button == GDK_BUTTON_SECONDARY)
    return custom && report (self, fas_edit_remove_port (document, event->port - 1, &error), &error);
  self->dragged_port = event->port;
  self->grip = (FasPosition){at.x - event->x, at.y - event->y};
  return TRUE;
}

static gboolean key_in_geometry (FasPanel *self, const FasPlotEvent *event) {
  FasDocument *document = self->workspace->document;
  double step = KEY_STEP * (event->frame->x.max - event->frame->x.min);
  int right = (event->keyval == GDK_KEY_Right) - (event->keyval == GDK_KEY_Left);
  int up = (event->keyval == GDK_KEY_Up) - (event->keyval == GDK_KEY_Down);
  g_autoptr (GError) error = NULL;
  FasPosition at;

  if (event->keyval == GDK_KEY_Insert || event->keyval == GDK_KEY_a)
    return report (self, fas_edit_add_port (document, NULL, &error), &error);
  if (!find_port (self, event->port, &at))
    return FALSE;
  if (event->keyval == GDK_KEY_Delete || event->keyval == GDK_KEY_BackSpace)
    return report (self, fas_edit_remove_port (document, event->port - 1, &error), &error);
  if ((event->modifiers & GDK_CONTROL_MASK) == 0 || (right == 0 && up == 0))
    return FALSE;
  at = (FasPosition){at.x + right * step, at.y + up * step};
  return report (self, fas_edit_move_port (document, event->port - 1, at, self, &error), &error);
}

static gboolean key_to_motion (FasPanel *self, guint keyval) {
  gboolean shown = gtk_widget_get_visible (GTK_WIDGET (self->motion_bar));

  if (keyval != GDK_KEY_space && keyval != GDK_KEY_period)
    return FALSE;
  if (!shown)
    gtk_widget_activate_action (GTK_WIDGET (self), "panel.motion", NULL);
  if (keyval == GDK_KEY_period)
    fas_motion_bar_step (self->motion_bar);
  else if (shown)
    fas_motion_bar_toggle_pause (self->motion_bar);
  return TRUE;
}

static gboolean input_to_geometry (FasPanel *self, const FasPlotEvent *event) {
  switch (event->kind) {
  case FAS_PLOT_PRESS:
    return press_geometry (self, event);
  case FAS_PLOT_DRAG:
    /* A port stops where the antenna would grow too large or too small. */
    if (self->dragged_port > 0)
      fas_edit_move_port (self->workspace->document, self->dragged_port - 1,
                          (FasPosition){event->x + self->grip.x, event->y + self->grip.y}, self, NULL);
    return TRUE;
  case FAS_PLOT_KEY:
    return key_to_motion (self, event->keyval) || key_in_geometry (self, event);
  default:
    return FALSE;
  }
}

static gboolean input_to_map (FasPanel *self, const FasPlotEvent *event) {
  if (event->kind != FAS_PLOT_PICK)
    return FALSE;
  g_autoptr (FasScenario) edited = fas_document_copy_scenario (self->workspace->document);
  if (fas_params_set_number (edited->current->params, FAS_PARAM_SIZE, round (event->x * 1000) / 1000, NULL) &&
      fas_params_set_number (edited->current->params, FAS_PARAM_PORTS, round (event->y), NULL))
    fas_document_commit (self->workspace->document, g_steal_pointer (&edited), NULL);
  return TRUE;
}

gboolean fas_panel_handle_input (FasPanel *self, const FasPlotEvent *event) {
  if (g_str_equal (self->study->name, "geometry"))
    return input_to_geometry (self, event);
  return g_str_equal (self->study->name, "map") && input_to_map (self, event);
}
