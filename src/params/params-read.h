/* From what a user typed to the value of one parameter. */
#pragma once

#include "params/params.h"

#define FAS_MAX_POINTS 1001

typedef struct {
  char *text; /* canonical, as a GRefString */
  double number;
  GArray *list; /* of double, or NULL */
} FasValue;

/* The error gives the cause alone. */
gboolean fas_value_read (FasValue *value, FasParam param, const char *text, GError **error);
void fas_value_clear (FasValue *value);
