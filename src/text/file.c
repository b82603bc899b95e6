/* Reads files up to a limit, and replaces them by way of a temporary file and a rename. */
#include "text/file.h"

#include "numeric/error.h"

#include <errno.h>
#include <fcntl.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define MOST_LINKS 40

/* The helpers below return 0 or an errno value. */

static int read_all (int descriptor, gboolean whole, GByteArray *contents) {
  struct stat status;
  guint8 chunk[16384];

  if (fstat (descriptor, &status) != 0)
    return errno;
  if (whole && status.st_size > FAS_FILE_LIMIT)
    return EFBIG;

  /* A pipe has no size to ask for. */
  while (contents->len <= FAS_FILE_LIMIT) {
    gssize count = read (descriptor, chunk, sizeof chunk);

    if (count == 0)
      return 0;
    if (count > 0)
      g_byte_array_append (contents, chunk, (guint)count);
    else if (errno != EINTR)
      return errno;
  }
  g_byte_array_set_size (contents, FAS_FILE_LIMIT);
  return whole ? EFBIG : 0;
}

static GBytes *read_file (const char *path, gboolean whole, GError **error) {
  g_autoptr (GByteArray) contents = g_byte_array_new ();
  int descriptor = open (path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
  int failure = descriptor < 0 ? errno : read_all (descriptor, whole, contents);

  if (descriptor >= 0)
    close (descriptor);
  if (!failure)
    return g_byte_array_free_to_bytes (g_steal_pointer (&contents));

  g_autofree char *name = g_filename_display_name (path);
  if (failure == EFBIG)
    fas_refuse (error, _ ("%s: the file is larger than the limit of %d MB"), name, FAS_FILE_LIMIT_MB);
  else
    fas_refuse (error, _ ("cannot read %s: %s"), name, g_strerror (failure));
  return NULL;
}

GBytes *fas_file_read (const char *path, GError **error) {
  return read_file (path, TRUE, error);
}

GBytes *fas_file_read_start (const char *path, GError **error) {
  return read_file (path, FALSE, error);
}

static int write_all (int descriptor, const char *contents, gsize length) {
  while (length > 0) {
    gssize count = write (descriptor, contents, length);

    if (count < 0 && errno != EINTR)
      return errno;
    if (count > 0) {
      contents += count;
      length -= count;
    }
  }
  return 0;
}

static int close_after (int descriptor, int failure) {
  return close (descriptor) != 0 && !failure ? errno : failure;
}

/* Where the path leads. Unlike realpath(), this follows a link to a file that does not exist yet. */
static char *follow_links (const char *path) {
  char *current = g_strdup (path);

  for (int i = 0; i < MOST_LINKS; i++) {
    g_autofree char *link = g_file_read_link (current, NULL);
    if (!link)
      break;

    g_autofree char *folder = g_path_get_dirname (current);
    g_free (current);
    current = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
  }
  return current;
}

/* Sets st_mode to 0 if the file is new. A rename would replace a read-only file, so that is checked here. */
static int inspect_target (const char *path, struct stat *status) {
  if (stat (path, status) != 0) {
    *status = (struct stat){0};
    return errno == ENOENT && *path && !g_str_has_suffix (path, "/") ? 0 : errno;
  }
  if (S_ISDIR (status->st_mode))
    return EISDIR;
  return access (path, W_OK) == 0 ? 0 : errno;
}

static gboolean is_stream (const struct stat *status) {
  return status->st_mode != 0 && !S_ISREG (status->st_mode);
}

static char *temporary_beside (const char *target) {
  g_autofree char *folder = g_path_get_dirname (target);

  return g_build_filename (folder, ".fas-XXXXXX", NULL);
}

/* Best effort: only root may give a file away, and some file systems have neither owners nor modes. */
static void copy_permissions (int descriptor, const struct stat *old) {
  G_GNUC_UNUSED gboolean kept =
      fchown (descriptor, old->st_uid, old->st_gid) == 0 || fchown (descriptor, -1, old->st_gid) == 0;

  fchmod (descriptor, old->st_mode & 0777);
}

/* Makes the rename itself survive a power cut. */
static void sync_folder (const char *target) {
  g_autofree char *folder = g_path_get_dirname (target);
  int descriptor = open (folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

  if (descriptor >= 0) {
    fsync (descriptor);
    close (descriptor);
  }
}

/* g_file_set_contents() would replace a link, and drop the mode. */
static int replace_regular (const char *path, const struct stat *old, const char *contents, gsize length) {
  g_autofree char *target = follow_links (path);
  g_autofree char *temporary = temporary_beside (target);
  int descriptor = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, old->st_mode ? 0600 : 0666);

  if (descriptor < 0)
    return errno;
  if (old->st_mode)
    copy_permissions (descriptor, old);

  int failure = write_all (descriptor, contents, length);
  if (!failure && fsync (descriptor) != 0 && errno != EINVAL)
    failure = errno;
  failure = close_after (descriptor, failure);
  if (!failure && rename (temporary, target) != 0)
    failure = errno;

  if (failure)
    unlink (temporary);
  else
    sync_folder (target);
  return failure;
}

static int write_stream (const char *path, const char *contents, gsize length) {
  int descriptor = open (path, O_WRONLY | O_CLOEXEC | O_NOCTTY);

  return descriptor < 0 ? errno : close_after (descriptor, write_all (descriptor, contents, length));
}

static gboolean report_writing (const char *path, int failure, GError **error) {
  if (!failure)
    return TRUE;

  g_autofree char *name = g_filename_display_name (path);
  g_set_error (error, FAS_ERROR, FAS_ERROR_FAILED, _ ("cannot write %s: %s"), name, g_strerror (failure));
  return FALSE;
}

gboolean fas_file_replace (const char *path, const void *contents, gssize length, GError **error) {
  gsize size = length < 0 ? strlen (contents) : (gsize)length;
  struct stat old;
  int failure = inspect_target (path, &old);

  if (!failure)
    failure =
        is_stream (&old) ? write_stream (path, contents, size) : replace_regular (path, &old, contents, size);
  return report_writing (path, failure, error);
}

static int try_writing_beside (const char *path) {
  g_autofree char *target = follow_links (path);
  g_autofree char *temporary = temporary_beside (target);
  int descriptor = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0600);

  if (descriptor < 0)
    return errno;
  unlink (temporary);
  return close_after (descriptor, write_all (descriptor, "\n", 1));
}

gboolean fas_file_check_writable (const char *path, GError **error) {
  struct stat old;
  int failure = inspect_target (path, &old);

  if (!failure && !is_stream (&old))
    failure = try_writing_beside (path);
  return report_writing (path, failure, error);
}

char *fas_file_resolve (const char *written, const char *folder) {
  gboolean as_is = g_path_is_absolute (written) || g_str_equal (folder, ".");
  char *path = as_is ? g_strdup (written) : g_build_filename (folder, written, NULL);

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    g_strdelimit (path + strlen (path) - strlen (written), "\\", '/');
  return path;
}
