/* Transport, vectorized over velocities. It solves for g = psi - psi_eq, whose moments are the
 * residual: psi itself would lose them to round-off in cells many mean free paths wide.
 *
 * Fronts hold (p, q) values as [vector][face coefficient][lane]; see modes.h. */
#include "solver/steady/modes.h"
#include "solver/steady/pass.h"

enum {
    MOST_MODES = LBRI_MAX_BLOCK / 2,
    MOST_SOURCES = 4,
    LOOK_AHEAD = 3,
    /* With more lanes than this, a table of factors no longer fits the first cache. */
    MOST_TABLED_LANES = 64
};

/* Constants in each copy of the kernel. */
typedef struct form {
    int dimension;
    size_t block;
} form;

/* Mode j obeys (1 / Kn + decay + i turn[j]) g = inflow + drive - (decay + i turn[j]) psi_eq. */
typedef struct factors {
    lbri_vector inflow[3][2];
    lbri_vector decay;
    lbri_vector turn[MOST_MODES];
    lbri_vector inverse[MOST_MODES][2];
} factors;

/* What a thread keeps in its scratch. Modes are held divided by block / 2. */
typedef struct workspace {
    double *to_modes; /* row k: the modes of coefficient k */
    double *from_modes;
    double *g;      /* [vector][block][lane] */
    double *face;   /* as lbri_face_enter() has it */
    factors *table; /* for each vector; NULL if they are worked out in each cell */
} workspace;

_Static_assert(sizeof(factors) / sizeof(lbri_vector) + 2 * LBRI_MAX_BLOCK <= LBRI_SCRATCH_ROWS,
               "the workspace must fit the scratch");

/* Everything that a run of cells needs, where the compiler knows that no store changes it. */
typedef struct job {
    const lbri_pass *pass;
    int index;
    const lbri_octant *octant;
    workspace work;
    size_t lanes;
    int moment_count;
    int source_count;
    const double *sources[MOST_SOURCES];
    double collisions;
    double frequency;
} job;

typedef struct cell_state {
    double *fronts[3];
    _Alignas(lbri_vector) double moments[LBRI_MOMENT_KINDS][LBRI_MAX_BLOCK]; /* as modes */
    _Alignas(lbri_vector) double sources[MOST_SOURCES][LBRI_MAX_BLOCK];
} cell_state;

static job start_job(const lbri_pass *pass, int octant, double *scratch)
{
    const lbri_system *system = pass->system;
    const size_t lanes = system->ordinates->lanes;
    double *const *edges = system->mesh->domain->edges;
    const bool tabled = lanes <= MOST_TABLED_LANES && !edges[0] && !edges[1] && !edges[2];
    double *rows = scratch + LBRI_SCRATCH_EXTRA;
    const lbri_octant *own = &system->ordinates->octants[octant];
    return (job){
        .pass = pass,
        .index = octant,
        .octant = own,
        .work = {.to_modes = scratch,
                 .from_modes = scratch + LBRI_SCRATCH_EXTRA / 2,
                 .g = rows,
                 .face = rows + LBRI_MAX_BLOCK * lanes,
                 .table = tabled ? (factors *)(rows + 2 * LBRI_MAX_BLOCK * lanes) : NULL},
        .lanes = lanes,
        .moment_count = system->layout.moment_count,
        .source_count = pass->driven ? (system->drives->force ? MOST_SOURCES : 1) : 0,
        .sources = {own->drive, own->velocity[0], own->velocity[1], own->velocity[2]},
        .collisions = 1 / system->setup->problem->knudsen,
        .frequency = system->setup->problem->frequency,
    };
}

static inline double direction(int octant, int axis)
{
    return octant >> axis & 1 ? -1 : 1;
}

LBRI_INLINE void find_factors(form shape, const job *task, const double inverse_widths[3],
                              size_t lane, factors *found)
{
    const size_t modes = shape.block / 2;
    lbri_vector turns[4] = {0};
    found->decay = lbri_splat(0);
    LBRI_UNROLL
    for (int axis = 0; axis < shape.dimension; axis++) {
        const lbri_vector xi = lbri_load(task->octant->velocity[axis] + lane);
        const double scale = direction(task->index, axis) * inverse_widths[axis];
        found->inflow[axis][0] = xi * (scale * (-2 / (double)modes));
        found->inflow[axis][1] = xi * (scale * (5 * LBRI_ROOT_TWO / (double)modes));
        found->decay = lbri_fma(xi, lbri_splat(2 * scale), found->decay);
        turns[axis] = xi * (scale * LBRI_ROOT_TWO);
    }
    turns[shape.dimension] = lbri_splat(task->frequency);
    const lbri_vector real = found->decay + task->collisions;
    lbri_vector squares[MOST_MODES] = {0};
    LBRI_UNROLL
    for (size_t j = 0; j < modes; j++) {
        lbri_vector turn = turns[0];
        LBRI_UNROLL
        for (int unit = 1; unit < 4; unit++) {
            if ((size_t)1 << unit < shape.block) {
                turn = j >> (unit - 1) & 1 ? turn - turns[unit] : turn + turns[unit];
            }
        }
        found->turn[j] = turn;
        squares[j] = lbri_fma(turn, turn, real * real);
    }
    LBRI_UNROLL
    for (size_t j = 0; j < modes; j++) {
        /* Two modes share a division. */
        const lbri_vector inverse =
            modes == 1 ? 1 / squares[0] : 1 / (squares[j & ~1U] * squares[j | 1]) * squares[j ^ 1];
        found->inverse[j][0] = real * inverse;
        found->inverse[j][1] = found->turn[j] * inverse;
    }
}

/* to = the sum of from[k] times row k, for k below `count`. `to` has room for whole vectors. */
LBRI_INLINE void transform(form shape, const double *rows, const double *from, size_t count,
                           double *to)
{
    LBRI_UNROLL
    for (size_t start = 0; start < shape.block; start += LBRI_LANES) {
        lbri_vector sums[2];
        LBRI_UNROLL
        for (size_t k = 0; k < count; k++) {
            const lbri_vector row = lbri_load(rows + k * LBRI_MAX_BLOCK + start);
            sums[k % 2] = k < 2 ? row * from[k] : lbri_fma(row, lbri_splat(from[k]), sums[k % 2]);
        }
        lbri_store(to + start, sums[0] + sums[1]);
    }
}

/* The modes of inflow and drive. */
LBRI_INLINE void gather_gains(form shape, const job *task, const cell_state *cell,
                              const factors *factor, size_t lane, lbri_vector *gains)
{
    const size_t half = shape.block / 2;
    LBRI_UNROLL
    for (int axis = 0; axis < shape.dimension; axis++) {
        LBRI_UNROLL
        for (size_t k = 0; k < shape.block; k++) {
            const lbri_vector in = lbri_load(cell->fronts[axis] + lane * half + k / 2 * LBRI_LANES);
            const lbri_vector weight = factor->inflow[axis][k % 2];
            lbri_vector *gain = &gains[lbri_cell_coefficient(k / 2, axis, k % 2)];
            *gain = axis == 0 ? weight * in : lbri_fma(weight, in, *gain);
        }
    }
    lbri_split_modes(gains, shape.block);
    for (int source = 0; source < task->source_count; source++) {
        const lbri_vector row = lbri_load(task->sources[source] + lane);
        LBRI_UNROLL
        for (size_t k = 0; k < shape.block; k++) {
            gains[k] = lbri_fma(row, lbri_splat(cell->sources[source][k]), gains[k]);
        }
    }
}

LBRI_INLINE void solve_vector(form shape, const job *task, const cell_state *cell,
                              const factors *factor, size_t lane)
{
    const size_t half = shape.block / 2;
    lbri_vector psi[LBRI_MAX_BLOCK];
    lbri_vector gains[LBRI_MAX_BLOCK];
    lbri_vector row = lbri_load(task->octant->shape[0] + lane);
    LBRI_UNROLL
    for (size_t k = 0; k < shape.block; k++) {
        psi[k] = row * cell->moments[0][k];
    }
    for (int moment = 1; moment < task->moment_count; moment++) {
        row = lbri_load(task->octant->shape[moment] + lane);
        LBRI_UNROLL
        for (size_t k = 0; k < shape.block; k++) {
            psi[k] = lbri_fma(row, lbri_splat(cell->moments[moment][k]), psi[k]);
        }
    }
    gather_gains(shape, task, cell, factor, lane, gains);
    LBRI_UNROLL
    for (size_t k = 0; k < shape.block; k += 2) {
        const lbri_vector turn = factor->turn[k / 2];
        const lbri_vector *inverse = factor->inverse[k / 2];
        const lbri_vector real =
            lbri_fma(turn, psi[k + 1], lbri_fma(-factor->decay, psi[k], gains[k]));
        const lbri_vector imaginary =
            lbri_fma(-turn, psi[k], lbri_fma(-factor->decay, psi[k + 1], gains[k + 1]));
        const lbri_vector g[2] = {lbri_fma(inverse[1], imaginary, inverse[0] * real),
                                  lbri_fma(-inverse[1], real, inverse[0] * imaginary)};
        lbri_store(task->work.g + lane * shape.block + k * LBRI_LANES, g[0]);
        lbri_store(task->work.g + lane * shape.block + (k + 1) * LBRI_LANES, g[1]);
        psi[k] += g[0];
        psi[k + 1] += g[1];
    }
    lbri_join_modes(psi, shape.block);
    LBRI_UNROLL
    for (int axis = 0; axis < shape.dimension; axis++) {
        LBRI_UNROLL
        for (size_t k = 0; k < half; k++) {
            lbri_store(cell->fronts[axis] + lane * half + k * LBRI_LANES,
                       psi[lbri_cell_coefficient(k, axis, 0)]);
        }
    }
}

/* The sum over lanes of `row` times each of the `count` values that `data` has for a lane. */
LBRI_INLINE void weigh(const double *row, const double *data, size_t count, size_t lanes,
                       lbri_vector *sums)
{
    LBRI_UNROLL
    for (size_t k = 0; k < count; k++) {
        sums[k] = lbri_load(row) * lbri_load(data + k * LBRI_LANES);
    }
    for (size_t lane = LBRI_LANES; lane < lanes; lane += LBRI_LANES) {
        const lbri_vector weight = lbri_load(row + lane);
        LBRI_UNROLL
        for (size_t k = 0; k < count; k++) {
            sums[k] = lbri_fma(weight, lbri_load(data + lane * count + k * LBRI_LANES), sums[k]);
        }
    }
}

/* The coefficients of a moment of g. */
LBRI_INLINE void measure(form shape, const job *task, const double *row, double *coefficients)
{
    lbri_vector sums[LBRI_MAX_BLOCK];
    _Alignas(lbri_vector) double modes[LBRI_MAX_BLOCK];
    weigh(row, task->work.g, shape.block, task->lanes, sums);
    lbri_sum_lanes(sums, shape.block, modes);
    transform(shape, task->work.from_modes, modes, shape.block, coefficients);
}

/* to = factor from + change, for one block. */
LBRI_INLINE void update(form shape, double *to, double factor, const double *from,
                        const double *change)
{
    LBRI_UNROLL
    for (size_t k = 0; k + LBRI_LANES <= shape.block; k += LBRI_LANES) {
        lbri_store(to + k,
                   lbri_fma(lbri_splat(factor), lbri_load(from + k), lbri_load(change + k)));
    }
    LBRI_UNROLL
    for (size_t k = 0; k < shape.block % LBRI_LANES; k++) {
        to[k] = factor * from[k] + change[k];
    }
}

LBRI_INLINE void add_results(form shape, const job *task, size_t cell)
{
    const lbri_pass *pass = task->pass;
    _Alignas(lbri_vector) double change[LBRI_MAX_BLOCK];
    if (pass->residual == NULL) {
        const size_t parts = shape.block >> shape.dimension;
        for (int i = 0; i < LBRI_MOMENT_COUNT; i++) {
            measure(shape, task, task->octant->probe[i], change);
            for (size_t part = 0; part < parts; part++) {
                ((double *)&pass->fields[cell * parts + part])[i] +=
                    change[part << shape.dimension];
            }
        }
        return;
    }
    const bool starts = task->index == pass->system->links->first_octant;
    for (int moment = 0; moment < task->moment_count; moment++) {
        const size_t at = (cell * (size_t)task->moment_count + (size_t)moment) * shape.block;
        measure(shape, task, task->octant->test[moment], change);
        update(shape, pass->residual + at, starts ? -pass->system->ordinates->loss[moment] : 1,
               (starts ? pass->x : pass->residual) + at, change);
    }
}

/* Between the Legendre coefficients of a face and its (p, q) values. */
LBRI_INLINE void convert_face(form shape, int octant, int normal, bool entering,
                              lbri_vector *values)
{
    LBRI_UNROLL
    for (int k = 0; k < shape.dimension - 1; k++) {
        const double sign = direction(octant, k + (k >= normal));
        if (entering) {
            lbri_to_outflow(values, shape.block / 2, (size_t)1 << k, sign);
        } else {
            lbri_from_outflow(values, shape.block / 2, (size_t)1 << k, sign);
        }
    }
}

LBRI_INLINE void enter(form shape, const job *task, size_t face, int axis, double *front)
{
    const lbri_layout *layout = &task->pass->system->layout;
    const size_t half = shape.block / 2;
    const bool is_plain = lbri_face_is_plain(task->pass, face);
    const double *density = task->pass->x + lbri_wall_at(layout, face);
    if (!is_plain) {
        lbri_face_enter(task->pass, face, task->index, task->work.face);
    }
    lbri_vector values[MOST_MODES] = {0};
    for (size_t lane = 0; lane < task->lanes; lane += LBRI_LANES) {
        if (!is_plain || lane == 0) {
            LBRI_UNROLL
            for (size_t k = 0; k < half; k++) {
                values[k] = is_plain ? lbri_splat(layout->wall_width ? density[k] : 0)
                                     : lbri_load(task->work.face + k * task->lanes + lane);
            }
            convert_face(shape, task->index, axis, true, values);
        }
        LBRI_UNROLL
        for (size_t k = 0; k < half; k++) {
            lbri_store(front + lane * half + k * LBRI_LANES, values[k]);
        }
    }
}

LBRI_INLINE void leave(form shape, const job *task, size_t face, int axis, const double *front)
{
    const lbri_system *system = task->pass->system;
    const size_t half = shape.block / 2;
    lbri_vector values[MOST_MODES];
    if (!lbri_face_is_plain(task->pass, face)) {
        for (size_t lane = 0; lane < task->lanes; lane += LBRI_LANES) {
            LBRI_UNROLL
            for (size_t k = 0; k < half; k++) {
                values[k] = lbri_load(front + lane * half + k * LBRI_LANES);
            }
            convert_face(shape, task->index, axis, false, values);
            LBRI_UNROLL
            for (size_t k = 0; k < half; k++) {
                lbri_store(task->work.face + k * task->lanes + lane, values[k]);
            }
        }
        lbri_face_leave(task->pass, face, task->index, task->work.face);
    } else if (system->layout.wall_width > 0) {
        _Alignas(lbri_vector) double flux[MOST_MODES];
        weigh(task->octant->flux[axis], front, half, task->lanes, values);
        convert_face(shape, task->index, axis, false, values);
        lbri_sum_lanes(values, half, flux);
        const int entry = lbri_exit_side(task->index, axis) ^ 1;
        const double scale = 1 / system->ordinates->leaving[entry][LBRI_RHO];
        double *residual = task->pass->residual + lbri_wall_at(&system->layout, face);
        LBRI_UNROLL
        for (size_t k = 0; k < half; k++) {
            residual[k] += scale * flux[k];
        }
    }
}

LBRI_INLINE void sweep_cell(form shape, const job *task, size_t index, cell_state *cell)
{
    const lbri_pass *pass = task->pass;
    const lbri_mesh *mesh = pass->system->mesh;
    const int32_t *neighbours = mesh->neighbours + 2 * (size_t)shape.dimension * index;
    const size_t coefficients = (size_t)1 << shape.dimension;
    for (int moment = 0; moment < task->moment_count; moment++) {
        const size_t at = (index * (size_t)task->moment_count + (size_t)moment) * shape.block;
        transform(shape, task->work.to_modes, pass->x + at, shape.block, cell->moments[moment]);
    }
    for (int source = 1; source < task->source_count; source++) {
        const double *force = pass->system->drives->force;
        transform(shape, task->work.to_modes,
                  force + (3 * index + (size_t)source - 1) * coefficients, coefficients,
                  cell->sources[source]);
    }
    for (int axis = 0; axis < shape.dimension; axis++) {
        cell->fronts[axis] =
            lbri_pass_front(pass, mesh->places[index], axis, shape.block / 2 * task->lanes);
        const int32_t upwind = neighbours[lbri_exit_side(task->index, axis) ^ 1];
        if (upwind < 0) {
            enter(shape, task, (size_t)~upwind, axis, cell->fronts[axis]);
        }
    }
    if (task->work.table != NULL) {
        for (size_t lane = 0; lane < task->lanes; lane += LBRI_LANES) {
            solve_vector(shape, task, cell, &task->work.table[lane / LBRI_LANES], lane);
        }
    } else {
        double inverse_widths[3];
        for (int axis = 0; axis < shape.dimension; axis++) {
            inverse_widths[axis] = 1 / lbri_mesh_width(mesh, index, axis);
        }
        for (size_t lane = 0; lane < task->lanes; lane += LBRI_LANES) {
            factors factor;
            find_factors(shape, task, inverse_widths, lane, &factor);
            solve_vector(shape, task, cell, &factor, lane);
        }
    }
    add_results(shape, task, index);
    for (int axis = 0; axis < shape.dimension; axis++) {
        const int32_t downwind = neighbours[lbri_exit_side(task->index, axis)];
        if (downwind < 0) {
            leave(shape, task, (size_t)~downwind, axis, cell->fronts[axis]);
        }
    }
}

LBRI_INLINE void sweep_cells(form shape, const lbri_pass *pass, int octant, const int32_t *cells,
                             size_t count, double *scratch)
{
    const job task = start_job(pass, octant, scratch);
    const size_t width = pass->system->layout.cell_width;
    cell_state cell;
    memcpy(cell.sources[0], task.work.to_modes, sizeof cell.sources[0]);
    for (size_t i = 0; i < count; i++) {
        if (shape.dimension == 3 && pass->residual != NULL && i + LOOK_AHEAD < count) {
            const size_t ahead = (size_t)cells[i + LOOK_AHEAD] * width;
            for (size_t k = 0; k < width; k += 8) {
                __builtin_prefetch(pass->x + ahead + k);
                __builtin_prefetch(pass->residual + ahead + k, 1);
            }
        }
        sweep_cell(shape, &task, (size_t)cells[i], &cell);
    }
}

#define DEFINE_SWEEP(dimension, parts)                                                             \
    static void sweep_##dimension##_##parts(const lbri_pass *pass, int octant,                     \
                                            const int32_t *cells, size_t count, double *scratch)   \
    {                                                                                              \
        sweep_cells((form){dimension, (parts) << (dimension)}, pass, octant, cells, count,         \
                    scratch);                                                                      \
    }

DEFINE_SWEEP(1, 1)
DEFINE_SWEEP(1, 2)
DEFINE_SWEEP(2, 1)
DEFINE_SWEEP(2, 2)
DEFINE_SWEEP(3, 1)
DEFINE_SWEEP(3, 2)

static void sweep(const lbri_pass *pass, int octant, const int32_t *cells, size_t count,
                  double *scratch)
{
    static void (*const variants[3][2])(const lbri_pass *, int, const int32_t *, size_t,
                                        double *) = {
        {sweep_1_1, sweep_1_2}, {sweep_2_1, sweep_2_2}, {sweep_3_1, sweep_3_2}};
    const lbri_layout *layout = &pass->system->layout;
    variants[layout->dimension - 1][layout->parts - 1](pass, octant, cells, count, scratch);
}

/* The matrices come from transforming unit blocks. */
static void prepare(const lbri_pass *pass, int octant, double *scratch)
{
    const job task = start_job(pass, octant, scratch);
    const form shape = {pass->system->layout.dimension, pass->system->layout.block};
    for (size_t k = 0; k < shape.block; k++) {
        lbri_vector forth[LBRI_MAX_BLOCK] = {0};
        lbri_vector back[LBRI_MAX_BLOCK] = {0};
        forth[k] = lbri_splat(2 / (double)shape.block);
        back[k] = lbri_splat(1);
        lbri_join_modes(back, shape.block);
        for (int axis = 0; axis < shape.dimension; axis++) {
            lbri_to_outflow(forth, shape.block, (size_t)1 << axis, direction(octant, axis));
            lbri_from_outflow(back, shape.block, (size_t)1 << axis, direction(octant, axis));
        }
        lbri_split_modes(forth, shape.block);
        for (size_t j = 0; j < LBRI_MAX_BLOCK; j++) {
            task.work.to_modes[k * LBRI_MAX_BLOCK + j] = forth[j][0];
            task.work.from_modes[k * LBRI_MAX_BLOCK + j] = back[j][0];
        }
    }
    double inverse_widths[3];
    for (int axis = 0; axis < 3; axis++) {
        inverse_widths[axis] = 1 / pass->system->mesh->widths[axis][0];
    }
    for (size_t lane = 0; task.work.table != NULL && lane < task.lanes; lane += LBRI_LANES) {
        find_factors(shape, &task, inverse_widths, lane, &task.work.table[lane / LBRI_LANES]);
    }
}

const lbri_transport LBRI_ISA_NAME(lbri_transport) = {
    .lanes = LBRI_LANES, .prepare = prepare, .sweep = sweep};
