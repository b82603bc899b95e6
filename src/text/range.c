/* Reads a list of numbers, or a range start:step:stop. It is declared in number.h. */
#include "numeric/error.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

/* How near to its end, in steps, a range must come to include it: 0:0.1:0.3 has four values. */
#define STEP_SLACK 1e-9

static gboolean refuse_count (guint limit, GError **error) {
  return fas_refuse (error, _ ("must have at most %u values"), limit);
}

static gboolean refuse_form (GError **error) {
  return fas_refuse (error,
                     _ ("must be a number, a list such as 0,5,10, or start:step:stop such as 0:0.5:10"));
}

/* start + index step, as a person would work it out: 0.3 and not 0.30000000000000004. */
static double step_value (double start, double step, guint index) {
  double value = start + index * step;

  if (index == 0 || (start == rint (start) && step == rint (step)))
    return value;
  if (fabs (value) < STEP_SLACK * fabs (step))
    return 0;

  double rounded = fas_number_round (value, 12);
  return fabs (rounded - value) < STEP_SLACK * fabs (step) ? rounded : value;
}

static gboolean append_steps (GArray *values, const char *text, guint limit, GError **error) {
  g_auto (GStrv) parts = g_strsplit (text, ":", 4);
  double start, step, stop;

  if (strchr (text, ',') || g_strv_length (parts) != 3 || !fas_number_parse (parts[0], &start) ||
      !fas_number_parse (parts[1], &step) || !fas_number_parse (parts[2], &stop))
    return refuse_form (error);
  if (step == 0)
    return fas_refuse (error, _ ("the step of start:step:stop must not be 0"));

  double steps = floor ((stop - start) / step + STEP_SLACK);
  if (steps < 0)
    return fas_refuse (error, _ ("the step of start:step:stop must lead from the start toward the stop"));
  if (steps >= limit)
    return refuse_count (limit, error);

  for (guint i = 0; i <= (guint)steps; i++) {
    double value = CLAMP (step_value (start, step, i), MIN (start, stop), MAX (start, stop));

    g_array_append_val (values, value);
  }
  return TRUE;
}

static gboolean append_list (GArray *values, const char *text, guint limit, GError **error) {
  const char *separator = strchr (text, ',') ? "," : ";";
  g_auto (GStrv) items = g_strsplit (text, separator, (int)MIN (limit, G_MAXINT - 1) + 1);
  guint count = g_strv_length (items);

  if (count == 0)
    return refuse_form (error);
  if (count > limit)
    return refuse_count (limit, error);
  for (guint i = 0; i < count; i++) {
    double value;

    if (!fas_number_parse (items[i], &value))
      return refuse_form (error);
    g_array_append_val (values, value);
  }
  return TRUE;
}

GArray *fas_range_parse (const char *text, guint limit, GError **error) {
  g_autoptr (GArray) values = g_array_new (FALSE, FALSE, sizeof (double));

  if (!(strchr (text, ':') ? append_steps : append_list) (values, text, limit, error))
    return NULL;
  return g_steal_pointer (&values);
}
