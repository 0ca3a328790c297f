/* Isothermal kernels for the named lattices, whose links are known at compile time. */
#include "solver/kernel/direct.h"

/* clang-format off */
static const int d2q9_links[][3] = {
    {-1, -1}, {0, -1}, {1, -1}, {-1, 0}};
static const int d2q16_links[][3] = {
    {-4, -4}, {-1, -4}, {1, -4}, {4, -4}, {-4, -1}, {-1, -1}, {1, -1}, {4, -1}};
static const int d2q17_links[][3] = {
    {0, -3}, {-2, -2}, {2, -2}, {-1, -1}, {0, -1}, {1, -1}, {-3, 0}, {-1, 0}};
static const int d2q21_links[][3] = {
    {0, -3}, {-2, -2}, {0, -2}, {2, -2}, {-1, -1}, {0, -1}, {1, -1}, {-3, 0}, {-2, 0}, {-1, 0}};
static const int d2q25_links[][3] = {
    {-7, -7}, {-3, -7}, {0, -7}, {3, -7}, {7, -7}, {-7, -3}, {-3, -3}, {0, -3}, {3, -3}, {7, -3},
    {-7, 0}, {-3, 0}};
static const int d2q37_links[][3] = {
    {-1, -3}, {0, -3}, {1, -3}, {-2, -2}, {-1, -2}, {0, -2}, {1, -2}, {2, -2}, {-3, -1}, {-2, -1},
    {-1, -1}, {0, -1}, {1, -1}, {2, -1}, {3, -1}, {-3, 0}, {-2, 0}, {-1, 0}};
static const int d3q15_links[][3] = {
    {-1, -1, -1}, {1, -1, -1}, {0, 0, -1}, {-1, 1, -1}, {1, 1, -1}, {0, -1, 0}, {-1, 0, 0}};
static const int d3q19_links[][3] = {
    {0, -1, -1}, {-1, 0, -1}, {0, 0, -1}, {1, 0, -1}, {0, 1, -1}, {-1, -1, 0}, {0, -1, 0},
    {1, -1, 0}, {-1, 0, 0}};
static const int d3q27_links[][3] = {
    {-1, -1, -1}, {0, -1, -1}, {1, -1, -1}, {-1, 0, -1}, {0, 0, -1}, {1, 0, -1}, {-1, 1, -1},
    {0, 1, -1}, {1, 1, -1}, {-1, -1, 0}, {0, -1, 0}, {1, -1, 0}, {-1, 0, 0}};
static const int d3q39_links[][3] = {
    {0, 0, -3}, {0, -2, -2}, {-2, 0, -2}, {0, 0, -2}, {2, 0, -2}, {0, 2, -2}, {-1, -1, -1},
    {1, -1, -1}, {0, 0, -1}, {-1, 1, -1}, {1, 1, -1}, {0, -3, 0}, {-2, -2, 0}, {0, -2, 0},
    {2, -2, 0}, {0, -1, 0}, {-3, 0, 0}, {-2, 0, 0}, {-1, 0, 0}};
/* clang-format on */

static const lbri_shape d2q9 = {2, 9, d2q9_links};
static const lbri_shape d2q16 = {2, 16, d2q16_links};
static const lbri_shape d2q17 = {2, 17, d2q17_links};
static const lbri_shape d2q21 = {2, 21, d2q21_links};
static const lbri_shape d2q25 = {2, 25, d2q25_links};
static const lbri_shape d2q37 = {2, 37, d2q37_links};
static const lbri_shape d3q15 = {3, 15, d3q15_links};
static const lbri_shape d3q19 = {3, 19, d3q19_links};
static const lbri_shape d3q27 = {3, 27, d3q27_links};
static const lbri_shape d3q39 = {3, 39, d3q39_links};

LBRI_INLINE void add_up(const lbri_shape *shape, const lbri_vector *f, lbri_direct_cell *cell)
{
    const size_t paired = shape->size / 2;
    cell->mass = shape->size % 2 == 1 ? f[paired] : LBRI_EMPTY_SUM;
    cell->momentum[0] = cell->momentum[1] = cell->momentum[2] = LBRI_EMPTY_SUM;
    LBRI_UNROLL
    for (size_t p = 0; p < paired; p++) {
        const lbri_vector back = f[shape->size - 1 - p];
        cell->mass += f[p] + back;
        LBRI_UNROLL
        for (int axis = 0; axis < 3; axis++) {
            cell->momentum[axis] =
                lbri_add_multiple(cell->momentum[axis], shape->links[p][axis], f[p] - back);
        }
    }
}

LBRI_INLINE lbri_vector collide(lbri_variant variant, const lbri_kernel_data *data,
                                const lbri_row *row, size_t x)
{
    const size_t size = variant.shape->size;
    const size_t paired = size / 2;
    const lbri_pair *pairs = data->pairs.items;
    lbri_vector f[LBRI_LARGEST_SHAPE];
    LBRI_UNROLL
    for (size_t i = 0; i < size; i++) {
        f[i] = lbri_load(row->populations[i] + x);
    }
    lbri_direct_cell cell = {0};
    add_up(variant.shape, f, &cell);
    lbri_prepare_cell(variant, data, row, x, &cell);
    const lbri_vector keep = lbri_splat(data->blend.keep);
    LBRI_UNROLL
    for (size_t p = 0; p < paired; p++) {
        lbri_vector pair[2] = {f[p], f[size - 1 - p]};
        lbri_relax_pair(variant, &cell, pairs, p, keep, pair);
        lbri_store(row->populations[p] + x, pair[0]);
        lbri_store(row->populations[size - 1 - p] + x, pair[1]);
    }
    if (size % 2 == 1) {
        lbri_store(row->populations[paired] + x,
                   lbri_fma(keep, f[paired], pairs[paired].weight * cell.powers[0]));
    }
    return cell.density;
}

/* Shape, order, and whether there is a force. */
/* clang-format off */
#define EACH_KERNEL(X)                                                                             \
    X(d2q9, 2, 0) X(d2q9, 2, 1)                                                                    \
    X(d2q16, 2, 0) X(d2q16, 2, 1) X(d2q16, 3, 0)                                                   \
    X(d2q17, 3, 0)                                                                                 \
    X(d2q21, 3, 0)                                                                                 \
    X(d2q25, 1, 0) X(d2q25, 1, 1) X(d2q25, 2, 0) X(d2q25, 2, 1) X(d2q25, 4, 0)                     \
    X(d2q37, 4, 0)                                                                                 \
    X(d3q15, 2, 0) X(d3q15, 2, 1)                                                                  \
    X(d3q19, 2, 0) X(d3q19, 2, 1)                                                                  \
    X(d3q27, 2, 0) X(d3q27, 2, 1)                                                                  \
    X(d3q39, 3, 0)
/* clang-format on */

EACH_KERNEL(LBRI_DEFINE_DIRECT_KERNEL)

static const lbri_direct_kernel kernels[] = {EACH_KERNEL(LBRI_LIST_DIRECT_KERNEL){0}};

lbri_direct_kernels LBRI_ISA_NAME(lbri_named_kernels) = kernels;
