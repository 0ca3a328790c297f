/* Where a reader delivers pixels. The sink keeps those in its box, and decodes only them. */
#ifndef LBRI_IMAGE_SINK_H
#define LBRI_IMAGE_SINK_H

#include <lbrare/image.h>

#include "base/box.h"
#include "base/error.h"

#define LBRI_HOST_IS_BIG_ENDIAN (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__)

typedef enum lbri_number_kind {
    LBRI_NUMBER_UNSIGNED,
    LBRI_NUMBER_SIGNED,
    LBRI_NUMBER_REAL
} lbri_number_kind;

/* Samples narrower than a byte are packed from its top bit down. */
typedef struct lbri_pixel_type {
    lbri_number_kind kind;
    unsigned bits;
    bool big_endian;
    unsigned channels; /* grey, grey and alpha, RGB, or RGB and alpha */
} lbri_pixel_type;

/* `count` pixels, `step` voxels apart along an axis. */
typedef struct lbri_pixel_run {
    ptrdiff_t first[3];
    int axis;
    ptrdiff_t step;
    ptrdiff_t count;
} lbri_pixel_run;

/* The distinct values of an image. */
typedef struct lbri_labels {
    int limit;
    int count;
    double values[LBR_MAX_PHASES + 1];
} lbri_labels;

/* It has either `values` or the rest. */
typedef struct lbri_sink {
    lbri_box box; /* in the file's voxels; not empty */
    double *values;
    uint8_t *solids;
    double pore;
    lbri_labels labels;
} lbri_sink;

lbr_status lbri_pixel_type_check(const lbri_pixel_type *type);

/* The bytes that hold `count` pixels. */
static inline uint64_t lbri_pixel_bytes(const lbri_pixel_type *type, uint64_t count)
{
    return (count * type->channels * type->bits + 7) / 8;
}

lbr_status lbri_sink_take(lbri_sink *sink, const lbri_pixel_run *run, const lbri_pixel_type *type,
                          const void *pixels);

/* One past the sink's last voxel along an axis. */
static inline ptrdiff_t lbri_sink_end(const lbri_sink *sink, int axis)
{
    return sink->box.first[axis] + sink->box.cells[axis];
}

/* Adds a value unless it is known. Fails if it shows the image to be grey-scale. */
lbr_status lbri_labels_add(lbri_labels *labels, double value);

/* The lowest few values, for a message. */
void lbri_labels_list(const lbri_labels *labels, char *text, size_t size);

#endif
