/* Chooses the lattice and the amplitudes of each common part, and fills in each port's conditional density as
 * masses on the lattice. */
#include "combining/rate-masses.h"

#include "numeric/marcum.h"

#include <math.h>

/* The largest stride: the lattice is at most this many times finer than the broadest density needs. */
#define WIDEST_STRIDE 24

#define BESSEL_LOW (-14.0)
#define BESSEL_STEP 0.0625
#define BESSEL_POINTS 576

#define NEWTON_STEPS 30

double *fas_bessel_table_new (guint m) {
  double *table = g_new (double, BESSEL_POINTS);

  /* With a gap of 1/2 and the centre at r, t is 4 r^2. */
  for (guint i = 0; i < BESSEL_POINTS; i++) {
    double r = exp ((BESSEL_LOW + i * BESSEL_STEP) / 2) / 2;

    table[i] = fas_conditional_log_pdf (m, 0.5, G_SQRT2 * r, r) + log (r / 2) - m * log (2 * r * r);
  }
  return table;
}

/* Cubic interpolation in the table. */
static inline double log_bessel (const double *table, double log_t) {
  double position = CLAMP ((log_t - BESSEL_LOW) / BESSEL_STEP, 1, BESSEL_POINTS - 3);
  const double *y = &table[(int)position];
  double t = position - (int)position;

  return y[0] + t * (y[1] - y[0]) +
         t * (t - 1) * (1.0 / 6) * ((2 - t) * (y[-1] - 2 * y[0] + y[1]) + (1 + t) * (y[0] - 2 * y[1] + y[2]));
}

static double position_of (const FasRateMasses *self, double amplitude) {
  return (log (amplitude) - self->origin) / self->step;
}

static double amplitude_at (const FasRateMasses *self, guint point) {
  return g_array_index (self->amplitudes, double, point);
}

static double highest_amplitude (const FasMassPlan *plan) {
  return sqrt (plan->m) + plan->resolution->extent + 0.5;
}

/* The step in log amplitude that a density needs, from its standard deviation on its steeper side. */
static double density_step (const FasMassPlan *plan, double centre, double gap) {
  return plan->resolution->step * sqrt (gap / 2) /
         (sqrt (centre * centre + plan->m * gap) + 1.2 * sqrt (gap));
}

/* The factor by which a density's first mass takes in the tail below it, a geometric series of ratio exp(-2m
 * step). */
static double with_lower_tail (const FasRateMasses *self, double step) {
  return -1 / expm1 (-2.0 * self->plan.m * step);
}

static double *add_masses (FasRateMasses *self, FasPortMasses port) {
  port.offset = self->masses->len;
  g_array_append_val (self->ports, port);
  g_array_set_size (self->masses, port.offset + port.count);
  return &g_array_index (self->masses, double, port.offset);
}

/* Ports of gap 0, which equal the common part: one mass. Like the next two, FALSE if they lie above the
 * lattice. */
static gboolean add_common_port (FasRateMasses *self, FasPortKind kind, guint point) {
  if (amplitude_at (self, point) > amplitude_at (self, self->lattice_points - 1))
    return FALSE;
  *add_masses (self, (FasPortMasses){kind.copies, point, 1, 1, 0}) = 1;
  return TRUE;
}

/* A density too concentrated for the lattice to sample: three masses with its mean and variance. */
static gboolean add_sharp_port (FasRateMasses *self, FasPortKind kind, double centre) {
  double mean = sqrt (centre * centre + (self->plan.m - 1) * kind.gap);
  double position = fmax (position_of (self, mean), 1), nearest = round (position),
         offset = position - nearest;
  double square = offset * offset + kind.gap / (2 * mean * mean * self->step * self->step);

  if (nearest + 1 >= self->lattice_points)
    return FALSE;

  double *masses = add_masses (self, (FasPortMasses){kind.copies, (guint)nearest - 1, 1, 3, 0});
  masses[0] = (square - offset) / 2;
  masses[1] = 1 - square;
  masses[2] = (square + offset) / 2;
  return TRUE;
}

/* The trapezoid rule gets a density's total wrong by some 1e-6, and hundreds of equal ports would multiply
 * that into a visible ripple. */
static void scale_to_one (double *masses, guint count) {
  double sum = 0;

  for (guint i = 0; i < count; i++)
    sum += masses[i];

  double scale = 1 / sum;
  for (guint i = 0; i < count; i++)
    masses[i] *= scale;
}

/* The density in log r is 2 (r^2 / gap)^m exp(-(r - centre)^2 / gap) times the Bessel table at
 * t = 2 r centre / gap. */
static void fill_density (const FasRateMasses *self, FasPortMasses port, double centre, double gap,
                          double *masses) {
  double m = self->plan.m, precision = 1 / gap;
  double log_front = log (2 * port.stride * self->step) + m * log (precision);
  double log_slope = centre > 0 ? log (2 * centre * precision) : -1e3;

  for (guint i = 0, j = port.first; i < port.count; i++, j += port.stride) {
    double log_r = self->origin + j * self->step, off = amplitude_at (self, j) - centre;

    masses[i] = exp (log_front + 2 * m * log_r - off * off * precision +
                     log_bessel (self->plan.bessel, log_slope + log_r));
  }
  masses[0] *= with_lower_tail (self, port.stride * self->step);
}

/* The masses of one kind of port. Its density is followed further below its centre than above, because in an
 * outage the ports are weak. */
static gboolean add_port (FasRateMasses *self, FasPortKind kind, guint common_point) {
  double m = self->plan.m, extent = self->plan.resolution->extent, width = sqrt (kind.gap);
  double centre = sqrt (1 - kind.gap) * amplitude_at (self, common_point);
  double step = density_step (&self->plan, centre, kind.gap), top = self->lattice_points - 1;

  if (kind.gap == 0)
    return add_common_port (self, kind, common_point);
  if (step < 0.8 * self->step)
    return add_sharp_port (self, kind, centre);

  double lowest = sqrt (fmin (self->faded, m * kind.gap) * self->tail);
  double first = fmax (position_of (self, fmax (lowest, centre - (sqrt (m) + extent) * width)), 0);
  double last = fmin (position_of (self, sqrt (centre * centre + m * kind.gap) + extent * width), top);
  if (last < first)
    return FALSE;

  /* Points are multiples of the stride, so that the error changes smoothly with the common part. */
  FasPortMasses port = {kind.copies, .stride = (guint)CLAMP (step / self->step, 1, self->widest_stride)};
  port.first = (guint)first / port.stride * port.stride;
  port.count = ((guint)last - port.first) / port.stride + 1;

  double *masses = add_masses (self, port);
  fill_density (self, port, centre, kind.gap, masses);
  if (last < top)
    scale_to_one (masses, port.count);
  return TRUE;
}

const FasCommonMass *fas_rate_masses_common (FasRateMasses *self, FasGroupMasses *group, guint index) {
  if (index >= group->commons)
    return NULL;

  FasCommonMass *common = &g_array_index (self->commons, FasCommonMass, group->first_common + index);
  if (index < group->filled)
    return common;
  common->first_port = self->ports->len;
  for (guint i = 0; i < group->kind->kinds->len; i++)
    if (!add_port (self, g_array_index (group->kind->kinds, FasPortKind, i), common->point)) {
      group->commons = index;
      return NULL;
    }
  group->filled++;
  return common;
}

/* The step in log amplitude that the common part needs. The outage given that part falls from 1 to 0 over a
 * width that the ports' own spread sets. The transform given it turns no faster than the phases of all ports
 * together. Either step will do, so we take the wider. */
static double common_step (const FasMassPlan *plan, const GArray *kinds) {
  double m = plan->m, share = plan->total / plan->ports, typical = m * fmin (share * m / plan->least_snr, 1);
  double coupling = 0, spread = 0;

  for (guint i = 0; i < kinds->len; i++) {
    FasPortKind kind = g_array_index (kinds, FasPortKind, i);
    double shared = (1 - kind.gap) * typical, own = kind.gap * m;

    coupling += kind.copies * (1 - kind.gap);
    spread += kind.copies * own * (own + 2 * shared) / ((own + shared) * (own + shared) * m);
  }
  return fmax (0.35 * sqrt (spread) / coupling, G_PI / (plan->frequency * 2 * -expm1 (-share) * coupling));
}

/* The amplitudes u = exp(x) of a common part lie at the whole values of
 *
 *   k(x) = x / widest + extra / 2 * log(1 + u^2 / knee).
 *
 * Far below the gain `knee` the ports' rates hardly depend on u, and the step is as wide as the density
 * allows. Above it each unit of x has `extra` amplitudes more. */
typedef struct {
  double widest, extra, knee;
} Spacing;

static double count_below (Spacing spacing, double x, double *slope) {
  double ratio = exp (2 * x) / spacing.knee;

  *slope = 1 / spacing.widest + spacing.extra * ratio / (1 + ratio);
  return x / spacing.widest + spacing.extra / 2 * log1p (ratio);
}

/* Newton's method for k(x) = count, which converges since k is convex. */
static double solve_count (Spacing spacing, double count, double x, double *slope) {
  for (guint i = 0; i < NEWTON_STEPS; i++) {
    double excess = count_below (spacing, x, slope) - count;

    x -= excess / *slope;
    if (fabs (excess) < 1e-6)
      break;
  }
  return x;
}

/* A block's common part is no port, so it goes on past the top of the lattice while its ports can fade. */
static void add_group (FasRateMasses *self, const FasGroupKind *kind) {
  const FasMassPlan *plan = &self->plan;
  double widest = self->widest_stride * self->step, top = log (highest_amplitude (plan));
  Spacing spacing = {widest, fmax (1.15 / common_step (plan, kind->kinds) - 1 / widest, 0),
                     fmin (self->faded, plan->m * fmin (1 / plan->greatest_snr, 1)) / 3};
  FasGroupMasses group = {.kind = kind, .first_common = self->commons->len};
  double x = self->origin, slope, start = count_below (spacing, x, &slope);

  while (x < top) {
    double amplitude = exp (x), tail = group.commons == 0 ? with_lower_tail (self, 1 / slope) : 1;
    FasCommonMass common = {fas_amplitude_log_pdf (plan->m, amplitude) + x + log (tail / slope),
                            self->amplitudes->len, 0};

    g_array_append_val (self->amplitudes, amplitude);
    g_array_append_val (self->commons, common);
    x = solve_count (spacing, start + ++group.commons, x + 1 / slope, &slope);
  }
  g_array_append_val (self->groups, group);
}

/* The finest step that a density needs: that of the least gap above 0, about a strong common part. */
static double finest_step (const FasMassPlan *plan) {
  double least = 1;

  for (guint g = 0; g < plan->groups->len; g++) {
    const GArray *kinds = g_array_index (plan->groups, FasGroupKind, g).kinds;

    for (guint i = 0; i < kinds->len; i++)
      if (g_array_index (kinds, FasPortKind, i).gap > 0)
        least = fmin (least, g_array_index (kinds, FasPortKind, i).gap);
  }
  return density_step (plan, sqrt (1 - least) * highest_amplitude (plan), least);
}

/* The lattice runs from far below a faded port's amplitude up to where every density has ended, or where one
 * port alone carries twice the total. Its widest step turns the phase of exp(-p rate) by pi at most. */
static void choose_lattice (FasRateMasses *self) {
  const FasMassPlan *plan = &self->plan;
  double half_turn = G_PI / (plan->frequency * 2 * -expm1 (-plan->total * fmin (3.0 / plan->ports, 1)));
  double widest = fmin (density_step (plan, 0, 1), half_turn);
  double strongest = (highest_amplitude (plan) + 1) * exp (widest);
  double top = sqrt (expm1 (fmin (2 * plan->total, 100)) * plan->m / plan->least_snr);

  self->widest_stride = (guint)fmin (ceil (widest / finest_step (plan)), WIDEST_STRIDE);
  self->step = widest / self->widest_stride;
  self->origin = log (fmin (self->faded, plan->m) * self->tail / plan->ports) / 2;
  self->lattice_points = (guint)position_of (self, fmin (top, strongest)) + 1;
  g_array_set_size (self->amplitudes, self->lattice_points);
  for (guint j = 0; j < self->lattice_points; j++)
    g_array_index (self->amplitudes, double, j) = exp (self->origin + j * self->step);
}

FasRateMasses *fas_rate_masses_new (const FasMassPlan *plan) {
  FasRateMasses *self = g_new (FasRateMasses, 1);
  double depth = plan->resolution->depth / plan->m;

  *self = (FasRateMasses){
      .plan = *plan,
      .amplitudes = g_array_new (FALSE, FALSE, sizeof (double)),
      .groups = g_array_new (FALSE, FALSE, sizeof (FasGroupMasses)),
      .commons = g_array_new (FALSE, FALSE, sizeof (FasCommonMass)),
      .ports = g_array_new (FALSE, FALSE, sizeof (FasPortMasses)),
      .masses = g_array_new (FALSE, FALSE, sizeof (double)),
      .faded = plan->total / plan->ports * plan->m / plan->greatest_snr,
      .tail = exp (-sqrt (2 * depth) - depth / 2),
  };
  choose_lattice (self);
  for (guint i = 0; i < plan->groups->len; i++)
    add_group (self, &g_array_index (plan->groups, FasGroupKind, i));
  return self;
}

void fas_rate_masses_free (FasRateMasses *self) {
  g_array_unref (self->amplitudes);
  g_array_unref (self->groups);
  g_array_unref (self->commons);
  g_array_unref (self->ports);
  g_array_unref (self->masses);
  g_free (self);
}
