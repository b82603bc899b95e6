/* What a simulation has counted, and the estimate that follows. */
#pragma once

#include "montecarlo/exact-sum.h"

typedef enum {
  FAS_TALLY_COUNTED,  /* a probability, events / trials */
  FAS_TALLY_WEIGHTED, /* a probability under importance sampling */
  FAS_TALLY_MEAN,     /* the mean of a non-negative quantity */
} FasTallyKind;

/* Plain data; all zeros is empty. Sums are exact, so that the order of merging changes no digit. */
typedef struct {
  FasTallyKind kind;
  guint64 trials;
  guint64 events; /* raw count, whatever the weights */

  /* Of the weights or values. A counted tally does not use them, so its events may be set directly. */
  double largest;
  guint64 sum[FAS_TOTAL_LIMBS (1)];
  guint64 squares[FAS_TOTAL_LIMBS (2)];
} FasTally;

typedef struct {
  double value;       /* NAN before the first trial */
  double low, high;   /* 95% interval. With no event, value and low are 0 and high is an upper limit */
  gboolean supported; /* FALSE if the weights do not support an interval: low and high are then NAN */
} FasEstimate;

/* Records one event with its weight, or one value of a mean. The caller sets the kind first, and counts
 * the trials. */
void fas_tally_add (FasTally *tally, double weight);

void fas_tally_merge (FasTally *total, const FasTally *part);
FasEstimate fas_tally_estimate (const FasTally *tally);

/* The whole tally as one word with no comma, space or quote, for the files of shards. */
char *fas_tally_to_text (const FasTally *tally);
gboolean fas_tally_from_text (FasTally *tally, const char *text);
