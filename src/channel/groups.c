/* Lists each port with its group and its gap, for the methods that treat the reference and block structures
 * alike. */
#include "channel/groups.h"

FasGroupedPort *fas_grouped_ports (const FasChannel *channel) {
  FasGroupedPort *ports = g_new0 (FasGroupedPort, channel->ports);

  if (channel->model->structure == FAS_STRUCTURE_REFERENCE) {
    for (guint n = 0; n < channel->ports; n++)
      ports[n].gap = channel->gaps[n];
    return ports;
  }
  /* A port alone in its block may as well be the common part. */
  for (guint block = 0, n = 0; block < channel->blocks; block++)
    for (guint i = 0; i < channel->block_sizes[block]; i++)
      ports[n++] = (FasGroupedPort){block, channel->block_sizes[block] > 1 ? channel->block_gap : 0};
  return ports;
}
