/* Directional sampling of one node below its threshold.
 *
 * Proposal: the node's Gaussians give a random line through its centre, and a distance along it. The line
 * is kept, and the distance is drawn from its true law, cut off where the gain meets the threshold.
 *
 * Weight: the probability of being below the threshold on that line, which is a gamma integral. It varies
 * little from line to line, and no draw is wasted. */
#include "fading/importance/truncated-gamma.h"
#include "fading/realisation-kernel.h"

/* No Gaussians reach this far, in half their squared length. */
#define OUT_OF_REACH 200.0F

/* A node's random words for a new distance follow the picks in their stream. Both counts are multiples of
 * 4. */
#define WORDS_PER_NODE (FAS_MAX_NAKAGAMI / 4 * 4 + 4)
#define FIRST_WORD (4 * FAS_MAX_PORTS)

/* Where the threshold is met r deviations from the centre, half the Gaussians' power must be under r^2 /
 * 2. */
static FasTruncatedGamma law_up_to (guint m, FasFloats r) {
  return fas_truncated_gamma (m, fas_min (0.5F * r * r, fas_splat (OUT_OF_REACH)));
}

/* A half power that is already under the limit has the truncated law. The others are drawn again. */
static FasFloats truncate_power (const FasRealisation *realisation, guint index, FasTruncatedGamma law,
                                 FasInts wanted, FasFloats half_power) {
  guint m = realisation->chain->nakagami;
  FasInts outside = wanted & (half_power >= law.limit);
  FasWords bits[WORDS_PER_NODE];

  if (!fas_any (outside))
    return half_power;
  FAS_KERNEL (fas_random)
      .bits ((FasRandom){realisation->seed, FAS_STREAM_FADING + FAS_STREAM_PICKS}, realisation->trial,
             FAS_WIDTH, FIRST_WORD + index * WORDS_PER_NODE, m + 1, (guint32 *)bits);
  return fas_select (outside, fas_truncated_gamma_draw (m, law, outside, bits), half_power);
}

/* With c the centre in deviations and d a unit direction, the threshold is met at the distances r =
 * sqrt ((c . d)^2 + margin) -+ c . d, forward and backward. */
FasFloats FAS_KERNEL (fas_node_along_line) (FasRealisation *realisation, guint index, const FasFloats *centre,
                                            FasFloats margin, FasInts wanted) {
  guint components = realisation->components, m = realisation->chain->nakagami;
  FasFloats *source = realisation->sources + index * components, along = {0};

  for (guint i = 0; i < components; i++)
    along += source[i] * centre[i];

  FasFloats power = fas_max (fas_power (source, components), fas_splat (1e-30F));
  along /= realisation->chain->nodes[index].deviation * fas_sqrt (power);

  FasFloats reach = fas_sqrt (along * along + fas_max (margin, fas_splat (0)));
  FasTruncatedGamma forward = law_up_to (m, reach - along), backward = law_up_to (m, reach + along);
  FasFloats mass = forward.mass + backward.mass;
  FasInts forwards = fas_uniform (realisation->picks[index]) * mass < forward.mass;
  FasTruncatedGamma law = fas_truncated_gamma_select (forwards, forward, backward);
  FasFloats scale = fas_sqrt (2.0F * truncate_power (realisation, index, law, wanted, 0.5F * power) / power);

  for (guint i = 0; i < components; i++)
    source[i] = fas_select (wanted, fas_select (forwards, scale, -scale) * source[i], source[i]);
  return fas_log (0.5F * mass);
}
