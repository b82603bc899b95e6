/* The table of receivers, and what they share. */
#include "fading/receivers/receiver.h"

#define ROW(name, pen) &fas_receiver_##name,
static const FasReceiver *const receivers[] = {&fas_receiver_combining, FAS_EACH_SELECTING_RECEIVER (ROW)};

const FasReceiver *fas_receiver (guint index) {
  return index < G_N_ELEMENTS (receivers) ? receivers[index] : NULL;
}

gboolean fas_receiver_selects (const FasReceiver *receiver) {
  return receiver->combining != FAS_COMBINE_BY_CODE;
}

void fas_rank_by_sinr (const FasObservation *observation, double *merits) {
  memcpy (merits, observation->sinrs, observation->reception->channel->ports * sizeof *merits);
}
