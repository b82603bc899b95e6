/* The entries of a legend, and their arrangement in columns. Where it goes is for the layout to say. */
#pragma once

#include "plot/layout/frame.h"
#include "plot/layout/typesetter.h"

#define FAS_MOST_SAMPLES 3        /* such as a line and a marker, drawn in one entry */
#define FAS_LEGEND_SAMPLE_GAP 0.4 /* ems between those and the label */

/* Its strings and series belong to the figure. */
typedef struct {
  const char *id; /* NULL for the key to a kind of point */
  const char *label;
  const FasSeries *samples[FAS_MOST_SAMPLES];
  FasPointKind key;
  double sample_width;
  FasBox box; /* relative to the legend's corner */
} FasLegendEntry;

typedef struct {
  GArray *entries; /* of FasLegendEntry */
  int plot;        /* the one plot that has entries, or -1 */
  guint hash;      /* a hash of the ids */

  guint shown; /* fewer than all only where even small type leaves no room */
  guint rows;
  double type, label_width;
  FasBox box;
} FasLegend;

/* Leaves out what `view` hides. `keys` has bit 1 << kind set for each kind of point to explain. */
void fas_legend_init (FasLegend *legend, const FasFigure *figure, const FasView *view, guint keys);
void fas_legend_clear (FasLegend *legend);

/* The kinds of point that need a key, as bits, and the key's label. */
guint fas_figure_point_kinds (const FasFigure *figure, const FasView *view);
const char *fas_point_kind_label (FasPointKind kind);

/* Both put the legend's corner at the origin. The second finds the fewest rows that fit the room. */
void fas_legend_arrange (FasLegend *legend, FasMeasurer measurer, guint columns, double type);
void fas_legend_fit (FasLegend *legend, FasMeasurer measurer, double width, double height);

void fas_legend_move (FasLegend *legend, double left, double top);
FasBox fas_legend_entry_box (const FasLegend *legend, guint index);

/* At the legend's size of type, and cut short if it must be. */
const FasText *fas_legend_label (const FasLegend *legend, FasMeasurer measurer, const char *label);
