/* The image that the command line names, as a sample. */
#ifndef SCAN_H
#define SCAN_H

#include "permeability/request.h"

typedef struct scan {
    const char *format;
    size_t whole[3];
    size_t cells[3]; /* after the crop */
    lbr_sample *sample;
} scan;

/* Exits for bad input. The caller destroys `sample`. */
scan scan_load(const request *asked);

/* Says on standard error how the image was understood. */
void scan_describe(const scan *loaded, const request *asked);

/* The same as CSV. */
void scan_print_info(const scan *loaded, const request *asked);

#endif
