/* Opens the preferences, repairs a damaged file, and keeps the list of recent files. */
#include "app/model/settings.h"

#include "config.h"
#include "numeric/error.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define GROUP "settings"
#define MOST_RECENT_FILES 10

static GSettingsSchema *schema_in (const char *folder) {
  g_autoptr (GSettingsSchemaSource) source =
      g_settings_schema_source_new_from_directory (folder, NULL, FALSE, NULL);

  return source != NULL ? g_settings_schema_source_lookup (source, FAS_APPLICATION_ID, FALSE) : NULL;
}

/* The schema that came with this very program goes before any other version's. */
static GSettingsSchema *find_schema (void) {
  static const char *const beside_program[] = {"../share/glib-2.0/schemas", "../../data/settings"};
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  GSettingsSchema *schema = NULL;

  for (guint i = 0; program != NULL && schema == NULL && i < G_N_ELEMENTS (beside_program); i++) {
    g_autofree char *home = g_path_get_dirname (program);
    g_autofree char *folder = g_build_filename (home, beside_program[i], NULL);
    schema = schema_in (folder);
  }
  if (schema == NULL)
    schema = schema_in (FAS_SCHEMA_DIR);
  if (schema == NULL && system != NULL)
    schema = g_settings_schema_source_lookup (system, FAS_APPLICATION_ID, TRUE);
  return schema;
}

static gboolean value_is_sound (GKeyFile *file, GSettingsSchema *schema, const char *name) {
  g_autofree char *text = g_key_file_get_value (file, GROUP, name, NULL);

  if (text == NULL)
    return TRUE;
  g_autoptr (GSettingsSchemaKey) key = g_settings_schema_get_key (schema, name);
  g_autoptr (GVariant) value =
      g_variant_parse (g_settings_schema_key_get_value_type (key), text, NULL, NULL, NULL);
  return value != NULL && g_settings_schema_key_range_check (key, value);
}

/* Removes what cannot be used, and tells whether there was any. */
static gboolean repair (const char *path, GSettingsSchema *schema) {
  g_autoptr (GKeyFile) file = g_key_file_new ();
  g_auto (GStrv) names = g_settings_schema_list_keys (schema);
  gboolean damaged = FALSE;

  if (!g_file_test (path, G_FILE_TEST_EXISTS))
    return FALSE;
  if (!g_key_file_load_from_file (file, path, G_KEY_FILE_NONE, NULL)) {
    g_unlink (path);
    return TRUE;
  }
  for (guint i = 0; names[i] != NULL; i++)
    if (!value_is_sound (file, schema, names[i])) {
      g_key_file_remove_key (file, GROUP, names[i], NULL);
      damaged = TRUE;
    }
  if (damaged)
    g_key_file_save_to_file (file, path, NULL);
  return damaged;
}

GSettings *fas_settings_open (gboolean *damaged, GError **error) {
  g_autoptr (GSettingsSchema) schema = find_schema ();
  g_autofree char *folder = g_build_filename (g_get_user_config_dir (), GETTEXT_PACKAGE, NULL);
  g_autofree char *path = g_build_filename (folder, "settings.ini", NULL);

  if (schema == NULL) {
    g_set_error (error, FAS_ERROR, FAS_ERROR_FAILED,
                 _ ("The settings schema is not in %s. Run glib-compile-schemas there, or install again."),
                 FAS_SCHEMA_DIR);
    return NULL;
  }
  *damaged = repair (path, schema);

  /* Where nothing can be written, the preferences last until the window closes. */
  gboolean writable = g_mkdir_with_parents (folder, 0700) == 0 && g_access (folder, W_OK) == 0;
  g_autoptr (GSettingsBackend) backend =
      writable ? g_keyfile_settings_backend_new (path, g_settings_schema_get_path (schema), GROUP)
               : g_memory_settings_backend_new ();
  return g_settings_new_full (schema, backend, NULL);
}

void fas_settings_set_recent (GSettings *settings, const char *path, gboolean listed) {
  g_auto (GStrv) before = g_settings_get_strv (settings, "recent-files");
  g_autofree char *uri = g_filename_to_uri (path, NULL, NULL);
  const char *after[MOST_RECENT_FILES + 1] = {NULL};
  guint count = 0;

  if (uri == NULL)
    return;
  if (listed)
    after[count++] = uri;
  for (guint i = 0; before[i] != NULL && count < MOST_RECENT_FILES; i++)
    if (!g_str_equal (before[i], uri))
      after[count++] = before[i];
  g_settings_set_strv (settings, "recent-files", after);
}
