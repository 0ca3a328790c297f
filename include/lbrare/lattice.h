/* A lattice: discrete velocities, in sqrt(R T0), and their weights. */
#ifndef LBRARE_LATTICE_H
#define LBRARE_LATTICE_H

#include <lbrare/status.h>

LBR_BEGIN_DECLS

typedef struct lbr_lattice lbr_lattice;

LBR_END_DECLS

#endif
