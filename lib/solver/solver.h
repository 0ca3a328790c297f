/* The solver handle, for the files that implement its calls and for those that store it. */
#ifndef LBRI_SOLVER_H
#define LBRI_SOLVER_H

#include "solver/method.h"

enum {
    LBRI_SKETCH_SIZE = 64,
    LBRI_MONITOR_HISTORY = 4
};

/* What lbr_solver_converge() remembers between its looks at a time-marching flow. It is doubles
 * only, and all zeros at first. A checkpoint holds it, so a resumed run stops at the same step. */
typedef struct lbri_monitor {
    double looks;
    double origin; /* the step from which looks are scheduled */
    double changes[LBRI_MONITOR_HISTORY];
    double steps[LBRI_MONITOR_HISTORY];
    double error;
    double sketch[2][LBRI_SKETCH_SIZE];
    double samples[3][LBRI_SKETCH_SIZE];
} lbri_monitor;

struct lbr_solver {
    lbri_setup setup;
    const lbri_method *method;
    void *state;
    lbri_monitor monitor;
    struct lbri_response *response; /* of a time-marching run that has just converged, or NULL */
    bool converged;
    bool diverged;
};

/* Calls `visit` on each run of own gas cells in `box`, of at most `longest` cells, in the order
 * of the grid. */
void lbri_solver_visit_gas(const lbr_solver *solver, const lbri_box *box, size_t longest,
                           void (*visit)(const lbri_run *run, void *context), void *context);

/* To be called once every cell has been through write_stored(). */
void lbri_solver_restored(lbr_solver *solver, int64_t step, const lbri_monitor *monitor);

#endif
