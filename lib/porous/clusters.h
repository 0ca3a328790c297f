/* The clusters of pores within one rank's box. They are made of spans, which are stretches of pores
 * along x, so that a rock takes well under a byte a cell. */
#ifndef LBRI_POROUS_CLUSTERS_H
#define LBRI_POROUS_CLUSTERS_H

#include "porous/forest.h"
#include "porous/geometry.h"

/* Counted from the start of the box's row. */
typedef struct lbri_span {
    int32_t first, end;
} lbri_span;

typedef struct lbri_clusters {
    size_t rows;
    size_t *row_starts; /* each row's first span, and one entry more */
    lbri_span *spans;
    lbri_forest_node *forest; /* a node for each span */
} lbri_clusters;

/* Release the clusters even if this fails. */
lbr_status lbri_clusters_find(const lbri_pore_space *space, lbri_clusters *clusters);
void lbri_clusters_release(lbri_clusters *clusters);

/* The root of the cluster that a pore of the box belongs to. */
size_t lbri_clusters_root(const lbri_clusters *clusters, const lbri_box *box,
                          const ptrdiff_t cell[3]);

/* Makes solid the clusters that are not known to carry flow. */
void lbri_clusters_close_idle(const lbri_clusters *clusters, lbri_pore_space *space);

#endif
