#include "solver/lw/pass.h"

#include "solver/lw/transport.h"

#include <math.h>

typedef enum block_choice {
    ALL_BLOCKS,
    INNER_BLOCKS, /* which read nothing of another rank */
    OUTER_BLOCKS
} block_choice;

/* From gas->present, or from gas->other after a collision, to the other of the two. */
typedef struct pass {
    const lbri_lw_gas *gas;
    const lbri_lw_view *source;
    const lbri_lw_view *target;
    bool transports;
    bool collides;
    int64_t step; /* that the populations have reached when they collide */
    double modulation;
} pass;

/* Gas cells that collide together. */
typedef struct batch {
    size_t count;
    double *sources[LBRI_LW_LARGEST_BATCH];
    double *targets[LBRI_LW_LARGEST_BATCH];
    size_t indices[LBRI_LW_LARGEST_BATCH]; /* in the own box */
} batch;

static void keep_first_fault(const lbri_lw_grid *grid, lbri_fault *first, const lbri_fault *other)
{
    if (!other->found) {
        return;
    }
    if (!first->found || other->step < first->step ||
        (other->step == first->step &&
         lbri_box_index(&grid->own, other->cell) < lbri_box_index(&grid->own, first->cell))) {
        *first = *other;
    }
}

static void note_fault(const pass *work, lbri_lw_workspace *workspace, size_t index)
{
    lbri_fault fault = {.found = true, .step = work->step};
    lbri_box_cell(&work->gas->grid.own, index, fault.cell);
    keep_first_fault(&work->gas->grid, &workspace->fault, &fault);
}

static void collide_batch(const pass *work, lbri_lw_workspace *workspace, batch *cells)
{
    const lbri_lw_gas *gas = work->gas;
    const lbri_force *force = gas->setup->force;
    double field[3][LBRI_LW_LARGEST_BATCH];
    lbri_row_force row_force = {.scale = work->modulation};
    for (int axis = 0; axis < 3; axis++) {
        row_force.uniform[axis] = force->uniform[axis];
        if (force->field[axis] != NULL) {
            row_force.field[axis] = field[axis];
            for (size_t k = 0; k < gas->tiling.batch; k++) {
                field[axis][k] = k < cells->count ? force->field[axis][cells->indices[k]] : 0;
            }
        }
    }
    size_t padded = cells->count;
    for (; padded % gas->kernel->lanes != 0; padded++) {
        cells->sources[padded] = cells->sources[0];
        cells->targets[padded] = workspace->spare;
    }
    const size_t width = gas->grid.width;
    gas->kernel->to_rows(cells->sources, padded, width, workspace->rows[0], gas->tiling.pitch);
    const size_t sound = lbri_collide(gas->collision, workspace->thread, workspace->rows, padded,
                                      force->kind == LBRI_FORCE_NONE ? NULL : &row_force);
    gas->kernel->to_cells(cells->targets, padded, width, workspace->rows[0], gas->tiling.pitch);
    if (sound < cells->count) {
        note_fault(work, workspace, cells->indices[sound]);
    }
}

/* Makes the check of a collision in the pass that has none. */
static void check_batch(const pass *work, lbri_lw_workspace *workspace, const batch *cells)
{
    const size_t width = work->gas->grid.width;
    for (size_t k = 0; k < cells->count; k++) {
        const double *populations = cells->sources[k];
        double deviation = 0;
#pragma omp simd reduction(+ : deviation)
        for (size_t i = 0; i < width; i++) {
            deviation += populations[i];
        }
        if (!isfinite(deviation) || deviation <= -1) {
            note_fault(work, workspace, cells->indices[k]);
            return;
        }
    }
}

static void finish_batch(const pass *work, lbri_lw_workspace *workspace, batch *cells)
{
    if (work->collides) {
        collide_batch(work, workspace, cells);
    } else {
        check_batch(work, workspace, cells);
    }
    cells->count = 0;
}

/* Collides the gas in `box`, from `source` to the pass's target. */
static void finish_box(const pass *work, lbri_lw_workspace *workspace, const lbri_lw_view *source,
                       const lbri_box *box)
{
    const lbri_lw_grid *grid = &work->gas->grid;
    const size_t length = (size_t)box->cells[grid->order[0]];
    batch cells;
    cells.count = 0;
    ptrdiff_t row[3] = {box->first[0], box->first[1], box->first[2]};
    do {
        const lbri_lw_cell *kinds = lbri_lw_grid_cell(grid, row);
        double *from = lbri_lw_view_at(source, row);
        double *to = lbri_lw_view_at(work->target, row);
        const size_t index = lbri_box_index(&grid->own, row);
        for (size_t k = 0; k < length; k++) {
            if (lbri_lw_has(kinds[k].blocked, 0)) {
                continue;
            }
            cells.sources[cells.count] = from + k * grid->width;
            cells.targets[cells.count] = to + k * grid->width;
            cells.indices[cells.count] = index + k;
            if (++cells.count == work->gas->tiling.batch) {
                finish_batch(work, workspace, &cells);
            }
        }
    } while (lbri_lw_next_row(grid, box, row));
    if (cells.count > 0) {
        finish_batch(work, workspace, &cells);
    }
}

static void pass_block(const pass *work, lbri_lw_workspace *workspace, const lbri_box *block)
{
    const lbri_lw_gas *gas = work->gas;
    if (!work->transports) {
        finish_box(work, workspace, work->source, block);
        return;
    }
    const int slowest = gas->grid.order[gas->grid.rank - 1];
    lbri_box next = *block;
    next.cells[slowest] = gas->tiling.tile[slowest];
    while (next.first[slowest] < block->first[slowest] + block->cells[slowest]) {
        const lbri_box box = lbri_box_intersect(&next, block);
        next.first[slowest] += next.cells[slowest];
        lbri_lw_tile tile;
        lbri_lw_tile_init(&tile, gas, workspace, work->source, &box);
        tile.target = work->target;
        if (!work->collides) {
            tile.stages[gas->grid.axes] = *work->target;
        }
        lbri_lw_transport(gas, workspace, &tile);
        finish_box(work, workspace, &tile.stages[gas->grid.axes], &box);
    }
}

static lbri_box block_box(const lbri_lw_gas *gas, size_t number)
{
    lbri_box block;
    lbri_box_cell(&gas->tiling.blocks, number, block.first);
    for (int axis = 0; axis < 3; axis++) {
        block.cells[axis] = gas->tiling.block[axis];
        block.first[axis] = gas->grid.own.first[axis] + block.first[axis] * block.cells[axis];
    }
    return lbri_box_intersect(&block, &gas->grid.own);
}

/* The own cells that read nothing of another rank. */
static lbri_box inner_box(const lbri_lw_gas *gas)
{
    lbri_box inner = gas->grid.own;
    for (int axis = 0; axis < 3; axis++) {
        if (gas->setup->patch->parts[axis] > 1) {
            const ptrdiff_t rim =
                inner.cells[axis] >= 2 * LBRI_LW_REACH ? 2 * LBRI_LW_REACH : inner.cells[axis];
            inner.first[axis] += rim / 2;
            inner.cells[axis] -= rim;
        }
    }
    return inner;
}

/* The part of `block` that is chosen. What lies outside the inner box is up to six slabs. */
static void pass_part(const pass *work, lbri_lw_workspace *workspace, lbri_box block,
                      block_choice choice)
{
    const lbri_box inner = inner_box(work->gas);
    const lbri_box inside = lbri_box_intersect(&block, &inner);
    if (lbri_box_size(&inside) == 0) {
        if (choice == OUTER_BLOCKS) {
            pass_block(work, workspace, &block);
        }
        return;
    }
    if (choice == INNER_BLOCKS) {
        pass_block(work, workspace, &inside);
        return;
    }
    for (int axis = 2; axis >= 0; axis--) {
        lbri_box below = block;
        lbri_box above = block;
        below.cells[axis] = inside.first[axis] - block.first[axis];
        above.first[axis] = inside.first[axis] + inside.cells[axis];
        above.cells[axis] -= below.cells[axis] + inside.cells[axis];
        if (below.cells[axis] > 0) {
            pass_block(work, workspace, &below);
        }
        if (above.cells[axis] > 0) {
            pass_block(work, workspace, &above);
        }
        block.first[axis] = inside.first[axis];
        block.cells[axis] = inside.cells[axis];
    }
}

static void pass_share(const pass *work, block_choice choice, int thread, int team)
{
    const lbri_lw_gas *gas = work->gas;
    const size_t blocks = lbri_box_size(&gas->tiling.blocks);
    const size_t end = blocks * (size_t)(thread + 1) / (size_t)team;
    for (size_t number = blocks * (size_t)thread / (size_t)team; number < end; number++) {
        const lbri_box block = block_box(gas, number);
        if (choice == ALL_BLOCKS) {
            pass_block(work, &gas->workspaces[thread], &block);
        } else {
            pass_part(work, &gas->workspaces[thread], block, choice);
        }
    }
}

static void pass_on_threads(const pass *work, block_choice choice)
{
    const lbri_lw_gas *gas = work->gas;
    const bool copies = work->transports && choice != OUTER_BLOCKS;
    /* Even a team of one costs as much as a step on a tiny grid. */
    if (gas->tiling.threads == 1) {
        if (copies) {
            lbri_lw_halo_copy(gas->halo, work->source->values, 0, 1);
        }
        pass_share(work, choice, 0, 1);
        return;
    }
#pragma omp parallel num_threads(gas->tiling.threads)
    {
        if (copies) {
            lbri_lw_halo_copy(gas->halo, work->source->values, lbri_thread_index(),
                              lbri_team_size());
#pragma omp barrier
        }
        pass_share(work, choice, lbri_thread_index(), lbri_team_size());
    }
}

/* The pass from gas->present to gas->other that ends `ahead` steps after the setup's. */
static lbr_status make_pass(lbri_lw_gas *gas, int64_t ahead, bool collides)
{
    const lbri_setup *setup = gas->setup;
    const double time = lbri_setup_time(setup, ahead);
    const pass work = {
        .gas = gas,
        .source = &gas->present,
        .target = &gas->other,
        .transports = ahead > 0,
        .collides = collides,
        .step = setup->step + ahead,
        .modulation = lbri_problem_modulation(setup->problem, time),
    };
    if (work.transports) {
        lbri_force_sample(setup->force, time, gas->tiling.threads);
        lbri_lw_walls_sample(gas->walls, time - setup->time_step / 2, gas->tiling.threads);
    }
    if (!work.transports || lbri_comm_size(setup->patch->comm) == 1) {
        pass_on_threads(&work, ALL_BLOCKS);
        return LBR_OK;
    }
    LBRI_TRY(lbri_lw_halo_start(gas->halo, gas->present.values));
    pass_on_threads(&work, INNER_BLOCKS);
    LBRI_TRY(lbri_lw_halo_finish(gas->halo, gas->present.values));
    pass_on_threads(&work, OUTER_BLOCKS);
    return LBR_OK;
}

lbr_status lbri_lw_advance(void *state, int64_t count, lbri_fault *fault)
{
    lbri_lw_gas *gas = state;
    if (count <= 0) {
        return LBR_OK;
    }
    gas->settled = false;
    for (int thread = 0; thread < gas->tiling.threads; thread++) {
        gas->workspaces[thread].fault.found = false;
    }
    for (int64_t ahead = 0; ahead <= count; ahead++) {
        LBRI_TRY(make_pass(gas, ahead, ahead < count));
        double *const written = gas->other.values;
        gas->other.values = gas->present.values;
        gas->present.values = written;
    }
    for (int thread = 0; thread < gas->tiling.threads; thread++) {
        keep_first_fault(&gas->grid, fault, &gas->workspaces[thread].fault);
    }
    return LBR_OK;
}

lbr_status lbri_lw_settle(void *state)
{
    lbri_lw_gas *gas = state;
    if (!gas->has_walls) {
        return LBR_OK;
    }
    /* A host may have written on some ranks only. */
    int64_t unsettled = !gas->settled;
    LBRI_TRY(lbri_comm_add_integers(gas->setup->patch->comm, &unsettled, 1));
    if (unsettled == 0) {
        return LBR_OK;
    }
    LBRI_TRY(make_pass(gas, 0, true));
    LBRI_TRY(lbri_lw_halo_start(gas->halo, gas->other.values));
    lbri_lw_halo_copy(gas->halo, gas->other.values, 0, 1);
    lbri_lw_walls_sample(gas->walls, lbri_setup_time(gas->setup, 0), gas->tiling.threads);
    LBRI_TRY(lbri_lw_halo_finish(gas->halo, gas->other.values));
    gas->settled = true;
    return LBR_OK;
}
