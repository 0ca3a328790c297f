/* Measuring the degree. Orthonormal Hermite polynomials integrate to 0 from terms of order 1, so
 * one tolerance serves at all degrees, as it would not for powers. */
#include "velocity/build.h"

#include <math.h>

enum {
    ORDERS = LBRI_HIGHEST_MEASURED_DEGREE + 1
};

static void evaluate_hermite(double x, int degree, const double *roots, double *values)
{
    values[0] = 1;
    for (int n = 0; n < degree; n++) {
        values[n + 1] = (x * values[n] - (n > 0 ? roots[n] * values[n - 1] : 0)) / roots[n + 1];
    }
}

/* Adds a velocity's share to sums[y order][z order], for all polynomials of this total degree
 * whose orders are multiples of `step`. */
static void add_velocity(const lbr_lattice *lattice, size_t i, int degree, int step,
                         const double *roots, double (*sums)[ORDERS])
{
    double values[3][ORDERS];
    double weight = lattice->weight[i];
    int highest[3];
    for (int axis = 0; axis < 3; axis++) {
        const double component = lattice->velocity[axis][i];
        if (step == 2 && component < 0) {
            return;
        }
        weight *= step == 2 && component > 0 ? 2 : 1;
        highest[axis] = axis < lattice->dimension ? degree : 0;
        evaluate_hermite(component, highest[axis], roots, values[axis]);
    }
    for (int y = 0; y <= highest[1]; y += step) {
        for (int z = 0; z <= highest[2] && y + z <= degree; z += step) {
            sums[y][z] += weight * values[0][degree - y - z] * values[1][y] * values[2][z];
        }
    }
}

static bool is_exact(const lbr_lattice *lattice, int degree, int step, const double *roots)
{
    double sums[ORDERS][ORDERS] = {{degree == 0 ? -1 : 0}};
    for (size_t i = 0; i < lattice->size; i++) {
        add_velocity(lattice, i, degree, step, roots, sums);
    }
    for (int y = 0; y <= degree; y++) {
        for (int z = 0; y + z <= degree; z++) {
            if (!(fabs(sums[y][z]) <= LBRI_MOMENT_TOLERANCE)) {
                return false;
            }
        }
    }
    return true;
}

int lbri_measure_degree(const lbr_lattice *lattice, bool is_symmetric)
{
    double roots[ORDERS];
    for (int n = 0; n < ORDERS; n++) {
        roots[n] = sqrt(n);
    }
    const int step = is_symmetric ? 2 : 1;
    int degree = 0;
    while (degree < ORDERS && is_exact(lattice, degree, step, roots)) {
        degree += step;
    }
    return degree - 1;
}
