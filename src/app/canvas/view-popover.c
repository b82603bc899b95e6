/* FasViewPopover: shows a plot's limits and curves, and checks the limits that the user types. */
#include "app/canvas/view-popover.h"

#include "app/accessibility.h"
#include "app/widgets.h"
#include "numeric/error.h"
#include "plot/layout/legend.h"
#include "plot/model/describe.h"
#include "text/number.h"

#include <glib/gi18n.h>
#include <math.h>

struct _FasViewPopover {
  GtkPopover parent_instance;
  GtkDropDown *plot_chooser;
  GtkLabel *x_title, *y_title, *problem;
  GtkWidget *x_min, *x_max, *y_min, *y_max;
  GtkWidget *curves_section;
  GtkBox *curves;

  FasFigure *figure;
  FasView *view;
};

G_DEFINE_FINAL_TYPE (FasViewPopover, fas_view_popover, GTK_TYPE_POPOVER)

static guint chosen_plot (FasViewPopover *self) {
  return MIN (gtk_drop_down_get_selected (self->plot_chooser), self->figure->plots->len - 1);
}

static void show_markup (GtkLabel *label, const char *markup) {
  const double usual_size = 14;
  g_autofree char *styled = fas_markup_set_scripts (markup, usual_size);
  gtk_label_set_markup (label, styled);
}

static void show_limit (GtkWidget *entry, double limit, double own) {
  gtk_editable_set_text (GTK_EDITABLE (entry), fas_number (limit, 10).text);
  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), fas_number (own, 6).text);
  gtk_widget_remove_css_class (entry, "error");
}

/* The limits are rounded to about four digits of the range, which moves nothing visibly. */
static void show_axis (GtkWidget *min_entry, GtkWidget *max_entry, const FasAxis *axis, double min,
                       double max) {
  FasScale own = fas_scale_new (axis, NAN, NAN), shown = fas_scale_new (axis, min, max);
  double size = axis->log ? shown.max : fmax (fabs (shown.min), fabs (shown.max));
  int digits = 4 + (int)fmax (0, log10 (size / (shown.max - shown.min)));
  fas_number_parse (fas_number (min, digits).text, &min);
  fas_number_parse (fas_number (max, digits).text, &max);
  show_limit (min_entry, min, own.min);
  show_limit (max_entry, max, own.max);
}

static void show_limits (FasViewPopover *self) {
  const FasPlot *plot = self->figure->plots->pdata[chosen_plot (self)];
  FasLimits limits = fas_view_limits (self->view, chosen_plot (self));
  show_markup (self->x_title, plot->x.title ? plot->x.title : "<i>x</i>");
  show_markup (self->y_title, plot->y.title ? plot->y.title : "<i>y</i>");
  show_axis (self->x_min, self->x_max, &plot->x, limits.x_min, limits.x_max);
  show_axis (self->y_min, self->y_max, &plot->y, limits.y_min, limits.y_max);
  gtk_widget_set_visible (GTK_WIDGET (self->problem), FALSE);
}

static gboolean read_limit (GtkWidget *entry, const FasAxis *axis, double *limit, GError **error) {
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));
  *limit = NAN;
  if (*text == '\0' || (fas_number_parse (text, limit) && (!axis->log || *limit > 0)))
    return TRUE;
  gtk_widget_add_css_class (entry, "error");
  return fas_refuse (error,
                     axis->log
                         ? _ ("“%s” is not a number above 0, such as 1e-6, which a logarithmic axis needs.")
                         : _ ("“%s” is not a number."),
                     text);
}

static gboolean read_axis (GtkWidget *min_entry, GtkWidget *max_entry, const FasAxis *axis, double *min,
                           double *max, GError **error) {
  if (!read_limit (min_entry, axis, min, error) || !read_limit (max_entry, axis, max, error))
    return FALSE;
  FasScale own = fas_scale_new (axis, NAN, NAN);
  double low = isnan (*min) ? own.min : *min, high = isnan (*max) ? own.max : *max;
  if (fas_range_is_drawable (low, high, axis->log))
    return TRUE;
  gtk_widget_add_css_class (isnan (*max) ? min_entry : max_entry, "error");
  return fas_refuse (error,
                     low >= high ? _ ("The start, %s, must be below the end, %s.")
                                 : _ ("An axis from %s to %s is too narrow or too wide to draw."),
                     fas_number (low, 12).text, fas_number (high, 12).text);
}

static void set_limits (FasViewPopover *self, FasLimits limits) {
  fas_view_set_limits (self->view, chosen_plot (self), limits);
  g_signal_emit_by_name (self, "changed", self->view);
}

static void on_apply (FasViewPopover *self) {
  const FasPlot *plot = self->figure->plots->pdata[chosen_plot (self)];
  GtkWidget *entries[] = {self->x_min, self->x_max, self->y_min, self->y_max};
  for (guint i = 0; i < G_N_ELEMENTS (entries); i++)
    gtk_widget_remove_css_class (entries[i], "error");
  g_autoptr (GError) error = NULL;
  FasLimits limits = {0};
  if (read_axis (self->x_min, self->x_max, &plot->x, &limits.x_min, &limits.x_max, &error) &&
      read_axis (self->y_min, self->y_max, &plot->y, &limits.y_min, &limits.y_max, &error)) {
    set_limits (self, limits);
    gtk_popover_popdown (GTK_POPOVER (self));
  }
  fas_label_show_text (self->problem, error ? error->message : NULL);
}

static void on_fit (FasViewPopover *self) {
  set_limits (self, fas_plot_fit (self->figure->plots->pdata[chosen_plot (self)], self->view));
  show_limits (self);
}

static void on_reset (FasViewPopover *self) {
  set_limits (self, fas_view_limits (NULL, 0));
  show_limits (self);
}

static void on_curve_toggled (FasViewPopover *self, GtkCheckButton *check) {
  fas_view_set_hidden (self->view, g_object_get_data (G_OBJECT (check), "id"),
                       !gtk_check_button_get_active (check));
  g_signal_emit_by_name (self, "changed", self->view);
}

static void list_curves (FasViewPopover *self) {
  for (GtkWidget *child; (child = gtk_widget_get_first_child (GTK_WIDGET (self->curves)));)
    gtk_box_remove (self->curves, child);
  FasLegend legend;
  fas_legend_init (&legend, self->figure, NULL, 0);
  for (guint i = 0; i < legend.entries->len; i++) {
    const FasLegendEntry *entry = &g_array_index (legend.entries, FasLegendEntry, i);
    g_autofree char *name = fas_markup_to_plain (entry->label);
    GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0F, "ellipsize", PANGO_ELLIPSIZE_END,
                                     "max-width-chars", 32, "margin-start", 4, NULL);
    show_markup (GTK_LABEL (label), entry->label);
    GtkWidget *check = g_object_new (GTK_TYPE_CHECK_BUTTON, "child", label, "active",
                                     !fas_view_is_hidden (self->view, entry->id), NULL);
    fas_widget_set_spoken_name (check, name);
    g_object_set_data_full (G_OBJECT (check), "id", g_strdup (entry->id), g_free);
    g_signal_connect_swapped (check, "toggled", G_CALLBACK (on_curve_toggled), self);
    gtk_box_append (self->curves, check);
  }
  gtk_widget_set_visible (self->curves_section, legend.entries->len > 0);
  fas_legend_clear (&legend);
}

static void list_plots (FasViewPopover *self, guint chosen) {
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  for (guint i = 0; i < self->figure->plots->len; i++) {
    const char *title = ((const FasPlot *)self->figure->plots->pdata[i])->title;
    gtk_string_list_take (names,
                          title ? fas_markup_to_plain (title) : g_strdup_printf (_ ("Plot %u"), i + 1));
  }
  gtk_drop_down_set_model (self->plot_chooser, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->plot_chooser, chosen);
  gtk_widget_set_visible (GTK_WIDGET (self->plot_chooser), self->figure->plots->len > 1);
}

void fas_view_popover_open (FasViewPopover *self, FasFigure *figure, const FasView *view, guint plot) {
  g_clear_pointer (&self->figure, fas_figure_unref);
  fas_view_free (self->view);
  self->figure = fas_figure_ref (figure);
  self->view = fas_view_copy (view);
  list_plots (self, plot);
  list_curves (self);
  show_limits (self);
  gtk_popover_popup (GTK_POPOVER (self));
  gtk_widget_grab_focus (self->x_min);
}

static void fas_view_popover_finalize (GObject *object) {
  FasViewPopover *self = FAS_VIEW_POPOVER (object);
  g_clear_pointer (&self->figure, fas_figure_unref);
  fas_view_free (self->view);
  G_OBJECT_CLASS (fas_view_popover_parent_class)->finalize (object);
}

static void fas_view_popover_class_init (FasViewPopoverClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  G_OBJECT_CLASS (class)->finalize = fas_view_popover_finalize;
  g_signal_new ("changed", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("view-popover.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, plot_chooser);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, x_title);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, y_title);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, problem);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, x_min);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, x_max);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, y_min);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, y_max);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, curves_section);
  gtk_widget_class_bind_template_child (widget_class, FasViewPopover, curves);
  gtk_widget_class_bind_template_callback (widget_class, show_limits);
  gtk_widget_class_bind_template_callback (widget_class, on_apply);
  gtk_widget_class_bind_template_callback (widget_class, on_fit);
  gtk_widget_class_bind_template_callback (widget_class, on_reset);
}

static void fas_view_popover_init (FasViewPopover *self) {
  gtk_widget_init_template (GTK_WIDGET (self));
  fas_name_buttons (self);
}
