/* The error left in a sequence of ever finer solutions. */
#ifndef LBRI_ESTIMATE_H
#define LBRI_ESTIMATE_H

#include <complex.h>
#include <stdbool.h>

/* An estimate of the distance from values[2] to the limit. `fineness` rises. A sequence that is
 * not `regular` may converge by fits and starts, and is trusted less. */
double lbri_estimate_error(const double fineness[3], const double complex values[3], bool regular);

#endif
