/* The diversity of a coded link: the paper's bound, a bound for blocks of unequal size, what the code
 * achieves, and the rotation that achieves the most. A block is one unrotated port, or the ports of one
 * rotation. */
#include "bounds/distance/diversity.h"

#include "bounds/distance/erasure-search.h"
#include "bounds/distance/spectrum.h"
#include "coding/scheme/trellis.h"

#include <math.h>

/* Keeps a floor from falling one short where a rate such as 1/3 has been rounded. */
#define ROUNDING 1e-9

/* The branches that one search may follow. A choice of rotation makes about a dozen searches. */
#define BRANCHES_FOR_ACHIEVED 40000000
#define BRANCHES_FOR_CHOICE 4000000

static double mean_block_size (guint ports, FasRotation rotation) {
  return (double)ports / fas_scheme_blocks (&(FasScheme){.rotation = rotation, .ports = ports});
}

/* The Singleton bound and the number of ports: the first two terms of Proposition 3, below. */
double fas_diversity_singleton_bound (guint ports, FasRotation rotation, double rate) {
  double size = mean_block_size (ports, rotation);

  return fmin (size * floor (ports / size * (1 - rate) + 1 + ROUNDING), ports);
}

/* Proposition 3. The diversity order is at most
 *
 *   min (s floor(N (1 - R_c) / s + 1), N, floor(s d_H)),
 *
 * where s, the paper's s-bar, is the mean block `size`, N is `ports`, R_c is the code's rate and d_H its free
 * distance. A mean size can err both ways when the blocks differ, so the next function counts them as they
 * are. */
double fas_diversity_paper_bound (const FasScheme *scheme) {
  double size = mean_block_size (scheme->ports, scheme->rotation);

  return fmin (fas_diversity_singleton_bound (scheme->ports, scheme->rotation, fas_code_rate (&scheme->code)),
               floor (size * fas_spectrum (&scheme->code).free_distance + ROUNDING));
}

/* A word cannot be decoded from fewer than N R_c ports, so it is lost with `needed` = floor(N (1 - R_c)) + 1
 * of them. This tries each number of lost rotations, and makes up the rest with unrotated ports. */
guint fas_diversity_layout_bound (const FasScheme *scheme) {
  const FasCode *code = &scheme->code;
  FasRotation rotation = scheme->rotation;
  guint bits = fas_trellis_sent_before (code, code->period);
  guint needed = scheme->ports * (bits - code->period) / bits + 1;
  guint unrotated = scheme->ports - rotation.count * rotation.size, fewest = scheme->ports;

  for (guint lost = 0; lost <= rotation.count; lost++)
    if (lost * rotation.size + unrotated >= needed)
      fewest = MIN (fewest, MAX (needed, lost * rotation.size));
  return fewest;
}

guint fas_diversity_achieved (const FasScheme *scheme, GCancellable *cancellable) {
  FasFewestPorts fewest = fas_erasure_search (scheme, G_MAXUINT, BRANCHES_FOR_ACHIEVED, cancellable);

  return fewest.exact ? fewest.ports : 0;
}

/* The diversity that a short search proves for this rotation, up to `enough`. */
static guint proved_with (FasScheme scheme, FasRotation rotation, guint enough, GCancellable *cancellable) {
  scheme.rotation = rotation;
  return fas_erasure_search (&scheme, enough, BRANCHES_FOR_CHOICE, cancellable).ports;
}

/* One more rotation only merges blocks, so it never lowers the diversity. Each size is therefore tried with
 * as many rotations as fit, and the count of the smallest size that wins is then lowered by bisection. */
gboolean fas_diversity_best_rotation (const FasScheme *scheme, FasRotation *rotation,
                                      GCancellable *cancellable) {
  FasRotation best = {0, 0};
  guint most = proved_with (*scheme, best, scheme->ports, cancellable);

  for (guint size = 2; size <= MIN (scheme->ports, FAS_MAX_ROTATION_SIZE) && most < scheme->ports; size++) {
    FasRotation full = {scheme->ports / size, size};

    if (!fas_rotation_size_exists (size) ||
        !fas_rotation_check (full, scheme->modulation, scheme->ports, NULL))
      continue;

    guint proved = proved_with (*scheme, full, scheme->ports, cancellable);
    if (proved > most) {
      most = proved;
      best = full;
    }
  }
  for (guint too_few = 0; too_few + 1 < best.count;) {
    /* The last rotation is nearly always needed, so ask that first. */
    guint count = best.count == scheme->ports / best.size ? best.count - 1 : (too_few + best.count) / 2;

    if (proved_with (*scheme, (FasRotation){count, best.size}, most, cancellable) >= most)
      best.count = count;
    else
      too_few = count;
  }
  *rotation = best;
  return !g_cancellable_is_cancelled (cancellable);
}
