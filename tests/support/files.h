/* Scratch files. Each function fails the test if it cannot do its job. */
#ifndef FILES_H
#define FILES_H

#include "support/test.h"

#include <stdbool.h>

/* A checked fixture: the test runs in a new, empty directory. */
void enter_scratch_directory(void);
void leave_scratch_directory(void);

/* The entries of the present directory. */
int count_files(void);

/* The caller frees the bytes, which end with an extra 0. */
char *read_whole_file(const char *path, size_t *size);
void write_whole_file(const char *path, const void *bytes, size_t size);

bool files_are_equal(const char *first, const char *second);

#endif
