#include "selection/conditional-ports.h"

#include "numeric/piecewise.h"

#include <math.h>

/* Gives kinds [first, first + count) their probes: themselves if alone, or else Chebyshev nodes in
 * log gap. */
static void add_bin (FasFollowers *followers, const FasProbe *kinds, guint first, guint count) {
  guint probes = count > 1 ? followers->effort->bin_nodes : 1;
  FasProbe *probe = &followers->probes[followers->probe_count];
  double top = kinds[first].gap, half = log (top / kinds[first + count - 1].gap) / 2;

  for (guint i = 0; i < probes; i++)
    probe[i].gap = top * exp (half * (fas_chebyshev_node (probes, i) - 1));
  for (guint k = first; k < first + count; k++) {
    double *shares = g_new (double, probes);

    fas_chebyshev_shares (probes, half > 0 ? 1 + log (kinds[k].gap / top) / half : 0, shares);
    for (guint i = 0; i < probes; i++)
      probe[i].weight += kinds[k].weight * shares[i];
    followers->kinds[k] = (FasFollowerKind){followers->probe_count, probes, shares};
  }
  followers->probe_count += probes;
}

FasFollowers *fas_followers_new (const FasProbe *kinds, guint count, guint nakagami,
                                 const FasEffort *effort) {
  FasFollowers *followers = g_new (FasFollowers, 1);
  /* The larger m, the more sharply a port's law turns with its gap. */
  double bin_ratio = exp (-effort->bin_width / cbrt (nakagami));

  *followers = (FasFollowers){.nakagami = nakagami,
                              .effort = effort,
                              .kind_count = count,
                              .kinds = g_new0 (FasFollowerKind, count),
                              .probes = g_new0 (FasProbe, count)};
  for (guint first = 0, crowd; first < count; first += crowd) {
    crowd = 1;
    while (first + crowd < count && kinds[first + crowd].gap >= bin_ratio * kinds[first].gap)
      crowd++;
    if (crowd <= effort->bin_nodes)
      crowd = 1;
    add_bin (followers, kinds, first, crowd);
  }
  return followers;
}

void fas_followers_free (FasFollowers *followers) {
  for (guint k = 0; k < followers->kind_count; k++)
    g_free (followers->kinds[k].shares);
  g_free (followers->kinds);
  g_free (followers->probes);
  g_free (followers);
}
