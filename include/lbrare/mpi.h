/* liblbrare-mpi: solvers on several ranks. Build with `pkg-config lbrare-mpi`.
 *
 * Create the domain here, and go on as in a serial program. Problems, solvers and studies made
 * from it are distributed, and no rank holds the whole grid.
 *
 * Collective calls. Every rank of the communicator makes each call that creates a problem or a
 * solver, runs a study, or takes a solver and returns a status, in the same order and with the
 * same arguments. These may differ between ranks: the box in which a field is read or written,
 * the force field, which covers the local box, and the solid cells, of which a rank keeps those in
 * its local box. Totals and means are the same on every rank. The progress callback runs on all of
 * them at the same steps, and any one of them may cancel.
 *
 * Errors. A collective call that fails on one rank returns that rank's status and message on all.
 * LBR_ERROR_COMMUNICATION means that MPI itself failed, and the ranks may then disagree.
 *
 * Threads. A rank uses threads if MPI was started with MPI_THREAD_FUNNELED or more, and calls MPI
 * only in the thread that calls the library. Handles made from one domain share a communicator,
 * so use them in one thread at a time.
 */
#ifndef LBRARE_MPI_H
#define LBRARE_MPI_H

#include <lbrare/lbrare.h>

#include <mpi.h>

LBR_BEGIN_DECLS

/* Collective. As lbr_domain_create(), with the cells shared evenly between the ranks of `comm`;
 * lbr_domain_get_local_box() gives this rank's. A solver makes its own split, balanced by gas
 * cells.
 *
 * The host starts and finalizes MPI, and keeps `comm`. The library works on a duplicate, and frees
 * it with the last handle made from the domain. After MPI_Finalize(), handles can only be
 * destroyed. LBR_ERROR_COMMUNICATION if MPI is not running. */
LBR_API lbr_status lbr_mpi_domain_create(MPI_Comm comm, int dimension, const size_t *cells,
                                         const double *lengths, lbr_domain **domain);

/* The same for a Fortran communicator: the integer of `use mpi`, or comm%MPI_VAL of mpi_f08. */
LBR_API lbr_status lbr_mpi_domain_create_fortran(int comm, int dimension, const size_t *cells,
                                                 const double *lengths, lbr_domain **domain);

LBR_END_DECLS

#endif
