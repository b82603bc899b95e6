/* Subscribes to the results of one panel and of its pins, and composes them into one figure. */
#include "app/model/panel-model.h"

#include "plot/model/compose.h"

/* The curves of one pin in this panel. */
typedef struct {
  FasParams *params;
  FasSubscription *subscription;
  FasResult *frozen; /* what was on screen when it was pinned: shown until the subscription has finished */
  char *label;       /* the user's, or NULL */
  char *description; /* NULL while the pin would only repeat the live curves */
} Pinned;

struct FasPanelModel {
  FasRunner *runner; /* kept alive by the subscription */
  FasUrgency urgency;
  FasUpdateFunc updated;
  gpointer data;

  FasPanelView *panel;
  FasSubscription *subscription;
  FasFigure *plain;    /* of the last result that had one */
  FasFigure *composed; /* NULL until it is asked for */
  GPtrArray *pins, *overlays;
};

static void pinned_free (gpointer data) {
  Pinned *pinned = data;

  fas_params_free (pinned->params);
  fas_subscription_free (pinned->subscription);
  g_clear_pointer (&pinned->frozen, fas_result_unref);
  g_free (pinned->label);
  g_free (pinned->description);
  g_free (pinned);
}

static void invalidate (FasPanelModel *model) {
  g_clear_pointer (&model->composed, fas_figure_unref);
}

static void on_delivered (gpointer data) {
  FasPanelModel *model = data;
  const FasResult *result = fas_panel_model_result (model);

  if (result != NULL && result->figure != NULL && result->figure != model->plain) {
    g_clear_pointer (&model->plain, fas_figure_unref);
    model->plain = fas_figure_ref (result->figure);
  }
  invalidate (model);
  model->updated (model->data);
}

FasPanelModel *fas_panel_model_new (FasRunner *runner, FasUrgency urgency, FasUpdateFunc updated,
                                    gpointer data) {
  FasPanelModel *model = g_new (FasPanelModel, 1);

  *model = (FasPanelModel){.runner = runner,
                           .urgency = urgency,
                           .updated = updated,
                           .data = data,
                           .subscription = fas_subscription_new (runner, on_delivered, model),
                           .pins = g_ptr_array_new_with_free_func (pinned_free),
                           .overlays = g_ptr_array_new_with_free_func ((GDestroyNotify)fas_overlay_unref)};
  return model;
}

void fas_panel_model_free (FasPanelModel *model) {
  invalidate (model);
  g_clear_pointer (&model->plain, fas_figure_unref);
  g_clear_pointer (&model->panel, fas_panel_view_free);
  g_ptr_array_unref (model->pins);
  g_ptr_array_unref (model->overlays);
  fas_subscription_free (model->subscription);
  g_free (model);
}

/* For curves that are only compared with others, or computed for many frames. */
static FasRequest without_extras (FasRequest request) {
  request.simulation = FAS_SIMULATE_MINIMALLY;
  request.check_model = FALSE;
  return request;
}

/* The entry of `earlier` with the request's parameters, or else a new one. */
static Pinned *find_or_add_pinned (FasPanelModel *model, GPtrArray *earlier, const FasRequest *request) {
  for (guint i = 0; i < earlier->len; i++)
    if (fas_params_differences (((Pinned *)earlier->pdata[i])->params, request->params) == 0) {
      if (i > 0)
        invalidate (model);
      return g_ptr_array_steal_index (earlier, i);
    }

  Pinned *pinned = g_new0 (Pinned, 1);
  FasResult *shown = fas_panel_model_result (model);
  pinned->params = fas_params_copy (request->params);
  pinned->subscription = fas_subscription_new (model->runner, on_delivered, model);
  fas_subscription_request (pinned->subscription, request, FAS_URGENCY_BACKGROUND);
  if (shown != NULL && shown->figure != NULL &&
      fas_subscription_reached (model->subscription, FAS_STAGE_EXACT) &&
      (fas_params_differences (shown->params, request->params) &
       fas_subscription_uses (pinned->subscription)) == 0)
    pinned->frozen = fas_result_ref (shown);
  return pinned;
}

static void follow_pins (FasPanelModel *model, const FasScene *scene, FasRequest request) {
  g_autoptr (GPtrArray) earlier = g_steal_pointer (&model->pins);

  model->pins = g_ptr_array_new_with_free_func (pinned_free);
  request = without_extras (request);
  for (guint i = 0; i < scene->pins->len; i++) {
    const FasPin *pin = scene->pins->pdata[i];
    request.params = pin->params;

    FasParamSet moved = fas_params_differences (request.params, scene->params);
    Pinned *pinned = find_or_add_pinned (model, earlier, &request);
    FasParamSet uses =
        fas_subscription_uses (model->subscription) | fas_subscription_uses (pinned->subscription);

    /* A new pin shows at once, to confirm the click. */
    g_autofree char *description =
        moved == 0 || (moved & uses) != 0 ? fas_scene_describe_pin (scene, i, uses) : NULL;
    if (g_strcmp0 (pin->label, pinned->label) != 0 || g_strcmp0 (description, pinned->description) != 0)
      invalidate (model);
    fas_replace_text (&pinned->label, pin->label);
    fas_replace_text (&pinned->description, description);

    g_ptr_array_add (model->pins, pinned);
  }
  if (earlier->len > 0)
    invalidate (model);
}

static void follow_overlays (FasPanelModel *model, const GPtrArray *overlays) {
  guint count = 0;

  for (guint i = 0; i < overlays->len; i++) {
    FasOverlay *overlay = overlays->pdata[i];
    if (overlay->study != model->panel->study)
      continue;
    if (count >= model->overlays->len || model->overlays->pdata[count] != overlay) {
      g_ptr_array_insert (model->overlays, (int)count, fas_overlay_ref (overlay));
      invalidate (model);
    }
    count++;
  }
  if (model->overlays->len > count)
    invalidate (model);
  g_ptr_array_set_size (model->overlays, (int)count);
}

void fas_panel_model_follow (FasPanelModel *model, const FasScenario *scenario, const FasPanelView *panel) {
  g_autoptr (FasPanelView) before = g_steal_pointer (&model->panel);
  FasRequest request = fas_panel_view_request (panel, scenario->current->params);

  model->panel = fas_panel_view_copy (panel);
  if (before != NULL && before->study != panel->study) {
    g_clear_pointer (&model->plain, fas_figure_unref);
    invalidate (model);
  }
  if (model->urgency == FAS_URGENCY_BACKGROUND)
    request = without_extras (request);
  if (before != NULL && (before->study != panel->study || g_strcmp0 (before->curves, panel->curves) != 0 ||
                         g_strcmp0 (before->against, panel->against) != 0)) {
    g_ptr_array_set_size (model->pins, 0);
    invalidate (model);
  }
  fas_subscription_request (model->subscription, &request, model->urgency);
  follow_pins (model, scenario->current, request);
  follow_overlays (model, scenario->overlays);
}

FasResult *fas_panel_model_result (const FasPanelModel *model) {
  FasResult *result = fas_subscription_result (model->subscription);

  return result != NULL && result->study == model->panel->study ? result : NULL;
}

void fas_panel_model_add_usage (const FasPanelModel *model, FasUsage *usage) {
  FasParam against = fas_panel_view_against (model->panel);
  FasParamSet swept = model->panel->study->swept | (against != FAS_PARAM_COUNT ? FAS_PARAM_BIT (against) : 0);

  usage->swept |= swept;
  usage->used |= fas_subscription_uses (model->subscription) & ~swept;
}

/* NULL if the pin has nothing to show. */
static FasResult *pinned_result (const Pinned *pinned) {
  FasResult *result =
      pinned->frozen != NULL && !fas_subscription_reached (pinned->subscription, FAS_STAGE_FINISHED)
          ? pinned->frozen
          : fas_subscription_result (pinned->subscription);
  return pinned->description != NULL && result != NULL && result->figure != NULL ? result : NULL;
}

gboolean fas_panel_model_pin (const FasPanelModel *model, guint index, FasPinnedResult *pin) {
  if (index >= model->pins->len)
    return FALSE;
  const Pinned *pinned = model->pins->pdata[index];
  *pin = (FasPinnedResult){index + 1, pinned->label, pinned_result (pinned)};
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

FasFigure *fas_panel_model_figure (FasPanelModel *model) {
  guint overlaid = 0;

  if (model->plain == NULL || (model->pins->len == 0 && model->overlays->len == 0))
    return model->plain;
  if (model->composed != NULL)
    return model->composed;

  model->composed = fas_figure_copy (model->plain);
  for (guint i = 0; i < model->pins->len; i++) {
    const Pinned *pinned = model->pins->pdata[i];
    if (pinned_result (pinned) != NULL)
      fas_figure_add_pin (model->composed, pinned_result (pinned)->figure, i + 1, pinned->label,
                          pinned->description);
  }
  for (guint i = 0; i < model->overlays->len; i++)
    add_overlay (model->composed, model->overlays->pdata[i], &overlaid);
  return model->composed;
}

gboolean fas_panel_model_reached (const FasPanelModel *model, FasStage stage) {
  for (guint i = 0; i < model->pins->len; i++) {
    const Pinned *pinned = model->pins->pdata[i];
    gboolean has_frozen = pinned->frozen != NULL && stage <= FAS_STAGE_EXACT;
    if (pinned->description != NULL && !has_frozen && !fas_subscription_reached (pinned->subscription, stage))
      return FALSE;
  }
  return fas_subscription_reached (model->subscription, stage);
}

gboolean fas_panel_model_is_current (const FasPanelModel *model) {
  return fas_subscription_reached (model->subscription, FAS_STAGE_DRAFT);
}
