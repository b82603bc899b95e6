/* A quick guess at a word's error probability given its gains, which shows importance sampling where to look.
 */
#pragma once

#include "coding/scheme.h"

typedef struct FasScore FasScore;

/* `energy_per_gain` turns a port's gain into its Es/N0. */
FasScore *fas_score_new (const FasScheme *scheme, double energy_per_gain);
void fas_score_free (FasScore *score);

/* The natural logarithm of the guess, for gains[ports]: an FasFadeScore. */
double fas_score_gains (const float *gains, gconstpointer score);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasScore, fas_score_free)
