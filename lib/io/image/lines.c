#include "io/image/lines.h"

#include "base/memory.h"

#include <string.h>

enum {
    /* Room for the longest row in the longest spelling. */
    LONGEST_LINE = 32 * LBR_MAX_IMAGE_SIDE,
    END_OF_DOS_FILE = 0x1a,
    NO_BREAK_SPACE = 0xa0,
    UTF8_LEAD_OF_NO_BREAK_SPACE = 0xc2,
    BYTE_ORDER_MARK = 0xfeff
};

static uint32_t code_unit(const lbri_encoding *encoding, const uint8_t *bytes)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding->width; i++) {
        unit = unit << 8 | bytes[encoding->big_endian ? i : encoding->width - 1 - i];
    }
    return unit;
}

/* Text has no control codes, and some ASCII. Without a mark, wide text must be mostly ASCII. */
static bool reads_as_text(const lbri_encoding *encoding, const uint8_t *bytes, size_t size)
{
    size_t ascii = 0;
    for (size_t i = encoding->mark; i + encoding->width <= size; i += encoding->width) {
        const uint32_t unit = code_unit(encoding, bytes + i);
        if (unit < ' ' && (unit < '\t' || unit > '\r') && unit != END_OF_DOS_FILE) {
            return false;
        }
        ascii += unit < 0x7f;
    }
    return encoding->mark > 0 || ascii > (encoding->width > 1 ? size / encoding->width / 2 : 0);
}

lbri_encoding lbri_encoding_detect(const uint8_t *bytes, size_t size)
{
    static const lbri_encoding candidates[] = {
        {1, false, 0}, {4, false, 0}, {4, true, 0}, {2, false, 0}, {2, true, 0}};
    static const size_t count = sizeof candidates / sizeof *candidates;
    for (size_t i = 0; i < 2 * count; i++) {
        lbri_encoding encoding = candidates[i % count];
        const bool wants_mark = i < count;
        if (encoding.width == 1) {
            encoding.mark = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
        } else if (size >= encoding.width && code_unit(&encoding, bytes) == BYTE_ORDER_MARK) {
            encoding.mark = encoding.width;
        }
        if (wants_mark == (encoding.mark > 0) && reads_as_text(&encoding, bytes, size)) {
            return encoding;
        }
    }
    return (lbri_encoding){0};
}

static lbr_status fill_block(lbri_lines *lines)
{
    const uint64_t left = lines->image->file_size - lines->offset;
    lines->used = 0;
    lines->filled = left < sizeof lines->block ? (size_t)left : sizeof lines->block;
    lines->offset += lines->filled;
    return lbri_image_fetch(lines->image, lines->offset - lines->filled, lines->block,
                            lines->filled);
}

lbr_status lbri_lines_start(const lbr_image *image, lbri_lines *lines)
{
    *lines = (lbri_lines){.image = image, .capacity = 256};
    LBRI_ALLOCATE(lines->text, lines->capacity);
    LBRI_TRY(fill_block(lines));
    lines->encoding = lbri_encoding_detect(lines->block, lines->filled);
    lines->used = lines->encoding.mark;
    if (lines->encoding.width == 0) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "the file has changed since it was opened");
    }
    return image->file_size % lines->encoding.width == 0
               ? LBR_OK
               : lbri_image_cut_off(image, "the rest of its last character");
}

void lbri_lines_release(lbri_lines *lines)
{
    free(lines->text);
}

static char to_ascii(uint32_t unit)
{
    if (unit == '\t' || (unit >= ' ' && unit < 0x7f)) {
        return (char)unit;
    }
    const bool is_space = unit == NO_BREAK_SPACE || unit == UTF8_LEAD_OF_NO_BREAK_SPACE ||
                          unit == BYTE_ORDER_MARK || unit == END_OF_DOS_FILE || unit == '\f';
    return is_space ? ' ' : '?';
}

static lbr_status grow(lbri_lines *lines)
{
    if (lines->capacity > LONGEST_LINE) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "line %zu is beyond the limit of %d characters; put each row on a line",
                         lines->number, LONGEST_LINE);
    }
    char *text = lbri_reallocate(lines->text, lines->capacity, 2);
    if (text == NULL) {
        return LBR_ERROR_MEMORY;
    }
    lines->text = text;
    lines->capacity *= 2;
    return LBR_OK;
}

lbr_status lbri_lines_next(lbri_lines *lines, bool *found)
{
    size_t length = 0;
    lines->number++;
    for (*found = false; !*found;) {
        if (lines->used == lines->filled) {
            LBRI_TRY(fill_block(lines));
        }
        if (lines->filled == 0) {
            *found = length > 0;
            break;
        }
        const uint32_t unit = code_unit(&lines->encoding, lines->block + lines->used);
        lines->used += lines->encoding.width;
        if (unit == '\r' || unit == '\n') {
            *found = unit == '\r' || !lines->after_return;
        } else {
            LBRI_TRY(length + 1 < lines->capacity ? LBR_OK : grow(lines));
            lines->text[length++] = to_ascii(unit);
        }
        lines->after_return = unit == '\r';
    }
    lines->text[length] = '\0';
    return LBR_OK;
}
