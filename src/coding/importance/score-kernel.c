/* Evaluates the score in each vector lane, by a min-sum pass backward through the trellis. */
#include "coding/importance/score.h"
#include "montecarlo/vector.h"

#define OUT_OF_REACH 1e30F

/* Minus the logarithm of the sum of the terms. */
static FasFloats block_exponent (const FasBlockTerms *block, const FasFloats *gains, guint size) {
  FasFloats exponents[FAS_MAX_SCORE_TERMS], least = fas_splat (OUT_OF_REACH), sum = {0};

  for (guint i = 0; i < block->count; i++) {
    exponents[i] = fas_splat (-block->terms[i].log_share);
    for (guint k = 0; k < size; k++)
      exponents[i] += block->terms[i].exponents[k] * gains[k];
    least = fas_min (exponents[i], least);
  }
  if (block->count == 1)
    return least;
  for (guint i = 0; i < block->count; i++)
    sum += fas_exp (least - exponents[i]);
  return fas_max (least - fas_log (sum), fas_splat (0));
}

/* Turns each port's gain into the exponent of its bits. */
static void port_exponents (const FasScore *score, FasFloats *values) {
  guint ports = score->scheme.ports;

  for (guint port = 0, block = 0; port < ports; block++) {
    guint size = fas_scheme_block_size (&score->scheme, block);
    FasFloats exponent = block_exponent (&score->blocks[size > 1], values + port, size);

    for (guint end = port + size; port < end; port++)
      values[port] = exponent;
  }
}

/* The exponent of each label at a step whose first sent bit is `bit`. */
static void label_exponents (const FasScheme *scheme, const FasFloats *exponents, guint sent, guint bit,
                             FasFloats *labels) {
  labels[0] = fas_splat (0);
  for (guint output = 0; output < scheme->code.outputs; output++) {
    FasFloats exponent = sent >> output & 1 ? exponents[bit++ % scheme->ports] : fas_splat (0);

    for (guint label = 0; label < 1U << output; label++)
      labels[(1U << output) + label] = labels[label] + exponent;
  }
}

/* ln(e^a + e^b) */
static FasFloats log_add (FasFloats a, FasFloats b) {
  return fas_max (a, b) + fas_log1p (fas_exp (fas_min (a - b, b - a)));
}

/* ln Q(sqrt(2 x)), within 6% of Q. */
static FasFloats log_pairwise_error (FasFloats x) {
  return -x - fas_log (fas_sqrt ((float)G_PI * x) + fas_sqrt ((float)G_PI * x + 4));
}

static FasFloats log_union (const FasScore *score, const FasFloats *exponents) {
  const FasCode *code = &score->scheme.code;
  gsize states = fas_trellis_states (code);
  guint bit = fas_trellis_sent_before (code, score->steps);
  FasFloats labels[1 << FAS_MAX_GENERATORS], to_zero[2][FAS_MAX_STATES], total = fas_splat (-OUT_OF_REACH);

  for (guint state = 0; state < states; state++)
    to_zero[score->steps & 1][state] = fas_splat (state == 0 ? 0 : OUT_OF_REACH);
  for (guint step = score->steps; step-- > 0;) {
    const FasFloats *after = to_zero[~step & 1];
    FasFloats *before = to_zero[step & 1];

    bit -= __builtin_popcount (fas_trellis_sent (code, step));
    label_exponents (&score->scheme, exponents, fas_trellis_sent (code, step), bit, labels);
    for (gsize even = 0; even + 1 < states; even += 2) {
      FasFloats low = after[even / 2], high = after[(states + even) / 2];

      before[even] = fas_min (labels[score->labels[even]] + low, labels[score->labels[states + even]] + high);
      before[even + 1] =
          fas_min (labels[score->labels[even + 1]] + low, labels[score->labels[states + even + 1]] + high);
    }
    before[0] = fas_splat (0);
    if (step < score->starts)
      total = log_add (total, log_pairwise_error (labels[score->labels[states]] + after[states / 2]));
  }
  return total + score->log_multiplicity;
}

void FAS_KERNEL (fas_score) (const FasScore *score, const float *gains, guint lanes, float *logs) {
  g_assert (score->scheme.ports > 0);
  for (guint first = 0; first < lanes; first += FAS_WIDTH) {
    FasFloats values[FAS_MAX_PORTS], guess;

    for (guint port = 0; port < score->scheme.ports; port++) {
      const float *gain = gains + (gsize)fas_score_antenna_port (score, port) * lanes + first;

      values[port] = fas_splat (*gain);
      if (lanes > 1)
        memcpy (&values[port], gain, sizeof (FasFloats));
    }
    port_exponents (score, values);
    /* u / (1 + u) is a probability that goes on falling as the union u does. */
    guess = -log_add (fas_splat (0), -log_union (score, values));
    memcpy (logs + first, &guess, MIN (lanes, FAS_WIDTH) * sizeof (float));
  }
}
