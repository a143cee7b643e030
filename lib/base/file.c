#include "base/file.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/buffer.h"
#include "base/file_system.h"

enum {
    LEAST_ROOM = 256
};

size_t sup_path_folder_length(const char *path) {
    size_t length = strlen(path);
    while (length && !strchr(SUP_FOLDER_ENDS, path[length - 1]))
        length--;
    return length;
}

static int fail(sup_ctx_t *ctx, const char *path, const char *action, int cause) {
    const struct sup_place place = {.source = path};
    char text[128] = "";
#if defined(__GLIBC__)
    const char *reason = strerror_r(cause, text, sizeof text);
#elif defined(_WIN32)
    const char *reason = strerror_s(text, sizeof text, cause) ? "unknown error" : text;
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
        const ssize_t count = read(file, end, sup_file_chunk(room));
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
    const int file = sup_file_open(path);
    if (file < 0)
        return fail(ctx, path, "open", errno);
    sup_buffer_t *content;
    int error = sup_buffer_new(ctx, &content);
    if (!error)
        error = read_all(file, path, content);
    close(file);
    return sup_buffer_finish(content, error, buffer);
}

int sup_file_replace(sup_ctx_t *ctx, const char *path, const void *data, size_t size) {
    if (!ctx || !path || (size && !data))
        return SUP_FAIL_NULL(ctx);
    const int cause = sup_file_store(ctx, path, data, size);
    return cause > 0 ? fail(ctx, path, "write", cause) : cause;
}
