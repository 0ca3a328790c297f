#include "solver/lb/storage.h"

#include "base/memory.h"

#include <string.h>

enum {
    LEAST_SLACK = 256,
    SLOTS_A_SLACK = 128,
    LONG_ROW = 256,
    /* Addresses that are only prefetched may lie this far beyond the last population. */
    MARGIN = 1024
};

/* An odd number of cache lines spreads what is a multiple of it apart over all the cache's sets. */
static ptrdiff_t odd_lines(ptrdiff_t doubles)
{
    return lbri_whole_vectors(doubles) | LBRI_WIDEST_VECTOR;
}

/* Neighbouring rows may be a whole pass apart, so they need that much drift between them. */
static ptrdiff_t row_stride(ptrdiff_t cells, ptrdiff_t drift)
{
    const ptrdiff_t least = lbri_whole_vectors(cells) + drift;
    if (cells >= LONG_ROW) {
        return odd_lines(least);
    }
    return 8 * lbri_whole_vectors(least) <= 9 * cells ? lbri_whole_vectors(least) : least;
}

static void lay_out(lbri_storage *storage)
{
    const ptrdiff_t *cells = storage->frame->cells;
    const ptrdiff_t drift = storage->links->longest[0] * storage->most_steps;
    storage->strides[0] = row_stride(cells[0], drift);
    storage->strides[1] = storage->strides[0] * cells[1];
    storage->strides[2] = storage->strides[1] * cells[2];
    storage->slack = lbri_whole_vectors(LEAST_SLACK + drift + storage->strides[2] / SLOTS_A_SLACK);
    storage->pitch = (size_t)odd_lines(storage->strides[2] + storage->slack);
}

double lbri_storage_bytes(const lbri_frame *frame, const lbri_links *links, int most_steps)
{
    const ptrdiff_t stride = row_stride(frame->cells[0], links->longest[0] * most_steps);
    const double slots = (double)stride * (double)lbri_frame_rows(frame);
    return (slots + slots / SLOTS_A_SLACK + LEAST_SLACK) * (double)(links->size * sizeof(double));
}

static double *home_of(const lbri_storage *storage, size_t i)
{
    return storage->values + i * storage->pitch +
           (storage->links->items[i][0] > 0 ? storage->slack : 0);
}

/* Each thread touches first the slab that it starts with, which places it in that thread's memory.
 */
static void clear(const lbri_storage *storage, int threads)
{
    const size_t slabs = (size_t)threads;
#pragma omp parallel for num_threads(threads) schedule(static)
    for (size_t slab = 0; slab < slabs; slab++) {
        const size_t first = storage->pitch * slab / slabs;
        const size_t end = storage->pitch * (slab + 1) / slabs;
        for (size_t i = 0; i < storage->links->size; i++) {
            memset(storage->values + i * storage->pitch + first, 0, (end - first) * sizeof(double));
        }
    }
}

lbr_status lbri_storage_init(lbri_storage *storage, const lbri_frame *frame,
                             const lbri_links *links, int most_steps, int threads)
{
    *storage = (lbri_storage){.frame = frame, .links = links, .most_steps = most_steps};
    lay_out(storage);
    LBRI_ALLOCATE(storage->ahead, (size_t)most_steps + 1);
    for (int step = 0; step <= most_steps; step++) {
        LBRI_ALLOCATE(storage->ahead[step].starts, links->size);
        LBRI_ALLOCATE(storage->ahead[step].turns, links->size);
    }
    LBRI_ALLOCATE(storage->turns_a_step, links->size);
    storage->values = lbri_allocate_aligned(storage->pitch * links->size + MARGIN, sizeof(double));
    if (storage->values == NULL) {
        return LBR_ERROR_MEMORY;
    }
    clear(storage, threads);
    for (size_t i = 0; i < links->size; i++) {
        storage->ahead[0].starts[i] = home_of(storage, i);
        for (int k = 0; k < 2; k++) {
            storage->turns_a_step[i][k] =
                lbri_wrap(-links->items[i][k + 1], frame->cells[k + 1]) * storage->strides[k];
        }
    }
    return LBR_OK;
}

void lbri_storage_release(lbri_storage *storage)
{
    for (int step = 0; storage->ahead != NULL && step <= storage->most_steps; step++) {
        free((void *)storage->ahead[step].starts);
        free(storage->ahead[step].turns);
    }
    free(storage->ahead);
    free(storage->turns_a_step);
    free(storage->values);
}

static void move_back(lbri_storage *storage)
{
    double **starts = storage->ahead[0].starts;
    for (size_t i = 0; i < storage->links->size; i++) {
        double *home = home_of(storage, i);
        if (starts[i] != home) {
            starts[i] = memmove(home, starts[i], (size_t)storage->strides[2] * sizeof(double));
        }
    }
    storage->drift = 0;
}

void lbri_storage_look_ahead(lbri_storage *storage, int steps)
{
    if ((storage->drift + steps) * storage->links->longest[0] > storage->slack) {
        move_back(storage);
    }
    const size_t size = storage->links->size;
    for (int step = 0; step < steps; step++) {
        const lbri_addresses now = storage->ahead[step];
        const lbri_addresses next = storage->ahead[step + 1];
        for (size_t i = 0; i < size; i++) {
            next.starts[i] = now.starts[i] - storage->links->items[i][0];
        }
        for (int k = 0; k < 2; k++) {
            const ptrdiff_t period = storage->strides[k + 1];
            for (size_t i = 0; period > storage->strides[k] && i < size; i++) {
                const ptrdiff_t turn = now.turns[i][k] + storage->turns_a_step[i][k];
                next.turns[i][k] = turn < period ? turn : turn - period;
            }
        }
    }
}

void lbri_storage_move_on(lbri_storage *storage, int steps)
{
    const lbri_addresses spent = storage->ahead[0];
    storage->ahead[0] = storage->ahead[steps];
    storage->ahead[steps] = spent;
    storage->drift += steps;
}

/* Copying outward one by one also serves links that are longer than the row. */
void lbri_storage_wrap(const lbri_storage *storage, double *const *rows)
{
    const ptrdiff_t cells = storage->frame->cells[0];
    for (size_t i = 0; i < storage->links->size; i++) {
        const int link = storage->links->items[i][0];
        double *row = rows[i];
        for (ptrdiff_t x = -1; x >= -link; x--) {
            row[x] = row[x + cells];
        }
        for (ptrdiff_t x = 0; x < -link; x++) {
            row[x + cells] = row[x];
        }
    }
}
