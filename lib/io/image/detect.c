/* Telling a file's format from its content. */
#include "io/image/image.h"
#include "io/image/lines.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#define MAGIC(bytes) bytes, sizeof(bytes) - 1

#ifndef HAVE_TIFF
const lbri_image_format lbri_tiff_format = {.name = "TIFF"};
#endif
#ifndef HAVE_PNG
const lbri_image_format lbri_png_format = {.name = "PNG"};
#endif

static const struct {
    const char *magic;
    size_t length;
    const lbri_image_format *format;
    const char *refusal; /* where there is no format */
} signatures[] = {
    {MAGIC("II*\0"), &lbri_tiff_format, NULL},
    {MAGIC("MM\0*"), &lbri_tiff_format, NULL},
    {MAGIC("II+\0"), &lbri_tiff_format, NULL},
    {MAGIC("MM\0+"), &lbri_tiff_format, NULL},
    {MAGIC("\x89PNG"), &lbri_png_format, NULL},
    {MAGIC("\x93NUMPY"), &lbri_npy_format, NULL},
    {MAGIC("PK\3\4"), NULL, "a ZIP archive, as .npz and .xlsx are; unpack it, or export the image"},
    {MAGIC("\x1f\x8b\x08"), NULL, "compressed by gzip; unpack it first"},
    {MAGIC("\xff\xd8\xff"), NULL, "a JPEG image, which blurs its values; export TIFF or PNG"},
    {MAGIC("GIF8"), NULL, "a GIF image; export TIFF or PNG"},
    {MAGIC("\x89HDF"), NULL, "an HDF5 file; export the array as TIFF or NumPy .npy"},
};

static lbr_status ask_for_size(const lbr_image *image)
{
    const double side = round(cbrt((double)image->file_size));
    lbri_set_message("the file is not TIFF, PNG, NumPy or text; if its %" PRIu64 " bytes are raw "
                     "voxels, give its size",
                     image->file_size);
    if (side * side * side == (double)image->file_size) {
        lbri_set_message("%s, perhaps %.0fx%.0fx%.0f", lbr_last_error(), side, side, side);
    }
    return LBR_ERROR_MISMATCH;
}

lbr_status lbri_image_detect(lbr_image *image)
{
    uint8_t start[LBRI_SNIFF_SIZE];
    const size_t size = image->file_size < sizeof start ? (size_t)image->file_size : sizeof start;
    LBRI_TRY(lbri_image_fetch(image, 0, start, size));
    for (size_t i = 0; i < sizeof signatures / sizeof *signatures; i++) {
        if (size >= signatures[i].length &&
            memcmp(start, signatures[i].magic, signatures[i].length) == 0) {
            image->format = signatures[i].format;
            return image->format
                       ? LBR_OK
                       : LBRI_FAIL(LBR_ERROR_FORMAT, "the file is %s", signatures[i].refusal);
        }
    }
    const bool has_size = image->stated[0] > 0;
    const bool fits_raw = has_size && image->file_size == lbri_box_size(&image->whole);
    const bool is_text = !fits_raw && lbri_encoding_detect(start, size).width > 0;
    image->format = is_text ? &lbri_text_format : &lbri_raw_format;
    return is_text || has_size ? LBR_OK : ask_for_size(image);
}
