/* The grid that a time-marching shear wave gets by default. */
#ifndef RESOLUTION_H
#define RESOLUTION_H

#include "common/settings.h"

/* Whether the method moves populations by Lax-Wendroff, and so needs no links. */
bool interpolates(const settings *given);

/* Enough cells a wavelength for a second-order method to be within 1e-3 of the lattice's own wave,
 * in both amplitudes and the lag. The first-order methods get the grid of lb. */
size_t choose_cells(const settings *given, const lbr_lattice *lattice, double knudsen,
                    double omega);

#endif
