/* The space-time rotations S of Section IV-A, x = z S, which spread each symbol over s ports. The paper's
 * appendix gives the cyclotomic one of size 2,
 *
 *   S = [cos chi, sin chi; sin chi, -cos chi],   chi = CYCLOTOMIC_ANGLE,
 *
 * and names Krueskemper's of size 4. The other sizes are cyclotomic too, with p = 2s + 1 prime:
 *
 *   S_ij = (2 / sqrt (p)) cos (pi (2i - 1) (2j - 1) / (2p)). */
#include "channel/antenna.h"
#include "coding/scheme/scheme.h"
#include "numeric/error.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define CYCLOTOMIC_ANGLE 4.15881461

/* Krueskemper's rotation, with minimum product distance 725^(-1/2). */
static const double size_four[4][4] = {
    {-0.504959314148291, -0.474464707657980, -0.684560361695641, -0.226443024703894},
    {-0.684560361695641, -0.226443024703894, 0.504959314148291, 0.474464707657979},
    {-0.312082019079479, 0.767700023452894, -0.423081570878828, 0.366392510486232},
    {-0.423081570878827, 0.366392510486233, 0.312082019079480, -0.767700023452893},
};

gboolean fas_rotation_size_exists (guint size) {
  return size >= 2 && size <= FAS_MAX_ROTATION_SIZE && size != 7;
}

gboolean fas_rotation_parse (FasRotation *rotation, const char *text, GError **error) {
  g_autofree char *lower = g_strstrip (g_ascii_strdown (text, -1));
  g_auto (GStrv) parts = g_strsplit (lower, strstr (lower, "×") != NULL ? "×" : "x", -1);
  guint64 count, size;

  if (g_str_equal (lower, "none")) {
    *rotation = (FasRotation){0};
    return TRUE;
  }
  if (g_strv_length (parts) != 2 ||
      !g_ascii_string_to_unsigned (g_strstrip (parts[0]), 10, 1, FAS_MAX_PORTS, &count, NULL) ||
      !g_ascii_string_to_unsigned (g_strstrip (parts[1]), 10, 0, G_MAXUINT, &size, NULL))
    return fas_refuse (error, _ ("must be none, auto, or KxS for K rotations of S ports each, such as 2x2"));
  if (!fas_rotation_size_exists (size))
    return fas_refuse (error, _ ("the size of a rotation must be 2, 3, 4, 5, 6 or 8"));
  *rotation = (FasRotation){count, size};
  return TRUE;
}

gboolean fas_rotation_check (FasRotation rotation, FasModulation modulation, guint ports, GError **error) {
  guint axis_bits = fas_modulation_axis_bits (modulation, 0);

  if (rotation.count == 0)
    return TRUE;
  if (rotation.count * rotation.size > ports)
    return fas_refuse (error, _ ("the rotation needs %u ports, and may use at most the antenna's %u"),
                       rotation.count * rotation.size, ports);
  if (rotation.size * axis_bits > FAS_MAX_DEMAPPED_BITS)
    return fas_refuse (error,
                       _ ("the demapper would search %u points on an axis, and the limit is %u: with this "
                          "modulation a rotation may have at most %u ports"),
                       1U << rotation.size * axis_bits, 1U << FAS_MAX_DEMAPPED_BITS,
                       FAS_MAX_DEMAPPED_BITS / axis_bits);
  return TRUE;
}

void fas_rotation_matrix (guint size, double *matrix) {
  double p = 2 * size + 1;

  if (size == 1) {
    matrix[0] = 1;
  } else if (size == 2) {
    matrix[0] = cos (CYCLOTOMIC_ANGLE);
    matrix[1] = matrix[2] = sin (CYCLOTOMIC_ANGLE);
    matrix[3] = -matrix[0];
  } else if (size == 4) {
    memcpy (matrix, size_four, sizeof size_four);
  } else {
    for (guint i = 0; i < size; i++)
      for (guint j = 0; j < size; j++)
        matrix[i * size + j] = 2 / sqrt (p) * cos (G_PI * (2 * i + 1) * (2 * j + 1) / (2 * p));
  }
}
