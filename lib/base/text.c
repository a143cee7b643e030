#include "base/text.h"

#include <string.h>

#include "base/spelling.h"

#define DOS_END_OF_FILE '\x1A'

/* The bytes 0x80 to 0x9F. The others equal their characters. */
static const uint16_t windows_1252[32] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

enum byte_order {
    NOT_UTF16,
    LOW_BYTE_FIRST,
    HIGH_BYTE_FIRST
};

void sup_buffer_append_character(sup_buffer_t *buffer, uint32_t character) {
    static const unsigned char leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = 1U + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
    unsigned char bytes[4];
    for (size_t i = length - 1; i > 0; i--, character >>= 6)
        bytes[i] = (unsigned char)(0x80 | (character & 0x3F));
    bytes[0] = (unsigned char)(leads[length] | character);
    sup_buffer_append(buffer, bytes, length);
}

void sup_place_advance(struct sup_place *place, const char *from, const char *to) {
    for (const char *end; (end = memchr(from, '\n', (size_t)(to - from))); from = end + 1) {
        place->line++;
        place->column = 1;
    }
    place->column += sup_column(from, to) - 1;
}

static struct sup_place place_of(const sup_buffer_t *text, const char *source, size_t offset) {
    struct sup_place place = {source, 1, 1};
    sup_place_advance(&place, sup_buffer_data(text), sup_buffer_data(text) + offset);
    return place;
}

static bool starts_with(const sup_buffer_t *text, const char *bytes, size_t size) {
    return text->bytes.count >= size && memcmp(text->bytes.items, bytes, size) == 0;
}

/* Without a mark, UTF-16 shows in its ASCII characters: the zeros stand at every other byte. */
static enum byte_order find_byte_order(const sup_buffer_t *text) {
    if (starts_with(text, "\xFF\xFE", 2))
        return LOW_BYTE_FIRST;
    if (starts_with(text, "\xFE\xFF", 2))
        return HIGH_BYTE_FIRST;
    const size_t sample = text->bytes.count < 1024 ? text->bytes.count : 1024;
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += text->bytes.items[i] == '\0';
    if (zeros[1] > sample / 8 && zeros[1] > 8 * zeros[0])
        return LOW_BYTE_FIRST;
    return zeros[0] > sample / 8 && zeros[0] > 8 * zeros[1] ? HIGH_BYTE_FIRST : NOT_UTF16;
}

static uint32_t unit_at(const sup_buffer_t *text, size_t offset, enum byte_order order) {
    const unsigned char *bytes = (const unsigned char *)text->bytes.items + offset;
    const size_t high = order == LOW_BYTE_FIRST;
    return (uint32_t)bytes[high] << 8 | bytes[1 - high];
}

static int from_utf16(const sup_buffer_t *text, const char *source, enum byte_order order,
                      sup_buffer_t *result) {
    const size_t size = text->bytes.count;
    size_t offset = 0;
    while (size - offset >= 2 && !result->error) {
        uint32_t character = unit_at(text, offset, order);
        if (character >= 0xD800 && character <= 0xDFFF) {
            const uint32_t low = size - offset >= 4 ? unit_at(text, offset + 2, order) : 0;
            if (character >= 0xDC00 || low < 0xDC00 || low > 0xDFFF)
                break;
            character = 0x10000 + ((character - 0xD800) << 10) + (low - 0xDC00);
            offset += 2;
        }
        offset += 2;
        sup_buffer_append_character(result, character);
    }
    if (offset == size || result->error)
        return result->error;
    const struct sup_place place = place_of(result, source, result->bytes.count);
    return SUP_FAIL_AT(text->ctx, SUP_ERR_INPUT, &place,
                       "the UTF-16 text is damaged or cut short here");
}

/* Returns the offset of the first byte that is not UTF-8, or `size`. A line end or 0 follows. */
static size_t span_utf8(const char *text, size_t size) {
    size_t offset = 0;
    while (offset < size) {
        uint64_t word = UINT64_MAX;
        if (size - offset >= sizeof word)
            memcpy(&word, text + offset, sizeof word);
        uint32_t character;
        const bool ascii = !(word & 0x8080808080808080U);
        const size_t length = ascii ? sizeof word : sup_utf8_next(text + offset, &character);
        if (!length)
            break;
        offset += length;
    }
    return offset;
}

/* Goes line by line, since a line pasted into a UTF-8 file must not garble its other names. */
static int from_windows_1252(const sup_buffer_t *text, sup_buffer_t *result) {
    for (const char *line = text->bytes.items; *line && !result->error;) {
        size_t length = strcspn(line, "\n");
        length += line[length] == '\n';
        if (span_utf8(line, length) == length) {
            sup_buffer_append(result, line, length);
        } else {
            for (size_t i = 0; i < length; i++) {
                const unsigned char byte = (unsigned char)line[i];
                const bool special = byte >= 0x80 && byte < 0xA0;
                sup_buffer_append_character(result, special ? windows_1252[byte - 0x80] : byte);
            }
        }
        line += length;
    }
    return result->error;
}

/* Gives `text` the bytes of `result`, unless making them failed. */
static int adopt(sup_buffer_t *text, sup_buffer_t *result, int error) {
    sup_free(text->ctx, error ? result->bytes.items : text->bytes.items);
    if (!error)
        *text = *result;
    return error;
}

/* Drops a byte-order mark and a DOS end mark, and turns CRLF and CR into LF. */
static void tidy(sup_buffer_t *text) {
    char *const start = text->bytes.items;
    const char *end = start + text->bytes.count;
    const char *from = starts_with(text, "\xEF\xBB\xBF", 3) ? start + 3 : start;
    if (end > from && end[-1] == DOS_END_OF_FILE)
        end--;
    char *to = start;
    while (from < end) {
        const char *carriage = memchr(from, '\r', (size_t)(end - from));
        const size_t length = (size_t)((carriage ? carriage : end) - from);
        if (to != from)
            memmove(to, from, length);
        to += length;
        if (!carriage)
            break;
        from = carriage + 1;
        if (from == end || *from != '\n')
            *to++ = '\n';
    }
    *to = '\0';
    text->bytes.count = (size_t)(to - start);
}

int sup_text_normalise(sup_buffer_t *text, const char *source, bool *guessed) {
    *guessed = false;
    if (text->bytes.count == 0)
        return 0;
    struct sup_place place = {.source = source};
    if (starts_with(text, "\xFF\xFE\0\0", 4) || starts_with(text, "\0\0\xFE\xFF", 4))
        return SUP_FAIL_AT(text->ctx, SUP_ERR_INPUT, &place, "this is UTF-32; save it as UTF-8");

    sup_buffer_t result = {.ctx = text->ctx};
    const enum byte_order order = find_byte_order(text);
    if (order != NOT_UTF16)
        SUP_TRY(adopt(text, &result, from_utf16(text, source, order, &result)));
    tidy(text);

    const size_t length = strlen(text->bytes.items);
    if (length < text->bytes.count) {
        place = place_of(text, source, length);
        return SUP_FAIL_AT(text->ctx, SUP_ERR_INPUT, &place, "this is not text: it has a 0 byte");
    }
    const size_t valid = span_utf8(text->bytes.items, length);
    if (valid == length)
        return 0;
    *guessed = true;
    place = place_of(text, source, valid);
    sup_notify(text->ctx, SUP_NOTICE_NOTE, &place, "this is not UTF-8; it is read as Windows-1252");
    result = (sup_buffer_t){.ctx = text->ctx};
    return adopt(text, &result, from_windows_1252(text, &result));
}

int sup_text_decode(sup_ctx_t *ctx, const char *source, const void *data, size_t size,
                    sup_buffer_t **text) {
    if (!ctx || !source || (size && !data) || !text)
        return SUP_FAIL_NULL(ctx);
    *text = NULL;
    sup_buffer_t *copy;
    SUP_TRY(sup_buffer_new(ctx, &copy));
    sup_buffer_append(copy, data, size);
    bool guessed;
    const int error = copy->error ? copy->error : sup_text_normalise(copy, source, &guessed);
    return sup_buffer_finish(copy, error, text);
}

void sup_place_message(sup_ctx_t *ctx, const struct sup_place *place) {
    /* The cause may quote the file, whose control characters must not reach a terminal. */
    for (char *next = ctx->message; *next; next++)
        if ((unsigned char)*next < ' ')
            *next = *next == '\t' ? ' ' : '?';
    sup_set_message(ctx, place, "%s", ctx->message);
}
