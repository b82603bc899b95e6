/* Lists error events in order of Hamming weight. They rule at low SNR, and wherever the ports are many. */
#pragma once

#include "bounds/events/events.h"

/* Adds the lightest events until the list has about `quota`, or the word has no more. */
void fas_events_add_lightest (FasEvents *events, const FasScheme *scheme, guint quota);
