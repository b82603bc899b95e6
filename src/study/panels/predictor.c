/* The prediction error against the length of the predictor. */
#include "study/curves/selection-curves.h"
#include "study/draw.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* A longer predictor is never worse. The best is the shortest within 1 dB of the longest. */
#define BEST_MARGIN 1.259

typedef struct {
  double errors[FAS_MAX_PREDICTOR_LENGTH];
  double perfect[FAS_MAX_PREDICTOR_LENGTH]; /* with perfect pilots */
  guint best;
} Lengths;

static guint best_length (const double *errors) {
  guint length = 1;

  while (errors[length - 1] > BEST_MARGIN * errors[FAS_MAX_PREDICTOR_LENGTH - 1])
    length++;
  return length;
}

/* The error at each length x or, if the variant is TRUE, the best length. */
static gboolean column (const FasCurve *curve, FasCase *self, const double *x, guint count, double *y) {
  double errors[FAS_MAX_PREDICTOR_LENGTH];

  if (!fas_case_prediction_errors (self, FAS_MAX_PREDICTOR_LENGTH, errors))
    return FALSE;
  for (guint i = 0; i < count; i++)
    y[i] = curve->variant ? best_length (errors) : errors[(guint)x[i] - 1];
  return TRUE;
}

static FasParamSet uses (const FasCurve *curve, const FasParams *params) {
  return fas_params_receiver_uses (params, &fas_receiver_predicted);
}

static double length_of (const FasParams *params) {
  return fas_params_number (params, FAS_PARAM_PREDICTOR_LENGTH);
}

static void rows (const FasParams *params, GArray *x) {
  for (guint length = 1; length <= length_of (params); length++)
    g_array_append_vals (x, &(double){length}, 1);
}

static gboolean annotate (FasJob *job, FasCase *self) {
  g_autoptr (FasParams) params = fas_params_copy (self->params);
  FasCase perfect = *self;
  Lengths lengths;

  if (fas_job_sweep (job, 0)->against != FAS_PARAM_COUNT)
    return TRUE;
  fas_params_assign (params, "pilot-snr=perfect");
  perfect.params = params;
  if (!fas_job_note_prediction_error (job, self) ||
      !fas_case_prediction_errors (self, FAS_MAX_PREDICTOR_LENGTH, lengths.errors) ||
      !fas_case_prediction_errors (&perfect, FAS_MAX_PREDICTOR_LENGTH, lengths.perfect))
    return FALSE;
  lengths.best = best_length (lengths.errors);
  job->detail = g_atomic_rc_box_dup (sizeof lengths, &lengths);

  g_autofree char *error = fas_number_markup (job->prediction_error, 3);
  job->headline = g_strdup_printf (_ ("error %s, best length %u"), error, lengths.best);
  if (fas_params_timing (self->params).horizon == FAS_HORIZON_AUTO)
    job->notice = g_strdup_printf (_ ("Shown for the port that waits longest, at a horizon of %u."),
                                   (guint)fas_params_longest_horizon (self->params));
  return TRUE;
}

static void draw_lengths (FasPlot *plot, const char *id, const char *label, FasPen pen,
                          const double *errors) {
  FasSeries *series = fas_plot_add_series (plot, id, label, FAS_SERIES_LINE, pen);

  for (guint length = 1; length <= FAS_MAX_PREDICTOR_LENGTH; length++)
    fas_series_add_point (series, length, errors[length - 1]);
}

static void draw (const FasResult *result, FasFigure *figure) {
  const Lengths *lengths = result->detail;
  gboolean noisy = !fas_params_is_default (result->params, FAS_PARAM_PILOT_SNR);
  FasPlot *plot = fas_draw_plot (figure, fas_result_sweep (result, 0), _ ("Predictor length <i>D</i>"));

  fas_draw_sweep (plot, fas_result_sweep (result, 0));
  /* Every length is drawn, so that the frame holds still while D moves. */
  if (lengths != NULL) {
    plot->x.min = 0.5;
    plot->x.max = FAS_MAX_PREDICTOR_LENGTH + 0.5;
    draw_lengths (plot, "longer", _ ("Other lengths"), (FasPen){FAS_COLOUR_GREY, 3, 0}, lengths->errors);
  }
  fas_draw_decades_axis (plot, _ ("Prediction error 1 − <i>μ</i><sub>0</sub><sup>2</sup>"));
  if (lengths != NULL && noisy) {
    draw_lengths (plot, "perfect", _ ("Perfect pilots"), (FasPen){0, 1, 0}, lengths->perfect);
    plot->y.min /= 10;
    fas_plot_add_shape (plot, FAS_SHAPE_CALLOUT, lengths->best, lengths->errors[lengths->best - 1], 0, 0,
                        _ ("Best length"));
  }
}

static const FasCurve curves[] = {
    {"prediction_error", N_ ("Prediction error"), {2, 0, 0}, .uses = uses, .exact = column},
    {"best_length",
     N_ ("Best length (table only)"),
     {0},
     TRUE,
     .uses = uses,
     .exact = column,
     .undrawn = TRUE},
    {0},
};

const FasStudy fas_predictor_study = {
    .name = "predictor",
    .title = N_ ("Predictor"),
    .summary = N_ ("How the prediction error falls with the length of the predictor."),
    .formula = "1 − <i>μ</i><sub>0</sub><sup>2</sup> = 1 − <b>r</b><sup>T</sup>(<b>R</b> + "
               "<b>I</b>/<i>γ</i>)<sup>−1</sup><b>r</b>",
    .explanation = N_ ("With perfect pilots each further pilot gains orders of magnitude. Noisy pilots end "
                       "that, and more of them only average the noise. The best length is the shortest whose "
                       "error is within 1 dB of that with 16 pilots."),
    .curves = curves,
    .defaults = "prediction_error",
    .x_name = "predictor_length",
    .rows = rows,
    .fixed_x = length_of,
    .annotate = annotate,
    .draw = draw,
};
