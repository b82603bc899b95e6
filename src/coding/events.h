/* The lightest error events of a code. */
#pragma once

#include "coding/scheme.h"

#define FAS_MAX_EVENT_WEIGHT 96

typedef struct {
  guint weight;
  guint16 ones[FAS_MAX_EVENT_WEIGHT]; /* among the sent bits, from the first of the event's first step */
} FasEvent;

/* Writes the `count` lightest that start at this step, and returns how many there are: an uncoded word has
 * one. */
guint fas_lightest_events (const FasCode *code, guint step, guint count, FasEvent *events);
