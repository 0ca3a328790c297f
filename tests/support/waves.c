#include "support/waves.h"

#include <stdlib.h>

static double length_of(const double vector[3])
{
    return hypot(hypot(vector[0], vector[1]), vector[2]);
}

static void push(const double position[3], double time, double *force, void *data)
{
    (void)time;
    const wave *drive = data;
    double phase = 0;
    for (int axis = 0; axis < 3; axis++) {
        phase += position[axis] * drive->periods[axis] / length_of(drive->periods);
    }
    for (int axis = 0; axis < 3; axis++) {
        force[axis] =
            drive->force * cos(phase) * drive->polarization[axis] / length_of(drive->polarization);
    }
}

static void drift(const double position[3], double time, double *state, void *data)
{
    (void)position;
    (void)time;
    state[1] = ((const wave *)data)->drift;
}

lbr_problem *new_wave_problem(const wave *drive, size_t cells)
{
    size_t counts[3];
    double lengths[3];
    for (int axis = 0; axis < 3; axis++) {
        counts[axis] = drive->periods[axis] != 0 ? cells : 2;
        lengths[axis] = 2 * M_PI * length_of(drive->periods) * (double)counts[axis] / (double)cells;
    }
    lbr_domain *domain;
    assert_ok(lbr_domain_create(drive->dimension, counts, lengths, &domain));
    lbr_problem *problem = new_problem(domain, drive->knudsen);
    assert_ok(lbr_problem_set_frequency(problem, drive->omega));
    assert_ok(lbr_problem_set_force_profile(problem, push, LBR_VARIES_IN_SPACE, (void *)drive));
    if (drive->drift != 0) {
        assert_ok(lbr_problem_set_initial_profile(problem, drift, (void *)drive));
    }
    return problem;
}

double complex measure_wave(const wave *drive, const lbr_solver *solver)
{
    const lbr_domain *domain = lbr_solver_get_domain(solver);
    size_t count;
    double *velocity = read_field(solver, LBR_FIELD_VELOCITY, &count);
    double *lag = calloc(count, sizeof *lag);
    if (drive->omega > 0) {
        assert_ok(lbr_solver_get_field_response(solver, LBR_FIELD_VELOCITY, velocity, lag, count));
    }
    const double width = lbr_domain_get_edge(domain, LBR_AXIS_X, 1);
    double complex overlap = 0;
    double squares = 0;
    for (size_t first = 0; first < count; first += 3) {
        double position[3];
        double force[3];
        size_t rest = first / 3;
        for (lbr_axis axis = LBR_AXIS_X; axis <= LBR_AXIS_Z; axis++) {
            position[axis] = width * ((double)(rest % lbr_domain_get_cells(domain, axis)) + 0.5);
            rest /= lbr_domain_get_cells(domain, axis);
        }
        push(position, 0, force, (void *)drive);
        for (size_t axis = 0; axis < 3; axis++) {
            overlap += force[axis] * velocity[first + axis] * cexp(-I * lag[first + axis]);
            squares += force[axis] * force[axis];
        }
    }
    free(velocity);
    free(lag);
    return overlap / squares;
}

double complex simulate_wave(const wave *drive, size_t cells)
{
    lbr_options *options;
    assert_ok(lbr_options_create(&options));
    assert_ok(lbr_options_set_order(options, drive->order));
    assert_ok(lbr_options_set_threads(options, 1));
    lbr_problem *problem = new_wave_problem(drive, cells);
    lbr_solver *solver = new_solver(problem, drive->lattice, drive->method, options);
    assert_ok(lbr_solver_converge(solver, 1e-6));
    const double complex amplitude = measure_wave(drive, solver);
    lbr_solver_destroy(solver);
    lbr_problem_destroy(problem);
    lbr_options_destroy(options);
    return amplitude;
}

double complex predict_wave(const wave *drive)
{
    lbr_lattice *lattice;
    double amplitude;
    double lag;
    assert_ok(lbr_lattice_create(drive->lattice, &lattice));
    assert_ok(lbr_exact_shear_wave_on_lattice(lattice, drive->periods, drive->polarization,
                                              drive->knudsen, drive->omega, &amplitude, &lag,
                                              NULL));
    lbr_lattice_destroy(lattice);
    return amplitude * cexp(-I * lag);
}
