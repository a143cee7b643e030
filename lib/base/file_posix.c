#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/file.h"
#include "base/file_attributes.h"
#include "base/file_system.h"

enum {
    MAX_LINKS = 40
};

int sup_file_open(const char *path) {
    return open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
}

bool sup_path_is_absolute(const char *path) {
    return path[0] == '/';
}

bool sup_file_identify(const char *path, struct sup_file_identity *identity) {
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    *identity = (struct sup_file_identity){(uint64_t)status.st_dev, (uint64_t)status.st_ino};
    return true;
}

/* From here on, the static functions return 0, an errno value, or a negative SUP_ERR_ code. */

static int write_all(int file, const char *data, size_t size) {
    while (size) {
        const ssize_t count = write(file, data, sup_file_chunk(size));
        if (count < 0 && errno != EINTR)
            return errno;
        if (count > 0) {
            data += count;
            size -= (size_t)count;
        }
    }
    return 0;
}

static int close_after(int file, int cause) {
    return close(file) != 0 && !cause ? errno : cause;
}

static int write_to_stream(const char *path, const void *data, size_t size) {
    const int file = open(path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
    return file < 0 ? errno : close_after(file, write_all(file, data, size));
}

/* Such a path, which /dev/stdout leads to, stands for a file that is open already. */
static bool names_a_descriptor(const char *path) {
    return strncmp(path, "/dev/fd/", strlen("/dev/fd/")) == 0 ||
           strncmp(path, "/proc/self/fd/", strlen("/proc/self/fd/")) == 0;
}

/* A symbolic link stays one: it is the file behind it that is replaced. */
static int follow_links(const char *path, char target[PATH_MAX]) {
    if (snprintf(target, PATH_MAX, "%s", path) >= PATH_MAX)
        return ENAMETOOLONG;
    for (int depth = 0; depth < MAX_LINKS; depth++) {
        char link[PATH_MAX];
        const ssize_t length = readlink(target, link, sizeof link);
        if (length <= 0 || names_a_descriptor(target))
            return 0;
        const size_t start = link[0] == '/' ? 0 : sup_path_folder_length(target);
        if (start + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(target + start, link, (size_t)length);
        target[start + (size_t)length] = '\0';
    }
    return ELOOP;
}

/* Unlike mkstemp, this lets the umask decide a new file's permissions. */
static int create_beside(const char *target, mode_t mode, char path[PATH_MAX], int *file) {
    for (int attempt = 0; attempt < SUP_FILE_ATTEMPTS; attempt++) {
        if (snprintf(path, PATH_MAX, "%.*s.sup-%ld-%d.tmp", (int)sup_path_folder_length(target),
                     target, (long)getpid(), attempt) >= PATH_MAX)
            return ENAMETOOLONG;
        *file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (*file >= 0)
            return 0;
        if (errno != EEXIST)
            return errno;
    }
    return EEXIST;
}

/* Failure is not reported: the file is whole either way, and not every file system can do it. */
static void sync_folder(char *path) {
    path[sup_path_folder_length(path)] = '\0';
    const int folder = open(*path ? path : ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

/* `old` is NULL for a new file. */
static int replace(sup_ctx_t *ctx, const char *target, const struct stat *old, const void *data,
                   size_t size) {
    if (old && access(target, W_OK) != 0)
        return errno;
    char temporary[PATH_MAX];
    int file = -1;
    SUP_TRY(create_beside(target, old ? 0600 : 0666, temporary, &file));

    int cause = write_all(file, data, size);
    if (!cause && old)
        cause = sup_file_copy_attributes(ctx, target, old, file);
    if (!cause && fsync(file) != 0)
        cause = errno;
    cause = close_after(file, cause);
    if (!cause && rename(temporary, target) != 0)
        cause = errno;
    if (cause)
        unlink(temporary);
    else
        sync_folder(temporary);
    return cause;
}

int sup_file_store(sup_ctx_t *ctx, const char *path, const void *data, size_t size) {
    char target[PATH_MAX];
    SUP_TRY(follow_links(path, target));
    struct stat old;
    const bool exists = stat(path, &old) == 0;
    if (exists && (!S_ISREG(old.st_mode) || names_a_descriptor(target)))
        return write_to_stream(path, data, size);
    SUP_TRY(replace(ctx, target, exists ? &old : NULL, data, size));
    if (exists)
        sup_file_warn_of_losses(ctx, path, &old);
    return 0;
}
