#include "support/test.h"

#include "base/hash.h"

#include <string.h>

void check_status(lbr_status actual, lbr_status expected, const char *words, const char *call,
                  const char *file, int line)
{
    if (actual != expected || strstr(lbr_last_error(), words) == NULL) {
        ck_abort_msg("%s:%d: %s gave '%s' (%s), not '%s' (%s)", file, line, call,
                     lbr_status_describe(actual), lbr_last_error(), lbr_status_describe(expected),
                     words);
    }
}

void check_near(double actual, double expected, double absolute, double relative,
                const char *expression, const char *file, int line)
{
    const double tolerance = absolute + relative * fabs(expected);
    if (!(fabs(actual - expected) <= tolerance)) {
        ck_abort_msg("%s:%d: %s is %.17g, not within %.3g of %.17g", file, line, expression, actual,
                     tolerance, expected);
    }
}

double random_between(uint64_t *seed, double low, double high)
{
    *seed = lbri_hash(*seed);
    return low + (high - low) * ldexp((double)(*seed >> 11), -53);
}
