/* Moving the state of the cells between a solver and a file, through a small buffer. */
#ifndef LBRI_STREAM_H
#define LBRI_STREAM_H

#include "io/file.h"
#include "solver/solver.h"

typedef enum lbri_pass {
    LBRI_PASS_SAVE,
    LBRI_PASS_CHECK, /* reads the file, and leaves the solver alone */
    LBRI_PASS_LOAD
} lbri_pass;

typedef struct lbri_stream {
    const lbr_solver *solver;
    size_t width;    /* doubles in a cell */
    size_t capacity; /* cells in the buffer */
    double *buffer;
    lbri_run *runs; /* that the buffer stands for */
    int64_t *row_starts;
} lbri_stream;

/* What a pass found, on all ranks together. */
typedef struct lbri_digest {
    uint64_t checksum;
    bool is_finite;
} lbri_digest;

/* Collective. Close the stream whatever the status. Passes then allocate nothing. */
lbr_status lbri_stream_open(const lbr_solver *solver, lbri_stream *stream);
void lbri_stream_close(lbri_stream *stream);

/* Collective. */
lbr_status lbri_stream_pass(const lbri_stream *stream, lbri_pass kind, lbri_file *file,
                            lbri_digest *digest);

#endif
