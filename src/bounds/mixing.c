#include "bounds/mixing.h"

FasMixing fas_mixing (FasRotation rotation) {
  FasMixing mixing = {.ports = rotation.count * rotation.size,
                      .size = rotation.count > 0 ? rotation.size : 1};
  double matrix[FAS_MAX_ROTATION_SIZE * FAS_MAX_ROTATION_SIZE];

  fas_rotation_matrix (mixing.size, matrix);
  for (guint i = 0; i < mixing.size * mixing.size; i++)
    mixing.shares[i / mixing.size][i % mixing.size] = matrix[i] * matrix[i];
  return mixing;
}
