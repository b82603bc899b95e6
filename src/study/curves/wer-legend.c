#include "study/curves/wer-legend.h"

#include "study/curves/selection-curves.h"
#include "study/curves/wer-rotation.h"

#include <glib/gi18n.h>

typedef struct {
  const char *id, *line, *markers; /* the names of its own curves; combining has none */
  FasPen pen;
  const char *bound, *approximation, *simulated;
} Receiver;

/* In the order of the parameter's choices. */
/* clang-format off */
static const Receiver receivers[] = {
  {"combining", NULL, NULL, FAS_PEN_COMBINING,
   N_("Combining (line: bound)"), N_("Combining (line: approximation)"), N_("Combining, simulated")},
  {"estimated", "estimated_bound", "estimated_sim", FAS_PEN_ESTIMATED,
   N_("Estimated (line: bound)"), N_("Estimated (line: approximation)"), N_("Estimated, simulated")},
  {"outdated", "outdated_bound", "outdated_sim", FAS_PEN_OUTDATED,
   N_("Outdated (line: bound)"), N_("Outdated (line: approximation)"), N_("Outdated, simulated")},
  {"predicted", "predicted_bound", "predicted_sim", FAS_PEN_PREDICTED,
   N_("Predicted (line: bound)"), N_("Predicted (line: approximation)"), N_("Predicted, simulated")},
};
/* clang-format on */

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

/* NULL for a curve that follows the parameter `receiver`. */
static const Receiver *own_receiver (const FasCurve *curve) {
  for (const Receiver *each = receivers; each < receivers + G_N_ELEMENTS (receivers); each++)
    if (g_strcmp0 (curve->name, each->line) == 0 || g_strcmp0 (curve->name, each->markers) == 0)
      return each;
  return NULL;
}

gboolean fas_wer_compares_receivers (const FasSweep *sweep) {
  for (guint t = 0; t < sweep->traces->len; t++)
    if (own_receiver (fas_sweep_trace (sweep, t)->curve) != NULL)
      return TRUE;
  return FALSE;
}

/* Where receivers are compared, each has one legend entry, in its colour of the outage panel. */
static void restyle (FasLook *look, const FasCurve *curve, gconstpointer data) {
  const FasSweep *sweep = fas_job_sweep (data, 0);
  const Receiver *receiver = own_receiver (curve);
  gboolean holds = fas_wer_bound_holds (sweep->params, receiver == NULL && fas_job_rotates (data));

  look->label = fas_wer_label (curve, holds);
  if (receiver == NULL && fas_wer_compares_receivers (sweep)) {
    const Receiver *users =
        &receivers[fas_params_selects (sweep->params) ? fas_params_whole (sweep->params, FAS_PARAM_RECEIVER)
                                                      : 0];

    if (g_str_equal (curve->name, "bound") || g_str_equal (curve->name, "wer_sim"))
      receiver = users;
    else if (look->pen.colour >= 0 && look->pen.colour < (int)G_N_ELEMENTS (receivers))
      look->pen.colour += G_N_ELEMENTS (receivers); /* which have taken the first colours */
  }
  if (receiver == NULL)
    return;
  look->id = receiver->id;
  look->pen = receiver->pen;
  /* Combining is this panel's subject, and its dots of the outage panel are too faint for that. */
  if (receiver == receivers)
    look->pen.dash = 0;
  look->label = _ (curve->simulate != NULL ? receiver->simulated
                   : holds                 ? receiver->bound
                                           : receiver->approximation);
}

static gboolean is_of_a_receiver (const FasSeries *series) {
  for (guint i = 0; i < G_N_ELEMENTS (receivers); i++)
    if (g_str_equal (series->id, receivers[i].id))
      return TRUE;
  return FALSE;
}

static gint receivers_first (gconstpointer a, gconstpointer b) {
  return is_of_a_receiver (*(FasSeries *const *)b) - is_of_a_receiver (*(FasSeries *const *)a);
}

void fas_draw_wer_curves (const FasJob *job, FasPlot *plot) {
  fas_draw_sweep_restyled (plot, fas_job_sweep (job, 0), restyle, job);
  g_ptr_array_sort (plot->series, receivers_first);
}
