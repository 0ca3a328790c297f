/* A solver's initial state, from the problem's profile. */
#ifndef LBRI_INITIAL_H
#define LBRI_INITIAL_H

#include "solver/solver.h"

/* Puts this rank's cells in the problem's initial state. */
lbr_status lbri_write_initial_state(lbr_solver *solver);

#endif
