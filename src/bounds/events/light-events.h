/* Lists error events from the least Hamming weight up. These light events dominate at low SNR, and wherever
 * the ports are many. */
#pragma once

#include "bounds/distance/path-costs.h"
#include "bounds/events/events.h"

/* Adds the lightest events until the list has about `quota`, or the word has no more. Every cost in `weights`
 * is 1. */
void fas_events_add_lightest (FasEvents *events, const FasPathCosts *weights, guint word_steps, guint quota);
