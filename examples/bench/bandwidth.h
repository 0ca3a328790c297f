/* The yardstick: how fast memory takes an in-place update of a vector. */
#ifndef BANDWIDTH_H
#define BANDWIDTH_H

#include <stddef.h>

typedef struct vector {
    double *values;
    size_t blocks;
    int threads;
} vector;

/* One vector for each process. Together they take about `bytes`, but always exceed a cache. */
vector vector_create(double bytes, int threads);
void vector_release(vector *self);

/* The bytes a second that all processes together read and write. */
double vector_bandwidth(const vector *self);

/* Seconds on a monotonic clock, once all processes have come here. */
double seconds_together(void);

#endif
