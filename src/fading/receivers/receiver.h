/* A receiver: which ports it observes, how it ranks them, and how it combines those that it uses.
 *
 * To add one, write a file in this folder and a row in its meson.build. It is then a value of the parameter
 * `receiver`, and has simulated curves of outage, capacity and word error rate. */
#pragma once

#include "channel/channel.h"
#include "channel/timing.h"
#include "fading/receivers/receiver-list.h"

#define FAS_MAX_USERS 64
#define FAS_RECEIVER_LABEL_SIZE 64

typedef struct FasReceiver FasReceiver;
typedef struct FasVariates FasVariates;

/* A receiver on a channel: what a simulation of the fading is about. Whoever takes one copies it, and keeps a
 * reference to the channel. */
typedef struct {
  const FasReceiver *receiver;
  FasChannel *channel;
  FasTiming timing; /* does not matter under FAS_CSI_CURRENT */
  guint users;      /* U: each of the others interferes through a channel of its own. 0 means 1 */
  guint64 seed;
} FasReception;

/* The channel state information (CSI) by which the ports are ranked. */
typedef enum {
  FAS_CSI_CURRENT,   /* the gains that are then received */
  FAS_CSI_OUTDATED,  /* the gains of a moment T_n before port n is used */
  FAS_CSI_PREDICTED, /* a prediction from the last D pilots */
} FasCsi;

typedef enum {
  FAS_COMBINE_MAXIMUM_RATIO, /* the SINRs of the active ports add, and a whole word sees their sum */
  FAS_COMBINE_BY_CODE,       /* every port carries its own part of a word, and their rates are averaged */
} FasCombining;

/* What a receiver knows of one trial. All of it is 0 at a port that it does not observe. */
typedef struct {
  const FasReception *reception;
  const double _Complex *gains; /* [users][m][ports]: each g_k by its CSI, the wanted user's first */
  const double *sinrs;          /* [ports]: y_n / (interference + m / SNR), from those gains */
  FasVariates *random;          /* for noise of the receiver's own */
} FasObservation;

struct FasReceiver {
  const char *name; /* the value of the parameter, and the stem of its curves' names */

  /* Untranslated. They are arrays, so that a static table of curves can point at them. */
  struct {
    char choice[FAS_RECEIVER_LABEL_SIZE];             /* in the menu */
    char simulated[FAS_RECEIVER_LABEL_SIZE];          /* of its simulated curves */
    char bound[FAS_RECEIVER_LABEL_SIZE];              /* of its bound on the word error rate */
    char with_bound[FAS_RECEIVER_LABEL_SIZE];         /* of both, where a legend compares receivers */
    char with_approximation[FAS_RECEIVER_LABEL_SIZE]; /* the same where the bound is not proven */
  } labels;

  FasCsi csi;

  /* Sets observed[port], which starts as FALSE, at the ports that it measures. NULL for all of them. */
  void (*observe) (const FasReception *reception, gboolean *observed);

  /* Writes a merit for each port, observed or not. The highest are made active, and ties are broken at
   * random. NULL under FAS_COMBINE_BY_CODE. */
  void (*rank) (const FasObservation *observation, double *merits);

  /* How many ports are active under FAS_COMBINE_MAXIMUM_RATIO. NULL for one. */
  guint (*active_ports) (const FasReception *reception);

  FasCombining combining;

  /* Set only if it observes every port, and either takes the one of the highest SINR or combines by the code.
   * The formulas, vector kernels and importance samplers are written for those two. */
  gboolean has_fast_path;
};

#define FAS_DECLARE_RECEIVER(name, pen) extern const FasReceiver fas_receiver_##name;
FAS_EACH_SELECTING_RECEIVER (FAS_DECLARE_RECEIVER)
extern const FasReceiver fas_receiver_combining;

/* The receivers in menu order, `combining` first. NULL past the last. */
const FasReceiver *fas_receiver (guint index);

/* Whether it picks ports, so that a whole word sees one gain. */
gboolean fas_receiver_selects (const FasReceiver *receiver);

/* The usual `rank`: a port's merit is its SINR. */
void fas_rank_by_sinr (const FasObservation *observation, double *merits);
