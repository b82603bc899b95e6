/* Lays out the curves of a result as the columns of its table. */
#include "study/tabulate.h"

#include <math.h>
#include <string.h>

typedef enum {
  FIELD_SERIES,
  FIELD_X,
  FIELD_VALUE,
  FIELD_LOW,
  FIELD_HIGH,
  FIELD_ERRORS,
  FIELD_FRAMES,
  FIELD_WEIGHTED,
  FIELD_TALLY,
} Field;

static const FasTally *tally_at (const FasSweep *sweep, const FasTrace *trace, guint row) {
  return trace->tallies != NULL && row % sweep->stride == 0 ? &trace->tallies[row / sweep->stride] : NULL;
}

static void add_simulated (FasTable *table, const FasTally *tally, Field field) {
  FasEstimate estimate = fas_tally_estimate (tally);

  if (field == FIELD_TALLY) {
    g_autofree char *text = fas_tally_to_text (tally);
    fas_table_add_text (table, text);
  } else if (field == FIELD_ERRORS || field == FIELD_FRAMES) {
    fas_table_add_count (table, field == FIELD_ERRORS ? tally->events : tally->trials);
  } else if (field == FIELD_WEIGHTED) {
    fas_table_add_count (table, tally->trials > 0 && tally->kind == FAS_TALLY_WEIGHTED);
  } else if (tally->trials == 0) {
    fas_table_add_number (table, NAN);
  } else {
    fas_table_add_number (table, field == FIELD_VALUE ? estimate.value
                                 : field == FIELD_LOW ? estimate.low
                                                      : estimate.high);
  }
}

/* The curve, and what its sweep sets: "estimated topology=linear ports=5". */
static char *series_name (const FasSweep *sweep, const FasTrace *trace) {
  return g_strchomp (g_strjoin (" ", trace->curve->name, sweep->assignments,
                                sweep->rate_factor != 1 ? "as_printed" : NULL, NULL));
}

static void add_cell (FasTable *table, const FasSweep *sweep, const FasTrace *trace, guint row, Field field) {
  if (field == FIELD_SERIES) {
    g_autofree char *name = series_name (sweep, trace);
    fas_table_add_text (table, name);
  } else if (field == FIELD_X) {
    fas_table_add_number (table, fas_sweep_x (sweep, row));
  } else if (tally_at (sweep, trace, row) != NULL) {
    add_simulated (table, tally_at (sweep, trace, row), field);
  } else {
    fas_table_add_number (table, field == FIELD_VALUE && trace->values != NULL ? trace->values[row] : NAN);
  }
}

static void add_column (FasTable *table, const FasSweep *sweep, const FasTrace *trace, const char *stem,
                        const char *ending, Field field) {
  g_autofree char *name = g_strconcat (stem, ending, NULL);

  fas_table_add_column (table, name);
  for (guint row = 0; row < sweep->x->len; row++)
    add_cell (table, sweep, trace, row, field);
}

static void add_trace (const FasResult *result, FasTable *table, const FasSweep *sweep,
                       const FasTrace *trace) {
  const char *assigned = result->sweeps->len > 1 ? strrchr (sweep->assignments, '=') + 1 : NULL;
  g_autofree char *stem =
      assigned != NULL ? g_strjoin ("_", assigned, trace->curve->name, NULL) : g_strdup (trace->curve->name);

  add_column (table, sweep, trace, g_strdelimit (stem, "-", '_'), "", FIELD_VALUE);
  if (trace->tallies == NULL)
    return;
  add_column (table, sweep, trace, stem, "_low", FIELD_LOW);
  add_column (table, sweep, trace, stem, "_high", FIELD_HIGH);
  if (trace->curve->with_counts) {
    add_column (table, sweep, trace, "", "errors", FIELD_ERRORS);
    add_column (table, sweep, trace, "", "frames", FIELD_FRAMES);
  }
  if (result->with_tallies)
    add_column (table, sweep, trace, stem, "_" FAS_TALLY_COLUMN, FIELD_TALLY);
}

/* It comes last, since scripts may know the other columns by their places. */
static void add_weighted (FasTable *table, const FasSweep *sweep) {
  for (guint t = 0; t < sweep->traces->len; t++)
    if (fas_sweep_trace (sweep, t)->curve->with_counts)
      add_column (table, sweep, fas_sweep_trace (sweep, t), "", FAS_WEIGHTED_COLUMN, FIELD_WEIGHTED);
}

void fas_tabulate_wide (const FasResult *result, FasTable *table) {
  g_autofree char *x_name = fas_sweep_x_name (fas_result_sweep (result, 0));

  if (x_name != NULL)
    add_column (table, fas_result_sweep (result, 0), NULL, x_name, "", FIELD_X);
  for (guint s = 0; s < result->sweeps->len; s++)
    for (guint t = 0; t < fas_result_sweep (result, s)->traces->len; t++)
      add_trace (result, table, fas_result_sweep (result, s),
                 fas_sweep_trace (fas_result_sweep (result, s), t));
  add_weighted (table, fas_result_sweep (result, 0));
}

static void add_grid_column (const FasResult *result, FasTable *table, const char *stem, const char *ending,
                             Field field) {
  g_autofree char *name = g_strconcat (stem, ending, NULL);

  fas_table_add_column (table, name);
  for (guint s = 0; s < result->sweeps->len; s++)
    for (guint row = 0; row < fas_result_sweep (result, s)->x->len; row++)
      add_cell (table, fas_result_sweep (result, s), fas_sweep_trace (fas_result_sweep (result, s), 0), row,
                field);
}

void fas_tabulate_grid (const FasResult *result, FasParam param, FasTable *table) {
  const FasCurve *curve = fas_sweep_trace (fas_result_sweep (result, 0), 0)->curve;
  g_autofree char *x_name = fas_sweep_x_name (fas_result_sweep (result, 0));

  add_grid_column (result, table, x_name, "", FIELD_X);
  fas_table_add_column (table, fas_param_info (param)->name);
  for (guint s = 0; s < result->sweeps->len; s++)
    for (guint row = 0; row < fas_result_sweep (result, s)->x->len; row++)
      fas_table_add_number (table, fas_params_number (fas_result_sweep (result, s)->params, param));
  add_grid_column (result, table, curve->name, "", FIELD_VALUE);
  if (curve->simulate == NULL)
    return;
  add_grid_column (result, table, curve->name, "_low", FIELD_LOW);
  add_grid_column (result, table, curve->name, "_high", FIELD_HIGH);
  if (result->with_tallies)
    add_grid_column (result, table, curve->name, "_" FAS_TALLY_COLUMN, FIELD_TALLY);
}

/* A shard keeps its empty points, so that all shards have the same rows. */
static gboolean has_point (const FasResult *result, const FasSweep *sweep, const FasTrace *trace, guint row) {
  const FasTally *tally = tally_at (sweep, trace, row);

  if (trace->values != NULL)
    return !isnan (trace->values[row]);
  return tally != NULL && (tally->trials > 0 || result->with_tallies);
}

static void add_long_column (const FasResult *result, FasTable *table, const char *name, Field field) {
  fas_table_add_column (table, name);
  for (guint s = 0; s < result->sweeps->len; s++) {
    const FasSweep *sweep = fas_result_sweep (result, s);
    for (guint t = 0; t < sweep->traces->len; t++)
      for (guint row = 0; row < sweep->x->len; row++)
        if (has_point (result, sweep, fas_sweep_trace (sweep, t), row))
          add_cell (table, sweep, fas_sweep_trace (sweep, t), row, field);
  }
}

void fas_tabulate_long (const FasResult *result, FasTable *table) {
  add_long_column (result, table, "series", FIELD_SERIES);
  add_long_column (result, table, "x", FIELD_X);
  add_long_column (result, table, "y", FIELD_VALUE);
  add_long_column (result, table, "low", FIELD_LOW);
  add_long_column (result, table, "high", FIELD_HIGH);
  if (result->with_tallies)
    add_long_column (result, table, FAS_TALLY_COLUMN, FIELD_TALLY);
}
