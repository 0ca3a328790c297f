#include "mpi/ranks.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static SRunner *runner;

int world_rank(void)
{
    int rank;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

void wait_for_all(void)
{
    MPI_Request request;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE) == MPI_SUCCESS && !done;) {
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
}

lbr_domain *new_shared_domain(int ranks, const size_t cells[3])
{
    wait_for_all();
    MPI_Comm comm;
    MPI_Comm_split(MPI_COMM_WORLD, world_rank() < ranks ? 0 : MPI_UNDEFINED, 0, &comm);
    if (comm == MPI_COMM_NULL) {
        return NULL;
    }
    const double across = (double)cells[0];
    const double lengths[3] = {1, (double)cells[1] / across, (double)cells[2] / across};
    lbr_domain *domain;
    assert_ok(
        lbr_mpi_domain_create(comm, 1 + (cells[1] > 0) + (cells[2] > 0), cells, lengths, &domain));
    MPI_Comm_free(&comm);
    return domain;
}

lbr_solver *new_shared_solver(int ranks, const scene *staged, int threads)
{
    lbr_domain *domain = new_shared_domain(ranks, staged->cells);
    return domain ? scene_solver(staged, domain, threads) : NULL;
}

/* A rank that failed a test has left the others waiting for it. */
static void stop_if_failed(void)
{
    if (srunner_ntests_failed(runner) > 0) {
        printf("rank %d:\n", world_rank());
        srunner_print(runner, CK_NORMAL);
        (void)fflush(stdout);
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    }
}

static void add_case(Suite *suite, const char *name, void (*add)(TCase *))
{
    TCase *tests = tcase_create(name);
    tcase_add_checked_fixture(tests, stop_if_failed, wait_for_all);
    add(tests);
    suite_add_tcase(suite, tests);
}

/* The argument names the case to run. */
int main(int argc, char **argv)
{
    int provided;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    Suite *suite = suite_create("ranks");
    add_case(suite, "split", add_split_tests);
    add_case(suite, "errors", add_error_tests);
    add_case(suite, "marching", add_marching_tests);
    add_case(suite, "starved", add_starved_tests);
    add_case(suite, "steady", add_steady_tests);
    runner = srunner_create(suite);
    srunner_set_fork_status(runner, CK_NOFORK);
    srunner_run(runner, NULL, argc > 1 ? argv[1] : NULL, CK_SILENT);
    stop_if_failed();
    const int tests = srunner_ntests_run(runner);
    if (world_rank() == 0) {
        srunner_print(runner, CK_MINIMAL);
    }
    srunner_free(runner);
    MPI_Finalize();
    return tests > 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
