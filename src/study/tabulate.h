/* A result's sweeps as a table. */
#pragma once

#include "study/engine/job.h"

/* A row for each x and columns for each curve. With several sweeps, which must share their x, a column's name
 * starts with the value that its sweep assigns. */
void fas_tabulate_wide (const FasResult *result, FasTable *table);

/* A row for each point: series,x,y,low,high. */
void fas_tabulate_long (const FasResult *result, FasTable *table);

/* For sweeps of one curve that differ in one parameter: a row for each x of each sweep. */
void fas_tabulate_grid (const FasResult *result, FasParam param, FasTable *table);

/* The end of the name of each column that carries a shard's tallies. */
#define FAS_TALLY_COLUMN "tally"

/* The column that says whether `errors` and `frames` were counted under importance sampling. */
#define FAS_WEIGHTED_COLUMN "weighted"
