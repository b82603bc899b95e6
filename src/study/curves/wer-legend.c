/* The legend of the coded link: a bound is called one only where it is proven, and each receiver has one
 * entry. */
#include "study/curves/wer-legend.h"

#include "study/curves/selection-curves.h"
#include "study/curves/wer-rotation.h"
#include "study/panels/wer.h"

#include <glib/gi18n.h>

/* The first colours belong to the paper's four receivers. */
#define RECEIVER_COLOURS 4

gboolean fas_wer_bound_holds (const FasParams *params, gboolean rotated) {
  return !rotated && fas_params_whole (params, FAS_PARAM_MODULATION) <= FAS_MODULATION_QPSK;
}

const char *fas_wer_label (const FasCurve *curve, gboolean holds) {
  if (!holds && g_str_equal (curve->name, "bound"))
    return _ ("Approximation");
  if (!holds && g_str_equal (curve->name, "bound_asymptote"))
    return _ ("Approximation, asymptote");
  return _ (curve->label);
}

gboolean fas_wer_compares_receivers (const FasSweep *sweep) {
  for (guint t = 0; t < sweep->traces->len; t++)
    if (fas_sweep_trace (sweep, t)->curve->receiver != NULL)
      return TRUE;
  return FALSE;
}

/* Combining is this panel's main curve, so it is solid here, though dotted in the outage panel. */
static FasPen pen_of (const FasReceiver *receiver) {
  FasPen pen = FAS_PEN_COMBINING;

  pen.dash = 0;
  for (const FasCurve *curve = fas_wer_curves; curve->name != NULL; curve++)
    if (curve->receiver == receiver)
      pen = curve->pen;
  return pen;
}

/* Where receivers are compared, each has one legend entry, in its colour of the outage panel. */
static void restyle (FasLook *look, const FasCurve *curve, gconstpointer data) {
  const FasSweep *sweep = fas_result_sweep (data, 0);
  const FasReceiver *receiver = curve->receiver;
  gboolean holds = fas_wer_bound_holds (sweep->params, receiver == NULL && fas_result_rotates (data));

  look->label = fas_wer_label (curve, holds);
  if (receiver == NULL && fas_wer_compares_receivers (sweep)) {
    if (g_str_equal (curve->name, "bound") || g_str_equal (curve->name, "wer_sim"))
      receiver = fas_params_receiver (sweep->params);
    else if (look->pen.colour >= 0 && look->pen.colour < RECEIVER_COLOURS)
      look->pen.colour += RECEIVER_COLOURS;
  }
  if (receiver == NULL)
    return;
  look->id = receiver->name;
  look->pen = pen_of (receiver);
  look->label = _ (curve->simulate != NULL ? receiver->labels.simulated
                   : holds                 ? receiver->labels.with_bound
                                           : receiver->labels.with_approximation);
}

static gboolean is_of_a_receiver (const FasSeries *series) {
  for (guint i = 0; fas_receiver (i) != NULL; i++)
    if (g_str_equal (series->id, fas_receiver (i)->name))
      return TRUE;
  return FALSE;
}

static gint receivers_first (gconstpointer a, gconstpointer b) {
  return is_of_a_receiver (*(FasSeries *const *)b) - is_of_a_receiver (*(FasSeries *const *)a);
}

void fas_draw_wer_curves (const FasResult *result, FasPlot *plot) {
  fas_draw_sweep_restyled (plot, fas_result_sweep (result, 0), restyle, result);
  g_ptr_array_sort (plot->series, receivers_first);
}
