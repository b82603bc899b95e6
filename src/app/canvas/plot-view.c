/* FasPlotView: the widget itself. It sends its figure to plot-worker.c to be drawn, and shows the image that
 * comes back. The other plot-*.c files handle its input. */
#include "app/accessibility.h"
#include "app/canvas/plot-view-private.h"
#include "app/canvas/plot-worker.h"
#include "app/widgets.h"
#include "plot/model/describe.h"

#include <adwaita.h>
#include <math.h>

G_DEFINE_FINAL_TYPE (FasPlotView, fas_plot_view, GTK_TYPE_WIDGET)

enum {
  PROP_HIGHLIGHTED_PORT = 1,
  PROP_PRESENTATION,
  PROP_THUMBNAIL,
  PROP_COUNT
};

static FasTheme current_theme (GtkWidget *widget) {
  AdwStyleManager *manager = adw_style_manager_get_for_display (gtk_widget_get_display (widget));
  if (adw_style_manager_get_high_contrast (manager))
    return adw_style_manager_get_dark (manager) ? FAS_THEME_CONTRAST_DARK : FAS_THEME_CONTRAST_LIGHT;
  return adw_style_manager_get_dark (manager) ? FAS_THEME_DARK : FAS_THEME_LIGHT;
}

static FasStyle current_style (FasPlotView *self) {
  GtkWidget *widget = GTK_WIDGET (self);
  const PangoFontDescription *font =
      pango_context_get_font_description (gtk_widget_get_pango_context (widget));
  double em = pango_units_to_double (pango_font_description_get_size (font));
  if (!pango_font_description_get_size_is_absolute (font))
    em *= 96.0 / 72;
  const char *family = pango_font_description_get_family (font);
  FasMedium medium = self->thumbnail      ? FAS_MEDIUM_THUMBNAIL
                     : self->presentation ? FAS_MEDIUM_PRESENTATION
                                          : FAS_MEDIUM_SCREEN;
  return fas_style_screen (medium, current_theme (widget), family ? family : "sans-serif", CLAMP (em, 13, 40),
                           gtk_widget_get_scale_factor (widget), gtk_widget_get_width (widget),
                           gtk_widget_get_height (widget), self->figure->plots->len);
}

void fas_plot_view_describe (FasPlotView *self) {
  g_autofree char *readout =
      self->reading == FAS_READING_KEYS && self->readout ? fas_markup_to_plain (self->readout) : NULL;
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  readout         ? readout
                                  : self->summary ? self->summary
                                                  : "",
                                  -1);
}

static void forget_drawing (FasPlotView *self) {
  g_clear_pointer (&self->drawing, fas_drawing_unref);
  g_clear_pointer (&self->picture, gsk_render_node_unref);
  g_clear_pointer (&self->image, cairo_surface_destroy);
}

static void show_job (FasPlotView *self, FasPlotJob *job) {
  if (!self->drawing || g_strcmp0 (self->drawing->figure->title, job->figure->title) != 0) {
    g_autofree char *title = fas_markup_to_plain (job->figure->title);
    fas_widget_set_spoken_name (self, title);
  }
  if (g_strcmp0 (self->summary, job->summary) != 0) {
    g_free (self->summary);
    self->summary = g_steal_pointer (&job->summary);
    fas_plot_view_describe (self);
  }
  forget_drawing (self);
  self->drawing = g_steal_pointer (&job->drawing);
  self->image = g_steal_pointer (&job->image);
  fas_plot_view_read (self, self->reading);
  gtk_widget_queue_draw (GTK_WIDGET (self));
  if (fas_view_has_limits (self->view))
    gtk_widget_queue_allocate (GTK_WIDGET (self));
}

static void on_job_done (FasPlotJob *job) {
  FasPlotView *self = FAS_PLOT_VIEW (job->widget);
  if (self->figure)
    show_job (self, job);
  self->busy = FALSE;
  if (self->stale)
    fas_plot_view_redraw (self);
}

/* Only one job is with the worker at a time, and the newest state follows it. So a drag always shows
 * progress, and never ends on an old figure. */
void fas_plot_view_redraw (FasPlotView *self) {
  GtkWidget *widget = GTK_WIDGET (self);
  FasBox page = {0, 0, gtk_widget_get_width (widget), gtk_widget_get_height (widget)};
  self->stale = TRUE;
  if (self->busy || !self->figure || !gtk_widget_get_mapped (widget) || page.right < 1 || page.bottom < 1)
    return;
  FasPlotJob *job = g_new (FasPlotJob, 1);
  *job = (FasPlotJob){.widget = g_object_ref (widget),
                      .figure = fas_figure_ref (self->figure),
                      .view = fas_view_copy (self->view),
                      .style = current_style (self),
                      .page = page,
                      .previous = self->drawing ? fas_drawing_ref (self->drawing) : NULL,
                      .done = on_job_done};
  job->view->port = self->port;
  if (self->press.taken)
    fas_view_set_limits (job->view, self->press.event.plot,
                         fas_frame_limits (&self->press.frame, self->press.frame.box));
  self->stale = FALSE;
  self->busy = TRUE;
  fas_plot_worker_submit (job);
}

static void update_view (FasPlotView *self) {
  gtk_widget_set_visible (self->reset_button, fas_view_has_limits (self->view));
  fas_plot_view_redraw (self);
}

void fas_plot_view_commit (FasPlotView *self) {
  update_view (self);
  g_signal_emit_by_name (self, "view-changed");
}

gboolean fas_plot_view_emit_input (FasPlotView *self, FasPlotEvent *event) {
  gboolean taken = FALSE;
  g_signal_emit_by_name (self, "input", event, &taken);
  return taken;
}

static void snapshot_decoration (FasPlotView *self, GtkSnapshot *snapshot) {
  const FasFrame *frame = &self->drawing->frames[0];
  FasBox box = frame->box;
  graphene_rect_t bounds = GRAPHENE_RECT_INIT ((int)box.left, (int)box.top, (int)fas_box_width (box) + 1,
                                               (int)fas_box_height (box) + 1);
  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &bounds);
  self->decorator (self, cr, frame, self->drawing->style.em, self->decorator_data);
  cairo_destroy (cr);
}

/* GTK's software renderer converts a texture through floats whenever it paints it, which takes half of a
 * frame's time. So that renderer gets a cairo node. */
static GskRenderNode *picture_new (FasPlotView *self, const graphene_rect_t *bounds) {
  if (!GSK_IS_CAIRO_RENDERER (gtk_native_get_renderer (gtk_widget_get_native (GTK_WIDGET (self))))) {
    g_autoptr (GdkTexture) texture = fas_texture_from_image (cairo_surface_reference (self->image));
    return gsk_texture_node_new (texture, bounds);
  }
  GskRenderNode *node = gsk_cairo_node_new (bounds);
  cairo_t *cr = gsk_cairo_node_get_draw_context (node);
  cairo_set_source_surface (cr, self->image, 0, 0);
  cairo_paint (cr);
  cairo_destroy (cr);
  return node;
}

static void fas_plot_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot) {
  FasPlotView *self = FAS_PLOT_VIEW (widget);
  if (!self->image || cairo_surface_status (self->image) != CAIRO_STATUS_SUCCESS)
    return;
  /* While it is being resized, the last picture is stretched. */
  float width = (float)self->drawing->page.right, height = (float)self->drawing->page.bottom;
  gtk_snapshot_save (snapshot);
  gtk_snapshot_scale (snapshot, (float)gtk_widget_get_width (widget) / width,
                      (float)gtk_widget_get_height (widget) / height);
  if (!self->picture)
    self->picture = picture_new (self, &GRAPHENE_RECT_INIT (0, 0, width, height));
  gtk_snapshot_append_node (snapshot, self->picture);
  if (self->decorator && self->drawing->figure->plots->len > 0)
    snapshot_decoration (self, snapshot);
  fas_plot_view_snapshot_readout (self, snapshot);
  gtk_snapshot_restore (snapshot);
  gtk_widget_snapshot_child (widget, self->reset_button, snapshot);

  if (self->snapshot_figure != self->drawing->figure) {
    g_clear_pointer (&self->snapshot_figure, fas_figure_unref);
    self->snapshot_figure = fas_figure_ref (self->drawing->figure);
    self->announce = TRUE;
  }
}

static void on_painted (FasPlotView *self) {
  if (!self->announce)
    return;
  self->announce = FALSE;
  g_signal_emit_by_name (self, "drawn", self->snapshot_figure);
}

static void fas_plot_view_measure (GtkWidget *widget, GtkOrientation orientation, int for_size, int *minimum,
                                   int *natural, int *minimum_baseline, int *natural_baseline) {
  int least = orientation == GTK_ORIENTATION_HORIZONTAL ? 140 : 100;
  *minimum = FAS_PLOT_VIEW (widget)->thumbnail ? least / 2 : least;
  *natural = 3 * *minimum;
}

/* In the corner of the last frame, and so off the legend above it. */
static void allocate_reset_button (FasPlotView *self, int width) {
  enum {
    INSET = 6
  };
  guint plots = self->drawing ? self->drawing->figure->plots->len : 0;
  FasBox box = plots > 0 ? self->drawing->frames[plots - 1].box : (FasBox){0, 0, width, 0};
  GtkRequisition size;
  gtk_widget_get_preferred_size (self->reset_button, &size, NULL);
  GtkAllocation place = {MIN ((int)box.right, width) - size.width - INSET, (int)box.top + INSET, size.width,
                         size.height};
  gtk_widget_size_allocate (self->reset_button, &place, -1);
}

static void fas_plot_view_size_allocate (GtkWidget *widget, int width, int height, int baseline) {
  FasPlotView *self = FAS_PLOT_VIEW (widget);
  if (fas_view_has_limits (self->view))
    allocate_reset_button (self, width);
  if (self->popover)
    gtk_popover_present (GTK_POPOVER (self->popover));
  if (self->busy || !self->drawing || self->drawing->page.right != width ||
      self->drawing->page.bottom != height)
    fas_plot_view_redraw (self);
}

static void fas_plot_view_map (GtkWidget *widget) {
  GTK_WIDGET_CLASS (fas_plot_view_parent_class)->map (widget);
  g_signal_connect_swapped (gtk_widget_get_frame_clock (widget), "after-paint", G_CALLBACK (on_painted),
                            widget);
  fas_plot_view_redraw (FAS_PLOT_VIEW (widget));
}

static void fas_plot_view_unmap (GtkWidget *widget) {
  g_signal_handlers_disconnect_by_data (gtk_widget_get_frame_clock (widget), widget);
  fas_plot_view_read (FAS_PLOT_VIEW (widget), FAS_READING_NOTHING);
  GTK_WIDGET_CLASS (fas_plot_view_parent_class)->unmap (widget);
}

static void fas_plot_view_system_setting_changed (GtkWidget *widget, GtkSystemSetting setting) {
  GTK_WIDGET_CLASS (fas_plot_view_parent_class)->system_setting_changed (widget, setting);
  fas_plot_view_redraw (FAS_PLOT_VIEW (widget));
}

static void fas_plot_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *spec) {
  FasPlotView *self = FAS_PLOT_VIEW (object);
  if (id == PROP_HIGHLIGHTED_PORT)
    g_value_set_uint (value, self->port);
  else
    g_value_set_boolean (value, id == PROP_PRESENTATION ? self->presentation : self->thumbnail);
}

static gboolean shows_ports (const FasFigure *figure) {
  for (guint i = 0; figure && i < figure->plots->len; i++)
    if (((const FasPlot *)figure->plots->pdata[i])->by_port)
      return TRUE;
  return FALSE;
}

static void fas_plot_view_set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec) {
  FasPlotView *self = FAS_PLOT_VIEW (object);
  if (id == PROP_HIGHLIGHTED_PORT) {
    if (self->port == g_value_get_uint (value))
      return;
    self->port = g_value_get_uint (value);
    g_object_notify_by_pspec (object, spec);
  } else if (id == PROP_PRESENTATION) {
    self->presentation = g_value_get_boolean (value);
  } else {
    self->thumbnail = g_value_get_boolean (value);
    gtk_widget_set_focusable (GTK_WIDGET (self), !self->thumbnail);
    gtk_widget_set_can_target (GTK_WIDGET (self), !self->thumbnail);
    gtk_widget_queue_resize (GTK_WIDGET (self));
  }
  if (id != PROP_HIGHLIGHTED_PORT || shows_ports (self->figure))
    fas_plot_view_redraw (self);
}

static void forget_picture (FasPlotView *self) {
  g_clear_pointer (&self->figure, fas_figure_unref);
  g_clear_pointer (&self->summary, g_free);
  forget_drawing (self);
}

static void fas_plot_view_dispose (GObject *object) {
  FasPlotView *self = FAS_PLOT_VIEW (object);
  forget_picture (self);
  g_clear_pointer (&self->popover, gtk_widget_unparent);
  g_clear_pointer (&self->reset_button, gtk_widget_unparent);
  G_OBJECT_CLASS (fas_plot_view_parent_class)->dispose (object);
}

static void fas_plot_view_finalize (GObject *object) {
  FasPlotView *self = FAS_PLOT_VIEW (object);
  g_clear_pointer (&self->snapshot_figure, fas_figure_unref);
  g_clear_pointer (&self->typesetter, fas_typesetter_free);
  fas_view_free (self->view);
  g_free (self->readout);
  G_OBJECT_CLASS (fas_plot_view_parent_class)->finalize (object);
}

static void fas_plot_view_class_init (FasPlotViewClass *class) {
  GObjectClass *object_class = G_OBJECT_CLASS (class);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  object_class->get_property = fas_plot_view_get_property;
  object_class->set_property = fas_plot_view_set_property;
  object_class->dispose = fas_plot_view_dispose;
  object_class->finalize = fas_plot_view_finalize;
  widget_class->snapshot = fas_plot_view_snapshot;
  widget_class->measure = fas_plot_view_measure;
  widget_class->size_allocate = fas_plot_view_size_allocate;
  widget_class->map = fas_plot_view_map;
  widget_class->unmap = fas_plot_view_unmap;
  widget_class->system_setting_changed = fas_plot_view_system_setting_changed;

  const GParamFlags writable = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
  GParamSpec *properties[PROP_COUNT] = {
      [PROP_HIGHLIGHTED_PORT] = g_param_spec_uint ("highlighted-port", NULL, NULL, 0, G_MAXUINT, 0,
                                                   writable | G_PARAM_EXPLICIT_NOTIFY),
      [PROP_PRESENTATION] = g_param_spec_boolean ("presentation", NULL, NULL, FALSE, writable),
      [PROP_THUMBNAIL] = g_param_spec_boolean ("thumbnail", NULL, NULL, FALSE, writable),
  };
  for (guint id = 1; id < PROP_COUNT; id++)
    g_object_class_install_property (object_class, id, properties[id]);

  GType type = G_TYPE_FROM_CLASS (class);
  g_signal_new ("view-changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("drawn", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_signal_new ("input", type, G_SIGNAL_RUN_LAST, 0, g_signal_accumulator_true_handled, NULL, NULL,
                G_TYPE_BOOLEAN, 1, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("plot-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasPlotView, reset_button);
  gtk_widget_class_bind_template_callback (widget_class, fas_plot_view_reset_limits);
  gtk_widget_class_set_css_name (widget_class, "plot");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void fas_plot_view_init (FasPlotView *self) {
  self->view = fas_view_new ();
  self->pointer = (FasSpot){NAN, NAN};
  gtk_widget_init_template (GTK_WIDGET (self));
  fas_plot_view_init_pointer (self);
  fas_plot_view_init_keys (self);

  AdwStyleManager *manager = adw_style_manager_get_for_display (gtk_widget_get_display (GTK_WIDGET (self)));
  g_signal_connect_object (manager, "notify::dark", G_CALLBACK (fas_plot_view_redraw), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (manager, "notify::high-contrast", G_CALLBACK (fas_plot_view_redraw), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect (self, "notify::scale-factor", G_CALLBACK (fas_plot_view_redraw), NULL);
}

void fas_plot_view_set_figure (FasPlotView *self, FasFigure *figure) {
  if (figure == self->figure)
    return;
  if (!figure) {
    forget_picture (self);
    fas_plot_view_read (self, FAS_READING_NOTHING);
    fas_plot_view_describe (self);
    gtk_widget_queue_draw (GTK_WIDGET (self));
    return;
  }
  g_clear_pointer (&self->figure, fas_figure_unref);
  self->figure = fas_figure_ref (figure);
  fas_plot_view_redraw (self);
}

FasFigure *fas_plot_view_get_figure (FasPlotView *self) {
  return self->figure;
}

const FasView *fas_plot_view_get_view (FasPlotView *self) {
  return self->view;
}

void fas_plot_view_set_view (FasPlotView *self, const FasView *view) {
  G_GNUC_UNUSED g_autoptr (FasView) old = self->view;
  self->view = fas_view_copy (view);
  self->view->port = 0;
  update_view (self);
}

void fas_plot_view_set_decorator (FasPlotView *self, FasPlotDecorator decorator, gpointer data) {
  self->decorator = decorator;
  self->decorator_data = data;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const FasFrame *fas_plot_view_get_frame (FasPlotView *self, guint plot) {
  return self->drawing && plot < self->drawing->figure->plots->len ? &self->drawing->frames[plot] : NULL;
}

const char *fas_plot_view_get_readout (FasPlotView *self) {
  return self->readout;
}
