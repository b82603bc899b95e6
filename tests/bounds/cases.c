#include "bounds/cases.h"

#include "bounds/distance/cycle.h"
#include "bounds/distance/spectrum.h"
#include "channel/channels.h"
#include "coding/fixtures.h"

#include <gsl/gsl_eigen.h>
#include <gsl/gsl_randist.h>

FasScheme case_scheme (Case link) {
  FasScheme scheme = fas_test_scheme (&(FasTestLink){.code = link.code,
                                                     .puncture = link.puncture,
                                                     .rotation = link.rotation,
                                                     .ports = link.ports,
                                                     .length = link.length});

  scheme.modulation = link.modulation;
  scheme.order = link.order;
  return scheme;
}

FasChannel *case_channel (Case link) {
  return fas_test_channel (link.model != NULL ? link.model : "reference", link.topology, link.ports,
                           link.size > 0 ? link.size : 0.8, MAX (link.nakagami, 1));
}

double curve_value (FasWerCurve curve, const FasScheme *scheme, const FasChannel *channel, double snr_db) {
  double value;

  g_assert_true (fas_wer_curve (curve, scheme, channel, FAS_ACCURACY_FULL, &snr_db, 1, &value, NULL));
  return value;
}

double case_value (FasWerCurve curve, Case link, double snr_db) {
  g_autoptr (FasChannel) channel = case_channel (link);
  FasScheme scheme = case_scheme (link);

  scheme.ports = channel->ports;
  return curve_value (curve, &scheme, channel, snr_db);
}

static gboolean try_random_code (GRand *rand, FasCode *code, guint most_memory, guint longest_period) {
  g_autoptr (GString) generators = g_string_new (NULL);
  g_autoptr (GString) pattern = g_string_new (NULL);
  int outputs = g_rand_boolean (rand) ? 2 : g_rand_int_range (rand, 2, FAS_MAX_GENERATORS + 1);
  int period = g_rand_int_range (rand, 1, (int)longest_period + 1);
  int memory = g_rand_int_range (rand, 1, (int)most_memory + 1);

  for (int i = 0; i < outputs; i++) {
    g_string_append_printf (generators, "%s%o", i > 0 ? "," : "", g_rand_int_range (rand, 1, 2 << memory));
    g_string_append (pattern, i > 0 ? "," : "");
    for (int phase = 0; phase < period; phase++)
      g_string_append_c (pattern, g_rand_double (rand) < 0.7 ? '1' : '0');
  }
  return fas_code_parse (code, generators->str, NULL) &&
         fas_code_puncture (code, g_rand_boolean (rand) ? pattern->str : "none", NULL);
}

FasScheme random_scheme (GRand *rand, guint ports, guint most_memory, guint longest_period) {
  FasScheme scheme = {.ports = ports};
  guint size = g_rand_int_range (rand, 1, FAS_MAX_ROTATION_SIZE + 1);

  scheme.modulation = g_rand_int_range (rand, FAS_MODULATION_BPSK, FAS_MODULATION_64QAM + 1);
  do
    scheme.length = 64 << g_rand_int_range (rand, 0, 9);
  while (!try_random_code (rand, &scheme.code, most_memory, longest_period) ||
         !fas_scheme_check_length (&scheme, NULL));
  if (size > 1 && size <= ports && fas_rotation_size_exists (size)) {
    FasRotation rotation = {g_rand_int_range (rand, 1, (int)(ports / size) + 1), size};

    if (fas_rotation_check (rotation, scheme.modulation, ports, NULL))
      scheme.rotation = rotation;
  }
  scheme.order = scheme.code.generators[0] % 2 ? FAS_PORT_ORDER_SPREAD : FAS_PORT_ORDER_ALONG;
  return scheme;
}

#define MOST_LISTED_PORTS 32

typedef struct {
  guint step, bit, state, weight;
  guint8 ones[MOST_LISTED_PORTS];
} Encoder;

static Encoder encode (const FasScheme *scheme, Encoder encoder, guint input) {
  const FasCode *code = &scheme->code;
  guint contents = input << code->memory | encoder.state;

  for (guint i = 0; i < code->outputs; i++)
    if (code->sent[encoder.step % code->period] >> i & 1) {
      guint one = __builtin_parity (contents & code->generators[i]);

      encoder.ones[encoder.bit++ % scheme->ports] += one;
      encoder.weight += one;
    }
  encoder.state = contents >> 1;
  encoder.step++;
  return encoder;
}

static void append_weights (const FasScheme *scheme, const guint8 *ones, GArray *events) {
  double matrix[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE], weights[MOST_LISTED_PORTS] = {0};
  guint stride = fas_scheme_port_stride (scheme);

  for (guint block = 0; block < fas_scheme_blocks (scheme); block++) {
    guint first = fas_scheme_block_first_port (scheme, block), size = fas_scheme_block_size (scheme, block);

    fas_rotation_matrix (size, matrix);
    for (guint k = 0; k < size; k++) {
      double weight = 0;

      for (guint i = 0; i < size; i++)
        weight += ones[first + i] * matrix[i * size + k] * matrix[i * size + k];
      weights[stride * (first + k) % scheme->ports] = weight;
    }
  }
  g_array_append_vals (events, weights, scheme->ports);
}

static void extend (const FasScheme *scheme, Encoder encoder, guint heaviest, GArray *events) {
  if (encoder.weight > heaviest || encoder.step > fas_scheme_steps (scheme))
    return;
  if (encoder.state == 0) {
    append_weights (scheme, encoder.ones, events);
    return;
  }
  extend (scheme, encode (scheme, encoder, 0), heaviest, events);
  extend (scheme, encode (scheme, encoder, 1), heaviest, events);
}

GArray *list_events (const FasScheme *scheme, guint starts, guint heaviest) {
  GArray *events = g_array_new (FALSE, FALSE, sizeof (double));

  g_assert_cmpuint (scheme->ports, <=, MOST_LISTED_PORTS);
  for (Encoder idle = {0}; idle.step < starts; idle = encode (scheme, idle, 0))
    extend (scheme, encode (scheme, idle, 1), heaviest, events);
  return events;
}

GArray *light_events (const FasScheme *scheme, guint excess) {
  return list_events (scheme, fas_cycle_steps (&scheme->code, scheme->ports),
                      fas_spectrum (&scheme->code).free_distance + excess);
}

/* The a of one bit on each of the link's ports. */
static double *bit_exponents (const FasScheme *scheme, double snr_db, const double *gains) {
  double matrix[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE], *exponents = g_new0 (double, scheme->ports);
  double snr = fas_code_rate (&scheme->code) * exp10 (snr_db / 10);
  guint stride = fas_scheme_port_stride (scheme);

  for (guint block = 0; block < fas_scheme_blocks (scheme); block++) {
    guint first = fas_scheme_block_first_port (scheme, block), size = fas_scheme_block_size (scheme, block);

    fas_rotation_matrix (size, matrix);
    for (guint i = 0; i < size * size; i++)
      exponents[first + i / size] +=
          snr * matrix[i] * matrix[i] * gains[stride * (first + i % size) % scheme->ports];
  }
  return exponents;
}

/* Of the paths into a state: the sum of exp(-a), and the least a. */
typedef struct {
  double sum, least;
} Paths;

double plain_bound_given (const FasScheme *scheme, double snr_db, const double *gains) {
  const FasCode *code = &scheme->code;
  g_autofree double *exponents = bit_exponents (scheme, snr_db, gains);
  guint states = 1U << code->memory, bit = 0;
  Paths now[FAS_MAX_STATES] = {{0}}, next[FAS_MAX_STATES] = {{0}}, ended = {0, INFINITY};

  for (guint state = 0; state < states; state++)
    now[state] = ended;
  for (guint step = 0; step < fas_scheme_steps (scheme) && ended.sum < 1e6; step++) {
    now[0] = (Paths){1, 0};
    for (guint state = 0; state < states; state++)
      next[state] = state == 0 ? ended : (Paths){0, INFINITY};
    for (guint contents = 1; contents < 2 * states; contents++) {
      Paths from = now[contents % states], *to = &next[contents / 2];
      double a = 0;

      for (guint i = 0, sent = bit; i < code->outputs; i++)
        if (code->sent[step % code->period] >> i & 1)
          a += exponents[sent++ % scheme->ports] * __builtin_parity (contents & code->generators[i]);
      *to = (Paths){to->sum + from.sum * exp (-a), fmin (to->least, from.least + a)};
    }
    ended = next[0];
    memcpy (now, next, states * sizeof *now);
    bit += __builtin_popcount (code->sent[step % code->period]);
  }
  return -expm1 (ended.sum * exp (ended.least) * log1p (-erfc (sqrt (ended.least)) / 2));
}

double *covariance_root (const FasChannel *channel) {
  gsize ports = channel->ports;
  double *root = g_new (double, ports *ports);
  g_autofree double *covariance = g_new (double, ports *ports);
  g_autofree double *powers = g_new (double, ports);
  gsl_matrix_view matrix = gsl_matrix_view_array (covariance, ports, ports);
  gsl_matrix_view vectors = gsl_matrix_view_array (root, ports, ports);
  gsl_vector_view values = gsl_vector_view_array (powers, ports);
  gsl_eigen_symmv_workspace *workspace = gsl_eigen_symmv_alloc (ports);

  for (gsize i = 0; i < ports * ports; i++)
    covariance[i] = fas_channel_correlation (channel, i / ports, i % ports);
  gsl_eigen_symmv (&matrix.matrix, &values.vector, &vectors.matrix, workspace);
  gsl_eigen_symmv_free (workspace);
  for (gsize i = 0; i < ports * ports; i++)
    root[i] *= sqrt (fmax (powers[i % ports], 0));
  return root;
}

void draw_gains (const FasChannel *channel, const double *root, gsl_rng *rng, double *gains) {
  gsize ports = channel->ports;
  g_autofree double *normals = g_new (double, ports);

  for (gsize n = 0; n < ports; n++)
    gains[n] = 0;
  for (guint axis = 0; axis < 2 * channel->nakagami; axis++) {
    for (gsize k = 0; k < ports; k++)
      normals[k] = gsl_ran_gaussian_ziggurat (rng, 1);
    for (gsize n = 0; n < ports; n++) {
      double part = 0;

      for (gsize k = 0; k < ports; k++)
        part += root[n * ports + k] * normals[k];
      gains[n] += part * part / (2 * channel->nakagami);
    }
  }
}

void mean_add (Mean *mean, double value) {
  mean->count++;
  mean->sum += value;
  mean->squares += value * value;
}

void assert_near_mean (double value, double accuracy, Mean mean) {
  double expected = mean.sum / mean.count;
  double error = sqrt ((mean.squares / mean.count - expected * expected) / mean.count) / expected;

  g_test_message ("%g against %g +- %.1f%%", value, expected, 100 * error);
  g_assert_cmpfloat (error, <, 0.03);
  fas_assert_close (value, expected, accuracy + 4 * error);
}

static gpointer cancel_soon (gpointer cancellable) {
  g_usleep (20000);
  g_cancellable_cancel (cancellable);
  return NULL;
}

void assert_stops_when_cancelled (gboolean (*work) (GCancellable *cancellable)) {
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  GThread *thread = g_thread_new ("cancel", cancel_soon, cancellable);
  gboolean finished = FALSE;

  /* Work that ignored the cancellable would go on finishing. */
  for (gboolean cancelled = FALSE; !cancelled; finished = work (cancellable))
    cancelled = g_cancellable_is_cancelled (cancellable);
  g_thread_join (thread);
  g_assert_false (finished);
}
