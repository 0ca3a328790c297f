#ifndef LBRI_HASH_H
#define LBRI_HASH_H

#include <stdint.h>

/* Scrambles 64 bits one to one, with the constants of SplitMix64 (Steele, Lea & Flood, 2014). */
static inline uint64_t lbri_hash(uint64_t bits)
{
    bits += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31);
}

#endif
