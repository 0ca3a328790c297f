#include "io/image/image.h"

#include "base/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

lbr_status lbri_image_set_size(lbr_image *image, uint64_t nx, uint64_t ny, uint64_t nz)
{
    const uint64_t cells[3] = {nx, ny, nz};
    for (int axis = 0; axis < 3; axis++) {
        if (cells[axis] < 1 || cells[axis] > LBR_MAX_IMAGE_SIDE ||
            (double)nx * (double)ny * (double)nz > LBR_MAX_IMAGE_VOXELS) {
            return LBRI_FAIL(LBR_ERROR_FORMAT,
                             "a size of %" PRIu64 " x %" PRIu64 " x %" PRIu64 " is outside the "
                             "limits, which are 1 to %d voxels a side and %g in all",
                             nx, ny, nz, LBR_MAX_IMAGE_SIDE, (double)LBR_MAX_IMAGE_VOXELS);
        }
        image->whole.cells[axis] = (ptrdiff_t)cells[axis];
    }
    image->crop = image->whole;
    return LBR_OK;
}

lbr_status lbri_image_cut_off(const lbr_image *image, const char *lack)
{
    return LBRI_FAIL(LBR_ERROR_FORMAT,
                     "the file is cut off: it ends after %" PRIu64 " bytes, without %s; copy or "
                     "export it again",
                     image->file_size, lack);
}

lbr_status lbri_image_check_room(const lbr_image *image, double needed)
{
    if (needed <= (double)image->file_size) {
        return LBR_OK;
    }
    const ptrdiff_t *cells = image->whole.cells;
    return LBRI_FAIL(LBR_ERROR_FORMAT,
                     "the header claims %td x %td x %td voxels, which take at least %.0f bytes, "
                     "but the file has %" PRIu64 ": it is cut off or damaged; copy or export it "
                     "again",
                     cells[0], cells[1], cells[2], needed, image->file_size);
}

lbr_status lbri_image_fetch(const lbr_image *image, uint64_t offset, void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const ssize_t count = offset >= image->file_size
                                  ? 0
                                  : pread(image->descriptor, (char *)bytes + done, size - done,
                                          (off_t)(offset + done));
        if (count == 0) {
            return lbri_image_cut_off(image, "data that it refers to");
        }
        if (count < 0 && errno != EINTR) {
            return LBRI_FAIL(LBR_ERROR_FILE, "the file cannot be read: %s", strerror(errno));
        }
        done += count > 0 ? (size_t)count : 0;
    }
    return LBR_OK;
}

lbr_status lbri_image_blame(const lbr_image *image, lbr_status status)
{
    return status == LBR_OK ? LBR_OK
                            : LBRI_FAIL(status, "%.400s: %s", image->path, lbr_last_error());
}

static lbr_status open_file(lbr_image *image)
{
    /* Without O_NONBLOCK, a named pipe would wait for its writer. */
    image->descriptor = open(image->path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    struct stat facts;
    if (image->descriptor < 0 || fstat(image->descriptor, &facts) != 0) {
        return LBRI_FAIL(LBR_ERROR_FILE, "the file cannot be opened: %s", strerror(errno));
    }
    if (!S_ISREG(facts.st_mode)) {
        return LBRI_FAIL(LBR_ERROR_FILE, "%s",
                         S_ISDIR(facts.st_mode)
                             ? "this is a folder; join its slices into one TIFF stack"
                             : "this is a pipe or a device; save the image to a file first");
    }
    if (facts.st_size == 0) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "the file is empty; copy or export it again");
    }
    image->file_size = (uint64_t)facts.st_size;
    return LBR_OK;
}

static lbr_status open_format(lbr_image *image)
{
    if (image->format->open == NULL) {
        return LBRI_FAIL(LBR_ERROR_UNAVAILABLE,
                         "this build reads no %s; build with libtiff 4.5 and libpng, or save the "
                         "image as NumPy .npy or raw bytes",
                         image->format->name);
    }
    LBRI_TRY(image->format->open(image));
    const ptrdiff_t *cells = image->whole.cells;
    if (image->stated[0] > 0 && memcmp(image->stated, cells, sizeof image->stated) != 0) {
        return LBRI_FAIL(LBR_ERROR_MISMATCH,
                         "as %s it has %td x %td x %td voxels, not the size given; mend the size, "
                         "or leave it out",
                         image->format->name, cells[0], cells[1], cells[2]);
    }
    return LBR_OK;
}

static lbr_status read_header(lbr_image *image)
{
    LBRI_TRY(open_file(image));
    LBRI_TRY(lbri_image_detect(image));
    const lbr_status status = open_format(image);
    /* Raw bytes of the wrong length may happen to be printable. */
    if (status != LBR_OK && image->format == &lbri_text_format && image->stated[0] > 0) {
        lbri_set_message("%s (if it is raw, its %" PRIu64 " bytes are cut off or of another size)",
                         lbr_last_error(), image->file_size);
    }
    return status;
}

static lbr_status open_image(const char *path, const size_t *cells, lbr_image **image)
{
    LBRI_REQUIRE(path);
    lbr_image opened = {.descriptor = -1};
    if (cells != NULL) {
        LBRI_TRY(lbri_image_set_size(&opened, cells[0], cells[1], cells[2]) == LBR_OK
                     ? LBR_OK
                     : LBR_ERROR_ARGUMENT);
        memcpy(opened.stated, opened.whole.cells, sizeof opened.stated);
    }
    lbr_image *made = lbri_duplicate(&opened, 1, sizeof opened);
    if (made == NULL) {
        return LBR_ERROR_MEMORY;
    }
    made->path = lbri_duplicate(path, strlen(path) + 1, 1);
    const lbr_status status =
        made->path ? lbri_image_blame(made, read_header(made)) : LBR_ERROR_MEMORY;
    if (status != LBR_OK) {
        lbr_image_destroy(made);
        return status;
    }
    *image = made;
    return LBR_OK;
}

lbr_status lbr_image_open(const char *path, lbr_image **image)
{
    LBRI_REQUIRE(image);
    *image = NULL;
    return open_image(path, NULL, image);
}

lbr_status lbr_image_open_with_size(const char *path, const size_t cells[3], lbr_image **image)
{
    LBRI_REQUIRE(image);
    *image = NULL;
    LBRI_REQUIRE(cells);
    return open_image(path, cells, image);
}

void lbr_image_destroy(lbr_image *image)
{
    if (image == NULL) {
        return;
    }
    if (image->descriptor >= 0) {
        close(image->descriptor);
    }
    free(image->path);
    free(image);
}

const char *lbr_image_get_format_name(const lbr_image *image)
{
    return image ? image->format->name : NULL;
}

size_t lbr_image_get_cells(const lbr_image *image, lbr_axis axis)
{
    return image && (unsigned)axis < 3 ? (size_t)image->crop.cells[axis] : 0;
}

lbr_status lbr_image_crop(lbr_image *image, const size_t first[3], const size_t cells[3])
{
    LBRI_REQUIRE(image);
    LBRI_REQUIRE(first);
    LBRI_REQUIRE(cells);
    lbri_box crop = image->crop;
    for (int axis = 0; axis < 3; axis++) {
        const size_t limit = (size_t)crop.cells[axis];
        if (cells[axis] < 1 || first[axis] > limit || cells[axis] > limit - first[axis]) {
            const ptrdiff_t *size = image->crop.cells;
            return LBRI_FAIL(LBR_ERROR_ARGUMENT,
                             "the crop has %zu voxels from %zu along %c; give at least one, within "
                             "the image's %td x %td x %td",
                             cells[axis], first[axis], "xyz"[axis], size[0], size[1], size[2]);
        }
        crop.first[axis] += (ptrdiff_t)first[axis];
        crop.cells[axis] = (ptrdiff_t)cells[axis];
    }
    image->crop = crop;
    return LBR_OK;
}

lbr_status lbri_image_deliver(const lbr_image *image, lbri_sink *sink)
{
    for (int axis = 0; axis < 3; axis++) {
        sink->box.first[axis] += image->crop.first[axis];
    }
    return lbri_box_size(&sink->box) > 0 ? image->format->read(image, sink) : LBR_OK;
}

lbr_status lbr_image_read(const lbr_image *image, double *values, size_t count)
{
    LBRI_REQUIRE(image);
    LBRI_TRY(lbri_check_array("values", values, count, lbri_box_size(&image->crop)));
    lbri_sink sink = {.values = values};
    memcpy(sink.box.cells, image->crop.cells, sizeof sink.box.cells);
    return lbri_image_blame(image, lbri_image_deliver(image, &sink));
}
