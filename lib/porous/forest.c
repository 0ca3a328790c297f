#include "porous/forest.h"

#include "base/memory.h"

lbr_status lbri_forest_create(size_t count, lbri_forest_node **forest)
{
    LBRI_ALLOCATE(*forest, count);
    for (size_t i = 0; i < count; i++) {
        (*forest)[i].parent = i;
    }
    return LBR_OK;
}

/* Halves the path as it goes, and adds how far `node` lies beyond the root. */
static size_t climb(lbri_forest_node *forest, size_t node, int64_t *repeats)
{
    while (forest[node].parent != node) {
        const lbri_forest_node *parent = &forest[forest[node].parent];
        forest[node].repeats += parent->repeats;
        forest[node].parent = parent->parent;
        *repeats += forest[node].repeats;
        node = forest[node].parent;
    }
    return node;
}

size_t lbri_forest_root(lbri_forest_node *forest, size_t node)
{
    int64_t repeats = 0;
    return climb(forest, node, &repeats);
}

void lbri_forest_join(lbri_forest_node *forest, size_t from, size_t to, int64_t repeats)
{
    int64_t to_beyond_root = 0;
    const size_t kept = climb(forest, from, &repeats);
    const size_t merged = climb(forest, to, &to_beyond_root);
    if (kept != merged) {
        forest[merged].parent = kept;
        forest[merged].repeats = repeats - to_beyond_root;
        forest[kept].reach |= forest[merged].reach;
    } else if (repeats != to_beyond_root) {
        forest[kept].reach = LBRI_CARRIES_FLOW;
    }
}
