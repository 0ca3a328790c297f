/* A checkpoint refuses any other problem, and accepts its own despite round-off. */
#include "support/files.h"
#include "support/flows.h"

/* Everything that describes the problem. A test changes one entry. */
enum setting {
    METHOD,
    RULE,
    ORDER,
    FORCE_ORDER,
    COURANT,
    CELLS,
    LENGTH,
    SOLID_CELL,
    SOLID_WALL,
    FACE_WALL,
    MODEL,
    KNUDSEN,
    PRANDTL,
    FREQUENCY,
    FORCE,
    FORCE_AT_ONE_CELL,
    GRADIENT,
    ACCOMMODATION,
    WALL_VELOCITY,
    WALL_PROFILE,
    WALL_TEMPERATURE,
    RESERVOIR,
    SETTINGS
};

static const struct {
    double usual;
    double other;
    const char *reason;
    bool is_rounded;
} settings[SETTINGS] = {
    [METHOD] = {LBR_METHOD_LAX_WENDROFF, LBR_METHOD_STEADY, "lbr_method is 3 there and 5", false},
    [RULE] = {0, 1, "time step", false},
    [ORDER] = {4, 3, "the order is 4 there and 3 here", false},
    [FORCE_ORDER] = {3, 2, "force's order", false},
    [COURANT] = {0.5, 0.500001, "time step", true},
    [CELLS] = {4, 5, "cells along y", false},
    [LENGTH] = {2, 2.000001, "sizes of the cells", true},
    [SOLID_CELL] = {5, 6, "solid cells", false},
    [SOLID_WALL] = {3, 4, "solid cells", false},
    [FACE_WALL] = {1, 5, "boundaries", false},
    [MODEL] = {LBR_MODEL_SHAKHOV, LBR_MODEL_BGK, "lbr_model", false},
    [KNUDSEN] = {0.3, 0.300000003, "Kn is 0.3 there and 0.300000003 here", true},
    [PRANDTL] = {0.7, 0.8, "Prandtl", true},
    [FREQUENCY] = {1, 0, "frequency", true},
    [FORCE] = {1e-9, -1e-9, "forces", true},
    [FORCE_AT_ONE_CELL] = {1, 1.000001, "forces", true},
    [GRADIENT] = {3e-9, 2e-9, "differ", true},
    [ACCOMMODATION] = {0.9, 0.8, "reflections", true},
    [WALL_VELOCITY] = {1e-9, 2e-9, "walls' velocities", true},
    [WALL_PROFILE] = {1e-9, 2e-9, "walls' velocities", true},
    [WALL_TEMPERATURE] = {1.0000001, 1.0000002, "walls' temperatures", true},
    [RESERVOIR] = {1.0000001, 1.0000002, "reservoirs", true},
};

static void force_profile(const double position[3], double time, double *values, void *data)
{
    (void)time;
    const double *given = data;
    const bool is_the_cell = position[0] < 0.25 && position[1] < 0.5;
    values[0] = given[FORCE] * (is_the_cell ? given[FORCE_AT_ONE_CELL] : 1);
}

static void wall_profile(const double position[3], double time, double *values, void *data)
{
    values[0] = ((const double *)data)[WALL_PROFILE] * position[0] * sin(time);
}

static lbr_problem *create_problem(double given[SETTINGS])
{
    lbr_domain *domain;
    const size_t rows = (size_t)given[CELLS];
    assert_ok(lbr_domain_create(2, (size_t[2]){4, rows}, (double[2]){1, given[LENGTH]}, &domain));
    add_plates(domain, LBR_AXIS_Y);
    assert_ok(lbr_domain_set_wall(domain, LBR_FACE_Y_LOW, (int)given[FACE_WALL]));
    assert_ok(lbr_domain_set_boundary(domain, LBR_FACE_X_LOW, LBR_BOUNDARY_RESERVOIR));
    assert_ok(lbr_domain_set_boundary(domain, LBR_FACE_X_HIGH, LBR_BOUNDARY_RESERVOIR));
    uint8_t walls[20] = {0};
    walls[(int)given[SOLID_CELL]] = (uint8_t)given[SOLID_WALL];
    assert_ok(lbr_domain_set_solids(domain, walls, 4 * rows));

    lbr_problem *problem = new_problem(domain, given[KNUDSEN]);
    const lbr_variation variation =
        given[METHOD] == LBR_METHOD_STEADY ? LBR_VARIES_IN_SPACE : LBR_VARIES_IN_SPACE_AND_TIME;
    assert_ok(lbr_problem_set_model(problem, (lbr_model)given[MODEL]));
    assert_ok(lbr_problem_set_prandtl(problem, given[PRANDTL]));
    assert_ok(lbr_problem_set_frequency(problem, given[FREQUENCY]));
    assert_ok(lbr_problem_set_force_profile(problem, force_profile, LBR_VARIES_IN_SPACE, given));
    assert_ok(lbr_problem_set_pressure_gradient(problem, (double[3]){given[GRADIENT], 0, 0}));
    assert_ok(lbr_problem_set_wall_accommodation(problem, 1, given[ACCOMMODATION]));
    assert_ok(lbr_problem_set_wall_velocity(problem, 2, (double[3]){given[WALL_VELOCITY], 0, 0}));
    assert_ok(lbr_problem_set_wall_temperature(problem, 2, given[WALL_TEMPERATURE]));
    assert_ok(lbr_problem_set_wall_profile(problem, 3, wall_profile, variation, given));
    assert_ok(lbr_problem_set_reservoir(problem, LBR_FACE_X_LOW, given[RESERVOIR], 1));
    return problem;
}

/* The solver borrows `given`. */
static lbr_solver *create_solver(double given[SETTINGS])
{
    lbr_problem *problem = create_problem(given);
    lbr_options *options;
    assert_ok(lbr_options_create(&options));
    if (given[METHOD] != LBR_METHOD_STEADY) {
        assert_ok(lbr_options_set_order(options, (int)given[ORDER]));
        assert_ok(lbr_options_set_force_order(options, (int)given[FORCE_ORDER]));
        assert_ok(lbr_options_set_courant(options, given[COURANT]));
    }
    lbr_solver *solver = new_solver(problem, given[RULE] == 0 ? "gh:10" : "half:5",
                                    (lbr_method)given[METHOD], options);
    lbr_options_destroy(options);
    lbr_problem_destroy(problem);
    return solver;
}

static void save_the_usual_problem(double given[SETTINGS])
{
    for (int i = 0; i < SETTINGS; i++) {
        given[i] = settings[i].usual;
    }
    lbr_solver *solver = create_solver(given);
    assert_ok(lbr_solver_save(solver, "usual"));
    lbr_solver_destroy(solver);
}

START_TEST(another_problem_is_refused_with_the_reason)
{
    double given[SETTINGS];
    save_the_usual_problem(given);
    given[_i] = settings[_i].other;
    lbr_solver *solver = create_solver(given);
    assert_fails(lbr_solver_load(solver, "usual"), LBR_ERROR_MISMATCH, settings[_i].reason);
    lbr_solver_destroy(solver);
}
END_TEST

START_TEST(round_off_in_every_number_is_accepted)
{
    double given[SETTINGS];
    save_the_usual_problem(given);
    for (int i = 0; i < SETTINGS; i++) {
        given[i] *= settings[i].is_rounded ? 1 + 1e-14 : 1;
    }
    lbr_solver *solver = create_solver(given);
    assert_ok(lbr_solver_load(solver, "usual"));
    lbr_solver_destroy(solver);
}
END_TEST

/* D1Q3, as a machine with other round-off, or a user with other intentions, might have it. */
static lbr_solver *solver_with_weights_moved_by(double change, bool reversed)
{
    const double speed = reversed ? -sqrt(3) : sqrt(3);
    const double velocities[3] = {-speed, 0, speed};
    const double weights[3] = {1.0 / 6 + change, 2.0 / 3 - 2 * change, 1.0 / 6 + change};
    lbr_lattice *lattice;
    assert_ok(lbr_lattice_create_custom(1, velocities, weights, 3, &lattice));
    lbr_problem *problem = new_problem(new_domain(4, 0, 0), 1);
    lbr_solver *solver;
    assert_ok(lbr_solver_create(problem, lattice, LBR_METHOD_LAX_WENDROFF, NULL, &solver));
    lbr_problem_destroy(problem);
    lbr_lattice_destroy(lattice);
    return solver;
}

START_TEST(lattices_are_compared_by_their_numbers)
{
    lbr_solver *solvers[] = {solver_with_weights_moved_by(0, false),
                             solver_with_weights_moved_by(1e-15, false),
                             solver_with_weights_moved_by(0, true)};
    assert_ok(lbr_solver_save(solvers[0], "exact"));
    assert_ok(lbr_solver_load(solvers[1], "exact"));
    assert_fails(lbr_solver_load(solvers[2], "exact"), LBR_ERROR_MISMATCH, "lattice's velocities");
    for (int i = 0; i < COUNT_OF(solvers); i++) {
        lbr_solver_destroy(solvers[i]);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_scratch_directory, leave_scratch_directory);
    tcase_add_loop_test(tests, another_problem_is_refused_with_the_reason, 0, SETTINGS);
    tcase_add_test(tests, round_off_in_every_number_is_accepted);
    tcase_add_test(tests, lattices_are_compared_by_their_numbers);
}
