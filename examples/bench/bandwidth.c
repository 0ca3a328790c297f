#include "bench/bandwidth.h"

#include "common/process.h"
#include "common/report.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <time.h>

enum {
    HUGE_PAGE = 2 << 20,
    BLOCK = HUGE_PAGE / sizeof(double),
    SWEEPS = 6
};

static const double fewest_bytes = 4e8;
static const double most_bytes = 2e9;

/* The compiler makes a copy for each of these instruction sets, so that it is no slower than the
 * kernels it is compared with. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__SANITIZE_THREAD__)
#define FOR_EACH_PROCESSOR __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define FOR_EACH_PROCESSOR
#endif

FOR_EACH_PROCESSOR static void update_block(double *values)
{
#pragma omp simd
    for (size_t i = 0; i < BLOCK; i++) {
        values[i] = 1 - values[i];
    }
}

double seconds_together(void)
{
    (void)process_largest(0);
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

vector vector_create(double bytes, int threads)
{
    const double own = fmin(fmax(bytes, fewest_bytes) / process_count(), most_bytes);
    vector made = {.blocks = (size_t)fmax(own / HUGE_PAGE, threads), .threads = threads};
    made.values = aligned_alloc(HUGE_PAGE, made.blocks * HUGE_PAGE);
    if (process_largest(made.values == NULL) > 0 || made.values == NULL) {
        report_bad_input("measuring the bandwidth needs %.3g GB more memory", 1e-9 * own);
    }
#ifdef MADV_HUGEPAGE
    (void)madvise(made.values, made.blocks * HUGE_PAGE, MADV_HUGEPAGE);
#endif
#pragma omp parallel for num_threads(threads) schedule(static)
    for (size_t block = 0; block < made.blocks; block++) {
        memset(made.values + block * BLOCK, 0, HUGE_PAGE);
    }
    return made;
}

void vector_release(vector *self)
{
    free(self->values);
    self->values = NULL;
}

double vector_bandwidth(const vector *self)
{
    const double start = seconds_together();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
#pragma omp parallel for num_threads(self->threads) schedule(static)
        for (size_t block = 0; block < self->blocks; block++) {
            update_block(self->values + block * BLOCK);
        }
    }
    const double bytes = 2.0 * SWEEPS * HUGE_PAGE * (double)self->blocks * process_count();
    return bytes / (seconds_together() - start);
}
