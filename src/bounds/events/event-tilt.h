/* The fading weighted by exp(-s sum_n w_n h_n), which is where an event with weights w is likely. The ports'
 * normals stay normal under it, and its mean is det(I + s W Sigma / m)^-m. */
#pragma once

#include "bounds/events/events.h"
#include "channel/channel.h"

/* An SNR at which every curve has reached its asymptote, to all the digits that matter. */
#define FAS_FAR_SNR 1e17

typedef struct FasEventTilt FasEventTilt;

/* A draw is made from `sources` independent vectors of 2m real normals of variance 1/2. Where only a vector's
 * first entry and its length matter, it has two `columns`: that entry, and the length of the rest. */
typedef struct {
  guint sources, columns;
  guint leading; /* the first so many sources carry nearly all the power */
} FasDrawShape;

/* The channel must outlive it. */
FasEventTilt *fas_event_tilt_new (const FasChannel *channel);
void fas_event_tilt_free (FasEventTilt *tilt);

FasDrawShape fas_event_tilt_shape (const FasEventTilt *tilt);

/* Tilts toward one event, and returns log E[exp(-s sum_n w_n h_n)]. The next two use its terms. */
double fas_event_tilt_toward (FasEventTilt *tilt, FasEvent event, double s);

/* Turns normals[sources][columns] into gains[ports], of mean 1 when s is 0. */
void fas_event_tilt_draw (FasEventTilt *tilt, const float *normals, double *gains);

/* Fills gains[ports] with their means. */
void fas_event_tilt_means (FasEventTilt *tilt, double *gains);

/* Fills leaders[places] with the likeliest of the first `count` events, in order, and event 0 in any place
 * left over. Returns the log mean of the first. */
double fas_event_tilt_rank (FasEventTilt *tilt, const FasEvents *events, guint count, double s,
                            guint *leaders, guint places);

/* The power of 1/s by which an event's mean falls past FAS_FAR_SNR: m times the rank of its ports.
 * 0 if their covariance is so nearly singular that its determinant is not known. */
guint fas_event_tilt_slope (FasEventTilt *tilt, FasEvent event);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEventTilt, fas_event_tilt_free)
