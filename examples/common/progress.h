/* A line on the terminal that shows how far a solve is. */
#ifndef PROGRESS_H
#define PROGRESS_H

#include <lbrare/lbrare.h>

/* Seconds on a monotonic clock. */
double seconds_now(void);

void progress_begin(void);

/* Does nothing unless standard error is a terminal. */
void progress_show(const lbr_solver *solver, double fraction);
void progress_end(void);

#endif
