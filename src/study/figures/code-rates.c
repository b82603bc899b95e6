/* Figure 8: five ways to send 1 bit/s/Hz over four ports. */
#include "study/figures/figure.h"
#include "study/panels/wer.h"

/* Each range ends where its curve leaves the plot. */
static const struct {
  const char *code, *modulation, *rotation, *snr_range, *label;
} schemes[] = {
    {"133,171", "qpsk", "none", "0:2:36", N_ ("Rate 1/2, QPSK")},
    {"133,171", "qpsk", "2x2", "0:2:30", N_ ("Rate 1/2, QPSK, 2x2")},
    {"133,171", "qpsk", "1x4", "0:2:30", N_ ("Rate 1/2, QPSK, 1x4")},
    {"25,33,37", "8qam", "1x2", "0:2:36", N_ ("Rate 1/3, 8-QAM, 1x2")},
    {"13,15,15,17", "16qam", "none", "0:2:32", N_ ("Rate 1/4, 16-QAM")},
};

static gboolean add_scheme (FasJob *job, guint index, const char *curves, const char *snr_range,
                            GError **error) {
  FasSweepSpec spec = {.study = &fas_wer_study, .curves = curves, .snr_range = snr_range};

  return fas_figure_add_sweep (job, spec, error, "code=%s puncture=none modulation=%s rotation=%s",
                               schemes[index].code, schemes[index].modulation, schemes[index].rotation);
}

static gboolean plan (FasJob *job, GError **error) {
  for (guint i = 0; i < G_N_ELEMENTS (schemes); i++)
    if (!add_scheme (job, i, "wer_sim", schemes[i].snr_range, error))
      return FALSE;
  return add_scheme (job, 0, "gaussian_outage", "0:0.5:36", error);
}

static void draw (const FasResult *result, FasFigure *figure) {
  const FasSweep *gaussian = fas_result_sweep (result, G_N_ELEMENTS (schemes));
  FasPlot *plot = fas_draw_wer_plot (figure, gaussian);

  for (int s = 0; s < (int)G_N_ELEMENTS (schemes); s++)
    fas_draw_sweep_as (
        plot, fas_result_sweep (result, s),
        (FasLook){fas_result_sweep (result, s)->assignments, _ (schemes[s].label), {s, 0, s}, NULL});
  fas_draw_sweep (plot, gaussian);
  fas_draw_wer_axis (result, plot);
}

const FasStudy fas_figure_8 = {
    .name = "figure-8",
    .title = N_ ("Code rates and rotations"),
    .summary = N_ ("A rotation or a lower code rate makes the fourth port count, and the curve steeper."),
    .figure = 8,
    .drafts = TRUE,
    .slow = TRUE,
    .preset = "ports=4 nakagami=1",
    .swept = FAS_USES_CODE | FAS_BIT (MODULATION) | FAS_BIT (ROTATION),
    .plan = plan,
    .draw = draw,
};
