/* TIFF stacks, through libtiff: one slice a page, or as ImageJ describes them. */
#include "io/image/tiff_file.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static const double largest_tile = 256e6; /* bytes */

/* What the first page says of the whole file. */
typedef struct stack {
    lbri_tiff_page first;
    uint64_t slices; /* by ImageJ's description, or 0 */
    uint64_t offset; /* of the first pixel, if the pixels are a plain array; else 0 */
} stack;

/* The fewest bytes into which a compression can pack rows. */
static double fewest_bytes(const lbri_tiff_page *page, double rows)
{
    const double bytes = rows * (double)lbri_pixel_bytes(&page->type, page->block_width);
    switch (page->compression) {
    case COMPRESSION_NONE:
        return bytes;
    case COMPRESSION_PACKBITS:
        return bytes / 64;
    case COMPRESSION_DEFLATE:
    case COMPRESSION_ADOBE_DEFLATE:
        return bytes / LBRI_DEFLATE_RATIO;
    case COMPRESSION_LZW:
        return bytes / 4096;
    case COMPRESSION_CCITTFAX4:
        return rows / 8;
    default:
        return bytes / 32768; /* Zstandard's ratio, the highest of the rest */
    }
}

/* Checks that the page's blocks lie in the file, and adds the bytes that they need. */
static lbr_status check_blocks(const lbri_tiff *tiff, double *needed)
{
    const lbri_tiff_page *page = &tiff->page;
    const lbr_image *image = tiff->image;
    const bool tiled = TIFFIsTiled(tiff->handle);
    if (tiled && (double)lbri_pixel_bytes(&page->type, page->block_width) * page->block_height >
                     largest_tile) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "tiles of %" PRIu32 " x %" PRIu32 " pixels are beyond the limit of %.0f "
                         "MB; save smaller tiles",
                         page->block_width, page->block_height, largest_tile / 1e6);
    }
    const uint32_t blocks =
        tiled ? TIFFNumberOfTiles(tiff->handle) : TIFFNumberOfStrips(tiff->handle);
    *needed += fewest_bytes(page, tiled ? (double)blocks * page->block_height : page->height);
    LBRI_TRY(lbri_image_check_room(image, *needed));
    for (uint32_t block = 0; block < blocks; block++) {
        const uint64_t offset = TIFFGetStrileOffset(tiff->handle, block);
        const double rows_left = page->height - (double)block * page->block_height;
        const double rows = tiled ? page->block_height : fmin(page->block_height, rows_left);
        const double size = (double)TIFFGetStrileByteCount(tiff->handle, block);
        if (offset == 0 || size < fewest_bytes(page, rows) ||
            (double)offset + size > (double)image->file_size) {
            return lbri_image_cut_off(image, "all the pixels of its pages");
        }
    }
    return LBR_OK;
}

/* The number after a key such as "\nimages=", or 0. */
static uint64_t find_count(const char *description, const char *key)
{
    const char *found = strstr(description, key);
    return found ? strtoull(found + strlen(key), NULL, 10) : 0;
}

static lbr_status describe_stack(const lbri_tiff *tiff, stack *described)
{
    described->first = tiff->page;
    if (tiff->page.compression == COMPRESSION_NONE && !TIFFIsTiled(tiff->handle) &&
        tiff->page.type.bits >= 8) {
        described->offset = TIFFGetStrileOffset(tiff->handle, 0);
    }
    const char *text = NULL;
    if (!TIFFGetField(tiff->handle, TIFFTAG_IMAGEDESCRIPTION, &text) || text == NULL) {
        return LBR_OK;
    }
    if (strstr(text, "\"truncated\": true") != NULL) {
        return LBRI_FAIL(
            LBR_ERROR_FORMAT,
            "the file lists only its first slice; save it without tifffile's truncate");
    }
    if (strncmp(text, "ImageJ=", strlen("ImageJ=")) != 0) {
        return LBR_OK;
    }
    described->slices = find_count(text, "\nimages=");
    /* Writers often label the slices of a plain stack as channels or frames. */
    const int long_axes = (find_count(text, "\nchannels=") > 1) +
                          (find_count(text, "\nslices=") > 1) + (find_count(text, "\nframes=") > 1);
    if (long_axes > 1) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "the file is an ImageJ hyperstack; save the slices of "
                                           "one channel and one frame");
    }
    return LBR_OK;
}

static lbr_status check_same_shape(const lbri_tiff *tiff, const lbri_tiff_page *first)
{
    const lbri_tiff_page *page = &tiff->page;
    if (page->width != first->width || page->height != first->height ||
        page->type.bits != first->type.bits) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "page %td has %" PRIu32 " x %" PRIu32 " pixels of %u bits, but page 1 has "
                         "%" PRIu32 " x %" PRIu32 " of %u; save slices that are alike",
                         tiff->pages, page->width, page->height, page->type.bits, first->width,
                         first->height, first->type.bits);
    }
    return LBR_OK;
}

/* ImageJ gives a large stack one page, and puts the other slices right behind its pixels. */
static lbr_status take_unlisted_slices(const lbri_tiff *tiff, const stack *described,
                                       lbr_image *image)
{
    if (tiff->pages > 1 || described->offset == 0) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "ImageJ's description counts %" PRIu64 " slices, but the file has %td: it "
                         "is cut off, or was edited; save it from ImageJ again",
                         described->slices, tiff->pages);
    }
    const lbri_tiff_page *page = &described->first;
    LBRI_TRY(lbri_image_set_size(image, page->width, page->height, described->slices));
    image->array = (lbri_plain_array){described->offset, page->type, {0, 1, 2}};
    image->array.type.big_endian = TIFFIsBigEndian(tiff->handle);
    const uint64_t bytes = lbri_pixel_bytes(&page->type, lbri_box_size(&image->whole));
    return lbri_image_check_room(image, (double)described->offset + (double)bytes);
}

static lbr_status survey(lbri_tiff *tiff, lbr_image *image)
{
    stack described = {0};
    double needed = 0;
    bool found;
    LBRI_TRY(lbri_tiff_next_page(tiff, &found));
    if (!found) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "the file has only thumbnails; export the full image");
    }
    LBRI_TRY(describe_stack(tiff, &described));
    while (found) {
        LBRI_TRY(check_same_shape(tiff, &described.first));
        LBRI_TRY(
            lbri_image_set_size(image, tiff->page.width, tiff->page.height, (uint64_t)tiff->pages));
        LBRI_TRY(check_blocks(tiff, &needed));
        LBRI_TRY(lbri_tiff_next_page(tiff, &found));
    }
    return described.slices > (uint64_t)tiff->pages ? take_unlisted_slices(tiff, &described, image)
                                                    : LBR_OK;
}

static lbr_status open_tiff(lbr_image *image)
{
    lbri_tiff tiff;
    lbr_status status = lbri_tiff_open(image, &tiff);
    if (status == LBR_OK) {
        status = survey(&tiff, image);
    }
    lbri_tiff_close(&tiff);
    return status;
}

static lbr_status read_pages(lbri_tiff *tiff, lbri_sink *sink)
{
    for (ptrdiff_t z = 0; z < lbri_sink_end(sink, 2); z++) {
        bool found;
        LBRI_TRY(lbri_tiff_next_page(tiff, &found));
        LBRI_TRY(lbri_tiff_check(tiff, found));
        if (z >= sink->box.first[2]) {
            LBRI_TRY(lbri_tiff_read_page(tiff, z, sink));
        }
    }
    return LBR_OK;
}

static lbr_status read_tiff(const lbr_image *image, lbri_sink *sink)
{
    if (image->array.offset > 0) {
        return lbri_plain_array_read(image, sink);
    }
    lbri_tiff tiff;
    lbr_status status = lbri_tiff_open(image, &tiff);
    if (status == LBR_OK) {
        status = read_pages(&tiff, sink);
    }
    lbri_tiff_close(&tiff);
    return status;
}

const lbri_image_format lbri_tiff_format = {"TIFF", open_tiff, read_tiff};
