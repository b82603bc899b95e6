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

struct FasMassLayer {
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
static void sort_ports (FasMassLayer *layer, const FasChannel *channel) {
  g_autofree FasGroupedPort *ports = fas_grouped_ports (channel);

  for (guint first = 0, size, previous_size = 0; first < channel->ports;
       first += size, previous_size = size) {
    for (size = 1; first + size < channel->ports && ports[first + size].group == ports[first].group;)
      size++;
    if (size == previous_size) {
      g_array_index (layer->groups, GroupKind, layer->groups->len - 1).copies++;
      continue;
    }

    GroupKind group = {1, g_array_new (FALSE, FALSE, sizeof (PortKind))};
    for (guint n = first; n < first + size; n++)
      add_port (group.kinds, ports[n].gap);
    g_array_append_val (layer->groups, group);
  }
}

FasMassLayer *fas_mass_layer_new (const FasChannel *channel) {
  FasMassLayer *layer = g_new0 (FasMassLayer, 1);
  guint m = channel->nakagami;

  layer->m = m;
  layer->ports = channel->ports;
  layer->tail = exp (-sqrt (16.0 / m) - 4.0 / m);
  layer->groups = g_array_new (FALSE, FALSE, sizeof (GroupKind));
  sort_ports (layer, channel);
  /* With a gap of 1/2 and the centre at r, t is 4 r^2. */
  for (guint i = 0; i < BESSEL_POINTS; i++) {
    double r = exp ((BESSEL_LOW + i * BESSEL_STEP) / 2) / 2;

    layer->bessel[i] = fas_conditional_log_pdf (m, 0.5, G_SQRT2 * r, r) + log (r / 2) - m * log (2 * r * r);
  }
  layer->out = (FasRateMasses){
      .amplitudes = g_array_new (FALSE, FALSE, sizeof (double)),
      .rates = g_array_new (FALSE, FALSE, sizeof (double)),
      .groups = g_array_new (FALSE, FALSE, sizeof (FasGroupMasses)),
      .commons = g_array_new (FALSE, FALSE, sizeof (FasCommonMass)),
      .ports = g_array_new (FALSE, FALSE, sizeof (FasPortMasses)),
      .masses = g_array_new (FALSE, FALSE, sizeof (double)),
  };
  return layer;
}

void fas_mass_layer_free (FasMassLayer *layer) {
  for (guint i = 0; i < layer->groups->len; i++)
    g_array_unref (g_array_index (layer->groups, GroupKind, i).kinds);
  g_array_unref (layer->groups);
  g_array_unref (layer->out.amplitudes);
  g_array_unref (layer->out.rates);
  g_array_unref (layer->out.groups);
  g_array_unref (layer->out.commons);
  g_array_unref (layer->out.ports);
  g_array_unref (layer->out.masses);
  g_free (layer);
}

static inline double log_bessel (const FasMassLayer *layer, double log_t) {
  double place = CLAMP ((log_t - BESSEL_LOW) / BESSEL_STEP, 1, BESSEL_POINTS - 3);
  const double *y = &layer->bessel[(int)place];
  double t = place - (int)place;

  return y[0] + t * (y[1] - y[0]) +
         t * (t - 1) * (1.0 / 6) * ((2 - t) * (y[-1] - 2 * y[0] + y[1]) + (1 + t) * (y[0] - 2 * y[1] + y[2]));
}

static double place_of (const FasMassLayer *layer, double amplitude) {
  return (log (amplitude) - layer->origin) / layer->step;
}

static double highest_amplitude (const FasMassLayer *layer) {
  return sqrt (layer->m) + REACH + 0.5;
}

/* The standard deviation of the log amplitude, on its steeper side. */
static double log_deviation (guint m, double centre, double gap) {
  return sqrt (gap / 2) / (sqrt (centre * centre + m * gap) + 1.2 * sqrt (gap));
}

static guint stride_of (const FasMassLayer *layer, double step) {
  return (guint)CLAMP (fmin (step, layer->finest_phase) / layer->step, 1, FINEST_STRIDE);
}

/* Below its first point a density in log amplitude falls by exp(-2m step) a point. */
static double with_lower_tail (const FasMassLayer *layer, guint stride) {
  return -1 / expm1 (-2.0 * layer->m * stride * layer->step);
}

static double *add_masses (FasMassLayer *layer, FasPortMasses port) {
  port.offset = layer->out.masses->len;
  g_array_append_val (layer->out.ports, port);
  g_array_set_size (layer->out.masses, port.offset + port.count);
  return &g_array_index (layer->out.masses, double, port.offset);
}

/* A density narrower than the lattice: three masses with its mean and variance. FALSE if they are off its
 * top. */
static gboolean lay_narrow_port (FasMassLayer *layer, PortKind kind, double centre) {
  double mean = sqrt (centre * centre + (layer->m - 1) * kind.gap);
  double place = fmax (place_of (layer, mean), 1), nearest = round (place), offset = place - nearest;
  double square = offset * offset + kind.gap / (2 * mean * mean * layer->step * layer->step);

  if (nearest + 1 >= layer->out.rates->len)
    return FALSE;

  double *masses = add_masses (layer, (FasPortMasses){kind.copies, (guint)nearest - 1, 1, 3, 0});
  masses[0] = (square - offset) / 2;
  masses[1] = 1 - square;
  masses[2] = (square + offset) / 2;
  return TRUE;
}

/* The density in log r is 2 (r^2 / gap)^m exp(-(r - centre)^2 / gap) times the Bessel table at 2 r centre /
 * gap. It reaches further below the centre than above, as an outage pulls it that way. FALSE if it has no
 * mass. */
static gboolean lay_port (FasMassLayer *layer, PortKind kind, double common) {
  double m = layer->m, centre = sqrt (1 - kind.gap) * common, width = sqrt (kind.gap);
  double step = STEP_IN_DEVIATIONS * log_deviation (layer->m, centre, kind.gap);

  if (step < 0.8 * layer->step)
    return lay_narrow_port (layer, kind, centre);

  double lowest = sqrt (fmin (layer->faded, m * kind.gap) * layer->tail);
  double first = fmax (place_of (layer, fmax (lowest, centre - (sqrt (m) + REACH) * width)), 0);
  double last = fmin (place_of (layer, sqrt (centre * centre + m * kind.gap) + REACH * width),
                      layer->out.rates->len - 1);
  if (last < first)
    return FALSE;

  /* Points are multiples of the stride, so that the error changes smoothly with the common part. */
  FasPortMasses port = {.copies = kind.copies, .stride = stride_of (layer, step)};
  port.first = (guint)first / port.stride * port.stride;
  port.count = ((guint)last - port.first) / port.stride + 1;

  double *masses = add_masses (layer, port), precision = 1 / kind.gap;
  double log_front = log (2 * port.stride * layer->step) + m * log (precision);
  double log_slope = centre > 0 ? log (2 * centre * precision) : -1e3;
  for (guint i = 0, j = port.first; i < port.count; i++, j += port.stride) {
    double log_r = layer->origin + j * layer->step,
           off = g_array_index (layer->out.amplitudes, double, j) - centre;

    masses[i] =
        exp (log_front + 2 * m * log_r - off * off * precision + log_bessel (layer, log_slope + log_r));
  }
  masses[0] *= with_lower_tail (layer, port.stride);
  return TRUE;
}

/* The common part must resolve the step that the outage makes in it: as sharp as the ports' own spread
 * allows, or as the fastest phase of all ports together, whichever is the gentler. */
static guint common_stride (const FasMassLayer *layer, const GroupKind *group, double share,
                            double frequency) {
  double pull = 0, spread = 0, typical = fmin (layer->faded * layer->m, layer->m);

  for (guint i = 0; i < group->kinds->len; i++) {
    PortKind kind = g_array_index (group->kinds, PortKind, i);
    double shared = (1 - kind.gap) * typical, own = kind.gap * layer->m;

    pull += kind.copies * (1 - kind.gap);
    spread += kind.copies * own * (own + 2 * shared) / ((own + shared) * (own + shared) * layer->m);
  }

  double by_spread = 0.35 * sqrt (spread) / pull, by_phase = G_PI / (frequency * 2 * -expm1 (-share) * pull);
  return stride_of (layer, fmax (by_spread, by_phase));
}

static gboolean lay_group (FasMassLayer *layer, const GroupKind *group, guint stride,
                           GCancellable *cancellable) {
  FasRateMasses *out = &layer->out;
  FasGroupMasses masses = {group->copies, out->commons->len, 0};

  /* A block's common part is no port, so it goes on past the top of the lattice while its ports can fade. */
  for (guint j = 1; j < place_of (layer, highest_amplitude (layer)); j += stride) {
    double amplitude = exp (layer->origin + j * layer->step);
    double width = stride * layer->step * amplitude * (j == 1 ? with_lower_tail (layer, stride) : 1);
    FasCommonMass common = {fas_amplitude_log_pdf (layer->m, amplitude) + log (width), out->ports->len, 0};

    if (g_cancellable_is_cancelled (cancellable))
      return FALSE;
    while (common.ports < group->kinds->len &&
           lay_port (layer, g_array_index (group->kinds, PortKind, common.ports), amplitude))
      common.ports++;
    if (common.ports < group->kinds->len)
      break;
    g_array_append_val (out->commons, common);
    masses.commons++;
  }
  g_array_append_val (out->groups, masses);
  return TRUE;
}

/* From far below a faded port's amplitude up to where no mass is left, or one port carries twice the total.
 */
static void lay_lattice (FasMassLayer *layer, double gain_snr, double total) {
  double broadest = STEP_IN_DEVIATIONS * log_deviation (layer->m, 0, 1);
  double top = fmin (sqrt (expm1 (fmin (2 * total, 100)) / gain_snr), highest_amplitude (layer));

  layer->step = fmin (broadest, layer->finest_phase) / FINEST_STRIDE;
  layer->origin = log (fmin (layer->faded, layer->m) * layer->tail / layer->ports) / 2;

  guint points = (guint)place_of (layer, top) + 1;
  g_array_set_size (layer->out.amplitudes, points);
  g_array_set_size (layer->out.rates, points);
  for (guint j = 0; j < points; j++) {
    double amplitude = exp (layer->origin + j * layer->step);

    g_array_index (layer->out.amplitudes, double, j) = amplitude;
    g_array_index (layer->out.rates, double, j) = log1p (gain_snr * amplitude * amplitude);
  }
}

const FasRateMasses *fas_mass_layer_lay (FasMassLayer *layer, double snr, double total, double frequency,
                                         GCancellable *cancellable) {
  double share = total / layer->ports;

  layer->faded = share * layer->m / snr;
  layer->finest_phase = G_PI / (frequency * 2 * -expm1 (-fmin (total, 3 * share)));
  lay_lattice (layer, snr / layer->m, total);
  g_array_set_size (layer->out.groups, 0);
  g_array_set_size (layer->out.commons, 0);
  g_array_set_size (layer->out.ports, 0);
  g_array_set_size (layer->out.masses, 0);
  for (guint i = 0; i < layer->groups->len; i++) {
    const GroupKind *group = &g_array_index (layer->groups, GroupKind, i);

    if (!lay_group (layer, group, common_stride (layer, group, share, frequency), cancellable))
      return NULL;
  }
  return &layer->out;
}
