/* Paths. Reading and replacing files is in <sup/buffer.h>. */
#ifndef SUP_BASE_FILE_H
#define SUP_BASE_FILE_H

#include <stddef.h>

/* Returns how many bytes of a path come before the file's own name. */
size_t sup_path_folder_length(const char *path);

#endif
