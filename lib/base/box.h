/* Boxes of cells. Cells are indexed in the whole grid, and stored with x running fastest. */
#ifndef LBRI_BOX_H
#define LBRI_BOX_H

#include <stdbool.h>
#include <stddef.h>

/* Axes that the grid lacks have first = 0 and cells = 1. */
typedef struct lbri_box {
    ptrdiff_t first[3];
    ptrdiff_t cells[3];
} lbri_box;

static inline size_t lbri_box_size(const lbri_box *box)
{
    return (size_t)box->cells[0] * (size_t)box->cells[1] * (size_t)box->cells[2];
}

static inline bool lbri_box_contains(const lbri_box *box, const ptrdiff_t cell[3])
{
    for (int axis = 0; axis < 3; axis++) {
        if (cell[axis] < box->first[axis] || cell[axis] >= box->first[axis] + box->cells[axis]) {
            return false;
        }
    }
    return true;
}

/* Where `cell` stands in an array that covers the box. */
static inline size_t lbri_box_index(const lbri_box *box, const ptrdiff_t cell[3])
{
    const ptrdiff_t row = (cell[2] - box->first[2]) * box->cells[1] + cell[1] - box->first[1];
    return (size_t)(row * box->cells[0] + cell[0] - box->first[0]);
}

/* The inverse of lbri_box_index(). */
static inline void lbri_box_cell(const lbri_box *box, size_t index, ptrdiff_t cell[3])
{
    for (int axis = 0; axis < 3; axis++) {
        const size_t cells = box->cells[axis] > 0 ? (size_t)box->cells[axis] : 1;
        cell[axis] = box->first[axis] + (ptrdiff_t)(index % cells);
        index /= cells;
    }
}

/* The cells in both boxes; its size is 0 if there are none. */
static inline lbri_box lbri_box_intersect(const lbri_box *a, const lbri_box *b)
{
    lbri_box both;
    for (int axis = 0; axis < 3; axis++) {
        const ptrdiff_t a_end = a->first[axis] + a->cells[axis];
        const ptrdiff_t b_end = b->first[axis] + b->cells[axis];
        const ptrdiff_t first = a->first[axis] > b->first[axis] ? a->first[axis] : b->first[axis];
        const ptrdiff_t end = a_end < b_end ? a_end : b_end;
        both.first[axis] = first;
        both.cells[axis] = end > first ? end - first : 0;
    }
    return both;
}

/* `index` brought into [0, period). */
static inline ptrdiff_t lbri_wrap(ptrdiff_t index, ptrdiff_t period)
{
    const ptrdiff_t rest = index % period;
    return rest < 0 ? rest + period : rest;
}

#endif
