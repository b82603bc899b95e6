/* The sizes that follow from a scheme: the steps of a word, the order of the ports, and their blocks. */
#include "coding/scheme/scheme.h"

#include "coding/scheme/trellis.h"
#include "numeric/error.h"

#include <glib/gi18n.h>
#include <math.h>

#define GOLDEN_SECTION 0.381966

guint fas_scheme_steps (const FasScheme *scheme) {
  const FasCode *code = &scheme->code;
  guint steps = scheme->length / fas_trellis_sent_before (code, code->period) * code->period;

  while (fas_trellis_sent_before (code, steps + 1) <= scheme->length)
    steps++;
  return steps;
}

guint fas_scheme_sent_bits (const FasScheme *scheme) {
  return fas_trellis_sent_before (&scheme->code, fas_scheme_steps (scheme));
}

gboolean fas_scheme_check_length (const FasScheme *scheme, GError **error) {
  if (fas_scheme_steps (scheme) <= scheme->code.memory)
    return fas_refuse (
        error, _ ("the code's tail fills the whole word: with this code it must have at least %u bits"),
        fas_trellis_sent_before (&scheme->code, scheme->code.memory + 1));
  return TRUE;
}

static gboolean are_coprime (guint a, guint b) {
  return b == 0 ? a == 1 : are_coprime (b, a % b);
}

/* Steps of the golden section leave any run of successive ports about evenly spread over the antenna. A
 * stride coprime to N meets every port once. */
guint fas_scheme_port_stride (const FasScheme *scheme) {
  double ideal = GOLDEN_SECTION * scheme->ports;
  guint best = 1;

  for (guint stride = 2; scheme->order == FAS_PORT_ORDER_SPREAD && stride < scheme->ports; stride++)
    if (fabs (stride - ideal) < fabs (best - ideal) && are_coprime (scheme->ports, stride))
      best = stride;
  return best;
}

guint fas_scheme_blocks (const FasScheme *scheme) {
  return scheme->ports - scheme->rotation.count * scheme->rotation.size + scheme->rotation.count;
}

guint fas_scheme_block_of_port (const FasScheme *scheme, guint port) {
  guint rotated = scheme->rotation.count * scheme->rotation.size;

  return port < rotated ? port / scheme->rotation.size : port - rotated + scheme->rotation.count;
}

guint fas_scheme_block_first_port (const FasScheme *scheme, guint block) {
  guint rotations = MIN (block, scheme->rotation.count);

  return rotations * scheme->rotation.size + block - rotations;
}

guint fas_scheme_block_size (const FasScheme *scheme, guint block) {
  return block < scheme->rotation.count ? scheme->rotation.size : 1;
}

guint fas_scheme_cell_bits (const FasScheme *scheme) {
  return fas_scheme_block_size (scheme, 0) * fas_modulation_axis_bits (scheme->modulation, 0);
}
