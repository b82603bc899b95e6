#include "coding/fixtures.h"

#include "channel/channels.h"

static FasModulation modulation_named (const char *name) {
  static const char *const names[] = {"bpsk", "qpsk", "8qam", "16qam", "64qam"};

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (g_str_equal (name, names[i]))
      return i;
  g_error ("no modulation %s", name);
}

static const char *text_or (const char *text, const char *fallback) {
  return text != NULL ? text : fallback;
}

FasScheme fas_test_scheme (const FasTestLink *link) {
  FasScheme scheme = {.modulation = modulation_named (text_or (link->modulation, "qpsk")),
                      .ports = MAX (link->ports, 1),
                      .length = link->length > 0 ? link->length : 1024,
                      .order = link->order};

  g_assert_true (fas_code_parse (&scheme.code, text_or (link->code, "133,171"), NULL));
  g_assert_true (fas_code_puncture (&scheme.code, text_or (link->puncture, "none"), NULL));
  g_assert_true (fas_rotation_parse (&scheme.rotation, text_or (link->rotation, "none"), NULL));
  g_assert_true (fas_rotation_check (scheme.rotation, scheme.modulation, scheme.ports, NULL));
  g_assert_true (fas_scheme_check_length (&scheme, NULL));
  return scheme;
}

FasLinkSpec fas_test_spec (const FasTestLink *link) {
  FasAntennaShape shape = {.ports = MAX (link->ports, 1), .size = link->size > 0 ? link->size : 0.8};
  const char *model = text_or (link->correlation, "reference");
  FasLinkSpec spec = {.scheme = fas_test_scheme (link),
                      .channel = fas_test_channel_of (shape, model, MAX (link->nakagami, 1)),
                      .awgn = link->awgn,
                      .receiver = &fas_receiver_combining,
                      .timing = {100, 1, 0.1, 4, 10, INFINITY},
                      .iterations = MAX (link->iterations, 1),
                      .genie = link->genie,
                      .snr_db = link->snr_db,
                      .seed = 1,
                      .sampling = FAS_SAMPLING_PLAIN};

  spec.scheme.ports = spec.channel->ports;
  return spec;
}

void fas_test_spec_clear (FasLinkSpec *spec) {
  g_clear_pointer (&spec->channel, fas_channel_unref);
}

FasTestLink fas_test_link_of_row (const FasReference *table, guint row) {
  return (FasTestLink){.code = fas_reference_text (table, row, "code"),
                       .modulation = fas_reference_text (table, row, "modulation"),
                       .rotation = fas_reference_text (table, row, "rotation"),
                       .ports = (guint)fas_reference_number (table, row, "ports"),
                       .iterations = (guint)fas_reference_number (table, row, "iterations"),
                       .size = fas_reference_number (table, row, "size"),
                       .snr_db = fas_reference_number (table, row, "snr_db")};
}

FasTally fas_test_run (FasExperiment *experiment, FasStopRule rule, guint threads) {
  g_autoptr (FasCampaign) campaign = fas_campaign_new ();

  fas_campaign_add (campaign, experiment, &rule);
  fas_campaign_start (campaign, threads, FALSE, NULL);
  while (!fas_campaign_wait (campaign, G_USEC_PER_SEC))
    continue;
  return fas_campaign_tally (campaign, 0);
}

FasEstimate fas_test_estimate (const FasLinkSpec *spec, double precision, guint64 most_words) {
  FasTally tally = fas_test_run (fas_link_experiment_new (spec),
                                 (FasStopRule){.trials = most_words, .precision = precision}, 1);

  g_assert_cmpuint (tally.trials, <, most_words);
  return fas_tally_estimate (&tally);
}

void fas_assert_agrees (FasEstimate estimate, double expected, double half_width, double tolerance) {
  g_test_message ("%.4g in [%.4g, %.4g] against %.4g", estimate.value, estimate.low, estimate.high, expected);
  g_assert_true (estimate.supported);
  g_assert_cmpfloat (estimate.low, <=, expected * (1 + tolerance) + half_width);
  g_assert_cmpfloat (estimate.high, >=, expected * (1 - tolerance) - half_width);
}
