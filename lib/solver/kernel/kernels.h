/* The vector kernels, and what they are given. */
#ifndef LBRI_KERNELS_H
#define LBRI_KERNELS_H

#include "solver/kernel/blend.h"
#include "solver/kernel/row.h"
#include "solver/kernel/series.h"

/* The pairs' weights include blend.equilibrium. */
typedef struct lbri_kernel_data {
    lbri_gas_model gas;
    lbri_blend blend;
    double force_gain; /* blend.force / blend.equilibrium */
    lbri_pairs pairs;
    double link_speed; /* for a named kernel */
    lbri_series series;
} lbri_kernel_data;

/* `scratch` is aligned for vectors. Returns whether all densities were sound. */
typedef bool lbri_kernel(const lbri_kernel_data *data, const lbri_row *row, void *scratch);

/* The links of a lattice whose velocity size - 1 - i is opposite to i, for the first half. */
typedef struct lbri_shape {
    int axes;
    size_t size;
    const int (*links)[3];
} lbri_shape;

/* An isothermal kernel, with a force of the equilibrium's order or none. */
typedef struct lbri_direct_kernel {
    lbri_kernel *run;        /* NULL at the end of a list */
    const lbri_shape *shape; /* without links if it takes any lattice with those axes */
    int order;
    bool is_forced;
} lbri_direct_kernel;

typedef const lbri_direct_kernel *const lbri_direct_kernels;

LBRI_ISA_DECLARE(lbri_direct_kernels, lbri_named_kernels);
LBRI_ISA_DECLARE(lbri_direct_kernels, lbri_unnamed_kernels);

/* For any model and orders. */
LBRI_ISA_DECLARE(lbri_kernel, lbri_general_kernel);

#endif
