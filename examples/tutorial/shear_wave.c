/* A first driver: the steady shear wave that a force A cos(x) drives along y. */
#include <lbrare/lbrare.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    CELLS = 512
};

static const double strength = 1e-6;

static void check(lbr_status status)
{
    if (status != LBR_OK) {
        (void)fprintf(stderr, "%s\n", lbr_last_error());
        exit(EXIT_FAILURE);
    }
}

static void wave(const double position[3], double time, double *force, void *data)
{
    (void)time;
    (void)data;
    force[1] = strength * cos(position[0]);
}

int main(void)
{
    const size_t cells = CELLS;
    const double wavelength = 2 * acos(-1);
    lbr_lattice *lattice;
    lbr_domain *domain;
    lbr_problem *problem;
    lbr_solver *solver;
    double velocity[CELLS][3];

    check(lbr_lattice_create("D2Q25", &lattice));
    check(lbr_domain_create(1, &cells, &wavelength, &domain));
    check(lbr_problem_create(domain, &problem));
    check(lbr_problem_set_knudsen(problem, 0.5));
    check(lbr_problem_set_force_profile(problem, wave, LBR_VARIES_IN_SPACE, NULL));
    check(lbr_solver_create(problem, lattice, LBR_METHOD_STREAM_COLLIDE, NULL, &solver));
    check(lbr_solver_converge(solver, 1e-8));
    check(lbr_solver_get_field(solver, LBR_FIELD_VELOCITY, velocity[0], 3 * cells));

    const double first_centre = wavelength / CELLS / 2;
    printf("amplitude %.3f\n", velocity[0][1] / (strength * cos(first_centre)));

    lbr_solver_destroy(solver);
    lbr_problem_destroy(problem);
    lbr_domain_destroy(domain);
    lbr_lattice_destroy(lattice);
    return EXIT_SUCCESS;
}
