/* Plain arrays of pixels, and files that are nothing else. */
#include "base/memory.h"
#include "io/image/image.h"

#include <inttypes.h>

lbr_status lbri_plain_array_read(const lbr_image *image, lbri_sink *sink)
{
    const lbri_plain_array *array = &image->array;
    const int fast = array->axes[0];
    const int middle = array->axes[1];
    const int slow = array->axes[2];
    const lbri_box *box = &sink->box;
    const ptrdiff_t *cells = image->whole.cells;
    const size_t size = (size_t)lbri_pixel_bytes(&array->type, (uint64_t)box->cells[fast]);
    uint8_t *pixels;
    LBRI_ALLOCATE(pixels, size);

    lbr_status status = LBR_OK;
    lbri_pixel_run run = {.axis = fast, .step = 1, .count = box->cells[fast]};
    run.first[fast] = box->first[fast];
    for (ptrdiff_t i = 0; i < box->cells[middle] * box->cells[slow] && status == LBR_OK; i++) {
        run.first[middle] = box->first[middle] + i % box->cells[middle];
        run.first[slow] = box->first[slow] + i / box->cells[middle];
        const ptrdiff_t before =
            (run.first[slow] * cells[middle] + run.first[middle]) * cells[fast] + run.first[fast];
        const uint64_t offset = array->offset + lbri_pixel_bytes(&array->type, (uint64_t)before);
        status = lbri_image_fetch(image, offset, pixels, size);
        if (status == LBR_OK) {
            status = lbri_sink_take(sink, &run, &array->type, pixels);
        }
    }
    free(pixels);
    return status;
}

static lbr_status open_raw(lbr_image *image)
{
    const size_t voxels = lbri_box_size(&image->whole);
    if (image->file_size != voxels) {
        const ptrdiff_t *cells = image->whole.cells;
        const char *cure = image->file_size < voxels ? "check the size, or the file is cut off"
                           : image->file_size % voxels == 0
                               ? "check the size, or save it with one byte a voxel"
                               : "check the size, or remove the file's header";
        return LBRI_FAIL(LBR_ERROR_MISMATCH,
                         "the file has %" PRIu64 " bytes, but a raw size of %td x %td x %td takes "
                         "%zu; %s",
                         image->file_size, cells[0], cells[1], cells[2], voxels, cure);
    }
    image->array = (lbri_plain_array){.type = {.bits = 8, .channels = 1}, .axes = {0, 1, 2}};
    return LBR_OK;
}

const lbri_image_format lbri_raw_format = {"raw", open_raw, lbri_plain_array_read};
