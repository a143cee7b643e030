#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

int sup_buffer_new(sup_ctx_t *ctx, sup_buffer_t **buffer) {
    SUP_TRY(SUP_NEW(ctx, buffer, 1));
    (*buffer)->ctx = ctx;
    return 0;
}

void sup_buffer_release(sup_buffer_t *buffer) {
    sup_free(buffer->ctx, buffer->bytes.items);
}

void sup_buffer_free(sup_buffer_t *buffer) {
    if (!buffer)
        return;
    sup_buffer_release(buffer);
    sup_free(buffer->ctx, buffer);
}

const char *sup_buffer_data(const sup_buffer_t *buffer) {
    return buffer && buffer->bytes.count ? buffer->bytes.items : "";
}

size_t sup_buffer_size(const sup_buffer_t *buffer) {
    return buffer ? buffer->bytes.count : 0;
}

char *sup_buffer_extend(sup_buffer_t *buffer, size_t size) {
    if (!buffer->error)
        buffer->error = SUP_RESERVE(buffer->ctx, &buffer->bytes, size + 1);
    if (buffer->error)
        return NULL;
    char *place = buffer->bytes.items + buffer->bytes.count;
    buffer->bytes.count += size;
    place[size] = '\0';
    return place;
}

void sup_buffer_append(sup_buffer_t *buffer, const void *data, size_t size) {
    char *place = sup_buffer_extend(buffer, size);
    if (place && size)
        memcpy(place, data, size);
}

void sup_buffer_print(sup_buffer_t *buffer, const char *text) {
    sup_buffer_append(buffer, text, strlen(text));
}

void sup_buffer_printf(sup_buffer_t *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *place = length > 0 ? sup_buffer_extend(buffer, (size_t)length) : NULL;
    if (!place)
        return;
    va_start(arguments, format);
    vsnprintf(place, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void sup_buffer_clear(sup_buffer_t *buffer) {
    buffer->bytes.count = 0;
}

int sup_buffer_finish(sup_buffer_t *buffer, int error, sup_buffer_t **result) {
    if (!error)
        error = buffer->error;
    if (error)
        sup_buffer_free(buffer);
    else
        *result = buffer;
    return error;
}
