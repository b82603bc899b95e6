/* The one table of parameters, which drives options, scenario keys, controls and the manual. */
#pragma once

#include "channel/antenna.h"

/* Apply several values in this order: a layout also sets the topology, the ports and the size. */
typedef enum {
  FAS_PARAM_LAYOUT,
  FAS_PARAM_TOPOLOGY,
  FAS_PARAM_SIZE,
  FAS_PARAM_PORTS,
  FAS_PARAM_ROWS,
  FAS_PARAM_COLUMNS,
  FAS_PARAM_ASPECT,
  FAS_PARAM_NAKAGAMI,
  FAS_PARAM_DELAY,
  FAS_PARAM_PREDICTOR_LENGTH,
  FAS_PARAM_CORRELATION,
  FAS_PARAM_BLOCK_CORRELATION,
  FAS_PARAM_BLOCK_THRESHOLD,
  FAS_PARAM_RATE,
  FAS_PARAM_DOPPLER,
  FAS_PARAM_BLOCK,
  FAS_PARAM_HORIZON,
  FAS_PARAM_PILOT_SNR,
  FAS_PARAM_USERS,
  FAS_PARAM_SNR,
  FAS_PARAM_FIXED_SNR,
  FAS_PARAM_CODE,
  FAS_PARAM_PUNCTURE,
  FAS_PARAM_MODULATION,
  FAS_PARAM_ROTATION,
  FAS_PARAM_PORT_ORDER,
  FAS_PARAM_ITERATIONS,
  FAS_PARAM_LENGTH,
  FAS_PARAM_AWGN,
  FAS_PARAM_RECEIVER,
  FAS_PARAM_FIND,
  FAS_PARAM_TARGET,
  FAS_PARAM_SEED,
  FAS_PARAM_ERRORS,
  FAS_PARAM_TRIALS,
  FAS_PARAM_PRECISION,
  FAS_PARAM_SAMPLING,
  FAS_PARAM_MARKERS,
  FAS_PARAM_COUNT,
} FasParam;

typedef guint64 FasParamSet;
#define FAS_PARAM_BIT(param) (G_GUINT64_CONSTANT (1) << (param))
#define FAS_EVERY_PARAM (FAS_PARAM_BIT (FAS_PARAM_COUNT) - 1)

typedef enum {
  FAS_KIND_REAL,
  FAS_KIND_WHOLE,
  FAS_KIND_CHOICE,
  FAS_KIND_FLAG, /* "on" or "off" */
  FAS_KIND_TEXT, /* a list, code, pattern, rotation or layout */
} FasParamKind;

typedef enum {
  FAS_GROUP_ANTENNA,
  FAS_GROUP_CHANNEL,
  FAS_GROUP_MORE,
  FAS_GROUP_CODING,
  FAS_GROUP_DESIGN,
  FAS_GROUP_SIMULATION,
} FasParamGroup;

typedef struct {
  const char *name;
  const char *label;  /* untranslated */
  const char *symbol; /* markup, or NULL */
  const char *unit;   /* untranslated, or NULL */
  const char *help;   /* untranslated: one sentence */
  FasParamKind kind;
  FasParamGroup group;
  const char *initial; /* the default */
  double min, max;
  const char *keywords[3];       /* words allowed in place of a number, such as "auto"; NULL after the last */
  double slider_min, slider_max; /* equal if it has no slider */
  gboolean slider_log;
  /* Release 1.0.0 lacks it. At its default it is left out of files and commands, which that release can then
   * read, and its control shows only while a plot uses it. */
  gboolean optional;
} FasParamInfo;

const FasParamInfo *fas_param_info (FasParam param);

/* Ignores letter case, and takes _ or a space for -. The error suggests the nearest name. */
gboolean fas_param_find (const char *name, FasParam *param, GError **error);

/* The values of a choice, or the suggestions for another kind; NULL past the last. `label` is translated. */
const char *fas_param_choice (FasParam param, guint index, const char **label);

/* What is allowed, translated: "a whole number from 1 to 1000". */
char *fas_param_allowed (FasParam param);

/* A value for every parameter. Each is valid alone; a study checks that they fit together. */
typedef struct FasParams FasParams;

FasParams *fas_params_new (void); /* the paper's defaults */
FasParams *fas_params_copy (const FasParams *params);
void fas_params_free (FasParams *params);

/* On failure nothing changes, and the error reads "ports 0: must be a whole number from 1 to 1000".
 * A layout is given as its points, "0 0; 0.2 0.1". */
gboolean fas_params_set (FasParams *params, FasParam param, const char *text, GError **error);
gboolean fas_params_set_number (FasParams *params, FasParam param, double value, GError **error);
gboolean fas_params_set_layout (FasParams *params, const FasPosition *positions, guint count, GError **error);

/* Sets the layout that `source` has, without reading it again. */
void fas_params_share_layout (FasParams *params, const FasParams *source);

/* The canonical text, which fas_params_set() reads back. Empty for a layout that was never set. */
const char *fas_params_text (const FasParams *params, FasParam param);

/* A number, the index of a choice, or 0 or 1 for a flag. NAN for a keyword, or for a text. */
double fas_params_number (const FasParams *params, FasParam param);

/* The values of `snr` or `trials` (NULL for "auto"), or the layout as x, y, x, y. `count` counts doubles. */
const double *fas_params_list (const FasParams *params, FasParam param, guint *count);

/* A whole number, the index of a choice, or a flag. 0 for a keyword. */
guint fas_params_whole (const FasParams *params, FasParam param);

gboolean fas_params_is_default (const FasParams *params, FasParam param);

/* For values written in the source, such as "ports=4 nakagami=1". Returns those that it set. */
FasParamSet fas_params_assign (FasParams *params, const char *assignments);

/* The optional parameters that are at their defaults. */
FasParamSet fas_params_unwritten (const FasParams *params);

FasParamSet fas_params_differences (const FasParams *a, const FasParams *b);

/* For a cache: the name of something, and the values that it depends on. */
char *fas_params_key (const FasParams *params, const char *name, FasParamSet which);

/* N as it follows from the topology. */
guint fas_params_ports (const FasParams *params);

/* Why the other values leave this one without effect, translated; NULL if it applies. */
const char *fas_params_why_idle (const FasParams *params, FasParam param);

/* Markup such as "<i>N</i> = 10, <i>W</i> = 0.8 λ", for captions and the labels of pins. */
char *fas_params_describe (const FasParams *params, FasParamSet which);

/* The antenna that these describe. Quick enough for the main thread. */
FasAntenna *fas_params_antenna (const FasParams *params);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasParams, fas_params_free)
