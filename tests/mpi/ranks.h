/* What the tests on several ranks share. All ranks run each test, in one scratch directory. */
#ifndef RANKS_H
#define RANKS_H

#include "support/files.h"
#include "support/scenes.h"

#include <lbrare/mpi.h>

void add_split_tests(TCase *tests);
void add_error_tests(TCase *tests);
void add_marching_tests(TCase *tests);
void add_starved_tests(TCase *tests);
void add_steady_tests(TCase *tests);

int world_rank(void);

/* Collective. As new_domain(), on the first `ranks` ranks; NULL on the others. */
lbr_domain *new_shared_domain(int ranks, const size_t cells[3]);

/* Likewise, for scene_solver(). */
lbr_solver *new_shared_solver(int ranks, const scene *staged, int threads);

/* A barrier that sleeps, since there are more ranks than processors. */
void wait_for_all(void);

#endif
