#include "common/process.h"

#include <lbrare/mpi.h>

#include <stdlib.h>
#include <time.h>

/* How long a rank that has failed waits for the others to fail with it. */
static const double seconds_of_patience = 30;

/* Apart from the world, where another rank may be in the middle of something else. */
static MPI_Comm farewell;

void process_start(int *argc, char ***argv)
{
    int provided;
    MPI_Init_thread(argc, argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_dup(MPI_COMM_WORLD, &farewell);
}

_Noreturn void process_exit(int code)
{
    const double deadline = MPI_Wtime() + seconds_of_patience;
    MPI_Request request;
    MPI_Ibarrier(farewell, &request);
    for (int met = 0; MPI_Test(&request, &met, MPI_STATUS_IGNORE) == MPI_SUCCESS && !met;) {
        if (code != EXIT_SUCCESS && MPI_Wtime() > deadline) {
            MPI_Abort(MPI_COMM_WORLD, code);
        }
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
    MPI_Comm_free(&farewell);
    MPI_Finalize();
    exit(code);
}

const char *process_suffix(void)
{
    return "-mpi";
}

int process_count(void)
{
    int count;
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    return count;
}

bool process_is_first(void)
{
    int rank;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank == 0;
}

double process_largest(double value)
{
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    return value;
}

lbr_status process_create_domain(int dimension, const size_t *cells, const double *lengths,
                                 lbr_domain **domain)
{
    return lbr_mpi_domain_create(MPI_COMM_WORLD, dimension, cells, lengths, domain);
}
