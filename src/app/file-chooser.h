/* Asks for a file or a folder, through the desktop's portal where there is one. */
#pragma once

#include <gtk/gtk.h>

typedef struct {
  GtkFileChooserAction action;
  const char *title;
  const char *name;     /* suggested for a new file, or NULL */
  const char *kind;     /* what the files are called, or NULL for any */
  const char *suffixes; /* of that kind: "csv tsv" */
} FasFileQuestion;

/* Not called if the user cancels, or the parent goes first. */
typedef void (*FasFileChosenFunc) (GtkWindow *parent, const char *path, gpointer data);

/* Starts in the folder that was last used, and remembers the new one. */
void fas_choose_file (GtkWindow *parent, GSettings *settings, const FasFileQuestion *question,
                      FasFileChosenFunc chosen, gpointer data);

/* `path` with this extension, added if it has another. Fails if the longer name is an existing file, since
 * the chooser did not ask before replacing that one. */
char *fas_path_with_extension (const char *path, const char *extension, GError **error);
