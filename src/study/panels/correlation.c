/* The correlation matrix of the ports, and its eigenvalues. */
#include "channel/eigenvalues.h"
#include "study/draw.h"

#include <glib/gi18n.h>
#include <math.h>

/* A larger matrix is sampled: no screen or column shows more cells. */
#define MOST_CELLS 200
#define LEAST_EIGENVALUE_SHOWN 1e-3

enum {
  EIGENVALUE,
  POWER,
  EFFECTIVE_PORTS,
};

static gboolean column (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  g_autoptr (FasChannel) channel = fas_case_channel (self);
  g_autoptr (GBytes) bytes = channel != NULL ? fas_case_eigenvalues (self) : NULL;
  double sum = 0;

  if (bytes == NULL)
    return FALSE;
  const double *eigenvalues = g_bytes_get_data (bytes, NULL);
  guint effective = fas_effective_ports (eigenvalues, channel->ports);
  for (guint i = 0; i < count; i++) {
    double eigenvalue = i < channel->ports ? eigenvalues[i] : NAN;
    sum += eigenvalue;
    y[i] = curve->variant == EIGENVALUE ? eigenvalue
           : curve->variant == POWER    ? sum / channel->ports
                                        : effective;
  }
  return TRUE;
}

static gboolean annotate (FasJob *job, FasCase *self) {
  g_autoptr (GBytes) eigenvalues = fas_case_eigenvalues (self);

  if (eigenvalues == NULL || !fas_job_note_channel (job, self))
    return FALSE;
  job->detail =
      g_atomic_rc_box_dup (g_bytes_get_size (eigenvalues), (gpointer)g_bytes_get_data (eigenvalues, NULL));
  job->headline =
      g_strdup_printf (_ ("%u of %u ports really count"),
                       fas_effective_ports (job->detail, job->channel->ports), job->channel->antenna->ports);
  return TRUE;
}

static void draw_matrix (FasPlot *plot, const FasChannel *channel) {
  guint stride = (channel->ports + MOST_CELLS - 1) / MOST_CELLS;
  guint cells = (channel->ports + stride - 1) / stride;
  FasMap *map = fas_plot_add_map (plot, cells, cells);

  for (guint row = 0; row < cells; row++) {
    map->x[row] = map->y[row] = row * stride + 1;
    for (guint cell = 0; cell < cells; cell++)
      map->values[row * cells + cell] = fas_channel_correlation (channel, row * stride, cell * stride);
  }
  fas_axis_set (&plot->x, _ ("Port <i>k</i>"), 0.5, channel->ports + 0.5, FALSE);
  fas_axis_set (&plot->y, _ ("Port <i>l</i>"), 0.5, channel->ports + 0.5, FALSE);
  plot->x.whole = plot->y.whole = TRUE;
  fas_axis_set (&plot->scale.axis, _ ("Correlation"), -1, 1, FALSE);
  plot->scale.diverging = TRUE;
  plot->to_scale = TRUE;
}

static void draw_eigenvalues (FasPlot *plot, const double *eigenvalues, guint ports) {
  FasSeries *main =
      fas_plot_add_series (plot, "eigenvalue", _ ("99% of the power"), FAS_SERIES_BARS, (FasPen){0});
  FasSeries *rest =
      fas_plot_add_series (plot, "rest", _ ("The rest"), FAS_SERIES_BARS, (FasPen){FAS_COLOUR_GREY, 0, 0});
  guint effective = fas_effective_ports (eigenvalues, ports);

  for (guint i = 0; i < ports; i++)
    fas_series_add_point (i < effective ? main : rest, i + 1, eigenvalues[i]);
  fas_axis_set (&plot->x, _ ("Mode"), 0.4, ports + 0.6, FALSE);
  plot->x.whole = TRUE;
  fas_axis_set (&plot->y, _ ("Eigenvalue"), LEAST_EIGENVALUE_SHOWN, ports > 100 ? 1000 : 100, TRUE);
}

static void draw (const FasResult *result, FasFigure *figure) {
  draw_matrix (fas_figure_add_plot (figure), result->channel);
  draw_eigenvalues (fas_figure_add_plot (figure), result->detail, result->channel->ports);
}

static const FasCurve curves[] = {
    {"eigenvalue", N_ ("Eigenvalue"), .variant = EIGENVALUE, .exact = column},
    {"power", N_ ("Share of the power so far"), .variant = POWER, .exact = column},
    {"effective_ports", N_ ("Ports that really count"), .variant = EFFECTIVE_PORTS, .exact = column},
    {0},
};

const FasStudy fas_correlation_study = {
    .name = "correlation",
    .title = N_ ("Correlation matrix"),
    .summary = N_ ("How alike each pair of ports fades, and how many ports really count."),
    .formula = "<b>Σ</b><sub><i>kl</i></sub> = E[ <i>g<sub>k</sub> g<sub>l</sub></i>* ]",
    .explanation =
        N_ ("Each eigenvalue is the power of one independent way in which the ports can fade. The ports that "
            "really count are as many as the eigenvalues that hold 99% of the power. Under Jakes correlation "
            "that number follows the size of the antenna, and not the number of its ports."),
    .curves = curves,
    .defaults = "eigenvalue,power,effective_ports",
    .uses = FAS_USES_CORRELATION,
    .x_name = "mode",
    .rows = fas_rows_of_ports,
    .annotate = annotate,
    .draw = draw,
};
