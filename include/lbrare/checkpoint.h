/* Saving a solver's state, and going on from it.
 *
 * A checkpoint holds the gas, the step and what lbr_solver_converge() has seen so far. Its bytes
 * depend on nothing else, so it loads on any number of threads or ranks, on any machine and in
 * any later release. It describes the problem well enough to refuse another, but does not hold
 * it: create the solver as before, then load.
 */
#ifndef LBRARE_CHECKPOINT_H
#define LBRARE_CHECKPOINT_H

#include <lbrare/solver.h>

LBR_BEGIN_DECLS

/* Writes `path` with ".partial" added, flushes it to the disk and renames it, so that a kill or a
 * failure leaves the earlier file whole. The progress callback may call this. LBR_ERROR_FILE if
 * the file cannot be written; LBR_ERROR_DIVERGED if the state is not worth keeping. */
LBR_API lbr_status lbr_solver_save(const lbr_solver *solver, const char *path);

/* Checks the whole file, then takes its state. Time marching goes on bit for bit as if it had
 * never stopped; LBR_METHOD_STEADY starts its next solve from there.
 *
 * LBR_ERROR_FILE if the file cannot be read; LBR_ERROR_FORMAT if it is damaged or newer than this
 * release; LBR_ERROR_MISMATCH if the method, lattice, orders, time step or problem differ. The
 * initial state and the units may differ. Profiles are compared at the time of the checkpoint, so
 * restore what they depend on first. Should the file change or fail after it has been checked,
 * the solver is left as if it had diverged. */
LBR_API lbr_status lbr_solver_load(lbr_solver *solver, const char *path);

LBR_END_DECLS

#endif
