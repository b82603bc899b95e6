#include "coding/exact.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_randist.h>
#include <math.h>

#define LOG_GAIN_STEP 0.02
#define LOWEST_LOG_GAIN (-45)
#define LOG_GAIN_STEPS 2500

double fas_exact_uncoded_wer (const FasScheme *scheme, guint bits, double symbol_snr) {
  static const double energies[] = {1, 2, 6, 10, 42};
  double crossing = gsl_cdf_ugaussian_Q (sqrt (2 * symbol_snr / energies[scheme->modulation])), log_right = 0;

  for (guint axis = 0; axis < 2; axis++)
    log_right +=
        log1p (-2 * (1 - exp2 (-(double)fas_modulation_axis_bits (scheme->modulation, axis))) * crossing);
  return -expm1 (log_right * bits / fas_modulation_bits (scheme->modulation));
}

/* By the trapezoidal rule in ln y. The best of `choices` gains has the density n F^(n - 1) f. */
double fas_exact_faded_uncoded_wer (const FasLinkSpec *spec) {
  guint choices = fas_receiver_selects (spec->receiver) ? spec->scheme.ports : 1,
        gains = spec->scheme.ports / choices;
  double m = spec->channel->nakagami, one_gain = 0;
  double symbol_snr = fas_modulation_bits (spec->scheme.modulation) * pow (10, spec->snr_db / 10);

  for (guint i = 0; i < LOG_GAIN_STEPS; i++) {
    double y = exp (LOWEST_LOG_GAIN + i * LOG_GAIN_STEP);
    double density = choices * pow (gsl_cdf_gamma_P (y, m, 1), choices - 1) * gsl_ran_gamma_pdf (y, m, 1);

    one_gain += LOG_GAIN_STEP * y * density *
                fas_exact_uncoded_wer (&spec->scheme, spec->scheme.length / gains, symbol_snr * y / m);
  }
  return -expm1 (gains * log1p (-one_gain));
}
