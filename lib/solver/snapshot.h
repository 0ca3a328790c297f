/* A copy in memory of the stored state of this rank's gas cells. */
#ifndef LBRI_SNAPSHOT_H
#define LBRI_SNAPSHOT_H

#include "solver/solver.h"

size_t lbri_snapshot_size(const lbr_solver *solver);

/* Collective. The caller frees *values, which is NULL on failure. */
lbr_status lbri_snapshot_take(const lbr_solver *solver, double **values);

/* Puts the solver at `step` in that state. The monitor stays as it is. */
void lbri_snapshot_restore(lbr_solver *solver, const double *values, int64_t step);

#endif
