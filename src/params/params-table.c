/* The parameters themselves: names, ranges, defaults and help. */
#include "channel/channel.h"
#include "channel/timing.h"
#include "coding/link/link.h"
#include "fading/receivers/receiver.h"
#include "numeric/error.h"
#include "params/params.h"
#include "text/message.h"
#include "text/number.h"

#include <glib/gi18n.h>

/* Whole numbers are carried in doubles, which hold every one of these exactly. */
#define MAX_COUNT 1e15

#define RANGE(low, high) .min = (low), .max = (high)
#define SLIDER(low, high) .slider_min = (low), .slider_max = (high)
#define LOG_SLIDER(low, high) SLIDER (low, high), .slider_log = TRUE

/* clang-format off */
static const FasParamInfo table[FAS_PARAM_COUNT] = {
  [FAS_PARAM_LAYOUT] = {"layout", N_("Layout"), NULL, NULL,
    N_("The ports of a custom antenna: a CSV file of x,y in wavelengths, or the points themselves."),
    FAS_KIND_TEXT, FAS_GROUP_ANTENNA, "", RANGE (-1e6, 1e6)},
  [FAS_PARAM_TOPOLOGY] = {"topology", N_("Topology"), NULL, NULL,
    N_("How the ports are arranged."),
    FAS_KIND_CHOICE, FAS_GROUP_ANTENNA, "linear", RANGE (0, 0)},
  [FAS_PARAM_SIZE] = {"size", N_("Size"), "<i>W</i>", "λ",
    N_("The antenna's length or diameter in wavelengths: ports further apart fade less alike."),
    FAS_KIND_REAL, FAS_GROUP_ANTENNA, "0.8", RANGE (0.01, 20), LOG_SLIDER (0.05, 5)},
  [FAS_PARAM_PORTS] = {"ports", N_("Ports"), "<i>N</i>", NULL,
    N_("The number of places where the radiator can stop."),
    FAS_KIND_WHOLE, FAS_GROUP_ANTENNA, "10", RANGE (1, FAS_MAX_PORTS), SLIDER (1, 100)},
  [FAS_PARAM_ROWS] = {"rows", N_("Rows"), NULL, NULL,
    N_("The rows of a planar grid."),
    FAS_KIND_WHOLE, FAS_GROUP_ANTENNA, "3", RANGE (1, FAS_MAX_PORTS), SLIDER (1, 10)},
  [FAS_PARAM_COLUMNS] = {"columns", N_("Columns"), NULL, NULL,
    N_("The columns of a planar grid."),
    FAS_KIND_WHOLE, FAS_GROUP_ANTENNA, "3", RANGE (1, FAS_MAX_PORTS), SLIDER (1, 10)},
  [FAS_PARAM_ASPECT] = {"aspect", N_("Aspect"), NULL, NULL,
    N_("The height of a planar grid over its width."),
    FAS_KIND_REAL, FAS_GROUP_ANTENNA, "1", RANGE (0.01, 10), LOG_SLIDER (0.1, 4)},
  [FAS_PARAM_NAKAGAMI] = {"nakagami", N_("Fading"), "<i>m</i>", NULL,
    N_("The Nakagami parameter: 1 is Rayleigh fading, and larger values fade less deeply."),
    FAS_KIND_WHOLE, FAS_GROUP_CHANNEL, "2", RANGE (1, FAS_MAX_NAKAGAMI), SLIDER (1, 10)},
  [FAS_PARAM_DELAY] = {"delay", N_("Delay"), "<i>τ</i><sub>e</sub>", "ms",
    N_("The time to estimate the ports along one wavelength, in which the first estimates grow old."),
    FAS_KIND_REAL, FAS_GROUP_CHANNEL, "1", RANGE (0, 100), SLIDER (0, 5)},
  [FAS_PARAM_PREDICTOR_LENGTH] = {"predictor-length", N_("Predictor"), "<i>D</i>", NULL,
    N_("The number of past estimates from which each port's channel is predicted."),
    FAS_KIND_WHOLE, FAS_GROUP_CHANNEL, "4", RANGE (1, FAS_MAX_PREDICTOR_LENGTH), SLIDER (1, 8)},
  [FAS_PARAM_CORRELATION] = {"correlation", N_("Correlation"), NULL, NULL,
    N_("The model of how alike the ports fade."),
    FAS_KIND_CHOICE, FAS_GROUP_MORE, "reference", RANGE (0, 0)},
  [FAS_PARAM_BLOCK_CORRELATION] = {"block-correlation", N_("Block correlation"), NULL, NULL,
    N_("The correlation of two ports in one block, under the correlation block."),
    FAS_KIND_REAL, FAS_GROUP_MORE, "0.97", RANGE (0, 0.999), SLIDER (0.5, 0.999), .optional = TRUE},
  [FAS_PARAM_BLOCK_THRESHOLD] = {"block-threshold", N_("Block threshold"), NULL, NULL,
    N_("Under the correlation block, each eigenvalue of the Jakes matrix above this gets a block."),
    FAS_KIND_REAL, FAS_GROUP_MORE, "1", RANGE (0, 1000), LOG_SLIDER (0.01, 10), .optional = TRUE},
  [FAS_PARAM_RATE] = {"rate", N_("Rate"), "<i>θ</i>", N_("bit/s/Hz"),
    N_("The rate that the link must carry: below it, the link is in outage."),
    FAS_KIND_REAL, FAS_GROUP_MORE, "2", RANGE (0.01, 20), SLIDER (0.1, 8)},
  [FAS_PARAM_DOPPLER] = {"doppler", N_("Doppler"), "<i>f</i>", "Hz",
    N_("The Doppler frequency: how fast the channel changes."),
    FAS_KIND_REAL, FAS_GROUP_MORE, "100", RANGE (0, 5000), SLIDER (0, 500)},
  [FAS_PARAM_BLOCK] = {"block", N_("Block"), "<i>τ</i><sub>d</sub>", "ms",
    N_("The time between two of the predictor's estimates."),
    FAS_KIND_REAL, FAS_GROUP_MORE, "0.1", RANGE (0.001, 10), LOG_SLIDER (0.01, 5)},
  [FAS_PARAM_HORIZON] = {"horizon", N_("Horizon"), "<i>l</i>", NULL,
    N_("How many blocks ahead the predictor looks; auto is each port's own delay, and longest is port 1's."),
    FAS_KIND_WHOLE, FAS_GROUP_MORE, "1", RANGE (1, 100), .keywords = {"auto", "longest"}, SLIDER (1, 50)},
  [FAS_PARAM_PILOT_SNR] = {"pilot-snr", N_("Pilot SNR"), "<i>γ</i>", "dB",
    N_("The SNR of the estimates that feed the predictor."),
    FAS_KIND_REAL, FAS_GROUP_MORE, "perfect", RANGE (-30, 200), .keywords = {"perfect"}, SLIDER (0, 80)},
  [FAS_PARAM_USERS] = {"users", N_("Users"), "<i>U</i>", NULL,
    N_("The users who share the channel: all but one interfere."),
    FAS_KIND_WHOLE, FAS_GROUP_MORE, "1", RANGE (1, FAS_MAX_USERS), SLIDER (1, 10)},
  [FAS_PARAM_SNR] = {"snr", N_("SNR range"), NULL, "dB",
    N_("The average SNRs to compute, or Eb/N0 for the word error rate."),
    FAS_KIND_TEXT, FAS_GROUP_MORE, "auto", RANGE (-30, 100), .keywords = {"auto"}},
  [FAS_PARAM_FIXED_SNR] = {"fixed-snr", N_("Fixed SNR"), NULL, "dB",
    N_("The SNR of a sweep, a map or a design, unless snr is a single value."),
    FAS_KIND_REAL, FAS_GROUP_MORE, "5", RANGE (-30, 100), SLIDER (-10, 40)},
  [FAS_PARAM_CODE] = {"code", N_("Code"), NULL, NULL,
    N_("The octal generators of the convolutional code."),
    FAS_KIND_TEXT, FAS_GROUP_CODING, "133,171", RANGE (0, 0)},
  [FAS_PARAM_PUNCTURE] = {"puncture", N_("Puncturing"), NULL, NULL,
    N_("A row of ones and zeros for each generator: the bits at the zeros are not sent."),
    FAS_KIND_TEXT, FAS_GROUP_CODING, "none", RANGE (0, 0), .keywords = {"none"}},
  [FAS_PARAM_MODULATION] = {"modulation", N_("Modulation"), NULL, NULL,
    N_("The Gray-mapped constellation."),
    FAS_KIND_CHOICE, FAS_GROUP_CODING, "qpsk", RANGE (0, 0)},
  [FAS_PARAM_ROTATION] = {"rotation", N_("Rotation"), NULL, NULL,
    N_("K rotations of S ports each spread every symbol over S ports; auto picks the most diverse."),
    FAS_KIND_TEXT, FAS_GROUP_CODING, "none", RANGE (0, 0), .keywords = {"auto"}},
  [FAS_PARAM_PORT_ORDER] = {"port-order", N_("Port order"), NULL, NULL,
    N_("Whether neighbouring coded bits go to neighbouring ports, or are spread over the antenna."),
    FAS_KIND_CHOICE, FAS_GROUP_CODING, "along", RANGE (0, 0), .optional = TRUE},
  [FAS_PARAM_ITERATIONS] = {"iterations", N_("Iterations"), NULL, NULL,
    N_("The passes through demapper and decoder; auto is 1, or 4 with a rotation."),
    FAS_KIND_WHOLE, FAS_GROUP_CODING, "auto", RANGE (1, FAS_MAX_ITERATIONS), .keywords = {"auto"}},
  [FAS_PARAM_LENGTH] = {"length", N_("Word length"), "<i>L</i>", NULL,
    N_("The coded bits in a word."),
    FAS_KIND_WHOLE, FAS_GROUP_CODING, "1024", RANGE (64, 16384)},
  [FAS_PARAM_AWGN] = {"awgn", N_("No fading"), NULL, NULL,
    N_("Sets every gain of the coded link to 1, which leaves only the noise."),
    FAS_KIND_FLAG, FAS_GROUP_CODING, "off", RANGE (0, 0)},
  [FAS_PARAM_RECEIVER] = {"receiver", N_("Receiver"), NULL, NULL,
    N_("Whether a word is spread over all the ports, or sent through the one that is selected."),
    FAS_KIND_CHOICE, FAS_GROUP_CODING, "combining", RANGE (0, 0)},
  [FAS_PARAM_FIND] = {"find", N_("Find"), NULL, NULL,
    N_("The parameter whose least value a design looks for."),
    FAS_KIND_CHOICE, FAS_GROUP_DESIGN, "ports", RANGE (0, 0)},
  [FAS_PARAM_TARGET] = {"target", N_("Target outage"), NULL, NULL,
    N_("The outage probability that a design must reach."),
    FAS_KIND_REAL, FAS_GROUP_DESIGN, "0.0001", RANGE (1e-250, 0.999), LOG_SLIDER (1e-9, 0.1)},
  [FAS_PARAM_SEED] = {"seed", N_("Seed"), NULL, NULL,
    N_("The same seed gives the same counts, on any machine and any number of threads."),
    FAS_KIND_WHOLE, FAS_GROUP_SIMULATION, "1", RANGE (0, MAX_COUNT)},
  [FAS_PARAM_ERRORS] = {"errors", N_("Stop at errors"), NULL, NULL,
    N_("A simulated point stops once it has this many errors; 0 means never."),
    FAS_KIND_WHOLE, FAS_GROUP_SIMULATION, "auto", RANGE (0, MAX_COUNT), .keywords = {"auto"}},
  [FAS_PARAM_TRIALS] = {"trials", N_("Stop at trials"), NULL, NULL,
    N_("A simulated point stops after this many trials or words; a list gives each point its own count."),
    FAS_KIND_TEXT, FAS_GROUP_SIMULATION, "auto", RANGE (1, MAX_COUNT), .keywords = {"auto"}},
  [FAS_PARAM_PRECISION] = {"precision", N_("Stop at precision"), NULL, NULL,
    N_("A simulated point stops once its 95% interval is within this share of the value, such as 0.1."),
    FAS_KIND_REAL, FAS_GROUP_SIMULATION, "auto", RANGE (1e-6, 1), .keywords = {"auto"}},
  [FAS_PARAM_SAMPLING] = {"sampling", N_("Sampling"), NULL, NULL,
    N_("Importance sampling draws deep fades more often and weights them; auto uses it for rare events."),
    FAS_KIND_CHOICE, FAS_GROUP_SIMULATION, "auto", RANGE (0, 0)},
  [FAS_PARAM_MARKERS] = {"markers", N_("Markers"), NULL, NULL,
    N_("Simulate all points, or some that suit a plot; auto is some in pictures and all in tables."),
    FAS_KIND_CHOICE, FAS_GROUP_SIMULATION, "auto", RANGE (0, 0)},
};

typedef struct {
  const char *value, *label;
} NamedValue;

/* Each list of a choice is in the order of its enumeration. */
static const NamedValue *const choices[FAS_PARAM_COUNT] = {
  [FAS_PARAM_TOPOLOGY] = (const NamedValue[]){
    {"linear", N_("Linear")}, {"circular", N_("Circular")}, {"wheel", N_("Wheel")}, {"planar", N_("Planar")},
    {"custom", N_("Custom")}, {0}},
  [FAS_PARAM_HORIZON] = (const NamedValue[]){
    {"1", N_("One block")}, {"auto", N_("Each port's delay")}, {"longest", N_("The longest delay")}, {0}},
  [FAS_PARAM_CODE] = (const NamedValue[]){
    {"133,171", N_("Rate 1/2 (133,171)")}, {"25,33,37", N_("Rate 1/3 (25,33,37)")},
    {"13,15,15,17", N_("Rate 1/4 (13,15,15,17)")}, {"none", N_("Uncoded")}, {0}},
  [FAS_PARAM_PUNCTURE] = (const NamedValue[]){
    {"none", N_("None")}, {"11,10", N_("Rate 2/3 from 1/2")}, {"110,101", N_("Rate 3/4 from 1/2")}, {0}},
  [FAS_PARAM_MODULATION] = (const NamedValue[]){
    {"bpsk", "BPSK"}, {"qpsk", "QPSK"}, {"8qam", "8-QAM"}, {"16qam", "16-QAM"}, {"64qam", "64-QAM"}, {0}},
  [FAS_PARAM_ROTATION] = (const NamedValue[]){
    {"none", N_("None")}, {"auto", N_("Automatic")}, {"1x2", "1 × 2"}, {"2x2", "2 × 2"}, {"1x4", "1 × 4"},
    {"1x8", "1 × 8"}, {0}},
  [FAS_PARAM_PORT_ORDER] = (const NamedValue[]){
    {"along", N_("Along")}, {"spread", N_("Spread")}, {0}},
  [FAS_PARAM_FIND] = (const NamedValue[]){
    {"ports", N_("Ports")}, {"size", N_("Size")}, {"predictor-length", N_("Predictor length")},
    {"snr", N_("SNR")}, {0}},
  [FAS_PARAM_SAMPLING] = (const NamedValue[]){
    {"auto", N_("Automatic")}, {"plain", N_("Plain")}, {"importance", N_("Importance")}, {0}},
  [FAS_PARAM_MARKERS] = (const NamedValue[]){
    {"auto", N_("Automatic")}, {"all", N_("All")}, {"some", N_("Some")}, {0}},
};

static const char *const text_allowed[FAS_PARAM_COUNT] = {
  [FAS_PARAM_LAYOUT] = N_("1 to 1000 points such as “0 0; 0.5 0.2”, the furthest 0.01 to 20 wavelengths apart"),
  [FAS_PARAM_SNR] = N_("auto, or up to 1001 values from -30 to 100 dB, as 10, 0,5,10 or start:step:stop"),
  [FAS_PARAM_CODE] = N_("none, or 2 to 8 octal generators of constraint length 2 to 9, such as 133,171"),
  [FAS_PARAM_PUNCTURE] = N_("none, or a row of ones and zeros for each generator, such as 110,101"),
  [FAS_PARAM_ROTATION] = N_("none, auto, or KxS for K rotations of S ports, where S is 2, 3, 4, 5, 6 or 8"),
  [FAS_PARAM_TRIALS] = N_("auto, a whole number from 1 to 1e15, or a list with a count for each point"),
};
/* clang-format on */

const FasParamInfo *fas_param_info (FasParam param) {
  return &table[param];
}

gboolean fas_param_find (const char *name, FasParam *param, GError **error) {
  g_autofree char *plain = g_strdelimit (g_strstrip (g_ascii_strdown (name, -1)), "_ ", '-');
  const char *names[FAS_PARAM_COUNT + 1] = {NULL};

  for (FasParam p = 0; p < FAS_PARAM_COUNT; p++) {
    names[p] = table[p].name;
    if (g_str_equal (plain, names[p])) {
      *param = p;
      return TRUE;
    }
  }
  g_autofree char *shown = fas_text_excerpt (name);
  const char *nearest = fas_nearest_name (plain, names);
  if (nearest != NULL)
    return fas_refuse (error, _ ("%s: no such parameter; did you mean %s?"), shown, nearest);
  g_autofree char *all = g_strjoinv (", ", (GStrv)names);
  return fas_refuse (error, _ ("%s: no such parameter; there are %s"), shown, all);
}

const char *fas_param_choice (FasParam param, guint index, const char **label) {
  NamedValue choice = {0};

  if (param == FAS_PARAM_CORRELATION) {
    const FasCorrelationModel *model = fas_correlation_model (index);
    if (model != NULL)
      choice = (NamedValue){model->name, model->label};
  } else if (param == FAS_PARAM_RECEIVER) {
    const FasReceiver *receiver = fas_receiver (index);
    if (receiver != NULL)
      choice = (NamedValue){receiver->name, receiver->labels.choice};
  } else if (choices[param] != NULL) {
    for (guint i = 0; i <= index; i++)
      if ((choice = choices[param][i]).value == NULL)
        break;
  }
  if (label != NULL)
    *label = choice.value != NULL ? _ (choice.label) : NULL;
  return choice.value;
}

static char *allowed_choices (FasParam param) {
  g_autoptr (GString) list = g_string_new (NULL);
  const char *value;

  for (guint i = 0; (value = fas_param_choice (param, i, NULL)) != NULL; i++)
    fas_list_append (list, ", ", value);
  return g_strdup_printf (_ ("one of %s"), list->str);
}

static char *allowed_numbers (const FasParamInfo *info) {
  g_autofree char *max =
      g_strjoin (" ", fas_number (info->max, 6).text, info->unit != NULL ? _ (info->unit) : NULL, NULL);
  g_autofree char *range = g_strdup_printf (info->kind == FAS_KIND_WHOLE ? _ ("a whole number from %s to %s")
                                                                         : _ ("a number from %s to %s"),
                                            fas_number (info->min, 6).text, max);

  for (const char *const *keyword = info->keywords; *keyword != NULL; keyword++) {
    g_autofree char *before = g_steal_pointer (&range);
    /* Translators: a range of numbers, then a keyword such as "auto". */
    range = g_strdup_printf (_ ("%s, or %s"), before, *keyword);
  }
  return g_steal_pointer (&range);
}

char *fas_param_allowed (FasParam param) {
  switch (table[param].kind) {
  case FAS_KIND_CHOICE:
    return allowed_choices (param);
  case FAS_KIND_FLAG:
    return g_strdup (_ ("on or off"));
  case FAS_KIND_TEXT:
    return g_strdup (_ (text_allowed[param]));
  default:
    return allowed_numbers (&table[param]);
  }
}
