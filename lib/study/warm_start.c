#include "study/warm_start.h"

#include "base/memory.h"
#include "solver/snapshot.h"

#include <string.h>

void lbri_warm_start_clear(lbri_warm_start *start)
{
    lbr_domain_destroy(start->domain);
    free(start->values);
    *start = (lbri_warm_start){0};
}

lbr_status lbri_warm_start_keep(lbri_warm_start *start, const lbr_solver *solver)
{
    const lbri_setup *setup = &solver->setup;
    lbri_warm_start_clear(start);
    LBRI_TRY(lbri_snapshot_take(solver, &start->values));
    start->own = setup->patch->own;
    start->width = solver->method->stored_width(setup);
    return lbri_comm_agree(setup->patch->comm,
                           lbri_domain_copy(setup->problem->domain, &start->domain));
}

lbr_status lbri_warm_start_apply(const lbri_warm_start *start, lbr_solver *solver)
{
    const lbri_setup *setup = &solver->setup;
    int64_t misfits = start->domain == NULL ||
                      !lbri_domain_equal(start->domain, setup->problem->domain) ||
                      memcmp(&start->own, &setup->patch->own, sizeof start->own) != 0 ||
                      start->width != solver->method->stored_width(setup);
    LBRI_TRY(lbri_comm_add_integers(setup->patch->comm, &misfits, 1));
    if (misfits == 0) {
        lbri_snapshot_restore(solver, start->values, 0);
    }
    return LBR_OK;
}
