/* The inner loops of transport, compiled once for each instruction set. */
#include "base/simd.h"
#include "solver/lw/kernel.h"

#include <stdint.h>

#ifdef __clang__
#define SHUFFLE(a, b, ...) __builtin_shufflevector(a, b, __VA_ARGS__)
#else
typedef int64_t lane_indices __attribute__((vector_size(sizeof(lbri_vector))));
#define SHUFFLE(a, b, ...) __builtin_shuffle(a, b, (lane_indices){__VA_ARGS__})
#endif

/* The lanes of two vectors after their off-diagonal blocks of `size` lanes have changed places. */
#define LOW(size, lane) (((lane) & (size)) != 0 ? LBRI_LANES + (lane) - (size) : (lane))
#define HIGH(size, lane) (LOW(size, lane) + (size))
#if LBRI_LANES == 2
#define EACH_LANE(f, size) f(size, 0), f(size, 1)
#elif LBRI_LANES == 4
#define EACH_LANE(f, size) f(size, 0), f(size, 1), f(size, 2), f(size, 3)
#else
#define EACH_LANE(f, size)                                                                         \
    f(size, 0), f(size, 1), f(size, 2), f(size, 3), f(size, 4), f(size, 5), f(size, 6), f(size, 7)
#endif

#define SWAP_BLOCKS(square, size)                                                                  \
    _Pragma("GCC unroll 8") for (int row = 0; row < LBRI_LANES; row++)                             \
    {                                                                                              \
        if ((row & (size)) == 0) {                                                                 \
            const lbri_vector a = (square)[row];                                                   \
            const lbri_vector b = (square)[row | (size)];                                          \
            (square)[row] = SHUFFLE(a, b, EACH_LANE(LOW, size));                                   \
            (square)[row | (size)] = SHUFFLE(a, b, EACH_LANE(HIGH, size));                         \
        }                                                                                          \
    }

LBRI_INLINE void transpose(lbri_vector square[LBRI_LANES])
{
    SWAP_BLOCKS(square, 1)
#if LBRI_LANES > 2
    SWAP_BLOCKS(square, 2)
#endif
#if LBRI_LANES > 4
    SWAP_BLOCKS(square, 4)
#endif
}

/* One vector for each point of a stencil. */
typedef struct line {
    lbri_vector at[LBRI_LW_POINTS];
} line;

LBRI_INLINE line load_weights(const double *weights, size_t width)
{
    return (line){{lbri_load(weights), lbri_load(weights + width), lbri_splat(0),
                   lbri_load(weights + 3 * width), lbri_load(weights + 4 * width)}};
}

LBRI_INLINE lbri_vector combine(line weights, line values)
{
    const lbri_vector middle = values.at[2];
    lbri_vector value = lbri_fma(weights.at[0], values.at[0] - middle, middle);
    value = lbri_fma(weights.at[1], values.at[1] - middle, value);
    value = lbri_fma(weights.at[3], values.at[3] - middle, value);
    return lbri_fma(weights.at[4], values.at[4] - middle, value);
}

LBRI_INLINE lbri_vector swept(const lbri_lw_stencil *stencil, line weights, ptrdiff_t at)
{
    const double *const *points = stencil->points;
    return combine(weights, (line){{lbri_load(points[0] + at), lbri_load(points[1] + at),
                                    lbri_load(points[2] + at), lbri_load(points[3] + at),
                                    lbri_load(points[4] + at)}});
}

static void sweep(const lbri_lw_stencil *stencil, size_t width, size_t count, double share,
                  double *result)
{
    const lbri_lw_stencil local = *stencil;
    for (size_t first = 0; first < count * width; first += width) {
        for (size_t i = 0; i < width; i += LBRI_LANES) {
            const size_t at = first + i;
            lbri_vector value =
                swept(&local, load_weights(local.weights + i, width), (ptrdiff_t)at);
            if (share != 1) {
                const lbri_vector before = lbri_load(result + at);
                value = lbri_fma(lbri_splat(share), value - before, before);
            }
            lbri_store(result + at, value);
        }
    }
}

/* The outcome of the first sweep moves through registers. */
static void sweep_twice(const lbri_lw_stencil *across, const double *along, size_t width,
                        size_t count, double *result, const double *const ahead[2])
{
    const lbri_lw_stencil local = *across;
    const ptrdiff_t step = (ptrdiff_t)width;
    const double *const places[2] = {ahead[0], ahead[1]};
    size_t fetched = 0;
    for (ptrdiff_t i = 0; i < step; i += LBRI_LANES) {
        const line first = load_weights(local.weights + i, width);
        const line second = load_weights(along + i, width);
        line values = {{lbri_splat(0), swept(&local, first, i - 2 * step),
                        swept(&local, first, i - step), swept(&local, first, i),
                        swept(&local, first, i + step)}};
        for (ptrdiff_t at = i; at < (ptrdiff_t)count * step; at += step) {
            values = (line){{values.at[1], values.at[2], values.at[3], values.at[4],
                             swept(&local, first, at + 2 * step)}};
            lbri_store(result + at, combine(second, values));
            __builtin_prefetch(places[0] + fetched, 0, 2);
            __builtin_prefetch(places[1] + fetched, 0, 2);
            fetched += LBRI_LANES;
        }
    }
}

static void close_face(const lbri_lw_closure *closure, size_t width, const double *near,
                       const double *far, double *face)
{
    const lbri_lw_closure local = *closure;
    lbri_vector fluxes = {0};
    for (size_t i = 0; i < width; i += LBRI_LANES) {
        const lbri_vector inside = lbri_load(near + i);
        const lbri_vector value = lbri_fma(lbri_load(local.lead + i), inside - lbri_load(far + i),
                                           lbri_load(local.leaves + i) * inside);
        fluxes = lbri_fma(lbri_load(local.rate + i), value, fluxes);
        lbri_store(face + i, value + lbri_load(local.fixed + i));
    }
    double flux = 0;
#pragma GCC unroll 8
    for (int lane = 0; lane < LBRI_LANES; lane++) {
        flux += fluxes[lane];
    }
    for (size_t i = 0; i < width; i += LBRI_LANES) {
        lbri_store(face + i,
                   lbri_fma(lbri_load(local.response + i), lbri_splat(flux), lbri_load(face + i)));
    }
}

static void to_rows(double *const *cells, size_t count, size_t width, double *rows, size_t pitch)
{
    for (size_t first = 0; first < count; first += LBRI_LANES) {
        for (size_t i = 0; i < width; i += LBRI_LANES) {
            lbri_vector square[LBRI_LANES];
#pragma GCC unroll 8
            for (size_t k = 0; k < LBRI_LANES; k++) {
                square[k] = lbri_load(cells[first + k] + i);
            }
            transpose(square);
#pragma GCC unroll 8
            for (size_t k = 0; k < LBRI_LANES; k++) {
                lbri_store(rows + (i + k) * pitch + first, square[k]);
            }
        }
    }
}

static void to_cells(double *const *cells, size_t count, size_t width, const double *rows,
                     size_t pitch)
{
    for (size_t first = 0; first < count; first += LBRI_LANES) {
        for (size_t i = 0; i < width; i += LBRI_LANES) {
            lbri_vector square[LBRI_LANES];
#pragma GCC unroll 8
            for (size_t k = 0; k < LBRI_LANES; k++) {
                square[k] = lbri_load(rows + (i + k) * pitch + first);
            }
            transpose(square);
#pragma GCC unroll 8
            for (size_t k = 0; k < LBRI_LANES; k++) {
                lbri_store(cells[first + k] + i, square[k]);
            }
        }
    }
}

const lbri_lw_kernel LBRI_ISA_NAME(lbri_lw_kernel) = {
    .lanes = LBRI_LANES,
    .sweep = sweep,
    .sweep_twice = sweep_twice,
    .close = close_face,
    .to_rows = to_rows,
    .to_cells = to_cells,
};
