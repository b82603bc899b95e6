/* Numbers as text, the same in every locale. */
#pragma once

#include <glib.h>

typedef struct {
  char text[32];
} FasNumberText;

/* %g with this many significant digits and a decimal point; empty for NAN. Use as fas_number (x, 4).text. */
FasNumberText fas_number (double value, int digits);

/* The fewest digits that read back as the same double. */
FasNumberText fas_number_exact (double value);

/* To so many significant digits, as fas_number() would show it. */
double fas_number_round (double value, int digits);

/* Reads one finite decimal number, with a point or a decimal comma, stray spaces and either minus sign. */
gboolean fas_number_parse (const char *text, double *value);

/* Whether the point or comma of a number could as well group thousands: "1,000", but not "0,125" or "1,5". */
gboolean fas_number_may_be_grouped (const char *text);

/* Pango markup such as 1.89 × 10<sup>−12</sup>, or plain digits for a moderate value. */
char *fas_number_markup (double value, int digits);

/* Reads "10", "0,5,10" or "start:step:stop" into an array of double; a comma always separates. More than
 * `limit` values are refused at once. The error gives the cause; the caller names the option and
 * its value. */
GArray *fas_range_parse (const char *text, guint limit, GError **error);
