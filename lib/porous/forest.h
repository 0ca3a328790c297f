/* Disjoint sets of pores. Each node knows how many repeats of the sample, along the flow, it lies
 * beyond its parent, so a set that meets itself in another repeat is found to wind. */
#ifndef LBRI_POROUS_FOREST_H
#define LBRI_POROUS_FOREST_H

#include "base/error.h"

/* What a set is known to reach. One that winds reaches both ends. */
enum {
    LBRI_REACHES_INLET = 1,
    LBRI_REACHES_OUTLET = 2,
    LBRI_CARRIES_FLOW = LBRI_REACHES_INLET | LBRI_REACHES_OUTLET
};

typedef struct lbri_forest_node {
    size_t parent;
    int64_t repeats;
    int reach; /* of the set, at its root */
} lbri_forest_node;

/* `count` sets of one node each; release with free(). */
lbr_status lbri_forest_create(size_t count, lbri_forest_node **forest);

size_t lbri_forest_root(lbri_forest_node *forest, size_t node);

/* Node `to` touches node `from`, and lies `repeats` beyond it. */
void lbri_forest_join(lbri_forest_node *forest, size_t from, size_t to, int64_t repeats);

#endif
