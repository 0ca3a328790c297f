#include "support/test.h"

#include "velocity/lattice.h"

#include <gsl/gsl_math.h>

static void assert_is_named(lbr_lattice *lattice, const char *name)
{
    lbr_lattice *named = NULL;
    assert_ok(lbr_lattice_create(name, &named));
    ck_assert_uint_eq(lattice->size, named->size);
    ck_assert_int_eq(lattice->degree, named->degree);
    for (size_t i = 0; i < named->size; i++) {
        assert_relative(lattice->weight[i], named->weight[i], 1e-13);
        for (int axis = 0; axis < 3; axis++) {
            assert_relative(lattice->velocity[axis][i], named->velocity[axis][i], 1e-15);
        }
    }
    lbr_lattice_destroy(named);
    lbr_lattice_destroy(lattice);
}

static const struct {
    const char *name;
    size_t count;
    int dimension;
    int shells[30];
} from_shells[] = {
    {"D1Q5", 3, 1, {7, 0, -3}},
    {"D2Q9", 3, 2, {1, 1, 0, 0, 0, 1}},
    {"D2Q17", 5, 2, {0, 0, 1, 0, 1, 1, 2, 2, 3, 0}},
    {"D2Q37", 8, 2, {0, 0, 1, 0, 1, 1, 2, 0, 2, 1, 2, 2, 3, 0, 3, 1}},
    {"D3Q39", 6, 3, {0, 0, 0, 1, 0, 0, 1, 1, 1, 2, 0, 0, 2, 2, 0, 3, 0, 0}},
    {"D3Q121", 10, 3, {0, 0, 0, 1, 0, 0, 1, 1, 1, 1, 2, 0, 2, 2, 0,
                       3, 0, 0, 2, 3, 0, 2, 2, 2, 1, 1, 3, 3, 3, 3}},
};

START_TEST(shells_alone_give_speed_and_weights)
{
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create_from_shells(from_shells[_i].dimension, from_shells[_i].shells,
                                             from_shells[_i].count, 0, &lattice));
    assert_is_named(lattice, from_shells[_i].name);
}

START_TEST(shells_take_a_speed_or_say_why_not)
{
    const int shells[] = {0, 0, 1, 0, 1, 1, 0, -1};
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create_from_shells(2, shells, 2, 2, &lattice));
    ck_assert_int_eq(lattice->degree, 3);
    assert_relative(lattice->weight[0], 1.0 / 8, 1e-15);
    lbr_lattice_destroy(lattice);
    assert_fails(lbr_lattice_create_from_shells(2, shells, 3, 0.9, &lattice), LBR_ERROR_NO_SOLUTION,
                 "another speed");
    assert_fails(lbr_lattice_create_from_shells(2, shells, 4, 0, &lattice), LBR_ERROR_ARGUMENT,
                 "each shell once");
    assert_fails(lbr_lattice_create_from_shells(1, (int[]){1, 2}, 2, 0, &lattice),
                 LBR_ERROR_NO_SOLUTION, "give a speed");
    ck_assert_ptr_null(lattice);
}

START_TEST(products_and_extensions_equal_their_names)
{
    lbr_rule *rules[2] = {NULL};
    assert_ok(lbr_rule_create("gh:4", &rules[0]));
    assert_ok(lbr_rule_create("half:3", &rules[1]));
    lbr_lattice *lattice = NULL;
    lbr_lattice *extended = NULL;
    assert_ok(lbr_lattice_create_product(rules, 2, &lattice));
    assert_is_named(lattice, "gh:4/half:3");
    assert_ok(lbr_lattice_create("gh:4", &lattice));
    assert_ok(lbr_lattice_create_extended(lattice, rules[1], &extended));
    lbr_lattice_destroy(lattice);
    assert_fails(lbr_lattice_create_extended(extended, rules[0], &lattice), LBR_ERROR_ARGUMENT,
                 "axes");
    ck_assert_str_eq(extended->name, "gh:4/gh:4/half:3");
    assert_is_named(extended, "gh:4/gh:4/half:3");
    lbr_rule_destroy(rules[0]);
    lbr_rule_destroy(rules[1]);
}

/* A rest velocity and a regular polygon, which is symmetric only to round-off. */
static lbr_lattice *create_polygon(size_t corners)
{
    double velocities[14] = {0};
    double weights[7] = {0.5};
    for (size_t k = 1; k <= corners; k++) {
        velocities[2 * k] = 2 * cos(2 * M_PI * (double)k / (double)corners);
        velocities[2 * k + 1] = 2 * sin(2 * M_PI * (double)k / (double)corners);
        weights[k] = 0.5 / (double)corners;
    }
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create_custom(2, velocities, weights, corners + 1, &lattice));
    return lattice;
}

START_TEST(a_callers_lattice_is_measured_and_mirrored)
{
    size_t image[7];
    lbr_lattice *hexagon = create_polygon(6);
    ck_assert_int_eq(hexagon->degree, 5);
    ck_assert_double_eq(lbr_lattice_get_link_speed(hexagon), 0);
    assert_ok(lbri_lattice_find_mirror(hexagon, 1, image));
    ck_assert_mem_eq(image, ((size_t[]){0, 2, 1, 6, 5, 4, 3}), sizeof image);
    lbr_lattice_destroy(hexagon);
    lbr_lattice *pentagon = create_polygon(5);
    ck_assert_int_eq(pentagon->degree, 4);
    assert_ok(lbri_lattice_find_mirror(pentagon, 2, image));
    assert_fails(lbri_lattice_find_mirror(pentagon, 1, image), LBR_ERROR_UNSUPPORTED, "mirror");
    lbr_lattice_destroy(pentagon);
}

START_TEST(bad_velocities_are_refused)
{
    const double halves[] = {0.5, 0.5};
    lbr_lattice *lattice = NULL;
    assert_fails(lbr_lattice_create_custom(1, (double[]){1, 1}, halves, 2, &lattice),
                 LBR_ERROR_ARGUMENT, "the same");
    assert_fails(lbr_lattice_create_custom(1, (double[]){1, NAN}, halves, 2, &lattice),
                 LBR_ERROR_ARGUMENT, "component");
    assert_fails(lbr_lattice_create_custom(1, (double[]){1, 2}, (double[]){2, -1}, 2, &lattice),
                 LBR_ERROR_ARGUMENT, "weight");
    assert_fails(lbr_lattice_create_custom(1, halves, halves, SIZE_MAX, &lattice),
                 LBR_ERROR_ARGUMENT, "number of velocities");
    ck_assert_ptr_null(lattice);
}

START_TEST(completion_adds_folded_axes_that_do_not_stream)
{
    lbr_lattice *lattice = NULL;
    lbr_lattice *complete = NULL;
    assert_ok(lbr_lattice_create("D1Q3", &lattice));
    assert_ok(lbri_lattice_complete(lattice, &complete));
    ck_assert_uint_eq(complete->size, 12);
    ck_assert(!lbr_lattice_is_folded(complete, LBR_AXIS_X));
    ck_assert(lbr_lattice_is_folded(complete, LBR_AXIS_Z));
    int links[12][3];
    size_t image[12];
    double speed = 0;
    assert_ok(lbri_lattice_find_links(complete, 1, links, &speed));
    assert_ok(lbri_lattice_find_mirror(complete, 7, image));
    double sixth_moment = 0;
    for (size_t i = 0; i < 12; i++) {
        ck_assert(links[i][0] == (int)(i % 3) - 1 && links[i][1] == 0 && links[i][2] == 0);
        ck_assert_uint_eq(image[i], i + 2 - 2 * (i % 3));
        sixth_moment += complete->weight[i] * pow(complete->velocity[2][i], 6);
    }
    assert_relative(sixth_moment, 15, 1e-14);
    lbr_lattice_destroy(lattice);
    lbr_lattice_destroy(complete);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, shells_alone_give_speed_and_weights, 0, COUNT_OF(from_shells));
    tcase_add_test(tests, shells_take_a_speed_or_say_why_not);
    tcase_add_test(tests, products_and_extensions_equal_their_names);
    tcase_add_test(tests, a_callers_lattice_is_measured_and_mirrored);
    tcase_add_test(tests, bad_velocities_are_refused);
    tcase_add_test(tests, completion_adds_folded_axes_that_do_not_stream);
}
