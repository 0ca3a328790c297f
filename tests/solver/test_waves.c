/* The time-marching methods against the shear wave's closed form. */
#include "support/waves.h"

#include <stdlib.h>

#define LB LBR_METHOD_STREAM_COLLIDE
#define LW LBR_METHOD_LAX_WENDROFF
#define DVM LBR_METHOD_REDUCED_DVM

static wave along_x(const char *lattice, lbr_method method, double knudsen, double omega)
{
    return (wave){lattice, method, 1, {1}, {0, 1}, knudsen, omega, .force = 1e-6};
}

static const struct {
    const char *lattice;
    double knudsen;
    double omega;
    lbr_method method;
    int order;
} schemes[] = {
    {"D2Q25", 0.5, 0.25, LB, 2},
    {"D2Q9", 0.02, 0, LB, 2},
    {"gh:6", 0.5, 0.25, LW, 2},
    {"D2Q17", 1, 1, LW, 2},
    {"D2Q400", 0.5, 0.25, DVM, 2},
    {"D2Q21", 3, 1, DVM, 2},
    {"D2Q9", 0.5, 0.25, LBR_METHOD_FIRST_ORDER, 1},
    {"D2Q9", 0.5, 0.25, LBR_METHOD_FIRST_ORDER_CORRECTED, 1},
};

START_TEST(each_scheme_converges_at_its_order)
{
    const wave drive =
        along_x(schemes[_i].lattice, schemes[_i].method, schemes[_i].knudsen, schemes[_i].omega);
    const double complex exact = predict_wave(&drive);
    /* The damping of centred slopes is of third order, and fades later. */
    const size_t cells = drive.method == LW ? 112 : 64;
    const double coarse = cabs(simulate_wave(&drive, cells) - exact);
    const double fine = cabs(simulate_wave(&drive, 2 * cells) - exact);
    assert_near(log2(coarse / fine), schemes[_i].order, 0.1);
}

static const wave directions[] = {
    {"D2Q21", .dimension = 2, {1, 0}, {0, 1}},
    {"D2Q21", .dimension = 2, {0, 1}, {1, 0}},
    {"D2Q21", .dimension = 2, {1, 1}, {1, -1}},
    {"D2Q9", .dimension = 2, {1, -2}, {2, 1}},
    {"D3Q39", .dimension = 3, {1, 0, 0}, {0, 0, 1}},
    {"D3Q39", .dimension = 3, {0, 1, 0}, {1, 0, 1}},
    {"D3Q39", .dimension = 3, {0, 0, 1}, {0, 1, 0}},
    {"D3Q19", .dimension = 3, {0, 1, 1}, {0, 1, -1}},
    {"D3Q15", .dimension = 3, {1, 1, 1}, {1, 1, -2}},
};

START_TEST(a_wave_in_any_direction_has_its_closed_form)
{
    wave drive = directions[_i / 2];
    drive.method = _i % 2 == 0 ? LB : LW;
    drive.knudsen = 0.6;
    drive.force = 1e-6;
    const int axes = (drive.periods[0] != 0) + (drive.periods[1] != 0) + (drive.periods[2] != 0);
    drive.omega = axes == 1 ? 0.8 : 0;
    const size_t cells = axes == 1 ? 32 : axes == 2 ? 24 : 12;
    const double complex coarse = simulate_wave(&drive, cells);
    const double complex fine = simulate_wave(&drive, 2 * cells);
    const double complex exact = predict_wave(&drive);
    assert_near(cabs(fine / exact - 1), 0, 2e-2);
    assert_near(cabs((4 * fine - coarse) / (3 * exact) - 1), 0, axes == 3 ? 2e-3 : 1e-3);
}

/* The largest relative change from one Hermite order to the first, in a gas that drifts across
 * the wave. Without that drift, no order changes the velocity at any speed. */
static double spread_over_orders(double mach, double *least_step)
{
    wave drive = along_x("D2Q25", LB, 0.5, 0);
    drive.drift = mach;
    drive.force = mach / 10;
    double amplitudes[5];
    double spread = 0;
    *least_step = INFINITY;
    for (drive.order = 1; drive.order <= 4; drive.order++) {
        const double amplitude = amplitudes[drive.order] = cabs(simulate_wave(&drive, 96));
        spread = fmax(spread, fabs(amplitude / amplitudes[1] - 1));
        if (drive.order > 1) {
            *least_step = fmin(*least_step, fabs(amplitude / amplitudes[drive.order - 1] - 1));
        }
    }
    return spread;
}

START_TEST(hermite_orders_matter_only_at_speed)
{
    double least_step;
    assert_near(spread_over_orders(1e-6, &least_step), 0, 1e-9);
    ck_assert_double_gt(spread_over_orders(0.3, &least_step), 1e-3);
    ck_assert_double_gt(least_step, 1e-5);
}

START_TEST(a_tiny_force_keeps_six_digits)
{
    wave drive = along_x("D2Q25", (lbr_method[]){LB, LW, DVM}[_i], 0.3, 0.1);
    const double complex usual = simulate_wave(&drive, 48);
    drive.force = 1e-10;
    assert_near(cabs(simulate_wave(&drive, 48) / usual - 1), 0, 1e-7);
}

static void stir(const double position[3], double time, double *values, void *data)
{
    (void)time;
    (void)data;
    values[0] = 1 + 0.1 * sin(2 * M_PI * (position[0] + position[2]));
    values[1] = 0.05 + 0.1 * cos(2 * M_PI * position[1]);
    values[2] = 0.1 * sin(2 * M_PI * (position[0] - position[1]));
}

/* The means of density and momentum. */
static void sum_conserved(const lbr_solver *solver, double sums[4])
{
    size_t cells;
    double *density = read_field(solver, LBR_FIELD_DENSITY, &cells);
    double *velocity = read_field(solver, LBR_FIELD_VELOCITY, NULL);
    for (size_t k = 0; k < 4; k++) {
        long double sum = 0;
        for (size_t cell = 0; cell < cells; cell++) {
            sum += density[cell] * (k < 3 ? velocity[3 * cell + k] : 1);
        }
        sums[k] = (double)(sum / cells);
    }
    free(density);
    free(velocity);
}

START_TEST(mass_is_kept_and_momentum_follows_the_force)
{
    static const char *const lattices[] = {"D2Q25", "D3Q19"};
    const double force[3] = {1e-3, -2e-3, 0};
    lbr_problem *problem = new_problem(new_domain(10, 10, _i % 2 == 0 ? 0 : 10), 0.1);
    assert_ok(lbr_problem_set_initial_profile(problem, stir, NULL));
    assert_ok(lbr_problem_set_force(problem, force));
    lbr_solver *solver = new_solver(problem, lattices[_i % 2], _i < 2 ? LB : LW, NULL);
    double before[4];
    double after[4];
    sum_conserved(solver, before);
    assert_ok(lbr_solver_advance(solver, 100));
    sum_conserved(solver, after);
    for (int k = 0; k < 4; k++) {
        const double gain = k < 3 ? before[3] * force[k] * lbr_solver_get_time(solver) : 0;
        assert_near(after[k], before[k] + gain, 1e-14);
    }
    lbr_solver_destroy(solver);
    lbr_problem_destroy(problem);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_scheme_converges_at_its_order, 0, COUNT_OF(schemes));
    tcase_add_loop_test(tests, a_wave_in_any_direction_has_its_closed_form, 0,
                        2 * COUNT_OF(directions));
    tcase_add_test(tests, hermite_orders_matter_only_at_speed);
    tcase_add_loop_test(tests, a_tiny_force_keeps_six_digits, 0, 3);
    tcase_add_loop_test(tests, mass_is_kept_and_momentum_follows_the_force, 0, 4);
}
