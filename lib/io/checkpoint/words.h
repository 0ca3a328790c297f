/* A checkpoint is a sequence of 64-bit words, each with its lowest byte first. */
#ifndef LBRI_WORDS_H
#define LBRI_WORDS_H

#include "base/hash.h"

#include <stddef.h>
#include <string.h>

enum {
    LBRI_WORD_SIZE = 8
};

static inline uint64_t lbri_word_of(double value)
{
    uint64_t word;
    memcpy(&word, &value, sizeof word);
    return word;
}

static inline double lbri_double_of(uint64_t word)
{
    double value;
    memcpy(&value, &word, sizeof value);
    return value;
}

/* Between the machine's byte order and the file's, in either direction. */
static inline uint64_t lbri_file_order(uint64_t word)
{
#if __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__
    return __builtin_bswap64(word);
#else
    return word;
#endif
}

/* A checksum adds these terms modulo 2^64, so ranks can take any share of the words. The hash is
 * one to one, so no change within a single word goes unseen. */
static inline uint64_t lbri_checksum_term(uint64_t place, uint64_t word)
{
    return lbri_hash(word ^ lbri_hash(place));
}

#endif
