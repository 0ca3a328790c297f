#include "base/error.h"

#include "base/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static _Thread_local char last_message[LBRI_MESSAGE_SIZE];

const char *lbr_status_describe(lbr_status status)
{
#define DESCRIBE(name, number, meaning)                                                            \
    case name:                                                                                     \
        return meaning;
    switch (status) {
        LBR_STATUS_LIST(DESCRIBE)
    }
#undef DESCRIBE
    return "unknown status";
}

const char *lbr_last_error(void)
{
    return last_message;
}

void lbri_set_message(const char *format, ...)
{
    char message[LBRI_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    lbri_vformat(message, sizeof message, format, arguments);
    va_end(arguments);
    /* Quoted user text must not break the message into lines. */
    for (char *letter = message; *letter != '\0'; letter++) {
        if ((unsigned char)*letter < ' ') {
            *letter = '?';
        }
    }
    memcpy(last_message, message, sizeof message);
}

lbr_status lbri_check_positive(const char *name, double value)
{
    if (!(value > 0 && isfinite(value))) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s is %g; give a finite number above 0", name, value);
    }
    return LBR_OK;
}

lbr_status lbri_check_range(const char *name, double value, double low, double high)
{
    if (!(value >= low && value <= high)) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s is %g; give a number from %g to %g", name, value,
                         low, high);
    }
    return LBR_OK;
}

lbr_status lbri_check_integer(const char *name, int64_t value, int64_t low, int64_t high)
{
    if (value < low || value > high) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s is %" PRId64 "; give %" PRId64 " to %" PRId64,
                         name, value, low, high);
    }
    return LBR_OK;
}

lbr_status lbri_check_finite(const char *name, const double *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!isfinite(values[i])) {
            return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s[%zu] is %g; give finite numbers", name, i,
                             values[i]);
        }
    }
    return LBR_OK;
}

lbr_status lbri_check_array(const char *name, const void *array, size_t count, size_t needed)
{
    if (array == NULL) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s must not be NULL", name);
    }
    return lbri_check_length(name, count, needed);
}

lbr_status lbri_check_length(const char *name, size_t count, size_t needed)
{
    if (count != needed) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s has %zu elements; give %zu", name, count, needed);
    }
    return LBR_OK;
}
