/* Searches the trellis for error events of low weight, lays them on the ports, and keeps the likeliest. */
#include "coding/importance/patterns.h"

#include <stdlib.h>

#define MOST_WEIGHT 96

/* Over all the steps of a cycle of ports: the patterns that are kept, and the events that are looked at. */
#define KEPT_IN_CYCLE 1024
#define SEEN_IN_CYCLE 4096
#define LEAST_KEPT_AT_STEP 12
#define MOST_KEPT_AT_STEP 48
#define MOST_SEEN_IN_PERIOD 300

typedef struct {
  guint weight;
  guint16 ones[MOST_WEIGHT]; /* among the sent bits, from the first of the event's first step */
} Event;

typedef struct {
  guint count;
  FasPortRate ports[FAS_MAX_PATTERN_PORTS];
} Pattern;

typedef struct {
  const FasCode *code;
  guint weight; /* of the events that are sought */
  Event path, *events;
  guint found, count;
} PatternSearch;

/* A code that is not catastrophic gains weight on every loop, so the search ends. */
static void follow (PatternSearch *search, guint branch, guint step, guint bit, guint weight) {
  const FasCode *code = search->code;
  guint label = fas_trellis_label (code, branch), sent = fas_trellis_sent (code, step);
  guint state = fas_trellis_next_state (branch);

  if (search->found == search->count || weight + __builtin_popcount (label & sent) > search->weight)
    return;
  for (guint output = 0; output < code->outputs; output++) {
    if ((label & sent) >> output & 1)
      search->path.ones[weight++] = bit;
    bit += sent >> output & 1;
  }
  search->path.weight = weight;
  if (state == 0 && weight == search->weight)
    search->events[search->found++] = search->path;
  for (guint input = 0; state != 0 && input < 2; input++)
    follow (search, fas_trellis_branch (code, state, input), step + 1, bit, weight);
}

/* Writes the `count` lightest that start at this step, and returns how many there are: an uncoded word has
 * one. */
static guint lightest_events (const FasCode *code, guint step, guint count, Event *events) {
  PatternSearch search = {.code = code, .events = events, .count = count};

  for (search.weight = 1; search.weight <= MOST_WEIGHT; search.weight++)
    follow (&search, fas_trellis_branch (code, 0, 1), step, 0, 0);
  return search.found;
}

static void add_rate (Pattern *pattern, guint port, double rate) {
  guint i = 0;

  while (i < pattern->count && pattern->ports[i].port != port)
    i++;
  if (i == FAS_MAX_PATTERN_PORTS)
    return;
  if (i == pattern->count)
    pattern->ports[pattern->count++] = (FasPortRate){port, 0};
  pattern->ports[i].rate += (float)rate;
}

/* Of one unrotated bit. */
static double bit_rate (const FasScore *score) {
  return score->blocks[FALSE].terms[0].exponents[0];
}

/* A rotated bit is spread evenly over its block. */
static void place_event (const FasScore *score, const Event *event, guint first_bit, Pattern *pattern) {
  const FasScheme *scheme = &score->scheme;

  pattern->count = 0;
  for (guint i = 0; i < event->weight; i++) {
    guint block = fas_scheme_block_of_port (scheme, (first_bit + event->ones[i]) % scheme->ports);
    guint first = fas_scheme_block_first_port (scheme, block), size = fas_scheme_block_size (scheme, block);

    for (guint port = first; port < first + size; port++)
      add_rate (pattern, fas_score_antenna_port (score, port), bit_rate (score) / size);
  }
}

typedef struct {
  guint event;
  double rarity; /* one over the mean of its factor, if the ports faded independently */
  guint64 ports; /* a hash of the ports and their rates */
} Rank;

static int compare_ranks (const void *first, const void *second) {
  const Rank *a = first, *b = second;

  return a->rarity != b->rarity ? (a->rarity < b->rarity ? -1 : 1) : (int)a->event - (int)b->event;
}

static Rank rank_pattern (const Pattern *pattern, double unit_rate, guint event) {
  Rank rank = {.event = event, .rarity = 1};

  for (guint i = 0; i < pattern->count; i++) {
    guint64 hash = (pattern->ports[i].port + 1) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);

    rank.rarity *= 1 + pattern->ports[i].rate;
    rank.ports += (hash ^ hash >> 29) * (guint64)(pattern->ports[i].rate / unit_rate + 0.5);
  }
  return rank;
}

/* Half are the events of least weight. The rest are the likeliest of the others: at a high SNR, an event
 * with many bits on few ports matters more than one with few bits on many. */
static void keep_patterns (const FasScore *score, const Event *events, guint count, guint step, guint most,
                           FasPatterns *kept) {
  guint first_bit = fas_trellis_sent_before (&score->scheme.code, step),
        lightest = MIN ((most + 1) / 2, count), chosen = 0;
  g_autofree Rank *ranks = g_new (Rank, count);
  guint64 sets[MOST_KEPT_AT_STEP];
  Pattern pattern;

  for (guint i = 0; i < count; i++) {
    place_event (score, &events[i], first_bit, &pattern);
    ranks[i] = rank_pattern (&pattern, bit_rate (score) / FAS_MAX_ROTATION_SIZE, i);
  }
  qsort (ranks + lightest, count - lightest, sizeof *ranks, compare_ranks);
  for (guint i = 0; i < count && chosen < most; i++) {
    guint same = 0;

    while (same < chosen && sets[same] != ranks[i].ports)
      same++;
    if (same < chosen)
      continue;
    sets[chosen++] = ranks[i].ports;
    place_event (score, &events[ranks[i].event], first_bit, &pattern);
    fas_patterns_add (kept, pattern.ports, pattern.count);
  }
}

FasPatterns *fas_likely_patterns (const FasScore *score, GCancellable *cancellable) {
  const FasCode *code = &score->scheme.code;
  guint most = CLAMP (KEPT_IN_CYCLE / score->starts, LEAST_KEPT_AT_STEP, MOST_KEPT_AT_STEP);
  guint seen = MAX (most, MIN (SEEN_IN_CYCLE / score->starts, MOST_SEEN_IN_PERIOD / code->period));
  g_autofree Event *events = g_new (Event, seen);
  FasPatterns *kept = fas_patterns_new ();

  for (guint phase = 0; phase < code->period && !g_cancellable_is_cancelled (cancellable); phase++) {
    guint count = lightest_events (code, phase, seen, events);

    for (guint step = phase; count > 0 && step < score->starts; step += code->period)
      keep_patterns (score, events, count, step, most, kept);
  }
  return kept;
}

FasPatterns *fas_patterns_new (void) {
  FasPatterns *patterns = g_new (FasPatterns, 1);

  patterns->ports = g_array_new (FALSE, FALSE, sizeof (FasPortRate));
  patterns->starts = g_array_new (FALSE, FALSE, sizeof (guint));
  g_array_append_val (patterns->starts, patterns->ports->len);
  return patterns;
}

void fas_patterns_free (FasPatterns *patterns) {
  g_array_unref (patterns->ports);
  g_array_unref (patterns->starts);
  g_free (patterns);
}

void fas_patterns_add (FasPatterns *patterns, const FasPortRate *ports, guint count) {
  g_array_append_vals (patterns->ports, ports, count);
  g_array_append_val (patterns->starts, patterns->ports->len);
}

void fas_patterns_sum (const FasPatterns *patterns, FasCpu cpu, const FasReal *gains, FasReal *logs) {
  static FasPatternsKernel *const sets[] = {FAS_KERNEL_COPIES (fas_patterns_sum)};

  sets[cpu](patterns, gains, logs);
}
