/* Draws sweeps as plots: what the `draw` functions of the studies share. */
#pragma once

#include "study/engine/job.h"

/* A plot with the sweep's x axis. `title` names the study's own x; it is markup. */
FasPlot *fas_draw_plot (FasFigure *figure, const FasSweep *sweep, const char *title);

/* The same for a study along the average SNR. */
FasPlot *fas_draw_snr_plot (FasFigure *figure, const FasSweep *sweep);

/* The axis of a parameter, with its name, symbol and unit. */
char *fas_draw_param_title (FasParam param);

/* How a series appears in a plot and in its legend. */
typedef struct {
  const char *id;
  const char *label; /* markup */
  FasPen pen;
  const char *keys; /* "A|B": the legend entries that stand for it, in place of its own; or NULL */
} FasLook;

/* A line for an exact trace, markers for a simulated one. Markers that have no line are joined. */
FasSeries *fas_draw_trace (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, FasLook look);

/* Every trace of the sweep in one look, or each in its curve's own. */
void fas_draw_sweep_as (FasPlot *plot, const FasSweep *sweep, FasLook look);
void fas_draw_sweep (FasPlot *plot, const FasSweep *sweep);

/* Changes a curve's own look, whose label is here plain text. */
typedef void (*FasRestyle) (FasLook *look, const FasCurve *curve, gconstpointer data);
void fas_draw_sweep_restyled (FasPlot *plot, const FasSweep *sweep, FasRestyle restyle, gconstpointer data);

/* A legend entry that explains a colour or a dash. */
void fas_draw_key (FasPlot *plot, const char *id, const char *label, FasPen pen);

/* A dashed grey line across the plot, to compare its curves with. */
void fas_draw_level (FasPlot *plot, const char *id, const char *label, double y);

/* Sets a log y axis up to 1. It ends at FAS_PLOT_FLOOR if the markers do or the request says so, and
 * otherwise fits the curves. */
void fas_draw_probability_axis (const FasResult *result, FasPlot *plot, const char *title);

/* Sets a linear y axis from 0 to a round number of at least `least`, above all that is drawn. */
void fas_draw_linear_axis (FasPlot *plot, const char *title, double least);

/* Sets a log y axis over the whole decades that hold all that is drawn. */
void fas_draw_decades_axis (FasPlot *plot, const char *title);

/* The least and the greatest y above 0; INFINITY and 0 if there is none. */
void fas_draw_extent (const FasPlot *plot, double *least, double *greatest);
