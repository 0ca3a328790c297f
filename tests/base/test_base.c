#include "support/test.h"

#include "base/memory.h"
#include "base/sum.h"
#include "base/text.h"

#include <float.h>

START_TEST(version_matches_the_header)
{
    char expected[32];
    lbri_format(expected, sizeof expected, "%d.%d.%d", LBR_VERSION_MAJOR, LBR_VERSION_MINOR,
                LBR_VERSION_PATCH);
    ck_assert_str_eq(lbr_version(), expected);
}

START_TEST(messages_stay_on_one_line_and_can_be_extended)
{
    lbri_set_message("no lattice '%s'", "a\nb");
    lbri_set_message("while reading: %s", lbr_last_error());
    ck_assert_str_eq(lbr_last_error(), "while reading: no lattice 'a?b'");
}

START_TEST(oversized_requests_are_refused)
{
    ck_assert_ptr_null(lbri_allocate(SIZE_MAX / 4, 8));
    ck_assert_ptr_null(lbri_allocate_aligned(SIZE_MAX / 4, 8));
    assert_fails(lbri_check_memory("the grid", 1e18, 0, "shrink it"), LBR_ERROR_MEMORY, "shrink");
}

START_TEST(sums_cancel_exactly_across_all_magnitudes)
{
    uint64_t seed = (uint64_t)_i;
    lbri_sum sum = {0};
    lbri_sum opposite = {0};
    const double rest = _i == 0 ? -DBL_TRUE_MIN : random_between(&seed, -1, 1);
    lbri_sum_add(&sum, rest);
    for (int i = 0; i < 1000; i++) {
        const int exponent = (int)random_between(&seed, -1070, 1023);
        const double term = ldexp(random_between(&seed, -1, 1), exponent);
        lbri_sum_add(&sum, term);
        lbri_sum_add(&opposite, -term);
    }
    lbri_sum_merge(&sum, &opposite);
    assert_near(lbri_sum_value(&sum), rest, 0);

    lbri_sum_add(&sum, INFINITY);
    ck_assert(isnan(lbri_sum_value(&sum)));
}

void add_tests(TCase *tests)
{
    tcase_add_test(tests, version_matches_the_header);
    tcase_add_test(tests, messages_stay_on_one_line_and_can_be_extended);
    tcase_add_test(tests, oversized_requests_are_refused);
    tcase_add_loop_test(tests, sums_cancel_exactly_across_all_magnitudes, 0, 20);
}
