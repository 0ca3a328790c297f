#include "support/test.h"

#include "hermite/expansion.h"

static const struct {
    const char *lattice;
    int order;
    lbri_physics physics;
    const char *complaint; /* NULL if it is carried */
} pairs[] = {
    {"D2Q9", 4, LBRI_CONSERVES_MOMENTUM, NULL},
    {"D2Q9", 5, LBRI_CONSERVES_MOMENTUM, "momentum; use order 4"},
    {"D2Q9", 3, LBRI_CONSERVES_ENERGY, NULL},
    {"D2Q9", 4, LBRI_CONSERVES_ENERGY, "energy; use order 3, or order 4 on D2Q25"},
    {"D2Q9", 0, LBRI_CORRECTS_HEAT_FLUX, "heat flux"},
    {"D2Q16", 3, LBRI_CONSERVES_ENERGY, NULL},
    {"D2Q25", 1, LBRI_CONSERVES_ENERGY, "use order 2"},
    {"D2Q25", 2, LBRI_CORRECTS_HEAT_FLUX, "use order 3"},
    {"D2Q25", 4, LBRI_CORRECTS_HEAT_FLUX, NULL},
    {"D3Q19", 3, LBRI_CORRECTS_HEAT_FLUX, "D3Q39"},
    {"half:4/gh:2", 2, LBRI_CONSERVES_MOMENTUM, NULL},
    {"half:4/gh:2", 3, LBRI_CONSERVES_MOMENTUM, "momentum"},
    {"half:4/gh:2", 0, LBRI_CONSERVES_ENERGY, "energy"},
    {"half:4", 0, LBRI_CORRECTS_HEAT_FLUX, NULL},
    {"half:1", 0, LBRI_CONSERVES_MOMENTUM, "momentum"},
};

START_TEST(pairs_are_judged_by_their_sums)
{
    lbr_lattice *lattice = NULL;
    lbr_lattice *complete = NULL;
    assert_ok(lbr_lattice_create(pairs[_i].lattice, &lattice));
    assert_ok(lbri_lattice_complete(lattice, &complete));
    const lbri_physics physics = pairs[_i].physics;
    const char *complaint = pairs[_i].complaint;
    assert_fails(lbri_check_carries(physics == LBRI_CONSERVES_MOMENTUM ? lattice : complete,
                                    pairs[_i].order, physics),
                 complaint != NULL ? LBR_ERROR_UNSUPPORTED : LBR_OK,
                 complaint != NULL ? complaint : "");
    lbr_lattice_destroy(lattice);
    lbr_lattice_destroy(complete);
}

START_TEST(whatever_is_accepted_conserves)
{
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create(pairs[_i].lattice, &lattice));
    const lbri_moments state = {0.1, {0.2, -0.1, 0}, 0.15, {0}, {0}};
    for (int order = 1; order <= 8; order++) {
        lbr_expander *expander = NULL;
        if (lbr_expander_create(lattice, order, 0, &expander) != LBR_OK) {
            ck_assert_int_ge(order, lattice->degree);
            continue;
        }
        double equilibrium[64];
        lbri_moments moments;
        lbri_expand_equilibrium(expander, &state, equilibrium);
        lbri_moments_measure(lattice, equilibrium, &moments);
        assert_near(moments.density_deviation, 0.1, 1e-15);
        assert_near(moments.velocity[1], -0.1, 1e-15);
        if (lbri_check_carries(lattice, order, LBRI_CONSERVES_ENERGY) == LBR_OK) {
            assert_near(moments.temperature_deviation, 0.15, 1e-15);
        }
        lbr_expander_destroy(expander);
    }
    lbr_lattice_destroy(lattice);
}

START_TEST(a_folded_axis_does_the_work_of_a_whole_one)
{
    lbr_lattice *lattices[3] = {NULL};
    assert_ok(lbr_lattice_create("D2Q25", &lattices[2]));
    assert_ok(lbri_lattice_complete(lattices[2], &lattices[0]));
    assert_ok(lbr_lattice_create("D2Q25/gh:4", &lattices[1]));
    const lbri_moments state = {0.1, {0.2, -0.1, 0}, 0.15, {0}, {0}};
    double moments[2][LBRI_MOMENT_COUNT];
    for (int k = 0; k < 2; k++) {
        lbr_expander *expander = NULL;
        double populations[100];
        double term[100];
        assert_ok(lbr_expander_create(lattices[k], 4, 0, &expander));
        lbri_expand_equilibrium(expander, &state, populations);
        lbri_expand_force(expander, populations, (double[]){0.3, 0.1, 0}, term);
        for (size_t i = 0; i < lattices[k]->size; i++) {
            populations[i] += term[i];
        }
        lbri_moments_measure(lattices[k], populations, (lbri_moments *)moments[k]);
        lbr_expander_destroy(expander);
    }
    for (int k = 0; k < LBRI_MOMENT_COUNT; k++) {
        assert_near(moments[0][k], moments[1][k], 1e-14);
    }
    for (int k = 0; k < 3; k++) {
        lbr_lattice_destroy(lattices[k]);
    }
}

START_TEST(moments_are_the_central_ones)
{
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create("D3Q39", &lattice));
    uint64_t seed = (uint64_t)_i;
    double deviations[39];
    for (size_t i = 0; i < 39; i++) {
        deviations[i] = lattice->weight[i] * random_between(&seed, -0.9, 2);
    }
    lbri_moments rest;
    lbri_moments_measure(lattice, deviations, &rest);
    const double pressure = (1 + rest.density_deviation) * (1 + rest.temperature_deviation);
    for (int a = 0; a < 3; a++) {
        double sums[4] = {0};
        for (size_t i = 0; i < 39; i++) {
            double c[3];
            for (int b = 0; b < 3; b++) {
                c[b] = lattice->velocity[b][i] - rest.velocity[b];
            }
            const double carried = (lattice->weight[i] + deviations[i]) * c[a];
            sums[0] += carried;
            sums[1] += carried * c[a];
            sums[2] += carried * c[(a + 1) % 3];
            sums[3] += carried * (c[0] * c[0] + c[1] * c[1] + c[2] * c[2]) / 2;
        }
        assert_near(sums[0], 0, 1e-15);
        assert_near(sums[1], pressure + rest.stress[a], 1e-14);
        assert_near(sums[2], rest.stress[3 + a], 1e-14);
        assert_near(sums[3], rest.heat_flux[a], 1e-14);
    }
    assert_near(rest.stress[0] + rest.stress[1] + rest.stress[2], 0, 1e-15);
    lbr_lattice_destroy(lattice);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, pairs_are_judged_by_their_sums, 0, COUNT_OF(pairs));
    tcase_add_loop_test(tests, whatever_is_accepted_conserves, 0, COUNT_OF(pairs));
    tcase_add_test(tests, a_folded_axis_does_the_work_of_a_whole_one);
    tcase_add_loop_test(tests, moments_are_the_central_ones, 0, 4);
}
