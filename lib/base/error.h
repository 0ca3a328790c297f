/* Failing with a message, and the argument checks that every folder needs. */
#ifndef LBRI_ERROR_H
#define LBRI_ERROR_H

#include <lbrare/status.h>

/* Exported for liblbrare-mpi alone; see lbrare.map. */
#define LBRI_FOR_MPI LBR_API

enum {
    LBRI_MESSAGE_SIZE = 1024
};

/* Sets this thread's message. The arguments may include lbr_last_error(), to add context. */
LBRI_FOR_MPI void lbri_set_message(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* A macro, so that static analysis sees which status comes back. */
#define LBRI_FAIL(status, ...) (lbri_set_message(__VA_ARGS__), (lbr_status)(status))

/* Returns from the calling function if `call` fails. */
#define LBRI_TRY(call)                                                                             \
    do {                                                                                           \
        const lbr_status tried = (call);                                                           \
        if (tried != LBR_OK) {                                                                     \
            return tried;                                                                          \
        }                                                                                          \
    } while (0)

/* Returns from the calling function if the argument `pointer` is NULL. */
#define LBRI_REQUIRE(pointer)                                                                      \
    do {                                                                                           \
        if ((pointer) == NULL) {                                                                   \
            return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s must not be NULL", #pointer);                 \
        }                                                                                          \
    } while (0)

/* Each names the argument and its value on failure. Ranges include their ends. */
lbr_status lbri_check_positive(const char *name, double value);
lbr_status lbri_check_range(const char *name, double value, double low, double high);
lbr_status lbri_check_integer(const char *name, int64_t value, int64_t low, int64_t high);
lbr_status lbri_check_finite(const char *name, const double *values, size_t count);

/* An array is there and has exactly the length that is needed. */
lbr_status lbri_check_array(const char *name, const void *array, size_t count, size_t needed);
lbr_status lbri_check_length(const char *name, size_t count, size_t needed);

#endif
