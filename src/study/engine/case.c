/* Computes what follows from one set of parameters, or takes it from the cache. A key spells out the
 * parameters that the value depends on. */
#include "study/engine/case.h"

#include "bounds/distance/diversity.h"
#include "channel/eigenvalues.h"

#include <string.h>

#define DENSITY_KILOBYTES_PER_PORT 8

static char *make_key (const FasCase *self, const char *kind, FasParamSet uses) {
  return fas_params_key (self->params, kind, uses & ~fas_params_idle (self->params));
}

static gpointer make_channel (gpointer data) {
  const FasCase *self = data;

  return fas_params_channel (self->params, self->cancellable);
}

FasChannel *fas_case_channel (FasCase *self) {
  static const FasRecipe recipe = {make_channel, (GBoxedCopyFunc)fas_channel_ref,
                                   (GDestroyNotify)fas_channel_unref};
  g_autofree char *key = make_key (self, "channel", FAS_USES_CHANNEL);
  guint ports = fas_params_ports (self->params);
  gboolean has_matrix = fas_params_model (self->params)->structure == FAS_STRUCTURE_FACTOR;

  return fas_cache_get (self->cache, key, 4 + ports * (has_matrix ? ports + 8 : 8) / 128, &recipe, self,
                        self->cancellable);
}

static gpointer make_density (gpointer data) {
  FasCase *self = data;
  g_autoptr (FasChannel) channel = fas_case_channel (self);

  if (channel == NULL)
    return NULL;
  return fas_selection_density_new (channel, self->accuracy, self->progress, self->progress_data,
                                    self->cancellable);
}

FasSelectionDensity *fas_case_density (FasCase *self) {
  static const FasRecipe recipe = {make_density, (GBoxedCopyFunc)fas_selection_density_ref,
                                   (GDestroyNotify)fas_selection_density_unref};
  g_autofree char *key =
      make_key (self, self->accuracy == FAS_ACCURACY_FULL ? "density" : "draft density", FAS_USES_CHANNEL);

  return fas_cache_get (self->cache, key, DENSITY_KILOBYTES_PER_PORT * (4 + fas_params_ports (self->params)),
                        &recipe, self, self->cancellable);
}

static gpointer make_eigenvalues (gpointer data) {
  FasCase *self = data;
  g_autoptr (FasChannel) channel = fas_case_channel (self);
  double *eigenvalues = channel != NULL ? fas_channel_eigenvalues (channel, self->cancellable) : NULL;

  return eigenvalues != NULL ? g_bytes_new_take (eigenvalues, channel->ports * sizeof *eigenvalues) : NULL;
}

GBytes *fas_case_eigenvalues (FasCase *self) {
  static const FasRecipe recipe = {make_eigenvalues, (GBoxedCopyFunc)g_bytes_ref,
                                   (GDestroyNotify)g_bytes_unref};
  g_autofree char *key = make_key (self, "eigenvalues", FAS_USES_CORRELATION);

  return fas_cache_get (self->cache, key, 16, &recipe, self, self->cancellable);
}

/* A small value that is slow to compute: `find` writes the `size` bytes that answer `question`. */
typedef struct {
  FasCase *self;
  gboolean (*find) (FasCase *self, gconstpointer question, gpointer answer);
  gconstpointer question;
  gpointer answer;
  gsize size;
} Lookup;

static gpointer make_answer (gpointer data) {
  const Lookup *lookup = data;

  if (!lookup->find (lookup->self, lookup->question, lookup->answer))
    return NULL;
  return g_bytes_new (lookup->answer, lookup->size);
}

static gboolean look_up (Lookup lookup, const char *kind, FasParamSet uses) {
  static const FasRecipe recipe = {make_answer, (GBoxedCopyFunc)g_bytes_ref, (GDestroyNotify)g_bytes_unref};
  g_autofree char *key = make_key (lookup.self, kind, uses);
  g_autoptr (GBytes) answer =
      fas_cache_get (lookup.self->cache, key, 4, &recipe, &lookup, lookup.self->cancellable);

  if (answer != NULL)
    memcpy (lookup.answer, g_bytes_get_data (answer, NULL), lookup.size);
  return answer != NULL;
}

static gboolean find_rotation (FasCase *self, gconstpointer scheme, gpointer rotation) {
  return fas_diversity_best_rotation (scheme, rotation, self->cancellable);
}

gboolean fas_case_scheme (FasCase *self, FasScheme *scheme) {
  guint ports = fas_params_ports (self->params);

  if (fas_params_model (self->params)->fits_blocks && !fas_params_whole (self->params, FAS_PARAM_AWGN)) {
    g_autoptr (FasChannel) channel = fas_case_channel (self);
    if (channel == NULL)
      return FALSE;
    ports = channel->ports;
  }
  if (!fas_params_scheme (self->params, ports, scheme, &self->culprit, &self->error))
    return FALSE;
  if (!g_str_equal (fas_params_text (self->params, FAS_PARAM_ROTATION), "auto") ||
      fas_params_selects (self->params))
    return TRUE;

  FasScheme unrotated = *scheme;
  g_autofree char *kind = g_strdup_printf ("rotation of %u", ports);
  return look_up ((Lookup){self, find_rotation, &unrotated, &scheme->rotation, sizeof scheme->rotation}, kind,
                  FAS_USES_SCHEME);
}

static gboolean find_achieved (FasCase *self, gconstpointer scheme, gpointer achieved) {
  *(guint *)achieved = fas_diversity_achieved (scheme, self->cancellable);
  return !g_cancellable_is_cancelled (self->cancellable);
}

guint fas_case_achieved_diversity (FasCase *self, const FasScheme *scheme) {
  g_autofree char *kind = g_strdup_printf ("diversity of %u, %ux%u", scheme->ports, scheme->rotation.count,
                                           scheme->rotation.size);
  guint achieved = 0;

  look_up ((Lookup){self, find_achieved, scheme, &achieved, sizeof achieved}, kind, FAS_USES_SCHEME);
  return achieved;
}

static gboolean find_prediction_errors (FasCase *self, gconstpointer timing, gpointer errors) {
  fas_prediction_errors (timing, fas_params_longest_horizon (self->params), errors);
  return TRUE;
}

gboolean fas_case_prediction_errors (FasCase *self, guint longest, double *errors) {
  FasTiming timing = fas_params_timing (self->params);
  g_autofree char *kind =
      g_strdup_printf ("predictors up to %u, %a ahead", longest, fas_params_longest_horizon (self->params));

  timing.predictor_length = longest;
  return look_up ((Lookup){self, find_prediction_errors, &timing, errors, longest * sizeof *errors}, kind,
                  FAS_USES_PREDICTOR & ~FAS_BIT (PREDICTOR_LENGTH));
}

gboolean fas_case_prediction_error (FasCase *self, double *error) {
  guint length = fas_params_whole (self->params, FAS_PARAM_PREDICTOR_LENGTH);
  double errors[FAS_MAX_PREDICTOR_LENGTH];

  if (!fas_case_prediction_errors (self, length, errors))
    return FALSE;
  *error = errors[length - 1];
  return TRUE;
}

double *fas_case_gaps (FasCase *self, const FasReceiver *receiver) {
  g_autoptr (FasAntenna) antenna = fas_params_antenna (self->params);
  g_autofree double *gaps = g_new (double, antenna->ports);
  FasTiming timing = fas_params_timing (self->params);
  double error;

  if (receiver->csi == FAS_CSI_OUTDATED) {
    fas_delay_gaps (antenna, &timing, gaps);
    return g_steal_pointer (&gaps);
  }
  if (!fas_case_prediction_error (self, &error))
    return NULL;
  for (guint port = 0; port < antenna->ports; port++)
    gaps[port] = error;
  return g_steal_pointer (&gaps);
}

double fas_case_rate (const FasCase *self) {
  return self->rate_factor * fas_params_number (self->params, FAS_PARAM_RATE);
}
