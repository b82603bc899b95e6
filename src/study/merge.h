/* Puts the files of shards together again. */
#pragma once

#include "study/engine/job.h"

/* The plan of the whole run, with the summed tallies of the shards in it, for FasRunOptions. Refuses
 * shards that are repeated or belong to different runs. `warning` gets what is missing or mixed, or NULL. */
FasJob *fas_merge_shards (const char *const *paths, char **warning, GError **error);
