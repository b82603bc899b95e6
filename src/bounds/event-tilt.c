#include "bounds/event-tilt.h"

#include "bounds/groups.h"

#include <math.h>
#include <string.h>

/* A factor is cut off at a variance near 1e-13, so a smaller one than this has few digits. */
#define LEAST_KNOWN_VARIANCE 1e-10

struct FasEventTilt {
  const FasChannel *channel;
  const FasEventTerm *terms; /* of the event in hand */
  guint support;
  double strength; /* s / m */
  FasDrawShape shape;

  FasGroupedPort *ports; /* NULL for a factor */
  guint groups;
  double *precisions; /* [groups]: of the common parts */

  double *cholesky; /* [rank][rank]: upper R, with R^T R = I + strength F^T W F */
  double *work;     /* [rank + 1][2m] */
};

FasEventTilt *fas_event_tilt_new (const FasChannel *channel) {
  FasEventTilt *tilt = g_new0 (FasEventTilt, 1);

  tilt->channel = channel;
  if (channel->model->structure == FAS_STRUCTURE_FACTOR) {
    tilt->shape = (FasDrawShape){channel->rank, 2 * channel->nakagami};
    tilt->cholesky = g_new (double, (gsize)channel->rank * channel->rank);
    tilt->work = g_new (double, (gsize)(channel->rank + 1) * tilt->shape.columns);
    return tilt;
  }
  tilt->ports = fas_grouped_ports (channel);
  tilt->groups = tilt->ports[channel->ports - 1].group + 1;
  tilt->precisions = g_new (double, tilt->groups);
  tilt->shape = (FasDrawShape){tilt->groups, 2};
  for (guint n = 0; n < channel->ports; n++)
    tilt->shape.sources += tilt->ports[n].gap > 0;
  return tilt;
}

void fas_event_tilt_free (FasEventTilt *tilt) {
  g_free (tilt->ports);
  g_free (tilt->precisions);
  g_free (tilt->cholesky);
  g_free (tilt->work);
  g_free (tilt);
}

FasDrawShape fas_event_tilt_shape (const FasEventTilt *tilt) {
  return tilt->shape;
}

/* A product that cannot overflow, and takes few logarithms. */
typedef struct {
  double logarithm, factor;
} Product;

static inline void multiply (Product *product, double factor) {
  product->factor *= factor;
  if (product->factor > 1e200)
    *product = (Product){product->logarithm + log (product->factor), 1};
}

/* det = prod_n (1 + t_n gap_n) prod_groups (1 + sum_n t_n (1 - gap_n) / (1 + t_n gap_n)), t_n = s w_n / m. */
static double tilt_groups (FasEventTilt *tilt) {
  Product determinant = {0, 1};

  for (guint group = 0, i = 0; group < tilt->groups; group++) {
    double precision = 1;

    for (; i < tilt->support && tilt->ports[tilt->terms[i].port].group == group; i++) {
      double t = tilt->strength * tilt->terms[i].weight, gap = tilt->ports[tilt->terms[i].port].gap;

      multiply (&determinant, 1 + t * gap);
      precision += t * (1 - gap) / (1 + t * gap);
    }
    multiply (&determinant, precision);
    tilt->precisions[group] = precision;
  }
  return determinant.logarithm + log (determinant.factor);
}

/* Adds each port's row to R by plane rotations. Forming F^T W F would round away the I at high SNR. */
static double tilt_factor (FasEventTilt *tilt) {
  gsize rank = tilt->channel->rank;
  double *restrict row = tilt->work;
  Product determinant = {0, 1};

  memset (tilt->cholesky, 0, rank * rank * sizeof (double));
  for (gsize k = 0; k < rank; k++)
    tilt->cholesky[k * rank + k] = 1;
  for (guint i = 0; i < tilt->support; i++) {
    double scale = sqrt (tilt->strength * tilt->terms[i].weight);

    for (gsize k = 0; k < rank; k++)
      row[k] = scale * tilt->channel->factor[tilt->terms[i].port * rank + k];
    for (gsize k = 0; k < rank; k++) {
      double *restrict upper = &tilt->cholesky[k * rank];
      double inverse = 1 / sqrt (upper[k] * upper[k] + row[k] * row[k]);
      double cosine = upper[k] * inverse, sine = row[k] * inverse;

      for (gsize j = k; j < rank; j++) {
        double above = upper[j];

        upper[j] = cosine * above + sine * row[j];
        row[j] = cosine * row[j] - sine * above;
      }
    }
  }
  for (gsize k = 0; k < rank; k++)
    multiply (&determinant, tilt->cholesky[k * rank + k]);
  return 2 * (determinant.logarithm + log (determinant.factor));
}

double fas_event_tilt_toward (FasEventTilt *tilt, const FasEvents *events, guint index, double s) {
  double m = tilt->channel->nakagami;

  tilt->terms = fas_event_terms (events, index);
  tilt->support = events->events[index].support;
  tilt->strength = s / m;
  return -m * (tilt->ports != NULL ? tilt_groups (tilt) : tilt_factor (tilt));
}

/* Given c, g_n has mean rho_n c / d and variance gap_n / d, with d = 1 + t_n gap_n. Turn c onto the first
 * axis. */
static void draw_groups (const FasEventTilt *tilt, const float *normals, double *gains) {
  double common = 0, unit = 1.0 / tilt->channel->nakagami;

  for (guint n = 0, i = 0; n < tilt->channel->ports; n++) {
    FasGroupedPort port = tilt->ports[n];
    double t = i < tilt->support && tilt->terms[i].port == n ? tilt->strength * tilt->terms[i++].weight : 0;

    if (n == 0 || port.group != tilt->ports[n - 1].group) {
      common =
          ((double)normals[0] * normals[0] + (double)normals[1] * normals[1]) / tilt->precisions[port.group];
      normals += 2;
    }
    if (port.gap == 0) {
      gains[n] = unit * common;
      continue;
    }

    double shrink = 1 / (1 + t * port.gap), variance = port.gap * shrink;
    double along = sqrt ((1 - port.gap) * common) * shrink + sqrt (variance) * normals[0];
    gains[n] = unit * (along * along + variance * normals[1] * normals[1]);
    normals += 2;
  }
}

static inline void add_multiple (double *restrict sum, double multiple, const double *restrict row,
                                 gsize count) {
  for (gsize i = 0; i < count; i += 2) {
    sum[i] += multiple * row[i];
    sum[i + 1] += multiple * row[i + 1];
  }
}

/* g = F R^-1 normals. */
static void draw_factor (FasEventTilt *tilt, const float *normals, double *gains) {
  gsize rank = tilt->shape.sources, columns = tilt->shape.columns;
  double *sum = &tilt->work[rank * columns];

  for (gsize k = rank; k-- > 0;) {
    const double *upper = &tilt->cholesky[k * rank];
    double *source = &tilt->work[k * columns], inverse = 1 / upper[k];

    for (gsize i = 0; i < columns; i++)
      source[i] = inverse * normals[k * columns + i];
    for (gsize j = k + 1; j < rank; j++)
      add_multiple (source, -inverse * upper[j], &tilt->work[j * columns], columns);
  }
  for (guint n = 0; n < tilt->channel->ports; n++) {
    memset (sum, 0, columns * sizeof *sum);
    for (gsize k = 0; k < rank; k++)
      add_multiple (sum, tilt->channel->factor[n * rank + k], &tilt->work[k * columns], columns);
    gains[n] = 0;
    for (gsize i = 0; i < columns; i++)
      gains[n] += sum[i] * sum[i];
    gains[n] /= tilt->channel->nakagami;
  }
}

void fas_event_tilt_draw (FasEventTilt *tilt, const float *normals, double *gains) {
  if (tilt->ports != NULL)
    draw_groups (tilt, normals, gains);
  else
    draw_factor (tilt, normals, gains);
}

static double slope_at (FasEventTilt *tilt, const FasEvents *events, guint index, double s) {
  double before = fas_event_tilt_toward (tilt, events, index, s);

  return before - fas_event_tilt_toward (tilt, events, index, G_E * s);
}

guint fas_event_tilt_slope (FasEventTilt *tilt, const FasEvents *events, guint index) {
  double m = tilt->channel->nakagami, full = m * events->events[index].support;

  if (tilt->ports != NULL)
    return lround (slope_at (tilt, events, index, FAS_FAR_SNR));
  return slope_at (tilt, events, index, m / LEAST_KNOWN_VARIANCE) > full - m / 2 ? (guint)full : 0;
}
