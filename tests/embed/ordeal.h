/* Puts one call through every bad argument and every failed allocation.
 *
 * Write the call with good arguments, each inside the wrapper for its type. ORDEAL() makes it as
 * written, which must succeed; then with each argument in turn NULL, NaN, zero or huge; then with
 * each of its allocations in turn failing. Every failure must have a message, leak nothing and
 * leave the handles fit for the good call. The handles are made anew each time.
 */
#ifndef ORDEAL_H
#define ORDEAL_H

#include "support/test.h"

#include <stdbool.h>

#define ORDEAL(call)                                                                               \
    for (ordeal_begin(#call); ordeal_next();) {                                                    \
        ordeal_judge(call);                                                                        \
    }

/* For a getter, which must give 0, -1 or NaN for a NULL handle. */
#define ORDEAL_GET(call) ORDEAL(ordeal_got((double)(call)))

void ordeal_begin(const char *call);
bool ordeal_next(void);
void ordeal_judge(lbr_status status);
lbr_status ordeal_got(double value);

/* While paused, allocations are neither counted nor failed. Pauses nest. */
void ordeal_pause(void);
void ordeal_resume(void);

/* The test file defines this, to destroy the handles that the call used or made. */
void release_handles(void);

/* The wrappers. Those for arrays also spoil the elements. */
#define POINTER(pointer) (ordeal_spoils_pointer() ? NULL : (pointer))
bool ordeal_spoils_pointer(void);
double real(double good);
int integer(int good);
int64_t long_integer(int64_t good);
size_t size(size_t good);
const char *text(const char *good);
const double *reals(const double *good, size_t count);
const size_t *sizes(const size_t *good, size_t count);
const int *integers(const int *good, size_t count);

#endif
