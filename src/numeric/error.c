/* The project's error domain, and the shorthand for refusing an input. */
#include "numeric/error.h"

GQuark fas_error_quark (void) {
  return g_quark_from_static_string ("fas-error");
}

gboolean fas_refuse (GError **error, const char *format, ...) {
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (error, g_error_new_valist (FAS_ERROR, FAS_ERROR_INPUT, format, arguments));
  va_end (arguments);
  return FALSE;
}
