/* The error left in a sequence of ever finer solutions. */
#ifndef LBRI_ESTIMATE_H
#define LBRI_ESTIMATE_H

#include <complex.h>
#include <stdbool.h>

/* An estimate of the distance from values[2] to the limit. `fineness` rises. A sequence that is
 * not `regular` may converge by fits and starts, and is trusted less. */
double lbri_estimate_error(const double fineness[3], const double complex values[3], bool regular);

/* The relative error of a Knudsen layer that cells `wall_cell` wide do not resolve, in a flow
 * `length` across. Grids that all miss the layer agree with each other, and do not show it. */
double lbri_estimate_layer_error(double knudsen, double length, double wall_cell);

#endif
