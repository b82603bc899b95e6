/* FasControlList: builds a control for each parameter, and shows those that the plots in view call for. */
#include "app/controls/control-list.h"

#include "app/model/selection-animation.h"
#include "app/widgets.h"
#include "params/conversion.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

/* The sidebar's groups, by their names in its template. */
static const char *const group_names[] = {
    [FAS_GROUP_ANTENNA] = "antenna", [FAS_GROUP_CHANNEL] = "channel", [FAS_GROUP_MORE] = "more",
    [FAS_GROUP_CODING] = "coding",   [FAS_GROUP_DESIGN] = "design",   [FAS_GROUP_SIMULATION] = "simulation",
};

struct _FasControlList {
  AdwBin parent_instance;
  FasWorkspace *workspace;
  FasControl *controls[FAS_PARAM_COUNT]; /* NULL for those that it lacks */
  GtkWidget *design;                     /* that group of the sidebar; NULL in a row */
  GtkWidget *coding_note;
  FasSubscription *predictor;
  FasUsage usage; /* as of the last refresh */
};

G_DEFINE_FINAL_TYPE (FasControlList, fas_control_list, ADW_TYPE_BIN)

gboolean fas_param_can_be_presented (FasParam param) {
  return param != FAS_PARAM_LAYOUT && fas_param_info (param)->group != FAS_GROUP_SIMULATION;
}

static void show_prediction_error (gpointer data) {
  FasControlList *self = data;
  const FasResult *result = fas_subscription_result (self->predictor);

  if (result->error != NULL || isnan (result->prediction_error)) {
    fas_control_set_hint (self->controls[FAS_PARAM_PREDICTOR_LENGTH], NULL);
    return;
  }
  g_autofree char *number = fas_number_markup (result->prediction_error, 3);
  g_autofree char *hint = g_strdup_printf (_ ("Prediction error: %s"), number);
  fas_control_set_hint (self->controls[FAS_PARAM_PREDICTOR_LENGTH], hint);
}

/* The details of one topology would only crowd the main sliders under another. */
static gboolean belongs_in_sidebar (FasParam param, const FasParams *params, FasParamSet in_view) {
  if (fas_param_info (param)->optional)
    return (in_view & FAS_PARAM_BIT (param)) != 0;
  return fas_param_info (param)->group != FAS_GROUP_ANTENNA ||
         (FAS_MAIN_PARAMS & FAS_PARAM_BIT (param)) != 0 || fas_params_why_idle (params, param) == NULL;
}

static FasParamSet params_of (FasParamGroup group) {
  FasParamSet set = 0;

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    set |= fas_param_info (param)->group == group ? FAS_PARAM_BIT (param) : 0;
  return set;
}

/* If no plot uses the coded link, one line says so for the whole group. Its controls then count as used, so
 * that each does not repeat that. */
static void show_groups (FasControlList *self, FasUsage *usage) {
  gboolean coded = ((usage->used | usage->swept) & params_of (FAS_GROUP_CODING)) != 0;

  gtk_widget_set_visible (self->design, (usage->used & params_of (FAS_GROUP_DESIGN)) != 0);
  gtk_widget_set_visible (self->coding_note, !coded);
  if (!coded)
    usage->used |= params_of (FAS_GROUP_CODING);
}

static void refresh (FasControlList *self) {
  const FasScene *scene = fas_document_scene (self->workspace->document);
  FasUsage usage = self->usage = self->workspace->usage;
  FasRequest predictor = {.study = fas_study_find ("predictor"), .params = scene->params};

  if (fas_player_shows_animation (self->workspace->player))
    usage.used |= fas_selection_animation_uses () & ~fas_params_idle (scene->params);
  FasParamSet in_view = usage.used | usage.swept;
  if (self->design != NULL)
    show_groups (self, &usage);

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++) {
    GtkWidget *control = GTK_WIDGET (self->controls[param]);
    if (control == NULL)
      continue;
    fas_control_refresh (self->controls[param], usage);
    if (self->design != NULL)
      gtk_widget_set_visible (control, belongs_in_sidebar (param, scene->params, in_view));
    else
      gtk_widget_set_visible (control, (fas_scene_sliders (scene) & FAS_PARAM_BIT (param)) != 0);
  }

  fas_subscription_request (self->predictor, &predictor, FAS_URGENCY_INTERACTIVE);
}

static void refresh_if_in_view (FasControlList *self) {
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    refresh (self);
}

static void unfold (FasControl *control) {
  /* A folded expander keeps its child out of the widget tree, so it cannot be found as an ancestor. */
  GtkExpander *expander = g_object_get_data (G_OBJECT (control), "expander");

  if (expander != NULL)
    gtk_expander_set_expanded (expander, TRUE);
}

static void on_refused (FasControlList *self, guint param, const char *message) {
  if (self->controls[param] == NULL)
    return;
  fas_control_set_refusal (self->controls[param], message);
  if (message != NULL)
    unfold (self->controls[param]);
}

void fas_control_list_follow_panels (FasControlList *self, const char *const messages[FAS_PARAM_COUNT]) {
  if (self->usage.used != self->workspace->usage.used)
    refresh_if_in_view (self);
  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (self->controls[param] != NULL && fas_control_set_conflict (self->controls[param], messages[param]) &&
        messages[param] != NULL)
      unfold (self->controls[param]);
}

static void fas_control_list_dispose (GObject *object) {
  FasControlList *self = FAS_CONTROL_LIST (object);

  g_clear_pointer (&self->predictor, fas_subscription_free);
  G_OBJECT_CLASS (fas_control_list_parent_class)->dispose (object);
}

static void fas_control_list_class_init (FasControlListClass *class) {
  G_OBJECT_CLASS (class)->dispose = fas_control_list_dispose;
}

static void fas_control_list_init (FasControlList *self) {
}

static FasControlList *control_list_new (FasWorkspace *workspace, GtkWidget *content) {
  FasControlList *self = g_object_new (FAS_TYPE_CONTROL_LIST, "child", content, NULL);

  self->workspace = workspace;
  self->predictor = fas_subscription_new (workspace->runner, show_prediction_error, self);
  g_signal_connect_object (workspace->document, "changed", G_CALLBACK (refresh_if_in_view), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace->document, "refused", G_CALLBACK (on_refused), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace->player, "changed", G_CALLBACK (refresh_if_in_view), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (refresh), NULL);
  return self;
}

FasControlList *fas_control_list_new_sidebar (FasWorkspace *workspace) {
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (FAS_RESOURCE ("sidebar.ui"));
  FasControlList *self =
      control_list_new (workspace, GTK_WIDGET (gtk_builder_get_object (builder, "sidebar")));

  self->design = GTK_WIDGET (gtk_builder_get_object (builder, group_names[FAS_GROUP_DESIGN]));
  self->coding_note = GTK_WIDGET (gtk_builder_get_object (builder, "coding_note"));
  for (guint i = 1; i <= FAS_PARAM_COUNT; i++) {
    /* The layout leads the table, but comes last in its group. */
    FasParam param = i % FAS_PARAM_COUNT;
    GObject *group = gtk_builder_get_object (builder, group_names[fas_param_info (param)->group]);

    self->controls[param] = fas_control_new (workspace, param);
    if (GTK_IS_EXPANDER (group)) {
      g_object_set_data (G_OBJECT (self->controls[param]), "expander", group);
      group = G_OBJECT (gtk_expander_get_child (GTK_EXPANDER (group)));
    }
    gtk_box_append (GTK_BOX (group), GTK_WIDGET (self->controls[param]));
  }
  refresh (self);
  return self;
}

FasControlList *fas_control_list_new_row (FasWorkspace *workspace) {
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);
  FasControlList *self = control_list_new (
      workspace,
      g_object_new (GTK_TYPE_SCROLLED_WINDOW, "name", "row", "vscrollbar-policy", GTK_POLICY_NEVER, "child",
                    g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", row, NULL), NULL));

  for (FasParam param = 0; param < FAS_PARAM_COUNT; param++)
    if (fas_param_can_be_presented (param)) {
      self->controls[param] = fas_control_new (workspace, param);
      gtk_box_append (row, GTK_WIDGET (self->controls[param]));
    }
  refresh (self);
  return self;
}
