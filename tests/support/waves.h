/* Standing shear waves in any direction, measured through the public API. */
#ifndef WAVES_H
#define WAVES_H

#include "support/flows.h"

#include <complex.h>

/* The force is force * cos(omega t) cos(k . x) along the polarization, with |k| = 1. */
typedef struct wave {
    const char *lattice;
    lbr_method method;
    int dimension;
    double periods[3]; /* whole ones, along each axis of the grid */
    double polarization[3];
    double knudsen;
    double omega;
    double force;
    int order;
    double drift; /* the velocity along x that the gas starts with */
} wave;

/* A grid of cubic cells that has `cells` along each axis on which the wave varies, and two along
 * the others. The problem borrows the wave. */
lbr_problem *new_wave_problem(const wave *drive, size_t cells);

/* The velocity's complex amplitude, per unit of force, of a solver that has converged. */
double complex measure_wave(const wave *drive, const lbr_solver *solver);

/* The same from a new solver, converged to 1e-6. */
double complex simulate_wave(const wave *drive, size_t cells);

/* The same from the lattice's closed form. */
double complex predict_wave(const wave *drive);

#endif
