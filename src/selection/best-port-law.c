#include "selection/best-port-law.h"

#include "numeric/marcum.h"
#include "numeric/order.h"

#include <math.h>

/* Ports nearer than this differ by less than a double shows, at any threshold in range. */
#define COINCIDENT_GAP 1e-50

/* Makes a kind of each distinct key, and returns the kinds' keys. */
static const double *sort_into_kinds (FasContest *contest, const double *port_keys) {
  guint ports = contest->channel->ports;
  double *keys = contest->kind_keys = g_memdup2 (port_keys, ports * sizeof *keys);

  qsort (keys, ports, sizeof *keys, fas_falling);
  for (guint n = 0; n < ports; n++)
    if (n == 0 || keys[n] != keys[contest->kinds - 1])
      keys[contest->kinds++] = keys[n];
  for (guint n = 0; n < ports; n++) {
    const double *key = bsearch (&port_keys[n], keys, contest->kinds, sizeof *keys, fas_falling);

    contest->port_kinds[n] = (guint)(key - keys);
    contest->kind_ports[key - keys]++;
  }
  return keys;
}

/* The last kind is port 1 and those that coincide with it. The others follow it. */
static void set_up_reference (FasContest *contest, const FasEffort *effort) {
  const FasChannel *channel = contest->channel;
  g_autofree double *port_gaps = g_new0 (double, channel->ports);
  g_autofree FasProbe *kinds = g_new (FasProbe, channel->ports);

  for (guint n = 0; n < channel->ports; n++)
    port_gaps[n] = channel->gaps[n] < COINCIDENT_GAP ? 0 : channel->gaps[n];
  const double *gaps = sort_into_kinds (contest, port_gaps);

  contest->free_ports = 1;
  for (guint k = 0; k + 1 < contest->kinds; k++) {
    kinds[k] = (FasProbe){gaps[k], contest->kind_ports[k]};
    contest->free_ports += (guint)contest->kind_ports[k];
    contest->log_det += contest->kind_ports[k] * log (gaps[k]);
    contest->smallest_gap = gaps[k];
  }
  g_ptr_array_add (contest->groups, fas_followers_new (kinds, contest->kinds - 1, channel->nakagami, effort));
}

static double reference_at (const FasContest *contest, double r, double *log_densities) {
  guint first = contest->kinds - 1;
  FasFollowerLaw law = fas_followers_integrate (contest->groups->pdata[0], r, 0, log_densities);

  if (log_densities != NULL)
    log_densities[first] = fas_amplitude_log_pdf (contest->channel->nakagami, r) + law.log_cdf_top -
                           log (contest->kind_ports[first]);
  return law.log_cdf;
}

/* A kind for each size of block. A block that fades as one is a single port, which follows nothing. */
static void set_up_blocks (FasContest *contest, const FasEffort *effort) {
  const FasChannel *channel = contest->channel;
  g_autofree double *port_sizes = g_new0 (double, channel->ports);
  double gap = channel->block_gap;

  for (guint b = 0, n = 0; b < channel->blocks; b++)
    for (guint i = 0; i < channel->block_sizes[b]; i++)
      port_sizes[n++] = channel->block_sizes[b];
  const double *sizes = sort_into_kinds (contest, port_sizes);

  for (guint k = 0; k < contest->kinds; k++) {
    double blocks = contest->kind_ports[k] / sizes[k];
    FasProbe block = gap < COINCIDENT_GAP || sizes[k] == 1 ? (FasProbe){1, 1} : (FasProbe){gap, sizes[k]};

    g_ptr_array_add (contest->groups, fas_followers_new (&block, 1, channel->nakagami, effort));
    contest->free_ports += (guint)(blocks * block.weight);
    contest->log_det +=
        blocks * ((block.weight - 1) * log (block.gap) + log1p ((block.weight - 1) * (1 - gap)));
    contest->smallest_gap = MIN (contest->smallest_gap, block.gap);
  }
}

static double blocks_at (const FasContest *contest, double r, double *log_densities) {
  const FasChannel *channel = contest->channel;
  double log_cdf = 0;

  for (guint k = 0; k < contest->kinds; k++) {
    const FasFollowers *group = contest->groups->pdata[k];
    double gap = group->probes[0].gap, log_density;
    /* Given a port at r, the common amplitude is rho r and a fading term of variance gap. */
    double top_offset =
        r * gap / (1 + sqrt (1 - gap)) - sqrt (gap) * fas_effort_reach (group->effort, channel->nakagami);
    FasFollowerLaw law = fas_followers_integrate (group, r, top_offset, &log_density);

    log_cdf += contest->kind_ports[k] / contest->kind_keys[k] * law.log_cdf;
    if (log_densities != NULL)
      log_densities[k] = log_density - law.log_cdf + log (group->probes[0].weight / contest->kind_keys[k]);
  }
  for (guint k = 0; k < contest->kinds && log_densities != NULL; k++)
    log_densities[k] += log_cdf;
  return log_cdf;
}

static const struct {
  void (*set_up) (FasContest *contest, const FasEffort *effort);
  double (*at) (const FasContest *contest, double r, double *log_densities);
} structures[] = {
    [FAS_STRUCTURE_REFERENCE] = {set_up_reference, reference_at},
    [FAS_STRUCTURE_BLOCKS] = {set_up_blocks, blocks_at},
};

gboolean fas_selection_is_exact (FasStructure structure) {
  return structure < G_N_ELEMENTS (structures);
}

FasContest *fas_contest_new (const FasChannel *channel, const FasEffort *effort) {
  g_assert (fas_selection_is_exact (channel->model->structure));
  FasContest *contest = g_new (FasContest, 1);

  *contest = (FasContest){.channel = channel,
                          .port_kinds = g_new (guint, channel->ports),
                          .kind_ports = g_new0 (double, channel->ports),
                          .groups = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_followers_free),
                          .smallest_gap = 1};
  structures[channel->model->structure].set_up (contest, effort);
  return contest;
}

void fas_contest_free (FasContest *contest) {
  g_free (contest->port_kinds);
  g_free (contest->kind_ports);
  g_free (contest->kind_keys);
  g_ptr_array_unref (contest->groups);
  g_free (contest);
}

double fas_contest_at (const FasContest *contest, double r, double *log_densities) {
  return structures[contest->channel->model->structure].at (contest, r, log_densities);
}
