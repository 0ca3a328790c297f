/* The lattice handle. */
#include "velocity/build.h"

#include <string.h>

lbr_status lbri_lattice_allocate(int dimension, size_t size, lbr_lattice **lattice)
{
    LBRI_TRY(lbri_check_range("the number of velocities", (double)size, 1, LBR_MAX_LATTICE_SIZE));
    double *block = NULL;
    LBRI_ALLOCATE(block, 4 * size);
    const lbr_lattice made = {.name = "custom",
                              .dimension = dimension,
                              .size = size,
                              .velocity = {block + size, block + 2 * size, block + 3 * size},
                              .weight = block};
    *lattice = lbri_duplicate(&made, 1, sizeof made);
    if (*lattice == NULL) {
        free(block);
        return LBR_ERROR_MEMORY;
    }
    return LBR_OK;
}

void lbr_lattice_destroy(lbr_lattice *lattice)
{
    if (lattice != NULL) {
        free(lattice->weight);
        free(lattice);
    }
}

static lbr_status check_distinct(const lbr_lattice *lattice)
{
    size_t *twin = NULL;
    LBRI_ALLOCATE(twin, lattice->size);
    lbr_status status = lbri_lattice_find_mirror(lattice, 0, twin);
    for (size_t i = 0; status == LBR_OK && i < lattice->size; i++) {
        if (twin[i] != i) {
            status = LBRI_FAIL(LBR_ERROR_ARGUMENT,
                               "velocities %zu and %zu are the same; give it once, with the sum of "
                               "their weights",
                               twin[i], i);
        }
    }
    free(twin);
    return status;
}

static lbr_status fill_custom(lbr_lattice *lattice, const double *velocities, const double *weights)
{
    double total = 0;
    for (size_t i = 0; i < lattice->size; i++) {
        LBRI_TRY(lbri_check_positive("a weight", weights[i]));
        lattice->weight[i] = weights[i];
        total += weights[i];
        for (int axis = 0; axis < lattice->dimension; axis++) {
            LBRI_TRY(lbri_check_range("a velocity component", *velocities, -1e3, 1e3));
            lattice->velocity[axis][i] = *velocities++;
        }
    }
    lattice->degree = lbri_measure_degree(lattice, false);
    if (lattice->degree < 0) {
        return LBRI_FAIL(LBR_ERROR_ARGUMENT,
                         "the weights sum to %.15g; they must sum to 1 within %g", total,
                         LBRI_MOMENT_TOLERANCE);
    }
    return check_distinct(lattice);
}

lbr_status lbr_lattice_create_custom(int dimension, const double *velocities, const double *weights,
                                     size_t count, lbr_lattice **lattice)
{
    LBRI_REQUIRE(lattice);
    *lattice = NULL;
    LBRI_REQUIRE(velocities);
    LBRI_REQUIRE(weights);
    LBRI_TRY(lbri_check_integer("dimension", dimension, 1, 3));
    LBRI_TRY(lbri_lattice_allocate(dimension, count, lattice));
    const lbr_status status = fill_custom(*lattice, velocities, weights);
    if (status != LBR_OK) {
        lbr_lattice_destroy(*lattice);
        *lattice = NULL;
    }
    return status;
}

const char *lbr_lattice_get_name(const lbr_lattice *lattice)
{
    return lattice != NULL ? lattice->name : NULL;
}

int lbr_lattice_get_dimension(const lbr_lattice *lattice)
{
    return lattice != NULL ? lattice->dimension : 0;
}

size_t lbr_lattice_get_size(const lbr_lattice *lattice)
{
    return lattice != NULL ? lattice->size : 0;
}

int lbr_lattice_get_degree(const lbr_lattice *lattice)
{
    return lattice != NULL ? lattice->degree : 0;
}

int lbr_lattice_is_folded(const lbr_lattice *lattice, lbr_axis axis)
{
    return lattice != NULL && axis >= 0 && axis < 3 && lattice->folded[axis];
}

lbr_status lbr_lattice_get_velocities(const lbr_lattice *lattice, double *velocities, size_t count)
{
    LBRI_REQUIRE(lattice);
    const size_t axes = (size_t)lattice->dimension;
    LBRI_TRY(lbri_check_array("velocities", velocities, count, lattice->size * axes));
    for (size_t i = 0; i < count; i++) {
        velocities[i] = lattice->velocity[i % axes][i / axes];
    }
    return LBR_OK;
}

lbr_status lbr_lattice_get_weights(const lbr_lattice *lattice, double *weights, size_t count)
{
    LBRI_REQUIRE(lattice);
    LBRI_TRY(lbri_check_array("weights", weights, count, lattice->size));
    memcpy(weights, lattice->weight, count * sizeof *weights);
    return LBR_OK;
}
