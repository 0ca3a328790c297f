/* One rank runs out of memory at each allocation in turn, and every rank must return the same
 * status. The linker sends the library's allocations through here. Needs 2 ranks. */
#include "mpi/ranks.h"

#include "base/memory.h"

#include <limits.h>

static long allocations_left = LONG_MAX;

static bool is_refused(void)
{
    if (allocations_left-- > 0) {
        return false;
    }
    lbri_set_message("starved");
    return true;
}

#define WRAP(name, parameters, arguments)                                                          \
    void *real_##name parameters __asm__("__real_" #name);                                         \
    void *wrap_##name parameters __asm__("__wrap_" #name);                                         \
    void *wrap_##name parameters                                                                   \
    {                                                                                              \
        return is_refused() ? NULL : real_##name arguments;                                        \
    }

WRAP(lbri_allocate, (size_t count, size_t size), (count, size))
WRAP(lbri_allocate_aligned, (size_t count, size_t size), (count, size))
WRAP(lbri_duplicate, (const void *source, size_t count, size_t size), (source, count, size))
WRAP(lbri_reallocate, (void *block, size_t count, size_t size), (block, count, size))

enum {
    FEATURES = SCENE_PLATES | SCENE_OBSTACLES | SCENE_PROFILES | SCENE_OSCILLATES
};

static const scene scenes[] = {
    {LBR_METHOD_STREAM_COLLIDE, "D2Q9", {3, 12, 0}, FEATURES},
    {LBR_METHOD_LAX_WENDROFF, "D2Q9", {3, 12, 0}, FEATURES},
    {LBR_METHOD_STEADY, "D2Q16", {3, 12, 0}, FEATURES},
};

typedef struct job {
    const scene *staged;
    lbr_problem *problem;
    lbr_lattice *lattice;
    lbr_options *options;
    lbr_solver *solver;
} job;

static lbr_status create_domain_and_problem(const job *work)
{
    lbr_domain *domain;
    lbr_problem *problem = NULL;
    lbr_status status =
        lbr_mpi_domain_create(MPI_COMM_WORLD, 2, work->staged->cells, (double[2]){1, 4}, &domain);
    if (status == LBR_OK) {
        status = lbr_problem_create(domain, &problem);
    }
    lbr_problem_destroy(problem);
    lbr_domain_destroy(domain);
    return status;
}

enum call {
    DOMAIN_AND_PROBLEM,
    CREATE,
    UPDATE,
    CONVERGE,
    READ_FIELD,
    READ_FORCE,
    WRITE_VTK,
    SAVE,
    LOAD,
    CALLS
};

static lbr_status make_call(job *work, enum call which)
{
    double values[3 * 12];
    switch (which) {
    case DOMAIN_AND_PROBLEM:
        return create_domain_and_problem(work);
    case CREATE:
        return lbr_solver_create(work->problem, work->lattice, work->staged->method, work->options,
                                 &work->solver);
    case UPDATE:
        return lbr_solver_update(work->solver, work->problem);
    case CONVERGE:
        return lbr_solver_converge(work->solver, 0.1);
    case READ_FIELD:
        return lbr_solver_get_field_response(work->solver, LBR_FIELD_DENSITY, values, NULL, 3 * 12);
    case READ_FORCE:
        return lbr_solver_get_wall_force(work->solver, 3, values);
    case WRITE_VTK:
        return lbr_solver_append_vtk(work->solver, "starved");
    case SAVE:
        return lbr_solver_save(work->solver, "starved.ckpt");
    default:
        return lbr_solver_load(work->solver, "starved.ckpt");
    }
}

static void starve(job *work, enum call which)
{
    const int rank = world_rank();
    for (long granted = 0;; granted++) {
        allocations_left = rank == 1 ? granted : LONG_MAX;
        const lbr_status status = make_call(work, which);
        int was_refused = allocations_left < 0;
        allocations_left = LONG_MAX;
        MPI_Bcast(&was_refused, 1, MPI_INT, 1, MPI_COMM_WORLD);
        if (!was_refused) {
            assert_ok(status);
            return;
        }
        ck_assert_msg(status == LBR_ERROR_MEMORY, "call %d, allocation %ld: rank %d got '%s'",
                      which, granted, rank, lbr_status_describe(status));
    }
}

START_TEST(a_failed_allocation_on_one_rank_fails_all)
{
    job work = {.staged = &scenes[_i]};
    work.problem = scene_problem(work.staged, new_shared_domain(2, work.staged->cells));
    assert_ok(lbr_lattice_create(work.staged->lattice, &work.lattice));
    assert_ok(lbr_options_create(&work.options));
    assert_ok(lbr_options_set_threads(work.options, 1));
    for (enum call which = 0; which < CALLS; which++) {
        starve(&work, which);
    }
    lbr_solver_destroy(work.solver);
    lbr_options_destroy(work.options);
    lbr_lattice_destroy(work.lattice);
    lbr_problem_destroy(work.problem);
}
END_TEST

void add_starved_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_failed_allocation_on_one_rank_fails_all, 0, COUNT_OF(scenes));
}
