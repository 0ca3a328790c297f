#include "hermite/moments.h"

/* Sums over the deviations of 1, xi, xi xi and xi xi^2. */
typedef struct raw_moments {
    double mass;
    double momentum[3];
    double flux[3][3];
    double energy_flux[3];
} raw_moments;

static raw_moments sum_deviations(const lbr_lattice *lattice, const double *deviations)
{
    raw_moments sums = {0};
    for (size_t i = 0; i < lattice->size; i++) {
        const double xi[3] = {lattice->velocity[0][i], lattice->velocity[1][i],
                              lattice->velocity[2][i]};
        const double square = xi[0] * xi[0] + xi[1] * xi[1] + xi[2] * xi[2];
        sums.mass += deviations[i];
        for (int a = 0; a < 3; a++) {
            const double carried = deviations[i] * xi[a];
            sums.momentum[a] += carried;
            sums.energy_flux[a] += carried * square;
            sums.flux[a][a] += carried * xi[a];
            sums.flux[a][(a + 1) % 3] += carried * xi[(a + 1) % 3];
        }
    }
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3;
        if (lattice->folded[a]) {
            sums.momentum[a] = sums.energy_flux[a] = 0;
        }
        if (lattice->folded[a] || lattice->folded[b]) {
            sums.flux[a][b] = 0;
        }
        sums.flux[b][a] = sums.flux[a][b];
    }
    return sums;
}

void lbri_moments_measure(const lbr_lattice *lattice, const double *deviations,
                          lbri_moments *moments)
{
    const raw_moments sums = sum_deviations(lattice, deviations);
    const int dimension = lattice->dimension;
    const double density = 1 + sums.mass;
    double *u = moments->velocity;
    double kinetic = 0; /* rho u^2 */
    double trace = 0;
    for (int a = 0; a < 3; a++) {
        u[a] = sums.momentum[a] / density;
        kinetic += sums.momentum[a] * u[a];
        trace += sums.flux[a][a];
    }
    const double pressure_deviation = (trace - kinetic) / dimension;
    moments->density_deviation = sums.mass;
    moments->temperature_deviation = (pressure_deviation - sums.mass) / density;
    for (int a = 0; a < 3; a++) {
        const int b = (a + 1) % 3;
        moments->stress[a] =
            a < dimension ? sums.flux[a][a] - sums.momentum[a] * u[a] - pressure_deviation : 0;
        moments->stress[3 + a] = sums.flux[a][b] - sums.momentum[a] * u[b];
        /* The gas at rest adds the unit tensor to the flux, and with it dimension + 2. */
        const double work =
            sums.flux[a][0] * u[0] + sums.flux[a][1] * u[1] + sums.flux[a][2] * u[2];
        moments->heat_flux[a] =
            (sums.energy_flux[a] - u[a] * (dimension + 2 + trace - 2 * kinetic)) / 2 - work;
    }
}
