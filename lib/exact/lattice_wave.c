/* A lattice's own shear wave.
 *
 * Let k be a velocity's component along the wave, s = 1 / Kn + i omega, and phi the conserved
 * quantities: 1 and the components along the wave, the force and the third direction. A Fourier
 * mode with the moments m is phi . (m / Kn + e) / (s + i k), where e picks the force's component.
 * Its own moments close a linear system for m.
 */
#include "base/error.h"
#include "exact/wave.h"
#include "velocity/lattice.h"

#include <math.h>

enum {
    DENSITY,
    ALONG_WAVE,
    ALONG_FORCE,
    ACROSS,
    UNKNOWNS
};

typedef struct frame {
    int count;                /* of the unknowns that the lattice has */
    double axes[UNKNOWNS][3]; /* unit vectors; none for the density */
} frame;

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static lbr_status make_unit(const char *name, const double *vector, int dimension, double unit[3])
{
    LBRI_TRY(lbri_check_array(name, vector, 3, 3));
    LBRI_TRY(lbri_check_finite(name, vector, 3));
    const double length = hypot(hypot(vector[0], vector[1]), vector[2]);
    if (!isnormal(length) || (dimension < 3 && vector[2] != 0) ||
        (dimension < 2 && vector[1] != 0)) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT,
                         "%s is (%g, %g, %g); it must be a vector other than 0 within the "
                         "lattice's %d axes",
                         name, vector[0], vector[1], vector[2], dimension);
    }
    for (int axis = 0; axis < 3; axis++) {
        unit[axis] = vector[axis] / length;
    }
    return LBR_OK;
}

static lbr_status make_frame(const lbr_lattice *lattice, const double *direction,
                             const double *polarization, frame *view)
{
    const int dimension = lattice->dimension - lattice->folded[1] - lattice->folded[2];
    double *wave = view->axes[ALONG_WAVE];
    double *force = view->axes[ALONG_FORCE];
    LBRI_TRY(make_unit("direction", direction, dimension, wave));
    LBRI_TRY(make_unit("polarization", polarization, dimension, force));
    if (fabs(dot(wave, force)) > 1e-10) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT,
                         "direction and polarization must be perpendicular, but their cosine is %g",
                         dot(wave, force));
    }
    for (int a = 0; a < 3; a++) {
        view->axes[ACROSS][a] =
            wave[(a + 1) % 3] * force[(a + 2) % 3] - wave[(a + 2) % 3] * force[(a + 1) % 3];
    }
    view->count = 1 + dimension;
    return LBR_OK;
}

/* The lattice's means of phi phi / (s + i k), times k^2 / s if `is_dense`. */
static void sum_responses(const lbr_lattice *lattice, const frame *view, double complex s,
                          bool is_dense, double complex sums[UNKNOWNS][UNKNOWNS])
{
    for (size_t i = 0; i < lattice->size; i++) {
        const double xi[3] = {lattice->velocity[0][i], lattice->velocity[1][i],
                              lattice->velocity[2][i]};
        double phi[UNKNOWNS] = {1};
        for (int a = ALONG_WAVE; a < UNKNOWNS; a++) {
            phi[a] = dot(view->axes[a], xi);
        }
        const double k = phi[ALONG_WAVE];
        const double complex factor = lattice->weight[i] * (is_dense ? k * k / s : 1) / (s + I * k);
        for (int a = 0; a < UNKNOWNS; a++) {
            for (int b = 0; b < UNKNOWNS; b++) {
                sums[a][b] += factor * (phi[a] * phi[b]);
            }
        }
    }
}

/* Gauss-Jordan elimination. The last column is the right side, and becomes the solution. */
static void solve_system(int count, double complex rows[UNKNOWNS][UNKNOWNS + 1])
{
    for (int a = 0; a < count; a++) {
        int best = a;
        for (int b = a + 1; b < count; b++) {
            best = cabs(rows[b][a]) > cabs(rows[best][a]) ? b : best;
        }
        const double complex pivot = rows[best][a];
        for (int column = a; column <= UNKNOWNS; column++) {
            const double complex scaled = rows[best][column] / pivot;
            rows[best][column] = rows[a][column];
            rows[a][column] = scaled;
        }
        for (int b = 0; b < count; b++) {
            const double complex factor = b == a ? 0 : rows[b][a];
            for (int column = a; column <= UNKNOWNS; column++) {
                rows[b][column] -= factor * rows[a][column];
            }
        }
    }
}

static lbri_wave solve_mode(const lbr_lattice *lattice, const frame *view, double knudsen,
                            double omega)
{
    const double complex s = 1 / knudsen + I * omega;
    const bool is_dense = cabs(s) >= 1;
    double complex sums[UNKNOWNS][UNKNOWNS] = {{0}};
    sum_responses(lattice, view, s, is_dense, sums);
    /* With M the plain means, the system is (1 - M / Kn) m = M e. Where that cancels, it is taken
     * times s, with s M = 1 - <phi phi i k> / s - sums, whose middle term is the sound wave's. */
    double complex rows[UNKNOWNS][UNKNOWNS + 1];
    for (int a = 0; a < UNKNOWNS; a++) {
        for (int b = 0; b < UNKNOWNS; b++) {
            const double complex sound = a + b == DENSITY + ALONG_WAVE ? I / s : 0;
            rows[a][b] = is_dense ? (a == b) * I * omega + (sound + sums[a][b]) / knudsen
                                  : (a == b) - sums[a][b] / knudsen;
        }
        const double complex driven = sums[a][ALONG_FORCE];
        rows[a][UNKNOWNS] = is_dense ? (a == ALONG_FORCE) - driven : driven;
    }
    solve_system(view->count, rows);
    const double complex velocity = rows[ALONG_FORCE][UNKNOWNS];
    double complex stress = sums[ALONG_FORCE][ALONG_FORCE];
    for (int b = 0; b < view->count; b++) {
        stress += sums[ALONG_FORCE][b] * rows[b][UNKNOWNS] / knudsen;
    }
    return (lbri_wave){velocity, is_dense ? stress : 1 - I * omega * velocity};
}

lbr_status lbr_exact_shear_wave_on_lattice(const lbr_lattice *lattice, const double direction[3],
                                           const double polarization[3], double knudsen,
                                           double omega, double *amplitude, double *lag,
                                           double *shear_amplitude)
{
    LBRI_REQUIRE(lattice);
    LBRI_TRY(lbri_wave_check(knudsen, omega));
    if (lattice->degree < 3 || lattice->dimension < 2) {
        return LBRI_FAIL(LBR_ERROR_UNSUPPORTED,
                         "lattice %s has degree %d in %dD; a shear wave needs degree 3 or more in "
                         "2D or 3D, as of D2Q9",
                         lattice->name, lattice->degree, lattice->dimension);
    }
    frame view = {0};
    LBRI_TRY(make_frame(lattice, direction, polarization, &view));
    /* A cosine is two modes, which differ on a lattice without opposite velocities. */
    const lbri_wave forward = solve_mode(lattice, &view, knudsen, omega);
    for (int axis = 0; axis < 3; axis++) {
        view.axes[ALONG_WAVE][axis] *= -1;
    }
    const lbri_wave backward = solve_mode(lattice, &view, knudsen, omega);
    const lbri_wave wave = {(forward.velocity + backward.velocity) / 2,
                            (forward.stress + backward.stress) / 2};
    if (!isfinite(cabs(wave.velocity))) {
        return LBRI_FAIL(LBR_ERROR_NO_SOLUTION,
                         "lattice %s has no viscosity for this wave; use one of degree 5 or more",
                         lattice->name);
    }
    lbri_wave_report(wave, amplitude, lag, shear_amplitude);
    return LBR_OK;
}
