/* What the library needs from the operating system. */
#ifndef SUP_BASE_SYSTEM_H
#define SUP_BASE_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SUP_HUGE_PAGE_SIZE ((size_t)2 << 20)

/* The bytes of the machine, or fewer if this process may not have them all. */
uint64_t sup_system_memory(void);

/* Lets other threads run for about a millisecond. */
void sup_system_pause(void);

bool sup_system_has_huge_pages(void);

/* Like realloc, for blocks in huge pages. A size of 0 frees, and new memory is zero. */
void *sup_system_remap(void *block, size_t old_size, size_t new_size);

#endif
