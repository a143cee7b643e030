#include "heap.h"

#include <stdlib.h>

void *heap_allocate(void *user, void *block, size_t old_size, size_t new_size) {
    struct heap *heap = user;
    if (new_size == 0) {
        heap->live_bytes -= old_size;
        free(block);
        return NULL;
    }
    if (++heap->requests == heap->refused_request)
        return NULL;
    void *resized = realloc(block, new_size);
    if (resized)
        heap->live_bytes += new_size - old_size;
    return resized;
}
