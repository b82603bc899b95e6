/* Chooses the components of the proposal, so that D resembles the bound, and draws from it.
 *
 * A word fails when the exponent a = snr sum_n w_n h_n / 2 of some event falls to about a*, its value at the
 * waterfall. Above that the bound decays as e^-a. So an event's part of the bound is at most about
 *
 *   D_k = exp(theta (a* - a)),   for any theta from 0 to 1,
 *
 * which gives s = theta snr / 2 and offset = theta a*. Each event gets the theta that makes E[D_k] least, as
 * in Chernoff's bound. */
#include "bounds/union/proposal.h"

#include "bounds/distance/key-table.h"
#include "numeric/logarithm.h"

#include <math.h>
#include <string.h>

/* a* is this share of the a at the waterfall. Tuned for the least variance: it does not change the mean. */
#define WATERFALL_SHARE 0.63
/* An event gets no component if the others already make D this large at its mean gains. */
#define COVERED 3.0
/* The thetas that are tried lie on the grid of SNRs: so many steps apart, and up to so many below theta =
 * 1. */
#define THETA_STRIDE 4
#define MOST_THETA_STEPS 45
/* An event gets no component if its log E[D_k] is this far below the largest. */
#define NEGLIGIBLE 11.0
/* Nor do the last events, once they would together add less than this share to E[D]. */
#define NEGLIGIBLE_SHARE 1e-3
/* The untilted component's E[D_k] is that of all the others to this power, so it matters only at a high
 * WER. */
#define PLAIN_POWER 1.5
#define EVENTS_BETWEEN_POLLS 1024
#define NO_EVENT G_MAXUINT
/* The costs of a draw, in trellis nodes. */
#define WORK_OF_A_PORT 25
#define WORK_OF_A_PRODUCT 0.4
#define WORK_OF_A_COMPONENT 3.0

static const guint most_components[] = {[FAS_ACCURACY_DRAFT] = 768, [FAS_ACCURACY_FULL] = 3072};

/* One component D_k. */
typedef struct {
  guint event;
  double s, offset;
  double log_mean; /* log E[D_k] */
  double typical;  /* about log D_k at the mean gains under its own tilt */
} Tilt;

struct FasProposal {
  FasFadedUnion faded;
  FasEventTilt *tilt;
  const FasBoundKernels *kernels;
  GHashTable *log_means; /* by index on the grid: a GArray of each event's log mean at s = snr / 2, or NAN */

  GArray *tilts, *components, *terms; /* a component for each tilt, in another order */
  double log_total;

  guint drawing;   /* the component that has the next draw */
  double allotted; /* the sum of the shares up to and including its own */
};

FasProposal *fas_proposal_new (const FasFadedUnion *faded) {
  FasProposal *proposal = g_new (FasProposal, 1);

  *proposal = (FasProposal){
      .faded = *faded,
      .tilt = fas_event_tilt_new (faded->channel),
      .kernels = fas_bound_kernels (fas_cpu_chosen ()),
      .log_means = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify)g_array_unref),
      .tilts = g_array_new (FALSE, FALSE, sizeof (Tilt)),
      .components = g_array_new (FALSE, FALSE, sizeof (FasComponent)),
      .terms = g_array_sized_new (FALSE, FALSE, sizeof (FasTiltTerm), FAS_MAX_BOUND_PORTS),
  };
  return proposal;
}

void fas_proposal_free (FasProposal *proposal) {
  g_free (proposal->tilt);
  g_hash_table_unref (proposal->log_means);
  g_array_unref (proposal->tilts);
  g_array_unref (proposal->components);
  g_array_unref (proposal->terms);
  g_free (proposal);
}

FasDrawShape fas_proposal_shape (const FasProposal *proposal) {
  return proposal->tilt->shape;
}

static FasEvent event_of (const FasProposal *proposal, const Tilt *tilt) {
  static const FasEventTerm none; /* since C allows no arithmetic on a null pointer */

  return tilt->event != NO_EVENT ? fas_events_get (proposal->faded.events, tilt->event)
                                 : (FasEvent){&none, 0};
}

/* Neighbouring SNRs try the same tilts, so their determinants are kept. */
static double *log_means_at (FasProposal *proposal, int index, guint count) {
  GArray *row = g_hash_table_lookup (proposal->log_means, GINT_TO_POINTER (index));

  if (row == NULL) {
    row = g_array_new (FALSE, FALSE, sizeof (double));
    g_hash_table_insert (proposal->log_means, GINT_TO_POINTER (index), row);
  }
  for (guint i = row->len; i < count; i++)
    g_array_index (g_array_set_size (row, count), double, i) = NAN;
  return (double *)row->data;
}

/* For the SNR at `index`, tries the theta whose s is half the SNR at `tried`. `previous` was tried last, and
 * lowered E[D_k] for the first `active` tilts. Those that it lowers again are moved to the front, and their
 * number is returned. */
static guint try_theta (FasProposal *proposal, int index, int previous, int tried, GArray *tilts,
                        guint active, GCancellable *cancellable) {
  const FasFadedUnion *faded = &proposal->faded;
  double *log_means = log_means_at (proposal, tried, tilts->len);
  double s = fas_faded_snr (faded, tried) / 2, theta = exp ((tried - index) * FAS_SNR_GRID_STEP);
  double offset = theta * WATERFALL_SHARE * faded->waterfall_snr * faded->distance / 2;
  Tilt *list = (Tilt *)tilts->data;
  guint improved = 0;

  for (guint i = 0; i < active; i++) {
    Tilt tilt = list[i];

    if (i % EVENTS_BETWEEN_POLLS == 0 && g_cancellable_is_cancelled (cancellable))
      return 0;
    if (isnan (log_means[tilt.event]))
      log_means[tilt.event] = fas_event_tilt_toward (proposal->tilt, event_of (proposal, &tilt), s);
    if (log_means[tilt.event] + offset < tilt.log_mean) {
      list[i] = list[improved];
      list[improved++] = (Tilt){tilt.event, s, offset, log_means[tilt.event] + offset, 0};
    } else if (previous == index) {
      /* The mean a is the slope of the log mean against log s. At a best theta below 1 it is a*. */
      list[i].typical = tilt.offset + (log_means[tilt.event] - tilt.log_mean + tilt.offset) / log (theta);
    }
  }
  return improved;
}

static int by_falling_mean (gconstpointer a, gconstpointer b) {
  const Tilt *first = a, *second = b;

  if (first->log_mean != second->log_mean)
    return first->log_mean < second->log_mean ? 1 : -1;
  return (first->event > second->event) - (first->event < second->event);
}

/* The best tilt of each event that matters, the likeliest first. */
static GArray *choose_tilts (FasProposal *proposal, int index, GCancellable *cancellable) {
  /* Below the waterfall most words fail, and the fading needs no tilt. */
  guint count =
      index > 0 ? fas_faded_events_at (&proposal->faded, fas_faded_snr (&proposal->faded, index), cancellable)
                : 0;
  GArray *tilts = g_array_set_size (g_array_new (FALSE, FALSE, sizeof (Tilt)), count);
  Tilt *list = (Tilt *)tilts->data;
  double best = -INFINITY;
  guint active = count, kept = 0;

  for (guint i = 0; i < count; i++)
    list[i] = (Tilt){.event = i, .log_mean = INFINITY};
  for (int tried = index, previous = index; active > 0 && index - tried < MOST_THETA_STEPS;) {
    active = try_theta (proposal, index, previous, tried, tilts, active, cancellable);
    previous = tried;
    tried = (int)floor ((tried - 1.0) / THETA_STRIDE) * THETA_STRIDE;
  }
  for (guint i = 0; i < count; i++)
    best = MAX (best, list[i].log_mean);
  for (guint i = 0; i < count; i++)
    if (list[i].log_mean > best - NEGLIGIBLE)
      list[kept++] = list[i];
  g_array_sort (g_array_set_size (tilts, kept), by_falling_mean);
  return tilts;
}

static void add_component (FasProposal *proposal, const Tilt *tilt) {
  FasEvent event = event_of (proposal, tilt);
  FasComponent component = {proposal->terms->len, event.support, (float)(tilt->offset / G_LN2)};

  g_array_append_vals (proposal->tilts, tilt, 1);
  g_array_append_val (proposal->components, component);
  g_array_set_size (proposal->terms, component.first_term + event.support);
  for (guint i = 0; i < event.support; i++)
    g_array_index (proposal->terms, FasTiltTerm, component.first_term + i) =
        (FasTiltTerm){event.terms[i].port, (float)(tilt->s / G_LN2 * event.terms[i].weight)};
}

/* Adds the values of the components from `first` on to sums[lanes]. */
static void sum_components (const FasProposal *proposal, guint first, const float *gains, const float *shifts,
                            float *sums) {
  if (first < proposal->components->len)
    proposal->kernels->add_components (&g_array_index (proposal->components, FasComponent, first),
                                       proposal->components->len - first,
                                       (FasTiltTerm *)proposal->terms->data, gains, shifts, sums);
}

/* Adds the tilts whose fades the mixture does not cover yet. A word fails only once, though a thousand events
 * may fail in the same fade. Their components would draw that fade far too often, so a tilt is left out if D
 * has already reached COVERED at its mean gains. */
static void add_uncovered (FasProposal *proposal, const Tilt *tilts, guint count) {
  float gains[FAS_MAX_BOUND_PORTS][FAS_MIXTURE_LANES], sums[FAS_MIXTURE_LANES] = {0};
  const float no_shifts[FAS_MIXTURE_LANES] = {0};
  guint ports = proposal->faded.channel->ports, summed = 0;
  /* A tilt whose `typical` is below this needs no check: all the components together would not cover its
   * fade. */
  double unchecked = log (COVERED / (proposal->components->len + count));

  for (guint lane = 0, filled = 0; lane < count; lane++)
    if (tilts[lane].typical > unchecked) {
      double means[FAS_MAX_BOUND_PORTS];

      if (filled++ == 0)
        memset (gains, 0, ports * sizeof gains[0]);
      fas_event_tilt_toward (proposal->tilt, event_of (proposal, &tilts[lane]), tilts[lane].s);
      proposal->tilt->means (proposal->tilt, means);
      for (guint port = 0; port < ports; port++)
        gains[port][lane] = (float)means[port];
    }
  for (guint lane = 0; lane < count; lane++) {
    if (tilts[lane].typical > unchecked) {
      sum_components (proposal, summed, gains[0], no_shifts, sums);
      summed = proposal->components->len;
    }
    if (tilts[lane].typical <= unchecked || sums[lane] < COVERED)
      add_component (proposal, &tilts[lane]);
  }
}

/* The sum of E[D_k] over the tilts from `first` up to `end`, in units of exp(unit). */
static double sum_of_means (const GArray *tilts, guint first, guint end, double unit) {
  double sum = 0;

  for (guint i = first; i < end; i++)
    sum += exp (g_array_index (tilts, Tilt, i).log_mean - unit);
  return sum;
}

/* Takes the tilts in order, until those that are left would add little. Returns log E[D]. */
static double add_tilts (FasProposal *proposal, const GArray *tilts, GCancellable *cancellable) {
  double unit = g_array_index (tilts, Tilt, 0).log_mean;
  double left = sum_of_means (tilts, 0, tilts->len, unit), taken = 0;

  for (guint i = 0; i < tilts->len && left > NEGLIGIBLE_SHARE * taken; i += FAS_MIXTURE_LANES) {
    guint count = MIN (FAS_MIXTURE_LANES, tilts->len - i), before = proposal->tilts->len;

    if (before >= most_components[proposal->faded.accuracy] || g_cancellable_is_cancelled (cancellable))
      break;
    add_uncovered (proposal, &g_array_index (tilts, Tilt, i), count);
    left -= sum_of_means (tilts, i, i + count, unit);
    taken += sum_of_means (proposal->tilts, before, proposal->tilts->len, unit);
  }
  return unit + log (taken);
}

static int by_support (gconstpointer a, gconstpointer b) {
  return (int)((const FasComponent *)a)->support - (int)((const FasComponent *)b)->support;
}

double fas_proposal_build (FasProposal *proposal, int index, GCancellable *cancellable) {
  g_autoptr (GArray) tilts = choose_tilts (proposal, index, cancellable);

  g_array_set_size (proposal->tilts, 0);
  g_array_set_size (proposal->components, 0);
  g_array_set_size (proposal->terms, 0);

  double tilted = tilts->len > 0 ? add_tilts (proposal, tilts, cancellable) : -INFINITY;
  /* Where words fail often, the plain fading takes a share, for failures that no listed event explains. */
  double plain = tilts->len > 0 ? PLAIN_POWER * tilted : 0;
  add_component (proposal, &(Tilt){.event = NO_EVENT, .offset = plain, .log_mean = plain});
  /* The kernel's loop over the terms is quicker when its length seldom changes. */
  g_array_sort (proposal->components, by_support);
  proposal->log_total = fas_log_add (plain, tilted);
  return g_cancellable_is_cancelled (cancellable) ? NAN : proposal->log_total;
}

double fas_proposal_work (const FasProposal *proposal) {
  FasDrawShape shape = fas_proposal_shape (proposal);
  double per_port =
      WORK_OF_A_PORT + (shape.columns > 2 ? WORK_OF_A_PRODUCT * shape.sources * shape.columns : 0);

  return proposal->faded.channel->ports * per_port + WORK_OF_A_COMPONENT * proposal->components->len;
}

static double share_of (const FasProposal *proposal, guint component) {
  return exp (g_array_index (proposal->tilts, Tilt, component).log_mean - proposal->log_total);
}

/* Finds the component whose turn it is to make this draw, and tilts the fading toward its event. */
static const Tilt *component_for (FasProposal *proposal, guint draw, guint count) {
  guint previous = proposal->drawing;

  if (draw == 0) {
    proposal->drawing = 0;
    proposal->allotted = share_of (proposal, 0);
  }
  while (proposal->allotted * count < draw + 0.5 && proposal->drawing + 1 < proposal->tilts->len)
    proposal->allotted += share_of (proposal, ++proposal->drawing);

  const Tilt *tilt = &g_array_index (proposal->tilts, Tilt, proposal->drawing);
  if (draw == 0 || proposal->drawing != previous)
    fas_event_tilt_toward (proposal->tilt, event_of (proposal, tilt), tilt->s);
  return tilt;
}

void fas_proposal_draw (FasProposal *proposal, const float *normals, guint first, guint count,
                        FasGainDraws *draws) {
  float gains[FAS_MAX_BOUND_PORTS][FAS_MIXTURE_LANES], shifts[FAS_MIXTURE_LANES];
  float sums[FAS_MIXTURE_LANES] = {0};
  FasDrawShape shape = fas_proposal_shape (proposal);

  for (guint lane = 0; lane < FAS_MIXTURE_LANES; lane++) {
    const Tilt *tilt = component_for (proposal, first + lane, count);
    FasEvent event = event_of (proposal, tilt);
    double drawn[FAS_MAX_BOUND_PORTS], distance = 0;

    proposal->tilt->draw (proposal->tilt, &normals[(gsize)(first + lane) * shape.sources * shape.columns],
                          drawn);
    for (guint port = 0; port < proposal->faded.channel->ports; port++) {
      draws->gains[lane / FAS_PASS_LANES][port].lane[lane % FAS_PASS_LANES] = drawn[port];
      gains[port][lane] = (float)drawn[port];
    }
    for (guint i = 0; i < event.support; i++)
      distance += event.terms[i].weight * drawn[event.terms[i].port];
    draws->distance[lane] = event.support > 0 ? distance : INFINITY;
    /* D is summed relative to the draw's own component, which keeps it in the range of a float. The random
     * fraction makes the errors of the kernel's rough exponential cancel over the draws. */
    shifts[lane] = (float)((tilt->offset - tilt->s * distance) / G_LN2 + fas_key_uniform (first + lane));
  }
  sum_components (proposal, 0, gains[0], shifts, sums);
  for (guint lane = 0; lane < FAS_MIXTURE_LANES; lane++)
    draws->log_mixture[lane] = shifts[lane] * G_LN2 + log ((double)sums[lane]);
}
