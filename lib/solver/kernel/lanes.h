/* What all vector kernels do with a row. */
#ifndef LBRI_LANES_H
#define LBRI_LANES_H

#include "base/simd.h"
#include "solver/kernel/kernels.h"

/* For loops whose length is known once they are inlined. */
#ifdef __clang__
#define LBRI_UNROLL _Pragma("clang loop unroll(full)")
#else
#define LBRI_UNROLL _Pragma("GCC unroll 64")
#endif

typedef uint64_t lbri_bits __attribute__((vector_size(sizeof(lbri_vector))));

/* The top bit of a lane is set unless its density is positive and finite: subtracting 1 borrows it
 * at zero, and raising the exponent carries into it at infinity and NaN. */
LBRI_INLINE lbri_bits lbri_unsound_bits(lbri_vector density)
{
    const lbri_bits bits = (lbri_bits)density;
    return (bits - 1) | (bits + ((uint64_t)1 << 52));
}

LBRI_INLINE bool lbri_all_sound(lbri_bits unsound)
{
    uint64_t any = 0;
    for (int lane = 0; lane < LBRI_LANES; lane++) {
        any |= unsound[lane];
    }
    return any >> 63 == 0;
}

LBRI_INLINE lbri_vector lbri_load_force(const lbri_row_force *force, int axis, size_t x)
{
    return force->scale * (force->field[0] != NULL ? lbri_load(force->field[axis] + x)
                                                   : lbri_splat(force->uniform[axis]));
}

LBRI_INLINE lbri_vector lbri_dot(const lbri_vector a[3], const lbri_vector b[3], int axes)
{
    const lbri_vector planar = lbri_fma(a[1], b[1], a[0] * b[0]);
    return axes == 3 ? lbri_fma(a[2], b[2], planar) : planar;
}

/* Asks for one cache line of each upcoming array, once for each line of the row. */
LBRI_INLINE void lbri_prefetch(const lbri_row *row, size_t x)
{
    if ((x - row->first) % LBRI_WIDEST_VECTOR == 0) {
        for (size_t k = 0; k < row->upcoming_count; k++) {
            __builtin_prefetch(row->upcoming[k] + x, 0, 2);
        }
    }
}

#endif
