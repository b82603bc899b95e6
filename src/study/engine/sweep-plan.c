/* Plans a sweep: checks its parameters, lays out its rows and markers, and makes room for the numbers. */
#include "numeric/error.h"
#include "params/params-read.h"
#include "study/engine/sweep-curves.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

#define MOST_MARKERS 19

/* A table of simulations alone needs no grid as fine as a line does. */
#define COARSE_STRIDE 4

static gboolean check_params (const FasStudy *study, const FasParams *params, FasParam *culprit,
                              GError **error) {
  return fas_params_check_antenna (params, culprit, error) &&
         (study->check == NULL || study->check (params, culprit, error));
}

static gboolean check_swept_values (const FasSweep *sweep, GError **error) {
  g_autoptr (FasParams) params = fas_params_copy (sweep->params);
  FasParam culprit;

  for (guint row = 0; row < sweep->x->len; row++)
    if (!fas_params_set_number (params, sweep->against, fas_sweep_x (sweep, row), error) ||
        !check_params (sweep->study, params, &culprit, error))
      return FALSE;
  return TRUE;
}

static gboolean read_against (FasSweep *sweep, const char *against, GError **error) {
  g_auto (GStrv) parts = g_strsplit (against, "=", 2);
  FasParam param;

  if (sweep->study->fixed_x == NULL)
    return fas_refuse (error, _ ("this command has no axis to sweep"));
  if (g_strv_length (parts) != 2)
    return fas_refuse (error, _ ("must be NAME=RANGE, such as ports=1:1:30"));
  if (!fas_param_find (parts[0], &param, error))
    return FALSE;
  if ((param == FAS_PARAM_SNR || param == FAS_PARAM_FIXED_SNR) && sweep->study->snr_range != NULL)
    return fas_params_set (sweep->params, FAS_PARAM_SNR, parts[1], error);

  const FasParamInfo *info = fas_param_info (param);
  if ((info->kind != FAS_KIND_REAL && info->kind != FAS_KIND_WHOLE) || info->group == FAS_GROUP_DESIGN)
    return fas_refuse (error, _ ("only a numeric parameter can be swept, such as ports, size or delay"));
  if (fas_params_why_idle (sweep->params, param) != NULL)
    return fas_refuse (error, "%s", fas_params_why_idle (sweep->params, param));
  sweep->against = param;
  sweep->x = fas_range_parse (parts[1], FAS_MAX_POINTS, error);
  return sweep->x != NULL && check_swept_values (sweep, error);
}

static guint count_exact (const FasSweep *sweep) {
  guint exact = 0;

  for (guint i = 0; i < sweep->traces->len; i++)
    exact += fas_sweep_trace (sweep, i)->curve->exact != NULL;
  return exact;
}

static void lay_out_rows (FasSweep *sweep, const FasSweepSpec *spec, gboolean coarse) {
  guint count;
  const double *snrs = fas_params_list (sweep->params, FAS_PARAM_SNR, &count);

  sweep->x = g_array_new (FALSE, FALSE, sizeof (double));
  if (sweep->study->snr_range == NULL) {
    sweep->study->rows (sweep->params, sweep->x);
  } else if (snrs != NULL) {
    g_array_append_vals (sweep->x, snrs, count);
  } else {
    g_autofree char *range =
        spec->snr_range != NULL ? g_strdup (spec->snr_range) : sweep->study->snr_range (sweep->params);
    g_autoptr (GArray) fine = fas_range_parse (range, FAS_MAX_POINTS, NULL);
    for (guint row = 0; row < fine->len; row += coarse ? COARSE_STRIDE : 1)
      g_array_append_val (sweep->x, g_array_index (fine, double, row));
  }
}

/* The rows from one marker to the next, chosen so that markers fall on round values. Markers with no line
 * must show the curve alone, so there may be twice as many. */
static guint choose_stride (const FasSweep *sweep) {
  static const guint strides[] = {1, 2, 4, 5, 10, 20, 40, 50};
  guint most = count_exact (sweep) > 0 ? MOST_MARKERS : 2 * MOST_MARKERS;

  for (guint i = 0; i < G_N_ELEMENTS (strides); i++)
    if (sweep->x->len <= most * strides[i])
      return strides[i];
  return 100;
}

static void allocate (FasSweep *sweep) {
  for (guint i = 0; i < sweep->traces->len; i++) {
    FasTrace *trace = fas_sweep_trace (sweep, i);
    if (trace->curve->simulate != NULL) {
      trace->tallies = g_new0 (FasTally, fas_sweep_markers (sweep));
      continue;
    }
    trace->values = g_new (double, sweep->x->len);
    for (guint row = 0; row < sweep->x->len; row++)
      trace->values[row] = NAN;
  }
}

/* The rows are a range of SNRs, unless --against gives that range or sweeps something else at one SNR. */
static FasParamSet snr_uses (const FasSweep *sweep, const FasSweepSpec *spec) {
  if (sweep->study->snr_range == NULL)
    return 0;
  if (sweep->against != FAS_PARAM_COUNT)
    return FAS_BIT (SNR) | FAS_BIT (FIXED_SNR);
  return spec->against == NULL ? FAS_BIT (SNR) : 0;
}

static void find_uses (FasSweep *sweep, const FasSweepSpec *spec, FasParamSet assigned) {
  g_autoptr (FasParams) params = fas_sweep_params_at (sweep, 0);
  FasParamSet swept = sweep->against != FAS_PARAM_COUNT ? FAS_PARAM_BIT (sweep->against) : 0;
  FasParamSet uses = sweep->study->uses | snr_uses (sweep, spec);

  for (guint i = 0; i < sweep->traces->len; i++)
    uses |= fas_curve_depends_on (sweep, fas_sweep_trace (sweep, i)->curve, params);
  uses &= ~fas_params_idle (params);
  if (spec->every_marker || sweep->study->every_marker)
    uses &= ~FAS_BIT (MARKERS);
  sweep->flat = (swept & ~uses) != 0;
  sweep->uses = uses & ~(swept | assigned);
  sweep->dropped_uses &= ~(swept | assigned | fas_params_idle (params));
}

FasSweep *fas_sweep_new (const FasRequest *request, const FasSweepSpec *spec, FasParam *culprit,
                         GError **error) {
  g_autoptr (FasSweep) sweep = g_new (FasSweep, 1);
  gboolean some = fas_request_has_some_markers (request) && !spec->every_marker && !spec->study->every_marker;

  *sweep = (FasSweep){
      .study = spec->study,
      .assignments = g_strdup (spec->assignments != NULL ? spec->assignments : ""),
      .params = fas_params_copy (request->params),
      .against = FAS_PARAM_COUNT,
      .rate_factor = spec->rate_factor > 0 ? spec->rate_factor : 1,
      .effort = {spec->precision > 0 ? spec->precision : spec->study->effort.precision,
                 spec->study->effort.seconds},
      .traces = g_array_new (FALSE, FALSE, sizeof (FasTrace)),
  };
  FasParamSet assigned =
      fas_params_assign (sweep->params, sweep->assignments) |
      fas_params_assign (sweep->params, spec->study->fixed != NULL ? spec->study->fixed : "");

  if (spec->against != NULL && !read_against (sweep, spec->against, error)) {
    fas_blame (error, "against", spec->against);
    return NULL;
  }
  if (sweep->x == NULL && !check_params (sweep->study, sweep->params, culprit, error))
    return NULL;
  if (!fas_sweep_choose_curves (sweep, request, spec, error))
    return NULL;

  if (sweep->x == NULL)
    lay_out_rows (sweep, spec, !some && count_exact (sweep) == 0);
  else if (FAS_PARAM_BIT (sweep->against) & FAS_USES_CHANNEL)
    sweep->reuse = spec->many_antennas ? FAS_REUSE_NONE : FAS_REUSE_SOME;
  sweep->stride = some ? choose_stride (sweep) : 1;
  sweep->clipped =
      some && sweep->against == FAS_PARAM_COUNT && fas_params_is_default (sweep->params, FAS_PARAM_SNR);
  find_uses (sweep, spec, assigned);
  allocate (sweep);
  return g_steal_pointer (&sweep);
}
