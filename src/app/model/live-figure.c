/* Chooses the figure to show during a drag, and dims the curves that are out of date. */
#include "app/model/live-figure.h"

#include "plot/model/stale.h"

/* In a drag every result is a step behind. One that comes within this time counts as up to date,
 * since dimming it would only flicker. */
#define LATE_AFTER_MS 300

struct FasLiveFigure {
  FasUpdateFunc changed;
  gpointer data;
  guint timer;
  gboolean late;

  FasResult *result; /* the last that was adopted */
  FasFigure *source; /* its figure, with the pins and overlays */
  FasFigure *whole;  /* that, with earlier curves for those that it lacks */
  FasFigure *shown;  /* that, dimmed where it depends on `dimmed` */
  FasParamSet dimmed;
};

FasLiveFigure *fas_live_figure_new (FasUpdateFunc changed, gpointer data) {
  FasLiveFigure *live = g_new (FasLiveFigure, 1);

  *live = (FasLiveFigure){.changed = changed, .data = data};
  return live;
}

static void forget_figures (FasLiveFigure *live) {
  g_clear_pointer (&live->result, fas_result_unref);
  g_clear_pointer (&live->source, fas_figure_unref);
  g_clear_pointer (&live->whole, fas_figure_unref);
  g_clear_pointer (&live->shown, fas_figure_unref);
}

static void stop_waiting (FasLiveFigure *live) {
  g_clear_handle_id (&live->timer, g_source_remove);
  live->late = FALSE;
}

void fas_live_figure_free (FasLiveFigure *live) {
  stop_waiting (live);
  forget_figures (live);
  g_free (live);
}

static gboolean on_late (gpointer data) {
  FasLiveFigure *live = data;

  live->timer = 0;
  live->late = TRUE;
  live->changed (live->data);
  return G_SOURCE_REMOVE;
}

/* A draft that took too long is late when it arrives, if the slider has moved on meanwhile. */
static void update_lateness (FasLiveFigure *live, const FasResult *result, gboolean current) {
  gboolean arrived = result != live->result && !result->partial;

  if (current) {
    stop_waiting (live);
  } else if (arrived || (live->timer == 0 && !live->late)) {
    live->late &= live->timer == 0;
    g_clear_handle_id (&live->timer, g_source_remove);
    live->timer = g_timeout_add (LATE_AFTER_MS, on_late, live);
  }
}

static void adopt_result (FasLiveFigure *live, FasResult *result, FasFigure *source) {
  FasFigure *whole =
      live->result == NULL || result->stage == FAS_STAGE_FINISHED
          ? fas_figure_ref (source)
          : fas_figure_carry_over (source, live->whole,
                                   fas_params_differences (live->result->params, result->params),
                                   result->partial);

  forget_figures (live);
  live->result = fas_result_ref (result);
  live->source = fas_figure_ref (source);
  live->whole = whole;
}

FasFigure *fas_live_figure_update (FasLiveFigure *live, FasPanelModel *model, const FasParams *wanted) {
  FasResult *result = fas_panel_model_result (model);
  FasFigure *source = fas_panel_model_figure (model);

  /* The panel dims the whole of a picture that outlasts a refusal. */
  if (source == NULL || result == NULL || result->figure == NULL) {
    stop_waiting (live);
    forget_figures (live);
    return source;
  }
  update_lateness (live, result, fas_panel_model_is_current (model));
  /* The curves of a quick draft replace the old ones together. */
  if (source != live->source && (!result->partial || live->late || live->result == NULL))
    adopt_result (live, result, source);

  FasParamSet dimmed = live->late ? fas_params_differences (live->result->params, wanted) : 0;
  if (live->shown == NULL || dimmed != live->dimmed) {
    g_clear_pointer (&live->shown, fas_figure_unref);
    live->shown = fas_figure_mark_stale (live->whole, dimmed);
    live->dimmed = dimmed;
  }
  return live->shown;
}
