/* The library inside a host's threads, OpenMP region, locale and floating-point mode. */
#include "support/files.h"
#include "support/scenes.h"

#include <fenv.h>
#include <gsl/gsl_errno.h>
#include <locale.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/cpu.h"

enum {
    BUSY = SCENE_PLATES | SCENE_OBSTACLES | SCENE_PROFILES,
    JOBS = 3
};

/* Large enough for the solvers to start threads of their own. */
static const scene scenes[JOBS] = {
    {LBR_METHOD_STREAM_COLLIDE, "D2Q21", {160, 160, 0}, BUSY},
    {LBR_METHOD_LAX_WENDROFF, "half:2", {128, 128, 0}, BUSY},
    {LBR_METHOD_STEADY, "polar:4:4", {32, 32, 0}, BUSY},
};

typedef struct job {
    lbr_solver *solver;
    int index;
    lbr_status status;
    bool kept_its_message;
} job;

/* Makes no assertion, since Check's are not for several threads. */
static void *work(void *argument)
{
    job *task = argument;
    char expected[32];
    (void)snprintf(expected, sizeof expected, "dimension is %d;", 10 + task->index);
    lbr_domain *domain;
    (void)lbr_domain_create(10 + task->index, NULL, NULL, &domain);
    task->status = scenes[task->index].method == LBR_METHOD_STEADY
                       ? lbr_solver_converge(task->solver, 1e-4)
                       : lbr_solver_advance(task->solver, 20);
    task->kept_its_message = strstr(lbr_last_error(), expected) != NULL;
    return NULL;
}

static void run_in_threads(job jobs[JOBS])
{
    pthread_t threads[JOBS];
    for (int i = 0; i < JOBS; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
    }
    for (int i = 0; i < JOBS; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    }
}

static void run_in_parallel_region(job jobs[JOBS])
{
#pragma omp parallel for num_threads(JOBS)
    for (int i = 0; i < JOBS; i++) {
        work(&jobs[i]);
    }
}

START_TEST(solvers_that_run_at_once_give_what_they_give_alone)
{
    job together[JOBS];
    for (int i = 0; i < JOBS; i++) {
        together[i] = (job){.solver = scene_solver(&scenes[i], NULL, 2), .index = i};
    }
    (_i == 0 ? run_in_threads : run_in_parallel_region)(together);
    for (int i = 0; i < JOBS; i++) {
        job alone = {.solver = scene_solver(&scenes[i], NULL, 1), .index = i};
        work(&alone);
        assert_ok(together[i].status);
        ck_assert(together[i].kept_its_message);
        assert_ok(lbr_solver_save(alone.solver, "alone"));
        assert_ok(lbr_solver_save(together[i].solver, "together"));
        ck_assert(files_are_equal("alone", "together"));
        lbr_solver_destroy(alone.solver);
        lbr_solver_destroy(together[i].solver);
    }
}

static void hosts_handler(const char *reason, const char *file, int line, int code)
{
    ck_abort_msg("GSL reported '%s' (%d) at %s:%d", reason, code, file, line);
}

START_TEST(the_hosts_settings_stay_as_they_are)
{
    const int threads = lbri_default_threads();
    gsl_set_error_handler(hosts_handler);
    const scene small = {scenes[_i].method, scenes[_i].lattice, {16, 16, 0}, BUSY};
    job task = {.solver = scene_solver(&small, NULL, threads + 1), .index = _i};
    work(&task);
    assert_ok(task.status);
    lbr_solver_destroy(task.solver);

    volatile double subnormal = 0x1p-1050;
    ck_assert(subnormal / 2 > 0 && fegetround() == FE_TONEAREST);
    ck_assert_int_eq(lbri_default_threads(), threads);
    ck_assert(gsl_set_error_handler(NULL) == hosts_handler);
}

/* Builds a locale that has nothing but a decimal comma. False if the system cannot. */
static bool switch_to_decimal_comma(void)
{
    static const char source[] = "LC_NUMERIC\ndecimal_point \"<U002C>\"\nthousands_sep \"\"\n"
                                 "grouping -1\nEND LC_NUMERIC\n";
    write_whole_file("comma.def", source, sizeof source - 1);
    /* localedef exits with 1 to warn of the categories that are left out. */
    const bool built = system("localedef -c -i comma.def ./comma 2>/dev/null; test $? -le 1") == 0;
    ck_assert(!built || (setenv("LOCPATH", ".", 1) == 0 && setlocale(LC_NUMERIC, "comma") != NULL));
    ck_assert_int_eq(system("rm -rf comma"), 0);
    return built;
}

START_TEST(a_decimal_comma_changes_no_message_and_no_file)
{
    const scene small = {LBR_METHOD_STREAM_COLLIDE, "D2Q9", {8, 8, 0}, BUSY};
    lbr_solver *solver = scene_solver(&small, NULL, 1);
    assert_ok(lbr_solver_advance(solver, 3));
    assert_ok(lbr_solver_save(solver, "point"));
    const bool switched = switch_to_decimal_comma();

    assert_fails(lbr_solver_converge(solver, 0.75), LBR_ERROR_ARGUMENT, "is 0.75;");
    assert_ok(lbr_solver_load(solver, "point"));
    assert_ok(lbr_solver_save(solver, "again"));
    ck_assert(files_are_equal("point", "again"));
    lbr_solver_destroy(solver);

    static const char rows[] = "0.0 2.50e+01\n1.0 0.0\n";
    double values[4];
    lbr_image *image;
    write_whole_file("image", rows, sizeof rows - 1);
    assert_ok(lbr_image_open("image", &image));
    assert_ok(lbr_image_read(image, values, 4));
    assert_near(values[1], 25, 0);
    lbr_image_destroy(image);
    ck_assert_str_eq(localeconv()->decimal_point, switched ? "," : ".");
}

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_scratch_directory, leave_scratch_directory);
    tcase_add_loop_test(tests, solvers_that_run_at_once_give_what_they_give_alone, 0, 2);
    tcase_add_loop_test(tests, the_hosts_settings_stay_as_they_are, 0, JOBS);
    tcase_add_test(tests, a_decimal_comma_changes_no_message_and_no_file);
}
