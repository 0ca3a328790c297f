/* The image handle, and what a format gives it. Readers leave the path out of their messages. */
#ifndef LBRI_IMAGE_H
#define LBRI_IMAGE_H

#include "io/image/sink.h"

/* No deflate stream grows by more than this. */
#define LBRI_DEFLATE_RATIO 1032.0

/* A format whose library the build lacks has only its name. */
typedef struct lbri_image_format {
    const char *name;
    /* Checks the file's structure, and calls lbri_image_set_size(). */
    lbr_status (*open)(lbr_image *image);
    lbr_status (*read)(const lbr_image *image, lbri_sink *sink);
} lbri_image_format;

extern const lbri_image_format lbri_raw_format, lbri_npy_format, lbri_text_format, lbri_png_format,
    lbri_tiff_format;

/* Uncompressed pixels of whole bytes, with nothing between them. */
typedef struct lbri_plain_array {
    uint64_t offset; /* in the file */
    lbri_pixel_type type;
    int axes[3]; /* from the fastest to the slowest */
} lbri_plain_array;

struct lbr_image {
    char *path;
    int descriptor;
    uint64_t file_size;
    const lbri_image_format *format;
    ptrdiff_t stated[3]; /* the caller's size, or 0 */
    lbri_box whole;
    lbri_box crop;
    lbri_plain_array array; /* all 0 unless the file is one */
};

/* Refuses an empty image, and one beyond the limits. */
lbr_status lbri_image_set_size(lbr_image *image, uint64_t nx, uint64_t ny, uint64_t nz);

/* Exactly `size` bytes of the file. */
lbr_status lbri_image_fetch(const lbr_image *image, uint64_t offset, void *bytes, size_t size);

/* The failure of a file that ends early. `lack` names what is missing. */
lbr_status lbri_image_cut_off(const lbr_image *image, const char *lack);

/* Refuses a header that claims more pixels than the file could hold in `needed` bytes. */
lbr_status lbri_image_check_room(const lbr_image *image, double needed);

/* Fills a sink whose box is counted from the crop's corner. */
lbr_status lbri_image_deliver(const lbr_image *image, lbri_sink *sink);

/* Puts the path before the message of a failure. */
lbr_status lbri_image_blame(const lbr_image *image, lbr_status status);

/* For formats that set `array`. */
lbr_status lbri_plain_array_read(const lbr_image *image, lbri_sink *sink);

/* Sets `format` from the file's first bytes. */
lbr_status lbri_image_detect(lbr_image *image);

#endif
