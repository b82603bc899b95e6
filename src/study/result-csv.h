/* Results, with their pins, as one CSV file. */
#pragma once

#include "study/result.h"

typedef struct {
  guint number;      /* from 1 */
  const char *label; /* the user's own, or NULL */
  FasResult *result;
} FasPinnedResult;

/* One result has the columns of its command. Several, which must have been drawn, become
 * panel,series,x,y,low,high. The names of a pin's columns or series start with "pin1_". No result may be a
 * refusal. The title may be NULL. */
char *fas_results_to_csv (FasResult *const *results, guint count, const FasPinnedResult *pins,
                          guint pin_count, const char *title);
