/* Lays out and paints figures off the main thread, and delivers the images to the main loop. */
#include "app/canvas/plot-worker.h"

#include "plot/model/describe.h"
#include "plot/paint/render.h"

typedef struct {
  GThreadPool *thread;
  FasTypesetter *typesetter; /* made and used on that thread */
} PlotWorker;

static gboolean deliver (gpointer data) {
  FasPlotJob *job = data;
  job->done (job);
  g_clear_pointer (&job->previous, fas_drawing_unref);
  g_clear_pointer (&job->drawing, fas_drawing_unref);
  g_clear_pointer (&job->image, cairo_surface_destroy);
  fas_figure_unref (job->figure);
  fas_view_free (job->view);
  g_object_unref (job->widget);
  g_free (job->summary);
  g_free (job);
  return G_SOURCE_REMOVE;
}

static void draw (gpointer data, gpointer user_data) {
  FasPlotJob *job = data;
  PlotWorker *worker = user_data;
  if (!worker->typesetter)
    worker->typesetter = fas_typesetter_new ();
  job->drawing =
      fas_drawing_new (worker->typesetter, job->figure, job->view, &job->style, job->page, job->previous);
  job->image = fas_drawing_to_image (job->drawing, worker->typesetter);
  job->summary = fas_figure_summary (job->figure, job->view);
  /* Ahead of redrawing, so that the next frame shows it. */
  g_idle_add_full (G_PRIORITY_DEFAULT, deliver, job, NULL);
}

/* It lasts as long as the display, which is as long as the program. */
static PlotWorker *worker_for (GdkDisplay *display) {
  PlotWorker *worker = g_object_get_data (G_OBJECT (display), "fas-plot-worker");
  if (!worker) {
    worker = g_new0 (PlotWorker, 1);
    worker->thread = g_thread_pool_new (draw, worker, 1, TRUE, NULL);
    g_object_set_data (G_OBJECT (display), "fas-plot-worker", worker);
  }
  return worker;
}

void fas_plot_worker_submit (FasPlotJob *job) {
  g_thread_pool_push (worker_for (gtk_widget_get_display (job->widget))->thread, job, NULL);
}
