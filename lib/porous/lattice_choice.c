/* The lattice of a single solve. The farther molecules fly, the more directions it takes. */
#include "base/text.h"
#include "porous/sample.h"

#include <math.h>

typedef struct choice {
    double highest_knudsen; /* over the pore size */
    const char *name;
} choice;

static const choice choices[3][6] = {
    {{10, "stretched:24"}, {1e3, "stretched:48"}, {INFINITY, "stretched:128"}},
    {{0.02, "polar:4:4"}, {0.2, "polar:4:8"}, {2, "polar:6:16"}, {INFINITY, "polar:8:32"}},
    {{0.1, "spherical:5:1"}, {INFINITY, "spherical:4:2"}},
};

void lbri_sample_choose_lattice(const lbr_sample *sample, double knudsen, char *name, size_t size)
{
    const lbr_problem *problem = sample->problem;
    const int dimension = problem->domain->dimension;
    const choice *chosen = choices[dimension - 1];
    while (knudsen > chosen->highest_knudsen * sample->geometry.pore_size) {
        chosen++;
    }
    /* Along an axis that the grid lacks, these rules are exact. */
    const char *along_flow = sample->geometry.flow_axis < dimension   ? ""
                             : problem->model == LBR_MODEL_ISOTHERMAL ? "/gh:2"
                                                                      : "/gh:4";
    lbri_format(name, size, "%s%s", chosen->name, along_flow);
}
