/* The fading weighted by exp(-s sum_n w_n h_n), which is where an event with weights w is likely. The ports'
 * normals stay normal under it, and its mean is det(I + s W Sigma / m)^-m. */
#pragma once

#include "bounds/events.h"
#include "channel/channel.h"

/* An SNR at which every curve has reached its asymptote, to all the digits that matter. */
#define FAS_FAR_SNR 1e20

typedef struct FasEventTilt FasEventTilt;

/* A draw is made from `sources` independent vectors of 2m real normals of variance 1/2. Where only a vector's
 * first entry and its length matter, it has two `columns`: that entry, and the length of the rest. */
typedef struct {
  guint sources, columns;
} FasDrawShape;

/* The channel must outlive it. */
FasEventTilt *fas_event_tilt_new (const FasChannel *channel);
void fas_event_tilt_free (FasEventTilt *tilt);

FasDrawShape fas_event_tilt_shape (const FasEventTilt *tilt);

/* Tilts toward one event, and returns log E[exp(-s sum_n w_n h_n)]. */
double fas_event_tilt_toward (FasEventTilt *tilt, const FasEvents *events, guint index, double s);

/* Turns normals[sources][columns] into gains[ports], of mean 1 when s is 0. */
void fas_event_tilt_draw (FasEventTilt *tilt, const float *normals, double *gains);

/* The power of 1/s by which that mean falls past FAS_FAR_SNR: m times the rank of the event's ports.
 * 0 if their covariance is so nearly singular that its determinant is not known. */
guint fas_event_tilt_slope (FasEventTilt *tilt, const FasEvents *events, guint index);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FasEventTilt, fas_event_tilt_free)
