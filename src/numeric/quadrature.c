/* Computes the Gauss-Legendre rules, each once, when it is first asked for. */
#include "numeric/quadrature.h"

#include <math.h>

/* Newton's method on the Legendre polynomial. GSL's untabulated orders are good to only 1e-10. */
static void fill_rule (FasGaussRule *rule, guint order) {
  rule->order = order;
  for (guint i = 0; i < order; i++) {
    double x = -cos (G_PI * (i + 0.75) / (order + 0.5)), slope = 1;

    for (int step = 0; step < 6; step++) {
      double value = x, previous = 1;

      for (guint k = 2; k <= order; k++) {
        double next = ((2 * k - 1) * x * value - (k - 1) * previous) / k;
        previous = value;
        value = next;
      }
      slope = order * (x * value - previous) / (x * x - 1);
      x -= value / slope;
    }
    rule->nodes[i] = (1 + x) / 2;
    rule->weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
}

const FasGaussRule *fas_gauss_rule (guint order) {
  static FasGaussRule rules[FAS_MAX_GAUSS_ORDER + 1];
  static gsize filled[FAS_MAX_GAUSS_ORDER + 1];

  g_assert (order >= 1 && order <= FAS_MAX_GAUSS_ORDER);
  if (g_once_init_enter (&filled[order])) {
    fill_rule (&rules[order], order);
    g_once_init_leave (&filled[order], 1);
  }
  return &rules[order];
}

void fas_gauss_panel (const FasGaussRule *rule, double low, double high, double *nodes, double *weights) {
  for (guint i = 0; i < rule->order; i++) {
    nodes[i] = low + (high - low) * rule->nodes[i];
    weights[i] = (high - low) * rule->weights[i];
  }
}
