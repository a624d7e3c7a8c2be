/* Bit operations on 64-bit masks, for GCC, Clang and MSVC on any processor. */
#ifndef CTTP_BITS_H
#define CTTP_BITS_H

#include <stdint.h>

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define CTTP_INLINE static __forceinline
#else
#define CTTP_INLINE static inline __attribute__((always_inline))
#endif

CTTP_INLINE int cttp_popcount(uint64_t mask) {
#if defined(__POPCNT__) || (defined(__GNUC__) && defined(__aarch64__))
    return __builtin_popcountll(mask);
#elif defined(_MSC_VER) && defined(__AVX2__)
    return (int)__popcnt64(mask);
#else
    /* A baseline x86-64 has no such instruction, and the builtin would be a library call. */
    mask -= (mask >> 1) & 0x5555555555555555u;
    mask = (mask & 0x3333333333333333u) + ((mask >> 2) & 0x3333333333333333u);
    mask = (mask + (mask >> 4)) & 0x0f0f0f0f0f0f0f0fu;
    return (int)((mask * 0x0101010101010101u) >> 56);
#endif
}

/* The position of the lowest set bit. The mask must not be 0. */
CTTP_INLINE int cttp_lowest_bit(uint64_t mask) {
#if defined(_MSC_VER) && !defined(__clang__)
    unsigned long position;
    _BitScanForward64(&position, mask);
    return (int)position;
#else
    return __builtin_ctzll(mask);
#endif
}

/* The position of the highest set bit. The mask must not be 0. */
CTTP_INLINE int cttp_highest_bit(uint64_t mask) {
#if defined(_MSC_VER) && !defined(__clang__)
    unsigned long position;
    _BitScanReverse64(&position, mask);
    return (int)position;
#else
    return 63 - __builtin_clzll(mask);
#endif
}

/* The clear bits between the lowest and the highest set bit. */
CTTP_INLINE int cttp_gaps(uint64_t mask) {
    return mask ? cttp_highest_bit(mask) - cttp_lowest_bit(mask) + 1 - cttp_popcount(mask) : 0;
}

/* Pairs of neighbouring set bits that share no bit. Bit p of `joins` lets p pair with p + 1. */
CTTP_INLINE int cttp_doubles(uint64_t mask, uint64_t joins) {
    uint64_t firsts = mask & (mask >> 1) & joins;
    int doubles = 0;
    for (; firsts; doubles++) {
        uint64_t first = firsts & (0 - firsts);
        firsts &= ~(first | first << 1);
    }
    return doubles;
}

#endif
