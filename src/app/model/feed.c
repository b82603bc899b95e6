#include "app/model/feed.h"

struct FasEngine {
  FasRunner *runner;
  GHashTable *feeds; /* by slot */
  guint64 slots_made;
};

struct FasFeed {
  FasEngine *engine;
  char *slot;
  FasResult *latest;
  FasFeedFunc delivered;
  gpointer data;
};

static void deliver (const char *slot, FasResult *result, gpointer data) {
  FasEngine *engine = data;
  FasFeed *feed = g_hash_table_lookup (engine->feeds, slot);

  if (feed == NULL)
    return;
  G_GNUC_UNUSED g_autoptr (FasResult) previous = feed->latest;
  feed->latest = fas_result_ref (result);
  feed->delivered (feed->data);
}

FasEngine *fas_engine_new (void) {
  FasEngine *engine = g_rc_box_new0 (FasEngine);

  engine->feeds = g_hash_table_new (g_str_hash, g_str_equal);
  engine->runner = fas_runner_new (deliver, engine);
  return engine;
}

static void engine_clear (gpointer data) {
  FasEngine *engine = data;

  fas_runner_free (engine->runner);
  g_hash_table_unref (engine->feeds);
}

void fas_engine_release (FasEngine *engine) {
  g_rc_box_release_full (engine, engine_clear);
}

FasFeed *fas_feed_new (FasEngine *engine, FasFeedFunc delivered, gpointer data) {
  FasFeed *feed = g_new (FasFeed, 1);

  *feed = (FasFeed){.engine = g_rc_box_acquire (engine),
                    .slot = g_strdup_printf ("%" G_GUINT64_FORMAT, engine->slots_made++),
                    .delivered = delivered,
                    .data = data};
  g_hash_table_insert (engine->feeds, feed->slot, feed);
  return feed;
}

void fas_feed_free (FasFeed *feed) {
  g_hash_table_remove (feed->engine->feeds, feed->slot);
  fas_runner_drop (feed->engine->runner, feed->slot);
  fas_engine_release (feed->engine);
  g_clear_pointer (&feed->latest, fas_result_unref);
  g_free (feed->slot);
  g_free (feed);
}

void fas_feed_request (FasFeed *feed, const FasRequest *request, FasUrgency urgency) {
  fas_runner_submit (feed->engine->runner, feed->slot, request, urgency);
}

FasResult *fas_feed_latest (const FasFeed *feed) {
  return feed->latest;
}

gboolean fas_feed_reached (const FasFeed *feed, FasStage stage) {
  const FasResult *current = fas_runner_current (feed->engine->runner, feed->slot);

  return current != NULL && current->stage >= stage;
}
