/* Schemes and channels for the tests, and plain methods to check the quick ones against. */
#pragma once

#include "bounds/wer.h"
#include "support/reference.h"

#include <gsl/gsl_rng.h>

typedef struct {
  const char *code, *puncture, *rotation; /* NULL is 133,171, none and none */
  const char *model;                      /* NULL is the reference */
  FasModulation modulation;
  guint ports, length; /* a length of 0 is 1024 */
  FasPortOrder order;
  FasTopology topology;
  guint nakagami; /* 0 is 1 */
  double size;    /* 0 is 0.8 */
} Case;

FasScheme case_scheme (Case link);
FasChannel *case_channel (Case link);

/* One point of a curve, at full accuracy. */
double curve_value (FasWerCurve curve, const FasScheme *scheme, const FasChannel *channel, double snr_db);
double case_value (FasWerCurve curve, Case link, double snr_db);

/* Any allowed code, puncturing, modulation and rotation on these ports. */
FasScheme random_scheme (GRand *rand, guint ports, guint most_memory, guint longest_period);

/* Every event that starts in the first `starts` steps, fits in the word and weighs at most `heaviest`, found
 * by encoding. An event is a row of doubles: its weights on the antenna's ports, spread by the rotations. */
GArray *list_events (const FasScheme *scheme, guint starts, guint heaviest);

/* Those of one cycle of the ports, up to d_free + excess. */
GArray *light_events (const FasScheme *scheme, guint excess);

/* The bound for BPSK or QPSK and given gains, by one plain pass through the whole word. */
double plain_bound_given (const FasScheme *scheme, double snr_db, const double *gains);

/* The rows of a root of the ports' covariance, [ports][ports], to be freed. */
double *covariance_root (const FasChannel *channel);

/* Gains of mean 1. */
void draw_gains (const FasChannel *channel, const double *root, gsl_rng *rng, double *gains);

typedef struct {
  double count, sum, squares;
} Mean;

void mean_add (Mean *mean, double value);

/* The value lies within its own `accuracy`, plus four standard errors, of a mean known to 3% or better. */
void assert_near_mean (double value, double accuracy, Mean mean);

/* Cancels the work from another thread while it runs, and asserts that it then returns FALSE. */
void assert_stops_when_cancelled (gboolean (*work) (GCancellable *cancellable));

G_DEFINE_AUTOPTR_CLEANUP_FUNC (gsl_rng, gsl_rng_free)
