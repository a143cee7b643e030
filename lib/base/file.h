/* Paths. Reading and replacing files is in <sup/buffer.h>. */
#ifndef SUP_BASE_FILE_H
#define SUP_BASE_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Returns how many bytes of a path come before the file's own name. */
size_t sup_path_folder_length(const char *path);

bool sup_path_is_absolute(const char *path);

/* The same for every path that leads to one file. */
struct sup_file_identity {
    uint64_t device;
    uint64_t number;
};

/* Returns false unless the path leads to a regular file. */
bool sup_file_identify(const char *path, struct sup_file_identity *identity);

#endif
