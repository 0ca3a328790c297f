/* What the closed forms of the shear wave share. */
#ifndef LBRI_WAVE_H
#define LBRI_WAVE_H

#include <lbrare/exact.h>

#include <complex.h>

/* Complex amplitudes for a unit force. Momentum balance makes stress = 1 - i omega velocity, but
 * that difference has no digits left at small Kn, so each form finds the stress directly. */
typedef struct lbri_wave {
    double complex velocity;
    double complex stress;
} lbri_wave;

lbr_status lbri_wave_check(double knudsen, double omega);

/* Writes the outputs that are not NULL. */
void lbri_wave_report(lbri_wave wave, double *amplitude, double *lag, double *shear_amplitude);

#endif
