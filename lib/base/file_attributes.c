#include "base/file_attributes.h"

#include <string.h>
#include <unistd.h>

#include "base/memory.h"

#ifdef __linux__
#include <sys/xattr.h>

enum {
    LARGEST_ATTRIBUTE = 1 << 16 /* Linux's limit on a value, and on the list of names */
};

/* These vouch for the old content. */
static bool is_about_content(const char *name) {
    return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 ||
           strcmp(name, "security.evm") == 0;
}

static int copy_extended_attributes(sup_ctx_t *ctx, const char *path, int file) {
    fremovexattr(file, "system.posix_acl_access"); /* the folder's default may give more rights */
    if (listxattr(path, NULL, 0) <= 0)
        return 0;
    char *names;
    SUP_TRY(SUP_NEW(ctx, &names, 2 * LARGEST_ATTRIBUTE));
    char *value = names + LARGEST_ATTRIBUTE;
    const ssize_t length = listxattr(path, names, LARGEST_ATTRIBUTE);
    for (const char *name = names; name - names < length; name += strlen(name) + 1) {
        const ssize_t size = getxattr(path, name, value, LARGEST_ATTRIBUTE);
        if (size >= 0 && !is_about_content(name))
            fsetxattr(file, name, value, (size_t)size, 0);
    }
    sup_free(ctx, names);
    return 0;
}

#else

static int copy_extended_attributes(sup_ctx_t *ctx, const char *path, int file) {
    (void)ctx;
    (void)path;
    (void)file;
    return 0;
}

#endif

int sup_file_copy_attributes(sup_ctx_t *ctx, const char *path, const struct stat *old, int file) {
    SUP_TRY(copy_extended_attributes(ctx, path, file));

    /* Apart, since a user may often set the group but not the owner. */
    mode_t mode = old->st_mode & 07777;
    if (fchown(file, (uid_t)-1, old->st_gid) != 0)
        mode &= ~(mode_t)S_ISGID;
    if (fchown(file, old->st_uid, (gid_t)-1) != 0)
        mode &= ~(mode_t)S_ISUID;
    fchmod(file, mode); /* fails only where the file system has no permissions */
    return 0;
}

void sup_file_warn_of_losses(sup_ctx_t *ctx, const char *path, const struct stat *old) {
    const struct sup_place place = {.source = path};
    struct stat now;
    if (stat(path, &now) == 0 && (now.st_uid != old->st_uid || now.st_gid != old->st_gid))
        sup_notify(ctx, SUP_NOTICE_WARNING, &place, "the file could not keep its %s",
                   now.st_uid != old->st_uid ? "owner" : "group");
    if (old->st_nlink > 1)
        sup_notify(ctx, SUP_NOTICE_WARNING, &place,
                   "the file's other hard links still have the old content");
}
