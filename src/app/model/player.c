/* Moves one parameter back and forth on a timer. */
#include "app/model/player.h"

#include "app/model/slider.h"
#include "text/number.h"

#include <math.h>

#define TICK_MS 33
#define CROSSING_SECONDS 8.0

struct _FasPlayer {
  GObject parent_instance;
  FasDocument *document;
  FasParam param;
  double phase; /* 0 to 1 on the way out, 1 to 2 on the way back */
  double value; /* the last that it set */
  gint64 last_tick;
  guint timer;
  int animations;
};

G_DEFINE_FINAL_TYPE (FasPlayer, fas_player, G_TYPE_OBJECT)

static gboolean tick (gpointer data) {
  FasPlayer *self = data;
  FasSliderSpan span = fas_slider_span (self->param);
  gint64 now = g_get_monotonic_time ();

  self->phase = fmod (self->phase + (now - self->last_tick) / (CROSSING_SECONDS * G_USEC_PER_SEC), 2);
  self->last_tick = now;
  double share = 1 - fabs (1 - self->phase);
  self->value = fas_slider_value (self->param, span.first + share * (span.last - span.first));
  fas_document_set (self->document, self->param, fas_number_exact (self->value).text, self, NULL);
  return G_SOURCE_CONTINUE;
}

static double current_value (FasPlayer *self) {
  return fas_params_number (fas_document_params (self->document), self->param);
}

void fas_player_play (FasPlayer *self, FasParam param) {
  if (param == self->param)
    return;
  g_clear_handle_id (&self->timer, g_source_remove);
  fas_document_end_gesture (self->document);
  self->param = param;
  if (param != FAS_PARAM_COUNT) {
    FasSliderSpan span = fas_slider_span (param);
    self->value = current_value (self);
    self->phase = (fas_slider_position (param, self->value) - span.first) / (span.last - span.first);
    self->last_tick = g_get_monotonic_time ();
    self->timer = g_timeout_add_full (G_PRIORITY_DEFAULT_IDLE, TICK_MS, tick, self, NULL);
  }
  g_signal_emit_by_name (self, "changed");
}

FasParam fas_player_playing (FasPlayer *self) {
  return self->param;
}

void fas_player_count_animations (FasPlayer *self, int change) {
  self->animations += change;
  g_signal_emit_by_name (self, "changed");
}

gboolean fas_player_shows_animation (FasPlayer *self) {
  return self->animations > 0;
}

static void on_document_changed (FasPlayer *self) {
  if (self->param != FAS_PARAM_COUNT && current_value (self) != self->value)
    fas_player_play (self, FAS_PARAM_COUNT);
}

static void fas_player_dispose (GObject *object) {
  FasPlayer *self = FAS_PLAYER (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_object (&self->document);
  G_OBJECT_CLASS (fas_player_parent_class)->dispose (object);
}

static void fas_player_class_init (FasPlayerClass *class) {
  G_OBJECT_CLASS (class)->dispose = fas_player_dispose;
  g_signal_new ("changed", FAS_TYPE_PLAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void fas_player_init (FasPlayer *self) {
  self->param = FAS_PARAM_COUNT;
}

FasPlayer *fas_player_new (FasDocument *document) {
  FasPlayer *self = g_object_new (FAS_TYPE_PLAYER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self, G_CONNECT_SWAPPED);
  return self;
}
