#include "io/image/row.h"

#include "base/memory.h"
#include "base/text.h"

#include <string.h>

static const char separators[] = " \t,;";

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static void drop_comment_and_quotes(char *line)
{
    const char *start = line + strspn(line, " \t");
    const bool is_comment = *start == '%' || strncmp(start, "//", 2) == 0;
    char *kept = line;
    for (const char *letter = line; !is_comment && *letter != '\0' && *letter != '#'; letter++) {
        if (*letter != '"') {
            *kept++ = *letter;
        }
    }
    *kept = '\0';
}

/* In a line that parts some fields without a comma, a comma between digits is a decimal one. */
static void mend_decimal_commas(char *line)
{
    bool parts_otherwise = false;
    for (const char *next = line + strspn(line, separators); *next != '\0' && !parts_otherwise;) {
        next += strcspn(next, separators);
        const size_t gap = strspn(next, separators);
        parts_otherwise = next[gap] != '\0' && memchr(next, ',', gap) == NULL;
        next += gap;
    }
    for (char *letter = line + 1; parts_otherwise && *letter != '\0'; letter++) {
        if (*letter == ',' && is_digit(letter[-1]) && is_digit(letter[1])) {
            *letter = '.';
        }
    }
}

static bool parse_number(const char *field, double *value)
{
    const size_t digits = strspn(field, "0123456789");
    /* Nearly every field is a short whole number, for which strtod() is slow. */
    if (digits > 0 && digits < 10 && field[digits] == '\0') {
        *value = 0;
        for (size_t i = 0; i < digits; i++) {
            *value = 10 * *value + (field[i] - '0');
        }
        return true;
    }
    if (lbri_same_name(field, "true") || lbri_same_name(field, "false")) {
        *value = lbri_same_name(field, "true");
        return true;
    }
    char *end;
    *value = lbri_parse_double(field, &end);
    return *end == '\0' && strpbrk(field, "xX") == NULL;
}

static lbr_status add_field(const char *field, lbri_row *row)
{
    double value;
    if (!parse_number(field, &value)) {
        if (row->words++ == 0) {
            lbri_format(row->first_word, sizeof row->first_word, "%s", field);
        }
        return LBR_OK;
    }
    if (row->numbers == row->capacity) {
        const size_t capacity = 2 * row->capacity + 64;
        double *values = lbri_reallocate(row->values, capacity, sizeof *values);
        if (values == NULL) {
            return LBR_ERROR_MEMORY;
        }
        row->values = values;
        row->capacity = capacity;
    }
    row->values[row->numbers++] = value;
    row->has_padded_number = row->has_padded_number || (field[0] == '0' && is_digit(field[1]));
    return LBR_OK;
}

/* Spaces and tabs may repeat to align columns, but each comma or semicolon ends a field. */
static bool holds_empty_field(const char *gap, size_t length)
{
    size_t ends = 0;
    for (size_t i = 0; i < length; i++) {
        ends += gap[i] == ',' || gap[i] == ';';
    }
    return ends > 1;
}

lbr_status lbri_row_parse(char *line, lbri_row *row)
{
    *row = (lbri_row){.values = row->values, .capacity = row->capacity};
    drop_comment_and_quotes(line);
    if (strchr(line, ',') != NULL) {
        mend_decimal_commas(line);
    }
    for (char *field = line + strspn(line, separators); *field != '\0';) {
        char *end = field + strcspn(field, separators);
        const size_t gap = strspn(end, separators);
        row->has_gap = row->has_gap || (end[gap] != '\0' && holds_empty_field(end, gap));
        *end = '\0';
        LBRI_TRY(add_field(field, row));
        field = end + gap;
    }
    return LBR_OK;
}
