/* FasPanel: shows what its FasPanelModel has computed, as a plot or a table with a headline, a notice and
 * progress. */
#include "app/accessibility.h"
#include "app/canvas/table-view.h"
#include "app/model/edits.h"
#include "app/model/scene.h"
#include "app/panels/curve-chooser.h"
#include "app/panels/panel-private.h"
#include "app/widgets.h"
#include "plot/layout/typesetter.h"

#include <glib/gi18n.h>

/* A quicker answer needs no spinner, which would only flicker. */
#define BUSY_AFTER_MS 250

G_DEFINE_FINAL_TYPE (FasPanel, fas_panel, GTK_TYPE_BOX)

static void show_spinner (FasPanel *self, gboolean busy) {
  gtk_spinner_set_spinning (self->spinner, busy);
  gtk_accessible_update_state (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_STATE_BUSY, busy, -1);
}

static gboolean on_slow (gpointer data) {
  FasPanel *self = data;

  self->busy_timer = 0;
  show_spinner (self, TRUE);
  return G_SOURCE_REMOVE;
}

static void show_progress (FasPanel *self) {
  const FasResult *result = fas_panel_model_result (self->model);
  gboolean current = fas_panel_model_is_current (self->model);
  /* A long draft shows its progress too, once the spinner turns. */
  gboolean advancing = current
                           ? result->stage != FAS_STAGE_FINISHED
                           : result != NULL && result->partial && gtk_spinner_get_spinning (self->spinner);

  gtk_widget_set_visible (GTK_WIDGET (self->progress), advancing && result->progress > 0);
  gtk_progress_bar_set_fraction (self->progress, advancing ? result->progress : 0);
  if (current && result->stage >= FAS_STAGE_EXACT) {
    g_clear_handle_id (&self->busy_timer, g_source_remove);
    show_spinner (self, FALSE);
  } else if (self->busy_timer == 0) {
    self->busy_timer = g_timeout_add (BUSY_AFTER_MS, on_slow, self);
  }
}

/* A line that came and went would shake the axes during a drag, so its room stays until the study changes. */
static void show_notice (FasPanel *self, const FasResult *result) {
  const char *notice = result != NULL ? result->notice : NULL;
  g_autofree char *markup =
      notice == NULL ? NULL
      : result->see_also != NULL
          ? g_markup_printf_escaped ("<a href='%s'>%s</a>", result->see_also->name, notice)
          : g_markup_escape_text (notice, -1);

  if (g_strcmp0 (markup != NULL ? markup : "", gtk_label_get_label (self->notice)) == 0)
    return;
  if (gtk_widget_get_visible (self->footer))
    gtk_widget_set_size_request (self->footer, -1, gtk_widget_get_height (self->footer));
  gtk_label_set_markup (self->notice, markup != NULL ? markup : "");
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->notice), notice);
  if (notice != NULL)
    gtk_widget_set_visible (self->footer, TRUE);
}

static gboolean on_notice_followed (FasPanel *self, const char *study) {
  fas_edit_set_study (self->workspace->document, self->index, fas_study_find (study));
  return TRUE;
}

static void show_headline (FasPanel *self, const char *markup) {
  const PangoFontDescription *font =
      pango_context_get_font_description (gtk_widget_get_pango_context (GTK_WIDGET (self->headline)));
  double size = pango_units_to_double (pango_font_description_get_size (font));
  g_autofree char *line = fas_markup_set_scripts (markup != NULL ? markup : "", size);

  if (g_str_equal (line, gtk_label_get_label (self->headline)))
    return;
  gtk_label_set_markup (self->headline, line);
  gtk_widget_set_tooltip_markup (GTK_WIDGET (self->headline), markup);
}

/* A scrolled window cannot tell the height of wrapped text. So we measure the text, and give it as much of
 * that height as the plot can spare. */
static gboolean fit_explainer (GtkWidget *explainer, GdkFrameClock *clock, gpointer data) {
  GtkWidget *plot_place = gtk_widget_get_parent (GTK_WIDGET (FAS_PANEL (data)->stack));
  GtkWidget *text =
      gtk_viewport_get_child (GTK_VIEWPORT (gtk_scrolled_window_get_child (GTK_SCROLLED_WINDOW (explainer))));
  int least_plot, least_width, needed;

  gtk_widget_measure (plot_place, GTK_ORIENTATION_VERTICAL, -1, &least_plot, NULL, NULL, NULL);
  gtk_widget_measure (text, GTK_ORIENTATION_HORIZONTAL, -1, &least_width, NULL, NULL, NULL);
  gtk_widget_measure (text, GTK_ORIENTATION_VERTICAL, MAX (least_width, gtk_widget_get_width (explainer)),
                      NULL, &needed, NULL, NULL);
  int room = gtk_widget_get_height (explainer) + gtk_widget_get_height (plot_place) - least_plot;
  int most = gtk_widget_get_height (GTK_WIDGET (gtk_widget_get_root (explainer))) / 3;
  gtk_widget_set_size_request (explainer, -1, CLAMP (MIN (needed, room), 0, most));
  return G_SOURCE_REMOVE;
}

static void fit_explainer_soon (FasPanel *self) {
  if (gtk_widget_get_mapped (GTK_WIDGET (self)) && gtk_widget_get_visible (self->explainer))
    gtk_widget_add_tick_callback (self->explainer, fit_explainer, self, NULL);
}

static void show_table (FasPanel *self) {
  const FasResult *result = fas_panel_model_result (self->model);

  if (gtk_stack_get_visible_child (self->stack) == self->table)
    fas_table_view_set_table (FAS_TABLE_VIEW (self->table), result != NULL ? result->table : NULL);
}

static void show_figure (gpointer data) {
  FasPanel *self = data;
  FasFigure *figure =
      fas_live_figure_update (self->live, self->model, fas_document_params (self->workspace->document));

  fas_plot_view_set_figure (self->plot, figure);
}

static void show_result (gpointer data) {
  FasPanel *self = data;
  const FasResult *result = fas_panel_model_result (self->model);
  const FasPanelView *view = fas_document_panel (self->workspace->document, self->index);

  gboolean refused = result != NULL && result->error != NULL;

  show_figure (self);
  show_progress (self);
  /* While a draft arrives curve by curve, the table and the texts wait for its last curve. */
  if (result == NULL || !result->partial) {
    show_table (self);
    show_notice (self, result);
    show_headline (self, result != NULL ? result->headline : NULL);
  }
  gtk_label_set_text (self->fault, refused ? result->error->message : "");
  gtk_widget_set_visible (self->fault_box, refused);
  gtk_widget_set_visible (self->default_curves, refused && (view->curves != NULL || view->against != NULL));
  fas_widget_set_css_class (GTK_WIDGET (self->stack), "refused", refused);
  g_signal_emit_by_name (self, "updated");
}

/* A ring, light within dark, so that it shows on any colour of the map. */
static void mark_antenna (FasPlotView *plot, cairo_t *cr, const FasFrame *frame, double em, gpointer data) {
  const FasParams *params = fas_document_params (FAS_PANEL (data)->workspace->document);
  FasSpot spot =
      fas_frame_to_page (frame, fas_params_number (params, FAS_PARAM_SIZE), fas_params_ports (params));

  if (!fas_box_contains (frame->box, spot))
    return;
  cairo_new_path (cr);
  cairo_arc (cr, spot.x, spot.y, 0.45 * em, 0, 2 * G_PI);
  cairo_set_source_rgb (cr, 0, 0, 0);
  cairo_set_line_width (cr, 0.35 * em);
  cairo_stroke_preserve (cr);
  cairo_set_source_rgb (cr, 1, 1, 1);
  cairo_set_line_width (cr, 0.17 * em);
  cairo_stroke (cr);
}

static gboolean shows_map (FasPanel *self) {
  return self->study == fas_study_find ("map");
}

static void show_study (FasPanel *self) {
  const FasStudy *study = self->study;
  g_autofree char *heading = fas_study_heading (study);
  g_autofree char *explanation =
      g_strjoin (" ", _ (study->summary), study->explanation != NULL ? _ (study->explanation) : NULL, NULL);

  gtk_widget_set_name (GTK_WIDGET (self), study->name);
  gtk_label_set_text (self->title, heading);
  fas_widget_set_spoken_name (self, heading);
  fas_label_show_text (self->formula, study->formula);
  gtk_label_set_text (self->explanation, explanation);
  fit_explainer_soon (self);
  gtk_widget_set_visible (self->preset, study->figure > 0);
  gtk_widget_set_visible (self->motion, study == fas_study_find ("geometry"));
  g_action_group_change_action_state (G_ACTION_GROUP (self->actions), "motion",
                                      g_variant_new_boolean (FALSE));
  fas_plot_view_set_decorator (self->plot, shows_map (self) ? mark_antenna : NULL, self);
  gtk_widget_set_visible (GTK_WIDGET (self->curves),
                          !gtk_widget_get_visible (self->motion) &&
                              (fas_study_curve (study, 1, NULL) != NULL || fas_study_can_sweep (study)));
  gtk_widget_set_visible (self->footer, FALSE);
  gtk_widget_set_size_request (self->footer, -1, -1);
  gtk_label_set_text (self->notice, "");
  fas_action_show_state (G_ACTION_MAP (self->actions), "study", g_variant_new_string (study->name));
  show_result (self);
}

static void show_place (FasPanel *self, const FasArrangement *arrangement) {
  gboolean alone = arrangement->maximised >= 0 || arrangement->panels->len == 1;
  const char *icon = alone ? "view-grid-symbolic" : "view-fullscreen-symbolic";

  fas_action_enable (G_ACTION_MAP (self->actions), "close", arrangement->panels->len > 1);
  if (g_strcmp0 (icon, gtk_button_get_icon_name (GTK_BUTTON (self->maximise))) == 0)
    return;
  gtk_button_set_icon_name (GTK_BUTTON (self->maximise), icon);
  fas_widget_set_purpose (self->maximise, alone ? _ ("Show All Panels") : _ ("Fill the Window"));
}

static void show_view (FasPanel *self, const FasView *view) {
  g_autofree char *wanted = fas_view_to_string (view);
  g_autofree char *shown = fas_view_to_string (fas_plot_view_get_view (self->plot));

  if (!self->reporting_view && !g_str_equal (wanted, shown))
    fas_plot_view_set_view (self->plot, view);
}

void fas_panel_refresh (FasPanel *self) {
  const FasScenario *scenario = fas_document_scenario (self->workspace->document);
  const FasPanelView *view = fas_document_panel (self->workspace->document, self->index);
  gboolean in_view = fas_scene_shows_panel (scenario->current, self->index);

  gtk_widget_set_visible (GTK_WIDGET (self), in_view);
  if (!in_view)
    return;
  fas_panel_model_follow (self->model, scenario, view);
  if (view->study != self->study) {
    self->study = view->study;
    show_study (self);
  }
  if (shows_map (self))
    gtk_widget_queue_draw (GTK_WIDGET (self->plot));
  show_view (self, view->view);
  show_place (self, &scenario->current->view);
  show_figure (self);
  show_progress (self);
}

static void on_view_changed (FasPanel *self) {
  self->reporting_view = TRUE;
  fas_edit_set_view (self->workspace->document, self->index, fas_plot_view_get_view (self->plot), self->plot);
  self->reporting_view = FALSE;
}

void fas_panel_set_presenting (FasPanel *self, gboolean presenting) {
  g_object_set (self->plot, "presentation", presenting, NULL);
  gtk_widget_set_visible (self->tools, !presenting);
}

void fas_panel_set_narrow (FasPanel *self, gboolean narrow) {
  if (narrow == (gtk_widget_get_parent (GTK_WIDGET (self->headline)) == GTK_WIDGET (self)))
    return;
  g_autoptr (GtkWidget) headline = g_object_ref (GTK_WIDGET (self->headline));
  GtkWidget *header = gtk_widget_get_parent (GTK_WIDGET (self->chooser));
  gtk_box_remove (GTK_BOX (gtk_widget_get_parent (headline)), headline);
  gtk_box_insert_child_after (narrow ? GTK_BOX (self) : GTK_BOX (header), headline,
                              narrow ? header : GTK_WIDGET (self->chooser));
  g_object_set (self->chooser, "hexpand", narrow, "halign", GTK_ALIGN_START, NULL);
  gtk_label_set_wrap (self->headline, !narrow);
  gtk_label_set_lines (self->headline, narrow ? 1 : 2);
}

void fas_panel_grab_focus (FasPanel *self) {
  if (gtk_stack_get_visible_child (self->stack) == self->table)
    gtk_widget_child_focus (self->table, GTK_DIR_TAB_FORWARD);
  else
    gtk_widget_grab_focus (GTK_WIDGET (self->plot));
}

guint fas_panel_index (FasPanel *self) {
  return self->index;
}

FasPlotView *fas_panel_plot (FasPanel *self) {
  return self->plot;
}

FasPanelModel *fas_panel_get_model (FasPanel *self) {
  return gtk_widget_get_visible (GTK_WIDGET (self)) ? self->model : NULL;
}

static void fas_panel_dispose (GObject *object) {
  FasPanel *self = FAS_PANEL (object);

  if (self->model != NULL)
    g_signal_handlers_disconnect_by_data (self->stack, self);
  g_clear_handle_id (&self->busy_timer, g_source_remove);
  g_clear_pointer (&self->live, fas_live_figure_free);
  g_clear_pointer (&self->model, fas_panel_model_free);
  g_clear_object (&self->actions);
  G_OBJECT_CLASS (fas_panel_parent_class)->dispose (object);
}

static void fas_panel_class_init (FasPanelClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = fas_panel_dispose;
  g_signal_new ("updated", FAS_TYPE_PANEL, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_type_ensure (FAS_TYPE_PLOT_VIEW);
  g_type_ensure (FAS_TYPE_TABLE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasPanel, chooser);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, curves);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, title);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, headline);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, notice);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, formula);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, explanation);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, fault);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, tools);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, motion);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, preset);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, maximise);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, explainer);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, fault_box);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, default_curves);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, table);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, footer);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, spinner);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, progress);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, stack);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, plot);
  gtk_widget_class_bind_template_child (widget_class, FasPanel, menu);
}

static void fas_panel_init (FasPanel *self) {
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_object (gtk_scrolled_window_get_hadjustment (GTK_SCROLLED_WINDOW (self->explainer)),
                           "changed", G_CALLBACK (fit_explainer_soon), self, G_CONNECT_SWAPPED);
  g_signal_connect_swapped (self->notice, "activate-link", G_CALLBACK (on_notice_followed), self);
  g_signal_connect_swapped (self->stack, "notify::visible-child", G_CALLBACK (show_table), self);
  g_signal_connect_swapped (self->plot, "view-changed", G_CALLBACK (on_view_changed), self);
  g_signal_connect_swapped (self->plot, "input", G_CALLBACK (fas_panel_handle_input), self);
}

FasPanel *fas_panel_new (FasWorkspace *workspace, guint index) {
  FasPanel *self = g_object_new (FAS_TYPE_PANEL, NULL);

  self->workspace = workspace;
  self->index = index;
  self->model = fas_panel_model_new (workspace->runner, FAS_URGENCY_INTERACTIVE, show_result, self);
  self->live = fas_live_figure_new (show_figure, self);
  gtk_menu_button_set_popover (self->curves, fas_curve_chooser_new (workspace->document, index));
  self->motion_bar = fas_motion_bar_new (workspace, self->plot);
  gtk_box_insert_child_after (GTK_BOX (self), GTK_WIDGET (self->motion_bar), self->footer);
  fas_panel_install_actions (self);
  fas_name_buttons (self);
  return self;
}
