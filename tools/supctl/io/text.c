#include "io/text.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void *or_exit(void *block) {
    if (!block)
        exit(FAIL(STATUS_UNDECIDED, "out of memory"));
    return block;
}

/* Heads each block from allocate. */
static union block {
    union block *previous;
    max_align_t alignment;
} * latest_block;

void *allocate(size_t count, size_t size) {
    union block *block = or_exit(calloc(count * size / sizeof *block + 2, sizeof *block));
    block->previous = latest_block;
    latest_block = block;
    return block + 1;
}

char *copy_string(const char *string, size_t length, const char *suffix) {
    const size_t size = length + strlen(suffix) + 1;
    char *copy = allocate(size, 1);
    snprintf(copy, size, "%.*s%s", (int)length, string, suffix);
    return copy;
}

void free_allocations(void) {
    while (latest_block) {
        union block *block = latest_block;
        latest_block = block->previous;
        free(block);
    }
}

/* Returns the place for `size` more bytes and a final 0. */
static char *extend(struct text *text, size_t size) {
    if (text->length + size >= text->capacity) {
        text->capacity = 2 * (text->length + size) + 1;
        text->data = or_exit(realloc(text->data, text->capacity));
    }
    char *place = text->data + text->length;
    text->length += size;
    place[size] = '\0';
    return place;
}

const char *text_string(const struct text *text) {
    return text->length ? text->data : "";
}

void text_append(struct text *text, const void *data, size_t size) {
    memcpy(extend(text, size), data, size);
}

void text_print(struct text *text, const char *string) {
    text_append(text, string, strlen(string));
}

/* Without the attribute, UBSan's own check for NULL makes gcc warn that the format may be NULL. */
__attribute__((nonnull)) void text_printf(struct text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    va_start(arguments, format);
    vsnprintf(extend(text, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
}

void text_print_name(struct text *text, const char *name) {
    const size_t length = sup_name_quote(name, NULL, 0);
    sup_name_quote(name, extend(text, length), length + 1);
}

void text_print_state(struct text *text, const sup_product_t *product, sup_state_t state) {
    const size_t length = sup_product_state_name(product, state, NULL, 0);
    sup_product_state_name(product, state, extend(text, length), length + 1);
}

void text_clear(struct text *text) {
    text->length = 0;
}

void text_free(struct text *text) {
    free(text->data);
    *text = (struct text){0};
}

void print_name(const char *name) {
    struct text quoted = {0};
    text_print_name(&quoted, name);
    fputs(text_string(&quoted), stdout);
    text_free(&quoted);
}

void print_indented(const char *indent, const char *lines) {
    while (*lines) {
        const size_t length = strcspn(lines, "\n");
        fputs(indent, stdout);
        fwrite(lines, 1, length, stdout);
        putchar('\n');
        lines += length + (lines[length] != '\0');
    }
}

size_t utf8_length(const char *string) {
    const unsigned char *bytes = (const unsigned char *)string;
    const unsigned char lead = bytes[0];
    if (lead < 0x80)
        return 1;
    if (lead < 0xC2 || lead > 0xF4)
        return 0;

    const bool overlong = (lead == 0xE0 && bytes[1] < 0xA0) || (lead == 0xF0 && bytes[1] < 0x90);
    const bool surrogate = lead == 0xED && bytes[1] > 0x9F;
    const bool too_high = lead == 0xF4 && bytes[1] > 0x8F;
    if (overlong || surrogate || too_high)
        return 0;

    const size_t length = 2U + (lead >= 0xE0) + (lead >= 0xF0);
    for (size_t i = 1; i < length; i++)
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
    return length;
}

size_t utf8_count(const char *string) {
    size_t count = 0;
    for (; *string; string++)
        count += ((unsigned char)*string & 0xC0) != 0x80;
    return count;
}

const char *plural(uint64_t count) {
    return count == 1 ? "" : "s";
}

const char *scan_number(const char *string, uint64_t *number) {
    if (*string < '0' || *string > '9')
        return NULL;
    char *end;
    errno = 0;
    *number = strtoull(string, &end, 10);
    return errno ? NULL : end;
}

bool has_extension(const char *path, const char *extension) {
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

const char *plural_of(const char *digits) {
    return strcmp(digits, "1") == 0 ? "" : "s";
}
