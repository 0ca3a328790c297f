#include "io/image/sink.h"

#include "base/text.h"

#include <math.h>
#include <string.h>

enum {
    MOST_LISTED = 5
};

lbr_status lbri_pixel_type_check(const lbri_pixel_type *type)
{
    const unsigned narrowest = type->kind == LBRI_NUMBER_REAL     ? 32
                               : type->kind == LBRI_NUMBER_SIGNED ? 8
                                                                  : 1;
    if (type->bits < narrowest || type->bits > 64 || (type->bits & (type->bits - 1)) != 0 ||
        type->channels < 1 || type->channels > 4) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "pixels of %u x %u bits are not understood; save the image with one "
                         "channel of 1, 8 or 16 bits",
                         type->channels, type->bits);
    }
    return LBR_OK;
}

static inline uint64_t read_bits(const lbri_pixel_type *type, const uint8_t *bytes, size_t index)
{
    if (type->bits <= 8) {
        const size_t bit = index * type->bits;
        return (uint64_t)(bytes[bit / 8] >> (8 - type->bits - bit % 8)) & ((1U << type->bits) - 1);
    }
    const size_t width = type->bits / 8;
    uint64_t word = 0;
    for (size_t i = 0; i < width; i++) {
        word = word << 8 | bytes[index * width + (type->big_endian ? i : width - 1 - i)];
    }
    return word;
}

static uint64_t all_ones(const lbri_pixel_type *type)
{
    return UINT64_MAX >> (64 - type->bits);
}

static inline double to_number(const lbri_pixel_type *type, uint64_t word)
{
    if (type->kind == LBRI_NUMBER_REAL) {
        const union {
            uint32_t bits;
            float value;
        } narrow = {(uint32_t)word};
        const union {
            uint64_t bits;
            double value;
        } wide = {word};
        return type->bits == 32 ? (double)narrow.value : wide.value;
    }
    if (type->kind == LBRI_NUMBER_SIGNED && word >> (type->bits - 1) != 0) {
        return -(double)(all_ones(type) - word) - 1;
    }
    return (double)word;
}

/* Only an opaque grey pixel has one stored value. */
static bool is_plain_grey(const lbri_pixel_type *type, const uint8_t *bytes, size_t first)
{
    const uint64_t red = read_bits(type, bytes, first);
    const bool grey = type->channels < 3 || (read_bits(type, bytes, first + 1) == red &&
                                             read_bits(type, bytes, first + 2) == red);
    return grey && (type->channels % 2 == 1 ||
                    read_bits(type, bytes, first + type->channels - 1) == all_ones(type));
}

lbr_status lbri_sink_take(lbri_sink *sink, const lbri_pixel_run *run, const lbri_pixel_type *type,
                          const void *pixels)
{
    const lbri_box *box = &sink->box;
    const int axis = run->axis;
    const ptrdiff_t before = box->first[axis] - run->first[axis];
    ptrdiff_t index = before > 0 ? (before + run->step - 1) / run->step : 0;
    ptrdiff_t cell[3] = {run->first[0], run->first[1], run->first[2]};
    cell[axis] += index * run->step;
    if (!lbri_box_contains(box, cell)) {
        return LBR_OK;
    }
    const ptrdiff_t strides[3] = {1, box->cells[0], box->cells[0] * box->cells[1]};
    const ptrdiff_t end = lbri_sink_end(sink, axis);
    size_t target = lbri_box_index(box, cell);
    double previous = NAN;
    for (; index < run->count && cell[axis] < end; index++) {
        const size_t sample = (size_t)index * type->channels;
        if (type->channels > 1 && !is_plain_grey(type, pixels, sample)) {
            return LBRI_FAIL(LBR_ERROR_FORMAT,
                             "the pixel at x = %td, y = %td has colour or transparency; save the "
                             "image in black and white, or with a palette",
                             cell[0], cell[1]);
        }
        const double value = to_number(type, read_bits(type, pixels, sample));
        if (sink->values != NULL) {
            sink->values[target] = value;
        } else {
            LBRI_TRY(value == previous ? LBR_OK : lbri_labels_add(&sink->labels, value));
            sink->solids[target] = value != sink->pore;
            previous = value;
        }
        cell[axis] += run->step;
        target += (size_t)(run->step * strides[axis]);
    }
    return LBR_OK;
}

lbr_status lbri_labels_add(lbri_labels *labels, double value)
{
    int place = 0;
    while (place < labels->count && labels->values[place] < value) {
        place++;
    }
    if (place < labels->count && labels->values[place] == value) {
        return LBR_OK;
    }
    if (!isfinite(value) || value != floor(value)) {
        return LBRI_FAIL(
            LBR_ERROR_FORMAT, "the value %.9g is no whole number%s", value,
            isfinite(value)
                ? ", so the image is grey-scale; segment it into pore and solid with a threshold"
                : "; give every voxel the value of pore or solid");
    }
    memmove(&labels->values[place + 1], &labels->values[place],
            (size_t)(labels->count - place) * sizeof value);
    labels->values[place] = value + 0.0;
    if (++labels->count <= labels->limit) {
        return LBR_OK;
    }
    char list[LBRI_MESSAGE_SIZE / 4];
    lbri_labels_list(labels, list, sizeof list);
    return LBRI_FAIL(LBR_ERROR_UNSUPPORTED,
                     "the image looks grey-scale, with more than %d values (%s); segment it into "
                     "pore and solid with a threshold or, if each value labels a material, allow "
                     "more phases",
                     labels->limit, list);
}

void lbri_labels_list(const lbri_labels *labels, char *text, size_t size)
{
    text[0] = '\0';
    for (int i = 0; i < labels->count && i <= MOST_LISTED; i++) {
        const size_t used = strlen(text);
        if (i == MOST_LISTED) {
            lbri_format(text + used, size - used, ", ...");
        } else {
            lbri_format(text + used, size - used, "%s%.17g", i > 0 ? ", " : "", labels->values[i]);
        }
    }
}
