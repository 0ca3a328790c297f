/* Closed forms for the standing shear wave, to test solvers against.
 *
 * An isothermal gas is driven by the small force A cos(omega t) cos(x), at right angles to x. It
 * settles to the velocity A * amplitude * cos(omega t - lag) cos(x), and a shear stress whose
 * amplitude is A * shear_amplitude. The wave number is 1 / L; for k / L, pass k Kn and omega / k
 * and divide both amplitudes by k.
 *
 * Kn is from 1e-12 to 1e12, and omega from 0 to 1e12. Any output may be NULL.
 */
#ifndef LBRARE_EXACT_H
#define LBRARE_EXACT_H

#include <lbrare/lattice.h>

LBR_BEGIN_DECLS

typedef enum lbr_equations {
    LBR_EQUATIONS_NAVIER_STOKES = 0,
    /* The regularized 13-moment equations. */
    LBR_EQUATIONS_R13 = 1,
    /* The linearized BGK equation, with all velocities. */
    LBR_EQUATIONS_LINEARIZED_BGK = 2
} lbr_equations;

/* The wave as these equations have it. */
LBR_API lbr_status lbr_exact_shear_wave(lbr_equations equations, double knudsen, double omega,
                                        double *amplitude, double *lag, double *shear_amplitude);

/* The wave of the linearized BGK equation on a lattice of degree 3 or more: what a solver gives on
 * an infinitely fine grid. It varies along `direction` and flows along `polarization`, which are
 * perpendicular vectors of any length within the lattice's axes. Off its planes of symmetry a
 * lattice also excites other motions; they are accounted for, and the results are the components
 * along the two vectors. LBR_ERROR_NO_SOLUTION if the lattice has no viscosity for this wave. */
LBR_API lbr_status lbr_exact_shear_wave_on_lattice(const lbr_lattice *lattice,
                                                   const double direction[3],
                                                   const double polarization[3], double knudsen,
                                                   double omega, double *amplitude, double *lag,
                                                   double *shear_amplitude);

LBR_END_DECLS

#endif
