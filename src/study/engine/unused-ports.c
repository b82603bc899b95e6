/* Counts the ports that the blocks of the block model leave out, over all the antennas of a job. */
#include "study/engine/unused-ports.h"

#include <glib/gi18n.h>

typedef struct {
  guint antennas, incomplete; /* those looked at, and those of them with unused ports */
  guint held, ports;          /* of the antenna that uses the least share of its ports */
} Count;

static gboolean add_antenna (Count *count, const FasJob *job, const FasParams *params) {
  FasCase self = fas_job_case (job, params, FAS_ACCURACY_FULL);
  g_autoptr (FasChannel) channel = fas_case_channel (&self);

  if (channel == NULL)
    return FALSE;
  guint held = channel->ports, ports = channel->antenna->ports;
  if (count->antennas == 0 || held * count->ports < count->held * ports) {
    count->held = held;
    count->ports = ports;
  }
  count->antennas++;
  count->incomplete += held < ports;
  return TRUE;
}

static gboolean add_sweep (Count *count, const FasJob *job, const FasSweep *sweep) {
  gboolean antenna_varies = (FAS_PARAM_BIT (sweep->against) & FAS_USES_CORRELATION) != 0;

  for (guint row = 0; row < (antenna_varies ? sweep->x->len : 1); row++) {
    g_autoptr (FasParams) params = fas_sweep_params_at (sweep, row);
    if (!add_antenna (count, job, params))
      return FALSE;
  }
  return TRUE;
}

static void note (FasJob *job, const Count *count) {
  g_clear_pointer (&job->unused_ports, g_free);
  if (count->incomplete > 0 && count->antennas == 1)
    job->unused_ports = g_strdup_printf (_ ("The blocks hold %u of the %u ports; the others are unused."),
                                         count->held, count->ports);
  else if (count->incomplete > 0)
    job->unused_ports = g_strdup_printf (
        _ ("The blocks leave ports unused in %u of %u cases; at worst they hold %u of the %u ports."),
        count->incomplete, count->antennas, count->held, count->ports);
}

gboolean fas_job_note_unused_ports (FasJob *job) {
  Count count = {0};

  for (guint s = 0; s < job->sweeps->len; s++)
    if ((fas_job_sweep (job, s)->uses & FAS_USES_BLOCK_FIT) &&
        !add_sweep (&count, job, fas_job_sweep (job, s)))
      return FALSE;
  note (job, &count);
  return TRUE;
}

gboolean fas_job_note_unused_ports_at (FasJob *job, const FasParams *params) {
  Count count = {0};

  if (fas_params_model (params)->fits_blocks && !add_antenna (&count, job, params))
    return FALSE;
  note (job, &count);
  return TRUE;
}
