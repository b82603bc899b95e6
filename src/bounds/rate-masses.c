#include "bounds/rate-masses.h"

#include "bounds/groups.h"
#include "numeric/marcum.h"

#include <math.h>

/* Lattice points to the step that the broadest density takes. */
#define FINEST_STRIDE 24
/* A density's step, in its standard deviations, and its reach above the centre, in units of sqrt(gap). */
#define STEP_IN_DEVIATIONS 1.0
#define REACH 3.6

/* log(exp(-t) I_(m-1)(t) / (t/2)^(m-1)) is tabulated against log t. */
#define BESSEL_LOW (-14.0)
#define BESSEL_STEP 0.0625
#define BESSEL_POINTS 576

typedef struct {
  double gap;
  guint copies;
} PortKind;

typedef struct {
  guint copies;
  GArray *kinds;
} GroupKind;

struct FasMassBuilder {
  guint m, ports;
  GArray *groups; /* GroupKind */
  double bessel[BESSEL_POINTS];
  FasRateMasses out;

  /* Of the SNR in hand. */
  double origin, step; /* point j has the amplitude exp(origin + j step) */
  double faded;        /* the gain of a port that just carries its share, if the rate were linear */
  double tail;         /* how far below its scale a gain's density is cut off */
  double finest_phase; /* the step in log amplitude that turns a port's phase by half a circle */
};

static void add_port (GArray *kinds, double gap) {
  for (guint i = 0; i < kinds->len; i++)
    if (fabs (g_array_index (kinds, PortKind, i).gap - gap) <= 1e-9 * gap) {
      g_array_index (kinds, PortKind, i).copies++;
      return;
    }
  g_array_append_val (kinds, ((PortKind){gap, 1}));
}

/* Blocks of one size are alike, and a reference structure has only one group. */
static void sort_ports (FasMassBuilder *builder, const FasChannel *channel) {
  g_autofree FasGroupedPort *ports = fas_grouped_ports (channel);

  for (guint first = 0, size, previous_size = 0; first < channel->ports;
       first += size, previous_size = size) {
    for (size = 1; first + size < channel->ports && ports[first + size].group == ports[first].group;)
      size++;
    if (size == previous_size) {
      g_array_index (builder->groups, GroupKind, builder->groups->len - 1).copies++;
      continue;
    }

    GroupKind group = {1, g_array_new (FALSE, FALSE, sizeof (PortKind))};
    for (guint n = first; n < first + size; n++)
      add_port (group.kinds, ports[n].gap);
    g_array_append_val (builder->groups, group);
  }
}

FasMassBuilder *fas_mass_builder_new (const FasChannel *channel) {
  FasMassBuilder *builder = g_new0 (FasMassBuilder, 1);
  guint m = channel->nakagami;

  builder->m = m;
  builder->ports = channel->ports;
  builder->tail = exp (-sqrt (16.0 / m) - 4.0 / m);
  builder->groups = g_array_new (FALSE, FALSE, sizeof (GroupKind));
  sort_ports (builder, channel);
  /* With a gap of 1/2 and the centre at r, t is 4 r^2. */
  for (guint i = 0; i < BESSEL_POINTS; i++) {
    double r = exp ((BESSEL_LOW + i * BESSEL_STEP) / 2) / 2;

    builder->bessel[i] = fas_conditional_log_pdf (m, 0.5, G_SQRT2 * r, r) + log (r / 2) - m * log (2 * r * r);
  }
  builder->out = (FasRateMasses){
      .amplitudes = g_array_new (FALSE, FALSE, sizeof (double)),
      .rates = g_array_new (FALSE, FALSE, sizeof (double)),
      .groups = g_array_new (FALSE, FALSE, sizeof (FasGroupMasses)),
      .commons = g_array_new (FALSE, FALSE, sizeof (FasCommonMass)),
      .ports = g_array_new (FALSE, FALSE, sizeof (FasPortMasses)),
      .masses = g_array_new (FALSE, FALSE, sizeof (double)),
  };
  return builder;
}

void fas_mass_builder_free (FasMassBuilder *builder) {
  for (guint i = 0; i < builder->groups->len; i++)
    g_array_unref (g_array_index (builder->groups, GroupKind, i).kinds);
  g_array_unref (builder->groups);
  g_array_unref (builder->out.amplitudes);
  g_array_unref (builder->out.rates);
  g_array_unref (builder->out.groups);
  g_array_unref (builder->out.commons);
  g_array_unref (builder->out.ports);
  g_array_unref (builder->out.masses);
  g_free (builder);
}

static inline double log_bessel (const FasMassBuilder *builder, double log_t) {
  double place = CLAMP ((log_t - BESSEL_LOW) / BESSEL_STEP, 1, BESSEL_POINTS - 3);
  const double *y = &builder->bessel[(int)place];
  double t = place - (int)place;

  return y[0] + t * (y[1] - y[0]) +
         t * (t - 1) * (1.0 / 6) * ((2 - t) * (y[-1] - 2 * y[0] + y[1]) + (1 + t) * (y[0] - 2 * y[1] + y[2]));
}

static double place_of (const FasMassBuilder *builder, double amplitude) {
  return (log (amplitude) - builder->origin) / builder->step;
}

static double highest_amplitude (const FasMassBuilder *builder) {
  return sqrt (builder->m) + REACH + 0.5;
}

/* The standard deviation of the log amplitude, on its steeper side. */
static double log_deviation (guint m, double centre, double gap) {
  return sqrt (gap / 2) / (sqrt (centre * centre + m * gap) + 1.2 * sqrt (gap));
}

static guint stride_of (const FasMassBuilder *builder, double step) {
  return (guint)CLAMP (fmin (step, builder->finest_phase) / builder->step, 1, FINEST_STRIDE);
}

/* Below its first point a density in log amplitude falls by exp(-2m step) a point. */
static double with_lower_tail (const FasMassBuilder *builder, guint stride) {
  return -1 / expm1 (-2.0 * builder->m * stride * builder->step);
}

static double *add_masses (FasMassBuilder *builder, FasPortMasses port) {
  port.offset = builder->out.masses->len;
  g_array_append_val (builder->out.ports, port);
  g_array_set_size (builder->out.masses, port.offset + port.count);
  return &g_array_index (builder->out.masses, double, port.offset);
}

/* A density narrower than the lattice: three masses with its mean and variance. FALSE if they are off its
 * top. */
static gboolean lay_narrow_port (FasMassBuilder *builder, PortKind kind, double centre) {
  double mean = sqrt (centre * centre + (builder->m - 1) * kind.gap);
  double place = fmax (place_of (builder, mean), 1), nearest = round (place), offset = place - nearest;
  double square = offset * offset + kind.gap / (2 * mean * mean * builder->step * builder->step);

  if (nearest + 1 >= builder->out.rates->len)
    return FALSE;

  double *masses = add_masses (builder, (FasPortMasses){kind.copies, (guint)nearest - 1, 1, 3, 0});
  masses[0] = (square - offset) / 2;
  masses[1] = 1 - square;
  masses[2] = (square + offset) / 2;
  return TRUE;
}

/* The rule misses a whole density by some 1e-6, and hundreds of equal ports would multiply that into a
 * ripple. */
static void scale_to_one (double *masses, guint count) {
  double sum = 0;

  for (guint i = 0; i < count; i++)
    sum += masses[i];

  double scale = 1 / sum;
  for (guint i = 0; i < count; i++)
    masses[i] *= scale;
}

/* The density in log r is 2 (r^2 / gap)^m exp(-(r - centre)^2 / gap) times the Bessel table at 2 r centre /
 * gap. It reaches further below the centre than above, as an outage pulls it that way. FALSE if it has no
 * mass. */
static gboolean lay_port (FasMassBuilder *builder, PortKind kind, double common) {
  double m = builder->m, centre = sqrt (1 - kind.gap) * common, width = sqrt (kind.gap);
  double step = STEP_IN_DEVIATIONS * log_deviation (builder->m, centre, kind.gap);

  if (step < 0.8 * builder->step)
    return lay_narrow_port (builder, kind, centre);

  double lowest = sqrt (fmin (builder->faded, m * kind.gap) * builder->tail);
  double first = fmax (place_of (builder, fmax (lowest, centre - (sqrt (m) + REACH) * width)), 0);
  double last = fmin (place_of (builder, sqrt (centre * centre + m * kind.gap) + REACH * width),
                      builder->out.rates->len - 1);
  if (last < first)
    return FALSE;

  /* Points are multiples of the stride, so that the error changes smoothly with the common part. */
  FasPortMasses port = {.copies = kind.copies, .stride = stride_of (builder, step)};
  port.first = (guint)first / port.stride * port.stride;
  port.count = ((guint)last - port.first) / port.stride + 1;

  double *masses = add_masses (builder, port), precision = 1 / kind.gap;
  double log_front = log (2 * port.stride * builder->step) + m * log (precision);
  double log_slope = centre > 0 ? log (2 * centre * precision) : -1e3;
  for (guint i = 0, j = port.first; i < port.count; i++, j += port.stride) {
    double log_r = builder->origin + j * builder->step,
           off = g_array_index (builder->out.amplitudes, double, j) - centre;

    masses[i] =
        exp (log_front + 2 * m * log_r - off * off * precision + log_bessel (builder, log_slope + log_r));
  }
  masses[0] *= with_lower_tail (builder, port.stride);
  if (last < builder->out.rates->len - 1)
    scale_to_one (masses, port.count);
  return TRUE;
}

/* The common part must resolve the step that the outage makes in it: as sharp as the ports' own spread
 * allows, or as the fastest phase of all ports together, whichever is the gentler. */
static guint common_stride (const FasMassBuilder *builder, const GroupKind *group, double share,
                            double frequency) {
  double pull = 0, spread = 0, typical = fmin (builder->faded * builder->m, builder->m);

  for (guint i = 0; i < group->kinds->len; i++) {
    PortKind kind = g_array_index (group->kinds, PortKind, i);
    double shared = (1 - kind.gap) * typical, own = kind.gap * builder->m;

    pull += kind.copies * (1 - kind.gap);
    spread += kind.copies * own * (own + 2 * shared) / ((own + shared) * (own + shared) * builder->m);
  }

  double by_spread = 0.35 * sqrt (spread) / pull, by_phase = G_PI / (frequency * 2 * -expm1 (-share) * pull);
  return stride_of (builder, fmax (by_spread, by_phase));
}

static gboolean lay_group (FasMassBuilder *builder, const GroupKind *group, guint stride,
                           GCancellable *cancellable) {
  FasRateMasses *out = &builder->out;
  FasGroupMasses masses = {group->copies, out->commons->len, 0};

  /* A block's common part is no port, so it goes on past the top of the lattice while its ports can fade. */
  for (guint j = 1; j < place_of (builder, highest_amplitude (builder)); j += stride) {
    double amplitude = exp (builder->origin + j * builder->step);
    double width = stride * builder->step * amplitude * (j == 1 ? with_lower_tail (builder, stride) : 1);
    FasCommonMass common = {fas_amplitude_log_pdf (builder->m, amplitude) + log (width), out->ports->len, 0};

    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    while (common.ports < group->kinds->len &&
           lay_port (builder, g_array_index (group->kinds, PortKind, common.ports), amplitude))
      common.ports++;
    if (common.ports < group->kinds->len)
      break;
    g_array_append_val (out->commons, common);
    masses.commons++;
  }
  g_array_append_val (out->groups, masses);
  return TRUE;
}

/* From far below a faded port's amplitude up to where no mass is left, or one port carries twice
 * the total. */
static void lay_lattice (FasMassBuilder *builder, double gain_snr, double total) {
  double broadest = STEP_IN_DEVIATIONS * log_deviation (builder->m, 0, 1);
  double top = fmin (sqrt (expm1 (fmin (2 * total, 100)) / gain_snr), highest_amplitude (builder));

  builder->step = fmin (broadest, builder->finest_phase) / FINEST_STRIDE;
  builder->origin = log (fmin (builder->faded, builder->m) * builder->tail / builder->ports) / 2;

  guint points = (guint)place_of (builder, top) + 1;
  g_array_set_size (builder->out.amplitudes, points);
  g_array_set_size (builder->out.rates, points);
  for (guint j = 0; j < points; j++) {
    double amplitude = exp (builder->origin + j * builder->step);

    g_array_index (builder->out.amplitudes, double, j) = amplitude;
    g_array_index (builder->out.rates, double, j) = log1p (gain_snr * amplitude * amplitude);
  }
}

const FasRateMasses *fas_mass_builder_lay (FasMassBuilder *builder, double snr, double total,
                                           double frequency, GCancellable *cancellable) {
  double share = total / builder->ports;

  builder->faded = share * builder->m / snr;
  builder->finest_phase = G_PI / (frequency * 2 * -expm1 (-fmin (total, 3 * share)));
  lay_lattice (builder, snr / builder->m, total);
  g_array_set_size (builder->out.groups, 0);
  g_array_set_size (builder->out.commons, 0);
  g_array_set_size (builder->out.ports, 0);
  g_array_set_size (builder->out.masses, 0);
  for (guint i = 0; i < builder->groups->len; i++) {
    const GroupKind *group = &g_array_index (builder->groups, GroupKind, i);

    if (!lay_group (builder, group, common_stride (builder, group, share, frequency), cancellable))
      return NULL;
  }
  return &builder->out;
}
