/* What a file has besides its content, for the file that replaces it. */
#ifndef SUP_BASE_FILE_ATTRIBUTES_H
#define SUP_BASE_FILE_ATTRIBUTES_H

#include <sys/stat.h>

#include "base/ctx.h"

/*
 * Gives the open `file` the owner, group, permissions and extended attributes of the one at `path`,
 * as far as that is allowed. It fails only for lack of memory.
 */
int sup_file_copy_attributes(sup_ctx_t *ctx, const char *path, const struct stat *old, int file);

/* Warns of what the file at `path` has lost by being replaced. */
void sup_file_warn_of_losses(sup_ctx_t *ctx, const char *path, const struct stat *old);

#endif
