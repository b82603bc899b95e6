/* From parameters to the engine's own descriptions of antenna, timing and coded modulation; and the sets of
 * parameters that each of those depends on. */
#pragma once

#include "channel/channel.h"
#include "channel/timing.h"
#include "coding/scheme/scheme.h"
#include "fading/receivers/receiver.h"
#include "params/params.h"

#define FAS_BIT(name) FAS_PARAM_BIT (FAS_PARAM_##name)

/* What a result depends on is declared once, from these sets and the functions named _uses. That decides
 * when it is computed again, which controls apply, what its command spells out, and which typed options are
 * reported as ignored. A declaration includes every parameter that it tests. */
#define FAS_USES_ANTENNA                                                                                     \
  (FAS_BIT (LAYOUT) | FAS_BIT (TOPOLOGY) | FAS_BIT (SIZE) | FAS_BIT (PORTS) | FAS_BIT (ROWS) |               \
   FAS_BIT (COLUMNS) | FAS_BIT (ASPECT))
#define FAS_USES_PORT_COUNT (FAS_USES_ANTENNA & ~(FAS_BIT (SIZE) | FAS_BIT (ASPECT)))
#define FAS_USES_BLOCK_FIT (FAS_BIT (BLOCK_CORRELATION) | FAS_BIT (BLOCK_THRESHOLD))
#define FAS_USES_CORRELATION (FAS_USES_ANTENNA | FAS_BIT (CORRELATION) | FAS_USES_BLOCK_FIT)
#define FAS_USES_CHANNEL (FAS_USES_CORRELATION | FAS_BIT (NAKAGAMI))
#define FAS_USES_DELAY (FAS_BIT (DELAY) | FAS_BIT (DOPPLER))
#define FAS_USES_PREDICTOR                                                                                   \
  (FAS_BIT (PREDICTOR_LENGTH) | FAS_BIT (DOPPLER) | FAS_BIT (BLOCK) | FAS_BIT (HORIZON) | FAS_BIT (PILOT_SNR))
#define FAS_USES_CODE (FAS_BIT (CODE) | FAS_BIT (PUNCTURE))
#define FAS_USES_SCHEME (FAS_USES_CODE | FAS_BIT (MODULATION) | FAS_BIT (ROTATION) | FAS_BIT (LENGTH))
#define FAS_USES_STOP_RULES (FAS_BIT (ERRORS) | FAS_BIT (TRIALS) | FAS_BIT (PRECISION))
#define FAS_USES_SIMULATION (FAS_USES_STOP_RULES | FAS_BIT (SEED) | FAS_BIT (SAMPLING) | FAS_BIT (MARKERS))

/* Whether the user has said where a simulated point stops. */
gboolean fas_params_has_stop_rule (const FasParams *params);

gboolean fas_params_snr_is_single (const FasParams *params);

/* The SNR in dB where another parameter is swept. */
double fas_params_fixed_snr (const FasParams *params);

const FasCorrelationModel *fas_params_model (const FasParams *params);

/* NULL if cancelled. */
FasChannel *fas_params_channel (const FasParams *params, GCancellable *cancellable);

FasTiming fas_params_timing (const FasParams *params);

/* Puts the parameter's name and value before the error, and sets `culprit`, so that the window shows the
 * error at that control. Returns FALSE. */
gboolean fas_params_blame (const FasParams *params, FasParam param, FasParam *culprit, GError **error);

gboolean fas_params_check_antenna (const FasParams *params, FasParam *culprit, GError **error);
gboolean fas_params_code (const FasParams *params, FasCode *code, FasParam *culprit, GError **error);

/* An automatic rotation is left as none. */
gboolean fas_params_scheme (const FasParams *params, guint ports, FasScheme *scheme, FasParam *culprit,
                            GError **error);

/* In blocks: the fixed one, or that of the port which waits longest. */
double fas_params_longest_horizon (const FasParams *params);

/* The receiver of the coded link. Without fading there is nothing to select, so it is then `combining`. */
const FasReceiver *fas_params_receiver (const FasParams *params);
gboolean fas_params_selects (const FasParams *params);

/* The parameters that the other values leave without effect, whatever is computed. */
FasParamSet fas_params_idle (const FasParams *params);

/* What the number of ports in use depends on. */
FasParamSet fas_params_ports_in_use_uses (const FasParams *params);

/* What a receiver depends on beyond the channel. */
FasParamSet fas_params_receiver_uses (const FasParams *params, const FasReceiver *receiver);
