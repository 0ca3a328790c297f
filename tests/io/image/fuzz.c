/* The fuzz harness of the image readers. fuzz.sh runs it under libFuzzer, and test_damage.c on
 * seeded mutations. */
#include "io/image/fuzz.h"

#include <lbrare/image.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PROMISE(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            (void)fprintf(stderr, "broken: %s; last error: %s\n", #condition, lbr_last_error());   \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

enum {
    LONGEST_SIDE = 48,
    MOST_VOXELS = LONGEST_SIDE * LONGEST_SIDE * LONGEST_SIDE
};

static const char path[] = "fuzzed-image";

/* No integer or float sample has this value, and no short text. */
static const double unwritten = -0x1.23456789abcdfp-77;

static size_t crop(lbr_image *image, const size_t first[3], const size_t cells[3])
{
    PROMISE(lbr_image_crop(image, first, cells) == LBR_OK);
    return cells[0] * cells[1] * cells[2];
}

static void check_solids(const lbr_image *image, const size_t cells[3], double pore)
{
    lbr_domain *domain;
    PROMISE(lbr_domain_create(3, cells, (const double[]){1, 1, 1}, &domain) == LBR_OK);
    const lbr_status status = lbr_domain_set_solids_from_image(domain, image, pore, 3);
    PROMISE(status == LBR_OK || status == LBR_ERROR_UNSUPPORTED || status == LBR_ERROR_FORMAT ||
            !isfinite(pore));
    lbr_domain_destroy(domain);
}

/* Every voxel of the far corner is written, and the last one reads the same on its own. */
static void check_values(lbr_image *image)
{
    static double values[MOST_VOXELS];
    size_t first[3];
    size_t cells[3];
    for (int axis = 0; axis < 3; axis++) {
        const size_t side = lbr_image_get_cells(image, (lbr_axis)axis);
        PROMISE(side >= 1 && side <= LBR_MAX_IMAGE_SIDE);
        cells[axis] = side < LONGEST_SIDE ? side : LONGEST_SIDE;
        first[axis] = side - cells[axis];
    }
    const size_t count = crop(image, first, cells);
    for (size_t i = 0; i < count; i++) {
        values[i] = unwritten;
    }
    if (lbr_image_read(image, values, count) != LBR_OK) {
        return;
    }
    for (size_t i = 0; i < count; i++) {
        PROMISE(values[i] != unwritten);
    }
    check_solids(image, cells, values[0]);
    double last;
    crop(image, (const size_t[]){cells[0] - 1, cells[1] - 1, cells[2] - 1},
         (const size_t[]){1, 1, 1});
    PROMISE(lbr_image_read(image, &last, 1) == LBR_OK);
    PROMISE(last == values[count - 1] || isnan(last));
}

static void check_opened(lbr_status status, lbr_image *image)
{
    PROMISE((status == LBR_OK) == (image != NULL));
    if (status == LBR_OK) {
        check_values(image);
    } else {
        PROMISE(status != LBR_ERROR_MEMORY && strstr(lbr_last_error(), path) != NULL);
    }
    lbr_image_destroy(image);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    PROMISE(file != NULL && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
    lbr_image *image;
    lbr_status status = lbr_image_open(path, &image);
    check_opened(status, image);
    status = lbr_image_open_with_size(path, (const size_t[]){3, 2, 2}, &image);
    check_opened(status, image);
    return 0;
}
