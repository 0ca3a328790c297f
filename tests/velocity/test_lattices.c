#include "support/test.h"

#include "velocity/lattice.h"

#include <gsl/gsl_math.h>
#include <stdlib.h>

static const struct {
    const char *name;
    size_t size;
    int dimension;
    int degree;
    int longest_link;
} known[] = {
    {"D1Q3", 3, 1, 5, 1},
    {"D2Q9", 9, 2, 5, 1},
    {"D2Q16", 16, 2, 5, 4},
    {"D2Q17", 17, 2, 7, 3},
    {"D2Q21", 21, 2, 7, 3},
    {"D2Q25", 25, 2, 7, 7},
    {"D2Q37", 37, 2, 9, 3},
    {"D3Q15", 15, 3, 5, 1},
    {"D3Q19", 19, 3, 5, 1},
    {"D3Q27", 27, 3, 5, 1},
    {"D3Q39", 39, 3, 7, 3},
    {"D3Q121", 121, 3, 9, 3},
    {"D3Q125", 125, 3, 7, 7},
    {"D2Q16:2:7", 16, 2, 5, 7},
    {"D2Q25:2:5", 25, 2, 7, 5},
    {"D2Q25:41:127", 25, 2, 7, 127},
    {"gh:4", 16, 2, 7, 0},
    {"half:3", 36, 2, 5, 0},
    {"stretched:8", 256, 2, 7, 0},
    {"polar:2:1", 8, 2, 3, 0},
    {"polar:3:2", 24, 2, 5, 0},
    {"polar:4:3", 48, 2, 7, 0},
    {"polar:8:6", 192, 2, 7, 0},
    {"spherical:3:1", 72, 3, 5, 0},
    {"spherical:4:2", 384, 3, 7, 0},
    {"spherical:8:3", 1728, 3, 7, 0},
};

static lbr_lattice *create(const char *name)
{
    lbr_lattice *lattice = NULL;
    assert_ok(lbr_lattice_create(name, &lattice));
    return lattice;
}

/* The largest relative error among the even monomials of this degree. */
static double worst_moment(const lbr_lattice *lattice, int degree)
{
    static const double gaussian[] = {1, 1, 3, 15, 105, 945};
    double worst = 0;
    for (int z = 0; z <= (lattice->dimension > 2 ? degree : 0); z += 2) {
        for (int y = 0; y <= (lattice->dimension > 1 ? degree - z : 0); y += 2) {
            const int x = degree - y - z;
            long double sum = 0;
            for (size_t i = 0; i < lattice->size; i++) {
                sum += lattice->weight[i] * pow(lattice->velocity[0][i], x) *
                       pow(lattice->velocity[1][i], y) * pow(lattice->velocity[2][i], z);
            }
            const double exact = gaussian[x / 2] * gaussian[y / 2] * gaussian[z / 2];
            worst = fmax(worst, fabs((double)sum / exact - 1));
        }
    }
    return worst;
}

START_TEST(the_degree_is_what_the_moments_say)
{
    lbr_lattice *lattice = create(known[_i].name);
    ck_assert_str_eq(lbr_lattice_get_name(lattice), known[_i].name);
    ck_assert_int_eq(lbr_lattice_get_dimension(lattice), known[_i].dimension);
    ck_assert_uint_eq(lbr_lattice_get_size(lattice), known[_i].size);
    ck_assert_int_eq(lbr_lattice_get_degree(lattice), known[_i].degree);
    for (int degree = 0; degree < known[_i].degree; degree += 2) {
        assert_near(worst_moment(lattice, degree), 0, 5e-15);
    }
    ck_assert_double_gt(worst_moment(lattice, known[_i].degree + 1), 1e-8);
    lbr_lattice_destroy(lattice);
}

/* 0 if the lattice lacks the velocity. */
static double weight_at(const lbr_lattice *lattice, double x, double y, double z, double slack)
{
    for (size_t i = 0; i < lattice->size; i++) {
        if (fabs(lattice->velocity[0][i] - x) + fabs(lattice->velocity[1][i] - y) +
                fabs(lattice->velocity[2][i] - z) <=
            slack) {
            return lattice->weight[i];
        }
    }
    return 0;
}

START_TEST(order_and_symmetry_hold_to_the_bit)
{
    lbr_lattice *lattice = create(known[_i].name);
    double *const *xi = lattice->velocity;
    bool holds = true;
    for (size_t i = 0; i < lattice->size; i++) {
        const double x = xi[0][i];
        const double y = xi[1][i];
        const double z = xi[2][i];
        const double weight = lattice->weight[i];
        const size_t opposite = lattice->size - 1 - i;
        holds &=
            weight > 0 && xi[0][opposite] == -x && xi[1][opposite] == -y && xi[2][opposite] == -z;
        holds &= weight_at(lattice, -x, y, z, 0) == weight;
        holds &= lattice->dimension < 2 || weight_at(lattice, y, x, z, 0) == weight;
        holds &= lattice->dimension < 3 || weight_at(lattice, y, z, x, 0) == weight;
        holds &=
            i == 0 || z > xi[2][i - 1] ||
            (z == xi[2][i - 1] && (y > xi[1][i - 1] || (y == xi[1][i - 1] && x > xi[0][i - 1])));
        holds &= known[_i].longest_link > 0 || x != 0;
    }
    ck_assert(holds);
    lbr_lattice_destroy(lattice);
}

START_TEST(links_are_found_where_they_exist)
{
    lbr_lattice *lattice = create(known[_i].name);
    const size_t count = lattice->size * (size_t)lattice->dimension;
    int *links = calloc(count, sizeof *links);
    double *velocities = calloc(count, sizeof *velocities);
    const double speed = lbr_lattice_get_link_speed(lattice);
    if (known[_i].longest_link == 0) {
        ck_assert_double_eq(speed, 0);
        assert_fails(lbr_lattice_get_links(lattice, links, count), LBR_ERROR_UNSUPPORTED, "(lw)");
    } else {
        assert_ok(lbr_lattice_get_links(lattice, links, count));
        assert_ok(lbr_lattice_get_velocities(lattice, velocities, count));
        ck_assert_int_eq(links[count - 1], known[_i].longest_link);
        for (size_t k = 0; k < count; k++) {
            assert_relative(speed * links[k], velocities[k], 1e-15);
        }
    }
    free(links);
    free(velocities);
    lbr_lattice_destroy(lattice);
}

START_TEST(weights_are_the_published_ones)
{
    /* Table 1 of Meng and Zhang; Shan, Yuan and Chen for D3Q39; the usual D2Q37 and D3Q121. */
    const double root = sqrt(193);
    const double d5 = sqrt(9 * 81 - 42 * 49 * 9 + 9 * 2401);
    const struct {
        const char *name;
        double speed;
        int link[3];
        double weight;
    } published[] = {
        {"D2Q9", sqrt(3), {1, 1}, 1.0 / 36},
        {"D2Q16", sqrt(6 / (17 + sqrt(97))), {1, 1}, gsl_pow_2((79 - sqrt(97)) / 180)},
        {"D2Q17", sqrt((125 + 5 * root) / 72), {0}, (575 + 193 * root) / 8100},
        {"D2Q17", sqrt((125 + 5 * root) / 72), {3}, (1445 - 101 * root) / 162000},
        {"D2Q21", sqrt(1.5), {2}, 7.0 / 360},
        {"D2Q25", sqrt(30 / (174 + d5)), {0}, gsl_pow_2((16368 - 58 * d5) / 33075)},
        {"D2Q37", 1.19697977039307436, {0}, 0.233150669132352502},
        {"D3Q15", sqrt(3), {1, 1, 1}, 1.0 / 72},
        {"D3Q19", sqrt(3), {1}, 1.0 / 18},
        {"D3Q27", sqrt(3), {1, 1, 1}, 1.0 / 216},
        {"D3Q39", sqrt(1.5), {2}, 2.0 / 135},
        {"D3Q121", 1.19697977039307436, {0}, 0.030591622029486006},
    };
    for (int k = 0; k < COUNT_OF(published); k++) {
        lbr_lattice *lattice = create(published[k].name);
        const double speed = published[k].speed;
        const int *link = published[k].link;
        assert_relative(lbr_lattice_get_link_speed(lattice), speed, 1e-15);
        assert_relative(
            weight_at(lattice, speed * link[0], speed * link[1], speed * link[2], 1e-12),
            published[k].weight, 1e-13);
        lbr_lattice_destroy(lattice);
    }
}

START_TEST(radial_lattices_have_the_free_molecular_limit)
{
    static const char *const names[] = {"polar:3:2", "polar:12:4", "spherical:3:1",
                                        "spherical:9:2"};
    lbr_lattice *lattice = create(names[_i]);
    double mean = 0;
    for (size_t i = 0; i < lattice->size; i++) {
        mean += lattice->weight[i] / gsl_hypot3(lattice->velocity[0][i], lattice->velocity[1][i],
                                                lattice->velocity[2][i]);
    }
    assert_relative(mean, lattice->dimension == 2 ? sqrt(M_PI / 2) : sqrt(2 / M_PI), 1e-13);
    lbr_lattice_destroy(lattice);
}

START_TEST(names_take_any_case_and_join_axes)
{
    static const struct {
        const char *typed;
        const char *name;
        int asked;
        int dimension;
        size_t size;
    } cases[] = {
        {"d2q400", "D2Q400", 3, 2, 400},
        {"GH:04", "gh:4", 3, 3, 64},
        {"half:2", "half:2", 1, 1, 4},
        {"Half:8/gh:3/gh:2", "half:8/gh:3/gh:2", 1, 3, 96},
        {"polar:4:6/gh:2", "polar:4:6/gh:2", 2, 3, 192},
        {"gh:200", "gh:200", 2, 2, 40000},
    };
    for (int k = 0; k < COUNT_OF(cases); k++) {
        lbr_lattice *lattice = NULL;
        assert_ok(lbr_lattice_create_in_dimension(cases[k].typed, cases[k].asked, &lattice));
        ck_assert_str_eq(lattice->name, cases[k].name);
        ck_assert_int_eq(lattice->dimension, cases[k].dimension);
        ck_assert_uint_eq(lattice->size, cases[k].size);
        ck_assert(isnormal(lattice->weight[0]));
        lbr_lattice_destroy(lattice);
    }
}

static const char *const bad_names[][2] = {
    {"", "unknown"},        {"D2Q10", "D2Q25"},          {"gh", "unknown"},
    {"gh:", "unknown"},     {"gh:-1", "unknown"},        {"gh:3x", "unknown"},
    {"gh:0", "256"},        {"gh:257", "256"},           {"gh:99999999999", "unknown"},
    {"half:4/", "unknown"}, {"D2Q9/D2Q9", "axes"},       {"gh:2/gh:2/gh:2/gh:2", "unknown"},
    {"polar:1:4", "radii"}, {"spherical:4:0", "angles"}, {"D2Q16:1:3", "3.146"},
    {"D2Q25:1:2", "2.107"}, {"D2Q25:1:4", "3.146"},      {"D2Q9:1:2", "unknown"},
};

START_TEST(bad_names_are_explained)
{
    lbr_lattice *lattice = NULL;
    assert_fails(lbr_lattice_create(bad_names[_i][0], &lattice), LBR_ERROR_ARGUMENT,
                 bad_names[_i][1]);
    ck_assert_ptr_null(lattice);
}

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_degree_is_what_the_moments_say, 0, COUNT_OF(known));
    tcase_add_loop_test(tests, order_and_symmetry_hold_to_the_bit, 0, COUNT_OF(known));
    tcase_add_loop_test(tests, links_are_found_where_they_exist, 0, COUNT_OF(known));
    tcase_add_test(tests, weights_are_the_published_ones);
    tcase_add_loop_test(tests, radial_lattices_have_the_free_molecular_limit, 0, 4);
    tcase_add_test(tests, names_take_any_case_and_join_axes);
    tcase_add_loop_test(tests, bad_names_are_explained, 0, COUNT_OF(bad_names));
}
