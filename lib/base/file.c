/* Reading a whole file, and replacing one atomically. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/file_attributes.h"

enum {
    CHUNK = 1 << 20,
    LEAST_ROOM = 256,
    MAX_LINKS = 40,
    MAX_ATTEMPTS = 1000
};

static int fail(sup_ctx_t *ctx, const char *path, const char *action, int cause) {
    const struct sup_place place = {.source = path};
    char text[128] = "";
#ifdef __GLIBC__
    const char *reason = strerror_r(cause, text, sizeof text);
#else
    const char *reason = strerror_r(cause, text, sizeof text) ? "unknown error" : text;
#endif
    return SUP_FAIL_AT(ctx, SUP_ERR_IO, &place, "cannot %s: %s", action, reason);
}

static int make_room(sup_buffer_t *buffer, const char *path, size_t room) {
    const int error = SUP_RESERVE(buffer->ctx, &buffer->bytes, room);
    const struct sup_place place = {.source = path};
    return error ? SUP_FAIL_AT(buffer->ctx, error, &place, "%s", buffer->ctx->message) : 0;
}

static int read_all(int file, const char *path, sup_buffer_t *buffer) {
    struct stat status;
    const bool sized = fstat(file, &status) == 0 && S_ISREG(status.st_mode);
    const uint64_t size = sized ? (uint64_t)status.st_size : 0;
    SUP_TRY(make_room(buffer, path, size < SIZE_MAX / 2 ? (size_t)size + LEAST_ROOM : SIZE_MAX));
    for (;;) {
        SUP_TRY(sup_progress(buffer->ctx, "loading", buffer->bytes.count,
                             buffer->bytes.count <= size ? size : 0));
        SUP_TRY(make_room(buffer, path, LEAST_ROOM));
        char *end = buffer->bytes.items + buffer->bytes.count;
        const size_t room = buffer->bytes.capacity - buffer->bytes.count;
        const ssize_t count = read(file, end, room < CHUNK ? room : CHUNK);
        if (count == 0) {
            *end = '\0';
            return 0;
        }
        if (count > 0)
            buffer->bytes.count += (size_t)count;
        else if (errno != EINTR)
            return fail(buffer->ctx, path, "read", errno);
    }
}

int sup_file_read(sup_ctx_t *ctx, const char *path, sup_buffer_t **buffer) {
    if (!ctx || !path || !buffer)
        return SUP_FAIL_NULL(ctx);
    *buffer = NULL;
    const int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0)
        return fail(ctx, path, "open", errno);
    sup_buffer_t *content;
    int error = sup_buffer_new(ctx, &content);
    if (!error)
        error = read_all(file, path, content);
    close(file);
    return sup_buffer_finish(content, error, buffer);
}

/* From here on, the static functions return 0, an errno value, or a negative SUP_ERR_ code. */

static int write_all(int file, const char *data, size_t size) {
    while (size) {
        const ssize_t count = write(file, data, size < CHUNK ? size : CHUNK);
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

static size_t folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (size_t)(slash - path) + 1 : 0;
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
        const size_t start = link[0] == '/' ? 0 : folder_length(target);
        if (start + (size_t)length >= PATH_MAX)
            return ENAMETOOLONG;
        memcpy(target + start, link, (size_t)length);
        target[start + (size_t)length] = '\0';
    }
    return ELOOP;
}

/* Unlike mkstemp, this lets the umask decide a new file's permissions. */
static int create_beside(const char *target, mode_t mode, char path[PATH_MAX], int *file) {
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
        if (snprintf(path, PATH_MAX, "%.*s.sup-%ld-%d.tmp", (int)folder_length(target), target,
                     (long)getpid(), attempt) >= PATH_MAX)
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
    path[folder_length(path)] = '\0';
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

static int store(sup_ctx_t *ctx, const char *path, const void *data, size_t size) {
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

int sup_file_replace(sup_ctx_t *ctx, const char *path, const void *data, size_t size) {
    if (!ctx || !path || (size && !data))
        return SUP_FAIL_NULL(ctx);
    const int cause = store(ctx, path, data, size);
    return cause > 0 ? fail(ctx, path, "write", cause) : cause;
}
