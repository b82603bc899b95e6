/* Finds the rotation that "auto" chose along a sweep, for the notes and the caption. */
#include "study/curves/wer-rotation.h"

#include "text/number.h"

#include <glib/gi18n.h>

typedef struct {
  FasRotation first; /* at the first x */
  gboolean varies;   /* along a swept parameter */
} Chosen;

static gboolean has_rotation (const FasSweep *sweep, const char *text) {
  return g_str_equal (fas_params_text (sweep->params, FAS_PARAM_ROTATION), text);
}

static gboolean choose_at (FasCase *self, const FasSweep *sweep, guint row, FasRotation *rotation) {
  const FasParams *unswept = self->params;
  g_autoptr (FasParams) params = fas_sweep_params_at (sweep, row);
  FasScheme scheme = {0};

  self->params = params;
  gboolean found = fas_case_scheme (self, &scheme);
  self->params = unswept;
  *rotation = scheme.rotation;
  return found;
}

static void append_rotation (GString *text, FasRotation rotation) {
  if (rotation.count > 0)
    g_string_append_printf (text, "%ux%u", rotation.count, rotation.size);
  else
    g_string_append (text, "none");
}

gboolean fas_job_note_rotation (FasJob *job, FasCase *self) {
  const FasSweep *sweep = fas_job_sweep (job, 0);
  Chosen chosen = {0};

  if (!(job->uses & FAS_BIT (ROTATION)) || !has_rotation (sweep, "auto"))
    return TRUE;
  if (!choose_at (self, sweep, 0, &chosen.first))
    return FALSE;

  g_autoptr (GString) text = g_string_new ("rotation auto: ");
  FasRotation last = chosen.first, next;
  append_rotation (text, last);
  for (guint row = 1; row < sweep->x->len && sweep->against != FAS_PARAM_COUNT; row++) {
    if (!choose_at (self, sweep, row, &next))
      return FALSE;
    if (next.count == last.count && next.size == last.size)
      continue;
    g_string_append_printf (text, "; from %s %s: ", fas_param_info (sweep->against)->name,
                            fas_number (fas_sweep_x (sweep, row), 10).text);
    append_rotation (text, last = next);
    chosen.varies = TRUE;
  }
  job->choice = g_strdup (text->str);
  job->detail = g_atomic_rc_box_dup (sizeof chosen, &chosen);
  return TRUE;
}

void fas_draw_chosen_rotation (const FasResult *result, FasFigure *figure) {
  const Chosen *chosen = result->detail;

  if (chosen == NULL || chosen->varies)
    return;
  g_autofree char *caption = figure->caption;
  g_autoptr (GString) rotation = g_string_new (NULL);
  append_rotation (rotation, chosen->first);
  /* Translators: a caption, and then a rotation such as 2x2. */
  figure->caption = g_strdup_printf (_ ("%s Chosen rotation: %s."), caption, rotation->str);
}

gboolean fas_result_rotates (const FasResult *result) {
  const Chosen *chosen = result->detail;

  if (chosen != NULL)
    return chosen->varies || chosen->first.count > 0;
  return (result->curve_uses & FAS_BIT (ROTATION)) && !has_rotation (fas_result_sweep (result, 0), "none");
}
