#include "channel/channels.h"

#define ROUNDING 1e-14

static FasAntenna *antenna_of (FasTopology topology, guint ports, double size) {
  return fas_antenna_new (&(FasAntennaShape){.topology = topology, .ports = ports, .size = size});
}

static void test_paper_topologies (void) {
  g_autoptr (FasAntenna) line = antenna_of (FAS_TOPOLOGY_LINEAR, 5, 2);
  g_autoptr (FasAntenna) circle = antenna_of (FAS_TOPOLOGY_CIRCULAR, 6, 2);
  g_autoptr (FasAntenna) wheel = antenna_of (FAS_TOPOLOGY_WHEEL, 5, 2);

  fas_assert_close (line->distances[3], 1.5, ROUNDING);
  fas_assert_close (circle->distances[2], sqrt (3), ROUNDING);
  fas_assert_close (wheel->distances[3], 1, ROUNDING);
  fas_assert_close (fas_antenna_separation (wheel, 1, 2), G_SQRT2, ROUNDING);
  fas_assert_close (line->travel, 2, ROUNDING);
  fas_assert_close (circle->travel, 2 * G_PI, ROUNDING);
  fas_assert_close (wheel->travel, 5, ROUNDING);
}

static void test_distances_follow_positions (void) {
  for (FasTopology topology = FAS_TOPOLOGY_LINEAR; topology <= FAS_TOPOLOGY_WHEEL; topology++)
    for (guint ports = 1; ports < 12; ports++) {
      g_autoptr (FasAntenna) antenna = antenna_of (topology, ports, 0.8);

      for (guint n = 0; n < ports; n++)
        fas_assert_close (antenna->distances[n], fas_antenna_separation (antenna, 0, n), ROUNDING);
    }
}

static void test_grid_turns_back (void) {
  g_autoptr (FasAntenna) grid = fas_antenna_new (&(FasAntennaShape){
      .topology = FAS_TOPOLOGY_PLANAR, .size = 2, .rows = 2, .columns = 3, .aspect = 0.25});

  g_assert_cmpuint (grid->ports, ==, 6);
  fas_assert_close (grid->positions[3].x, 2, ROUNDING);
  fas_assert_close (grid->distances[5], 0.5, ROUNDING);
  fas_assert_close (grid->travel, 4.5, ROUNDING);
}

static void test_custom_layout_is_scaled (void) {
  static const FasPosition triangle[] = {{1, 1}, {4, 1}, {1, 5}}, heap[] = {{1, 1}, {1, 1}, {1, 1}};
  FasAntennaShape shape = {.topology = FAS_TOPOLOGY_CUSTOM, .ports = 3, .size = 1, .layout = triangle};
  g_autoptr (FasAntenna) scaled = fas_antenna_new (&shape);
  shape.layout = heap;
  g_autoptr (FasAntenna) coincident = fas_antenna_new (&shape);

  fas_assert_close (scaled->distances[2], 0.8, ROUNDING);
  fas_assert_close (scaled->travel, 1.6, ROUNDING);
  g_assert_cmpfloat (coincident->travel, ==, 0);
}

static void test_span_at_every_scale (void) {
  static const double units[] = {1e-310, 1e-200, 1, 1e200};

  for (guint i = 0; i < G_N_ELEMENTS (units); i++) {
    double unit = units[i];
    FasPosition triangle[] = {{0, 0}, {3 * unit, 0}, {0, -4 * unit}};

    fas_assert_close (fas_positions_span (triangle, 3), 5 * unit, 1e-13);
    g_assert_cmpfloat (fas_positions_span (triangle, 1), ==, 0);
  }
}

static void test_first_port_waits_longest (void) {
  g_autoptr (FasAntenna) line = antenna_of (FAS_TOPOLOGY_LINEAR, 10, 0.8);
  FasTiming timing = {.doppler_hz = 100, .delay_ms = 1, .block_ms = 0.1, .horizon = FAS_HORIZON_AUTO};
  static const guint horizons[] = {8, 8, 7, 6, 5, 4, 4, 3, 2, 1};
  double gaps[10];

  fas_delay_gaps (line, &timing, gaps);
  fas_assert_close (fas_port_delay_ms (line, &timing, 9), 0.08, ROUNDING);
  fas_assert_close (gaps[0], 1 - pow (j0 (2 * G_PI * 0.08), 2), ROUNDING);
  for (guint n = 0; n < 10; n++)
    g_assert_cmpfloat (fas_port_horizon (line, &timing, n), ==, horizons[n]);
  timing.delay_ms = 0;
  g_assert_cmpfloat (fas_port_horizon (line, &timing, 0), ==, 1);
  timing.horizon = 7;
  g_assert_cmpfloat (fas_port_horizon (line, &timing, 0), ==, 7);
  timing = (FasTiming){.delay_ms = 1, .block_ms = 3, .horizon = FAS_HORIZON_LONGEST};
  for (guint n = 0; n < line->ports; n++)
    fas_assert_close (fas_port_horizon (line, &timing, n), 0.8 / 3, 1e-14);
}

int main (int argc, char **argv) {
  fas_test_init (&argc, &argv);
  g_test_add_func ("/antenna/paper-topologies-have-their-distances", test_paper_topologies);
  g_test_add_func ("/antenna/distances-follow-positions", test_distances_follow_positions);
  g_test_add_func ("/antenna/grid-turns-back-at-each-end", test_grid_turns_back);
  g_test_add_func ("/antenna/custom-layout-is-scaled", test_custom_layout_is_scaled);
  g_test_add_func ("/antenna/span-is-the-largest-distance-at-every-scale", test_span_at_every_scale);
  g_test_add_func ("/timing/first-port-waits-longest", test_first_port_waits_longest);
  return g_test_run ();
}
