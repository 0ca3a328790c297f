#include "support/test.h"

#include "velocity/lattice.h"

enum {
    MOST = 1000
};

static lbr_lattice *lattice;
static lbr_expander *expander;

static void create(const char *name, int dimension, int order, int force_order)
{
    assert_ok(lbr_lattice_create_in_dimension(name, dimension, &lattice));
    assert_ok(lbr_expander_create(lattice, order, force_order, &expander));
}

static void destroy(void)
{
    lbr_lattice_destroy(lattice);
    lbr_expander_destroy(expander);
}

static void equilibrate(lbr_form form, const double state[5], double *populations)
{
    assert_ok(lbr_expander_compute_equilibrium(expander, form, 1, state, NULL, 5, populations, NULL,
                                               lattice->size));
}

START_TEST(high_orders_reach_the_maxwellian_and_its_gradient)
{
    const double state[5] = {1.2, 0.1, -0.05, 0.08, 1.01};
    const double force[3] = {0.3, -0.2, 0.5};
    double populations[MOST];
    double rates[MOST];
    create("gh:10", _i, 10, 0);
    equilibrate(LBR_FORM_ABSOLUTE, state, populations);
    assert_ok(lbr_expander_compute_force(expander, LBR_FORM_ABSOLUTE, 1, populations, NULL, MOST,
                                         force, NULL, 3, rates, NULL, MOST));
    double worst = 0;
    for (size_t i = 0; i < lattice->size; i++) {
        double maxwellian = state[0] * lattice->weight[i];
        double slope = 0;
        for (int axis = 0; axis < 3 && axis < _i; axis++) {
            const double xi = lattice->velocity[axis][i];
            const double c = xi - state[1 + axis];
            maxwellian *= exp(xi * xi / 2 - c * c / (2 * state[4])) / sqrt(state[4]);
            slope += force[axis] * c / state[4];
        }
        worst =
            fmax(worst, fabs(populations[i] - maxwellian) + fabs(rates[i] - slope * maxwellian));
    }
    assert_near(worst, 0, 1e-7);
    destroy();
}

START_TEST(second_order_is_the_papers_formula)
{
    const double state[5] = {0.9, 0.2, -0.1, 7, 1.1};
    const double force[3] = {0.3, 0.4, 7};
    double populations[9];
    double rates[9];
    create("D2Q9", 2, 2, 0);
    equilibrate(LBR_FORM_ABSOLUTE, state, populations);
    assert_ok(lbr_expander_compute_force(expander, LBR_FORM_ABSOLUTE, 1, populations, NULL, 9,
                                         force, NULL, 3, rates, NULL, 9));
    for (size_t i = 0; i < 9; i++) {
        const double x = lattice->velocity[0][i];
        const double y = lattice->velocity[1][i];
        const double flow = 0.2 * x - 0.1 * y;
        const double push = 0.3 * x + 0.4 * y;
        const double mass = 0.9 * lattice->weight[i];
        assert_near(populations[i],
                    mass * (1 + flow + (flow * flow - 0.05 + 0.1 * (x * x + y * y - 2)) / 2),
                    1e-15);
        assert_near(rates[i], mass * (push + push * flow - 0.02), 1e-15);
    }
    destroy();
}

START_TEST(projection_undoes_reconstruction_and_the_force_has_its_own_order)
{
    create("gh:9", _i, 8, 3);
    const size_t count = lbr_expander_get_coefficient_count(expander);
    ck_assert_uint_eq(count, ((size_t[]){9, 45, 165})[_i - 1]);
    uint64_t seed = 1;
    double coefficients[165] = {0};
    double projected[165];
    double populations[MOST];
    for (size_t k = 0; k < count; k++) {
        coefficients[k] = random_between(&seed, -1, 1);
    }
    assert_ok(
        lbr_expander_reconstruct(expander, 1, coefficients, NULL, count, populations, NULL, MOST));
    assert_ok(lbr_expander_project(expander, 1, populations, NULL, MOST, projected, NULL, count));
    for (size_t k = 0; k < count; k++) {
        assert_near(projected[k], coefficients[k], 1e-12);
    }
    assert_ok(lbr_expander_compute_force(expander, LBR_FORM_ABSOLUTE, 1, populations, NULL, MOST,
                                         (double[]){1, 0, 0}, NULL, 3, populations, NULL, MOST));
    assert_ok(lbr_expander_project(expander, 1, populations, NULL, MOST, projected, NULL, count));
    /* Along x, each coefficient up to order 3 is its x order times the one below it. */
    size_t below = 0;
    for (size_t k = 0; k < count; k++) {
        int orders[3];
        assert_ok(lbr_expander_get_coefficient_orders(expander, k, orders));
        const bool is_driven = orders[0] > 0 && orders[0] + orders[1] + orders[2] <= 3;
        assert_near(projected[k], is_driven ? orders[0] * coefficients[below++] : 0, 1e-12);
    }
    destroy();
}

START_TEST(deviations_keep_the_digits_of_a_slow_flow)
{
    const double state[5] = {3e-30, 1e-30, -2e-30, 4e-30, 5e-30};
    double populations[39];
    double measured[5];
    create("D3Q39", 3, 3, 0);
    equilibrate(LBR_FORM_DEVIATION, state, populations);
    assert_ok(lbr_expander_compute_state(expander, LBR_FORM_DEVIATION, 1, populations, NULL, 39,
                                         measured, NULL, 5));
    for (int k = 0; k < 5; k++) {
        assert_relative(measured[k], state[k], 1e-14);
    }
    destroy();
}

START_TEST(strides_place_every_value_and_spare_the_padding)
{
    const double states[5][2] = {{1, 1.1}, {0.1, 0}, {0, 0.2}, {0, 0}, {1, 0.9}};
    double planes[9][3] = {{0}};
    double measured[2][5];
    create("D2Q9", 2, 2, 0);
    assert_ok(lbr_expander_compute_equilibrium(expander, LBR_FORM_ABSOLUTE, 2,
                                               (const double *)states, (size_t[]){1, 2}, 10,
                                               (double *)planes, (size_t[]){1, 3}, 26));
    assert_ok(lbr_expander_compute_state(expander, LBR_FORM_ABSOLUTE, 2, (double *)planes,
                                         (size_t[]){1, 3}, 27, (double *)measured, NULL, 10));
    for (int k = 0; k < 10; k++) {
        assert_near(measured[k / 5][k % 5], states[k % 5][k / 5], 1e-15);
        ck_assert_double_eq(planes[k % 9][2], 0);
    }
    destroy();
}

START_TEST(bad_arrays_change_nothing)
{
    static const struct {
        size_t strides[2];
        double density;
        const char *complaint;
    } cases[] = {{{10, 1}, 1, "need 19"}, {{SIZE_MAX, 1}, 1, "need"}, {{1, 1}, 1, "overlap"},
                 {{0, 1}, 1, "overlap"},  {{9, 1}, NAN, "cell 1"},    {{9, 1}, 0, "positive"}};
    double populations[18] = {0};
    create("D2Q9", 2, 2, 0);
    for (int k = 0; k < COUNT_OF(cases); k++) {
        const double states[10] = {1, 0, 0, 0, 1, cases[k].density, 0, 0, 0, 1};
        assert_fails(lbr_expander_compute_equilibrium(expander, LBR_FORM_ABSOLUTE, 2, states, NULL,
                                                      10, populations, cases[k].strides, 18),
                     LBR_ERROR_ARGUMENT, cases[k].complaint);
        ck_assert_double_eq(populations[0], 0);
    }
    lbr_expander *refused = NULL;
    assert_fails(lbr_expander_create(lattice, 2, 5, &refused), LBR_ERROR_UNSUPPORTED, "order 5");
    assert_fails(lbr_expander_create(lattice, 0, 0, &refused), LBR_ERROR_ARGUMENT, "order");
    destroy();
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, high_orders_reach_the_maxwellian_and_its_gradient, 1, 4);
    tcase_add_test(tests, second_order_is_the_papers_formula);
    tcase_add_loop_test(tests, projection_undoes_reconstruction_and_the_force_has_its_own_order, 1,
                        4);
    tcase_add_test(tests, deviations_keep_the_digits_of_a_slow_flow);
    tcase_add_test(tests, strides_place_every_value_and_spare_the_padding);
    tcase_add_test(tests, bad_arrays_change_nothing);
}
