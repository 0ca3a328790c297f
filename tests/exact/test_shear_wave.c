#include "support/test.h"

#include <complex.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double X[3] = {1, 0, 0};
static const double Y[3] = {0, 1, 0};

static void solve_on(const char *name, const double *direction, const double *polarization,
                     double knudsen, double omega, double wave[3])
{
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create(name, &lattice));
    assert_ok(lbr_exact_shear_wave_on_lattice(lattice, direction, polarization, knudsen, omega,
                                              &wave[0], &wave[1], &wave[2]));
    lbr_lattice_destroy(lattice);
}

static void solve(const char *model, double knudsen, double omega, double wave[3])
{
    static const char *const equations[] = {"ns", "r13", "exact"};
    for (int k = 0; k < COUNT_OF(equations); k++) {
        if (strcmp(model, equations[k]) == 0) {
            assert_ok(lbr_exact_shear_wave((lbr_equations)k, knudsen, omega, &wave[0], &wave[1],
                                           &wave[2]));
            return;
        }
    }
    solve_on(model, X, Y, knudsen, omega, wave);
}

static void assert_same_wave(const double *actual, const double *expected, double tolerance)
{
    assert_relative(actual[0], expected[0], tolerance);
    assert_near(actual[1], expected[1], tolerance);
    assert_relative(actual[2], expected[2], tolerance);
}

START_TEST(every_reference_row_is_reproduced)
{
    FILE *file = fopen(TEST_SOURCE_DIR "/reference/shear-wave.csv", "r");
    ck_assert_ptr_nonnull(file);
    char line[256];
    ck_assert_ptr_nonnull(fgets(line, sizeof line, file));
    int rows = 0;
    for (; fgets(line, sizeof line, file) != NULL; rows++) {
        const char *model = strtok(line, ",");
        double row[5];
        for (int k = 0; k < 5; k++) {
            row[k] = strtod(strtok(NULL, ","), NULL);
        }
        double wave[3];
        solve(model, row[0], row[1], wave);
        assert_same_wave(wave, row + 2, 2e-10);
    }
    fclose(file);
    ck_assert_int_eq(rows, 189);
}

/* Kn, omega and the wave, from the complementary error function in 80 digits (mpmath). */
static const double extremes[][5] = {
    {1e-8, 0, 1e8, 0, 1},
    {1e-6, 2, 0.5000000000004375, 1.570795826794897, 4.999999999984375e-7},
    {0.099, 1, 1.004541053191229, 1.473920772261206, 0.09716347441751594},
    {0.101, 1, 1.004712555066716, 1.472046670539246, 0.09905401648108906},
    {0.2, 7, 0.1447831405648541, 1.560579446749836, 0.01695744441098879},
    {50, 3, 0.3928177943956977, 1.534089779571817, 0.1828476008878935},
    {1000, 9.9, 0.1020739934165167, 1.570795215495086, 0.0105325348827602},
    {1000, 10.1, 0.1000105397010208, 1.570795283474486, 0.01010645103470712},
    {1e9, 0, 1.253314137886297, 0, 1},
    {1e9, 0.5, 1.198020980140508, 0.3943995877688983, 0.9478761966256036},
};

START_TEST(bgk_keeps_its_digits_everywhere)
{
    double wave[3];
    solve("exact", extremes[_i][0], extremes[_i][1], wave);
    assert_same_wave(wave, extremes[_i] + 2, 1e-12);
}

START_TEST(all_forms_tend_to_navier_stokes)
{
    static const char *const models[] = {"r13", "exact", "D2Q9", "D2Q25", "D3Q19", "polar:3:2"};
    for (int omega = 0; omega < 2; omega++) {
        double wave[3];
        double expected[3];
        solve(models[_i], 1e-12, omega, wave);
        solve("ns", 1e-12, omega, expected);
        assert_same_wave(wave, expected, 1e-10);
    }
}

START_TEST(d2q9_along_a_diagonal_has_its_formula)
{
    /* Only the four axis velocities have both components, with k^2 = 3/2 and a share of 2/3. */
    uint64_t seed = (uint64_t)_i;
    const double knudsen = exp(random_between(&seed, -3, 3));
    const double omega = random_between(&seed, 0, 2);
    const double complex s = 1 / knudsen + I * omega;
    const double complex mean = 2.0 / 3 * s / (s * s + 1.5) + 1 / (3 * s);
    const double complex u = mean / (1 - mean / knudsen);
    double wave[3];
    solve_on("D2Q9", (double[]){2, 2, 0}, (double[]){-1, 1, 0}, knudsen, omega, wave);
    assert_same_wave(wave, (double[]){cabs(u), -carg(u), cabs(1 - I * omega * u)}, 1e-11);
}

START_TEST(a_fine_lattice_gives_bgk_in_any_direction)
{
    const double knudsen = _i == 0 ? 1e-9 : 0.2;
    double wave[3];
    double expected[3];
    solve_on("gh:24/gh:24/gh:24", (double[]){1, 2, 3}, (double[]){1, 1, -1}, knudsen, 0.3, wave);
    solve("exact", knudsen, 0.3, expected);
    assert_same_wave(wave, expected, 1e-9);
}

START_TEST(both_systems_agree_where_they_meet)
{
    double below[3];
    double above[3];
    solve_on("D3Q19", (double[]){1, 2, 0}, (double[]){2, -1, 1}, 1.25, 0.6 - 1e-12, below);
    solve_on("D3Q19", (double[]){1, 2, 0}, (double[]){2, -1, 1}, 1.25, 0.6 + 1e-12, above);
    assert_same_wave(below, above, 1e-10);
}

START_TEST(bad_waves_are_refused)
{
    assert_fails(lbr_exact_shear_wave(LBR_EQUATIONS_R13, 0, 0, NULL, NULL, NULL),
                 LBR_ERROR_ARGUMENT, "Kn");
    assert_fails(lbr_exact_shear_wave(LBR_EQUATIONS_R13, 1, NAN, NULL, NULL, NULL),
                 LBR_ERROR_ARGUMENT, "omega");
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create("gh:2", &lattice));
    assert_fails(lbr_exact_shear_wave_on_lattice(lattice, X, X, 1, 0, NULL, NULL, NULL),
                 LBR_ERROR_ARGUMENT, "perpendicular");
    assert_fails(
        lbr_exact_shear_wave_on_lattice(lattice, X, (double[]){0, 0, 1}, 1, 0, NULL, NULL, NULL),
        LBR_ERROR_ARGUMENT, "2 axes");
    assert_fails(lbr_exact_shear_wave_on_lattice(lattice, (double[]){1, 1, 0}, (double[]){1, -1, 0},
                                                 0.5, 0, NULL, NULL, NULL),
                 LBR_ERROR_NO_SOLUTION, "viscosity");
    lbr_lattice_destroy(lattice);
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, every_reference_row_is_reproduced);
    tcase_add_loop_test(tests, bgk_keeps_its_digits_everywhere, 0, COUNT_OF(extremes));
    tcase_add_loop_test(tests, all_forms_tend_to_navier_stokes, 0, 6);
    tcase_add_loop_test(tests, d2q9_along_a_diagonal_has_its_formula, 0, 8);
    tcase_add_loop_test(tests, a_fine_lattice_gives_bgk_in_any_direction, 0, 2);
    tcase_add_test(tests, both_systems_agree_where_they_meet);
    tcase_add_test(tests, bad_waves_are_refused);
}
