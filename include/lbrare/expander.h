/* An expander: Hermite expansions on a lattice, for a host code's own arrays.
 *
 * With He_a the product over the axes of the Hermite polynomials of orders a = (ax, ay, az),
 * populations f have the coefficients c_a = sum_i f_i He_a(xi_i), and coefficients stand for the
 * populations f_i = w_i sum_a c_a He_a(xi_i) / a!. Coefficients come by total order and then by
 * az and ay: in 2D they are 1, x, y, xx, xy, yy, xxx and so on.
 *
 * A state is five values: density, the three components of velocity, and temperature. Components
 * along axes that the lattice lacks are ignored on input and 0 on output.
 *
 * Each array holds `cells` cells and comes with its strides and its length. Value k of cell c is
 * at c * strides[0] + k * strides[1]; NULL strides put a cell's values side by side. An input
 * with strides[0] = 0 is the same in all cells. The output may be an input with the same strides.
 * Inputs must be finite. Any number of threads may use one expander at once.
 */
#ifndef LBRARE_EXPANDER_H
#define LBRARE_EXPANDER_H

#include <lbrare/lattice.h>

LBR_BEGIN_DECLS

#define LBR_MAX_ORDER 16

typedef struct lbr_expander lbr_expander;

/* What the arrays of a call hold. */
typedef enum lbr_form {
    /* The populations f, the density and the temperature themselves. */
    LBR_FORM_ABSOLUTE = 0,
    /* f - w, density - 1 and temperature - 1, which keep the digits of a slow flow. */
    LBR_FORM_DEVIATION = 1
} lbr_form;

/* Orders are from 1 to LBR_MAX_ORDER; a force order of 0 means that of the equilibrium.
 * LBR_ERROR_UNSUPPORTED if on this lattice either would not conserve mass and momentum. */
LBR_API lbr_status lbr_expander_create(const lbr_lattice *lattice, int equilibrium_order,
                                       int force_order, lbr_expander **expander);

/* Takes NULL. */
LBR_API void lbr_expander_destroy(lbr_expander *expander);

/* The order of the equilibrium, and of the coefficients. */
LBR_API int lbr_expander_get_order(const lbr_expander *expander);

/* The order of the force term. */
LBR_API int lbr_expander_get_force_order(const lbr_expander *expander);

/* The coefficients that a cell has. */
LBR_API size_t lbr_expander_get_coefficient_count(const lbr_expander *expander);

/* The orders along x, y and z of coefficient `index`. */
LBR_API lbr_status lbr_expander_get_coefficient_orders(const lbr_expander *expander, size_t index,
                                                       int orders[3]);

/* The Maxwellian of each state, cut off at the equilibrium's order. Density and temperature must
 * be positive. */
LBR_API lbr_status lbr_expander_compute_equilibrium(const lbr_expander *expander, lbr_form form,
                                                    size_t cells, const double *states,
                                                    const size_t *state_strides, size_t state_count,
                                                    double *populations, const size_t *strides,
                                                    size_t count);

/* The state of each cell's populations, with the temperature over the lattice's own axes. The
 * density must come out positive. */
LBR_API lbr_status lbr_expander_compute_state(const lbr_expander *expander, lbr_form form,
                                              size_t cells, const double *populations,
                                              const size_t *strides, size_t count, double *states,
                                              const size_t *state_strides, size_t state_count);

/* The rate of change -g . grad_xi f of each population, cut off at the force's order, for a force
 * per unit mass g of three components a cell. It takes the coefficients of f itself, and is the
 * same in both forms. */
LBR_API lbr_status lbr_expander_compute_force(const lbr_expander *expander, lbr_form form,
                                              size_t cells, const double *populations,
                                              const size_t *strides, size_t count,
                                              const double *forces, const size_t *force_strides,
                                              size_t force_count, double *rates,
                                              const size_t *rate_strides, size_t rate_count);

/* The coefficients of populations. This is linear, so it serves both forms: f - w has the
 * coefficients of f, less 1 in the first. */
LBR_API lbr_status lbr_expander_project(const lbr_expander *expander, size_t cells,
                                        const double *populations, const size_t *strides,
                                        size_t count, double *coefficients,
                                        const size_t *coefficient_strides,
                                        size_t coefficient_count);

/* The populations that coefficients stand for, in either form. Projecting them gives the same
 * coefficients back if the lattice's degree is at least twice the order. */
LBR_API lbr_status lbr_expander_reconstruct(const lbr_expander *expander, size_t cells,
                                            const double *coefficients,
                                            const size_t *coefficient_strides,
                                            size_t coefficient_count, double *populations,
                                            const size_t *strides, size_t count);

LBR_END_DECLS

#endif
