/* The state of one solve, kept as the first guess of the next on the same grid. */
#ifndef LBRI_WARM_START_H
#define LBRI_WARM_START_H

#include "solver/solver.h"

/* All zeros when empty. */
typedef struct lbri_warm_start {
    lbr_domain *domain;
    lbri_box own;
    size_t width;
    double *values;
} lbri_warm_start;

void lbri_warm_start_clear(lbri_warm_start *start);

/* Both are collective. A state that does not fit the solver is not used. */
lbr_status lbri_warm_start_keep(lbri_warm_start *start, const lbr_solver *solver);
lbr_status lbri_warm_start_apply(const lbri_warm_start *start, lbr_solver *solver);

#endif
