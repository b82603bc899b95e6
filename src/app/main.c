/* fas-explorer: reads its command line and runs the application, or hands the scenario to the one that
 * already runs. */
#include "app/application.h"
#include "app/launch.h"
#include "numeric/error.h"
#include "study/environment.h"

#include <glib/gi18n.h>

#define EXIT_BAD_INPUT 2

static int fail (const GError *error) {
  g_printerr ("%s: %s\n", g_get_prgname (), error->message);
  return g_error_matches (error, FAS_ERROR, FAS_ERROR_INPUT) ? EXIT_BAD_INPUT : EXIT_FAILURE;
}

int main (int argc, char **argv) {
  g_autoptr (GError) error = NULL;
  g_auto (FasLaunch) launch = {0};

  g_set_prgname ("fas-explorer");
  if (!fas_environment_init (&error) || !fas_launch_parse (&launch, (const char *const *)argv + 1, &error))
    return fail (error);
  if (launch.answer != NULL) {
    g_print ("%s", launch.answer);
    return EXIT_SUCCESS;
  }
  g_set_application_name (_ ("FAS Explorer"));
  if (!gtk_init_check ()) {
    g_printerr ("%s: %s\n", g_get_prgname (),
                _ ("there is no display to open a window on. The command fas gives the same numbers and "
                   "plots without one: see fas --help."));
    return EXIT_FAILURE;
  }

  g_autoptr (FasApplication) application = fas_application_new (&error);
  if (application == NULL || !g_application_register (G_APPLICATION (application), NULL, &error))
    return fail (error);
  if (launch.scenario != NULL)
    fas_application_show (application, launch.scenario, launch.path);
  return g_application_run (G_APPLICATION (application), 0, NULL);
}
