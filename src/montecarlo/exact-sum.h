/* Sums without rounding: fixed-point numbers wide enough for every double, or for every square of one.
 * The order of the terms then changes no digit. */
#pragma once

#include <glib.h>

/* Limbs of 64 bits, lowest first, for 2^64 terms that are each a double to this power. */
#define FAS_TOTAL_LIMBS(power) (34 * (power) + 1)

/* Adds value^power, for a finite value of at least 0 and a power of 1 or 2. A square keeps 53 bits. */
void fas_total_add (guint64 *total, guint power, double value);

void fas_total_merge (guint64 *total, guint power, const guint64 *part);

/* The sum over 2^(power * exponent): the caller scales it into the range of a double. */
double fas_total_scaled (const guint64 *total, guint power, int exponent);

/* Appends the index of the lowest limb in use, then the limbs in hexadecimal, with a point before each. */
void fas_total_print (const guint64 *total, guint power, GString *text);

/* Reads that into a total of zeros. */
gboolean fas_total_parse (guint64 *total, guint power, const char *text);
