/* Builds the law of the best port from the integrals of reference-integral.c, for the paper's model and for
 * independent blocks. */
#include "selection/best-port-law.h"

#include "numeric/marcum.h"
#include "numeric/order.h"

#include <math.h>

/* Ports nearer than this differ by less than a double shows, at any threshold in range. */
#define COINCIDENT_GAP 1e-50

/* Makes a kind of each distinct key, and returns the kinds' keys. */
static const double *sort_into_kinds (FasBestPortLaw *law, const double *port_keys) {
  guint ports = law->channel->ports;
  double *keys = law->kind_keys = g_memdup2 (port_keys, ports * sizeof *keys);

  qsort (keys, ports, sizeof *keys, fas_falling);
  for (guint n = 0; n < ports; n++)
    if (n == 0 || keys[n] != keys[law->kinds - 1])
      keys[law->kinds++] = keys[n];
  for (guint n = 0; n < ports; n++) {
    const double *key = bsearch (&port_keys[n], keys, law->kinds, sizeof *keys, fas_falling);

    law->port_kinds[n] = (guint)(key - keys);
    law->kind_ports[key - keys]++;
  }
  return keys;
}

/* The last kind, of gap 0, is port 1 and any ports that coincide with it. All other kinds are conditioned on
 * it. */
static void set_up_reference (FasBestPortLaw *law, const FasResolution *resolution) {
  const FasChannel *channel = law->channel;
  g_autofree double *port_gaps = g_new0 (double, channel->ports);
  g_autofree FasGapNode *kinds = g_new (FasGapNode, channel->ports);

  for (guint n = 0; n < channel->ports; n++)
    port_gaps[n] = channel->gaps[n] < COINCIDENT_GAP ? 0 : channel->gaps[n];
  const double *gaps = sort_into_kinds (law, port_gaps);

  law->distinct_ports = 1;
  for (guint k = 0; k + 1 < law->kinds; k++) {
    kinds[k] = (FasGapNode){gaps[k], law->kind_ports[k]};
    law->distinct_ports += (guint)law->kind_ports[k];
    law->log_det += law->kind_ports[k] * log (gaps[k]);
    law->smallest_gap = gaps[k];
  }
  g_ptr_array_add (law->groups,
                   fas_conditional_ports_new (kinds, law->kinds - 1, channel->nakagami, resolution));
}

/* Proposition 2, for port 1. It is the best, with the amplitude r, when all the others are below r:
 *
 *   f_1(r) = pdf(r) * prod_{n >= 2} phi_n(r, r),
 *
 * where pdf is the Nakagami density, and the product is `log_cdf_top`. Ports that coincide with port 1 share
 * this equally. The integral gives the other ports' densities, and Theorem 1. These are densities of the
 * amplitude: the paper's, of the gain r^2, are f_n(r) / 2r. */
static double reference_at (const FasBestPortLaw *law, double r, double *log_densities) {
  guint first = law->kinds - 1;
  FasJointCdf joint = fas_reference_integral (law->groups->pdata[0], r, 0, log_densities);

  if (log_densities != NULL)
    log_densities[first] =
        fas_amplitude_log_pdf (law->channel->nakagami, r) + joint.log_cdf_top - log (law->kind_ports[first]);
  return joint.log_cdf;
}

/* A kind for each size of block. A block of one port, or of ports that coincide, counts as one port that is
 * independent of the common part: its gap is 1. */
static void set_up_blocks (FasBestPortLaw *law, const FasResolution *resolution) {
  const FasChannel *channel = law->channel;
  g_autofree double *port_sizes = g_new0 (double, channel->ports);
  double gap = channel->block_gap;

  for (guint b = 0, n = 0; b < channel->blocks; b++)
    for (guint i = 0; i < channel->block_sizes[b]; i++)
      port_sizes[n++] = channel->block_sizes[b];
  const double *sizes = sort_into_kinds (law, port_sizes);

  for (guint k = 0; k < law->kinds; k++) {
    double blocks = law->kind_ports[k] / sizes[k];
    FasGapNode block =
        gap < COINCIDENT_GAP || sizes[k] == 1 ? (FasGapNode){1, 1} : (FasGapNode){gap, sizes[k]};

    g_ptr_array_add (law->groups, fas_conditional_ports_new (&block, 1, channel->nakagami, resolution));
    law->distinct_ports += (guint)(blocks * block.weight);
    law->log_det += blocks * ((block.weight - 1) * log (block.gap) + log1p ((block.weight - 1) * (1 - gap)));
    law->smallest_gap = MIN (law->smallest_gap, block.gap);
  }
}

/* Blocks are independent, so their cdfs multiply. A port is the best if it is the best of its block, and
 * every other block is below r. */
static double blocks_at (const FasBestPortLaw *law, double r, double *log_densities) {
  const FasChannel *channel = law->channel;
  double log_cdf = 0;

  for (guint k = 0; k < law->kinds; k++) {
    const FasConditionalPorts *group = law->groups->pdata[k];
    double gap = group->nodes[0].gap, log_density;
    /* Given a port at r, the common part is rho r plus a normal term of variance gap. That bounds how far up
     * it must be integrated. */
    double top_offset = r * gap / (1 + sqrt (1 - gap)) -
                        sqrt (gap) * fas_max_amplitude (group->resolution, channel->nakagami);
    FasJointCdf joint = fas_reference_integral (group, r, top_offset, &log_density);

    log_cdf += law->kind_ports[k] / law->kind_keys[k] * joint.log_cdf;
    if (log_densities != NULL)
      log_densities[k] = log_density - joint.log_cdf + log (group->nodes[0].weight / law->kind_keys[k]);
  }
  for (guint k = 0; k < law->kinds && log_densities != NULL; k++)
    log_densities[k] += log_cdf;
  return log_cdf;
}

static const struct {
  void (*set_up) (FasBestPortLaw *law, const FasResolution *resolution);
  double (*at) (const FasBestPortLaw *law, double r, double *log_densities);
} structures[] = {
    [FAS_STRUCTURE_REFERENCE] = {set_up_reference, reference_at},
    [FAS_STRUCTURE_BLOCKS] = {set_up_blocks, blocks_at},
};

gboolean fas_selection_is_exact (FasStructure structure) {
  return structure < G_N_ELEMENTS (structures);
}

FasBestPortLaw *fas_best_port_law_new (const FasChannel *channel, const FasResolution *resolution) {
  g_assert (fas_selection_is_exact (channel->model->structure));
  FasBestPortLaw *law = g_new (FasBestPortLaw, 1);

  *law =
      (FasBestPortLaw){.channel = channel,
                       .port_kinds = g_new (guint, channel->ports),
                       .kind_ports = g_new0 (double, channel->ports),
                       .groups = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_conditional_ports_free),
                       .smallest_gap = 1};
  structures[channel->model->structure].set_up (law, resolution);
  return law;
}

void fas_best_port_law_free (FasBestPortLaw *law) {
  g_free (law->port_kinds);
  g_free (law->kind_ports);
  g_free (law->kind_keys);
  g_ptr_array_unref (law->groups);
  g_free (law);
}

double fas_best_port_law_at (const FasBestPortLaw *law, double r, double *log_densities) {
  return structures[law->channel->model->structure].at (law, r, log_densities);
}
