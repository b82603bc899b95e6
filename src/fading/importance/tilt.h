/* Importance sampling of port combining, which fails when enough of the ports fade, by a mixture of
 * exponential tilts.
 *
 * Proposal: given the nodes before it, each node's density is multiplied by sum_l a_l exp (-t_l y), with y
 * its gain, and normalised. Level l is a depth of fade: the rates t_l rise from 0, which is the true law.
 * So each port fades on its own, to any depth.
 *
 * Weight: the product, over the nodes, of E[sum_l a_l exp (-t_l y)] / sum_l a_l exp (-t_l y). A defensive
 * share of the trials comes from the true law, which bounds it. */
#pragma once

#include "fading/importance/fade-score.h"
#include "fading/sampler.h"

#define FAS_MAX_TILT_LEVELS 16
#define FAS_MAX_JOINT_SOURCES 24
#define FAS_MAX_TILT_GROUPS 32

typedef struct {
  guint group;                           /* nodes in the same group have the same a_l */
  float shrinkages[FAS_MAX_TILT_LEVELS]; /* u = 1 / (1 + t variance) */
  float log_means[FAS_MAX_TILT_LEVELS];  /* ln E[exp (-t y)] = m ln u, for a centre of 0 */
} FasTiltNode;

/* Free with g_free(). */
struct FasTilt {
  gboolean joint; /* all levels are drawn before any gain: for a factor, at a cost of rank^3 */
  guint levels, groups;
  float rates[FAS_MAX_TILT_LEVELS];
  float log_factors[FAS_MAX_TILT_GROUPS][FAS_MAX_TILT_LEVELS]; /* ln a_l */
  FasTiltNode nodes[];                                         /* one for each source */
};

/* Gives a sampler its tilt, fitted by the cross-entropy method along with the variance of any interferers.
 * `subsets` says that a few ports which fade may be enough for an error. Stops early if cancelled. */
void fas_tilt_fit (FasSampler *sampler, gboolean subsets, float noise, FasFadeScore score, gconstpointer data,
                   void *scratch, GCancellable *cancellable);
