/* The entry point of the fuzz harness, as libFuzzer names it. */
#ifndef FUZZ_H
#define FUZZ_H

#include <stddef.h>
#include <stdint.h>

/* Reads the bytes as an image, by way of a file in the present directory. Aborts if a reader
 * breaks a promise. */
int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

#endif
