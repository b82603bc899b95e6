/* Sums over all error events backward through the trellis, and then draws events forward from those sums. */
#include "coding/importance/neighbours.h"

#include "coding/scheme/constellation.h"
#include "coding/scheme/trellis.h"

#include <math.h>
#include <string.h>

/* The step of an event that has ended. */
#define ENDED G_MAXUINT

/* Each of a word's events has this many random words to itself. */
#define DRAWS_PER_EVENT (1U << 24)

FasEventSums fas_event_sums_allot (const FasLinkPlan *plan, FasArena *arena) {
  const FasTrellisPlan *trellis = &plan->trellis;
  FasEventSums sums;

  sums.factors = fas_arena_new (arena, FasReal, plan->punctured_slot + 1);
  sums.starting = fas_arena_new (arena, FasReal, trellis->steps);
  sums.checkpoints = fas_arena_new (arena, FasReal, (fas_trellis_windows (trellis) + 1) << trellis->memory);
  sums.recent = fas_arena_new (arena, FasReal, (gsize)trellis->window << trellis->memory);
  return sums;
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
static FasReal *sums_at (const FasNeighbourhood *around, guint window, guint step, guint rows) {
  const FasTrellisPlan *trellis = &around->plan->trellis;
  guint offset = step - window * trellis->window;

  if (offset == 0 || step == window_end (trellis, window))
    return around->sums->checkpoints + ((gsize)(window + (offset > 0)) << trellis->memory);
  return around->sums->recent + ((gsize)(offset % rows) << trellis->memory);
}

static void sum_window (const FasNeighbourhood *around, guint window, guint rows) {
  const FasTrellisPlan *trellis = &around->plan->trellis;

  for (guint step = window_end (trellis, window); step-- > window * trellis->window;)
    around->plan->kernels->sum_events (trellis, step, around->sums->factors,
                                       sums_at (around, window, step + 1, rows),
                                       sums_at (around, window, step, rows), &around->sums->starting[step]);
}

void fas_neighbours_sum (const FasNeighbourhood *around, const FasReal *noise, double *totals) {
  const FasLinkPlan *plan = around->plan;
  guint windows = fas_trellis_windows (&plan->trellis);
  FasReal *end = around->sums->checkpoints + ((gsize)windows << plan->trellis.memory);

  for (guint i = 0; i < plan->run_count; i++)
    plan->kernels->error_factors (&plan->runs[i], around->bit_error, around->words->sent, noise,
                                  around->words->amplitudes, around->sums->factors);
  fill_with_ones (&around->sums->factors[plan->punctured_slot]);
  memset (end, 0, sizeof (FasReal) << plan->trellis.memory);
  fill_with_ones (end);
  memset (totals, 0, FAS_GROUP_WORDS * sizeof *totals);
  for (guint window = windows; window-- > 0;) {
    if (g_cancellable_is_cancelled (around->cancellable))
      return;
    sum_window (around, window, 2);
  }
  for (guint step = 0; step < plan->trellis.steps; step++)
    for (guint lane = 0; lane < FAS_GROUP_WORDS; lane++)
      totals[lane] += around->sums->starting[step].word[lane];
}

void fas_neighbours_start (const FasNeighbourhood *around, guint lane, double total, double uniform,
                           FasNeighbour *neighbours, guint count) {
  double sum = around->sums->starting[0].word[lane];

  for (guint i = 0, step = 0; i < count; i++) {
    double target = total * (i + uniform) / count;

    while (sum < target)
      sum += around->sums->starting[++step].word[lane];
    neighbours[i] = (FasNeighbour){
        .lane = lane, .step = step, .draws = (i + 1) * DRAWS_PER_EVENT, .last_wrong_bit = FAS_NO_WRONG_BIT};
  }
}

static double draw_uniform (const FasNeighbourhood *around, FasNeighbour *event) {
  return fas_neighbourhood_uniform (around, event->lane, event->draws++);
}

/* s_a . s_b of two wrong bits in one cell. */
static double product (const FasNeighbourhood *around, guint lane, const FasWrongBit *a,
                       const FasWrongBit *b) {
  double sum = 0;

  for (guint k = 0; k < a->ports; k++) {
    double amplitude = around->words->amplitudes[a->first_port + k].word[lane];

    sum += amplitude * amplitude * a->row[k] * b->row[k];
  }
  return sum * a->steps * b->steps;
}

/* Half the change of level, in units of d_min / 2, when bit k of the label is wrong. Gray bit k keeps its
 * value over runs of 2^(bits - k) levels, and the mirror image lies past the nearer end of its run. The
 * two ends are chosen by their factors. `energy` is |s|^2 of one step. */
static int draw_steps (const FasNeighbourhood *around, FasNeighbour *event, guint bits, guint label, guint k,
                       double energy) {
  int level = fas_constellation_level (bits, label);
  int mirror = (fas_constellation_level (bits, label ^ 1U << k) - level) / 2, side = mirror > 0 ? 1 : -1;
  int near = (mirror + side) / 2, far = near - side * ((1 << (bits - k)) + 1);

  if (around->bit_error == FAS_BIT_ERROR_MIRROR)
    return mirror;
  if (ABS (level + 2 * far) >= 1 << bits)
    return near;
  return draw_uniform (around, event) * (1 + exp (energy * (near * near - far * far) / 2)) < 1 ? near : far;
}

static void add_wrong_bit (const FasNeighbourhood *around, FasNeighbour *event, guint slot,
                           GArray *wrong_bits) {
  const FasCellRun *run = &around->plan->runs[around->plan->run_of_slot[slot]];
  guint symbol = (slot - run->first_slot) / run->axis_bits, bit = (slot - run->first_slot) % run->axis_bits;
  guint row = symbol % run->ports, label = 0;
  FasWrongBit wrong = {.first_sample = run->first_sample + symbol - row,
                       .first_port = run->first_port,
                       .ports = run->ports,
                       .row = run->rotation + (gsize)row * run->ports,
                       .steps = 1,
                       .earlier = event->last_wrong_bit};
  double energy = product (around, event->lane, &wrong, &wrong);

  for (guint k = 0; k < run->axis_bits; k++)
    label |= (around->words->sent[slot - bit + k] >> event->lane & 1) << k;
  wrong.steps = (float)draw_steps (around, event, run->axis_bits, label, bit, energy);
  event->energy += energy * wrong.steps * wrong.steps;
  for (const FasWrongBit *other = fas_wrong_bit_at (wrong_bits, wrong.earlier);
       other != NULL && run->ports * run->axis_bits > 1;
       other = fas_wrong_bit_at (wrong_bits, other->earlier))
    if (other->first_sample == wrong.first_sample)
      event->overlap += product (around, event->lane, &wrong, other);
  event->last_wrong_bit = wrong_bits->len;
  g_array_append_val (wrong_bits, wrong);
}

/* The sum over the ways to end the event that go through this branch. */
static double branch_sum (const FasNeighbourhood *around, const FasNeighbour *event, guint branch,
                          const FasReal *after) {
  const FasCode *code = &around->plan->scheme.code;
  const guint32 *slots = around->plan->output_slots + (gsize)event->step * code->outputs;
  double sum = after[fas_trellis_next_state (branch)].word[event->lane];

  for (guint label = fas_trellis_label (code, branch); label != 0; label &= label - 1)
    sum *= around->sums->factors[slots[__builtin_ctz (label)]].word[event->lane];
  return sum;
}

static void take_step (const FasNeighbourhood *around, FasNeighbour *event, const FasReal *after,
                       GArray *wrong_bits) {
  const FasCode *code = &around->plan->scheme.code;
  const guint32 *slots = around->plan->output_slots + (gsize)event->step * code->outputs;
  guint branch = fas_trellis_branch (code, event->state, 1);

  if (event->state != 0) {
    double with_zero = branch_sum (around, event, event->state, after),
           with_one = branch_sum (around, event, branch, after);

    if (draw_uniform (around, event) * (with_zero + with_one) <= with_zero)
      branch = event->state;
  }
  for (guint label = fas_trellis_label (code, branch); label != 0; label &= label - 1)
    if (slots[__builtin_ctz (label)] != around->plan->punctured_slot)
      add_wrong_bit (around, event, slots[__builtin_ctz (label)], wrong_bits);
  event->state = fas_trellis_next_state (branch);
  event->step = event->state != 0 ? event->step + 1 : ENDED;
}

/* Only the windows that some event passes through are summed again. */
GArray *fas_neighbours_draw (const FasNeighbourhood *around, FasNeighbour *neighbours, guint count) {
  const FasTrellisPlan *trellis = &around->plan->trellis;
  GArray *wrong_bits = g_array_sized_new (FALSE, FALSE, sizeof (FasWrongBit), 16 * count);

  for (guint window = 0;
       window < fas_trellis_windows (trellis) && !g_cancellable_is_cancelled (around->cancellable);
       window++) {
    guint end = window_end (trellis, window);
    gboolean summed = FALSE;

    for (FasNeighbour *event = neighbours; event < neighbours + count; event++)
      while (event->step < end) {
        if (!summed)
          sum_window (around, window, trellis->window);
        summed = TRUE;
        take_step (around, event, sums_at (around, window, event->step + 1, trellis->window), wrong_bits);
      }
  }
  return wrong_bits;
}
