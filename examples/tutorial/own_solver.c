/* A host code with its own arrays and streaming, which takes only moments and equilibria from the
 * library. It measures the viscosity from the decay of a shear wave. */
#include "tutorial.h"

#include <math.h>
#include <string.h>

enum {
    CELLS = 200,
    VELOCITIES = 21,
    STATE = 5,
    STEPS = 2000
};

/* The host keeps each population in a row of its own. */
static double populations[VELOCITIES][CELLS];
static const size_t strides[2] = {1, CELLS};
static const size_t count = (size_t)VELOCITIES * CELLS;

static double states[CELLS][STATE];
static const size_t state_count = (size_t)CELLS * STATE;

static void find_equilibrium(const lbr_expander *expander, double equilibrium[VELOCITIES][CELLS])
{
    for (int x = 0; x < CELLS; x++) {
        states[x][4] = 0; /* isothermal */
    }
    check(lbr_expander_compute_equilibrium(expander, LBR_FORM_DEVIATION, CELLS, states[0], NULL,
                                           state_count, equilibrium[0], strides, count));
}

static void step(const lbr_expander *expander, int links[VELOCITIES][2], double relaxation)
{
    static double equilibrium[VELOCITIES][CELLS];
    find_equilibrium(expander, equilibrium);
    for (int i = 0; i < VELOCITIES; i++) {
        double moved[CELLS];
        for (int x = 0; x < CELLS; x++) {
            moved[(x + links[i][0] + CELLS) % CELLS] =
                populations[i][x] + relaxation * (equilibrium[i][x] - populations[i][x]);
        }
        memcpy(populations[i], moved, sizeof moved);
    }
    check(lbr_expander_compute_state(expander, LBR_FORM_DEVIATION, CELLS, populations[0], strides,
                                     count, states[0], NULL, state_count));
}

int main(void)
{
    const double knudsen = 0.02;
    const double speed = 1e-3;
    const double width = 2 * acos(-1) / CELLS;
    lbr_lattice *lattice;
    lbr_expander *expander;
    int links[VELOCITIES][2];
    check(lbr_lattice_create("D2Q21", &lattice));
    check(lbr_lattice_get_links(lattice, links[0], (size_t)2 * VELOCITIES));
    check(lbr_expander_create(lattice, 3, 0, &expander));
    const double time_step = width / lbr_lattice_get_link_speed(lattice);

    for (int x = 0; x < CELLS; x++) {
        states[x][2] = speed * cos(x * width);
    }
    find_equilibrium(expander, populations);
    for (int n = 0; n < STEPS; n++) {
        step(expander, links, time_step / (knudsen + time_step / 2));
    }

    /* Near the continuum the wave decays like exp(-Kn t). */
    const double viscosity = log(speed / states[0][2]) / (STEPS * time_step);
    printf("viscosity %.5f, Kn %.5f\n", viscosity, knudsen);
    lbr_expander_destroy(expander);
    lbr_lattice_destroy(lattice);
    return fabs(viscosity / knudsen - 1) < 0.005 ? EXIT_SUCCESS : EXIT_FAILURE;
}
