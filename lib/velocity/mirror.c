/* Finding each velocity's mirror image, also where a caller's lattice is symmetric only up to
 * round-off. Velocities are sorted by their projection on a direction that no lattice favours. */
#include "velocity/build.h"

#include <math.h>

typedef struct entry {
    double key;
    size_t index;
} entry;

static double project(const double velocity[3])
{
    return 0.5403023058681398 * velocity[0] + 0.3501754883740146 * velocity[1] +
           0.7651474012342926 * velocity[2];
}

static void reflect(const lbr_lattice *lattice, size_t i, unsigned axes, double velocity[3])
{
    for (int axis = 0; axis < 3; axis++) {
        const bool flips = (axes >> axis & 1) && !lattice->folded[axis];
        velocity[axis] = flips ? -lattice->velocity[axis][i] : lattice->velocity[axis][i];
    }
}

static int compare_entries(const void *first, const void *second)
{
    const entry *a = first;
    const entry *b = second;
    return a->key != b->key ? (a->key > b->key) - (a->key < b->key)
                            : (a->index > b->index) - (a->index < b->index);
}

/* The first of the nearest velocities, or the lattice's size if none is within round-off. */
static size_t find_velocity(const lbr_lattice *lattice, const entry *sorted, const double target[3])
{
    const double key = project(target);
    const double reach = 1e-12 * (fabs(target[0]) + fabs(target[1]) + fabs(target[2]));
    size_t low = 0;
    for (size_t high = lattice->size; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (sorted[middle].key < key - reach) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    size_t found = lattice->size;
    double nearest = nextafter(reach, INFINITY);
    for (; low < lattice->size && sorted[low].key <= key + reach; low++) {
        double distance = 0;
        for (int axis = 0; axis < 3; axis++) {
            distance += fabs(lattice->velocity[axis][sorted[low].index] - target[axis]);
        }
        if (distance < nearest) {
            nearest = distance;
            found = sorted[low].index;
        }
    }
    return found;
}

lbr_status lbri_lattice_find_mirror(const lbr_lattice *lattice, unsigned axes, size_t *image)
{
    entry *sorted = NULL;
    LBRI_ALLOCATE(sorted, lattice->size);
    double velocity[3];
    for (size_t i = 0; i < lattice->size; i++) {
        reflect(lattice, i, 0, velocity);
        sorted[i] = (entry){project(velocity), i};
    }
    qsort(sorted, lattice->size, sizeof *sorted, compare_entries);
    lbr_status status = LBR_OK;
    for (size_t i = 0; status == LBR_OK && i < lattice->size; i++) {
        reflect(lattice, i, axes, velocity);
        image[i] = find_velocity(lattice, sorted, velocity);
        const double weight = lattice->weight[i];
        if (image[i] == lattice->size || (axes != 0 && fabs(lattice->weight[image[i]] - weight) >
                                                           LBRI_MOMENT_TOLERANCE * weight)) {
            status = LBRI_FAIL(LBR_ERROR_UNSUPPORTED,
                               "lattice %s lacks (%g, %g, %g) with weight %g, the mirror image of "
                               "its velocity %zu; use a lattice that is symmetric along each axis",
                               lattice->name, velocity[0], velocity[1], velocity[2], weight, i);
        }
    }
    free(sorted);
    return status;
}
