/* The law of the best port's gain, split by the port that is the best (Proposition 2). It depends on the
 * antenna and m alone, so every SNR, delay and predictor shares it. */
#pragma once

#include "channel/channel.h"
#include "numeric/accuracy.h"

/* Told the fraction done, on the thread that works. */
typedef void (*FasDensityProgress) (double fraction, gpointer data);

/* Immutable and shared between threads. */
typedef struct FasSelectionDensity FasSelectionDensity;

/* Whether port selection has formulas on such a channel: the density, and with it the port probabilities,
 * the estimated and aged outage, the capacity and the asymptotes. Other channels must be simulated. */
gboolean fas_selection_is_exact (FasStructure structure);

/* NULL if cancelled. `progress` may be NULL. */
FasSelectionDensity *fas_selection_density_new (FasChannel *channel, FasAccuracy accuracy,
                                                FasDensityProgress progress, gpointer data,
                                                GCancellable *cancellable);
FasSelectionDensity *fas_selection_density_ref (FasSelectionDensity *density);
void fas_selection_density_unref (FasSelectionDensity *density);

/* Writes the probability that each of the antenna's ports is the best. Ports that tie share equally, and
 * one that the channel leaves unused gets 0. */
void fas_port_probabilities (const FasSelectionDensity *density, double *probabilities);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasSelectionDensity, fas_selection_density_unref)
