/* NumPy's .npy: a magic string, a version, the length of a Python dictionary, that dictionary,
 * and the array. */
#include "io/image/image.h"

#include <stdlib.h>
#include <string.h>

enum {
    VERSION_OFFSET = 6,
    LENGTH_OFFSET = 8,
    /* NumPy itself refuses more. */
    LONGEST_HEADER = 10000
};

static lbr_status damaged(const char *part)
{
    return LBRI_FAIL(LBR_ERROR_FORMAT, "the NumPy header has no valid %s; save the array again",
                     part);
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t\n");
}

static bool is_quote(char letter)
{
    return letter == '\'' || letter == '"';
}

/* The text after 'key':, or an empty one. */
static const char *find_value(const char *header, const char *key)
{
    const char *found = strstr(header, key);
    if (found == NULL || !is_quote(found[strlen(key)])) {
        return "";
    }
    const char *colon = skip_spaces(found + strlen(key) + 1);
    return *colon == ':' ? skip_spaces(colon + 1) : "";
}

/* Such as '<u2'. */
static lbr_status parse_type(const char *text, lbri_pixel_type *type)
{
    if (strlen(text) < 5 || !is_quote(text[0]) || !strchr("<>|=", text[1]) ||
        !strchr("buif", text[2]) || !strchr("1248", text[3]) || !is_quote(text[4])) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "the array's type is not bool, integer or float; save "
                                           "array.astype('uint8')");
    }
    *type = (lbri_pixel_type){
        .kind = text[2] == 'f'   ? LBRI_NUMBER_REAL
                : text[2] == 'i' ? LBRI_NUMBER_SIGNED
                                 : LBRI_NUMBER_UNSIGNED,
        .bits = 8U * (unsigned)(text[3] - '0'),
        .big_endian = text[1] == '>' || (text[1] != '<' && LBRI_HOST_IS_BIG_ENDIAN),
        .channels = 1,
    };
    return lbri_pixel_type_check(type);
}

/* Such as (30, 20, 10). The last index is x. */
static lbr_status parse_shape(const char *text, lbr_image *image)
{
    if (*text != '(') {
        return damaged("shape");
    }
    uint64_t cells[3] = {1, 1, 1};
    int dimension = 0;
    for (text = skip_spaces(text + 1); *text >= '0' && *text <= '9'; dimension++) {
        char *end;
        memmove(cells + 1, cells, 2 * sizeof *cells);
        cells[0] = strtoull(text, &end, 10);
        text = skip_spaces(end + (*end == 'L'));
        text = skip_spaces(text + (*text == ','));
    }
    if (*text != ')') {
        return damaged("shape");
    }
    if (dimension < 1 || dimension > 3) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "the array has %d dimensions; save one with 1, 2 or 3",
                         dimension);
    }
    return lbri_image_set_size(image, cells[0], cells[1], cells[2]);
}

static lbr_status parse_order(const char *text, int axes[3])
{
    const bool x_is_slowest = strncmp(text, "True", 4) == 0;
    if (!x_is_slowest && strncmp(text, "False", 5) != 0) {
        return damaged("fortran_order");
    }
    for (int i = 0; i < 3; i++) {
        axes[i] = x_is_slowest ? 2 - i : i;
    }
    return LBR_OK;
}

static lbr_status fetch_header(lbr_image *image, char header[LONGEST_HEADER + 1])
{
    uint8_t start[LENGTH_OFFSET + 4];
    LBRI_TRY(lbri_image_fetch(image, 0, start, sizeof start));
    if (start[VERSION_OFFSET] < 1 || start[VERSION_OFFSET] > 3) {
        return damaged("version");
    }
    const size_t length_bytes = start[VERSION_OFFSET] == 1 ? 2 : 4;
    size_t length = 0;
    for (size_t i = length_bytes; i-- > 0;) {
        length = length << 8 | start[LENGTH_OFFSET + i];
    }
    if (length > LONGEST_HEADER) {
        return damaged("length");
    }
    header[length] = '\0';
    image->array.offset = LENGTH_OFFSET + length_bytes + length;
    return lbri_image_fetch(image, LENGTH_OFFSET + length_bytes, header, length);
}

static lbr_status open_npy(lbr_image *image)
{
    lbri_plain_array *array = &image->array;
    char header[LONGEST_HEADER + 1];
    LBRI_TRY(fetch_header(image, header));
    LBRI_TRY(parse_type(find_value(header, "descr"), &array->type));
    LBRI_TRY(parse_order(find_value(header, "fortran_order"), array->axes));
    LBRI_TRY(parse_shape(find_value(header, "shape"), image));
    const uint64_t end =
        array->offset + lbri_pixel_bytes(&array->type, lbri_box_size(&image->whole));
    if (end < image->file_size) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "the file goes on after its array; save one array");
    }
    return lbri_image_check_room(image, (double)end);
}

const lbri_image_format lbri_npy_format = {"NumPy", open_npy, lbri_plain_array_read};
