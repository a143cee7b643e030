/* The way in for libFuzzer. */
#include "targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz(FUZZ_TARGET, data, size);
    return 0;
}
