/* The moments of a cell's populations. Populations are always held as deviations f - w from the
 * gas at rest, and so are density and temperature, or round-off would eat a slow flow. */
#ifndef LBRI_MOMENTS_H
#define LBRI_MOMENTS_H

#include "velocity/lattice.h"

/* Doubles only, so that it can be treated as an array of LBRI_MOMENT_COUNT. */
typedef struct lbri_moments {
    double density_deviation;
    double velocity[3];
    double temperature_deviation; /* over the lattice's own axes */
    double stress[6];             /* traceless: xx, yy, zz, xy, yz, xz */
    double heat_flux[3];
} lbri_moments;

enum {
    LBRI_MOMENT_COUNT = sizeof(lbri_moments) / sizeof(double)
};

/* Stress and heat flux are central moments. Zero deviations give zeros. */
void lbri_moments_measure(const lbr_lattice *lattice, const double *deviations,
                          lbri_moments *moments);

#endif
