/* The expander handle, and its expansions on one cell. */
#include "base/memory.h"
#include "hermite/basis.h"

static lbr_status tabulate(lbr_expander *expander, const lbr_lattice *lattice, int order)
{
    const size_t count = lbri_basis_count(lattice->dimension, order);
    LBRI_TRY(lbri_check_memory("the expander", (double)(count * lattice->size * sizeof(double)), 0,
                               "lower the order, or take fewer velocities"));
    LBRI_TRY(lbri_check_carries(lattice, order, LBRI_CONSERVES_MOMENTUM));
    LBRI_TRY(lbri_lattice_copy(lattice, &expander->lattice));
    LBRI_ALLOCATE(expander->values, count * lattice->size);
    lbri_basis_list(lattice->dimension, order, expander->terms);
    for (size_t k = 0; k < count; k++) {
        const lbri_term *term = &expander->terms[k];
        expander->inverse_norms[k] = 1 / lbri_basis_norm(term);
        for (size_t i = 0; i < lattice->size; i++) {
            expander->values[k * lattice->size + i] = lbri_basis_evaluate(lattice, term, i);
        }
    }
    return LBR_OK;
}

lbr_status lbr_expander_create(const lbr_lattice *lattice, int equilibrium_order, int force_order,
                               lbr_expander **expander)
{
    LBRI_REQUIRE(expander);
    *expander = NULL;
    LBRI_REQUIRE(lattice);
    LBRI_TRY(lbri_check_integer("equilibrium_order", equilibrium_order, 1, LBR_MAX_ORDER));
    LBRI_TRY(lbri_check_integer("force_order", force_order, 0, LBR_MAX_ORDER));
    lbr_expander *made = NULL;
    LBRI_ALLOCATE(made, 1);
    made->order = equilibrium_order;
    made->force_order = force_order > 0 ? force_order : equilibrium_order;
    const lbr_status status =
        tabulate(made, lattice, force_order > equilibrium_order ? force_order : equilibrium_order);
    if (status != LBR_OK) {
        lbr_expander_destroy(made);
        return status;
    }
    *expander = made;
    return LBR_OK;
}

void lbr_expander_destroy(lbr_expander *expander)
{
    if (expander != NULL) {
        lbr_lattice_destroy(expander->lattice);
        free(expander->values);
        free(expander);
    }
}

int lbr_expander_get_order(const lbr_expander *expander)
{
    return expander != NULL ? expander->order : 0;
}

int lbr_expander_get_force_order(const lbr_expander *expander)
{
    return expander != NULL ? expander->force_order : 0;
}

size_t lbr_expander_get_coefficient_count(const lbr_expander *expander)
{
    return expander != NULL ? lbri_basis_count(expander->lattice->dimension, expander->order) : 0;
}

lbr_status lbr_expander_get_coefficient_orders(const lbr_expander *expander, size_t index,
                                               int orders[3])
{
    LBRI_REQUIRE(expander);
    LBRI_REQUIRE(orders);
    const size_t count = lbr_expander_get_coefficient_count(expander);
    LBRI_TRY(lbri_check_range("index", (double)index, 0, (double)(count - 1)));
    for (int axis = 0; axis < 3; axis++) {
        orders[axis] = expander->terms[index].orders[axis];
    }
    return LBR_OK;
}

/* A Maxwellian's coefficient is its density times one factor m for each axis, where
 * m[n + 1] = u m[n] + n (T - 1) m[n - 1]. Only the first has a part at rest to subtract. */
void lbri_expand_equilibrium(const lbr_expander *expander, const lbri_moments *state,
                             double *equilibrium)
{
    double factors[3][LBR_MAX_ORDER + 1];
    for (int axis = 0; axis < 3; axis++) {
        double *m = factors[axis];
        m[0] = 1;
        m[1] = expander->lattice->folded[axis] ? 0 : state->velocity[axis];
        for (int n = 1; n < expander->order; n++) {
            m[n + 1] = m[1] * m[n] + n * state->temperature_deviation * m[n - 1];
        }
    }
    double coefficients[LBRI_MAX_TERMS];
    const size_t count = lbr_expander_get_coefficient_count(expander);
    coefficients[0] = state->density_deviation;
    for (size_t k = 1; k < count; k++) {
        const int *orders = expander->terms[k].orders;
        coefficients[k] = (1 + state->density_deviation) * factors[0][orders[0]] *
                          factors[1][orders[1]] * factors[2][orders[2]];
    }
    lbri_basis_reconstruct(expander, expander->order, coefficients, equilibrium);
}

/* Differentiating w He_a along an axis gives -w times the next polynomial along it. */
void lbri_expand_force(const lbr_expander *expander, const double *deviations,
                       const double force[3], double *term)
{
    const int dimension = expander->lattice->dimension;
    double own[LBRI_MAX_TERMS];
    own[0] = 0;
    lbri_basis_project(expander, expander->force_order - 1, deviations, own);
    own[0] += 1;
    double coefficients[LBRI_MAX_TERMS];
    const size_t count = lbri_basis_count(dimension, expander->force_order);
    for (size_t k = 0; k < count; k++) {
        coefficients[k] = 0;
        for (int axis = 0; axis < dimension; axis++) {
            lbri_term lower = expander->terms[k];
            const int order = lower.orders[axis]--;
            if (order > 0) {
                coefficients[k] += order * force[axis] * own[lbri_basis_find(dimension, &lower)];
            }
        }
    }
    lbri_basis_reconstruct(expander, expander->force_order, coefficients, term);
}
