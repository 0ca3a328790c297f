/* Reading and writing fields, as a host code does between steps. */
#include "support/flows.h"

#include <stdbool.h>
#include <stdlib.h>

enum {
    NX = 7,
    NY = 5,
    SOLID_CELL = 2 * NX + 3
};

static void swirl(const double position[3], double time, double *values, void *data)
{
    (void)time;
    (void)data;
    values[0] = 1 + 0.02 * position[0];
    values[1] = 0.03 * position[0];
    values[2] = -0.01 * position[1];
    values[4] = 1 + 0.04 * position[1];
}

static lbr_solver *new_swirl(int variant, bool with_solid)
{
    lbr_domain *domain = new_domain(NX, NY, 0);
    uint8_t walls[NX * NY] = {[SOLID_CELL] = with_solid};
    assert_ok(lbr_domain_set_solids(domain, walls, sizeof walls));
    lbr_problem *problem = new_problem(domain, 0.3);
    assert_ok(lbr_problem_set_model(problem, LBR_MODEL_SHAKHOV));
    assert_ok(lbr_problem_set_force(problem, (const double[3]){0.01, 0.02, 0}));
    assert_ok(lbr_problem_set_initial_profile(problem, swirl, NULL));
    lbr_solver *solver = new_solver(
        problem, "D2Q37", variant % 2 ? LBR_METHOD_LAX_WENDROFF : LBR_METHOD_STREAM_COLLIDE, NULL);
    lbr_problem_destroy(problem);
    return solver;
}

START_TEST(the_initial_profile_reads_back)
{
    lbr_solver *solver = new_swirl(_i, true);
    double *pressure = read_field(solver, LBR_FIELD_PRESSURE, NULL);
    double *velocity = read_field(solver, LBR_FIELD_VELOCITY, NULL);
    double *stress = read_field(solver, LBR_FIELD_STRESS, NULL);
    for (int cell = 0; cell < NX * NY; cell++) {
        const int row = cell / NX;
        double values[5] = {1, 0, 0, 0, 1};
        if (cell != SOLID_CELL) {
            swirl((double[3]){(cell % NX + 0.5) / NX, (row + 0.5) / NX, 0}, 0, values, NULL);
        }
        assert_near(pressure[cell], values[0] * values[4], 1e-14);
        assert_near(velocity[3 * cell + 1], values[2], 1e-14);
        assert_near(stress[6 * cell + 3], 0, 1e-14);
    }
    free(pressure);
    free(velocity);
    free(stress);
    lbr_solver_destroy(solver);
}

START_TEST(mass_flow_is_interpolated_between_layers)
{
    lbr_solver *solver = new_swirl(_i, false);
    const double x = 0.4;
    double flow;
    assert_ok(lbr_solver_get_mass_flow(solver, LBR_AXIS_X, x, &flow));
    assert_relative(flow, (1 + 0.02 * x) * 0.03 * x * NY / NX, 3e-4);
    assert_fails(lbr_solver_get_mass_flow(solver, LBR_AXIS_X, 1.5, &flow), LBR_ERROR_ARGUMENT,
                 "0 to 1");
    lbr_solver_destroy(solver);
}

START_TEST(setting_a_moment_in_a_box_changes_nothing_else)
{
    lbr_solver *solver = new_swirl(_i, true);
    assert_ok(lbr_solver_advance(solver, 3));
    double *density = read_field(solver, LBR_FIELD_DENSITY, NULL);
    double *before = read_field(solver, LBR_FIELD_VELOCITY, NULL);

    /* The host's array has y running fastest, with padding, and components far apart. */
    const size_t first[2] = {2, 1};
    const size_t cells[2] = {3, 2};
    const size_t strides[3] = {4, 1, 12};
    double written[3][3][4] = {{{0}}};
    uint64_t seed = (uint64_t)_i;
    for (int k = 0; k < 24; k++) {
        written[k / 12][k / 4 % 3][k % 4] = random_between(&seed, -0.05, 0.05);
    }
    assert_fails(lbr_solver_set_field_in_box(solver, LBR_FIELD_VELOCITY, first, cells, strides,
                                             written[0][0], 33),
                 LBR_ERROR_ARGUMENT, "span 34");
    assert_ok(lbr_solver_set_field_in_box(solver, LBR_FIELD_VELOCITY, first, cells, strides,
                                          written[0][0], 36));

    double *after = read_field(solver, LBR_FIELD_VELOCITY, NULL);
    double *density_after = read_field(solver, LBR_FIELD_DENSITY, NULL);
    double read[3][3][4];
    assert_ok(lbr_solver_get_field_in_box(solver, LBR_FIELD_VELOCITY, first, cells, strides,
                                          read[0][0], 36));
    for (int cell = 0; cell < NX * NY; cell++) {
        const int x = cell % NX - 2;
        const int y = cell / NX - 1;
        const bool inside = x >= 0 && x < 3 && y >= 0 && y < 2 && cell != SOLID_CELL;
        assert_near(density_after[cell], density[cell], 1e-14);
        for (int k = 0; k < 2; k++) {
            assert_near(after[3 * cell + k], inside ? written[k][x][y] : before[3 * cell + k],
                        inside ? 1e-14 : 0);
            assert_near(inside ? read[k][x][y] : after[3 * cell + k], after[3 * cell + k], 0);
        }
    }
    free(density);
    free(density_after);
    free(before);
    free(after);
    lbr_solver_destroy(solver);
}

START_TEST(populations_carry_a_run_to_another_solver)
{
    lbr_solver *source = new_swirl(_i, true);
    lbr_solver *target = new_swirl(_i, true);
    assert_ok(lbr_solver_advance(source, 4));
    size_t count;
    double *populations = read_field(source, LBR_FIELD_POPULATIONS, &count);
    assert_ok(lbr_solver_set_field(target, LBR_FIELD_POPULATIONS, populations, count));
    populations[0] = 1;
    populations[count - 1] = NAN;
    assert_fails(lbr_solver_set_field(target, LBR_FIELD_POPULATIONS, populations, count),
                 LBR_ERROR_ARGUMENT, "nan");
    assert_fails(lbr_solver_set_field(target, LBR_FIELD_PRESSURE, populations, NX * NY),
                 LBR_ERROR_UNSUPPORTED, "cannot be set");
    free(populations);

    assert_ok(lbr_solver_advance(source, 4));
    assert_ok(lbr_solver_advance(target, 4));
    double *expected = read_field(source, LBR_FIELD_HEAT_FLUX, &count);
    double *actual = read_field(target, LBR_FIELD_HEAT_FLUX, NULL);
    for (size_t i = 0; i < count; i++) {
        assert_near(actual[i], expected[i], 1e-13);
    }
    free(expected);
    free(actual);
    lbr_solver_destroy(source);
    lbr_solver_destroy(target);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_initial_profile_reads_back, 0, 2);
    tcase_add_loop_test(tests, mass_flow_is_interpolated_between_layers, 0, 2);
    tcase_add_loop_test(tests, setting_a_moment_in_a_box_changes_nothing_else, 0, 4);
    tcase_add_loop_test(tests, populations_carry_a_run_to_another_solver, 0, 2);
}
