/* The Hermite polynomials of a lattice, and the expander that holds them. */
#ifndef LBRI_BASIS_H
#define LBRI_BASIS_H

#include "hermite/expansion.h"

enum {
    LBRI_MAX_TERMS = (LBR_MAX_ORDER + 1) * (LBR_MAX_ORDER + 2) * (LBR_MAX_ORDER + 3) / 6
};

typedef struct lbri_term {
    int orders[3];
} lbri_term;

struct lbr_expander {
    lbr_lattice *lattice;
    int order;
    int force_order;
    lbri_term terms[LBRI_MAX_TERMS];
    double inverse_norms[LBRI_MAX_TERMS]; /* 1 / a! */
    double *values;                       /* [term][velocity], from lbri_basis_evaluate() */
};

/* The terms up to `order`. */
size_t lbri_basis_count(int dimension, int order);

/* Writes those terms in their documented order. */
void lbri_basis_list(int dimension, int order, lbri_term *terms);

/* The place of a term in that order. */
size_t lbri_basis_find(int dimension, const lbri_term *term);

/* a!, the Gaussian mean of the term's square. */
double lbri_basis_norm(const lbri_term *term);

/* Whether the term is odd along a folded axis, which makes it 0 by definition. */
bool lbri_basis_vanishes(const lbr_lattice *lattice, const lbri_term *term);

/* The term's polynomial at velocity i, or 0 if it vanishes. */
double lbri_basis_evaluate(const lbr_lattice *lattice, const lbri_term *term, size_t i);

/* Between one cell's populations and its coefficients up to `order`. */
void lbri_basis_project(const lbr_expander *expander, int order, const double *populations,
                        double *coefficients);
void lbri_basis_reconstruct(const lbr_expander *expander, int order, const double *coefficients,
                            double *populations);

#endif
