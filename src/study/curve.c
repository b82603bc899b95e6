/* Small helpers for the tables of curves that the studies define. */
#include "study/curve.h"

#include <string.h>

const FasCurve *fas_curve_find (const FasCurve *curves, const char *name) {
  for (; curves->name != NULL; curves++)
    if (g_str_equal (curves->name, name))
      return curves;
  return NULL;
}

char *fas_curve_stem (const FasCurve *curve) {
  return g_strndup (curve->name, strlen (curve->name) - (curve->simulate != NULL ? strlen ("_sim") : 0));
}

void fas_rows_of_ports (const FasParams *params, GArray *x) {
  for (guint port = 1; port <= fas_params_ports (params); port++)
    g_array_append_vals (x, &(double){port}, 1);
}
