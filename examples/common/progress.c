#include "common/progress.h"

#include "common/process.h"

#include <inttypes.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double seconds_between_lines = 0.5;

static double began;
static double last_shown;
static bool is_on_screen;

double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

void progress_begin(void)
{
    began = last_shown = seconds_now();
}

void progress_show(const lbr_solver *solver, double fraction)
{
    const double now = seconds_now();
    if (now - last_shown < seconds_between_lines || !process_is_first() || !isatty(STDERR_FILENO)) {
        return;
    }
    last_shown = now;
    is_on_screen = true;
    (void)fprintf(stderr, "\r\033[K%zu cells, %s %" PRId64 ": %.0f%%",
                  lbr_domain_get_cell_count(lbr_solver_get_domain(solver)),
                  lbr_solver_get_time_step(solver) > 0 ? "step" : "sweep",
                  lbr_solver_get_step(solver), 100 * fraction);
    if (fraction > 0) {
        (void)fprintf(stderr, ", about %.0f s left", (now - began) * (1 - fraction) / fraction);
    }
}

void progress_end(void)
{
    if (is_on_screen) {
        (void)fputs("\r\033[K", stderr);
        is_on_screen = false;
    }
}
