/* The shear wave of the Navier-Stokes, R13 and linearized BGK equations. */
#include "exact/wave.h"

#include "base/error.h"

#include <gsl/gsl_math.h>

lbr_status lbri_wave_check(double knudsen, double omega)
{
    LBRI_TRY(lbri_check_range("Kn", knudsen, 1e-12, 1e12));
    return lbri_check_range("omega", omega, 0, 1e12);
}

void lbri_wave_report(lbri_wave wave, double *amplitude, double *lag, double *shear_amplitude)
{
    if (amplitude != NULL) {
        *amplitude = cabs(wave.velocity);
    }
    if (lag != NULL) {
        *lag = 0 - carg(wave.velocity);
    }
    if (shear_amplitude != NULL) {
        *shear_amplitude = cabs(wave.stress);
    }
}

/* The wave of a gas whose stress is `viscosity` times its velocity gradient. */
static lbri_wave from_viscosity(double complex viscosity, double omega)
{
    const double complex velocity = 1 / (viscosity + I * omega);
    return (lbri_wave){velocity, viscosity * velocity};
}

/* The solution that Meng and Zhang print, rearranged. */
static double complex r13_viscosity(double knudsen, double omega)
{
    const double square = knudsen * knudsen;
    const double x = omega * knudsen;
    return knudsen * (150 + 270 * square + I * 225 * x) /
           (150 + 520 * square + 288 * square * square - 225 * x * x +
            I * x * (375 + 510 * square));
}

/* The Gaussian mean of 1 / (s + i xi), which is sqrt(pi / 2) W(i s / sqrt(2)). The trapezoidal
 * rule, with the pole midway between two points and its residue added, is exact to
 * exp(-2 pi^2 / h^2). */
static double complex mean_response(double complex s)
{
    const double h = 0.5;
    double complex sum = 0;
    for (int n = -20; n < 40; n++) {
        const double shifted = (n + 0.5) * h;
        sum += exp(-gsl_pow_2(shifted - cimag(s)) / 2) / (creal(s) + I * shifted);
    }
    const double root = sqrt(2 * M_PI);
    return h * sum / root + root * cexp(s * s / 2) / (1 + exp(2 * M_PI * creal(s) / h));
}

/* 1 / mean_response(s) - s, with s = 1 / Kn + i omega. Where that would cancel, Laplace's
 * continued fraction gives the difference itself. */
static double complex bgk_viscosity(double knudsen, double omega)
{
    const double complex s = 1 / knudsen + I * omega;
    if (cabs(s) < 10) {
        const double complex viscosity = 1 / mean_response(s) - s;
        return omega == 0 ? creal(viscosity) : viscosity;
    }
    double complex tail = 0;
    for (int n = 20; n > 0; n--) {
        tail = n / (s + tail);
    }
    return tail;
}

lbr_status lbr_exact_shear_wave(lbr_equations equations, double knudsen, double omega,
                                double *amplitude, double *lag, double *shear_amplitude)
{
    LBRI_TRY(lbri_check_integer("equations", equations, LBR_EQUATIONS_NAVIER_STOKES,
                                LBR_EQUATIONS_LINEARIZED_BGK));
    LBRI_TRY(lbri_wave_check(knudsen, omega));
    double complex viscosity = knudsen;
    if (equations == LBR_EQUATIONS_R13) {
        viscosity = r13_viscosity(knudsen, omega);
    } else if (equations == LBR_EQUATIONS_LINEARIZED_BGK) {
        viscosity = bgk_viscosity(knudsen, omega);
    }
    lbri_wave_report(from_viscosity(viscosity, omega), amplitude, lag, shear_amplitude);
    return LBR_OK;
}
