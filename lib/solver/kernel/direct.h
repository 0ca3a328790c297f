/* Isothermal collisions without Hermite coefficients. With j = rho u and t = xi . j, the
 * equilibrium up to order 4 is a polynomial in t:
 *
 *   f_eq / w = rho + t + (t^2 - j^2) / (2 rho) + (t^3 - 3 j^2 t) / (6 rho^2)
 *              + (t^4 - 6 j^2 t^2 + 3 j^4) / (24 rho^3)
 *
 * and with s = xi . F the force term up to order 2 is g / w = rho s + (t s - j . F).
 *
 * Everything here is inlined into kernels whose variant is a constant. If that includes the links,
 * the loops unroll, the populations stay in registers, and products with 0 and 1 drop out. */
#ifndef LBRI_DIRECT_H
#define LBRI_DIRECT_H

#include "solver/kernel/lanes.h"

enum {
    LBRI_LARGEST_SHAPE = 39
};

typedef struct lbri_variant {
    const lbri_shape *shape;
    int order;
    bool is_forced;
} lbri_variant;

typedef struct lbri_direct_cell {
    lbri_vector mass; /* rho - 1 */
    lbri_vector density;
    lbri_vector momentum[3]; /* scaled so that its product with a link is t */
    lbri_vector force[3];    /* likewise for s */
    lbri_vector powers[5];   /* the polynomial's coefficients */
} lbri_direct_cell;

/* Adding to it costs nothing, since x + -0 is x for every x. */
#define LBRI_EMPTY_SUM lbri_splat(-0.0)

LBRI_INLINE lbri_vector lbri_add_multiple(lbri_vector sum, int factor, lbri_vector value)
{
    if (factor == 0) {
        return sum;
    }
    if (factor == 1 || factor == -1) {
        return factor == 1 ? sum + value : sum - value;
    }
    return lbri_fma(lbri_splat(factor), value, sum);
}

/* The product of `vector` with the velocity of pair p. */
LBRI_INLINE lbri_vector lbri_along(lbri_variant variant, const lbri_pair *pairs, size_t p,
                                   const lbri_vector vector[3])
{
    const lbri_shape *shape = variant.shape;
    if (shape->links == NULL) {
        const double *xi = pairs[p].velocity;
        const lbri_vector velocity[3] = {lbri_splat(xi[0]), lbri_splat(xi[1]), lbri_splat(xi[2])};
        return lbri_dot(velocity, vector, shape->axes);
    }
    lbri_vector sum = LBRI_EMPTY_SUM;
    LBRI_UNROLL
    for (int axis = 0; axis < 3; axis++) {
        sum = lbri_add_multiple(sum, shape->links[p][axis], vector[axis]);
    }
    return sum;
}

LBRI_INLINE void lbri_find_powers(lbri_variant variant, lbri_direct_cell *cell)
{
    lbri_vector *powers = cell->powers;
    powers[0] = cell->mass;
    if (variant.order == 1) {
        return;
    }
    const lbri_vector inverse = 1 / cell->density;
    powers[2] = 0.5 * inverse;
    const lbri_vector energy =
        lbri_dot(cell->momentum, cell->momentum, variant.shape->axes) * powers[2];
    const lbri_vector half_square = energy * inverse; /* u^2 / 2 */
    powers[0] -= energy;
    powers[1] = 1 - half_square;
    powers[3] = inverse * inverse * (1.0 / 6);
    if (variant.order == 4) {
        powers[0] = lbri_fma(energy, 0.5 * half_square, powers[0]);
        powers[4] = powers[3] * (0.25 * inverse);
        powers[2] *= powers[1];
    }
}

/* From the sums of the populations, times 1 and times links that stand for `speed`. */
LBRI_INLINE void lbri_prepare_cell(lbri_variant variant, const lbri_kernel_data *data,
                                   const lbri_row *row, size_t x, lbri_direct_cell *cell)
{
    const int axes = variant.shape->axes;
    const double speed = variant.shape->links != NULL ? data->link_speed : 1;
    cell->density = 1 + cell->mass;
    LBRI_UNROLL
    for (int axis = 0; axis < 3; axis++) {
        cell->momentum[axis] *= speed;
        if (variant.is_forced && axis < axes) {
            const lbri_vector force = lbri_load_force(row->force, axis, x);
            cell->momentum[axis] =
                lbri_fma(data->blend.forced * force, cell->density, cell->momentum[axis]);
            cell->force[axis] = data->force_gain * force;
        }
    }
    lbri_find_powers(variant, cell);
    if (variant.is_forced && variant.order == 2) {
        cell->powers[0] -= lbri_dot(cell->momentum, cell->force, axes);
    }
    LBRI_UNROLL
    for (int axis = 0; axis < 3; axis++) {
        cell->momentum[axis] *= speed;
        cell->force[axis] *= speed;
    }
}

/* Collides the two populations of pair p. */
LBRI_INLINE void lbri_relax_pair(lbri_variant variant, const lbri_direct_cell *cell,
                                 const lbri_pair *pairs, size_t p, lbri_vector keep,
                                 lbri_vector pair[2])
{
    const lbri_vector *powers = cell->powers;
    const lbri_vector t = lbri_along(variant, pairs, p, cell->momentum);
    lbri_vector even = powers[0];
    lbri_vector odd = t;
    if (variant.is_forced) {
        const lbri_vector s = lbri_along(variant, pairs, p, cell->force);
        odd = lbri_fma(cell->density, s, t);
        even = variant.order == 2 ? lbri_fma(lbri_fma(powers[2], t, s), t, even) : even;
    } else if (variant.order >= 2) {
        const lbri_vector square = t * t;
        const lbri_vector bend =
            variant.order == 4 ? lbri_fma(powers[4], square, powers[2]) : powers[2];
        even = lbri_fma(bend, square, even);
        odd = variant.order >= 3 ? lbri_fma(powers[3], square, powers[1]) * t : t;
    }
    const lbri_vector weight = lbri_splat(pairs[p].weight);
    even *= weight;
    pair[0] = lbri_fma(weight, odd, lbri_fma(keep, pair[0], even));
    pair[1] = lbri_fma(-weight, odd, lbri_fma(keep, pair[1], even));
}

/* Defines a kernel from the including file's collide(variant, data, row, x), which does one vector
 * of cells and returns their densities. Stores cannot reach the copy of the row. */
#define LBRI_DEFINE_DIRECT_KERNEL(shape, order, is_forced)                                         \
    static bool shape##_##order##_##is_forced(const lbri_kernel_data *data, const lbri_row *row,   \
                                              void *scratch)                                       \
    {                                                                                              \
        (void)scratch;                                                                             \
        const lbri_row cells = *row;                                                               \
        lbri_bits unsound = {0};                                                                   \
        for (size_t x = cells.first; x < cells.end; x += LBRI_LANES) {                             \
            lbri_prefetch(&cells, x);                                                              \
            unsound |= lbri_unsound_bits(                                                          \
                collide((lbri_variant){&(shape), order, is_forced}, data, &cells, x));             \
        }                                                                                          \
        return lbri_all_sound(unsound);                                                            \
    }

#define LBRI_LIST_DIRECT_KERNEL(shape, order, is_forced)                                           \
    {shape##_##order##_##is_forced, &(shape), order, is_forced},

#endif
