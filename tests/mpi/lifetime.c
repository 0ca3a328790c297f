/* A host that starts MPI for one thread, and keeps its handles beyond MPI_Finalize(). */
#include "support/flows.h"

#include <lbrare/mpi.h>

START_TEST(calls_outside_the_life_of_mpi_fail_without_aborting)
{
    const size_t cells[1] = {32};
    const double lengths[1] = {1};
    lbr_domain *domain;
    assert_fails(lbr_mpi_domain_create(MPI_COMM_WORLD, 1, cells, lengths, &domain),
                 LBR_ERROR_COMMUNICATION, "MPI is not running");
    assert_fails(lbr_mpi_domain_create_fortran(0, 1, cells, lengths, &domain),
                 LBR_ERROR_COMMUNICATION, "MPI is not running");

    int provided;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_SINGLE, &provided);
    assert_fails(lbr_mpi_domain_create_fortran(12345, 1, cells, lengths, &domain),
                 LBR_ERROR_ARGUMENT, "comm");
    assert_ok(lbr_mpi_domain_create(MPI_COMM_WORLD, 1, cells, lengths, &domain));
    lbr_problem *problem = new_problem(domain, 1);
    lbr_solver *solver = new_solver(problem, "gh:4", LBR_METHOD_LAX_WENDROFF, NULL);
    ck_assert(provided > MPI_THREAD_SINGLE || lbr_solver_get_threads(solver) == 1);

    lbr_options *options;
    lbr_solver *threaded;
    assert_ok(lbr_options_create(&options));
    assert_ok(lbr_options_set_threads(options, 2));
    const lbr_status status = lbr_solver_create(problem, lbr_solver_get_lattice(solver),
                                                LBR_METHOD_LAX_WENDROFF, options, &threaded);
    if (provided == MPI_THREAD_SINGLE && lbr_solver_get_threads(threaded) != 1) {
        assert_fails(status, LBR_ERROR_UNSUPPORTED, "MPI_THREAD_FUNNELED");
    }
    lbr_solver_destroy(threaded);
    lbr_options_destroy(options);
    assert_ok(lbr_solver_advance(solver, 1));
    MPI_Finalize();

    assert_fails(lbr_solver_advance(solver, 1), LBR_ERROR_COMMUNICATION, "MPI is not running");
    assert_fails(lbr_solver_save(solver, "state"), LBR_ERROR_COMMUNICATION, "MPI is not running");
    lbr_problem_destroy(problem);
    lbr_solver_destroy(solver);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, calls_outside_the_life_of_mpi_fail_without_aborting);
}
