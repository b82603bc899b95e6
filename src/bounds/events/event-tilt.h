/* Exponential tilting of the fading toward one error event: the density of the gains h is multiplied by
 * exp(-s sum_n w_n h_n) and normalised. This fades the ports on which the event has its weights w, so that
 * the event becomes likely.
 *
 * The ports' complex gains stay normal under the tilt, so they are easy to draw. With W = diag(w) and Sigma
 * their covariance, the normalising constant is the moment generating function
 *
 *   E[exp(-s sum_n w_n h_n)] = det(I + s W Sigma / m)^-m.
 *
 * Its logarithm is the event's "log mean". The larger that is, the likelier the event. */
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

/* The first member of each channel structure's own type. */
struct FasEventTilt {
  const FasChannel *channel;
  FasDrawShape shape;
  FasEvent event;  /* that fas_event_tilt_toward() was last given */
  double strength; /* s / m */

  /* Of I + strength W Sigma. It prepares the next two. */
  double (*log_determinant) (FasEventTilt *tilt);
  /* Turns normals[sources][columns] into tilted gains[ports], of mean 1 when s is 0. */
  void (*draw) (FasEventTilt *tilt, const float *normals, double *gains);
  /* Fills gains[ports] with their means under the tilt. */
  void (*means) (FasEventTilt *tilt, double *gains);
};

/* The channel must outlive it, and have at most FAS_MAX_BOUND_PORTS ports. Free with g_free(). */
FasEventTilt *fas_event_tilt_new (const FasChannel *channel);

/* Tilts toward one event, and returns log E[exp(-s sum_n w_n h_n)]. Its terms must outlive the draws. */
double fas_event_tilt_toward (FasEventTilt *tilt, FasEvent event, double s);

/* Fills likeliest[wanted] with the indices of the likeliest among the first `count` events, in order, and 0
 * in any entry left over. Returns the log mean of the first. */
double fas_event_tilt_rank (FasEventTilt *tilt, const FasEvents *events, guint count, double s,
                            guint *likeliest, guint wanted);

/* The power of 1/s by which an event's mean falls past FAS_FAR_SNR: m times the rank of its ports.
 * 0 if their covariance is so nearly singular that its determinant is not known. */
guint fas_event_tilt_slope (FasEventTilt *tilt, FasEvent event);
