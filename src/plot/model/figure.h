/* What to draw, with no word on how. A figure is built once, then shared and never changed.
 * Fields marked "markup" hold Pango markup: escape users' text before it goes there. All strings
 * are owned. */
#pragma once

#include <glib.h>

typedef enum {
  FAS_POINT_PLAIN,
  FAS_POINT_UPPER_LIMIT, /* no error seen: drawn at `high`, pointing down */
  FAS_POINT_UNSUPPORTED, /* an importance-sampling estimate with no trustworthy interval */
} FasPointKind;

/* A y of NAN breaks a line. low and high are NAN without an interval. */
typedef struct {
  double x, y;
  double low, high;
  double shade; /* nodes: the value on the plot's colour scale; NAN for a port that is not in use */
  guint64 errors, trials;
  gboolean weighted; /* by importance sampling, so that y is not errors / trials */
  FasPointKind kind;
} FasPlotPoint;

typedef enum {
  FAS_SERIES_LINE,
  FAS_SERIES_DOTTED_LINE, /* exact values at whole x: a line with a small dot at each */
  FAS_SERIES_STEPS,       /* y holds from the previous x up to this one */
  FAS_SERIES_MARKERS,
  FAS_SERIES_BARS,
  FAS_SERIES_NODES, /* the ports of an antenna: discs numbered from 1, sized so that they stay apart */
} FasSeriesKind;

#define FAS_STALE_OPACITY 0.25

#define FAS_COLOUR_INK (-1) /* the colour of the text */
#define FAS_COLOUR_GREY (-2)

/* Indices into the renderer's palettes, which wrap around. Dash 0 is solid. */
typedef struct {
  int colour, dash, marker;
} FasPen;

typedef struct {
  char *id;    /* series with one id share a legend entry, under the first label, and hide together */
  char *label; /* markup; for the legend and the readout */
  char *name;  /* of its column in a table, or NULL */
  FasSeriesKind kind;
  FasPen pen;
  gboolean unlisted; /* no legend entry */
  char **keys;       /* ids of entries, often series with no points, that also hide this one; may be NULL */
  gboolean guide;    /* a thin line that only joins markers: it has no values to read */
  gboolean ghost;    /* pinned: drawn faint and behind */
  guint pin;         /* of a ghost: the number, from 1, that tags it; 0 for no tag */
  guint64 inputs;    /* a bit for each parameter that it depends on */
  gboolean stale;    /* one of those has changed since: drawn dim */
  GArray *points;    /* of FasPlotPoint */
} FasSeries;

typedef struct {
  char *title; /* markup, with the unit */
  double min, max;
  gboolean log;
  gboolean whole; /* ticks at whole numbers only */
} FasAxis;

typedef enum {
  FAS_SHAPE_LINE,    /* from (x, y) to (x2, y2) */
  FAS_SHAPE_ARROW,   /* the same, with a head at the end */
  FAS_SHAPE_MEASURE, /* the same, with a head at each end */
  FAS_SHAPE_CIRCLE,  /* about (x, y), of radius x2 */
  FAS_SHAPE_BOX,     /* with corners (x, y) and (x2, y2), the text inside */
  FAS_SHAPE_TEXT,    /* centred on (x, y) */
  FAS_SHAPE_CALLOUT, /* rings the point (x, y), with the text beside it and inside the frame */
} FasShapeKind;

/* In data coordinates, beneath the series; callouts go above. The text of a line stands beside its middle. */
typedef struct {
  FasShapeKind kind;
  double x, y, x2, y2;
  char *text; /* markup, or NULL */
  FasPen pen;
  double weight; /* of the stroke, where 1 is a curve's */
  double opacity;
} FasShape;

/* Colours for nodes and maps, shown as a bar beside the plot when it has a title. */
typedef struct {
  FasAxis axis;
  gboolean diverging; /* about 0 */
} FasColourScale;

/* A heat map. Cell (column, row) is centred on (x[column], y[row]); NAN is not yet computed. */
typedef struct {
  guint columns, rows;
  double *x, *y, *values; /* values[row * columns + column] */
  GArray *contours;       /* of double: levels to draw and label */
  guint64 inputs;         /* this and the next: as in a series */
  gboolean stale;
} FasMap;

typedef struct {
  char *title; /* markup, or NULL */
  FasAxis x, y;
  gboolean to_scale;  /* one unit is as long on both axes: the ranges grow to fill the frame */
  gboolean frameless; /* a diagram: no axes or grid */
  gboolean by_port;   /* point i of each series is port i + 1, for highlighting */
  GPtrArray *series;  /* of FasSeries */
  GArray *shapes;     /* of FasShape */
  FasColourScale scale;
  FasMap *map; /* or NULL */
} FasPlot;

typedef struct {
  char *title;   /* markup; the window shows it in the panel's header, and a combined figure above its part */
  char *caption; /* markup: the parameters */
  char *source;  /* plain: the commands that repeat it, one on each line; exports carry it */
  char *pins;    /* plain: the export-lines.h of its pins, or NULL; exports carry them too */
  GPtrArray *plots; /* of FasPlot, side by side and wrapped to suit the space */
} FasFigure;

FasFigure *fas_figure_new (void);
FasFigure *fas_figure_ref (FasFigure *figure);
void fas_figure_unref (FasFigure *figure);

/* A deep copy, to add pins, overlays or shapes to. */
FasFigure *fas_figure_copy (const FasFigure *figure);

/* What these return belongs to the figure, and may be changed until the figure is shared. */
FasPlot *fas_figure_add_plot (FasFigure *figure);
FasSeries *fas_plot_add_series (FasPlot *plot, const char *id, const char *label, FasSeriesKind kind,
                                FasPen pen);
FasMap *fas_plot_add_map (FasPlot *plot, guint columns, guint rows); /* all NAN */

/* Valid until the next is added. A point starts plain with no interval; a shape in ink, weight
 * 0.6, opaque. */
FasPlotPoint *fas_series_add_point (FasSeries *series, double x, double y);
FasShape *fas_plot_add_shape (FasPlot *plot, FasShapeKind kind, double x, double y, double x2, double y2,
                              const char *text);

/* Appends a deep copy of a series of any plot. */
FasSeries *fas_plot_copy_series (FasPlot *plot, const FasSeries *series);

void fas_axis_set (FasAxis *axis, const char *title, double min, double max, gboolean log);

/* Whether a series of one would mean the same on the other. */
gboolean fas_plots_share_axes (const FasPlot *a, const FasPlot *b);

static inline const FasPlotPoint *fas_series_point (const FasSeries *series, guint index) {
  return &g_array_index (series->points, FasPlotPoint, index);
}

static inline gboolean fas_series_is_line (const FasSeries *series) {
  return series->kind == FAS_SERIES_LINE || series->kind == FAS_SERIES_DOTTED_LINE ||
         series->kind == FAS_SERIES_STEPS;
}

/* The y at which a point is shown: an upper limit stands at its high end. */
static inline double fas_point_height (const FasPlotPoint *point) {
  return point->kind == FAS_POINT_UPPER_LIMIT ? point->high : point->y;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasFigure, fas_figure_unref)
