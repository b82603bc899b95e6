/* What the paper's figures share. */
#pragma once

#include "study/draw.h"

#include <glib/gi18n.h>

/* The paper's three topologies are the first choices of the parameter. */
#define FAS_PAPER_TOPOLOGIES 3

/* A figure that sets the topology has no use for a grid or a layout. */
#define FAS_SWEEPS_TOPOLOGY (FAS_USES_ANTENNA & ~(FAS_BIT (SIZE) | FAS_BIT (PORTS)))

/* Adds a sweep of these curves, with assignments made by printf(). What has no formula is simulated. */
gboolean fas_figure_add_sweep (FasJob *job, FasSweepSpec spec, GError **error, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Refuses a grid or a layout, in a figure that sweeps the number of ports. */
gboolean fas_figure_check_ports_are_free (FasJob *job, GError **error);

const char *fas_topology_name (guint topology);

/* A legend entry for the sweep's value of one parameter. Returns its id. */
const char *fas_draw_value_key (FasPlot *plot, const FasSweep *sweep, FasParam param, FasPen pen);

/* Draws one trace, or all if it is NULL, under two legend entries that are already there. */
void fas_draw_under_keys (FasPlot *plot, const FasSweep *sweep, const FasTrace *trace, const char *first,
                          const char *second, FasPen pen);
