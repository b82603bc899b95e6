/* The proposal for receivers that use every port, and fail when enough of them fade. Given the nodes before
 * it, each node's law is multiplied by sum_l a_l exp (-t_l y), with rates t_l from 0 to a deep fade. That
 * makes a mixture of Gaussians in which the ports fade separately, to any depth. */
#pragma once

#include "fading/importance/fade-score.h"
#include "fading/sampler.h"

#define FAS_MAX_TILT_LEVELS 16
#define FAS_MAX_JOINT_SOURCES 24
#define FAS_MAX_TILT_GROUPS 32

typedef struct {
  guint group;                            /* nodes that play the same part share their a_l */
  float shrinkages[FAS_MAX_TILT_LEVELS];  /* u = 1 / (1 + t variance) */
  float log_volumes[FAS_MAX_TILT_LEVELS]; /* m ln u */
} FasTiltNode;

/* Free with g_free(). */
struct FasTilt {
  gboolean joint; /* all levels are taken before any value: for subsets of a factor, at a cost of rank^3 */
  guint levels, groups;
  float rates[FAS_MAX_TILT_LEVELS];
  float log_factors[FAS_MAX_TILT_GROUPS][FAS_MAX_TILT_LEVELS]; /* ln a_l */
  FasTiltNode nodes[];                                         /* one for each source */
};

/* Gives a sampler its tilt, fitted by the cross-entropy method along with the loudness of any interferers.
 * `subsets` says that a few ports which fade may be enough for an error. Stops early if cancelled. */
void fas_tilt_fit (FasSampler *sampler, gboolean subsets, float noise, FasFadeScore score, gconstpointer data,
                   void *scratch, GCancellable *cancellable);
