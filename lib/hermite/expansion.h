/* Hermite expansions on one cell, unchecked and without allocation, for the solvers' plain
 * paths. Populations and results are deviations f - w. Any thread may call these. */
#ifndef LBRI_EXPANSION_H
#define LBRI_EXPANSION_H

#include <lbrare/expander.h>

#include "hermite/moments.h"

/* The equilibrium with the density, velocity and temperature of `state`. */
void lbri_expand_equilibrium(const lbr_expander *expander, const lbri_moments *state,
                             double *equilibrium);

/* The term -force . grad_xi f, from the Hermite coefficients of the populations themselves. */
void lbri_expand_force(const lbr_expander *expander, const double *deviations,
                       const double force[3], double *term);

/* What collisions must be able to do. */
typedef enum lbri_physics {
    LBRI_CONSERVES_MOMENTUM,
    LBRI_CONSERVES_ENERGY,
    LBRI_CORRECTS_HEAT_FLUX
} lbri_physics;

/* LBR_ERROR_UNSUPPORTED, naming a lattice and order that would do, unless an equilibrium of this
 * order on this lattice carries `physics`. Order 0 asks about the linearized equilibrium. */
lbr_status lbri_check_carries(const lbr_lattice *lattice, int order, lbri_physics physics);

#endif
