/* The correlation of isotropic scattering, across `cycles` wavelengths or Doppler periods. */
#pragma once

/* J0(2 pi cycles). */
double fas_jakes_correlation (double cycles);

/* 1 - J0(2 pi cycles), with all its digits however small. */
double fas_jakes_deficit (double cycles);

/* The gap 1 - J0(2 pi cycles)^2, likewise. */
double fas_jakes_gap (double cycles);
