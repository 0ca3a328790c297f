/* How the later tutorials handle errors. */
#ifndef TUTORIAL_H
#define TUTORIAL_H

#include <lbrare/lbrare.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check(lbr_status status)
{
    if (status != LBR_OK) {
        (void)fprintf(stderr, "%s\n", lbr_last_error());
        exit(EXIT_FAILURE);
    }
}

#endif
