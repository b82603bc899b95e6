#include "coding/bias.h"

#include "coding/constellation.h"
#include "coding/trellis.h"

#include <math.h>
#include <string.h>

/* The other words keep their noise, so that no weight is much above 1 / (1 - share) whatever causes its
 * error. */
#define BIASED_SHARE 0.75

/* Z bounds the word's error probability. Above this range errors need no help, and below it
 * floats underflow. */
#define LARGEST_SUM 30.0
#define SMALLEST_SUM 1e-30

#define NO_EVENT G_MAXUINT

/* One word's walk along the event that it draws. */
typedef struct {
  guint64 trial;
  guint lane, draws;
  guint step, state; /* the next to take; NO_EVENT once there is none */
  double overlap;    /* the sum of s_i . s_j over pairs of flips, which is 0 unless they share a cell */
} Walk;

typedef struct {
  const FasLinkPlan *plan;
  FasBias *bias;
  FasWordGroup *words;
  FasFlip flip;
  FasRandom random;
  GCancellable *cancellable;
} Job;

FasBias fas_bias_allot (const FasLinkPlan *plan, FasArena *arena) {
  const FasTrellisPlan *trellis = &plan->trellis;
  FasBias bias;

  bias.factors = fas_arena_new (arena, FasReal, plan->punctured_slot + 1);
  bias.starting = fas_arena_new (arena, FasReal, trellis->steps);
  bias.checkpoints = fas_arena_new (arena, FasReal, (fas_trellis_windows (trellis) + 1) << trellis->memory);
  bias.recent = fas_arena_new (arena, FasReal, (gsize)trellis->window << trellis->memory);
  bias.shifts = fas_arena_new (arena, FasReal, plan->interleaver->sample_count);
  return bias;
}

static void fill_with_ones (FasReal *values) {
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    values->word[lane] = 1;
}

static guint window_end (const FasTrellisPlan *trellis, guint window) {
  return MIN ((window + 1) * trellis->window, trellis->steps);
}

/* The sums from each state at the start of a step, once its window has been summed. With `rows` of 2 only
 * those at the window's ends are kept. */
static FasReal *sums_at (const Job *job, guint window, guint step, guint rows) {
  const FasTrellisPlan *trellis = &job->plan->trellis;
  guint offset = step - window * trellis->window;

  if (offset == 0 || step == window_end (trellis, window))
    return job->bias->checkpoints + ((gsize)(window + (offset > 0)) << trellis->memory);
  return job->bias->recent + ((gsize)(offset % rows) << trellis->memory);
}

static void sum_window (const Job *job, guint window, guint rows) {
  const FasTrellisPlan *trellis = &job->plan->trellis;

  for (guint step = window_end (trellis, window); step-- > window * trellis->window;)
    job->plan->kernels->sum_events (trellis, step, job->bias->factors, sums_at (job, window, step + 1, rows),
                                    sums_at (job, window, step, rows), &job->bias->starting[step]);
}

/* Z without the noise, and R with it. A sum that diverges comes out infinite or NaN. */
static void sum_all_events (const Job *job, const FasReal *noise, double *totals) {
  const FasLinkPlan *plan = job->plan;
  guint windows = fas_trellis_windows (&plan->trellis);
  FasReal *end = job->bias->checkpoints + ((gsize)windows << plan->trellis.memory);

  for (guint i = 0; i < plan->run_count; i++)
    plan->kernels->flip_factors (&plan->runs[i], job->flip, job->words->sent, noise, job->words->amplitudes,
                                 job->bias->factors);
  fill_with_ones (&job->bias->factors[plan->punctured_slot]);
  memset (end, 0, sizeof (FasReal) << plan->trellis.memory);
  fill_with_ones (end);
  memset (totals, 0, FAS_GROUP_WORDS * sizeof *totals);
  for (guint window = windows; window-- > 0;) {
    if (g_cancellable_is_cancelled (job->cancellable))
      return;
    sum_window (job, window, 2);
  }
  for (guint step = 0; step < plan->trellis.steps; step++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      totals[lane] += job->bias->starting[step].word[lane];
}

static double draw_uniform (const Job *job, Walk *walk) {
  return (fas_random_word (job->random, walk->trial, walk->draws++) + 0.5) * 0x1p-32;
}

static guint draw_start (const Job *job, Walk *walk, double total) {
  double target = total * draw_uniform (job, walk), sum = 0;
  guint step = 0;

  while ((sum += job->bias->starting[step].word[walk->lane]) < target)
    step++;
  return step;
}

/* Half the change of level, in units of d_min / 2, when this bit of the label flips. */
static int half_step (FasFlip flip, guint axis_bits, guint label, guint bit) {
  int level = fas_constellation_level (axis_bits, label);
  int change = fas_constellation_level (axis_bits, label ^ 1U << bit) - level;

  for (guint other = 0; flip == FAS_FLIP_NEAREST && other < 1U << axis_bits; other++)
    if ((other ^ label) >> bit & 1 && ABS (fas_constellation_level (axis_bits, other) - level) < ABS (change))
      change = fas_constellation_level (axis_bits, other) - level;
  return change / 2;
}

static void shift_noise (const Job *job, Walk *walk, guint slot) {
  const FasCellRun *run = &job->plan->runs[job->plan->run_of_slot[slot]];
  guint symbol = (slot - run->first_slot) / run->axis_bits, bit = (slot - run->first_slot) % run->axis_bits;
  guint row = symbol % run->ports, first_sample = run->first_sample + symbol - row, label = 0;
  float steps;

  for (guint k = 0; k < run->axis_bits; k++)
    label |= (job->words->sent[slot - bit + k] >> walk->lane & 1) << k;
  steps = (float)half_step (job->flip, run->axis_bits, label, bit);
  for (guint k = 0; k < run->ports; k++) {
    float shift = steps * run->rotation[row * run->ports + k] *
                  job->words->amplitudes[run->first_port + k].word[walk->lane];
    float *so_far = &job->bias->shifts[first_sample + k].word[walk->lane];

    walk->overlap += (double)shift * *so_far;
    *so_far += shift;
    job->words->samples[first_sample + k].word[walk->lane] += shift;
  }
}

/* The sum over the ways to end the event that go through this branch. */
static double branch_sum (const Job *job, const Walk *walk, guint branch, const FasReal *after) {
  const FasCode *code = &job->plan->scheme.code;
  const guint32 *slots = job->plan->output_slots + (gsize)walk->step * code->outputs;
  double sum = after[fas_trellis_next_state (branch)].word[walk->lane];

  for (guint label = fas_trellis_label (code, branch); label != 0; label &= label - 1)
    sum *= job->bias->factors[slots[__builtin_ctz (label)]].word[walk->lane];
  return sum;
}

static void take_step (const Job *job, Walk *walk, const FasReal *after) {
  const FasCode *code = &job->plan->scheme.code;
  const guint32 *slots = job->plan->output_slots + (gsize)walk->step * code->outputs;
  guint branch = fas_trellis_branch (code, walk->state, 1);

  if (walk->state != 0) {
    double with_zero = branch_sum (job, walk, walk->state, after),
           with_one = branch_sum (job, walk, branch, after);

    if (draw_uniform (job, walk) * (with_zero + with_one) <= with_zero)
      branch = walk->state;
  }
  for (guint label = fas_trellis_label (code, branch); label != 0; label &= label - 1)
    if (slots[__builtin_ctz (label)] != job->plan->punctured_slot)
      shift_noise (job, walk, slots[__builtin_ctz (label)]);
  walk->state = fas_trellis_next_state (branch);
  walk->step = walk->state != 0 ? walk->step + 1 : NO_EVENT;
}

/* Only the windows that some event passes through are summed again. */
static void walk_events (const Job *job, Walk *walks) {
  const FasTrellisPlan *trellis = &job->plan->trellis;

  memset (job->bias->shifts, 0, job->plan->interleaver->sample_count * sizeof (FasReal));
  for (guint window = 0;
       window < fas_trellis_windows (trellis) && !g_cancellable_is_cancelled (job->cancellable); window++) {
    gboolean summed = FALSE;

    for (Walk *walk = walks; walk < walks + FAS_GROUP_WORDS; walk++)
      while (walk->step < window_end (trellis, window)) {
        if (!summed)
          sum_window (job, window, trellis->window);
        summed = TRUE;
        take_step (job, walk, sums_at (job, window, walk->step + 1, trellis->window));
      }
  }
}

static gboolean takes_bias (double total) {
  return total > SMALLEST_SUM && total < LARGEST_SUM;
}

/* R treats the flips of one cell as orthogonal. That only shares each outcome out among the events a little
 * differently, and the overlap of the event that was drawn keeps the estimate unbiased. */
void fas_bias_noise (const FasLinkPlan *plan, FasBias *bias, FasFlip flip, guint64 seed, guint64 group,
                     FasWordGroup *words, double *weights, GCancellable *cancellable) {
  Job job = {plan, bias, words, flip, {seed, FAS_LINK_STREAM_BIAS}, cancellable};
  double totals[FAS_GROUP_WORDS], noisy_totals[FAS_GROUP_WORDS];
  Walk walks[FAS_GROUP_WORDS];

  sum_all_events (&job, NULL, totals);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++) {
    walks[lane] = (Walk){.lane = lane, .trial = group * FAS_GROUP_WORDS + lane, .step = NO_EVENT};
    if (takes_bias (totals[lane]) && draw_uniform (&job, &walks[lane]) < BIASED_SHARE)
      walks[lane].step = draw_start (&job, &walks[lane], totals[lane]);
  }
  walk_events (&job, walks);
  sum_all_events (&job, words->samples, noisy_totals);
  for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
    if (takes_bias (totals[lane])) {
      double density = 1 - BIASED_SHARE + BIASED_SHARE * noisy_totals[lane] / totals[lane];

      weights[lane] *= isfinite (density) ? exp (walks[lane].overlap - log (density)) : 0;
    }
}
