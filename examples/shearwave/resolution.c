#include "shearwave/resolution.h"

#include "common/report.h"

#include <math.h>
#include <stdlib.h>

enum {
    FEWEST_CELLS = 32,
    MOST_CELLS = 1 << 20
};

/* The rest of 1e-3 is for the transient. */
static const double grid_error = 7e-4;

/* A scheme sees a wave number that is slightly off. This is the factor by which that moves the
 * results: 2 near the continuum, and up to Kn omega where molecules ride on the wave. */
static double find_sensitivity(const lbr_lattice *lattice, double knudsen, double omega)
{
    const double nudge = 1e-4;
    double waves[2][3];
    for (int i = 0; i < 2; i++) {
        const double k = 1 + i * nudge;
        double *wave = waves[i];
        if (lbr_exact_shear_wave_on_lattice(lattice, (double[3]){1}, (double[3]){0, 1}, k * knudsen,
                                            omega / k, &wave[0], &wave[1], &wave[2]) != LBR_OK) {
            return 2;
        }
        wave[0] = log(wave[0] / k);
        wave[2] = log(wave[2] / k);
    }
    const double lag = waves[1][1] - waves[0][1];
    const double amplitude = fmax(fabs(waves[1][0] - waves[0][0]), fabs(waves[1][2] - waves[0][2]));
    return fmax(hypot(amplitude, lag) / nudge, 2);
}

static double find_fastest(const lbr_lattice *lattice)
{
    const size_t axes = (size_t)lbr_lattice_get_dimension(lattice);
    const size_t count = axes * lbr_lattice_get_size(lattice);
    double *velocities = require_memory(count, sizeof *velocities);
    require(lbr_lattice_get_velocities(lattice, velocities, count));
    double fastest = 0;
    for (size_t i = 0; i < count; i += axes) {
        fastest = fmax(fastest, fabs(velocities[i]));
    }
    free(velocities);
    return fastest;
}

/* Each scheme's leading terms: the trapezoidal rule's in time and along a link, and the dispersion
 * and damping of Lax-Wendroff's interpolation, of which the damping competes with viscosity. */
static double predict_error(int method, double knudsen, double omega, double sensitivity, double dx,
                            double dt)
{
    const double in_time = omega * omega * dt * dt / 5;
    switch (method) {
    case LBR_METHOD_LAX_WENDROFF:
        /* Slow molecules, which count most where the sensitivity is high, disperse most. */
        return in_time + (sensitivity / 12 - 1.0 / 18) * dx * dx + dx * dx * dx / (12 * knudsen);
    case LBR_METHOD_REDUCED_DVM:
        return in_time + sensitivity * dx * dx / 6 + dt * dx * dx / (8 * knudsen);
    case LBR_METHOD_FIRST_ORDER:
        /* It is unstable from dt = 2 Kn on. */
        return dt > knudsen ? INFINITY : in_time + 0.6 * dt * dt;
    default:
        return in_time + 0.6 * dt * dt;
    }
}

bool interpolates(const settings *given)
{
    return given->method == LBR_METHOD_LAX_WENDROFF || given->method == LBR_METHOD_REDUCED_DVM;
}

size_t choose_cells(const settings *given, const lbr_lattice *lattice, double knudsen, double omega)
{
    const double courant = given->courant > 0 ? given->courant : 0.9;
    const double cells_per_time =
        interpolates(given) ? find_fastest(lattice) / courant : lbr_lattice_get_link_speed(lattice);
    const double sensitivity = find_sensitivity(lattice, knudsen, omega);
    for (size_t cells = FEWEST_CELLS; cells <= MOST_CELLS; cells += 8) {
        const double dx = 2 * M_PI / (double)cells;
        /* A lattice without links is for the solver to refuse. */
        if (cells_per_time == 0 || predict_error(given->method, knudsen, omega, sensitivity, dx,
                                                 dx / cells_per_time) <= grid_error) {
            return cells;
        }
    }
    report_bad_input("Kn %g at omega %g needs over %d cells; give --cells, or use --method steady",
                     knudsen, omega, MOST_CELLS);
}
