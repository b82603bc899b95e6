/* Fits Chebyshev series panel by panel, from left to right. Each panel is made as wide as the tolerance
 * allows. */
#include "numeric/piecewise.h"

#include <math.h>

/* A panel below this share of the greatest width is probably fitting rounding noise, so its tolerance loosens
 * steeply. */
#define NOISY_WIDTH (1.0 / 40)

double fas_chebyshev_node (guint order, guint index) {
  return cos (G_PI * (index + 0.5) / order);
}

static void polynomials (guint order, double x, double *values) {
  values[0] = 1;
  values[1] = x;
  for (guint k = 2; k < order; k++)
    values[k] = 2 * x * values[k - 1] - values[k - 2];
}

/* The barycentric formula. */
void fas_chebyshev_shares (guint order, double x, double *shares) {
  double sum = 0;

  for (guint i = 0; i < order; i++) {
    double node = fas_chebyshev_node (order, i);

    shares[i] = (i % 2 == 0 ? 1 : -1) * sqrt (1 - node * node) / (x == node ? 1e-100 : x - node);
    sum += shares[i];
  }
  for (guint i = 0; i < order; i++)
    shares[i] /= sum;
}

/* Fills coefficients[rows][order]. Returns the estimated error, from the last two terms, as a multiple of the
 * tolerance; or -1 if the task gave up. */
static double fit_panel (const FasPiecewiseTask *task, double low, double high, double *coefficients) {
  guint order = task->order;
  g_autofree double *values = g_new (double, task->rows);
  double slack = INFINITY, tail = 0, basis[FAS_MAX_CHEBYSHEV_ORDER];

  memset (coefficients, 0, (gsize)task->rows * order * sizeof *coefficients);
  for (guint i = order; i-- > 0;) {
    double node = fas_chebyshev_node (order, i);

    slack = fmin (slack, task->sample (low + (high - low) * (1 + node) / 2, values, task->data));
    if (slack == 0)
      return -1;
    polynomials (order, node, basis);
    basis[0] /= 2;
    for (gsize row = 0; row < task->rows; row++) {
      double value = values[row] * 2 / order;

      for (gsize k = 0; k < order; k++)
        coefficients[row * order + k] += value * basis[k];
    }
  }
  for (guint row = 1; row <= task->rows; row++)
    tail = fmax (tail, fabs (coefficients[row * order - 1]) + fabs (coefficients[row * order - 2]) / 2);
  slack *= fmax (pow (NOISY_WIDTH * task->max_width / (high - low), 6), 1);
  return tail / (task->tolerance * slack);
}

FasPiecewise *fas_piecewise_fit (const FasPiecewiseTask *task) {
  g_autoptr (FasPiecewise) fit = g_new0 (FasPiecewise, 1);
  gsize stride = (gsize)task->rows * task->order;
  double low = task->low, width = task->max_width / 2;

  *fit = (FasPiecewise){.rows = task->rows, .order = task->order, .edges = g_memdup2 (&low, sizeof low)};
  while (low < task->high) {
    double pieces = ceil ((task->high - low) / width - 0.1);
    double high = pieces > 1 ? low + (task->high - low) / pieces : task->high;

    fit->coefficients = g_renew (double, fit->coefficients, (fit->panels + 1) * stride);
    double excess = fit_panel (task, low, high, &fit->coefficients[fit->panels * stride]);
    if (excess < 0)
      return NULL;

    /* The last terms grow about as the width to the power of the order. */
    gboolean accepted = excess <= 1;
    double growth = (accepted ? 0.9 : 0.8) * pow (excess, -1.0 / task->order);
    width = fmin ((high - low) * CLAMP (growth, 0.3, 2), task->max_width);
    if (accepted) {
      fit->edges = g_renew (double, fit->edges, ++fit->panels + 1);
      fit->edges[fit->panels] = low = high;
    }
  }
  return g_steal_pointer (&fit);
}

void fas_piecewise_free (FasPiecewise *fit) {
  g_free (fit->edges);
  g_free (fit->coefficients);
  g_free (fit);
}

void fas_piecewise_shift (FasPiecewise *fit, guint row, double shift) {
  for (gsize panel = 0; panel < fit->panels; panel++)
    fit->coefficients[(panel * fit->rows + row) * fit->order] += shift;
}

guint fas_piecewise_panel (const FasPiecewise *fit, double x) {
  guint panel = 0;

  while (panel + 1 < fit->panels && x > fit->edges[panel + 1])
    panel++;
  return panel;
}

/* Clenshaw's recurrence, with the points innermost so that it vectorises. */
void fas_piecewise_values (const FasPiecewise *fit, guint panel, guint row, const double *x, guint count,
                           double *values) {
  const double *coefficients = &fit->coefficients[((gsize)panel * fit->rows + row) * fit->order];
  double low = fit->edges[panel], scale = 4 / (fit->edges[panel + 1] - low);
  double twice[FAS_MAX_CHEBYSHEV_ORDER], last[FAS_MAX_CHEBYSHEV_ORDER], before[FAS_MAX_CHEBYSHEV_ORDER];

  for (guint i = 0; i < count; i++) {
    twice[i] = (x[i] - low) * scale - 2;
    last[i] = coefficients[fit->order - 1];
    before[i] = 0;
  }
  for (guint k = fit->order - 2; k > 0; k--)
    for (guint i = 0; i < count; i++) {
      double next = coefficients[k] - before[i] + twice[i] * last[i];

      before[i] = last[i];
      last[i] = next;
    }
  for (guint i = 0; i < count; i++)
    values[i] = coefficients[0] - before[i] + twice[i] / 2 * last[i];
}
