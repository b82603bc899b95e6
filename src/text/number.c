/* Writes and reads numbers, the same in every locale. */
#include "text/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define MINUS_SIGN "−"
#define LONGEST_NUMBER 400

FasNumberText fas_number (double value, int digits) {
  FasNumberText number = {""};
  char format[8];

  if (isnan (value))
    return number;
  g_snprintf (format, sizeof format, "%%.%dg", CLAMP (digits, 1, DBL_DECIMAL_DIG));
  g_ascii_formatd (number.text, sizeof number.text, format, value == 0 ? 0 : value);
  return number;
}

FasNumberText fas_number_exact (double value) {
  /* %g drops trailing zeros, so starting at DBL_DIG loses nothing, and keeps 1000 from becoming 1e+03. */
  for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
    FasNumberText number = fas_number (value, digits);

    if (g_ascii_strtod (number.text, NULL) == value)
      return number;
  }
  return fas_number (value, DBL_DECIMAL_DIG);
}

double fas_number_round (double value, int digits) {
  return g_ascii_strtod (fas_number (value, digits).text, NULL);
}

/* The ASCII character that `c` stands for in a number, or 0. Word processors and input methods type these. */
static char plain_character (gunichar c) {
  if (c >= 0xff01 && c <= 0xff5e)
    c -= 0xfee0; /* full-width forms */
  if (c == 0x2212 || c == 0x2013)
    return '-';
  if (g_unichar_isspace (c))
    return ' ';
  if (c == ',')
    return '.';
  return c < 128 && strchr ("0123456789+-.eE", (int)c) ? (char)c : 0;
}

gboolean fas_number_parse (const char *text, double *value) {
  char plain[LONGEST_NUMBER + 1];
  gsize length = 0;
  char *end;

  if (!g_utf8_validate (text, -1, NULL))
    return FALSE;
  for (const char *p = text; *p; p = g_utf8_next_char (p)) {
    gunichar c = g_utf8_get_char (p);

    /* A comma that no digit follows is punctuation. */
    if (length == LONGEST_NUMBER || !plain_character (c) || (c == ',' && !g_ascii_isdigit (p[1])))
      return FALSE;
    if (length > 0 || plain_character (c) != ' ')
      plain[length++] = plain_character (c);
  }
  plain[length] = '\0';
  g_strchomp (plain);

  double parsed = g_ascii_strtod (plain, &end);
  if (end == plain || *end || !isfinite (parsed))
    return FALSE;
  *value = parsed == 0 ? 0 : parsed;
  return TRUE;
}

gboolean fas_number_may_be_grouped (const char *text) {
  static const char digits[] = "0123456789";

  text += strspn (text, " +-");
  gsize leading = strspn (text, digits);
  if (leading < 1 || leading > 3 || text[0] == '0' || (text[leading] != ',' && text[leading] != '.'))
    return FALSE;
  text += leading + 1;
  return strspn (text, digits) == 3 && text[3 + strspn (text + 3, " ")] == '\0';
}

char *fas_number_markup (double value, int digits) {
  if (isinf (value))
    return g_strdup (value < 0 ? MINUS_SIGN "∞" : "∞");

  const char *sign = value < 0 ? MINUS_SIGN : "";
  FasNumberText number = fas_number (fabs (value), digits);
  char *mark = strchr (number.text, 'e');
  if (!mark)
    return g_strconcat (sign, number.text, NULL);

  int exponent = (int)strtol (mark + 1, NULL, 10);
  if (exponent > 0 && exponent < 5)
    return g_strconcat (sign, fas_number (g_ascii_strtod (number.text, NULL), 5).text, NULL);

  *mark = '\0';
  gboolean bare = g_str_equal (number.text, "1");
  return g_strdup_printf ("%s%s%s10<sup>%s%d</sup>", sign, bare ? "" : number.text, bare ? "" : " × ",
                          exponent < 0 ? MINUS_SIGN : "", abs (exponent));
}
