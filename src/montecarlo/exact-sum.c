/* Adds doubles into a long fixed-point number (a Kulisch accumulator), and writes it as text and reads it
 * back. */
#include "montecarlo/exact-sum.h"

#include <float.h>
#include <math.h>

/* Bit 0 stands for 2^(-power * FRACTION_BITS), the last of the 53 digits of the least double. */
#define FRACTION_BITS (2 * DBL_MANT_DIG - DBL_MIN_EXP - 1)

static void add_at (guint64 *total, guint limbs, guint limb, guint64 term) {
  for (; term != 0 && limb < limbs; limb++)
    term = __builtin_add_overflow (total[limb], term, &total[limb]);
}

void fas_total_add (guint64 *total, guint power, double value) {
  int exponent = 0;
  double fraction = frexp (value, &exponent);
  guint64 digits = (gint64)((power == 2 ? fraction * fraction : fraction) * 0x1p53);
  guint bit = power * (exponent + FRACTION_BITS) - DBL_MANT_DIG;

  add_at (total, FAS_TOTAL_LIMBS (power), bit / 64, digits << (bit % 64));
  add_at (total, FAS_TOTAL_LIMBS (power), bit / 64 + 1, digits >> 1 >> (63 - bit % 64));
}

void fas_total_merge (guint64 *total, guint power, const guint64 *part) {
  for (guint limb = 0; limb < FAS_TOTAL_LIMBS (power); limb++)
    add_at (total, FAS_TOTAL_LIMBS (power), limb, part[limb]);
}

double fas_total_scaled (const guint64 *total, guint power, int exponent) {
  double sum = 0;

  for (int limb = 0; limb < (int)FAS_TOTAL_LIMBS (power); limb++)
    if (total[limb] != 0)
      sum += ldexp ((double)total[limb], 64 * limb - (int)power * (exponent + FRACTION_BITS));
  return sum;
}

void fas_total_print (const guint64 *total, guint power, GString *text) {
  guint first = 0, end = FAS_TOTAL_LIMBS (power);

  while (end > 0 && total[end - 1] == 0)
    end--;
  while (first < end && total[first] == 0)
    first++;
  g_string_append_printf (text, "%u", first);
  for (guint limb = first; limb < end; limb++)
    g_string_append_printf (text, ".%" G_GINT64_MODIFIER "x", total[limb]);
}

gboolean fas_total_parse (guint64 *total, guint power, const char *text) {
  g_auto (GStrv) parts = g_strsplit (text, ".", FAS_TOTAL_LIMBS (power) + 2);
  guint64 limb = 0;

  if (parts[0] == NULL || !g_ascii_string_to_unsigned (parts[0], 10, 0, FAS_TOTAL_LIMBS (power), &limb, NULL))
    return FALSE;
  for (char **part = parts + 1; *part != NULL; part++, limb++)
    if (limb == FAS_TOTAL_LIMBS (power) ||
        !g_ascii_string_to_unsigned (*part, 16, 0, G_MAXUINT64, &total[limb], NULL))
      return FALSE;
  return TRUE;
}
