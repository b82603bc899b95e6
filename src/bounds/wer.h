/* The theory curves of the coded link, against Eb/N0. */
#pragma once

#include "bounds/events/mixing.h"
#include "channel/channel.h"
#include "coding/scheme/scheme.h"
#include "numeric/accuracy.h"

typedef enum {
  FAS_WER_PEP,                   /* of the error event that makes it largest */
  FAS_WER_PEP_ASYMPTOTE,         /* the straight line that it tends to */
  FAS_WER_BOUND,                 /* over all error events, limited before the average over the fading */
  FAS_WER_BOUND_ASYMPTOTE,       /* the straight line that it tends to */
  FAS_WER_BOUND_PAPER,           /* Proposition 5 as printed */
  FAS_WER_BOUND_ASYMPTOTE_PAPER, /* its high-SNR form with Corollary 3, as printed */
  FAS_WER_GAUSSIAN_OUTAGE,
} FasWerCurve;

/* What a check needs to know of the channel, before it is built. */
typedef struct {
  gboolean awgn; /* no fading: the other fields are ignored */
  FasStructure structure;
  guint nakagami;
} FasFadingOutline;

/* Says why the curve does not exist, or is past a limit. Takes a few milliseconds at most. */
gboolean fas_wer_curve_check (FasWerCurve curve, const FasScheme *scheme, FasFadingOutline fading,
                              GError **error);

/* Fills values[count] for the Eb/N0 in snr_db[count], with NAN where there is none (everywhere, if the check
 * refuses). A NULL channel has no fading; any other has scheme->ports ports in use. An asymptote may
 * exceed 1. A value does not depend on which other SNRs are asked for. FALSE if cancelled. */
gboolean fas_wer_curve (FasWerCurve curve, const FasScheme *scheme, const FasChannel *channel,
                        FasAccuracy accuracy, const double *snr_db, guint count, double *values,
                        GCancellable *cancellable);

/* Fills outage[count] with P(y < thresholds[i]) for the gain y of the chosen port. FALSE if cancelled. */
typedef gboolean (*FasGainLaw) (const double *thresholds, guint count, double *outage, gpointer data,
                                GCancellable *cancellable);

/* The bound for a word that goes whole through one chosen port, whose amplitude is sqrt(y / nakagami).
 * The scheme's ports and rotation are ignored. `law` is called once. FALSE if cancelled. */
gboolean fas_wer_bound_selected (const FasScheme *scheme, guint nakagami, FasGainLaw law, gpointer data,
                                 const double *snr_db, guint count, double *values,
                                 GCancellable *cancellable);
