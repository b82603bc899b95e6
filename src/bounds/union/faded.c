/* What the asymptotes of the bound and of the pairwise error probability share: their slope, and the straight
 * line. */
#include "bounds/union/faded.h"

guint fas_faded_final_slope (const FasFadedUnion *faded, FasEvent *event, GCancellable *cancellable) {
  g_autofree FasEventTilt *tilt = fas_event_tilt_new (faded->channel);
  guint likeliest;

  if (faded->search != NULL && !fas_event_search_knows_diversity (faded->search))
    return 0;
  fas_event_tilt_rank (tilt, faded->events, fas_faded_events_at (faded, FAS_FAR_SNR, cancellable),
                       FAS_FAR_SNR, &likeliest, 1);
  *event = fas_events_get (faded->events, likeliest);
  return fas_event_tilt_slope (tilt, *event);
}

void fas_faded_line (double far, double log_at_far, guint slope, const double *snr, guint count,
                     double *values) {
  for (guint i = 0; i < count; i++) {
    double value = exp (log_at_far + slope * log (far / snr[i]));

    values[i] = isfinite (value) ? value : NAN;
  }
}
