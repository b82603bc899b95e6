/* The thread that draws figures for every plot view. There is one, so that fonts and shaped text
 * are shared. */
#pragma once

#include "plot/layout/drawing.h"

#include <gtk/gtk.h>

typedef struct FasPlotJob FasPlotJob;

/* The job owns everything that it points to, and is freed once `done` returns; that may steal the results. */
struct FasPlotJob {
  GtkWidget *widget;
  FasFigure *figure;
  FasView *view;
  FasStyle style;
  FasBox page;
  FasDrawing *previous;
  void (*done) (FasPlotJob *job);

  FasDrawing *drawing;
  cairo_surface_t *image;
  char *summary;
};

/* Takes over a job made with g_new0(). `done` is called in the main loop. */
void fas_plot_worker_submit (FasPlotJob *job);
