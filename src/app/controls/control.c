/* FasControl: what all controls share, which is the name, the message beneath, and handing a value to the
 * document. The editor-*.c files supply the widgets for each kind of parameter. */
#include "app/accessibility.h"
#include "app/controls/editor.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

/* Time to read a refusal. After it, any change to the document puts the true value back. */
#define REFUSAL_SECONDS 4

G_DEFINE_FINAL_TYPE (FasControl, fas_control, GTK_TYPE_BOX)

static const FasEditor *const editor_of_kind[] = {
    [FAS_KIND_REAL] = &fas_editor_entry,    [FAS_KIND_WHOLE] = &fas_editor_entry,
    [FAS_KIND_CHOICE] = &fas_editor_choice, [FAS_KIND_FLAG] = &fas_editor_flag,
    [FAS_KIND_TEXT] = &fas_editor_entry,
};

static const FasEditor *const editor_of_param[FAS_PARAM_COUNT] = {
    [FAS_PARAM_TOPOLOGY] = &fas_editor_topology,
    [FAS_PARAM_LAYOUT] = &fas_editor_layout,
};

static void show_message (FasControl *self) {
  const char *fault = self->refusal != NULL ? self->refusal : self->conflict;

  fas_label_show_text (self->message, fault != NULL ? fault : self->remark);
  fas_widget_set_css_class (GTK_WIDGET (self->message), "error", fault != NULL);
  fas_widget_set_css_class (GTK_WIDGET (self->message), "dim-label", fault == NULL);
  if (GTK_IS_ENTRY (self->input)) {
    fas_widget_set_css_class (self->input, "error", fault != NULL);
    gtk_accessible_update_state (GTK_ACCESSIBLE (self->input), GTK_ACCESSIBLE_STATE_INVALID,
                                 fault != NULL ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                                 -1);
  }
}

void fas_control_revert (FasControl *self) {
  self->showing = TRUE;
  self->editor->show (self, fas_document_params (self->workspace->document));
  self->showing = self->typed = FALSE;
  g_clear_pointer (&self->refusal, g_free);
  show_message (self);
}

void fas_control_set_refusal (FasControl *self, const char *message) {
  if (message == NULL) {
    fas_control_revert (self);
    return;
  }
  fas_replace_text (&self->refusal, message);
  self->refused_at = g_get_monotonic_time ();
  show_message (self);
}

gboolean fas_control_set_conflict (FasControl *self, const char *message) {
  if (g_strcmp0 (message, self->conflict) == 0)
    return FALSE;
  fas_replace_text (&self->conflict, message);
  show_message (self);
  return TRUE;
}

void fas_control_set_hint (FasControl *self, const char *markup) {
  fas_label_show_text (self->hint, markup);
}

static gboolean refusal_is_old (FasControl *self) {
  return self->refusal != NULL && !self->typed &&
         g_get_monotonic_time () - self->refused_at > (gint64)REFUSAL_SECONDS * G_USEC_PER_SEC;
}

void fas_control_refresh (FasControl *self, FasUsage usage) {
  const FasParams *params = fas_document_params (self->workspace->document);
  const char *idle = fas_params_why_idle (params, self->param);
  gboolean used = (usage.used & FAS_PARAM_BIT (self->param)) != 0;
  gboolean swept = (usage.swept & FAS_PARAM_BIT (self->param)) != 0;
  gboolean movable = idle == NULL && (used || !swept);
  const char *remark = swept && !used ? _ ("Swept or fixed by the plot in view.")
                       : idle != NULL ? idle
                       : swept        ? _ ("One of the plots sweeps this.")
                       : !used        ? _ ("No plot in view depends on this.")
                                      : NULL;
  g_autofree char *value = self->param == FAS_PARAM_PORTS ? g_strdup_printf ("%u", fas_params_ports (params))
                                                          : g_strdup (fas_params_text (params, self->param));

  gtk_widget_set_sensitive (GTK_WIDGET (self->beside), movable);
  gtk_widget_set_sensitive (GTK_WIDGET (self->below), movable);
  if (!movable && fas_player_playing (self->workspace->player) == self->param)
    fas_player_play (self->workspace->player, FAS_PARAM_COUNT);
  if (remark != self->remark) {
    self->remark = remark;
    show_message (self);
  }
  if (g_strcmp0 (value, self->shown) != 0 || refusal_is_old (self)) {
    g_free (self->shown);
    self->shown = g_steal_pointer (&value);
    fas_control_revert (self);
  }
}

void fas_control_submit (FasControl *self, const char *text, gconstpointer gesture) {
  if (self->showing)
    return;
  self->typed = FALSE;
  fas_document_set (self->workspace->document, self->param, text, gesture, NULL);
}

void fas_control_describe (FasControl *self, GtkWidget *widget) {
  const FasParamInfo *info = fas_param_info (self->param);
  g_autofree char *name = g_strjoin (", ", _ (info->label), info->unit != NULL ? _ (info->unit) : NULL, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, _ (info->help), -1);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_DESCRIBED_BY,
                                  self->message, NULL, -1);
}

static void fas_control_finalize (GObject *object) {
  FasControl *self = FAS_CONTROL (object);

  g_free (self->shown);
  g_free (self->refusal);
  g_free (self->conflict);
  G_OBJECT_CLASS (fas_control_parent_class)->finalize (object);
}

static void fas_control_class_init (FasControlClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = fas_control_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("control.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasControl, name);
  gtk_widget_class_bind_template_child (widget_class, FasControl, hint);
  gtk_widget_class_bind_template_child (widget_class, FasControl, message);
  gtk_widget_class_bind_template_child (widget_class, FasControl, beside);
  gtk_widget_class_bind_template_child (widget_class, FasControl, below);
}

static void fas_control_init (FasControl *self) {
  gtk_widget_init_template (GTK_WIDGET (self));
}

FasControl *fas_control_new (FasWorkspace *workspace, FasParam param) {
  const FasParamInfo *info = fas_param_info (param);
  FasControl *self =
      g_object_new (FAS_TYPE_CONTROL, "name", info->name, "tooltip-text", _ (info->help), NULL);
  g_autofree char *label = g_markup_escape_text (_ (info->label), -1);
  /* The unit goes with the name, so that all entries line up. */
  g_autofree char *unit =
      info->unit != NULL ? g_markup_printf_escaped (" <span alpha='65%%'>(%s)</span>", _ (info->unit)) : NULL;
  g_autofree char *words = g_strjoin (" ", label, info->symbol, NULL);
  g_autofree char *name = g_strconcat (words, unit, NULL);

  self->workspace = workspace;
  self->param = param;
  self->editor = editor_of_param[param] != NULL ? editor_of_param[param] : editor_of_kind[info->kind];
  gtk_label_set_markup (self->name, name);
  self->editor->build (self);
  gtk_widget_set_visible (GTK_WIDGET (self->below),
                          gtk_widget_get_first_child (GTK_WIDGET (self->below)) != NULL);
  fas_name_buttons (self);
  return self;
}
