/* Which parameters a result depends on, where that varies with their values, and which are idle: left without
 * effect by the others. The declarations are in conversion.h and params.h. */
#include "params/conversion.h"

#include <glib/gi18n.h>
#include <math.h>

const char *fas_params_why_idle (const FasParams *params, FasParam param) {
  FasTopology topology = fas_params_whole (params, FAS_PARAM_TOPOLOGY);
  FasParamSet bit = FAS_PARAM_BIT (param);

  if (param == FAS_PARAM_LAYOUT && topology != FAS_TOPOLOGY_CUSTOM)
    return _ ("Only a custom antenna has a layout.");
  if (param == FAS_PARAM_PORTS && topology == FAS_TOPOLOGY_PLANAR)
    return _ ("The ports follow from the rows and columns.");
  if (param == FAS_PARAM_PORTS && topology == FAS_TOPOLOGY_CUSTOM)
    return _ ("The ports follow from the layout.");
  if ((bit & (FAS_BIT (ROWS) | FAS_BIT (COLUMNS) | FAS_BIT (ASPECT))) && topology != FAS_TOPOLOGY_PLANAR)
    return _ ("Only a planar grid has rows, columns and an aspect.");
  if (param == FAS_PARAM_RECEIVER && fas_params_whole (params, FAS_PARAM_AWGN))
    return _ ("Without fading every port is the same.");
  if (param == FAS_PARAM_ROTATION && fas_params_selects (params))
    return _ ("A word that goes through one port is not rotated.");
  if (param == FAS_PARAM_FIXED_SNR && fas_params_snr_is_single (params))
    return _ ("The SNR range is a single value, which is used instead.");
  return NULL;
}

FasParamSet fas_params_idle (const FasParams *params) {
  FasParamSet idle = fas_params_model (params)->fits_blocks ? 0 : FAS_USES_BLOCK_FIT;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (fas_params_why_idle (params, param) != NULL)
      idle |= FAS_PARAM_BIT (param);
  return idle;
}

FasParamSet fas_params_ports_in_use_uses (const FasParams *params) {
  return fas_params_model (params)->fits_blocks ? FAS_USES_CORRELATION
                                                : FAS_USES_PORT_COUNT | FAS_BIT (CORRELATION);
}

/* The longest path of the liquid along a line or a circle does not depend on the number of ports. */
static FasParamSet longest_delay_uses (const FasParams *params) {
  FasTopology topology = fas_params_whole (params, FAS_PARAM_TOPOLOGY);
  gboolean any_ports = topology == FAS_TOPOLOGY_LINEAR || topology == FAS_TOPOLOGY_CIRCULAR;

  return FAS_BIT (DELAY) | (FAS_USES_ANTENNA & ~(any_ports ? FAS_BIT (PORTS) : 0));
}

FasParamSet fas_params_receiver_uses (const FasParams *params, const FasReceiver *receiver) {
  if (receiver->csi == FAS_CSI_CURRENT)
    return 0;
  if (receiver->csi == FAS_CSI_OUTDATED)
    return FAS_USES_DELAY;
  /* A horizon that is a keyword follows from the delay and the antenna. */
  if (isnan (fas_params_number (params, FAS_PARAM_HORIZON)))
    return FAS_USES_PREDICTOR | longest_delay_uses (params);
  return FAS_USES_PREDICTOR;
}
