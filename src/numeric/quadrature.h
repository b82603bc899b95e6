/* Gauss-Legendre quadrature on panels. */
#pragma once

#include <glib.h>

#define FAS_MAX_GAUSS_ORDER 32

typedef struct {
  guint order;
  double nodes[FAS_MAX_GAUSS_ORDER];   /* ascending, in (0, 1) */
  double weights[FAS_MAX_GAUSS_ORDER]; /* sum to 1 */
} FasGaussRule;

/* The rule with 1 to FAS_MAX_GAUSS_ORDER nodes. Never freed. */
const FasGaussRule *fas_gauss_rule (guint order);

/* Writes the rule's nodes and weights on (low, high). */
void fas_gauss_panel (const FasGaussRule *rule, double low, double high, double *nodes, double *weights);
