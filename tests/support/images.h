/* Random images, and files of them in every form. */
#ifndef IMAGES_H
#define IMAGES_H

#include "support/files.h"

enum {
    LARGEST_PICTURE = 40 * 40 * 5
};

typedef struct picture {
    size_t cells[3];
    size_t count;
    int bits;
    bool is_signed;
    int64_t values[LARGEST_PICTURE];
} picture;

/* Each draws its variant of the format from `seed`, and leaves in `drawn` what it has stored. */
typedef void (*picture_writer)(const char *path, uint64_t *seed, picture *drawn);

typedef struct picture_format {
    const char *name;
    picture_writer write;
} picture_format;

/* Those that this build reads. */
extern const picture_format picture_formats[];
extern const int picture_format_count;

/* From 0 to count - 1. */
size_t random_below(uint64_t *seed, size_t count);

/* Two random values that fit `bits`, in a random box of at most `slices` slices. */
void draw_picture(uint64_t *seed, size_t slices, int bits, bool is_signed, picture *drawn);

/* Opens a file, with the picture's size if the format is raw. */
lbr_status open_picture(const char *path, const picture_format *format, const picture *drawn,
                        lbr_image **image);

#endif
