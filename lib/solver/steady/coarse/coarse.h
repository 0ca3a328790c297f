/* The coarse correction: an approximate solution of the linearized kinetic equation
 *
 *     (i omega + xi.grad) psi - (psi_eq - psi) / Kn = source,
 *
 * with every drive turned off, among the local equilibria
 *
 *     psi = rho + xi.u + theta (xi^2 - 3) / 2.
 *
 * The error that a sweep leaves obeys this equation, with the sweep's change as its source. */
#ifndef LBRI_COARSE_H
#define LBRI_COARSE_H

#include "solver/method.h"

typedef struct lbri_coarse lbri_coarse;

/* The fields rho, u_x, u_y, u_z and theta, in that order. A flow without heat or without some
 * component of velocity leaves those out. */
typedef struct lbri_coarse_fields {
    bool has_velocity[3]; /* true at least along the axes of the grid */
    bool has_temperature;
} lbri_coarse_fields;

/* The bytes that lbri_coarse_create() will need on this rank. */
double lbri_coarse_memory(const lbri_setup *setup, lbri_coarse_fields fields);

/* Collective. The patch must know solids one cell beyond its own. A new Kn, frequency, model or
 * kind of wall needs a new correction. */
lbr_status lbri_coarse_create(const lbri_setup *setup, lbri_coarse_fields fields,
                              lbri_coarse **coarse);

/* Takes NULL. */
void lbri_coarse_destroy(lbri_coarse *coarse);

/* The array that lbri_coarse_solve() works on, indexed [part][cell][field][mode]. There is an
 * imaginary part only with a frequency. Cells are the own gas cells, x running fastest. Mode m is
 * the product of sqrt(3) s_a over the axes a whose bit is set in m, with s_a from -1 to 1. */
double *lbri_coarse_values(lbri_coarse *coarse);

/* Collective. On entry the values are the integrals, over each cell, of a mode times <source>,
 * <xi source> and <(xi^2 - 3) source> / 2; a change of inflow adds the integrals of |xi.n| times
 * that change over its face. On return they are the coefficients of rho, u and theta. The map is
 * not exactly linear, so it calls for a flexible Krylov method. */
lbr_status lbri_coarse_solve(lbri_coarse *coarse);

#endif
