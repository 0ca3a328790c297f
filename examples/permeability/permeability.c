/* lbrare-permeability: the apparent permeability of a segmented image. */
#include "common/report.h"
#include "common/run.h"
#include "permeability/scan.h"

#include <math.h>

#define COLUMNS "kn,porosity,permeability,permeability_m2,error_estimate,sweeps"

static const double square_metres_per_millidarcy = 9.869233e-16;

/* A fit that misses a point by more has met the transition regime. */
static const double tolerable_misfit = 0.05;

typedef struct series {
    request asked;
    scan loaded;
    double length; /* along the flow, in metres; NaN if it is not known */
    size_t rows;
    lbr_units *units[LONGEST_LIST]; /* of each pressure */
    double permeabilities_m2[LONGEST_LIST];
    bool is_introduced;
    bool has_noted_slip_line;
} series;

static void note_dropped_axes(const lbr_sample *sample)
{
    int places[3];
    for (int axis = 0; axis < 3; axis++) {
        places[axis] = lbr_sample_get_solver_axis(sample, (lbr_axis)axis);
    }
    if (places[0] != 0 || places[1] != 1) {
        report_note("the pores do not vary along every axis: in VTK files, the image's x, y and z "
                    "are %s, %s and %s",
                    axis_names[places[0]], axis_names[places[1]], axis_names[places[2]]);
    }
}

/* This waits until the first solve is accepted, so that a refusal is the only line printed. */
static void introduce(series *run)
{
    const request *asked = &run->asked;
    if (run->is_introduced) {
        return;
    }
    run->is_introduced = true;
    scan_describe(&run->loaded, asked);
    if (asked->gas != NULL) {
        double viscosity;
        require(lbr_gas_get_viscosity(asked->gas, asked->temperature, &viscosity));
        report_note("%s at %g K, as an ideal gas of viscosity %.4g Pa s; L is %g m",
                    lbr_gas_get_name(asked->gas), asked->temperature, viscosity, run->length);
    }
}

static lbr_status converge(lbr_solver *solver, double tolerance, void *data)
{
    introduce(data);
    return run_converge(solver, tolerance, NULL);
}

static void pin_lattice_and_grid(const series *run)
{
    const settings *given = &run->asked.given;
    lbr_sample *sample = run->loaded.sample;
    if (given->lattice != NULL) {
        lbr_lattice *lattice;
        require(lbr_lattice_create_in_dimension(
            given->lattice, lbr_sample_get_lattice_dimension(sample), &lattice));
        require(lbr_sample_pin_lattice(sample, lattice));
        lbr_lattice_destroy(lattice);
    }
    const int64_t voxels = (int64_t)run->loaded.cells[run->asked.axis];
    if (given->cells % voxels != 0) {
        report_bad_input("--cells is %lld; give a multiple of the image's %lld voxels along %s",
                         (long long)given->cells, (long long)voxels, axis_names[run->asked.axis]);
    }
    require(lbr_sample_pin_grid(sample, (int)(given->cells / voxels)));
}

static void prepare(series *run)
{
    const request *asked = &run->asked;
    lbr_sample *sample = run->loaded.sample;
    const double voxels = (double)run->loaded.cells[asked->axis];
    run->length = asked->voxel_size > 0 ? voxels * asked->voxel_size : NAN;
    run->rows = asked->gas ? asked->pressures.count : asked->given.knudsens.count;
    for (size_t row = 0; asked->gas != NULL && row < run->rows; row++) {
        require(lbr_units_create(asked->gas, run->length, asked->pressures.values[row],
                                 asked->temperature, &run->units[row]));
    }
    lbr_options *options = run_start(&asked->given);
    require(lbr_sample_set_options(sample, options));
    lbr_options_destroy(options);
    require(lbr_sample_set_converger(sample, converge, run));
    require(lbr_sample_set_model(sample, (lbr_model)asked->given.model));
    if (asked->given.prandtl > 0) {
        require(lbr_sample_set_prandtl(sample, asked->given.prandtl));
    }
    require(lbr_sample_set_wall_accommodation(sample, asked->accommodation));
    pin_lattice_and_grid(run);
    csv_set_header(asked->gas ? COLUMNS ",pressure" : COLUMNS);
}

static void note_slip_line(series *run, const lbr_solver *solver, double knudsen)
{
    const double solved = solver ? lbr_problem_get_knudsen(lbr_solver_get_problem(solver)) : 0;
    if (solved > knudsen && !run->has_noted_slip_line) {
        run->has_noted_slip_line = true;
        report_note(
            "below Kn %.3g the cells are too wide for the free path, so the permeability "
            "is extended from there along the line of slip flow; fields are those of that Kn",
            solved);
    }
}

static void solve_row(series *run, size_t row)
{
    const request *asked = &run->asked;
    lbr_sample *sample = run->loaded.sample;
    const lbr_units *units = run->units[row];
    const double knudsen = units ? lbr_units_get_knudsen(units) : asked->given.knudsens.values[row];
    require(units ? lbr_sample_set_units(sample, units) : lbr_sample_set_knudsen(sample, knudsen));
    const lbr_status status = lbr_sample_solve(sample, asked->given.tolerance);
    if (status == LBR_ERROR_NO_SOLUTION) {
        report_bad_input("all %zux%zux%zu voxels have the pore value %.15g: %s",
                         run->loaded.cells[0], run->loaded.cells[1], run->loaded.cells[2],
                         asked->pore, lbr_last_error());
    }
    require_best_effort(status);
    introduce(run);

    const lbr_solver *solver = lbr_sample_get_solver(sample);
    note_slip_line(run, solver, knudsen);
    const double permeability = lbr_sample_get_permeability(sample);
    run->permeabilities_m2[row] = permeability * run->length * run->length;
    csv_number(knudsen);
    csv_number(lbr_sample_get_porosity(sample));
    csv_number(permeability);
    csv_number(run->permeabilities_m2[row]);
    csv_number(lbr_sample_get_error(sample));
    csv_number((double)lbr_solver_get_step(solver));
    if (units != NULL) {
        csv_number(asked->pressures.values[row]);
    }
    csv_end_row();
    if (solver != NULL && asked->given.vtk != NULL) {
        run_write_vtk(solver, row, run->rows);
        if (row == 0) {
            note_dropped_axes(sample);
        }
    }
}

static void report_klinkenberg(const series *run)
{
    double intrinsic;
    double slip_pressure;
    double misfit;
    if (lbr_klinkenberg_fit(run->asked.pressures.values, run->permeabilities_m2, run->rows,
                            &intrinsic, &slip_pressure, &misfit) != LBR_OK) {
        report_note("%s", lbr_last_error());
        return;
    }
    report_note("Klinkenberg fit k = k_inf (1 + b / p): k_inf = %.6g m^2 (%.4g mD), b = %.6g Pa, "
                "largest misfit %.2g%%%s",
                intrinsic, intrinsic / square_metres_per_millidarcy, slip_pressure, 100 * misfit,
                misfit > tolerable_misfit
                    ? "; the law holds only for slip flow: fit higher pressures"
                    : "");
}

int main(int argc, char **argv)
{
    static series run;
    request_parse(&run.asked, argc, argv);
    run.loaded = scan_load(&run.asked);
    if (run.asked.info) {
        scan_describe(&run.loaded, &run.asked);
        scan_print_info(&run.loaded, &run.asked);
    } else {
        prepare(&run);
        for (size_t row = 0; row < run.rows; row++) {
            solve_row(&run, row);
            lbr_units_destroy(run.units[row]);
        }
        if (run.asked.gas != NULL && lbr_sample_get_connected_porosity(run.loaded.sample) > 0) {
            report_klinkenberg(&run);
        }
    }
    lbr_sample_destroy(run.loaded.sample);
    lbr_gas_destroy(run.asked.gas);
    report_finish();
}
