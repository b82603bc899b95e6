/* The exponential tilt of ports that are independent given the common part c of their group. With t_n = s w_n
 * / m and d_n = 1 + t_n gap_n, c has the precision 1 + sum_n t_n (1 - gap_n) / d_n. Given c, g_n has the mean
 * rho_n c / d_n and the variance gap_n / d_n. */
#include "bounds/events/tilt-methods.h"
#include "channel/groups.h"

typedef struct {
  FasEventTilt base;
  FasGroupedPort ports[FAS_MAX_BOUND_PORTS];
  guint groups;
  double precisions[FAS_MAX_BOUND_PORTS]; /* [groups] */
  double rho[FAS_MAX_BOUND_PORTS], root_gap[FAS_MAX_BOUND_PORTS];
  /* Where the normals of each group's common part and of each port's own part begin. */
  guint common_normals[FAS_MAX_BOUND_PORTS], own_normals[FAS_MAX_BOUND_PORTS];
} GroupedTilt;

/* The determinant is the product of every d_n and every precision. */
static double log_determinant (FasEventTilt *base) {
  GroupedTilt *tilt = (GroupedTilt *)base;
  const FasEventTerm *term = base->event.terms, *end = term + base->event.support;
  FasProduct determinant = {0, 1};

  for (guint group = 0; group < tilt->groups; group++) {
    double precision = 1;

    for (; term < end && tilt->ports[term->port].group == group; term++) {
      double t = base->strength * term->weight, gap = tilt->ports[term->port].gap;

      fas_product_multiply (&determinant, 1 + t * gap);
      precision += t * (1 - gap) / (1 + t * gap);
    }
    fas_product_multiply (&determinant, precision);
    tilt->precisions[group] = precision;
  }
  return fas_product_log (determinant);
}

/* 1 / d_n. */
static double shrink_of (const GroupedTilt *tilt, FasEventTerm term) {
  return 1 / (1 + tilt->base.strength * term.weight * tilt->ports[term.port].gap);
}

/* |g_n|^2, with c turned onto the first axis. */
static inline double port_power (const GroupedTilt *tilt, guint port, const double *common,
                                 const float *normals, double shrink, double root_shrink) {
  const float *own = &normals[tilt->own_normals[port]];
  double deviation = tilt->root_gap[port] * root_shrink, across = deviation * own[1];
  double along = tilt->rho[port] * common[tilt->ports[port].group] * shrink + deviation * own[0];

  return along * along + across * across;
}

static void draw (FasEventTilt *base, const float *normals, double *gains) {
  const GroupedTilt *tilt = (GroupedTilt *)base;
  double common[FAS_MAX_BOUND_PORTS], unit = 1.0 / base->channel->nakagami;

  for (guint group = 0; group < tilt->groups; group++) {
    const float *pair = &normals[tilt->common_normals[group]];

    common[group] = sqrt (((double)pair[0] * pair[0] + (double)pair[1] * pair[1]) / tilt->precisions[group]);
  }
  for (guint port = 0; port < base->channel->ports; port++)
    gains[port] = unit * port_power (tilt, port, common, normals, 1, 1);
  for (guint i = 0; i < base->event.support; i++) {
    FasEventTerm term = base->event.terms[i];
    double shrink = shrink_of (tilt, term);

    gains[term.port] = unit * port_power (tilt, term.port, common, normals, shrink, sqrt (shrink));
  }
}

static void means (FasEventTilt *base, double *gains) {
  const GroupedTilt *tilt = (GroupedTilt *)base;
  double common[FAS_MAX_BOUND_PORTS];

  for (guint group = 0; group < tilt->groups; group++)
    common[group] = 1 / tilt->precisions[group];
  for (guint n = 0; n < base->channel->ports; n++)
    gains[n] = (1 - tilt->ports[n].gap) * common[tilt->ports[n].group] + tilt->ports[n].gap;
  for (guint i = 0; i < base->event.support; i++) {
    FasEventTerm term = base->event.terms[i];
    FasGroupedPort port = tilt->ports[term.port];
    double shrink = shrink_of (tilt, term);

    gains[term.port] = ((1 - port.gap) * common[port.group] * shrink + port.gap) * shrink;
  }
}

FasEventTilt *fas_grouped_tilt_new (const FasChannel *channel) {
  GroupedTilt *tilt = g_new0 (GroupedTilt, 1);
  guint sources = 0;

  fas_group_ports (channel, tilt->ports);
  for (guint n = 0; n < channel->ports; n++) {
    FasGroupedPort port = tilt->ports[n];

    if (port.group == tilt->groups)
      tilt->common_normals[tilt->groups++] = 2 * sources++;
    /* A port with no gap has no part of its own, and multiplies the first normals by 0. */
    tilt->own_normals[n] = port.gap > 0 ? 2 * sources++ : 0;
    tilt->rho[n] = sqrt (1 - port.gap);
    tilt->root_gap[n] = sqrt (port.gap);
  }
  tilt->base = (FasEventTilt){.channel = channel,
                              .shape = {sources, 2, sources},
                              .log_determinant = log_determinant,
                              .draw = draw,
                              .means = means};
  return &tilt->base;
}
