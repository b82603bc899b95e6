/* What the files of a panel share. */
#pragma once

#include "app/model/live-figure.h"
#include "app/panels/motion-bar.h"
#include "app/panels/panel.h"

#include <adwaita.h>

struct _FasPanel {
  GtkBox parent_instance;
  FasWorkspace *workspace;
  guint index;
  const FasStudy *study;
  FasPanelModel *model;
  FasLiveFigure *live;
  GSimpleActionGroup *actions;
  guint busy_timer;
  gboolean reporting_view; /* the plot is telling the document of its own change */
  guint dragged_port;      /* from 1, or 0 */
  FasPosition grip;        /* from the pointer to that port */

  GtkMenuButton *chooser, *curves, *menu;
  GtkLabel *title, *headline, *notice, *formula, *explanation, *fault;
  GtkWidget *tools, *motion, *preset, *maximise, *explainer, *fault_box, *default_curves, *table, *footer;
  GtkSpinner *spinner;
  GtkProgressBar *progress;
  GtkStack *stack;
  FasPlotView *plot;
  FasMotionBar *motion_bar;
};

/* The group "panel", and the menus. */
void fas_panel_install_actions (FasPanel *self);

/* Handles the plot's signal "input": moves ports in the geometry, and picks from the map. */
gboolean fas_panel_handle_input (FasPanel *self, const FasPlotEvent *event);
