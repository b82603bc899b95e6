/* Sets up the locale, the translations and the numeric layer. */
#include "study/environment.h"

#include "config.h"
#include "numeric/cpu.h"

#include <glib/gi18n.h>
#include <locale.h>

/* Beside the program in a build folder or a prefix that was moved; else where the build was told. */
static char *find_translations (void) {
  static const char *const places[] = {"../share/locale", "../../po"};
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *folder = program != NULL ? g_path_get_dirname (program) : NULL;

  for (guint i = 0; folder != NULL && i < G_N_ELEMENTS (places); i++) {
    g_autofree char *place = g_canonicalize_filename (places[i], folder);
    g_autofree char *sample = g_build_filename (place, "de", "LC_MESSAGES", GETTEXT_PACKAGE ".mo", NULL);
    if (g_file_test (sample, G_FILE_TEST_EXISTS))
      return g_steal_pointer (&place);
  }
  return g_strdup (FAS_LOCALE_DIR);
}

gboolean fas_environment_init (GError **error) {
  g_autofree char *translations = find_translations ();

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, translations);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  return fas_numeric_init (error);
}
