/* What the command line asks for. */
#ifndef REQUEST_H
#define REQUEST_H

#include "common/settings.h"

/* From NXxNYxNZ+X+Y+Z. */
typedef struct voxel_box {
    int axes; /* 2 or 3, or 0 if the flag was not given */
    size_t cells[3];
    size_t first[3];
} voxel_box;

typedef struct request {
    settings given;

    const char *path;
    voxel_box size;
    voxel_box crop;
    double pore;
    int64_t phases;
    int axis;   /* an lbr_axis */
    int tiling; /* an lbr_tiling */
    bool info;

    double accommodation;
    double voxel_size; /* 0 if it is not known */
    lbr_gas *gas;      /* NULL unless the rows are pressures */
    number_list pressures;
    double temperature;
} request;

extern const char *const axis_names[];
extern const char *const tiling_names[];

/* Exits for bad input. The caller destroys `gas`. */
void request_parse(request *asked, int argc, char **argv);

#endif
