/* Chooses the ticks of an axis: tries steps of 1, 2 and 5, or whole decades, from fine to coarse until the
 * labels stay apart. */
#include "plot/layout/ticks.h"

#include <math.h>

typedef struct {
  const FasScale *scale;
  gboolean whole, across;
  double em, length;
} Ruler;

static const double slack = 1e-7;

static void add_major (FasTicks *ticks, double value, const char *label) {
  if (ticks->count == FAS_MOST_TICKS)
    return;
  FasTick *tick = &ticks->major[ticks->count++];
  tick->value = value;
  g_strlcpy (tick->label, label, sizeof tick->label);
}

static void add_minor (FasTicks *ticks, const FasScale *scale, double value) {
  if (ticks->minor_count < FAS_MOST_MINOR_TICKS && value > scale->min && value < scale->max)
    ticks->minor[ticks->minor_count++] = value;
}

static char *decimal_label (double value, int decimals) {
  char format[16], digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_snprintf (format, sizeof format, "%%.%df", CLAMP (decimals, 0, 15));
  g_ascii_formatd (digits, sizeof digits, format, fabs (value));
  return g_strconcat (value < 0 ? "−" : "", digits, NULL);
}

static char *power_label (int exponent) {
  return g_strdup_printf ("10<sup>%s%d</sup>", exponent < 0 ? "−" : "", abs (exponent));
}

/* `place` is the power of ten of the last digit that matters. */
static void add_number (FasTicks *ticks, double value, int place, gboolean scientific) {
  if (value == 0) {
    add_major (ticks, 0, "0");
    return;
  }
  int exponent = scientific ? (int)floor (log10 (fabs (value)) + slack * slack) : 0;
  g_autofree char *digits = decimal_label (value / pow (10, exponent), exponent - place);
  g_autofree char *power = power_label (exponent);
  g_autofree char *product = g_strconcat (digits, "×", power, NULL);
  add_major (ticks, value, !scientific ? digits : g_str_equal (digits, "1") ? power : product);
}

/* A generous guess at a label's width in ems, which spares measuring labels that will not be used. */
static double label_ems (const char *label) {
  double ems = 0;
  gboolean in_tag = FALSE;
  for (const char *c = label; *c; c = g_utf8_next_char (c)) {
    ems += in_tag || *c == '<' ? 0 : *c == '.' ? 0.3 : 0.58;
    in_tag = *c == '<' || (in_tag && *c != '>');
  }
  return ems;
}

static gboolean can_be_read (const FasTicks *ticks, const Ruler *ruler) {
  gboolean tight = ruler->scale->log || ruler->whole;
  for (guint i = 1; i < ticks->count; i++) {
    const FasTick *a = &ticks->major[i - 1], *b = &ticks->major[i];
    double apart =
        fabs (fas_scale_to_page (ruler->scale, b->value) - fas_scale_to_page (ruler->scale, a->value));
    double needed = !ruler->across ? (tight ? 1.35 : 1.9)
                                   : (label_ems (a->label) + label_ems (b->label)) / 2 + (tight ? 0.9 : 1.7);
    if (apart < needed * ruler->em)
      return FALSE;
  }
  return TRUE;
}

static void fill_evenly (FasTicks *ticks, const Ruler *ruler, int leading, int place) {
  const FasScale *scale = ruler->scale;
  double step = leading * pow (10, place), size = fmax (fabs (scale->min), fabs (scale->max));
  gint64 first = (gint64)ceil (scale->min / step - slack), last = (gint64)floor (scale->max / step + slack);
  ticks->count = ticks->minor_count = 0;
  /* Ports are counted from 1, so the first is labelled too. */
  if (ruler->whole && first == 1 && step >= 5 && scale->min <= 1)
    add_number (ticks, 1, 0, FALSE);
  for (gint64 i = first; i <= last; i++)
    add_number (ticks, i * step, place, size >= 1e6 || size < 2e-3);

  int parts = leading == 2 ? 2 : 5;
  if (step / parts / (scale->max - scale->min) * ruler->length < 0.45 * ruler->em)
    parts = leading == 1 ? 2 : 1;
  for (gint64 i = (first - 1) * parts; i < (last + 1) * parts && (!ruler->whole || step >= parts); i++)
    if (i % parts != 0)
      add_minor (ticks, scale, i * step / parts);
}

static void choose_evenly (FasTicks *ticks, const Ruler *ruler) {
  static const int leadings[] = {1, 2, 5};
  const double most_steps = ruler->whole ? 20 : 12.5;
  double span = ruler->scale->max - ruler->scale->min;
  int finest = (int)floor (log10 (span / most_steps));
  for (int place = ruler->whole ? MAX (finest, 0) : finest;; place++)
    for (guint i = 0; i < G_N_ELEMENTS (leadings); i++) {
      if (span / (leadings[i] * pow (10, place)) > most_steps)
        continue;
      fill_evenly (ticks, ruler, leadings[i], place);
      if (can_be_read (ticks, ruler))
        return;
    }
}

/* Lengths and counts read best as 0.1, 1, 10; probabilities as powers of ten. */
static gboolean is_everyday (const FasScale *scale) {
  return scale->min >= 0.005 && scale->max > 1.5 && scale->max <= 2e4;
}

static gboolean is_on (const FasScale *scale, double value) {
  return value >= scale->min * (1 - slack) && value <= scale->max * (1 + slack);
}

/* `labelled` has bit k set if k times a power of ten gets a label. */
static void fill_decades (FasTicks *ticks, const Ruler *ruler, int stride, guint labelled) {
  const FasScale *scale = ruler->scale;
  double decade = ruler->length / (log10 (scale->max) - log10 (scale->min)) / ruler->em;
  int minor_stride = 1;
  while (minor_stride < stride && (stride % minor_stride != 0 || minor_stride * decade < 0.26))
    minor_stride++;
  guint fine = stride > 1 ? 0 : decade >= 1.8 ? 0x3fc : 1 << 2 | 1 << 5;

  ticks->count = ticks->minor_count = 0;
  for (int exponent = (int)floor (log10 (scale->min)); exponent <= (int)ceil (log10 (scale->max)); exponent++)
    for (int leading = 1; leading <= (stride > 1 ? 1 : 9); leading++) {
      double value = leading * pow (10, exponent);
      if (!is_on (scale, value) || (ruler->whole && exponent < 0))
        continue;
      if (labelled >> leading & 1 && exponent % stride == 0)
        add_number (ticks, value, exponent, !is_everyday (scale));
      else if (leading == 1 ? exponent % minor_stride == 0 : fine >> leading & 1)
        add_minor (ticks, scale, value);
    }
}

static void choose_decades (FasTicks *ticks, const Ruler *ruler) {
  static const int strides[] = {1, 2, 3, 4, 5, 10, 20, 25, 50, 100, 200, 1000};
  double decades = log10 (ruler->scale->max) - log10 (ruler->scale->min);
  if (decades < 0.8) {
    choose_evenly (ticks, ruler);
    return;
  }
  if (is_everyday (ruler->scale) || decades < 1.99) {
    fill_decades (ticks, ruler, 1, 1 << 1 | 1 << 2 | 1 << 5);
    if (can_be_read (ticks, ruler))
      return;
  }
  for (guint i = 0; i < G_N_ELEMENTS (strides); i++) {
    if (decades / strides[i] > 16.5)
      continue;
    fill_decades (ticks, ruler, strides[i], 1 << 1);
    if (can_be_read (ticks, ruler))
      return;
  }
}

void fas_ticks_choose (FasTicks *ticks, const FasScale *scale, gboolean whole, gboolean across, double em) {
  Ruler ruler = {scale, whole, across, em, fabs (scale->end - scale->start)};
  if (scale->log)
    choose_decades (ticks, &ruler);
  else
    choose_evenly (ticks, &ruler);
}
