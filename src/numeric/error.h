/* The errors that every layer reports. */
#pragma once

#include <glib.h>

#define FAS_ERROR (fas_error_quark ())

typedef enum {
  FAS_ERROR_INPUT,  /* the user can mend it: one line that names the value and what is allowed */
  FAS_ERROR_FAILED, /* anything else */
} FasError;

GQuark fas_error_quark (void);

/* Sets an FAS_ERROR_INPUT and returns FALSE, so that a check reads `return fas_refuse (...)`. */
gboolean fas_refuse (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);
