#include "embed/ordeal.h"

#include "base/error.h"

#include <errno.h>
#include <float.h>
#include <limits.h>
#include <stdatomic.h>
#include <string.h>

enum {
    WAYS = 5, /* to spoil an argument; for arrays, the last is NULL */
    LONGEST_ARRAY = 4096
};

typedef enum phase {
    STARTING,
    AS_WRITTEN,
    BAD_ARGUMENT,
    FAILED_ALLOCATION
} phase;

static struct {
    const char *call;
    phase phase;
    bool is_retry; /* the good call, after a failure */
    bool needs_retry;
    int trial;
    int arguments;
    int arguments_seen;
    bool spoiled_pointer;
    int allocations;
    long live_before;
} ordeal;

static atomic_long live_blocks;
static atomic_int allocations_seen;
static atomic_int pauses = 1;

static bool should_fail(void)
{
    if (pauses > 0) {
        return false;
    }
    const int index = allocations_seen++;
    return ordeal.phase == FAILED_ALLOCATION && !ordeal.is_retry && index == ordeal.trial;
}

static void *count_block(void *block)
{
    live_blocks += block != NULL;
    return block;
}

/* The linker sends the library's allocations here, and fixes these names. */
/* NOLINTBEGIN(bugprone-reserved-identifier) */
void *__real_malloc(size_t bytes);
void *__real_calloc(size_t count, size_t bytes);
void *__real_realloc(void *block, size_t bytes);
int __real_posix_memalign(void **block, size_t alignment, size_t bytes);
void __real_free(void *block);
void *__wrap_malloc(size_t bytes);
void *__wrap_calloc(size_t count, size_t bytes);
void *__wrap_realloc(void *block, size_t bytes);
int __wrap_posix_memalign(void **block, size_t alignment, size_t bytes);
void __wrap_free(void *block);

void *__wrap_malloc(size_t bytes)
{
    return should_fail() ? NULL : count_block(__real_malloc(bytes));
}

void *__wrap_calloc(size_t count, size_t bytes)
{
    return should_fail() ? NULL : count_block(__real_calloc(count, bytes));
}

void *__wrap_realloc(void *block, size_t bytes)
{
    if (block == NULL) {
        return __wrap_malloc(bytes);
    }
    return should_fail() ? NULL : __real_realloc(block, bytes);
}

int __wrap_posix_memalign(void **block, size_t alignment, size_t bytes)
{
    const int error = should_fail() ? ENOMEM : __real_posix_memalign(block, alignment, bytes);
    live_blocks += error == 0;
    return error;
}

void __wrap_free(void *block)
{
    live_blocks -= block != NULL;
    __real_free(block);
}
/* NOLINTEND(bugprone-reserved-identifier) */

void ordeal_pause(void)
{
    pauses++;
}

void ordeal_resume(void)
{
    pauses--;
}

static void demand(bool holds, const char *what)
{
    static const char *const phases[] = {"", "as written", "bad argument", "failed allocation"};
    if (!holds) {
        ck_abort_msg("%s: %s (%s %d%s; last error: %s)", ordeal.call, what, phases[ordeal.phase],
                     ordeal.trial, ordeal.is_retry ? ", then good" : "", lbr_last_error());
    }
}

void ordeal_begin(const char *call)
{
    /* So that Check names the call if it crashes. */
    _mark_point(call, 1);
    ordeal.call = call;
    ordeal.phase = STARTING;
    ordeal.needs_retry = false;
    ordeal.live_before = live_blocks;
}

/* False once all trials are done. */
static bool choose_next_trial(void)
{
    const int trials[] = {0, 1, ordeal.arguments * WAYS, ordeal.allocations};
    ordeal.trial++;
    while (ordeal.trial >= trials[ordeal.phase]) {
        if (ordeal.phase == FAILED_ALLOCATION) {
            return false;
        }
        ordeal.phase++;
        ordeal.trial = 0;
    }
    return true;
}

bool ordeal_next(void)
{
    ordeal.is_retry = ordeal.needs_retry;
    if (!ordeal.is_retry) {
        release_handles();
        demand(live_blocks == ordeal.live_before, "memory leaked");
        if (!choose_next_trial()) {
            return false;
        }
    }
    ordeal.arguments_seen = 0;
    ordeal.spoiled_pointer = false;
    allocations_seen = 0;
    lbri_set_message("%s", "");
    ordeal_resume();
    return true;
}

void ordeal_judge(lbr_status status)
{
    ordeal_pause();
    ordeal.needs_retry = status != LBR_OK;
    demand(status == LBR_OK || lbr_last_error()[0] != '\0', "a failure has no message");
    if (ordeal.phase == AS_WRITTEN || ordeal.is_retry) {
        demand(status == LBR_OK, "the good call failed");
    } else if (ordeal.phase == FAILED_ALLOCATION) {
        /* A study that runs out of memory keeps its best result. */
        demand(status == LBR_ERROR_MEMORY || status == LBR_ERROR_NOT_CONVERGED,
               "the failure was not reported");
    }
    if (ordeal.phase == AS_WRITTEN) {
        ordeal.arguments = ordeal.arguments_seen;
        ordeal.allocations = allocations_seen;
    }
}

lbr_status ordeal_got(double value)
{
    demand(!ordeal.spoiled_pointer || value == 0 || value == -1 || isnan(value),
           "a NULL handle has a value");
    return LBR_OK;
}

/* How this argument is to be spoiled, or -1. */
static int way(void)
{
    if (pauses > 0) {
        return -1;
    }
    const int argument = ordeal.arguments_seen++;
    const bool spoils = ordeal.phase == BAD_ARGUMENT && !ordeal.is_retry;
    return spoils && ordeal.trial / WAYS == argument ? ordeal.trial % WAYS : -1;
}

static const double bad_reals[WAYS] = {NAN, 0, DBL_MAX, -INFINITY, DBL_TRUE_MIN};
static const size_t bad_sizes[WAYS] = {0, SIZE_MAX, SIZE_MAX / 2 + 2, SIZE_MAX / 8 + 2, 1};
static const int bad_integers[WAYS] = {0, INT_MAX, INT_MIN, -1, 1000};

bool ordeal_spoils_pointer(void)
{
    const bool spoils = way() == 0;
    ordeal.spoiled_pointer = ordeal.spoiled_pointer || spoils;
    return spoils;
}

double real(double good)
{
    const int how = way();
    return how < 0 ? good : bad_reals[how];
}

int integer(int good)
{
    const int how = way();
    return how < 0 ? good : bad_integers[how];
}

int64_t long_integer(int64_t good)
{
    static const int64_t bad[WAYS] = {0, INT64_MAX, INT64_MIN, -1, INT64_MAX / 2};
    const int how = way();
    return how < 0 ? good : bad[how];
}

size_t size(size_t good)
{
    const int how = way();
    return how < 0 ? good : bad_sizes[how];
}

const char *text(const char *good)
{
    static char endless[3 * LONGEST_ARRAY];
    const char *const bad[WAYS] = {NULL, "", endless, "missing/%s%n", "gh:99999999999999999999/"};
    memset(endless, '9', sizeof endless - 1);
    const int how = way();
    return how < 0 ? good : bad[how];
}

static const void *spoil_array(const void *good, size_t count, const void *bad, size_t bytes)
{
    static max_align_t spoiled[LONGEST_ARRAY];
    const int how = way();
    if (how < 0 || how == WAYS - 1) {
        return how < 0 ? good : NULL;
    }
    demand(count <= LONGEST_ARRAY, "the array is too long for this test");
    for (size_t i = 0; i < count; i++) {
        memcpy((char *)spoiled + i * bytes, (const char *)bad + (size_t)how * bytes, bytes);
    }
    return spoiled;
}

const double *reals(const double *good, size_t count)
{
    return spoil_array(good, count, bad_reals, sizeof *good);
}

const size_t *sizes(const size_t *good, size_t count)
{
    return spoil_array(good, count, bad_sizes, sizeof *good);
}

const int *integers(const int *good, size_t count)
{
    return spoil_array(good, count, bad_integers, sizeof *good);
}
