/* Text matrices: an optional title, then rows of equal length. */
#include "io/image/lines.h"
#include "io/image/row.h"

#include <stdlib.h>

typedef struct matrix {
    lbri_lines lines;
    lbri_row row;
    size_t rows; /* so far */
    size_t columns;
    size_t first_line;
    /* The last line of the title, and where it stands. */
    lbri_row title;
    size_t title_line;
} matrix;

static lbr_status refuse_word(const lbri_row *row, size_t line)
{
    return LBRI_FAIL(LBR_ERROR_FORMAT,
                     "line %zu has '%s', which is not a number; mend it, or start the line with # "
                     "if it is a comment",
                     line, row->first_word);
}

/* A first row with a slip of the pen must not vanish as a title. */
static lbr_status check_title(const matrix *text)
{
    const size_t fields = text->title.numbers + text->title.words;
    const bool like_row = text->title.numbers > text->title.words && fields + 1 >= text->columns &&
                          fields <= text->columns + 1;
    return like_row ? refuse_word(&text->title, text->title_line) : LBR_OK;
}

static lbr_status check_row(const matrix *text)
{
    const lbri_row *row = &text->row;
    const size_t line = text->lines.number;
    if (row->words > 0) {
        return refuse_word(row, line);
    }
    if (row->has_gap) {
        return LBRI_FAIL(LBR_ERROR_FORMAT, "line %zu has an empty field; give every pixel a value",
                         line);
    }
    if (row->numbers == 1 && row->has_padded_number) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "the digits of line %zu run together; put spaces or commas between pixels",
                         line);
    }
    if (row->numbers != text->columns) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "the rows are ragged: line %zu has %zu values, but line %zu has %zu; %s",
                         line, row->numbers, text->first_line, text->columns,
                         text->rows == 1 ? "make them equal, or start a title line with #"
                                         : "make them equal, or see whether the file is cut off");
    }
    return LBR_OK;
}

static lbr_status next_row(matrix *text, bool *found)
{
    const lbri_row *row = &text->row;
    for (;;) {
        LBRI_TRY(lbri_lines_next(&text->lines, found));
        if (!*found) {
            return LBR_OK;
        }
        LBRI_TRY(lbri_row_parse(text->lines.text, &text->row));
        if (text->rows == 0 && row->words > 0) {
            text->title = *row;
            text->title_line = text->lines.number;
        } else if (row->numbers + row->words > 0) {
            break;
        }
    }
    if (text->rows == 0) {
        text->columns = row->numbers;
        text->first_line = text->lines.number;
        LBRI_TRY(check_title(text));
    }
    LBRI_TRY(check_row(text));
    text->rows++;
    return LBR_OK;
}

static lbr_status deliver_row(const matrix *text, const lbr_image *image, lbri_sink *sink)
{
    static const lbri_pixel_type doubles = {LBRI_NUMBER_REAL, 64, LBRI_HOST_IS_BIG_ENDIAN, 1};
    lbri_pixel_run run = {.axis = 0, .step = 1, .count = (ptrdiff_t)text->columns};
    lbri_box_cell(&image->whole, (text->rows - 1) * text->columns, run.first);
    const lbr_status status = lbri_sink_take(sink, &run, &doubles, text->row.values);
    return status == LBR_OK
               ? LBR_OK
               : LBRI_FAIL(status, "line %zu: %s", text->lines.number, lbr_last_error());
}

/* Goes through every row, and gives them to `sink` if there is one. */
static lbr_status scan(const lbr_image *image, lbri_sink *sink, size_t *columns, size_t *rows)
{
    matrix text = {0};
    lbr_status status = lbri_lines_start(image, &text.lines);
    for (bool found = true; found && status == LBR_OK;) {
        status = next_row(&text, &found);
        if (status == LBR_OK && found && sink != NULL) {
            status = deliver_row(&text, image, sink);
        }
    }
    lbri_lines_release(&text.lines);
    free(text.row.values);
    *columns = text.columns;
    *rows = text.rows;
    return status;
}

static bool fits(const lbri_box *box, size_t columns, size_t rows)
{
    return columns * rows == lbri_box_size(box) &&
           (columns == 1 || columns == (size_t)box->cells[0]);
}

static lbr_status open_text(lbr_image *image)
{
    size_t columns;
    size_t rows;
    LBRI_TRY(scan(image, NULL, &columns, &rows));
    if (rows == 0) {
        return LBRI_FAIL(LBR_ERROR_FORMAT,
                         "the text has no row of numbers; give a row a line, with spaces, tabs, "
                         "commas or semicolons between its pixels");
    }
    if (image->stated[0] > 0 && fits(&image->whole, columns, rows)) {
        return LBR_OK;
    }
    return lbri_image_set_size(image, columns, rows, 1);
}

static lbr_status read_text(const lbr_image *image, lbri_sink *sink)
{
    size_t columns;
    size_t rows;
    LBRI_TRY(scan(image, sink, &columns, &rows));
    return fits(&image->whole, columns, rows)
               ? LBR_OK
               : LBRI_FAIL(LBR_ERROR_FORMAT, "the file has changed since it was opened");
}

const lbri_image_format lbri_text_format = {"text", open_text, read_text};
