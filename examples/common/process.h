/* All that differs between a serial program and its -mpi twin. */
#ifndef PROCESS_H
#define PROCESS_H

#include <lbrare/lbrare.h>
#include <stdbool.h>

void process_start(int *argc, char ***argv);
_Noreturn void process_exit(int code);

/* What follows a program's name: nothing, or "-mpi". */
const char *process_suffix(void);

int process_count(void);

/* Only the first process prints. */
bool process_is_first(void);

/* The largest value of any process. All wait for each other here. */
double process_largest(double value);

lbr_status process_create_domain(int dimension, const size_t *cells, const double *lengths,
                                 lbr_domain **domain);

#endif
