/* ThreadSanitizer sees neither GLib's futexes nor the atomic counts inside it. In a build for it the linker
 * sends our calls through these wrappers, which declare the order that GLib guarantees, and no more. */
#include <gio/gio.h>
#include <sanitizer/tsan_interface.h>

#define WRAP(type, name, parameters)                                                                         \
  type __real_##name parameters;                                                                             \
  type __wrap_##name parameters;                                                                             \
  type __wrap_##name parameters

WRAP (void, g_mutex_lock, (GMutex * mutex)) {
  __real_g_mutex_lock (mutex);
  __tsan_acquire (mutex);
}

WRAP (void, g_mutex_unlock, (GMutex * mutex)) {
  __tsan_release (mutex);
  __real_g_mutex_unlock (mutex);
}

WRAP (void, g_cond_wait, (GCond * cond, GMutex *mutex)) {
  __tsan_release (mutex);
  __real_g_cond_wait (cond, mutex);
  __tsan_acquire (mutex);
}

WRAP (gboolean, g_cond_wait_until, (GCond * cond, GMutex *mutex, gint64 end)) {
  __tsan_release (mutex);
  gboolean signalled = __real_g_cond_wait_until (cond, mutex, end);
  __tsan_acquire (mutex);
  return signalled;
}

WRAP (void, g_async_queue_push, (GAsyncQueue * queue, gpointer item)) {
  __tsan_release (item);
  __real_g_async_queue_push (queue, item);
}

WRAP (gpointer, g_async_queue_pop, (GAsyncQueue * queue)) {
  gpointer item = __real_g_async_queue_pop (queue);

  __tsan_acquire (item);
  return item;
}

/* A handler runs after it is connected, and has ended by the time it is disconnected. */
typedef struct {
  void (*callback) (GCancellable *cancellable, gpointer data);
  gpointer data;
} Handler;

static void call_handler (GCancellable *cancellable, gpointer data) {
  __tsan_acquire (data);
  ((Handler *)data)->callback (cancellable, ((Handler *)data)->data);
  __tsan_release (cancellable);
}

WRAP (gulong, g_cancellable_connect,
      (GCancellable * cancellable, GCallback callback, gpointer data, GDestroyNotify destroy)) {
  Handler *handler =
      g_memdup2 (&(Handler){(void (*) (GCancellable *, gpointer))callback, data}, sizeof *handler);

  g_assert_null (destroy);
  __tsan_release (handler);
  return __real_g_cancellable_connect (cancellable, G_CALLBACK (call_handler), handler, g_free);
}

WRAP (void, g_cancellable_disconnect, (GCancellable * cancellable, gulong id)) {
  __real_g_cancellable_disconnect (cancellable, id);
  if (cancellable != NULL)
    __tsan_acquire (cancellable);
}

/* Whoever drops the last reference comes after all who dropped theirs. */
static _Thread_local GDestroyNotify pending_clear;

static void acquire_and_clear (gpointer box) {
  __tsan_acquire (box);
  if (pending_clear != NULL)
    pending_clear (box);
}

WRAP (void, g_atomic_rc_box_release_full, (gpointer box, GDestroyNotify clear)) {
  pending_clear = clear;
  __tsan_release (box);
  __real_g_atomic_rc_box_release_full (box, acquire_and_clear);
}
