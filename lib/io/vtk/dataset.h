/* One state as a VTK data set. */
#ifndef LBRI_VTK_DATASET_H
#define LBRI_VTK_DATASET_H

#include "io/vtk/names.h"
#include "solver/solver.h"

/* Collective. The first rank's reading of `path`, on every rank. */
lbr_status lbri_vtk_agree_on_name(const lbr_solver *solver, const char *path, lbri_vtk_name *name);

/* Collective. */
lbr_status lbri_vtk_write(const lbr_solver *solver, const lbri_vtk_name *name);

/* The solver's time, in seconds if the problem has units. */
double lbri_vtk_time(const lbr_solver *solver);

#endif
