/* The ports to scale, over the rings on which the correlation with port 1 vanishes. */
#include "study/panels/geometry.h"

#include <glib/gi18n.h>
#include <gsl/gsl_sf_bessel.h>
#include <math.h>

enum {
  COLUMN_X,
  COLUMN_Y,
  COLUMN_DISTANCE,
  COLUMN_CORRELATION,
  COLUMN_DELAY,
};

/* More spokes or rings than these would only clutter the picture. */
#define MOST_SPOKES 40
#define MOST_RINGS 40

static double correlation_with_first (const FasChannel *channel, guint port) {
  return port < channel->ports ? fas_channel_correlation (channel, 0, port) : NAN;
}

static gboolean column (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);
  FasTiming timing = fas_params_timing (self->params);

  for (guint port = 0; channel != NULL && port < count; port++) {
    const FasAntenna *antenna = channel->antenna;
    const double values[] = {
        [COLUMN_X] = antenna->positions[port].x,
        [COLUMN_Y] = antenna->positions[port].y,
        [COLUMN_DISTANCE] = antenna->distances[port],
        [COLUMN_CORRELATION] = correlation_with_first (channel, port),
        [COLUMN_DELAY] = fas_port_delay_ms (antenna, &timing, port),
    };
    y[port] = values[curve->variant];
  }
  return channel != NULL;
}

static FasParamSet delay_uses (const FasCurve *curve, const FasParams *params) {
  return FAS_BIT (DELAY);
}

static void draw_tube (FasPlot *plot, FasShapeKind kind, double x, double y, double x2, double y2) {
  FasShape *shape = fas_plot_add_shape (plot, kind, x, y, x2, y2, NULL);

  shape->pen.colour = FAS_COLOUR_GREY;
  shape->weight = 2.5;
  shape->opacity = 0.4;
}

/* The tube along which the liquid moves. */
static void draw_holder (FasPlot *plot, const FasAntenna *antenna) {
  const FasPosition *at = antenna->positions;
  guint last = antenna->ports - 1;

  if (antenna->topology == FAS_TOPOLOGY_LINEAR) {
    draw_tube (plot, FAS_SHAPE_LINE, at[0].x, at[0].y, at[last].x, at[last].y);
  } else if (antenna->topology == FAS_TOPOLOGY_CIRCULAR || antenna->topology == FAS_TOPOLOGY_WHEEL) {
    draw_tube (plot, FAS_SHAPE_CIRCLE, 0, 0, antenna->size / 2, 0);
    for (guint port = 1; antenna->topology == FAS_TOPOLOGY_WHEEL && last <= MOST_SPOKES && port <= last;
         port++)
      draw_tube (plot, FAS_SHAPE_LINE, at[0].x, at[0].y, at[port].x, at[port].y);
  } else {
    for (guint port = 0; port < last; port++)
      draw_tube (plot, FAS_SHAPE_LINE, at[port].x, at[port].y, at[port + 1].x, at[port + 1].y);
  }
}

void fas_draw_antenna (FasPlot *plot, const FasAntenna *antenna, const double *correlations) {
  FasSeries *ports = fas_plot_add_series (plot, "ports", _ ("Port"), FAS_SERIES_NODES, (FasPen){0});

  plot->to_scale = TRUE;
  plot->by_port = TRUE;
  plot->scale.diverging = TRUE;
  fas_axis_set (&plot->scale.axis, NULL, -1, 1, FALSE);
  ports->unlisted = TRUE;
  draw_holder (plot, antenna);
  for (guint port = 0; port < antenna->ports; port++)
    fas_series_add_point (ports, antenna->positions[port].x, antenna->positions[port].y)->shade =
        correlations[port];
}

/* The frame grows in a few steps, so that between them it is the antenna that moves. */
static double frame_span (double size) {
  static const double spans[] = {0.05, 0.25, 1, 2.5, 5, 10, 20};
  guint i = 0;

  while (i + 1 < G_N_ELEMENTS (spans) && spans[i] < size)
    i++;
  return spans[i];
}

static void frame_axis (FasAxis *axis, const char *title, const FasAntenna *antenna, gsize coordinate,
                        double span) {
  double min = INFINITY, max = -INFINITY;

  for (guint port = 0; port < antenna->ports; port++) {
    min = fmin (min, G_STRUCT_MEMBER (const double, &antenna->positions[port], coordinate));
    max = fmax (max, G_STRUCT_MEMBER (const double, &antenna->positions[port], coordinate));
  }

  gboolean round_holder =
      antenna->topology == FAS_TOPOLOGY_CIRCULAR || antenna->topology == FAS_TOPOLOGY_WHEEL;
  double cell = antenna->topology == FAS_TOPOLOGY_CUSTOM ? span / 4 : span / 2;
  double low = round_holder ? -cell : cell * floor (min / cell + 1e-9);
  double high = round_holder ? cell : cell * ceil (max / cell - 1e-9);
  if (antenna->topology == FAS_TOPOLOGY_LINEAR && max > min)
    high = low + span;
  fas_axis_set (axis, title, low - 0.08 * span, high + 0.08 * span, FALSE);
}

static void draw_rings (FasPlot *plot, FasPosition centre, double span) {
  FasPen pen = {FAS_COLOUR_GREY, 1, 0};

  for (guint ring = 1; ring <= MOST_RINGS; ring++) {
    double radius = gsl_sf_bessel_zero_J0 (ring) / (2 * G_PI);
    if (radius > 2 * span)
      break;
    FasShape *shape = fas_plot_add_shape (plot, FAS_SHAPE_CIRCLE, centre.x, centre.y, radius, 0, NULL);
    shape->pen = pen;
    shape->opacity = 0.7;
  }
  fas_draw_key (plot, "rings", _ ("Zeros of <i>J</i><sub>0</sub>"), pen);
}

static void draw (const FasResult *result, FasFigure *figure) {
  const FasAntenna *antenna = result->channel->antenna;
  g_autofree double *correlations = g_new (double, antenna->ports);
  FasPlot *plot = fas_figure_add_plot (figure);
  double span = frame_span (antenna->size);

  for (guint port = 0; port < antenna->ports; port++)
    correlations[port] = correlation_with_first (result->channel, port);
  draw_rings (plot, antenna->positions[0], span);
  fas_draw_antenna (plot, antenna, correlations);
  frame_axis (&plot->x, "<i>x</i> (λ)", antenna, G_STRUCT_OFFSET (FasPosition, x), span);
  frame_axis (&plot->y, "<i>y</i> (λ)", antenna, G_STRUCT_OFFSET (FasPosition, y), span);
  fas_axis_set (&plot->scale.axis, _ ("Correlation with port 1"), -1, 1, FALSE);
}

static const FasCurve curves[] = {
    {"x", N_ ("Position x"), .variant = COLUMN_X, .exact = column},
    {"y", N_ ("Position y"), .variant = COLUMN_Y, .exact = column},
    {"distance", N_ ("Distance from port 1"), .variant = COLUMN_DISTANCE, .exact = column},
    {"correlation", N_ ("Correlation with port 1"), .variant = COLUMN_CORRELATION, .exact = column},
    {"delay_ms", N_ ("Delay"), .variant = COLUMN_DELAY, .uses = delay_uses, .exact = column},
    {0},
};

const FasStudy fas_geometry_study = {
    .name = "geometry",
    .title = N_ ("Geometry"),
    .summary = N_ ("Where the ports are, and how alike they fade."),
    .formula = "<i>ρ<sub>n</sub></i> = <i>J</i><sub>0</sub>(2π <i>d<sub>n</sub></i> / λ)",
    .explanation = N_ ("Each port is coloured by its correlation with port 1. On the dashed rings that "
                       "correlation is zero, and the first ring is only 0.38 wavelengths out. Ports well "
                       "inside it add little, because they fade together with port 1."),
    .curves = curves,
    .defaults = "x,y,distance,correlation,delay_ms",
    .uses = FAS_USES_CORRELATION,
    .x_name = "port",
    .rows = fas_rows_of_ports,
    .annotate = fas_job_note_channel,
    .draw = draw,
};
