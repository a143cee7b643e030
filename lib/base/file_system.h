/* What file.c needs from the operating system: file_posix.c or file_windows.c. */
#ifndef SUP_BASE_FILE_SYSTEM_H
#define SUP_BASE_FILE_SYSTEM_H

#include "base/ctx.h"

#ifdef _WIN32
#define SUP_FOLDER_ENDS "/\\:"
#else
#define SUP_FOLDER_ENDS "/"
#endif

enum {
    SUP_FILE_CHUNK = 1 << 20,
    SUP_FILE_ATTEMPTS = 1000 /* at a free name for a temporary file */
};

/* How many of `size` bytes one call reads or writes. */
static inline unsigned sup_file_chunk(size_t size) {
    return size < SUP_FILE_CHUNK ? (unsigned)size : SUP_FILE_CHUNK;
}

/* Opens a file to read its bytes. Like open, it returns -1 and sets errno if it cannot. */
int sup_file_open(const char *path);

/* Does the work of sup_file_replace. Returns 0, an errno value, or a negative SUP_ERR_ code. */
int sup_file_store(sup_ctx_t *ctx, const char *path, const void *data, size_t size);

#endif
