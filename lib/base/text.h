/* Text in and out, the same under any locale of the host's. */
#ifndef LBRI_TEXT_H
#define LBRI_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

/* snprintf, vsnprintf and strtod with a decimal point. */
int lbri_format(char *text, size_t size, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
int lbri_vformat(char *text, size_t size, const char *format, va_list arguments)
    __attribute__((format(printf, 3, 0)));
double lbri_parse_double(const char *text, char **end);

/* Equality of ASCII names in any letter case. */
bool lbri_same_name(const char *first, const char *second);

#endif
