/* Stores error events by their weights, and recognises those that are already listed by a hash. */
#include "bounds/events/events.h"

#include "bounds/distance/cycle.h"
#include "bounds/distance/key-table.h"

struct FasEvents {
  FasMixing mixing;
  guint word_steps, cycle_steps;
  guint period, period_bits; /* of the puncturing: its steps, and the bits that they send */
  FasKeyTable *listed;       /* by the sum of the keys of an event's ones */
  GArray *terms;
  GArray *ends; /* where each event's terms end, after a first 0 */
};

FasEvent fas_event_of_weights (const double *weights, guint ports, FasEventTerm *terms) {
  guint support = 0;

  for (guint port = 0; port < ports; port++) {
    terms[support] = (FasEventTerm){port, weights[port]};
    support += weights[port] > 0;
  }
  return (FasEvent){terms, support};
}

FasEvents *fas_events_new (const FasScheme *scheme) {
  FasEvents *events = g_new (FasEvents, 1);

  *events = (FasEvents){
      .mixing = fas_mixing (scheme),
      .word_steps = fas_scheme_steps (scheme),
      .cycle_steps = fas_cycle_steps (&scheme->code, scheme->ports),
      .period = scheme->code.period,
      .period_bits = fas_trellis_sent_before (&scheme->code, scheme->code.period),
      .listed = fas_key_table_new (),
      .terms = g_array_new (FALSE, FALSE, sizeof (FasEventTerm)),
      .ends = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (guint)), 1),
  };
  return events;
}

void fas_events_free (FasEvents *events) {
  fas_key_table_free (events->listed);
  g_array_unref (events->terms);
  g_array_unref (events->ends);
  g_free (events);
}

void fas_events_add (FasEvents *events, FasEvent event) {
  g_array_append_vals (events->terms, event.terms, event.support);
  g_array_append_val (events->ends, events->terms->len);
}

/* The path with each one moved on by `shift` ports. `used` are the link's ports that have its ones. */
static gboolean add_shifted (FasEvents *events, const FasEventPath *path, const guint8 *used, guint count,
                             guint shift) {
  guint ports = events->mixing.ports;
  guint16 ones[FAS_MAX_BOUND_PORTS] = {0};
  guint64 key = 0;

  for (guint i = 0; i < count; i++) {
    guint port = used[i] + shift < ports ? used[i] + shift : used[i] + shift - ports;

    ones[port] = path->ones[used[i]];
    key += ones[port] * fas_key_of (port);
  }
  if ((*fas_key_table_slot (events->listed, key))++ > 0)
    return FALSE;

  double weights[FAS_MAX_BOUND_PORTS];
  FasEventTerm terms[FAS_MAX_BOUND_PORTS];
  fas_mixing_transpose (&events->mixing, ones, weights);
  fas_events_add (events, fas_event_of_weights (weights, ports, terms));
  return TRUE;
}

gboolean fas_events_add_path (FasEvents *events, const FasEventPath *path) {
  guint8 used[FAS_MAX_BOUND_PORTS];
  guint count = 0;
  gboolean added = FALSE;

  g_assert (events->mixing.ports > 0);
  for (guint port = 0; port < events->mixing.ports; port++)
    if (path->ones[port] > 0)
      used[count++] = port;
  for (guint periods = 0; periods < events->cycle_steps / events->period; periods++)
    if ((path->start + periods * events->period) % events->cycle_steps + path->steps <= events->word_steps)
      added |= add_shifted (events, path, used, count, periods * events->period_bits % events->mixing.ports);
  return added;
}

guint fas_events_count (const FasEvents *events) {
  return events->ends->len - 1;
}

FasEvent fas_events_get (const FasEvents *events, guint index) {
  const guint *ends = &g_array_index (events->ends, guint, index);

  return (FasEvent){&g_array_index (events->terms, FasEventTerm, ends[0]), ends[1] - ends[0]};
}
