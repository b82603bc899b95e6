/* The link for one word, in doubles, with no clipping and no regard for speed. Of the product it uses only
 * the interleaver and the rotation matrices. Log-likelihood ratios are by sent bit, padding included. */
#pragma once

#include "coding/scheme/interleaver.h"

typedef struct {
  const FasScheme *scheme;
  const FasInterleaver *interleaver;
  const double *amplitudes; /* by port, for noise of variance 1 */
} FasPlainLink;

void fas_plain_encode (const FasScheme *scheme, const guint8 *information, guint8 *sent);

/* Adds the signal to the noise in `samples`. */
void fas_plain_modulate (const FasPlainLink *link, const guint8 *sent, double *samples);

/* Max-log extrinsic ratios. With `told`, only the labels that match it in all the other bits count. */
void fas_plain_demap (const FasPlainLink *link, const double *samples, const double *priors,
                      const guint8 *told, double *ratios);

/* Max-log BCJR: extrinsic ratios of the sent bits, and the full ratios of the information bits. */
void fas_plain_decode (const FasScheme *scheme, const double *ratios, double *extrinsic, double *information);
