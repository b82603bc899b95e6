/* Lays out the curves of a result as the columns of its table. */
#include "study/tabulate.h"

#include <math.h>
#include <string.h>

/* The columns that follow a curve's value. */
typedef struct {
  gboolean interval; /* low and high */
  gboolean counts;   /* errors and frames */
  gboolean tally;    /* for merging shards */
} Extras;

static Extras extras_of (const FasResult *result, const FasCurve *curve) {
  gboolean simulated = curve->simulate != NULL;

  return (Extras){simulated, curve->with_counts, simulated && result->with_tallies};
}

/* `before` is the names of other columns, each with its comma, that are filled along with the curve's. */
static void add_curve_columns (FasTable *table, const char *before, const char *name, Extras extras) {
  g_autoptr (GString) names = g_string_new (before);

  g_string_append (names, name);
  if (extras.interval)
    g_string_append_printf (names, ",%s_low,%s_high", name, name);
  if (extras.counts)
    g_string_append (names, ",errors,frames");
  if (extras.tally)
    g_string_append_printf (names, ",%s_" FAS_TALLY_COLUMN, name);
  fas_table_add_columns (table, names->str);
}

static const FasTally *tally_at (const FasSweep *sweep, const FasTrace *trace, guint row) {
  return trace->tallies != NULL && row % sweep->stride == 0 ? &trace->tallies[row / sweep->stride] : NULL;
}

static void add_curve_cells (FasTable *table, const FasSweep *sweep, const FasTrace *trace, guint row,
                             Extras extras) {
  const FasTally *tally = tally_at (sweep, trace, row);
  FasEstimate estimate = {.value = trace->values != NULL ? trace->values[row] : NAN, .low = NAN, .high = NAN};

  if (tally != NULL && tally->trials > 0)
    estimate = fas_tally_estimate (tally);
  fas_table_add_number (table, estimate.value);
  if (extras.interval) {
    fas_table_add_number (table, estimate.low);
    fas_table_add_number (table, estimate.high);
  }
  if (extras.counts) {
    fas_table_add_count (table, tally != NULL ? (double)tally->events : NAN);
    fas_table_add_count (table, tally != NULL ? (double)tally->trials : NAN);
  }
  if (extras.tally) {
    g_autofree char *text = tally != NULL ? fas_tally_to_text (tally) : NULL;
    fas_table_add_text (table, text);
  }
}

static void add_trace (const FasResult *result, FasTable *table, const FasSweep *sweep,
                       const FasTrace *trace) {
  const char *assigned = result->sweeps->len > 1 ? strrchr (sweep->assignments, '=') + 1 : NULL;
  g_autofree char *name =
      assigned != NULL ? g_strjoin ("_", assigned, trace->curve->name, NULL) : g_strdup (trace->curve->name);
  Extras extras = extras_of (result, trace->curve);

  add_curve_columns (table, "", g_strdelimit (name, "-", '_'), extras);
  for (guint row = 0; row < sweep->x->len; row++)
    add_curve_cells (table, sweep, trace, row, extras);
}

static void add_weighted (FasTable *table, const FasSweep *sweep, const FasTrace *trace) {
  fas_table_add_column (table, FAS_WEIGHTED_COLUMN);
  for (guint row = 0; row < sweep->x->len; row++) {
    const FasTally *tally = tally_at (sweep, trace, row);
    fas_table_add_count (table, tally == NULL ? NAN : tally->trials > 0 && tally->kind == FAS_TALLY_WEIGHTED);
  }
}

void fas_tabulate_wide (const FasResult *result, FasTable *table) {
  const FasSweep *first = fas_result_sweep (result, 0);
  g_autofree char *x_name = fas_sweep_x_name (first);

  if (x_name != NULL) {
    fas_table_add_column (table, x_name);
    for (guint row = 0; row < first->x->len; row++)
      fas_table_add_number (table, fas_sweep_x (first, row));
  }
  for (guint s = 0; s < result->sweeps->len; s++) {
    const FasSweep *sweep = fas_result_sweep (result, s);
    for (guint t = 0; t < sweep->traces->len; t++)
      add_trace (result, table, sweep, fas_sweep_trace (sweep, t));
  }
  /* `weighted` comes last, since scripts may know the other columns by their places. */
  for (guint t = 0; t < first->traces->len; t++)
    if (fas_sweep_trace (first, t)->curve->with_counts)
      add_weighted (table, first, fas_sweep_trace (first, t));
}

void fas_tabulate_grid (const FasResult *result, FasParam param, FasTable *table) {
  const FasCurve *curve = fas_sweep_trace (fas_result_sweep (result, 0), 0)->curve;
  g_autofree char *x_name = fas_sweep_x_name (fas_result_sweep (result, 0));
  g_autofree char *axes = g_strdup_printf ("%s,%s,", x_name, fas_param_info (param)->name);

  add_curve_columns (table, axes, curve->name, extras_of (result, curve));
  for (guint s = 0; s < result->sweeps->len; s++) {
    const FasSweep *sweep = fas_result_sweep (result, s);
    for (guint row = 0; row < sweep->x->len; row++) {
      fas_table_add_number (table, fas_sweep_x (sweep, row));
      fas_table_add_number (table, fas_params_number (sweep->params, param));
      add_curve_cells (table, sweep, fas_sweep_trace (sweep, 0), row, extras_of (result, curve));
    }
  }
}

/* A shard keeps its empty points, so that all shards have the same rows. */
static gboolean has_point (const FasResult *result, const FasSweep *sweep, const FasTrace *trace, guint row) {
  const FasTally *tally = tally_at (sweep, trace, row);

  if (trace->values != NULL)
    return !isnan (trace->values[row]);
  return tally != NULL && (tally->trials > 0 || result->with_tallies);
}

/* A series is named for its curve and what its sweep sets: "estimated topology=linear ports=5". */
static void add_series (const FasResult *result, FasTable *table, const FasSweep *sweep,
                        const FasTrace *trace) {
  g_autofree char *name = g_strchomp (g_strjoin (" ", trace->curve->name, sweep->assignments,
                                                 sweep->rate_factor != 1 ? "as_printed" : NULL, NULL));

  for (guint row = 0; row < sweep->x->len; row++)
    if (has_point (result, sweep, trace, row)) {
      fas_table_add_text (table, name);
      fas_table_add_number (table, fas_sweep_x (sweep, row));
      add_curve_cells (table, sweep, trace, row, (Extras){.interval = TRUE, .tally = result->with_tallies});
    }
}

void fas_tabulate_long (const FasResult *result, FasTable *table) {
  fas_table_add_columns (table, result->with_tallies ? "series,x,y,low,high," FAS_TALLY_COLUMN
                                                     : "series,x,y,low,high");
  for (guint s = 0; s < result->sweeps->len; s++) {
    const FasSweep *sweep = fas_result_sweep (result, s);
    for (guint t = 0; t < sweep->traces->len; t++)
      add_series (result, table, sweep, fas_sweep_trace (sweep, t));
  }
}
