/* What is done with an arbitrary input. A target aborts if the library breaks a promise. */
#ifndef TESTS_FUZZ_TARGETS_H
#define TESTS_FUZZ_TARGETS_H

#include <stddef.h>
#include <stdint.h>

/* `target` is the name of a folder in seeds/. Returns the error with which the input was read. */
int fuzz(const char *target, const uint8_t *data, size_t size);

#endif
