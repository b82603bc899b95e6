/* Lists each port with its group and its gap, for the methods that treat the reference and block structures
 * alike. */
#include "channel/groups.h"

void fas_group_ports (const FasChannel *channel, FasGroupedPort *ports) {
  if (channel->model->structure == FAS_STRUCTURE_REFERENCE) {
    for (guint n = 0; n < channel->ports; n++)
      ports[n] = (FasGroupedPort){0, channel->gaps[n]};
    return;
  }
  /* A port alone in its block may as well be the common part. */
  for (guint block = 0, n = 0; block < channel->blocks; block++)
    for (guint i = 0; i < channel->block_sizes[block]; i++)
      ports[n++] = (FasGroupedPort){block, channel->block_sizes[block] > 1 ? channel->block_gap : 0};
}
