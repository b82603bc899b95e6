/* FasCurveChooser: a check box for each curve of a study, and the parameter and range of its x axis. */
#include "app/panels/curve-chooser.h"

#include "app/controls/param-picker.h"
#include "app/model/edits.h"
#include "app/model/scene.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

struct _FasCurveChooser {
  GtkPopover parent_instance;
  FasDocument *document;
  guint panel;
  const FasStudy *study; /* whose curves are listed */
  gboolean showing;      /* the program is setting the widgets, not the user */

  GtkBox *list, *axis;
  GtkEditable *range;
  GtkLabel *fault;
  GtkWidget *against;
};

G_DEFINE_FINAL_TYPE (FasCurveChooser, fas_curve_chooser, GTK_TYPE_POPOVER)

/* Declares `check`. */
#define FOR_EACH_CHECK(self)                                                                                 \
  for (GtkWidget *check = gtk_widget_get_first_child (GTK_WIDGET ((self)->list)); check != NULL;             \
       check = gtk_widget_get_next_sibling (check))

static void refresh (FasCurveChooser *self);

/* A choice that cannot be drawn is explained here, and the panel stays as it was. */
static void choose (FasCurveChooser *self, const char *curves, const char *against) {
  FasRequest request = fas_panel_view_request (fas_document_panel (self->document, self->panel),
                                               fas_document_params (self->document));
  g_autoptr (GError) error = NULL;
  FasParam culprit;

  request.curves = curves;
  request.against = against;
  if (fas_request_check (&request, &culprit, &error) || culprit != FAS_PARAM_COUNT) {
    fas_edit_set_curves (self->document, self->panel, curves, against);
    refresh (self);
  } else {
    fas_label_show_text (self->fault, error->message);
  }
}

static gboolean takes_one_curve (const FasStudy *study, const FasParams *params) {
  g_autofree char *two =
      g_strjoin (",", fas_study_curve (study, 0, NULL), fas_study_curve (study, 1, NULL), NULL);
  FasRequest one = {
      .study = study, .params = params, .curves = fas_study_curve (study, 0, NULL), FAS_LIVE_PLOT};
  FasRequest both = {.study = study, .params = params, .curves = two, FAS_LIVE_PLOT};

  return fas_request_check (&one, NULL, NULL) && !fas_request_check (&both, NULL, NULL);
}

static void on_toggled (GtkCheckButton *toggled, FasCurveChooser *self) {
  g_autoptr (GString) curves = g_string_new (NULL);

  if (self->showing)
    return;
  FOR_EACH_CHECK (self) {
    if (gtk_check_button_get_active (GTK_CHECK_BUTTON (check)))
      g_string_append_printf (curves, "%s%s", curves->len > 0 ? "," : "", gtk_widget_get_name (check));
  }
  if (!gtk_check_button_get_active (toggled) && curves->len == 0)
    refresh (self);
  else
    choose (self, curves->str, fas_document_panel (self->document, self->panel)->against);
}

static void on_against_picked (FasCurveChooser *self) {
  FasParam param = fas_param_picker_get (self->against);

  if (self->showing)
    return;
  g_autofree char *against = param != FAS_PARAM_COUNT ? fas_study_suggest_sweep (param) : NULL;
  choose (self, fas_document_panel (self->document, self->panel)->curves, against);
}

static void on_range_entered (FasCurveChooser *self) {
  FasParam param = fas_param_picker_get (self->against);

  if (param == FAS_PARAM_COUNT)
    return;
  g_autofree char *against =
      g_strjoin ("=", fas_param_info (param)->name, gtk_editable_get_text (self->range), NULL);
  choose (self, fas_document_panel (self->document, self->panel)->curves, against);
}

static void list_curves (FasCurveChooser *self) {
  g_autoptr (FasParams) defaults = fas_params_new ();
  gboolean exclusive = takes_one_curve (self->study, defaults);
  const char *name, *label;
  GtkWidget *old;

  while ((old = gtk_widget_get_first_child (GTK_WIDGET (self->list))) != NULL)
    gtk_box_remove (self->list, old);
  for (guint i = 0; (name = fas_study_curve (self->study, i, &label)) != NULL; i++) {
    GtkWidget *text = g_object_new (GTK_TYPE_LABEL, "label", label, "use-markup", TRUE, "xalign", 0.0, NULL);
    GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "name", name, "child", text, NULL);

    gtk_accessible_update_relation (GTK_ACCESSIBLE (check), GTK_ACCESSIBLE_RELATION_LABELLED_BY, text, NULL,
                                    -1);
    if (exclusive && i > 0)
      gtk_check_button_set_group (GTK_CHECK_BUTTON (check),
                                  GTK_CHECK_BUTTON (gtk_widget_get_first_child (GTK_WIDGET (self->list))));
    g_signal_connect (check, "toggled", G_CALLBACK (on_toggled), self);
    gtk_box_append (self->list, check);
  }
}

static void show_curves (FasCurveChooser *self, const FasRequest *request) {
  g_auto (GStrv) shown = fas_request_curves (request);

  FOR_EACH_CHECK (self) {
    const char *name = gtk_widget_get_name (check);
    gboolean active = g_strv_contains ((const char *const *)shown, name);
    g_autofree char *why_not = fas_request_why_no_curve (request, name);

    gtk_check_button_set_active (GTK_CHECK_BUTTON (check), active);
    gtk_widget_set_sensitive (check, active || why_not == NULL);
    gtk_widget_set_tooltip_text (check, why_not);
  }
}

static void refresh (FasCurveChooser *self) {
  const FasPanelView *panel = fas_document_panel (self->document, self->panel);

  if (panel == NULL)
    return;
  FasRequest request = fas_panel_view_request (panel, fas_document_params (self->document));
  self->showing = TRUE;
  if (self->study != panel->study) {
    self->study = panel->study;
    list_curves (self);
  }
  show_curves (self, &request);
  gtk_widget_set_visible (GTK_WIDGET (self->axis), fas_study_can_sweep (panel->study));
  fas_param_picker_set (self->against, fas_panel_view_against (panel));
  gtk_widget_set_visible (GTK_WIDGET (self->range), panel->against != NULL);
  gtk_editable_set_text (self->range, panel->against != NULL ? fas_sweep_range (panel->against) : "");
  fas_label_show_text (self->fault, NULL);
  self->showing = FALSE;
}

static void refresh_if_open (FasCurveChooser *self) {
  if (gtk_widget_get_visible (GTK_WIDGET (self)))
    refresh (self);
}

/* Before it is placed, so that it is measured with its contents. */
static void fas_curve_chooser_show (GtkWidget *widget) {
  refresh (FAS_CURVE_CHOOSER (widget));
  GTK_WIDGET_CLASS (fas_curve_chooser_parent_class)->show (widget);
}

static void fas_curve_chooser_class_init (FasCurveChooserClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->show = fas_curve_chooser_show;
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("curve-chooser.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasCurveChooser, list);
  gtk_widget_class_bind_template_child (widget_class, FasCurveChooser, axis);
  gtk_widget_class_bind_template_child (widget_class, FasCurveChooser, range);
  gtk_widget_class_bind_template_child (widget_class, FasCurveChooser, fault);
}

static void fas_curve_chooser_init (FasCurveChooser *self) {
  gtk_widget_init_template (GTK_WIDGET (self));
  self->against = fas_param_picker_new (_ ("X Axis"), _ ("SNR"));
  gtk_box_insert_child_after (self->axis, self->against,
                              gtk_widget_get_first_child (GTK_WIDGET (self->axis)));
  g_signal_connect_swapped (self->against, "notify::selected", G_CALLBACK (on_against_picked), self);
  g_signal_connect_swapped (self->range, "activate", G_CALLBACK (on_range_entered), self);
}

GtkWidget *fas_curve_chooser_new (FasDocument *document, guint panel) {
  FasCurveChooser *self = g_object_new (FAS_TYPE_CURVE_CHOOSER, NULL);

  self->document = document;
  self->panel = panel;
  g_signal_connect_object (document, "changed", G_CALLBACK (refresh_if_open), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}
