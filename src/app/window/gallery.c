/* FasGallery: a card for each figure of the paper, whose thumbnail is computed while the gallery is open. */
#include "app/window/gallery.h"

#include "app/canvas/plot-view.h"
#include "app/model/edits.h"
#include "app/model/scene.h"
#include "app/widgets.h"

#include <glib/gi18n.h>

/* Enough for the shape of a simulated curve, and done in a moment. */
#define THUMBNAIL_TRIALS "256"

typedef struct {
  const FasStudy *study;
  FasPlotView *thumbnail;
  FasSubscription *subscription; /* while it is being computed */
  gboolean finished;
} Card;

struct _FasGallery {
  AdwWindow parent_instance;
  FasWorkspace *workspace;
  GPtrArray *cards;
  GtkFlowBox *figures;
};

G_DEFINE_FINAL_TYPE (FasGallery, fas_gallery, ADW_TYPE_WINDOW)

static void on_delivered (gpointer data) {
  Card *card = data;
  const FasResult *result = fas_subscription_result (card->subscription);

  fas_plot_view_set_figure (card->thumbnail, result->figure);
  card->finished = result->stage == FAS_STAGE_FINISHED;
  if (card->finished)
    g_clear_pointer (&card->subscription, fas_subscription_free);
}

static void start_thumbnails (FasGallery *self) {
  for (guint i = 0; i < self->cards->len; i++) {
    Card *card = self->cards->pdata[i];
    g_autoptr (FasParams) params = fas_params_new ();

    if (card->finished)
      continue;
    fas_study_preset (card->study, params);
    fas_params_set (params, FAS_PARAM_TRIALS, THUMBNAIL_TRIALS, NULL);
    card->subscription = fas_subscription_new (self->workspace->runner, on_delivered, card);
    fas_subscription_request (card->subscription,
                              &(FasRequest){.study = card->study,
                                            .params = params,
                                            .for_plot = TRUE,
                                            .fixed_floor = TRUE,
                                            .simulation = FAS_SIMULATE_MINIMALLY},
                              FAS_URGENCY_BACKGROUND);
  }
}

static void stop_thumbnails (FasGallery *self) {
  for (guint i = 0; i < self->cards->len; i++)
    g_clear_pointer (&((Card *)self->cards->pdata[i])->subscription, fas_subscription_free);
}

static void on_activated (FasGallery *self, GtkFlowBoxChild *child) {
  const Card *card = self->cards->pdata[gtk_flow_box_child_get_index (child)];

  gtk_window_close (GTK_WINDOW (self));
  fas_edit_open_figure (self->workspace->document, card->study);
}

static void add_card (FasGallery *self, const FasStudy *study) {
  g_autoptr (GtkBuilder) builder = gtk_builder_new_from_resource (FAS_RESOURCE ("gallery-card.ui"));
  GtkWidget *child = GTK_WIDGET (gtk_builder_get_object (builder, "card"));
  g_autofree char *heading = fas_study_heading (study);
  Card *card = g_new0 (Card, 1);

  card->study = study;
  card->thumbnail = FAS_PLOT_VIEW (gtk_builder_get_object (builder, "thumbnail"));
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "title")), heading);
  gtk_label_set_text (GTK_LABEL (gtk_builder_get_object (builder, "summary")), _ (study->summary));
  gtk_widget_set_name (child, study->name);
  gtk_flow_box_append (self->figures, child);
  g_ptr_array_add (self->cards, card);
}

static void fas_gallery_finalize (GObject *object) {
  g_ptr_array_unref (FAS_GALLERY (object)->cards);
  G_OBJECT_CLASS (fas_gallery_parent_class)->finalize (object);
}

static void fas_gallery_class_init (FasGalleryClass *class) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = fas_gallery_finalize;
  g_type_ensure (FAS_TYPE_PLOT_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, FAS_RESOURCE ("gallery.ui"));
  gtk_widget_class_bind_template_child (widget_class, FasGallery, figures);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void fas_gallery_init (FasGallery *self) {
  gtk_widget_init_template (GTK_WIDGET (self));
  self->cards = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; fas_study (i) != NULL; i++)
    if (fas_study (i)->figure > 0)
      add_card (self, fas_study (i));
  g_signal_connect_swapped (self->figures, "child-activated", G_CALLBACK (on_activated), self);
  g_signal_connect (self, "map", G_CALLBACK (start_thumbnails), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (stop_thumbnails), NULL);
}

GtkWindow *fas_gallery_new (GtkWindow *parent, FasWorkspace *workspace) {
  FasGallery *self = g_object_new (FAS_TYPE_GALLERY, "transient-for", parent, NULL);

  self->workspace = workspace;
  gtk_window_set_default_size (GTK_WINDOW (self), gtk_widget_get_width (GTK_WIDGET (parent)) * 9 / 10,
                               gtk_widget_get_height (GTK_WIDGET (parent)) * 9 / 10);
  return GTK_WINDOW (self);
}
