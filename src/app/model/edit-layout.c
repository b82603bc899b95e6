/* Edits of the ports' positions. */
#include "app/model/edits.h"
#include "numeric/error.h"

#include <glib/gi18n.h>
#include <math.h>

/* Far finer than a pointer can place a port, and short enough to read in a file. */
#define STEPS_PER_WAVELENGTH 1e5

static GArray *current_positions (FasDocument *document) {
  g_autoptr (FasAntenna) antenna = fas_params_antenna (fas_document_params (document));

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (FasPosition)), antenna->positions,
                              antenna->ports);
}

static gboolean commit_positions (FasDocument *document, GArray *positions, gconstpointer gesture,
                                  GError **error) {
  g_autoptr (FasScenario) edited = fas_document_copy_scenario (document);

  for (guint i = 0; i < positions->len; i++) {
    FasPosition *position = &g_array_index (positions, FasPosition, i);
    position->x = round (position->x * STEPS_PER_WAVELENGTH) / STEPS_PER_WAVELENGTH + 0.0;
    position->y = round (position->y * STEPS_PER_WAVELENGTH) / STEPS_PER_WAVELENGTH + 0.0;
  }
  if (!fas_params_set_layout (edited->current->params, &g_array_index (positions, FasPosition, 0),
                              positions->len, error))
    return FALSE;
  fas_document_commit (document, g_steal_pointer (&edited), gesture);
  return TRUE;
}

void fas_edit_start_layout (FasDocument *document) {
  g_autoptr (GArray) positions = current_positions (document);

  if (!commit_positions (document, positions, NULL, NULL))
    fas_document_set (document, FAS_PARAM_TOPOLOGY, "custom", NULL, NULL);
}

gboolean fas_edit_move_port (FasDocument *document, guint port, FasPosition to, gconstpointer gesture,
                             GError **error) {
  g_autoptr (GArray) positions = current_positions (document);

  if (port >= positions->len)
    return TRUE;
  g_array_index (positions, FasPosition, port) = to;
  return commit_positions (document, positions, gesture, error);
}

/* One more step along the path, turned so that ports added in a row curl back and keep the antenna small. */
static FasPosition next_position (const GArray *positions, double size) {
  const double turn = G_PI / 5;
  FasPosition last = g_array_index (positions, FasPosition, positions->len - 1);
  FasPosition before = g_array_index (positions, FasPosition, MAX (positions->len, 2) - 2);
  double step = hypot (last.x - before.x, last.y - before.y);
  double heading = atan2 (last.y - before.y, last.x - before.x) + turn;

  step = step > 0 ? MIN (step, size / 4) : size / 4;
  return (FasPosition){last.x + step * cos (heading), last.y + step * sin (heading)};
}

gboolean fas_edit_add_port (FasDocument *document, const FasPosition *at, GError **error) {
  g_autoptr (GArray) positions = current_positions (document);
  FasPosition added =
      at != NULL
          ? *at
          : next_position (positions, fas_params_number (fas_document_params (document), FAS_PARAM_SIZE));

  g_array_append_val (positions, added);
  return commit_positions (document, positions, NULL, error);
}

gboolean fas_edit_remove_port (FasDocument *document, guint port, GError **error) {
  g_autoptr (GArray) positions = current_positions (document);

  if (port >= positions->len)
    return TRUE;
  if (positions->len == 1)
    return fas_refuse (error, _ ("An antenna needs at least one port."));
  g_array_remove_index (positions, port);
  return commit_positions (document, positions, NULL, error);
}
