/* What a checkpoint holds before the state of its cells. */
#ifndef LBRI_HEADER_H
#define LBRI_HEADER_H

#include "io/checkpoint/fingerprint.h"
#include "io/file.h"

enum {
    LBRI_HEADER_WORDS = 179
};

typedef struct lbri_header {
    int64_t step;
    lbri_fingerprint fingerprint;
    lbri_monitor monitor;
    uint64_t state_checksum;
} lbri_header;

/* Neither is collective. Reading checks the header and the length of the file. */
lbr_status lbri_header_write(lbri_file *file, const lbri_header *header);
lbr_status lbri_header_read(lbri_file *file, lbri_header *header);

#endif
