/* The processes that share a domain. The core knows them only through this table, which
 * liblbrare-mpi fills in. A NULL communicator is one process, and every function here takes it.
 * All but the first two are collective. */
#ifndef LBRI_COMM_H
#define LBRI_COMM_H

#include "base/error.h"
#include "base/sum.h"

typedef struct lbri_comm lbri_comm;

int lbri_comm_rank(const lbri_comm *comm);
int lbri_comm_size(const lbri_comm *comm);

/* Shares ownership, and gives it up. */
lbri_comm *lbri_comm_retain(lbri_comm *comm);
void lbri_comm_release(lbri_comm *comm);

/* The status and message of the lowest rank that failed, on every rank. Whatever can fail on
 * one rank alone goes through here before the next collective call. */
lbr_status lbri_comm_agree(const lbri_comm *comm, lbr_status status);

/* Reductions in place, with the same result on every rank. */
lbr_status lbri_comm_add_sums(const lbri_comm *comm, lbri_sum *sums, size_t count);
lbr_status lbri_comm_add_integers(const lbri_comm *comm, int64_t *values, size_t count);
lbr_status lbri_comm_add_doubles(const lbri_comm *comm, double *values, size_t count);
lbr_status lbri_comm_max_doubles(const lbri_comm *comm, double *values, size_t count);

#endif
