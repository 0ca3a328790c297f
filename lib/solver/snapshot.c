#include "solver/snapshot.h"

#include "base/memory.h"

typedef struct cursor {
    const lbr_solver *solver;
    double *target;
    const double *source;
    size_t done;
} cursor;

size_t lbri_snapshot_size(const lbr_solver *solver)
{
    return solver->setup.patch->gas_cells * solver->method->stored_width(&solver->setup);
}

static void copy_run(const lbri_run *run, void *context)
{
    cursor *at = context;
    const lbr_solver *solver = at->solver;
    if (at->target != NULL) {
        solver->method->read_stored(solver->state, run, at->target + at->done);
    } else {
        solver->method->write_stored(solver->state, run, at->source + at->done);
    }
    at->done += run->count * solver->method->stored_width(&solver->setup);
}

lbr_status lbri_snapshot_take(const lbr_solver *solver, double **values)
{
    *values = NULL;
    LBRI_TRY(solver->method->settle ? solver->method->settle(solver->state) : LBR_OK);
    cursor at = {solver, .target = lbri_allocate(lbri_snapshot_size(solver), sizeof(double))};
    const lbr_status status =
        lbri_comm_agree(lbri_solver_comm(solver), at.target ? LBR_OK : LBR_ERROR_MEMORY);
    if (status != LBR_OK) {
        free(at.target);
        return status;
    }
    lbri_solver_visit_gas(solver, &solver->setup.patch->own, SIZE_MAX, copy_run, &at);
    *values = at.target;
    return LBR_OK;
}

void lbri_snapshot_restore(lbr_solver *solver, const double *values, int64_t step)
{
    cursor at = {solver, .source = values};
    lbri_solver_visit_gas(solver, &solver->setup.patch->own, SIZE_MAX, copy_run, &at);
    lbri_solver_restored(solver, step, &solver->monitor);
}
