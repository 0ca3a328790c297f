/* Connected porosity, against a flood fill of single cells. */
#include "support/flows.h"
#include "support/images.h"

enum {
    LONGEST_SIDE = 9,
    MOST_CELLS = LONGEST_SIDE * LONGEST_SIDE * LONGEST_SIDE,
    TRIALS = 1000
};

typedef struct flood {
    int cells[3];
    int flow_axis;
    bool periodic;
    uint8_t solids[MOST_CELLS];
    bool seen[MOST_CELLS];
    int heights[MOST_CELLS]; /* along the flow, counted through the repeats */
    /* Of the present cluster. */
    int size;
    bool reaches[2];
} flood;

static void fill(flood *state, const int at[3])
{
    int cell[3];
    for (int axis = 0; axis < 3; axis++) {
        const int side = state->cells[axis];
        cell[axis] = (at[axis] % side + side) % side;
        if (!state->periodic && cell[axis] != at[axis]) {
            state->reaches[at[axis] > 0] |= axis == state->flow_axis;
            return;
        }
    }
    const int index = (cell[2] * state->cells[1] + cell[1]) * state->cells[0] + cell[0];
    if (state->seen[index] && state->heights[index] != at[state->flow_axis]) {
        state->reaches[0] = state->reaches[1] = true;
    }
    if (state->seen[index] || state->solids[index]) {
        return;
    }
    state->seen[index] = true;
    state->heights[index] = at[state->flow_axis];
    state->size++;
    for (int side = 0; side < 6; side++) {
        int next[3] = {at[0], at[1], at[2]};
        next[side / 2] += side % 2 ? 1 : -1;
        fill(state, next);
    }
}

static int count_connected(flood *state, int count)
{
    const int *n = state->cells;
    int connected = 0;
    for (int i = 0; i < count; i++) {
        if (!state->seen[i]) {
            state->size = 0;
            state->reaches[0] = state->reaches[1] = false;
            fill(state, (const int[]){i % n[0], i / n[0] % n[1], i / (n[0] * n[1])});
            connected += state->reaches[0] && state->reaches[1] ? state->size : 0;
        }
    }
    return connected;
}

START_TEST(random_masks_match_a_flood_fill)
{
    uint64_t seed = 5;
    int partly_connected = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        flood state = {.flow_axis = trial % 3, .periodic = _i == LBR_TILING_PERIODIC};
        size_t cells[3];
        for (int axis = 0; axis < 3; axis++) {
            cells[axis] = 1 + random_below(&seed, LONGEST_SIDE);
            state.cells[axis] = (int)cells[axis];
        }
        const int count = state.cells[0] * state.cells[1] * state.cells[2];
        const double share = random_between(&seed, 0.2, 0.7);
        int pores = 0;
        for (int i = 0; i < count; i++) {
            state.solids[i] = random_between(&seed, 0, 1) < share ? 0 : (uint8_t)(1 + i % 200);
            pores += state.solids[i] == 0;
        }
        lbr_domain *domain = new_domain(cells[0], cells[1], cells[2]);
        lbr_sample *sample;
        assert_ok(lbr_domain_set_solids(domain, state.solids, (size_t)count));
        assert_ok(lbr_sample_create(domain, (lbr_axis)state.flow_axis, (lbr_tiling)_i, &sample));
        const int connected = count_connected(&state, count);
        assert_near(lbr_sample_get_porosity(sample) * count, pores, 1e-9);
        assert_near(lbr_sample_get_connected_porosity(sample) * count, connected, 1e-9);
        partly_connected += connected > 0 && connected < pores;
        lbr_sample_destroy(sample);
        lbr_domain_destroy(domain);
    }
    ck_assert_int_gt(partly_connected, TRIALS / 4);
}
END_TEST

/* Rows of 5 x 5 pixels, with the pores that are connected along x by each tiling. */
static const struct {
    const char *pixels;
    int connected[2];
} drawings[] = {
    /* It joins the ends, but misses itself in the next repeat. */
    {"#####"
     "...##"
     "##.##"
     "##..."
     "#####",
     {7, 0}},
    /* It crosses the ends, but does not get through. */
    {"#####"
     "..#.."
     "..#.."
     "#####"
     "#####",
     {0, 0}},
    /* It gets through only by way of the next repeat along y. */
    {"##.##"
     "#..##"
     "..#.."
     "###.#"
     "##..#",
     {0, 10}},
    /* Corners do not join pores. */
    {".####"
     "#.###"
     "##.##"
     "###.#"
     "####.",
     {0, 0}},
};

START_TEST(only_paths_that_get_through_count)
{
    uint8_t solids[25];
    for (int i = 0; i < 25; i++) {
        solids[i] = drawings[_i].pixels[i] == '#';
    }
    lbr_domain *domain = new_domain(5, 5, 0);
    assert_ok(lbr_domain_set_solids(domain, solids, 25));
    for (int tiling = 0; tiling < 2; tiling++) {
        lbr_sample *sample;
        assert_ok(lbr_sample_create(domain, LBR_AXIS_X, (lbr_tiling)tiling, &sample));
        assert_near(25 * lbr_sample_get_connected_porosity(sample), drawings[_i].connected[tiling],
                    1e-9);
        assert_ok(lbr_sample_solve(sample, 0));
        ck_assert((lbr_sample_get_permeability(sample) == 0) == !drawings[_i].connected[tiling]);
        ck_assert((lbr_sample_get_solver(sample) == NULL) == !drawings[_i].connected[tiling]);
        lbr_sample_destroy(sample);
    }
    lbr_domain_destroy(domain);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, random_masks_match_a_flood_fill, 0, 2);
    tcase_add_loop_test(tests, only_paths_that_get_through_count, 0, COUNT_OF(drawings));
}
