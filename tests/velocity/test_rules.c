#include "support/test.h"

#include <complex.h>
#include <gsl/gsl_integration.h>
#include <gsl/gsl_math.h>
#include <stdio.h>

typedef struct points {
    size_t size;
    int degree;
    double node[LBR_MAX_RULE_SIZE];
    double weight[LBR_MAX_RULE_SIZE];
} points;

static points read_rule(const char *family, int number)
{
    char name[32];
    snprintf(name, sizeof name, "%s:%d", family, number);
    lbr_rule *rule = NULL;
    assert_ok(lbr_rule_create(name, &rule));
    ck_assert_str_eq(lbr_rule_get_name(rule), name);
    points read = {.size = lbr_rule_get_size(rule), .degree = lbr_rule_get_degree(rule)};
    assert_ok(lbr_rule_get_nodes(rule, read.node, read.size));
    assert_ok(lbr_rule_get_weights(rule, read.weight, read.size));
    lbr_rule_destroy(rule);
    return read;
}

/* The sum of w xi^power over xi > 0, divided by the Gaussian's. */
static double half_moment_ratio(const points *rule, int power)
{
    const double log_exact = power * M_LN2 / 2 + lgamma((power + 1) / 2.0) - log(2 * M_SQRTPI);
    double sum = 0;
    for (size_t i = rule->size / 2; i < rule->size; i++) {
        sum += exp(log(rule->weight[i]) + power * log(rule->node[i]) - log_exact);
    }
    return sum;
}

static const int sizes[] = {1, 2, 3, 4, 7, 11, 12, 20, 33, 64, 128, 200, 256};

START_TEST(gauss_hermite_is_that_of_gsl)
{
    const points rule = read_rule("gh", sizes[_i]);
    ck_assert_int_eq(rule.degree, 2 * sizes[_i] - 1);
    gsl_integration_fixed_workspace *other =
        gsl_integration_fixed_alloc(gsl_integration_fixed_hermite, rule.size, 0, 0.5, 0, 0);
    for (size_t i = 0; i < rule.size; i++) {
        assert_near(rule.node[i], gsl_integration_fixed_nodes(other)[i], 1e-12);
        assert_relative(rule.weight[i], gsl_integration_fixed_weights(other)[i] / sqrt(2 * M_PI),
                        1e-10);
    }
    gsl_integration_fixed_free(other);
}

START_TEST(half_range_is_exact_on_each_side)
{
    const points rule = read_rule("half", sizes[_i]);
    ck_assert_int_eq(rule.degree, 2 * sizes[_i] - 1);
    for (int power = 0; power <= rule.degree; power++) {
        assert_near(half_moment_ratio(&rule, power), 1, 1e-14 * (1 + power));
    }
}

START_TEST(stretched_is_exact_on_each_side)
{
    const points rule = read_rule("stretched", sizes[_i]);
    ck_assert_int_ge(rule.degree, sizes[_i] < 7 ? 3 : 7);
    for (int power = 0; power < rule.degree; power++) {
        assert_near(half_moment_ratio(&rule, power), 1, 1e-14 * (1 + power));
    }
}

START_TEST(stretched_resolves_slow_molecules)
{
    /* The mean of 1 / (xi^2 + a^2) is sqrt(pi / 2) exp(a^2 / 2) erfc(a / sqrt(2)) / a. */
    const double a = 0.01;
    const points rule = read_rule("stretched", 48);
    double mean = 0;
    for (size_t i = 0; i < rule.size; i++) {
        mean += rule.weight[i] / (rule.node[i] * rule.node[i] + a * a);
    }
    assert_relative(mean, sqrt(M_PI / 2) * exp(a * a / 2) * erfc(a / M_SQRT2) / a, 1e-4);
}

START_TEST(panels_resolve_the_phase_of_slow_molecules)
{
    /* The mean of exp(-z / xi^2) is exp(-sqrt(2 z)); here z = a (0.01 + i). */
    const double a = 0.3;
    const points coarsest = read_rule("panels", 16);
    const points rule = read_rule("panels", 1024);
    ck_assert_int_ge(coarsest.degree, 7);
    double mean = 0;
    for (size_t i = 0; i < rule.size; i++) {
        const double phase = a / (rule.node[i] * rule.node[i]);
        mean += rule.weight[i] * cos(phase) * exp(-0.01 * phase);
    }
    assert_relative(mean, creal(cexp(-csqrt(2 * a * (0.01 + I)))), 1e-7);
}

START_TEST(a_callers_rule_is_measured_and_checked)
{
    const double nodes[] = {-sqrt(3), 0, sqrt(3)};
    lbr_rule *rule = NULL;
    assert_ok(lbr_rule_create_custom(nodes, (double[]){1.0 / 6, 2.0 / 3, 1.0 / 6}, 3, &rule));
    ck_assert_int_eq(lbr_rule_get_degree(rule), 5);
    lbr_rule_destroy(rule);
    assert_fails(lbr_rule_create_custom(nodes, (double[]){1, 4, 1}, 3, &rule), LBR_ERROR_ARGUMENT,
                 "sum to 6");
    ck_assert_ptr_null(rule);
    assert_fails(lbr_rule_create_custom((double[]){1, -1}, (double[]){0.5, 0.5}, 2, &rule),
                 LBR_ERROR_ARGUMENT, "ascend");
    assert_fails(lbr_rule_create("D2Q9", &rule), LBR_ERROR_ARGUMENT, "more than one axis");
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, gauss_hermite_is_that_of_gsl, 0, COUNT_OF(sizes));
    tcase_add_loop_test(tests, half_range_is_exact_on_each_side, 0, COUNT_OF(sizes) - 2);
    tcase_add_loop_test(tests, stretched_is_exact_on_each_side, 2, COUNT_OF(sizes) - 2);
    tcase_add_test(tests, stretched_resolves_slow_molecules);
    tcase_add_test(tests, panels_resolve_the_phase_of_slow_molecules);
    tcase_add_test(tests, a_callers_rule_is_measured_and_checked);
}
