/* Little-endian numbers at any alignment, and their checksum. */
#ifndef SUP_RUNTIME_BYTES_H
#define SUP_RUNTIME_BYTES_H

#include <sup/online.h>

#define SUP_WORD_BYTES 4U

/* C99 has no static assertion, but refuses an array of negative length. */
#define SUP_STATIC_ASSERT(name, condition) typedef char sup_assert_##name[(condition) ? 1 : -1]

uint32_t sup_bytes_get(const uint8_t *bytes, uint32_t width);

/* The target is volatile so that saves reach retentive memory in the order of the calls. */
void sup_bytes_put(volatile uint8_t *bytes, uint32_t width, uint32_t value);

/* The fewest bytes, at least 1, that hold the value. */
uint32_t sup_bytes_width(uint32_t value);

/* The CRC-32 of zlib and Ethernet. */
uint32_t sup_crc32(const uint8_t *bytes, size_t size);

/* Images and wirings are read through these alone: plain pointers do not reach an AVR's flash. */
#ifdef __AVR__
#include <avr/pgmspace.h>

/* Generated tables define this. Those of 1.0.0 do not, and lie in RAM. */
extern const uint8_t sup_images_in_flash __attribute__((weak));

static inline uint8_t sup_flash_byte(const void *address) {
    return &sup_images_in_flash ? pgm_read_byte(address) : *(const uint8_t *)address;
}

#define SUP_FLASH_BYTE(address) sup_flash_byte(address)
uint32_t sup_flash_get(const uint8_t *bytes, uint32_t width);
uint32_t sup_flash_word(const uint8_t *words, uint32_t index);
uint32_t sup_flash_crc32(const uint8_t *bytes, size_t size);
#else
#define SUP_FLASH_BYTE(address) (*(const uint8_t *)(address))
#define sup_flash_get sup_bytes_get
#define sup_flash_word sup_word_get
#define sup_flash_crc32 sup_crc32
#endif

/* Images and saved states both start with an array of words. */
static inline uint32_t sup_word_get(const uint8_t *words, uint32_t index) {
    return sup_bytes_get(words + (size_t)index * SUP_WORD_BYTES, SUP_WORD_BYTES);
}

static inline void sup_word_put(uint8_t *words, uint32_t index, uint32_t value) {
    sup_bytes_put(words + (size_t)index * SUP_WORD_BYTES, SUP_WORD_BYTES, value);
}

#endif
