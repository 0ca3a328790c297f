/* The sequence of ever finer velocity sets on which a study solves one problem. */
#ifndef LBRI_LATTICES_H
#define LBRI_LATTICES_H

#include <lbrare/lattice.h>

#include "problem/problem.h"

enum {
    LBRI_LATTICE_LEVELS = 16
};

int lbri_lattices_last_level(int dimension);

/* A measure of the points along one direction of velocity space, at a level. */
double lbri_lattices_fineness(int dimension, int level);

/* Collective. */
lbr_status lbri_lattices_create(const lbr_problem *problem, int level, lbr_lattice **lattice);

#endif
