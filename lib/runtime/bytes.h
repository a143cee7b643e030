/* Little-endian numbers at any alignment, and their checksum. */
#ifndef SUP_RUNTIME_BYTES_H
#define SUP_RUNTIME_BYTES_H

#include <sup/online.h>

#define SUP_WORD_BYTES 4U

uint32_t sup_bytes_get(const uint8_t *bytes, uint32_t width);

/* The target is volatile so that saves reach retentive memory in the order of the calls. */
void sup_bytes_put(volatile uint8_t *bytes, uint32_t width, uint32_t value);

/* The fewest bytes, at least 1, that hold the value. */
uint32_t sup_bytes_width(uint32_t value);

/* The CRC-32 of zlib and Ethernet. */
uint32_t sup_crc32(const uint8_t *bytes, size_t size);

/* Images and saved states both start with an array of words. */
static inline uint32_t sup_word_get(const uint8_t *words, uint32_t index) {
    return sup_bytes_get(words + (size_t)index * SUP_WORD_BYTES, SUP_WORD_BYTES);
}

static inline void sup_word_put(uint8_t *words, uint32_t index, uint32_t value) {
    sup_bytes_put(words + (size_t)index * SUP_WORD_BYTES, SUP_WORD_BYTES, value);
}

#endif
