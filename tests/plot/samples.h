/* Figures of every kind, made from simple formulas, and ways to look at them. */
#pragma once

#include "plot/paint/render.h"

/* Three falling curves on a log axis, `shift` dB to the right, with markers on the first. */
FasFigure *sample_curves (double shift);
FasFigure *sample_bars (guint ports);
FasFigure *sample_nodes (guint ports, gboolean ring);

/* Holds 10^-(x y / 8) in its first `rows` rows of 30. */
FasFigure *sample_map (guint rows);
FasFigure *sample_diagram (void);
FasFigure *sample_many (guint plots, guint curves);

/* One empty plot with linear axes from 0 to 10. */
FasFigure *sample_blank (void);

FasPlot *sample_plot (const FasFigure *figure);

/* As a panel of this size would lay it out. */
FasDrawing *sample_drawing (FasFigure *figure, const FasView *view, double width, double height,
                            const FasDrawing *previous);

/* Premultiplied ARGB. */
guint32 sample_pixel (cairo_surface_t *image, FasSpot spot);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (cairo_surface_t, cairo_surface_destroy)

/* Fails the test if cairo did. */
cairo_surface_t *sample_image (const FasDrawing *drawing);
