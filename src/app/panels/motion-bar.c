/* FasMotionBar: prepares the animation of port selection off the main thread, and advances it at each
 * frame. */
#include "app/panels/motion-bar.h"

#include "app/accessibility.h"
#include "app/panels/motion-paint.h"
#include "app/widgets.h"
#include "params/conversion.h"

#include <glib/gi18n.h>

/* After a longer gap between frames the animation goes on from where it was. */
#define LONGEST_FRAME_SECONDS 0.2

struct _FasMotionBar {
  GtkBox parent_instance;
  FasDocument *document;
  FasPlayer *player;
  FasPlotView *plot;
  FasParams *params;       /* of the animation, or of the one being made */
  GCancellable *preparing; /* or NULL */
  FasSelectionAnimation *animation;
  guint ticker; /* 0 while paused */
  gint64 last_frame;

  GtkLabel *narration, *legend;
  GtkButton *pause, *step;
};

G_DEFINE_FINAL_TYPE (FasMotionBar, fas_motion_bar, GTK_TYPE_BOX)

static void paint (FasPlotView *plot, cairo_t *cr, const FasFrame *frame, double em, gpointer data) {
  FasMotionBar *self = data;

  if (self->animation != NULL)
    fas_moment_paint (fas_selection_animation_moment (self->animation), cr, frame, em);
}

static void show_moment (FasMotionBar *self) {
  g_autofree char *narration = fas_moment_narration (fas_selection_animation_moment (self->animation));
  g_autofree char *legend = fas_moment_legend (fas_selection_animation_moment (self->animation));

  gtk_label_set_label (self->narration, narration);
  gtk_label_set_label (self->legend, legend);
  gtk_widget_queue_draw (GTK_WIDGET (self->plot));
}

static gboolean on_frame (GtkWidget *widget, GdkFrameClock *clock, gpointer data) {
  FasMotionBar *self = FAS_MOTION_BAR (widget);
  gint64 now = gdk_frame_clock_get_frame_time (clock);

  if (self->animation != NULL) {
    fas_selection_animation_advance (
        self->animation, MIN ((double)(now - self->last_frame) / G_USEC_PER_SEC, LONGEST_FRAME_SECONDS));
    show_moment (self);
  }
  self->last_frame = now;
  return G_SOURCE_CONTINUE;
}

static void set_playing (FasMotionBar *self, gboolean playing) {
  if (self->ticker != 0)
    gtk_widget_remove_tick_callback (GTK_WIDGET (self), self->ticker);
  self->ticker = playing ? gtk_widget_add_tick_callback (GTK_WIDGET (self), on_frame, NULL, NULL) : 0;
  gtk_button_set_icon_name (self->pause,
                            playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
  fas_widget_set_purpose (GTK_WIDGET (self->pause), playing ? _ ("Pause") : _ ("Play"));
}

void fas_motion_bar_toggle_pause (FasMotionBar *self) {
  set_playing (self, self->ticker == 0);
}

void fas_motion_bar_step (FasMotionBar *self) {
  set_playing (self, FALSE);
  if (self->animation == NULL)
    return;
  fas_selection_animation_step (self->animation);
  show_moment (self);
}

static void prepare_in_thread (GTask *task, gpointer source, gpointer params, GCancellable *cancellable) {
  FasSelectionAnimation *animation = fas_selection_animation_new (params, cancellable);

  g_task_return_pointer (task, animation,
                         animation != NULL ? (GDestroyNotify)fas_selection_animation_free : NULL);
}

static void on_prepared (GObject *source, GAsyncResult *result, gpointer data) {
  FasSelectionAnimation *animation = g_task_propagate_pointer (G_TASK (result), NULL);
  FasMotionBar *self = data;

  if (animation == NULL)
    return;
  self->animation = animation;
  show_moment (self);
}

static void forget_animation (FasMotionBar *self) {
  g_cancellable_cancel (self->preparing);
  g_clear_object (&self->preparing);
  g_clear_pointer (&self->animation, fas_selection_animation_free);
  g_clear_pointer (&self->params, fas_params_free);
}

static void follow_document (FasMotionBar *self) {
  const FasParams *params = fas_document_params (self->document);

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)) ||
      (self->params != NULL &&
       (fas_params_differences (params, self->params) & fas_selection_animation_uses ()) == 0))
    return;
  forget_animation (self);
  if (!fas_params_check_antenna (params, &(FasParam){0}, NULL))
    return;
  self->params = fas_params_copy (params);
  self->preparing = g_cancellable_new ();
  g_autoptr (GTask) task = g_task_new (NULL, self->preparing, on_prepared, self);
  g_task_set_task_data (task, fas_params_copy (params), (GDestroyNotify)fas_params_free);
  g_task_run_in_thread (task, prepare_in_thread);
}

static void fas_motion_bar_map (GtkWidget *widget) {
  FasMotionBar *self = FAS_MOTION_BAR (widget);

  GTK_WIDGET_CLASS (fas_motion_bar_parent_class)->map (widget);
  fas_plot_view_set_decorator (self->plot, paint, self);
  follow_document (self);
  set_playing (self, TRUE);
  fas_player_count_animations (self->player, 1);
}

static void fas_motion_bar_unmap (GtkWidget *widget) {
  FasMotionBar *self = FAS_MOTION_BAR (widget);

  set_playing (self, FALSE);
  forget_animation (self);
  fas_plot_view_set_decorator (self->plot, NULL, NULL);
  fas_player_count_animations (self->player, -1);
  GTK_WIDGET_CLASS (fas_motion_bar_parent_class)->unmap (widget);
}

static void fas_motion_bar_class_init (FasMotionBarClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  widget_class->map = fas_motion_bar_map;
  widget_class->unmap = fas_motion_bar_unmap;
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("motion-bar.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasMotionBar, narration);
  gtk_widget_class_bind_template_child (widget_class, FasMotionBar, legend);
  gtk_widget_class_bind_template_child (widget_class, FasMotionBar, pause);
  gtk_widget_class_bind_template_child (widget_class, FasMotionBar, step);
}

static void fas_motion_bar_init (FasMotionBar *self) {
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect_swapped (self->pause, "clicked", G_CALLBACK (fas_motion_bar_toggle_pause), self);
  g_signal_connect_swapped (self->step, "clicked", G_CALLBACK (fas_motion_bar_step), self);
}

FasMotionBar *fas_motion_bar_new (FasWorkspace *workspace, FasPlotView *plot) {
  FasMotionBar *self = g_object_new (FAS_TYPE_MOTION_BAR, NULL);

  self->document = workspace->document;
  self->player = workspace->player;
  self->plot = plot;
  g_signal_connect_object (self->document, "changed", G_CALLBACK (follow_document), self, G_CONNECT_SWAPPED);
  return self;
}
