/* The least value of one parameter whose outage meets a target. */
#pragma once

#include "study/engine/job.h"

/* In the order of the choices of `find`. */
typedef enum {
  FAS_FIND_PORTS,
  FAS_FIND_SIZE,
  FAS_FIND_PREDICTOR_LENGTH,
  FAS_FIND_SNR,
} FasFind;

/* One value of the parameter that was tried. */
typedef struct {
  double x, outage;
  double low, high; /* NAN unless simulated */
} FasDesignPoint;

/* One block, for g_atomic_rc_box_release(). */
typedef struct {
  const FasCurve *curve;
  gboolean reached;
  FasDesignPoint answer; /* the least that reaches the target, or else the best that can be had */
  guint count;
  FasDesignPoint points[]; /* every value that was tried, by rising x */
} FasDesign;

FasParam fas_find_param (FasFind find);

/* NULL if cancelled, or with an error in the case. */
FasDesign *fas_design_search (FasJob *job, FasCase *self, const FasCurve *curve);
