/* Links for the tests and the benchmark, from the words of the command line. */
#pragma once

#include "coding/link/link.h"
#include "montecarlo/campaign.h"
#include "support/reference.h"

/* What is left out has its default: (133,171), QPSK, L = 1024, m = 1, a linear antenna of W = 0.8. */
typedef struct {
  const char *code, *puncture, *modulation, *rotation, *correlation;
  guint ports, length, nakagami, iterations;
  double size, snr_db;
  FasPortOrder order;
  gboolean awgn, genie;
} FasTestLink;

FasScheme fas_test_scheme (const FasTestLink *link);

/* With plain sampling and the seed 1. */
FasLinkSpec fas_test_spec (const FasTestLink *link);
void fas_test_spec_clear (FasLinkSpec *spec);

/* The link of a row of wer.csv or wer-deep.csv. It borrows the table's text. */
FasTestLink fas_test_link_of_row (const FasReference *table, guint row);

FasTally fas_test_run (FasExperiment *experiment, FasStopRule rule, guint threads);

/* The estimate once its interval is within +-precision, which must take at most this many words. */
FasEstimate fas_test_estimate (const FasLinkSpec *spec, double precision, guint64 most_words);

/* Fails unless the two agree within `tolerance`, relative, and both half-widths. */
void fas_assert_agrees (FasEstimate estimate, double expected, double half_width, double tolerance);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (FasLinkSpec, fas_test_spec_clear)
