#include "porous/clusters.h"

#include "base/memory.h"

#include <string.h>

/* Counts a row's spans, and lists them if there is a list. */
static size_t scan_row(const uint8_t *solids, ptrdiff_t length, lbri_span *spans)
{
    size_t count = 0;
    const uint8_t *row_end = solids + length;
    for (const uint8_t *pore = memchr(solids, 0, (size_t)length); pore != NULL; count++) {
        const uint8_t *wall = memchr(pore, 1, (size_t)(row_end - pore));
        if (spans != NULL) {
            spans[count] =
                (lbri_span){(int32_t)(pore - solids), (int32_t)((wall ? wall : row_end) - solids)};
        }
        pore = wall ? memchr(wall, 0, (size_t)(row_end - wall)) : NULL;
    }
    return count;
}

static void join_rows(const lbri_clusters *clusters, size_t earlier, size_t later)
{
    size_t a = clusters->row_starts[earlier];
    size_t b = clusters->row_starts[later];
    while (a < clusters->row_starts[earlier + 1] && b < clusters->row_starts[later + 1]) {
        const lbri_span *spans = clusters->spans;
        if (spans[a].first < spans[b].end && spans[b].first < spans[a].end) {
            lbri_forest_join(clusters->forest, a, b, 0);
        }
        if (spans[a].end < spans[b].end) {
            a++;
        } else {
            b++;
        }
    }
}

static void mark_ends(const lbri_pore_space *space, const lbri_clusters *clusters, size_t row)
{
    const lbri_box *box = &space->domain->local;
    const int axis = space->flow_axis;
    ptrdiff_t cell[3];
    lbri_box_cell(box, row * (size_t)box->cells[0], cell);
    for (size_t i = clusters->row_starts[row]; i < clusters->row_starts[row + 1]; i++) {
        const ptrdiff_t first = cell[axis] + (axis == 0 ? clusters->spans[i].first : 0);
        const ptrdiff_t end = cell[axis] + (axis == 0 ? clusters->spans[i].end : 1);
        clusters->forest[i].reach =
            (first == 0 ? LBRI_REACHES_INLET : 0) |
            (end == space->domain->grid.cells[axis] ? LBRI_REACHES_OUTLET : 0);
    }
}

lbr_status lbri_clusters_find(const lbri_pore_space *space, lbri_clusters *clusters)
{
    const lbri_box *box = &space->domain->local;
    const size_t length = (size_t)box->cells[0];
    const size_t height = (size_t)box->cells[1];
    *clusters = (lbri_clusters){.rows = length > 0 ? height * (size_t)box->cells[2] : 0};
    LBRI_ALLOCATE(clusters->row_starts, clusters->rows + 1);
    size_t *starts = clusters->row_starts;
    for (size_t row = 0; row < clusters->rows; row++) {
        starts[row + 1] = starts[row] + scan_row(space->solids + row * length, box->cells[0], NULL);
    }
    const size_t count = starts[clusters->rows];
    const double bytes = (double)count * (double)(sizeof(lbri_span) + sizeof(lbri_forest_node)) +
                         2 * (double)lbri_box_size(box);
    LBRI_TRY(lbri_check_memory("the search for connected pores", bytes, 0, "crop the sample"));
    LBRI_ALLOCATE(clusters->spans, count);
    LBRI_TRY(lbri_forest_create(count, &clusters->forest));

    for (size_t row = 0; row < clusters->rows; row++) {
        scan_row(space->solids + row * length, box->cells[0], clusters->spans + starts[row]);
        if (!space->is_periodic) {
            mark_ends(space, clusters, row);
        }
        if (row % height > 0) {
            join_rows(clusters, row - 1, row);
        }
        if (row >= height) {
            join_rows(clusters, row - height, row);
        }
    }
    return LBR_OK;
}

void lbri_clusters_release(lbri_clusters *clusters)
{
    free(clusters->row_starts);
    free(clusters->spans);
    free(clusters->forest);
}

size_t lbri_clusters_root(const lbri_clusters *clusters, const lbri_box *box,
                          const ptrdiff_t cell[3])
{
    const size_t row = lbri_box_index(box, cell) / (size_t)box->cells[0];
    size_t low = clusters->row_starts[row];
    for (size_t high = clusters->row_starts[row + 1]; high - low > 1;) {
        const size_t middle = low + (high - low) / 2;
        if (clusters->spans[middle].first <= cell[0] - box->first[0]) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return lbri_forest_root(clusters->forest, low);
}

void lbri_clusters_close_idle(const lbri_clusters *clusters, lbri_pore_space *space)
{
    for (size_t row = 0; row < clusters->rows; row++) {
        uint8_t *solids = space->solids + row * (size_t)space->domain->local.cells[0];
        for (size_t i = clusters->row_starts[row]; i < clusters->row_starts[row + 1]; i++) {
            const lbri_span *span = &clusters->spans[i];
            if (clusters->forest[lbri_forest_root(clusters->forest, i)].reach !=
                LBRI_CARRIES_FLOW) {
                memset(solids + span->first, 1, (size_t)(span->end - span->first));
            }
        }
    }
}
