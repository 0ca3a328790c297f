/* Isothermal kernels for a lattice that is known only at run time. */
#include "solver/kernel/direct.h"

LBRI_INLINE void add_pair(lbri_variant variant, const lbri_pair *pair, lbri_vector sum,
                          lbri_vector difference, lbri_direct_cell *cell)
{
    cell->mass += sum;
    LBRI_UNROLL
    for (int axis = 0; axis < 3; axis++) {
        if (axis < variant.shape->axes) {
            cell->momentum[axis] =
                lbri_fma(lbri_splat(pair->velocity[axis]), difference, cell->momentum[axis]);
        }
    }
}

LBRI_INLINE lbri_vector collide(lbri_variant variant, const lbri_kernel_data *data,
                                const lbri_row *row, size_t x)
{
    const lbri_pairs pairs = data->pairs;
    double *const *f = row->populations;
    lbri_direct_cell cell = {0};
    for (size_t p = 0; p < pairs.paired; p++) {
        const lbri_vector forth = lbri_load(f[pairs.items[p].forth] + x);
        const lbri_vector back = lbri_load(f[pairs.items[p].back] + x);
        add_pair(variant, &pairs.items[p], forth + back, forth - back, &cell);
    }
    for (size_t p = pairs.paired; p < pairs.count; p++) {
        const lbri_vector single = lbri_load(f[pairs.items[p].forth] + x);
        add_pair(variant, &pairs.items[p], single, single, &cell);
    }
    lbri_prepare_cell(variant, data, row, x, &cell);
    const lbri_vector keep = lbri_splat(data->blend.keep);
    for (size_t p = 0; p < pairs.count; p++) {
        double *forth = f[pairs.items[p].forth] + x;
        double *back = f[pairs.items[p].back] + x;
        lbri_vector pair[2] = {lbri_load(forth), lbri_load(back)};
        lbri_relax_pair(variant, &cell, pairs.items, p, keep, pair);
        /* A velocity without an opposite has one address for both, and the second store counts. */
        lbri_store(back, pair[1]);
        lbri_store(forth, pair[0]);
    }
    return cell.density;
}

static const lbri_shape plane = {.axes = 2};
static const lbri_shape space = {.axes = 3};

#define EACH_ORDER(X, shape)                                                                       \
    X(shape, 1, 0) X(shape, 2, 0) X(shape, 3, 0) X(shape, 4, 0) X(shape, 1, 1) X(shape, 2, 1)
#define EACH_KERNEL(X) EACH_ORDER(X, plane) EACH_ORDER(X, space)

EACH_KERNEL(LBRI_DEFINE_DIRECT_KERNEL)

static const lbri_direct_kernel kernels[] = {EACH_KERNEL(LBRI_LIST_DIRECT_KERNEL){0}};

lbri_direct_kernels LBRI_ISA_NAME(lbri_unnamed_kernels) = kernels;
