/* The lines of a text file as ASCII, whatever its encoding and line ends. */
#ifndef LBRI_IMAGE_LINES_H
#define LBRI_IMAGE_LINES_H

#include "io/image/image.h"

enum {
    LBRI_SNIFF_SIZE = 4096
};

typedef struct lbri_encoding {
    size_t width; /* of a code unit; 0 if the bytes are no text */
    bool big_endian;
    size_t mark; /* the bytes of the byte-order mark */
} lbri_encoding;

typedef struct lbri_lines {
    /* Other spaces have become ' ', and what else is not printable ASCII '?'. Tabs stay. */
    char *text;
    size_t number; /* from 1 */

    const lbr_image *image;
    lbri_encoding encoding;
    size_t capacity;
    bool after_return;
    uint64_t offset; /* of the end of the block */
    size_t used, filled;
    uint8_t block[LBRI_SNIFF_SIZE];
} lbri_lines;

/* From the first bytes of a file. */
lbri_encoding lbri_encoding_detect(const uint8_t *bytes, size_t size);

/* Release the lines even if this fails. */
lbr_status lbri_lines_start(const lbr_image *image, lbri_lines *lines);
void lbri_lines_release(lbri_lines *lines);

/* Moves to the next line, if one is `found`. */
lbr_status lbri_lines_next(lbri_lines *lines, bool *found);

#endif
