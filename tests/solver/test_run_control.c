/* Creating, running and updating a solver, on flows whose answer is plain. */
#include "support/flows.h"

#include <complex.h>
#include <string.h>

static const lbr_method marching_methods[] = {LBR_METHOD_STREAM_COLLIDE, LBR_METHOD_LAX_WENDROFF};
static const double push[3] = {0, 1e-6, 0};

static double mean_speed(const lbr_solver *solver)
{
    double mean[3];
    assert_ok(lbr_solver_get_mean(solver, LBR_FIELD_VELOCITY, mean, 3));
    return mean[1];
}

static lbr_problem *new_channel(double knudsen)
{
    lbr_domain *domain = new_domain(16, 0, 0);
    add_plates(domain, LBR_AXIS_X);
    lbr_problem *problem = new_problem(domain, knudsen);
    assert_ok(lbr_problem_set_force(problem, push));
    return problem;
}

static void assert_refused(const lbr_problem *problem, const char *name, lbr_status status,
                           const char *words)
{
    lbr_lattice *lattice;
    lbr_solver *solver;
    assert_ok(lbr_lattice_create(name, &lattice));
    assert_fails(lbr_solver_create(problem, lattice, LBR_METHOD_STREAM_COLLIDE, NULL, &solver),
                 status, words);
    ck_assert_ptr_null(solver);
    lbr_lattice_destroy(lattice);
}

START_TEST(what_does_not_go_together_is_refused_with_advice)
{
    lbr_problem *problem = new_channel(1);
    assert_refused(problem, "D1Q3", LBR_ERROR_UNSUPPORTED, "no flow along y");
    assert_ok(lbr_problem_set_wall_temperature(problem, 1, 1.1));
    assert_refused(problem, "D2Q37", LBR_ERROR_UNSUPPORTED, "bgk or shakhov");
    assert_ok(lbr_problem_set_model(problem, LBR_MODEL_BGK));
    assert_refused(problem, "D2Q9", LBR_ERROR_UNSUPPORTED, "D2Q25");
    assert_ok(lbr_problem_set_temperature_gradient(problem, push));
    assert_refused(problem, "D2Q37", LBR_ERROR_UNSUPPORTED, "method steady");
    lbr_problem_destroy(problem);

    problem = new_problem(new_domain(50000, 50000, 50000), 1);
    assert_refused(problem, "D2Q9", LBR_ERROR_UNSUPPORTED, "3 axes");
    assert_refused(problem, "D3Q19", LBR_ERROR_MEMORY, "fewer cells");
    lbr_problem_destroy(problem);
}

START_TEST(an_update_changes_the_force_and_keeps_the_gas)
{
    lbr_problem *problem = new_problem(new_domain(8, 0, 0), 0.1);
    assert_ok(lbr_problem_set_force(problem, push));
    lbr_solver *solver = new_solver(problem, "D2Q9", marching_methods[_i], NULL);
    assert_ok(lbr_solver_advance_to(solver, 10 * lbr_solver_get_time_step(solver)));
    ck_assert_int_eq(lbr_solver_get_step(solver), 10);
    const double gained = push[1] * lbr_solver_get_time(solver);
    assert_relative(mean_speed(solver), gained, 1e-12);

    assert_ok(lbr_problem_set_force(problem, (const double[3]){0, -3 * push[1], 0}));
    assert_ok(lbr_problem_set_knudsen(problem, 2));
    assert_ok(lbr_solver_update(solver, problem));
    assert_relative(mean_speed(solver), gained, 1e-12);

    assert_ok(lbr_problem_set_force(problem, (const double[3]){0, 0, 1}));
    assert_fails(lbr_solver_update(solver, problem), LBR_ERROR_UNSUPPORTED, "along z");
    lbr_problem_destroy(problem);
    problem = new_channel(1);
    assert_fails(lbr_solver_update(solver, problem), LBR_ERROR_MISMATCH, "new solver");
    lbr_problem_destroy(problem);

    assert_ok(lbr_solver_advance(solver, 10));
    assert_relative(mean_speed(solver), -2 * gained, 1e-12);
    lbr_solver_destroy(solver);
}

START_TEST(the_tolerance_bounds_what_is_left_of_the_transient)
{
    const double knudsens[] = {0.01, 0.3, 10};
    lbr_problem *problem = new_channel(knudsens[_i / 2]);
    lbr_solver *solver = new_solver(problem, "D2Q9", marching_methods[_i % 2], NULL);
    assert_ok(lbr_solver_converge(solver, 1e-4));
    const double early = mean_speed(solver);
    const int64_t step = lbr_solver_get_step(solver);
    assert_ok(lbr_solver_converge(solver, 1e-4));
    ck_assert_int_eq(lbr_solver_get_step(solver), step);
    assert_ok(lbr_solver_advance(solver, 4 * step));
    assert_relative(early, mean_speed(solver), 1e-4);
    lbr_solver_destroy(solver);
    lbr_problem_destroy(problem);
}

static int stop_every_time(const lbr_solver *solver, double fraction, void *calls_at_multiples)
{
    ck_assert(fraction >= 0 && fraction <= 1);
    *(int64_t *)calls_at_multiples += lbr_solver_get_step(solver) % 7 == 0;
    return 1;
}

START_TEST(a_run_that_is_stopped_again_and_again_ends_like_an_unbroken_one)
{
    lbr_problem *problem = new_channel(0.5);
    assert_ok(lbr_problem_set_frequency(problem, _i));
    lbr_options *options;
    int64_t calls = 0;
    assert_ok(lbr_options_create(&options));
    assert_ok(lbr_options_set_progress(options, stop_every_time, 7, &calls));
    lbr_solver *unbroken = new_solver(problem, "D2Q9", LBR_METHOD_STREAM_COLLIDE, NULL);
    lbr_solver *broken = new_solver(problem, "D2Q9", LBR_METHOD_STREAM_COLLIDE, options);
    assert_ok(lbr_solver_converge(unbroken, 1e-6));
    while (lbr_solver_converge(broken, 1e-6) == LBR_ERROR_CANCELLED) {
    }
    ck_assert_int_eq(lbr_solver_get_step(broken), lbr_solver_get_step(unbroken));
    ck_assert_int_eq(calls, lbr_solver_get_step(broken) / 7);
    assert_near(mean_speed(broken), mean_speed(unbroken), 0);
    lbr_solver_destroy(broken);
    lbr_solver_destroy(unbroken);
    lbr_options_destroy(options);
    lbr_problem_destroy(problem);
}

START_TEST(a_flow_that_never_settles_meets_the_step_limit)
{
    lbr_problem *problem = new_problem(new_domain(4, 0, 0), 1);
    assert_ok(lbr_problem_set_force(problem, push));
    lbr_options *options;
    assert_ok(lbr_options_create(&options));
    assert_ok(lbr_options_set_step_limit(options, 1001));
    lbr_solver *solver = new_solver(problem, "D2Q9", LBR_METHOD_STREAM_COLLIDE, options);
    assert_fails(lbr_solver_converge(solver, 1e-2), LBR_ERROR_NOT_CONVERGED, "step 1001");
    lbr_solver_destroy(solver);
    lbr_options_destroy(options);
    lbr_problem_destroy(problem);
}

static void blow_up_cell_five(const double position[3], double time, double *force, void *data)
{
    (void)data;
    force[0] = time > 1 && (int)(position[0] * 16) == 5 ? NAN : 0;
}

START_TEST(divergence_is_reported_with_its_place)
{
    lbr_problem *problem = new_problem(new_domain(16, 0, 0), 1);
    assert_ok(lbr_problem_set_force_profile(problem, blow_up_cell_five,
                                            LBR_VARIES_IN_SPACE_AND_TIME, NULL));
    lbr_solver *solver = new_solver(problem, "D1Q3", LBR_METHOD_STREAM_COLLIDE, NULL);
    /* Step 28 is the first after t = 1. Its collision spoils what streams into cells 4 to 6. */
    assert_fails(lbr_solver_advance(solver, 100), LBR_ERROR_DIVERGED, "step 29");
    ck_assert_ptr_nonnull(strstr(lbr_last_error(), "cell (4, 0, 0)"));
    assert_fails(lbr_solver_advance(solver, 1), LBR_ERROR_DIVERGED, "checkpoint");
    lbr_solver_destroy(solver);
    lbr_problem_destroy(problem);
}

/* The momentum balance of a channel: i omega <u> = g - (force on both walls). */
START_TEST(responses_balance_momentum)
{
    const double omega = 1.3;
    lbr_problem *problem = new_channel(0.2);
    assert_ok(lbr_problem_set_frequency(problem, omega));
    lbr_solver *solver =
        new_solver(problem, "D2Q9", _i < 2 ? marching_methods[_i] : LBR_METHOD_STEADY, NULL);
    double amplitude[3];
    double lag[3];
    assert_fails(lbr_solver_get_wall_force_response(solver, 1, amplitude, lag),
                 LBR_ERROR_UNSUPPORTED, "lbr_solver_converge");
    assert_ok(lbr_solver_converge(solver, 1e-8));
    assert_ok(lbr_solver_get_wall_force_response(solver, 1, amplitude, lag));
    const double complex on_wall = amplitude[1] * cexp(-I * lag[1]);
    assert_ok(lbr_solver_get_mean_response(solver, LBR_FIELD_VELOCITY, amplitude, lag, 3));
    const double complex mean = amplitude[1] * cexp(-I * lag[1]);
    assert_near(cabs(I * omega * mean + 2 * on_wall - push[1]), 0,
                (_i < 2 ? 3e-2 : 1e-7) * push[1]);

    double amplitudes[16][3];
    double lags[16][3];
    double complex sum = 0;
    assert_ok(
        lbr_solver_get_field_response(solver, LBR_FIELD_VELOCITY, amplitudes[0], lags[0], 48));
    for (int x = 0; x < 16; x++) {
        sum += amplitudes[x][1] * cexp(-I * lags[x][1]) / 16;
    }
    assert_near(cabs(sum - mean), 0, 1e-12 * cabs(mean));
    assert_ok(lbr_solver_get_mass_flow_response(solver, LBR_AXIS_Y, 0, amplitude, lag));
    assert_near(cabs(amplitude[0] * cexp(-I * lag[0]) - mean), 0, 1e-9 * cabs(mean));
    lbr_solver_destroy(solver);
    lbr_problem_destroy(problem);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, what_does_not_go_together_is_refused_with_advice);
    tcase_add_loop_test(tests, an_update_changes_the_force_and_keeps_the_gas, 0, 2);
    tcase_add_loop_test(tests, the_tolerance_bounds_what_is_left_of_the_transient, 0, 6);
    tcase_add_loop_test(tests, a_run_that_is_stopped_again_and_again_ends_like_an_unbroken_one, 0,
                        2);
    tcase_add_test(tests, a_flow_that_never_settles_meets_the_step_limit);
    tcase_add_test(tests, divergence_is_reported_with_its_place);
    tcase_add_loop_test(tests, responses_balance_momentum, 0, 3);
}
