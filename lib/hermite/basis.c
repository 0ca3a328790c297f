#include "hermite/basis.h"

#include <string.h>

size_t lbri_basis_count(int dimension, int order)
{
    int count = 1;
    for (int k = 1; k <= dimension; k++) {
        count = count * (order + k) / k;
    }
    return (size_t)count;
}

void lbri_basis_list(int dimension, int order, lbri_term *terms)
{
    for (int total = 0; total <= order; total++) {
        for (int z = 0; z <= (dimension > 2 ? total : 0); z++) {
            for (int y = 0; y <= (dimension > 1 ? total - z : 0); y++) {
                *terms++ = (lbri_term){{total - y - z, y, z}};
            }
        }
    }
}

size_t lbri_basis_find(int dimension, const lbri_term *term)
{
    const int z = term->orders[2];
    const int total = term->orders[0] + term->orders[1] + z;
    const int with_lower_z = z * (2 * total + 3 - z) / 2;
    return lbri_basis_count(dimension, total - 1) + (size_t)(with_lower_z + term->orders[1]);
}

double lbri_basis_norm(const lbri_term *term)
{
    double norm = 1;
    for (int axis = 0; axis < 3; axis++) {
        for (int n = 2; n <= term->orders[axis]; n++) {
            norm *= n;
        }
    }
    return norm;
}

bool lbri_basis_vanishes(const lbr_lattice *lattice, const lbri_term *term)
{
    for (int axis = 0; axis < 3; axis++) {
        if (lattice->folded[axis] && term->orders[axis] % 2 == 1) {
            return true;
        }
    }
    return false;
}

double lbri_basis_evaluate(const lbr_lattice *lattice, const lbri_term *term, size_t i)
{
    double product = lbri_basis_vanishes(lattice, term) ? 0 : 1;
    for (int axis = 0; axis < lattice->dimension; axis++) {
        double previous = 0;
        for (int n = 0; n < term->orders[axis]; n++) {
            const double next = lattice->velocity[axis][i] * product - n * previous;
            previous = product;
            product = next;
        }
    }
    return product;
}

void lbri_basis_project(const lbr_expander *expander, int order, const double *populations,
                        double *coefficients)
{
    const size_t size = expander->lattice->size;
    const size_t count = lbri_basis_count(expander->lattice->dimension, order);
    for (size_t term = 0; term < count; term++) {
        const double *values = expander->values + term * size;
        double sum = 0;
        for (size_t i = 0; i < size; i++) {
            sum += values[i] * populations[i];
        }
        coefficients[term] = sum;
    }
}

void lbri_basis_reconstruct(const lbr_expander *expander, int order, const double *coefficients,
                            double *populations)
{
    const size_t size = expander->lattice->size;
    memset(populations, 0, size * sizeof *populations);
    /* The highest terms, which are the smallest, go first. */
    for (size_t term = lbri_basis_count(expander->lattice->dimension, order); term-- > 0;) {
        const double *values = expander->values + term * size;
        const double factor = coefficients[term] * expander->inverse_norms[term];
        if (factor != 0) {
            for (size_t i = 0; i < size; i++) {
                populations[i] += factor * values[i];
            }
        }
    }
    for (size_t i = 0; i < size; i++) {
        populations[i] *= expander->lattice->weight[i];
    }
}
