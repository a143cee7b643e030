/* Sets of events as masks of 32-bit words. */
#ifndef SUP_RUNTIME_BITS_H
#define SUP_RUNTIME_BITS_H

#include <sup/online.h>

static inline uint32_t sup_bits_words(uint32_t count) {
    return count / 32 + (count % 32 != 0);
}

static inline bool sup_bits_has(const uint32_t *mask, uint32_t bit) {
    return (mask[bit / 32] >> bit % 32 & 1U) != 0;
}

static inline void sup_bits_add(uint32_t *mask, uint32_t bit) {
    mask[bit / 32] |= (uint32_t)1 << bit % 32;
}

static inline void sup_bits_remove(uint32_t *mask, uint32_t bit) {
    mask[bit / 32] &= ~((uint32_t)1 << bit % 32);
}

/* The lowest set bit of a word that has one. */
static inline uint32_t sup_bits_lowest(uint32_t word) {
#if defined(__GNUC__) && defined(__OPTIMIZE__) && (defined(__x86_64__) || defined(__aarch64__))
    return (uint32_t)__builtin_ctz(word);
#else
    /* Elsewhere the built-in may need libgcc, which a de Bruijn sequence does not. */
    static const uint8_t positions[32] = {0,  1,  28, 2,  29, 14, 24, 3,  30, 22, 20,
                                          15, 25, 17, 4,  8,  31, 27, 13, 23, 21, 19,
                                          16, 7,  26, 12, 18, 6,  11, 5,  10, 9};
    return positions[(uint32_t)((word & (0U - word)) * 0x077CB531U) >> 27];
#endif
}

#endif
