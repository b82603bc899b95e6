#include "app/model/panel-model.h"

#include "plot/model/compose.h"

typedef struct {
  FasParams *params;
  FasSubscription *subscription;
  FasResult
      *frozen; /* what was on screen when it was pinned: stands in until the subscription has finished */
  char *label; /* the user's, or NULL */
  char *description; /* NULL while the ghost would only repeat the live curves */
} Ghost;

struct FasPanelModel {
  FasRunner *runner; /* kept alive by the subscription */
  FasUrgency urgency;
  FasUpdateFunc updated;
  gpointer data;

  FasPanelView *panel;
  FasSubscription *subscription;
  FasFigure *plain;    /* of the last result that had one */
  FasFigure *composed; /* NULL until it is asked for */
  GPtrArray *ghosts, *overlays;
};

static void ghost_free (gpointer data) {
  Ghost *ghost = data;

  fas_params_free (ghost->params);
  fas_subscription_free (ghost->subscription);
  g_clear_pointer (&ghost->frozen, fas_result_unref);
  g_free (ghost->label);
  g_free (ghost->description);
  g_free (ghost);
}

static void invalidate (FasPanelModel *track) {
  g_clear_pointer (&track->composed, fas_figure_unref);
}

static void on_delivered (gpointer data) {
  FasPanelModel *track = data;
  const FasResult *result = fas_panel_model_result (track);

  if (result != NULL && result->figure != NULL && result->figure != track->plain) {
    g_clear_pointer (&track->plain, fas_figure_unref);
    track->plain = fas_figure_ref (result->figure);
  }
  invalidate (track);
  track->updated (track->data);
}

FasPanelModel *fas_panel_model_new (FasRunner *runner, FasUrgency urgency, FasUpdateFunc updated,
                                    gpointer data) {
  FasPanelModel *track = g_new (FasPanelModel, 1);

  *track = (FasPanelModel){.runner = runner,
                           .urgency = urgency,
                           .updated = updated,
                           .data = data,
                           .subscription = fas_subscription_new (runner, on_delivered, track),
                           .ghosts = g_ptr_array_new_with_free_func (ghost_free),
                           .overlays = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_overlay_unref)};
  return track;
}

void fas_panel_model_free (FasPanelModel *track) {
  invalidate (track);
  g_clear_pointer (&track->plain, fas_figure_unref);
  g_clear_pointer (&track->panel, fas_panel_view_free);
  g_ptr_array_unref (track->ghosts);
  g_ptr_array_unref (track->overlays);
  fas_subscription_free (track->subscription);
  g_free (track);
}

/* For curves that are only compared with others, or computed for many frames. */
static FasRequest without_extras (FasRequest request) {
  request.simulation = FAS_SIMULATE_MINIMALLY;
  request.check_model = FALSE;
  return request;
}

/* The entry of `earlier` with the request's parameters, or else a new one. */
static Ghost *take_ghost (FasPanelModel *track, GPtrArray *earlier, const FasRequest *request) {
  for (guint i = 0; i < earlier->len; i++)
    if (fas_params_differences (((Ghost *)earlier->pdata[i])->params, request->params) == 0) {
      if (i > 0)
        invalidate (track);
      return g_ptr_array_steal_index (earlier, i);
    }

  Ghost *ghost = g_new0 (Ghost, 1);
  FasResult *shown = fas_panel_model_result (track);
  ghost->params = fas_params_copy (request->params);
  ghost->subscription = fas_subscription_new (track->runner, on_delivered, track);
  fas_subscription_request (ghost->subscription, request, FAS_URGENCY_BACKGROUND);
  if (shown != NULL && shown->figure != NULL &&
      fas_subscription_reached (track->subscription, FAS_STAGE_EXACT) &&
      (fas_params_differences (shown->params, request->params) &
       fas_subscription_uses (ghost->subscription)) == 0)
    ghost->frozen = fas_result_ref (shown);
  return ghost;
}

static void follow_pins (FasPanelModel *track, const FasScene *scene, FasRequest request) {
  g_autoptr (GPtrArray) earlier = g_steal_pointer (&track->ghosts);

  track->ghosts = g_ptr_array_new_with_free_func (ghost_free);
  request = without_extras (request);
  for (guint i = 0; i < scene->pins->len; i++) {
    const FasPin *pin = scene->pins->pdata[i];
    request.params = pin->params;

    FasParamSet moved = fas_params_differences (request.params, scene->params);
    Ghost *ghost = take_ghost (track, earlier, &request);
    FasParamSet uses =
        fas_subscription_uses (track->subscription) | fas_subscription_uses (ghost->subscription);

    /* A fresh pin shows at once, to confirm the click. */
    g_autofree char *description =
        moved == 0 || (moved & uses) != 0 ? fas_scene_describe_pin (scene, i, uses) : NULL;
    if (g_strcmp0 (pin->label, ghost->label) != 0 || g_strcmp0 (description, ghost->description) != 0)
      invalidate (track);
    fas_replace_text (&ghost->label, pin->label);
    fas_replace_text (&ghost->description, description);

    g_ptr_array_add (track->ghosts, ghost);
  }
  if (earlier->len > 0)
    invalidate (track);
}

static void follow_overlays (FasPanelModel *track, const GPtrArray *overlays) {
  guint count = 0;

  for (guint i = 0; i < overlays->len; i++) {
    FasOverlay *overlay = overlays->pdata[i];
    if (overlay->study != track->panel->study)
      continue;
    if (count >= track->overlays->len || track->overlays->pdata[count] != overlay) {
      g_ptr_array_insert (track->overlays, (int)count, fas_overlay_ref (overlay));
      invalidate (track);
    }
    count++;
  }
  if (track->overlays->len > count)
    invalidate (track);
  g_ptr_array_set_size (track->overlays, (int)count);
}

void fas_panel_model_follow (FasPanelModel *track, const FasScenario *scenario, const FasPanelView *panel) {
  g_autoptr (FasPanelView) before = g_steal_pointer (&track->panel);
  FasRequest request = fas_panel_view_request (panel, scenario->current->params);

  track->panel = fas_panel_view_copy (panel);
  if (before != NULL && before->study != panel->study) {
    g_clear_pointer (&track->plain, fas_figure_unref);
    invalidate (track);
  }
  if (track->urgency == FAS_URGENCY_BACKGROUND)
    request = without_extras (request);
  if (before != NULL && (before->study != panel->study || g_strcmp0 (before->curves, panel->curves) != 0 ||
                         g_strcmp0 (before->against, panel->against) != 0)) {
    g_ptr_array_set_size (track->ghosts, 0);
    invalidate (track);
  }
  fas_subscription_request (track->subscription, &request, track->urgency);
  follow_pins (track, scenario->current, request);
  follow_overlays (track, scenario->overlays);
}

FasResult *fas_panel_model_result (const FasPanelModel *track) {
  FasResult *result = fas_subscription_result (track->subscription);

  return result != NULL && result->study == track->panel->study ? result : NULL;
}

void fas_panel_model_add_usage (const FasPanelModel *track, FasUsage *usage) {
  FasParam against = fas_panel_view_against (track->panel);
  FasParamSet swept = track->panel->study->swept | (against != FAS_PARAM_COUNT ? FAS_PARAM_BIT (against) : 0);

  usage->swept |= swept;
  usage->used |= fas_subscription_uses (track->subscription) & ~swept;
}

/* NULL if the ghost has nothing to show. */
static FasResult *ghost_result (const Ghost *ghost) {
  FasResult *result =
      ghost->frozen != NULL && !fas_subscription_reached (ghost->subscription, FAS_STAGE_FINISHED)
          ? ghost->frozen
          : fas_subscription_result (ghost->subscription);
  return ghost->description != NULL && result != NULL && result->figure != NULL ? result : NULL;
}

gboolean fas_panel_model_pin (const FasPanelModel *track, guint index, FasPinnedResult *pin) {
  if (index >= track->ghosts->len)
    return FALSE;
  const Ghost *ghost = track->ghosts->pdata[index];
  *pin = (FasPinnedResult){index + 1, ghost->label, ghost_result (ghost)};
  return TRUE;
}

static void add_overlay (FasFigure *figure, const FasOverlay *overlay, guint *number) {
  for (guint i = 0; i < overlay->series->len; i++) {
    const FasOverlaySeries *own = overlay->series->pdata[i];
    FasSeries *series = fas_figure_add_overlay (figure, (*number)++, own->name);

    for (guint k = 0; series != NULL && k < own->points->len; k++) {
      const FasOverlayPoint *given = &g_array_index (own->points, FasOverlayPoint, k);
      FasPlotPoint *point = fas_series_add_point (series, given->x, given->y);
      point->low = given->low;
      point->high = given->high;
    }
  }
}

FasFigure *fas_panel_model_figure (FasPanelModel *track) {
  guint overlaid = 0;

  if (track->plain == NULL || (track->ghosts->len == 0 && track->overlays->len == 0))
    return track->plain;
  if (track->composed != NULL)
    return track->composed;

  track->composed = fas_figure_copy (track->plain);
  for (guint i = 0; i < track->ghosts->len; i++) {
    const Ghost *ghost = track->ghosts->pdata[i];
    if (ghost_result (ghost) != NULL)
      fas_figure_add_pin (track->composed, ghost_result (ghost)->figure, i + 1, ghost->label,
                          ghost->description);
  }
  for (guint i = 0; i < track->overlays->len; i++)
    add_overlay (track->composed, track->overlays->pdata[i], &overlaid);
  return track->composed;
}

gboolean fas_panel_model_reached (const FasPanelModel *track, FasStage stage) {
  for (guint i = 0; i < track->ghosts->len; i++) {
    const Ghost *ghost = track->ghosts->pdata[i];
    gboolean stood_in = ghost->frozen != NULL && stage <= FAS_STAGE_EXACT;
    if (ghost->description != NULL && !stood_in && !fas_subscription_reached (ghost->subscription, stage))
      return FALSE;
  }
  return fas_subscription_reached (track->subscription, stage);
}

gboolean fas_panel_model_is_current (const FasPanelModel *track) {
  return fas_subscription_reached (track->subscription, FAS_STAGE_DRAFT);
}
