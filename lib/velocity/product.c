/* Products of rules and lattices. */
#include "base/text.h"
#include "velocity/build.h"

#include <math.h>
#include <string.h>

/* Far enough from underflow that dividing by a weight, or scaling it, is safe. */
static const double LEAST_WEIGHT = 1e-290;

/* In ascending order, so that an exchange of axes cannot change the rounding. */
static double multiply_weights(const double weights[3])
{
    const double low = fmin(weights[0], weights[1]);
    const double high = fmax(weights[0], weights[1]);
    const double product = weights[2] >= high ? low * high * weights[2] : low * weights[2] * high;
    return fmax(product, LEAST_WEIGHT);
}

static void name_product(const lbr_lattice *const *factors, int count, lbr_lattice *product)
{
    product->name_repeats = true;
    product->name[0] = '\0';
    for (int k = 0; k < count; k++) {
        const lbr_lattice *factor = factors[k];
        product->name_repeats &=
            factor->name_repeats && strcmp(factor->name, factors[0]->name) == 0;
        for (int part = 0; part < (factor->name_repeats ? factor->dimension : 1); part++) {
            const size_t used = strlen(product->name);
            lbri_format(product->name + used, sizeof product->name - used, "%s%s",
                        used > 0 ? "/" : "", factor->name);
        }
    }
    if (product->name_repeats) {
        memcpy(product->name, factors[0]->name, sizeof product->name);
    }
}

static void fill_product(const lbr_lattice *const *factors, int count, lbr_lattice *product)
{
    for (size_t i = 0; i < product->size; i++) {
        double weights[3] = {1, 1, 1};
        size_t rest = i;
        int axis = 0;
        for (int k = 0; k < count; k++) {
            const size_t index = rest % factors[k]->size;
            rest /= factors[k]->size;
            weights[k] = factors[k]->weight[index];
            for (int own = 0; own < factors[k]->dimension; own++, axis++) {
                product->velocity[axis][i] = factors[k]->velocity[own][index];
                product->folded[axis] = factors[k]->folded[own];
            }
        }
        product->weight[i] = multiply_weights(weights);
    }
}

lbr_status lbri_lattice_multiply(const lbr_lattice *const *factors, int count,
                                 lbr_lattice **product)
{
    int dimension = 0;
    int degree = factors[0]->degree;
    size_t size = 1;
    for (int k = 0; k < count; k++) {
        dimension += factors[k]->dimension;
        degree = factors[k]->degree < degree ? factors[k]->degree : degree;
        size = lbri_size_product(size, factors[k]->size);
    }
    LBRI_TRY(lbri_check_integer("the number of axes in a product", dimension, 1, 3));
    LBRI_TRY(lbri_lattice_allocate(dimension, size, product));
    (*product)->degree = degree;
    name_product(factors, count, *product);
    fill_product(factors, count, *product);
    return LBR_OK;
}

lbr_status lbr_lattice_create_product(lbr_rule *const *rules, int dimension, lbr_lattice **lattice)
{
    LBRI_REQUIRE(lattice);
    *lattice = NULL;
    LBRI_REQUIRE(rules);
    LBRI_TRY(lbri_check_integer("dimension", dimension, 1, 3));
    const lbr_lattice *factors[3] = {NULL};
    int axis = 0;
    do {
        LBRI_REQUIRE(rules[axis]);
        factors[axis] = rules[axis]->line;
    } while (++axis < dimension);
    return lbri_lattice_multiply(factors, axis, lattice);
}

lbr_status lbr_lattice_create_extended(const lbr_lattice *lattice, const lbr_rule *rule,
                                       lbr_lattice **extended)
{
    LBRI_REQUIRE(extended);
    *extended = NULL;
    LBRI_REQUIRE(lattice);
    LBRI_REQUIRE(rule);
    return lbri_lattice_multiply((const lbr_lattice *[]){lattice, rule->line}, 2, extended);
}

lbr_status lbri_lattice_copy(const lbr_lattice *lattice, lbr_lattice **copy)
{
    return lbri_lattice_multiply(&lattice, 1, copy);
}

lbr_status lbri_lattice_complete(const lbr_lattice *lattice, lbr_lattice **complete)
{
    double nodes[2] = {sqrt(3 - sqrt(6)), sqrt(3 + sqrt(6))};
    double weights[2] = {(3 + sqrt(6)) / 6, (3 - sqrt(6)) / 6};
    const lbr_lattice folded = {.dimension = 1,
                                .degree = 7,
                                .size = 2,
                                .velocity = {nodes},
                                .weight = weights,
                                .folded = {true}};
    const lbr_lattice *factors[3] = {lattice, &folded, &folded};
    const int count = lattice->dimension == 1 ? 3 : lattice->dimension == 2 ? 2 : 1;
    LBRI_TRY(lbri_lattice_multiply(factors, count, complete));
    /* Users know the lattice by the name that they gave. */
    memcpy((*complete)->name, lattice->name, sizeof lattice->name);
    return LBR_OK;
}
