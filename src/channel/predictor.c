/* The linear predictor of the paper. From D pilots, tau_d apart, it predicts the channel l blocks ahead with
 * the coefficients a, and leaves the error 1 - mu_0^2:
 *
 *   a = R^-1 r,   1 - mu_0^2 = 1 - r^T R^-1 r,
 *   R_ij = J0(2 pi f tau_d |i - j|),   r_i = J0(2 pi f tau_d (l + i - 1)).
 *
 * D is `length`, l is `horizon`, f is `doppler_hz` and tau_d is `block_ms`. Noisy pilots add 1 / `pilot_snr`
 * to the diagonal of R. The first coefficient multiplies the newest pilot, as this r requires.
 *
 * R is singular in doubles from D = 5, so we work in MPFR. Nothing is inverted: the joint covariance of the
 * pilots and the predicted sample (the target) is factored by Cholesky's method, which gives the error for
 * every shorter D too. */
#include "channel/predictor.h"

#include <math.h>
#include <mpfr.h>

#define SIDE (FAS_MAX_PREDICTOR_LENGTH + 1)
#define ROUND MPFR_RNDN

/* Index j < length is the pilot j blocks before the newest, and index `length` is the target. */
typedef struct {
  mpfr_t clean[SIDE][SIDE], noisy[SIDE][SIDE]; /* lower triangles: covariances, then their factors */
  mpfr_t coefficients[SIDE];
  mpfr_t product, sum;
  guint length;
} Solver;

static void for_each_number (Solver *solver, void (*visit) (mpfr_ptr, mpfr_prec_t), mpfr_prec_t bits) {
  for (guint i = 0; i <= solver->length; i++) {
    for (guint j = 0; j <= i; j++) {
      visit (solver->clean[i][j], bits);
      visit (solver->noisy[i][j], bits);
    }
    visit (solver->coefficients[i], bits);
  }
  visit (solver->product, bits);
  visit (solver->sum, bits);
}

static void clear_number (mpfr_ptr number, mpfr_prec_t bits) {
  mpfr_clear (number);
}

/* The precision that the factoring needs. Each further pilot divides the smallest pivot by about (4 /
 * phase)^2, with phase = 2 pi f tau_d. Below one block the error also falls with the square of the
 * horizon. */
static mpfr_prec_t bits_needed (const FasTiming *timing, double horizon) {
  double log_phase = log2 (timing->doppler_hz) + log2 (2 * G_PI * timing->block_ms / 1000);
  double lost = timing->doppler_hz > 0 ? fmax (2 - log_phase, 0) : 0;
  double lost_to_horizon = horizon > 0 ? fmax (-log2 (horizon), 0) : 0;

  return 192 + (mpfr_prec_t)(2 * (timing->predictor_length + 1) * lost + 2 * lost_to_horizon);
}

/* J0 (2 pi f tau_d (horizon + lag)). A sum in doubles would round a fractional horizon differently at each
 * lag, and the solve magnifies that far beyond the error itself. */
static void set_correlation (Solver *solver, mpfr_ptr value, const FasTiming *timing, double horizon,
                             guint lag) {
  mpfr_set_d (solver->sum, horizon, ROUND);
  mpfr_add_ui (solver->sum, solver->sum, lag, ROUND);
  mpfr_const_pi (value, ROUND);
  mpfr_mul_d (value, value, timing->doppler_hz, ROUND);
  mpfr_mul_d (value, value, timing->block_ms, ROUND);
  mpfr_mul (value, value, solver->sum, ROUND);
  mpfr_div_ui (value, value, 500, ROUND);
  mpfr_j0 (value, value, ROUND);
}

static void fill_covariances (Solver *solver, const FasTiming *timing, double horizon) {
  guint length = solver->length;

  for (guint i = 0; i < length; i++) {
    set_correlation (solver, solver->clean[i][0], timing, 0, i);
    set_correlation (solver, solver->clean[length][i], timing, horizon, i);
    for (guint j = 1; j <= i; j++)
      mpfr_set (solver->clean[i][j], solver->clean[i - j][0], ROUND);
  }
  mpfr_set_ui (solver->clean[length][length], 1, ROUND);
  for (guint i = 0; i <= length; i++)
    for (guint j = 0; j <= i; j++)
      mpfr_add_d (solver->noisy[i][j], solver->clean[i][j], i == j && i < length ? 1 / timing->pilot_snr : 0,
                  ROUND);
}

static void subtract_product (Solver *solver, mpfr_ptr from, mpfr_srcptr a, mpfr_srcptr b) {
  mpfr_mul (solver->product, a, b, ROUND);
  mpfr_sub (from, from, solver->product, ROUND);
}

/* With no Doppler the later pilots add nothing, and their pivots are exactly 0. */
static void divide_by_pivot (mpfr_ptr value, mpfr_srcptr pivot) {
  if (mpfr_zero_p (pivot))
    mpfr_set_zero (value, 1);
  else
    mpfr_div (value, value, pivot, ROUND);
}

static void cholesky (Solver *solver, mpfr_t matrix[SIDE][SIDE]) {
  for (guint i = 0; i <= solver->length; i++)
    for (guint j = 0; j <= i; j++) {
      for (guint k = 0; k < j; k++)
        subtract_product (solver, matrix[i][j], matrix[i][k], matrix[j][k]);
      if (j < i)
        divide_by_pivot (matrix[i][j], matrix[j][j]);
      else
        mpfr_sqrt (matrix[i][i], matrix[i][i], ROUND);
    }
}

/* The prediction error 1 - r^T R^-1 r. With R = L L^T the factor's last row is L^-1 r, so each older pilot
 * takes the square of one more entry off the error. */
static void find_errors (Solver *solver, double *errors) {
  mpfr_t *target = solver->noisy[solver->length];

  mpfr_set_ui (solver->sum, 1, ROUND);
  for (guint j = 0; j < solver->length; j++) {
    subtract_product (solver, solver->sum, target[j], target[j]);
    errors[j] = mpfr_get_d (solver->sum, ROUND);
  }
}

/* a = R^-1 r, by back substitution in L^T a = L^-1 r. */
static void find_coefficients (Solver *solver, FasPredictor *predictor) {
  guint length = solver->length;
  mpfr_t *target = solver->noisy[length];

  for (guint j = length; j-- > 0;) {
    mpfr_set (solver->coefficients[j], target[j], ROUND);
    for (guint i = j + 1; i < length; i++)
      subtract_product (solver, solver->coefficients[j], solver->noisy[i][j], solver->coefficients[i]);
    divide_by_pivot (solver->coefficients[j], solver->noisy[j][j]);
    predictor->coefficients[j] = mpfr_get_d (solver->coefficients[j], ROUND);
  }
}

/* (-1)^j C(k, j): the weight of pilot j in difference k. The matrix is its own inverse. */
static double difference (guint k, guint j) {
  double weight = 1;

  for (guint i = 0; i < j; i++)
    weight = -weight * (k - i) / (i + 1);
  return weight;
}

static void add_multiple (Solver *solver, mpfr_ptr to, mpfr_srcptr value, double multiple) {
  mpfr_mul_d (solver->product, value, multiple, ROUND);
  mpfr_add (to, to, solver->product, ROUND);
}

/* Fills row k of the signal and the noise, and weight k: see FasPredictor. The noisy factor is no longer
 * needed, and serves as working space. */
static void take_difference (Solver *solver, FasPredictor *predictor, guint k, double noise_deviation) {
  mpfr_t *row = solver->noisy[k];
  mpfr_ptr deviation = solver->noisy[solver->length][0];

  mpfr_set_zero (deviation, 1);
  for (guint j = 0; j <= k; j++) {
    mpfr_set_zero (row[j], 1);
    for (guint i = j; i <= k; i++)
      add_multiple (solver, row[j], solver->clean[i][j], difference (k, i));
    mpfr_hypot (deviation, deviation, row[j], ROUND);
    mpfr_set_d (solver->sum, difference (k, j) * noise_deviation, ROUND);
    mpfr_hypot (deviation, deviation, solver->sum, ROUND);
  }
  for (guint j = 0; j <= k; j++) {
    divide_by_pivot (row[j], deviation);
    predictor->signal[k][j] = mpfr_get_d (row[j], ROUND);
    if (noise_deviation > 0)
      predictor->noise[k][j] = difference (k, j) * noise_deviation / mpfr_get_d (deviation, ROUND);
  }
  mpfr_set_zero (solver->sum, 1);
  for (guint i = k; i < solver->length; i++)
    add_multiple (solver, solver->sum, solver->coefficients[i], difference (i, k));
  mpfr_mul (solver->sum, solver->sum, deviation, ROUND);
  predictor->weights[k] = mpfr_get_d (solver->sum, ROUND);
}

/* Leaves the noisy covariance factored. */
static void solver_init (Solver *solver, const FasTiming *timing, double horizon) {
  solver->length = timing->predictor_length;
  g_assert (solver->length >= 1 && solver->length <= FAS_MAX_PREDICTOR_LENGTH && horizon >= 0 &&
            timing->pilot_snr > 0);
  for_each_number (solver, mpfr_init2, bits_needed (timing, horizon));
  fill_covariances (solver, timing, horizon);
  cholesky (solver, solver->noisy);
}

static void solver_clear (Solver *solver) {
  for_each_number (solver, clear_number, 0);
  /* MPFR keeps constants for each thread, and would leak them when a worker ends. */
  mpfr_free_cache2 (MPFR_FREE_LOCAL_CACHE);
}

void fas_prediction_errors (const FasTiming *timing, double horizon, double *errors) {
  Solver solver;

  solver_init (&solver, timing, horizon);
  find_errors (&solver, errors);
  solver_clear (&solver);
}

void fas_predictor_init (FasPredictor *predictor, const FasTiming *timing, double horizon) {
  guint length = timing->predictor_length;
  Solver solver;

  *predictor = (FasPredictor){.length = length};
  solver_init (&solver, timing, horizon);
  cholesky (&solver, solver.clean);
  find_errors (&solver, predictor->errors);
  find_coefficients (&solver, predictor);
  for (guint k = 0; k < length; k++)
    take_difference (&solver, predictor, k, 1 / sqrt (timing->pilot_snr));
  for (guint j = 0; j <= length; j++)
    predictor->signal[length][j] = mpfr_get_d (solver.clean[length][j], ROUND);
  solver_clear (&solver);
}
