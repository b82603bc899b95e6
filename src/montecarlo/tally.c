/* Estimates and their 95% confidence intervals, for plain counts, for importance sampling and for means; and
 * a tally as text. */
#include "montecarlo/tally.h"

#include <float.h>
#include <math.h>

#define TAIL 0.025
#define Z_95 1.959963984540054

/* From this many events, and as many trials without one, Wilson's limits are within 1% of the exact ones. */
#define MANY_EVENTS 100

/* Importance sampling gets an interval once its effective sample size, (sum w)^2 / sum w^2, reaches this. */
#define LEAST_EFFECTIVE_EVENTS 30

/* A run that has not yet met the rare large weights underestimates both the probability and its variance. The
 * upper limit therefore allows for this many more weights as large as the largest so far. That is the mean of
 * what lies beyond the largest, if P(weight > w) falls as w^(-3/2). */
#define UNSEEN_WEIGHTS 2

#define LEAST_TRIALS_OF_A_MEAN 30

static const char kind_letters[] = "cwm";

void fas_tally_add (FasTally *tally, double weight) {
  g_return_if_fail (weight >= 0 && weight <= DBL_MAX);

  tally->events++;
  if (tally->kind == FAS_TALLY_COUNTED)
    return;
  tally->largest = MAX (tally->largest, weight);
  fas_total_add (tally->sum, 1, weight);
  fas_total_add (tally->squares, 2, weight);
}

void fas_tally_merge (FasTally *total, const FasTally *part) {
  if (total->trials == 0)
    total->kind = part->kind;
  total->trials += part->trials;
  total->events += part->events;
  if (part->largest > 0) {
    total->largest = MAX (total->largest, part->largest);
    fas_total_merge (total->sum, 1, part->sum);
    fas_total_merge (total->squares, 2, part->squares);
  }
}

/* P(at most k events in n trials), for a small k. */
static double binomial_cdf (guint64 k, double n, double p) {
  double term = exp (n * log1p (-p)), sum = term;

  for (guint64 i = 0; i < k; i++) {
    term *= (n - (double)i) / (double)(i + 1) * p / (1 - p);
    sum += term;
  }
  return sum;
}

/* The p at which binomial_cdf() equals `level`, by bisection. */
static double binomial_limit (guint64 k, double n, double level) {
  double low = 0, high = MIN (1, (2 * (double)k + 10) / n);

  for (guint step = 0; step < 52; step++) {
    double middle = (low + high) / 2;
    *(binomial_cdf (k, n, middle) > level ? &low : &high) = middle;
  }
  return high;
}

/* Wilson's limit on the side of z, with the correction for continuity. */
static double wilson_limit (double k, double n, double z) {
  double shifted = k + copysign (0.5, z);

  return (shifted + z * z / 2 + z * sqrt (shifted * (1 - shifted / n) + z * z / 4)) / (n + z * z);
}

/* Clopper and Pearson's exact binomial interval, whose coverage is never below 95%. Wilson's takes over for
 * large counts. */
static FasEstimate estimate_count (guint64 events, guint64 trials) {
  guint64 fewer = MIN (events, trials - events);
  double n = (double)trials, value = (double)events / n;

  if (fewer >= MANY_EVENTS)
    return (FasEstimate){value, wilson_limit ((double)events, n, -Z_95),
                         wilson_limit ((double)events, n, Z_95), TRUE};

  double low = fewer == 0 ? 0 : binomial_limit (fewer - 1, n, 1 - TAIL);
  double high = binomial_limit (fewer, n, TAIL);
  return fewer == events ? (FasEstimate){value, low, high, TRUE}
                         : (FasEstimate){value, 1 - high, 1 - low, TRUE};
}

/* exp (z s / mean), with s the standard error. The interval is normal in the logarithm, because a sum of
 * positive terms is skewed to the right, and its lower end then stays above 0. */
static double interval_factor (double sum, double squares, double n) {
  double relative_variance = sum > 0 ? MAX (0, n * squares / (sum * sum) - 1) / (n - 1) : 0;

  return exp (Z_95 * sqrt (relative_variance));
}

static FasEstimate estimate_sum (const FasTally *tally) {
  int exponent = 0;
  double n = (double)tally->trials;
  double largest = frexp (tally->largest, &exponent);
  double sum = fas_total_scaled (tally->sum, 1, exponent);
  double squares = fas_total_scaled (tally->squares, 2, exponent);
  gboolean is_mean = tally->kind == FAS_TALLY_MEAN;
  double top = is_mean ? DBL_MAX : 1, unseen = is_mean ? 0 : UNSEEN_WEIGHTS * largest;
  double value = MIN (ldexp (sum / n, exponent), top);

  if (is_mean ? tally->trials < LEAST_TRIALS_OF_A_MEAN
              : value < DBL_MIN || sum * sum < LEAST_EFFECTIVE_EVENTS * squares)
    return (FasEstimate){value, NAN, NAN, FALSE};

  double high =
      ldexp ((sum + unseen) / n, exponent) * interval_factor (sum + unseen, squares + unseen * largest, n);
  return (FasEstimate){value, value / interval_factor (sum, squares, n), MIN (high, top), TRUE};
}

FasEstimate fas_tally_estimate (const FasTally *tally) {
  if (tally->trials == 0)
    return (FasEstimate){NAN, NAN, NAN, FALSE};
  return tally->kind == FAS_TALLY_COUNTED ? estimate_count (tally->events, tally->trials)
                                          : estimate_sum (tally);
}

/* kind:trials:events, and for a weighted tally or a mean :largest:sum:squares */
char *fas_tally_to_text (const FasTally *tally) {
  GString *text = g_string_new (NULL);
  char largest[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_printf (text, "%c:%" G_GUINT64_FORMAT ":%" G_GUINT64_FORMAT, kind_letters[tally->kind],
                   tally->trials, tally->events);
  if (tally->kind != FAS_TALLY_COUNTED) {
    g_string_append_printf (text, ":%s:", g_ascii_dtostr (largest, sizeof largest, tally->largest));
    fas_total_print (tally->sum, 1, text);
    g_string_append_c (text, ':');
    fas_total_print (tally->squares, 2, text);
  }
  return g_string_free (text, FALSE);
}

/* A sum of `events` terms lies between its largest term and `events` times that. */
static gboolean is_possible (const FasTally *tally, const guint64 *total, guint power) {
  int exponent = 0;
  double largest = pow (frexp (tally->largest, &exponent), power);
  double sum = fas_total_scaled (total, power, exponent);

  return sum >= largest * (1 - 1e-9) && sum <= largest * (double)tally->events * (1 + 1e-9);
}

static gboolean parse_sums (FasTally *tally, char **fields) {
  char *end = NULL;

  tally->largest = g_ascii_strtod (fields[0], &end);
  return g_ascii_isdigit (*fields[0]) && *end == '\0' && isfinite (tally->largest) &&
         fas_total_parse (tally->sum, 1, fields[1]) && is_possible (tally, tally->sum, 1) &&
         fas_total_parse (tally->squares, 2, fields[2]) && is_possible (tally, tally->squares, 2);
}

gboolean fas_tally_from_text (FasTally *tally, const char *text) {
  g_auto (GStrv) fields = g_strsplit (text, ":", 7);
  const char *letter = text[0] != '\0' && text[1] == ':' ? strchr (kind_letters, text[0]) : NULL;

  if (letter == NULL)
    return FALSE;

  FasTally read = {.kind = (FasTallyKind)(letter - kind_letters)};
  gboolean has_sums = read.kind != FAS_TALLY_COUNTED;
  if (g_strv_length (fields) != (has_sums ? 6 : 3) ||
      !g_ascii_string_to_unsigned (fields[1], 10, 0, G_MAXINT64, &read.trials, NULL) ||
      !g_ascii_string_to_unsigned (fields[2], 10, 0, read.trials, &read.events, NULL) ||
      (has_sums && !parse_sums (&read, fields + 3)))
    return FALSE;
  *tally = read;
  return TRUE;
}
