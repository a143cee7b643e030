/* An allocator that counts what it is asked for, and can refuse one request. */
#ifndef TESTS_HARDENING_HEAP_H
#define TESTS_HARDENING_HEAP_H

#include <stddef.h>

struct heap {
    size_t requests;
    size_t refused_request; /* counted from 1; 0 for none */
    size_t live_bytes;
};

/* A sup_allocator_fn whose `user` is a heap. */
void *heap_allocate(void *user, void *block, size_t old_size, size_t new_size);

#endif
