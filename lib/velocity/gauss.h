/* Gauss quadrature. Each rule has ascending nodes, and weights that sum to 1. */
#ifndef LBRI_GAUSS_H
#define LBRI_GAUSS_H

#include <lbrare/status.h>

enum {
    LBRI_MAX_GAUSS_POINTS = 256
};

typedef struct lbri_gauss {
    int size;
    double node[LBRI_MAX_GAUSS_POINTS];
    double weight[LBRI_MAX_GAUSS_POINTS];
} lbri_gauss;

/* For the unit Gaussian on the whole line. */
lbr_status lbri_gauss_hermite(int size, lbri_gauss *rule);

/* For a constant on [-1, 1]. */
lbr_status lbri_gauss_legendre(int size, lbri_gauss *rule);

/* For angles on [-pi/4, pi/4], exact for polynomials in the sine of the angle. */
lbr_status lbri_gauss_quadrant(int size, lbri_gauss *rule);

/* For speeds r > 0 with the density r^(dimension - 1) exp(-r^2 / 2). It is the Gauss rule in
 * t = r^(1 / stretch) for t^power exp(-r^2 / 2); the density's other powers of t go into the
 * weights. Leaving them out moves nodes toward 0, where rarefied flows vary fastest. */
lbr_status lbri_gauss_radial(int size, int dimension, int stretch, int power, lbri_gauss *rule);

#endif
