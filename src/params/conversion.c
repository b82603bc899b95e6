/* Builds the engine's antenna, channel, timing, code and receiver from the parameters, and names the
 * parameter at fault where they do not fit together. */
#include "params/conversion.h"

#include "numeric/error.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

gboolean fas_params_has_stop_rule (const FasParams *params) {
  return !fas_params_is_default (params, FAS_PARAM_ERRORS) ||
         !fas_params_is_default (params, FAS_PARAM_TRIALS) ||
         !fas_params_is_default (params, FAS_PARAM_PRECISION);
}

gboolean fas_params_snr_is_single (const FasParams *params) {
  guint count;

  fas_params_list (params, FAS_PARAM_SNR, &count);
  return count == 1;
}

double fas_params_fixed_snr (const FasParams *params) {
  guint count;
  const double *snrs = fas_params_list (params, FAS_PARAM_SNR, &count);

  return count == 1 ? snrs[0] : fas_params_number (params, FAS_PARAM_FIXED_SNR);
}

guint fas_params_ports (const FasParams *params) {
  FasTopology topology = fas_params_whole (params, FAS_PARAM_TOPOLOGY);
  guint coordinates;

  if (topology == FAS_TOPOLOGY_PLANAR)
    return fas_params_whole (params, FAS_PARAM_ROWS) * fas_params_whole (params, FAS_PARAM_COLUMNS);
  if (topology == FAS_TOPOLOGY_CUSTOM && fas_params_list (params, FAS_PARAM_LAYOUT, &coordinates) != NULL)
    return coordinates / 2;
  return fas_params_whole (params, FAS_PARAM_PORTS);
}

FasAntenna *fas_params_antenna (const FasParams *params) {
  guint coordinates;
  FasAntennaShape shape = {
      .topology = fas_params_whole (params, FAS_PARAM_TOPOLOGY),
      .ports = fas_params_ports (params),
      .size = fas_params_number (params, FAS_PARAM_SIZE),
      .rows = fas_params_whole (params, FAS_PARAM_ROWS),
      .columns = fas_params_whole (params, FAS_PARAM_COLUMNS),
      .aspect = fas_params_number (params, FAS_PARAM_ASPECT),
      .layout = (const FasPosition *)fas_params_list (params, FAS_PARAM_LAYOUT, &coordinates),
  };

  /* A custom antenna with no layout, or a grid of too many ports, is refused by every study. But the window
   * still needs some antenna while the user corrects it. */
  if (shape.topology == FAS_TOPOLOGY_CUSTOM && shape.layout == NULL)
    shape.topology = FAS_TOPOLOGY_LINEAR;
  shape.rows = MIN (shape.rows, FAS_MAX_PORTS / MAX (shape.columns, 1));
  return fas_antenna_new (&shape);
}

const FasCorrelationModel *fas_params_model (const FasParams *params) {
  return fas_correlation_model (fas_params_whole (params, FAS_PARAM_CORRELATION));
}

FasChannel *fas_params_channel (const FasParams *params, GCancellable *cancellable) {
  g_autoptr (FasAntenna) antenna = fas_params_antenna (params);
  /* Rounded, so that a correlation of 0.97 leaves a gap of 0.03 to the last bit. */
  FasBlockFit fit = {.gap =
                         fas_number_round (1 - fas_params_number (params, FAS_PARAM_BLOCK_CORRELATION), 13),
                     .threshold = fas_params_number (params, FAS_PARAM_BLOCK_THRESHOLD)};

  return fas_channel_new_fitted (antenna, fas_params_model (params), fit,
                                 fas_params_whole (params, FAS_PARAM_NAKAGAMI), cancellable);
}

FasTiming fas_params_timing (const FasParams *params) {
  double pilot_db = fas_params_number (params, FAS_PARAM_PILOT_SNR);
  gboolean longest = g_str_equal (fas_params_text (params, FAS_PARAM_HORIZON), "longest");

  return (FasTiming){
      .doppler_hz = fas_params_number (params, FAS_PARAM_DOPPLER),
      .delay_ms = fas_params_number (params, FAS_PARAM_DELAY),
      .block_ms = fas_params_number (params, FAS_PARAM_BLOCK),
      .predictor_length = fas_params_whole (params, FAS_PARAM_PREDICTOR_LENGTH),
      .horizon = longest ? FAS_HORIZON_LONGEST : fas_params_whole (params, FAS_PARAM_HORIZON),
      .pilot_snr = isnan (pilot_db) ? INFINITY : pow (10, pilot_db / 10),
  };
}

gboolean fas_params_blame (const FasParams *params, FasParam param, FasParam *culprit, GError **error) {
  *culprit = param;
  return fas_blame (error, fas_param_info (param)->name, fas_params_text (params, param));
}

gboolean fas_params_check_antenna (const FasParams *params, FasParam *culprit, GError **error) {
  if (fas_params_ports (params) > FAS_MAX_PORTS) {
    fas_refuse (error, _ ("with %u columns that makes %u ports; at most %d are allowed"),
                fas_params_whole (params, FAS_PARAM_COLUMNS), fas_params_ports (params), FAS_MAX_PORTS);
    return fas_params_blame (params, FAS_PARAM_ROWS, culprit, error);
  }
  if (fas_params_whole (params, FAS_PARAM_TOPOLOGY) == FAS_TOPOLOGY_CUSTOM &&
      fas_params_is_default (params, FAS_PARAM_LAYOUT)) {
    fas_refuse (error, _ ("needs a layout: a CSV file of x,y in wavelengths"));
    return fas_params_blame (params, FAS_PARAM_TOPOLOGY, culprit, error);
  }
  return TRUE;
}

gboolean fas_params_code (const FasParams *params, FasCode *code, FasParam *culprit, GError **error) {
  if (!fas_code_parse (code, fas_params_text (params, FAS_PARAM_CODE), error))
    return fas_params_blame (params, FAS_PARAM_CODE, culprit, error);
  if (!fas_code_puncture (code, fas_params_text (params, FAS_PARAM_PUNCTURE), error))
    return fas_params_blame (params, FAS_PARAM_PUNCTURE, culprit, error);
  return TRUE;
}

gboolean fas_params_scheme (const FasParams *params, guint ports, FasScheme *scheme, FasParam *culprit,
                            GError **error) {
  const char *rotation = fas_params_text (params, FAS_PARAM_ROTATION);

  *scheme = (FasScheme){
      .modulation = fas_params_whole (params, FAS_PARAM_MODULATION),
      .ports = ports,
      .length = fas_params_whole (params, FAS_PARAM_LENGTH),
      .order = fas_params_whole (params, FAS_PARAM_PORT_ORDER),
  };
  if (!fas_params_code (params, &scheme->code, culprit, error))
    return FALSE;
  gboolean unrotated = g_str_equal (rotation, "auto") || fas_params_selects (params);
  if (!fas_rotation_parse (&scheme->rotation, unrotated ? "none" : rotation, error) ||
      !fas_rotation_check (scheme->rotation, scheme->modulation, ports, error))
    return fas_params_blame (params, FAS_PARAM_ROTATION, culprit, error);
  if (!fas_scheme_check_length (scheme, error))
    return fas_params_blame (params, FAS_PARAM_LENGTH, culprit, error);
  return TRUE;
}

double fas_params_longest_horizon (const FasParams *params) {
  g_autoptr (FasAntenna) antenna = fas_params_antenna (params);
  FasTiming timing = fas_params_timing (params);

  return fas_port_horizon (antenna, &timing, 0);
}

const FasReceiver *fas_params_receiver (const FasParams *params) {
  if (fas_params_whole (params, FAS_PARAM_AWGN))
    return &fas_receiver_combining;
  return fas_receiver (fas_params_whole (params, FAS_PARAM_RECEIVER));
}

gboolean fas_params_selects (const FasParams *params) {
  return fas_receiver_selects (fas_params_receiver (params));
}
