#include "support/random.h"

#include <stdlib.h>

/* SplitMix64. */
uint32_t random_below(uint64_t *state, uint32_t bound) {
    uint64_t bits = *state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return (uint32_t)((bits ^ bits >> 31) % bound);
}

bool random_chance(uint64_t *state, uint32_t percent) {
    return random_below(state, 100) < percent;
}

uint32_t random_scale(void) {
    const char *text = getenv("TEST_SCALE");
    const unsigned long scale = text ? strtoul(text, NULL, 10) : 0;
    return scale ? (uint32_t)scale : 1;
}
