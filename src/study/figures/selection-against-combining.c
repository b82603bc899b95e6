/* Figure 10: selection against combining, as printed and at equal rate. */
#include "study/figures/figure.h"

static const guint port_counts[] = {2, 4, 8};

/* The sweeps of each antenna, in order. */
enum {
  COMBINING,
  SELECTION_AS_PRINTED,
  SELECTION_AT_EQUAL_RATE,
  SCHEMES,
};

static gboolean plan (FasJob *job, GError **error) {
  if (!fas_figure_check_ports_are_free (job, error))
    return FALSE;
  for (guint i = 0; i < G_N_ELEMENTS (port_counts); i++)
    for (guint scheme = 0; scheme < SCHEMES; scheme++) {
      FasSweepSpec spec = {
          .study = &fas_outage_study,
          .curves = scheme == COMBINING ? "combining,combining_sim" : "estimated,estimated_sim",
          .snr_range = "-10:0.5:40",
          .rate_factor = scheme == SELECTION_AS_PRINTED ? port_counts[i] : 1,
      };
      if (!fas_figure_add_sweep (job, spec, error, "ports=%u", port_counts[i]))
        return FALSE;
    }
  return TRUE;
}

static void draw_comparison (const FasResult *result, FasFigure *figure, guint selection, const char *title) {
  FasPlot *plot = fas_draw_snr_plot (figure, fas_result_sweep (result, 0));

  plot->title = g_strdup (title);
  fas_draw_key (plot, "combining", _ ("Combining"), (FasPen){FAS_COLOUR_INK, 0, 0});
  fas_draw_key (plot, "selection", _ ("Selection"), (FasPen){FAS_COLOUR_INK, 1, 0});
  for (int i = 0; i < (int)G_N_ELEMENTS (port_counts); i++) {
    const FasSweep *combining = fas_result_sweep (result, i * SCHEMES + COMBINING);
    const char *ports = fas_draw_value_key (plot, combining, FAS_PARAM_PORTS, (FasPen){i, 0, i});
    fas_draw_under_keys (plot, combining, NULL, "combining", ports, (FasPen){i, 0, i});
    fas_draw_under_keys (plot, fas_result_sweep (result, i * SCHEMES + selection), NULL, "selection", ports,
                         (FasPen){i, 1, i});
  }
  fas_draw_probability_axis (result, plot, _ ("Outage probability"));
}

static void draw (const FasResult *result, FasFigure *figure) {
  draw_comparison (result, figure, SELECTION_AS_PRINTED, _ ("As printed: selection at rate <i>Nθ</i>"));
  draw_comparison (result, figure, SELECTION_AT_EQUAL_RATE, _ ("At equal rate <i>θ</i>"));
}

const FasStudy fas_figure_10 = {
    .name = "figure-10",
    .title = N_ ("Selection against combining"),
    .summary =
        N_ ("Both have full diversity; which one wins depends on the rate that selection is asked for."),
    .figure = 10,
    .drafts = TRUE,
    .preset = "nakagami=1 rate=1",
    .swept = FAS_BIT (PORTS),
    .plan = plan,
    .draw = draw,
};
