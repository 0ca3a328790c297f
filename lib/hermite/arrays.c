/* The expander's calls on a host's arrays. Each cell is gathered, worked on and scattered. */
#include "base/memory.h"
#include "hermite/basis.h"

#include <math.h>

enum {
    STATE_WIDTH = 5
};

/* The shape of a host's array. */
typedef struct layout {
    const char *name;
    size_t width;
    size_t strides[2];
    size_t count;
    const double *rest; /* what a cell at rest holds, if the array has absolute values; or NULL */
} layout;

typedef struct job {
    const lbr_expander *expander;
    size_t cells;
    const double *input;
    layout from;
    double *output;
    layout to;
    const double *forces;
    layout along; /* of the forces; of width 0 if there are none */
    /* Whether a cell's input can be worked on, or NULL if any finite one can. */
    bool (*is_valid)(const struct job *work, const double *input);
    void (*apply)(const lbr_expander *expander, const double *input, const double force[3],
                  double *output);
} job;

static const double STATE_AT_REST[STATE_WIDTH] = {1, 0, 0, 0, 1};

static layout make_layout(const char *name, size_t width, const size_t *strides, size_t count)
{
    return (layout){
        name, width, {strides ? strides[0] : width, strides ? strides[1] : 1}, count, NULL};
}

static lbr_status check_layout(const layout *shape, const double *array, size_t cells,
                               bool is_output)
{
    if (shape->width == 0) {
        return LBR_OK;
    }
    if (array == NULL) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT, "%s must not be NULL", shape->name);
    }
    const size_t over_cells = lbri_size_product(cells - 1, shape->strides[0]);
    const size_t over_values = lbri_size_product(shape->width - 1, shape->strides[1]);
    if (shape->count > SIZE_MAX / sizeof *array || over_cells >= shape->count ||
        over_values >= shape->count - over_cells) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT,
                         "%s has %zu elements, but %zu cells of %zu values need %.0f at these "
                         "strides",
                         shape->name, shape->count, cells, shape->width,
                         (double)over_cells + (double)over_values + 1);
    }
    const bool cells_apart = cells == 1 || shape->strides[0] > over_values;
    const bool values_apart = shape->width == 1 || shape->strides[1] > over_cells;
    if (is_output && !(cells_apart && (shape->width == 1 || shape->strides[1] > 0)) &&
        !(values_apart && (cells == 1 || shape->strides[0] > 0))) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT,
                         "the strides %zu and %zu of %s overlap; one must step over all that the "
                         "other spans",
                         shape->strides[0], shape->strides[1], shape->name);
    }
    return LBR_OK;
}

/* Reads a cell as deviations, and returns whether it is finite. */
static bool gather(const layout *shape, const double *array, size_t cell, double *values)
{
    bool is_finite = true;
    for (size_t k = 0; k < shape->width; k++) {
        values[k] = array[cell * shape->strides[0] + k * shape->strides[1]] -
                    (shape->rest != NULL ? shape->rest[k] : 0);
        is_finite &= isfinite(values[k]) != 0;
    }
    return is_finite;
}

static lbr_status run_with(const job *work, double *input, double *output)
{
    double force[3] = {0};
    for (size_t cell = 0; cell < work->cells; cell++) {
        if (!gather(&work->along, work->forces, cell, force)) {
            return LBRI_FAIL(LBR_ERROR_ARGUMENT, "cell %zu of forces must be finite", cell);
        }
        if (!gather(&work->from, work->input, cell, input)) {
            return LBRI_FAIL(LBR_ERROR_ARGUMENT, "cell %zu of %s must be finite", cell,
                             work->from.name);
        }
        if (work->is_valid != NULL && !work->is_valid(work, input)) {
            return LBRI_FAIL(LBR_ERROR_ARGUMENT,
                             "cell %zu of %s must have a positive density and temperature; check "
                             "the form and the strides",
                             cell, work->from.name);
        }
    }
    const layout *to = &work->to;
    for (size_t cell = 0; cell < work->cells; cell++) {
        gather(&work->along, work->forces, cell, force);
        gather(&work->from, work->input, cell, input);
        work->apply(work->expander, input, force, output);
        for (size_t k = 0; k < to->width; k++) {
            work->output[cell * to->strides[0] + k * to->strides[1]] =
                output[k] + (to->rest != NULL ? to->rest[k] : 0);
        }
    }
    return LBR_OK;
}

static lbr_status run(const job *work)
{
    if (work->cells == 0) {
        return LBR_OK;
    }
    LBRI_TRY(check_layout(&work->from, work->input, work->cells, false));
    LBRI_TRY(check_layout(&work->along, work->forces, work->cells, false));
    LBRI_TRY(check_layout(&work->to, work->output, work->cells, true));
    double *scratch = NULL;
    LBRI_ALLOCATE(scratch, work->from.width + work->to.width);
    const lbr_status status = run_with(work, scratch, scratch + work->from.width);
    free(scratch);
    return status;
}

static lbr_status check_form(const lbr_expander *expander, lbr_form form)
{
    LBRI_REQUIRE(expander);
    return lbri_check_integer("form", form, LBR_FORM_ABSOLUTE, LBR_FORM_DEVIATION);
}

static layout lay_out_populations(const lbr_expander *expander, lbr_form form,
                                  const size_t *strides, size_t count)
{
    layout shape = make_layout("populations", expander->lattice->size, strides, count);
    shape.rest = form == LBR_FORM_ABSOLUTE ? expander->lattice->weight : NULL;
    return shape;
}

static layout lay_out_states(lbr_form form, const size_t *strides, size_t count)
{
    layout shape = make_layout("states", STATE_WIDTH, strides, count);
    shape.rest = form == LBR_FORM_ABSOLUTE ? STATE_AT_REST : NULL;
    return shape;
}

static layout lay_out_coefficients(const lbr_expander *expander, const size_t *strides,
                                   size_t count)
{
    return make_layout("coefficients", lbr_expander_get_coefficient_count(expander), strides,
                       count);
}

static bool is_positive_state(const job *work, const double *state)
{
    return state[0] > -1 && state[work->from.width - 1] > -1;
}

static void apply_equilibrium(const lbr_expander *expander, const double *state,
                              const double force[3], double *populations)
{
    (void)force;
    const lbri_moments moments = {.density_deviation = state[0],
                                  .velocity = {state[1], state[2], state[3]},
                                  .temperature_deviation = state[4]};
    lbri_expand_equilibrium(expander, &moments, populations);
}

lbr_status lbr_expander_compute_equilibrium(const lbr_expander *expander, lbr_form form,
                                            size_t cells, const double *states,
                                            const size_t *state_strides, size_t state_count,
                                            double *populations, const size_t *strides,
                                            size_t count)
{
    LBRI_TRY(check_form(expander, form));
    return run(&(job){expander, cells, states, lay_out_states(form, state_strides, state_count),
                      populations, lay_out_populations(expander, form, strides, count),
                      .is_valid = is_positive_state, .apply = apply_equilibrium});
}

static bool has_mass(const job *work, const double *deviations)
{
    double mass = 0;
    for (size_t i = 0; i < work->from.width; i++) {
        mass += deviations[i];
    }
    return mass > -1;
}

static void apply_state(const lbr_expander *expander, const double *deviations,
                        const double force[3], double *state)
{
    (void)force;
    lbri_moments moments = {0};
    lbri_moments_measure(expander->lattice, deviations, &moments);
    state[0] = moments.density_deviation;
    for (int axis = 0; axis < 3; axis++) {
        state[1 + axis] = moments.velocity[axis];
    }
    state[4] = moments.temperature_deviation;
}

lbr_status lbr_expander_compute_state(const lbr_expander *expander, lbr_form form, size_t cells,
                                      const double *populations, const size_t *strides,
                                      size_t count, double *states, const size_t *state_strides,
                                      size_t state_count)
{
    LBRI_TRY(check_form(expander, form));
    return run(&(job){expander, cells, populations,
                      lay_out_populations(expander, form, strides, count), states,
                      lay_out_states(form, state_strides, state_count), .is_valid = has_mass,
                      .apply = apply_state});
}

lbr_status lbr_expander_compute_force(const lbr_expander *expander, lbr_form form, size_t cells,
                                      const double *populations, const size_t *strides,
                                      size_t count, const double *forces,
                                      const size_t *force_strides, size_t force_count,
                                      double *rates, const size_t *rate_strides, size_t rate_count)
{
    LBRI_TRY(check_form(expander, form));
    return run(&(job){
        expander, cells, populations, lay_out_populations(expander, form, strides, count), rates,
        make_layout("rates", expander->lattice->size, rate_strides, rate_count), forces,
        make_layout("forces", 3, force_strides, force_count), .apply = lbri_expand_force});
}

static void apply_projection(const lbr_expander *expander, const double *populations,
                             const double force[3], double *coefficients)
{
    (void)force;
    lbri_basis_project(expander, expander->order, populations, coefficients);
}

lbr_status lbr_expander_project(const lbr_expander *expander, size_t cells,
                                const double *populations, const size_t *strides, size_t count,
                                double *coefficients, const size_t *coefficient_strides,
                                size_t coefficient_count)
{
    LBRI_REQUIRE(expander);
    return run(&(job){expander, cells, populations,
                      lay_out_populations(expander, LBR_FORM_DEVIATION, strides, count),
                      coefficients,
                      lay_out_coefficients(expander, coefficient_strides, coefficient_count),
                      .apply = apply_projection});
}

static void apply_reconstruction(const lbr_expander *expander, const double *coefficients,
                                 const double force[3], double *populations)
{
    (void)force;
    lbri_basis_reconstruct(expander, expander->order, coefficients, populations);
}

lbr_status lbr_expander_reconstruct(const lbr_expander *expander, size_t cells,
                                    const double *coefficients, const size_t *coefficient_strides,
                                    size_t coefficient_count, double *populations,
                                    const size_t *strides, size_t count)
{
    LBRI_REQUIRE(expander);
    return run(&(job){expander, cells, coefficients,
                      lay_out_coefficients(expander, coefficient_strides, coefficient_count),
                      populations,
                      lay_out_populations(expander, LBR_FORM_DEVIATION, strides, count),
                      .apply = apply_reconstruction});
}
