/* Reading and replacing whole files. Every error names the file and the cause. */
#pragma once

#include <glib.h>

#define FAS_FILE_LIMIT_MB 10
#define FAS_FILE_LIMIT (FAS_FILE_LIMIT_MB * 1000 * 1000)

/* A file over the limit is refused before it is read. Errors are FAS_ERROR_INPUT. */
GBytes *fas_file_read (const char *path, GError **error);

/* As much of a file as is within the limit. */
GBytes *fas_file_read_start (const char *path, GError **error);

/* Replaces the file in one step, once the new contents are on the disk: whatever goes wrong, the old file
 * stays whole. Keeps its permissions, and follows symbolic links. A device or a pipe is simply written to.
 * `length` is -1 for a string. Errors are FAS_ERROR_FAILED. */
gboolean fas_file_replace (const char *path, const void *contents, gssize length, GError **error);

/* Tells before a long run whether fas_file_replace() would be turned away. Changes nothing. */
gboolean fas_file_check_writable (const char *path, GError **error);

/* Where a path that was written inside a file of `folder` leads. Takes Windows' backslashes too. */
char *fas_file_resolve (const char *written, const char *folder);
