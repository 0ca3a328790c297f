/* The same problem on other cells. */
#ifndef LBRI_TRANSFER_H
#define LBRI_TRANSFER_H

#include "problem/problem.h"

typedef struct lbri_refined_axis {
    size_t cells;
    double *edges;
    ptrdiff_t *parents; /* for each cell, one of the problem's cells with the same content */
} lbri_refined_axis;

/* Every rank makes its own part, alone. The caller destroys *refined, also on failure. */
lbr_status lbri_transfer_problem(const lbr_problem *problem, const lbri_refined_axis axes[3],
                                 lbr_problem **refined);

#endif
