#include "bytes.h"

uint32_t sup_bytes_get(const uint8_t *bytes, uint32_t width) {
    uint32_t value = 0;
    for (; width > 0; width--)
        value = value << 8 | bytes[width - 1];
    return value;
}

void sup_bytes_put(volatile uint8_t *bytes, uint32_t width, uint32_t value) {
    for (uint32_t i = 0; i < width; i++, value >>= 8)
        bytes[i] = (uint8_t)value;
}

uint32_t sup_bytes_width(uint32_t value) {
    uint32_t width = 1;
    for (; value > UINT8_MAX; value >>= 8)
        width++;
    return width;
}

static inline uint32_t add_to_crc(uint32_t crc, uint8_t byte) {
    /* Four bits at a time: a table for eight would take an eighth of the runtime's flash. */
    static const uint32_t remainders[16] = {
        0x00000000, 0x1DB71064, 0x3B6E20C8, 0x26D930AC, 0x76DC4190, 0x6B6B51F4,
        0x4DB26158, 0x5005713C, 0xEDB88320, 0xF00F9344, 0xD6D6A3E8, 0xCB61B38C,
        0x9B64C2B0, 0x86D3D2D4, 0xA00AE278, 0xBDBDF21C,
    };
    crc ^= byte;
    crc = crc >> 4 ^ remainders[crc & 15];
    return crc >> 4 ^ remainders[crc & 15];
}

uint32_t sup_crc32(const uint8_t *bytes, size_t size) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++)
        crc = add_to_crc(crc, bytes[i]);
    return ~crc;
}

#ifdef __AVR__

uint32_t sup_flash_get(const uint8_t *bytes, uint32_t width) {
    uint32_t value = 0;
    for (; width > 0; width--)
        value = value << 8 | SUP_FLASH_BYTE(bytes + width - 1);
    return value;
}

uint32_t sup_flash_word(const uint8_t *words, uint32_t index) {
    return sup_flash_get(words + (size_t)index * SUP_WORD_BYTES, SUP_WORD_BYTES);
}

uint32_t sup_flash_crc32(const uint8_t *bytes, size_t size) {
    uint32_t crc = UINT32_MAX;
    for (size_t i = 0; i < size; i++)
        crc = add_to_crc(crc, SUP_FLASH_BYTE(bytes + i));
    return ~crc;
}

#endif
