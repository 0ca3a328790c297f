/* Checkpoints of format version 1, which every release must read as the same gas.
 * Never replace the files or their values: if this fails, users' files have stopped working. */
#include "support/flows.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    PROBED_CELL = 1,
    PROBES = 6
};

typedef struct relic {
    const char *name;
    lbr_method method;
    lbr_model model;
    const char *lattice;
    int order;
    int64_t step;
    /* Density less 1, u_x, u_y, temperature less 1, and the xy stress and x heat flux. */
    double probes[PROBES];
} relic;

static const relic relics[] = {
    {"lb",
     LBR_METHOD_STREAM_COLLIDE,
     LBR_MODEL_ISOTHERMAL,
     "D2Q21",
     3,
     5,
     {0.00257351877386934, 0.0168691718133336, -0.00294923813847785, 5.00380063664867e-05,
      0.00875770020328249, 0.000336368623088501}},
    {"lb-first-order",
     LBR_METHOD_FIRST_ORDER,
     LBR_MODEL_ISOTHERMAL,
     "D2Q9",
     2,
     5,
     {0.00346544846099922, 0.0160850712835097, -0.000968044835112736, -0.000471034862307613,
      0.0124078118311792, 0.00147681281473815}},
    {"lb-first-order-corrected",
     LBR_METHOD_FIRST_ORDER_CORRECTED,
     LBR_MODEL_ISOTHERMAL,
     "D2Q9",
     2,
     5,
     {0.00356249487200825, 0.0141637419221406, -0.000683237690665751, -0.000313764378853484,
      0.0123732008677721, 0.00240022953741458}},
    {"lw",
     LBR_METHOD_LAX_WENDROFF,
     LBR_MODEL_BGK,
     "D2Q25",
     3,
     5,
     {0.00136646031713046, 0.0126478525732955, -0.00231458199255562, 0.000362834722015077,
      0.00973626391055875, 0.00224680288551375}},
    {"dvm",
     LBR_METHOD_REDUCED_DVM,
     LBR_MODEL_ISOTHERMAL,
     "D2Q16",
     0,
     5,
     {0, 0, -0.00138175650085939, 0, 0.00166248807867864, 0}},
    {"steady",
     LBR_METHOD_STEADY,
     LBR_MODEL_SHAKHOV,
     "half:4",
     0,
     31,
     {0.00273514687857032, 0.020707969270824, -0.0028216209423989, -0.000226646630107257,
      0.0115208778444126, 0.000525292489341006}},
};

static void force_profile(const double position[3], double time, double *values, void *data)
{
    (void)time;
    (void)data;
    values[1] = 0.02 * cos(2 * M_PI * position[0]);
}

static void wall_profile(const double position[3], double time, double *values, void *data)
{
    (void)time;
    (void)data;
    values[0] = 0.03 * (1 + position[0]);
}

static lbr_domain *create_domain(const relic *saved)
{
    if (saved->method == LBR_METHOD_REDUCED_DVM) {
        return new_domain(5, 0, 0);
    }
    lbr_domain *domain = new_domain(3, 4, 0);
    add_plates(domain, LBR_AXIS_Y);
    assert_ok(lbr_domain_set_solids(domain, (uint8_t[12]){[5] = 3}, 12));
    return domain;
}

static lbr_solver *create_solver(const relic *saved)
{
    lbr_problem *problem = new_problem(create_domain(saved), 0.25);
    assert_ok(lbr_problem_set_model(problem, saved->model));
    assert_ok(lbr_problem_set_frequency(problem, 0.5));
    assert_ok(lbr_problem_set_force_profile(problem, force_profile, LBR_VARIES_IN_SPACE, NULL));
    if (saved->method != LBR_METHOD_REDUCED_DVM) {
        assert_ok(
            lbr_problem_set_wall_profile(problem, 1, wall_profile, LBR_VARIES_IN_SPACE, NULL));
        assert_ok(lbr_problem_set_wall_accommodation(problem, 2, 0.75));
    }
    lbr_options *options;
    assert_ok(lbr_options_create(&options));
    assert_ok(lbr_options_set_order(options, saved->order));
    if (saved->method == LBR_METHOD_LAX_WENDROFF || saved->method == LBR_METHOD_REDUCED_DVM) {
        assert_ok(lbr_options_set_courant(options, 0.5));
    }
    lbr_solver *solver = new_solver(problem, saved->lattice, saved->method, options);
    lbr_options_destroy(options);
    lbr_problem_destroy(problem);
    return solver;
}

static double probe(const lbr_solver *solver, int which)
{
    static const struct {
        lbr_field field;
        size_t component;
    } probes[PROBES] = {
        {LBR_FIELD_DENSITY_DEVIATION, 0},     {LBR_FIELD_VELOCITY, 0}, {LBR_FIELD_VELOCITY, 1},
        {LBR_FIELD_TEMPERATURE_DEVIATION, 0}, {LBR_FIELD_STRESS, 3},   {LBR_FIELD_HEAT_FLUX, 0}};
    double *values = read_field(solver, probes[which].field, NULL);
    const size_t components = lbr_solver_get_components(solver, probes[which].field);
    const double value = values[PROBED_CELL * components + probes[which].component];
    free(values);
    return value;
}

START_TEST(an_old_file_holds_the_same_gas)
{
    const relic *saved = &relics[_i];
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/io/version-1/%s.ckpt", TEST_SOURCE_DIR, saved->name);
    lbr_solver *solver = create_solver(saved);
    assert_ok(lbr_solver_load(solver, path));
    ck_assert_int_eq(lbr_solver_get_step(solver), saved->step);
    /* The steady method rebuilds some of its fields by sweeps, as nearly as it needs to. */
    const double tolerance = saved->method == LBR_METHOD_STEADY ? 1e-8 : 1e-13;
    for (int which = 0; which < PROBES; which++) {
        assert_near(probe(solver, which), saved->probes[which], tolerance);
    }
    lbr_solver_destroy(solver);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, an_old_file_holds_the_same_gas, 0, COUNT_OF(relics));
}
