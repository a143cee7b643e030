#include "io/input.h"

#include <errno.h>
#include <inttypes.h>
#include <string.h>

#include "io/system.h"

#define SOURCE "standard input"

enum {
    MAX_LINE_BYTES = 16 << 20
};

/* Waits only until `count` bytes are at hand, or the input has ended. */
static enum status fill(struct input *input, size_t count) {
    while (!input->ended && input->end - input->start < count) {
        input->end -= input->start;
        memmove(input->bytes, input->bytes + input->start, input->end);
        input->start = 0;
        const ptrdiff_t size =
            system_read_input(input->bytes + input->end, sizeof input->bytes - input->end);
        if (console_interrupted())
            return STATUS_INTERRUPTED;
        if (size < 0 && errno != EINTR && errno != EAGAIN)
            return REFUSE(SOURCE ": %s", strerror(errno));
        input->ended = size == 0;
        input->end += size > 0 ? (size_t)size : 0;
    }
    return STATUS_OK;
}

/* Any line that needs an answer has two bytes, so waiting for them holds nothing up. */
static enum status detect_encoding(struct input *input) {
    TRY(fill(input, 2));
    const unsigned char *bytes = input->bytes;
    input->encoding = ENCODING_BYTES;
    if (input->end < 2)
        return STATUS_OK;
    if ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] == 0xFE && bytes[1] == 0xFF)) {
        input->encoding = bytes[0] == 0xFF ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
        input->start = 2;
        return STATUS_OK;
    }

    /* Without a byte-order mark, UTF-16 shows in the zero halves of ASCII's characters. */
    size_t zeros[2] = {0, 0};
    for (size_t i = 0; i < input->end; i++)
        zeros[i % 2] += bytes[i] == 0;
    if (zeros[0] + zeros[1] > input->end / 8)
        input->encoding = zeros[1] > zeros[0] ? ENCODING_UTF16_LITTLE : ENCODING_UTF16_BIG;
    return STATUS_OK;
}

static unsigned peek_unit(const struct input *input) {
    const unsigned char *bytes = input->bytes + input->start;
    if (input->encoding == ENCODING_UTF16_LITTLE)
        return (unsigned)bytes[1] << 8 | bytes[0];
    if (input->encoding == ENCODING_UTF16_BIG)
        return (unsigned)bytes[0] << 8 | bytes[1];
    return bytes[0];
}

/* Takes a line, undecoded. A line of UTF-16 gets a byte-order mark, as it is decoded alone. */
static enum status read_line(struct input *input) {
    const size_t width = input->encoding == ENCODING_BYTES ? 1 : 2;
    input->line_number++;
    text_clear(&input->line);
    if (width == 2)
        text_print(&input->line, input->encoding == ENCODING_UTF16_BIG ? "\xFE\xFF" : "\xFF\xFE");

    while (input->line.length <= MAX_LINE_BYTES) {
        TRY(fill(input, width));
        if (input->end - input->start < width) {
            text_append(&input->line, input->bytes + input->start, input->end - input->start);
            input->start = input->end;
            return STATUS_OK;
        }
        const unsigned unit = peek_unit(input);
        const bool ends_previous_line = unit == '\n' && input->after_carriage_return;
        input->after_carriage_return = unit == '\r';
        input->start += width;
        if (unit != '\r' && unit != '\n')
            text_append(&input->line, input->bytes + input->start - width, width);
        else if (!ends_previous_line)
            return STATUS_OK;
    }
    return REFUSE(SOURCE ":%" PRIu64 ": the line is longer than %d bytes", input->line_number,
                  MAX_LINE_BYTES);
}

/* The library saw one line only: its place in the input replaces the start of the message. */
static void say_of_line(const struct input *input, const char *kind, const char *message) {
    static const char *const starts[] = {SOURCE ":1:", SOURCE ":", "column "};
    const char *separator = ": ";
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (strncmp(message, starts[i], strlen(starts[i])) == 0) {
            message += strlen(starts[i]);
            separator = ":";
            break;
        }
    }
    console_say(kind, SOURCE ":%" PRIu64 "%s%s", input->line_number, separator, message);
}

/* A guess at the encoding would otherwise be noted for every line. */
static void on_notice(void *user, int kind, const char *text) {
    struct input *input = user;
    if (kind == SUP_NOTICE_WARNING)
        say_of_line(input, "warning", text);
    else if (!input->noted)
        say_of_line(input, "note", text);
    input->noted = input->noted || kind != SUP_NOTICE_WARNING;
}

static enum status check_line(const struct input *input, int error) {
    if (error != SUP_ERR_INPUT)
        return console_check(input->ctx, error);
    say_of_line(input, "error", sup_ctx_error(input->ctx));
    return STATUS_BAD_INPUT;
}

static enum status decode_line(struct input *input) {
    const char *line = text_string(&input->line);
    if (input->encoding == ENCODING_BYTES && strlen(line) < input->line.length) {
        /* The decoder would take a short line like this for UTF-16. */
        say_of_line(input, "error", "this is not text: it has a 0 byte");
        return STATUS_BAD_INPUT;
    }
    sup_buffer_free(input->decoded);
    input->decoded = NULL;
    sup_ctx_set_notice(input->ctx, on_notice, input);
    const int error =
        sup_text_decode(input->ctx, SOURCE, line, input->line.length, &input->decoded);
    console_take_notices(input->ctx);
    return check_line(input, error);
}

enum status input_next_line(struct input *input, const char **line) {
    *line = NULL;
    if (input->encoding == ENCODING_UNKNOWN)
        TRY(detect_encoding(input));
    while (!*line && (!input->ended || input->start < input->end)) {
        TRY(read_line(input));
        console_restart_clock(); /* waiting is not work */
        TRY(decode_line(input));
        const char *text = sup_buffer_data(input->decoded);
        text += strspn(text, " \t");
        if (*text && *text != '#')
            *line = text;
    }
    return STATUS_OK;
}

static int split_names(struct input *input, const char *list) {
    sup_buffer_free(input->names);
    input->names = NULL;
    const int error = sup_name_split(input->ctx, list, &input->names, &input->names_left);
    input->next_name = sup_buffer_data(input->names);
    return error;
}

enum status input_split_line(struct input *input) {
    return check_line(input, split_names(input, sup_buffer_data(input->decoded)));
}

const char *input_next_name(struct input *input) {
    if (input->names_left == 0)
        return NULL;
    const char *name = input->next_name;
    input->next_name += strlen(name) + 1;
    input->names_left--;
    return name;
}

enum status input_refuse(const struct input *input, const char *place, const char *cause) {
    const size_t column = 1 + utf8_count(sup_buffer_data(input->decoded)) - utf8_count(place);
    return REFUSE(SOURCE ":%" PRIu64 ":%zu: %s", input->line_number, column, cause);
}

enum status input_read_name(struct input *input, const char **next, struct text *name) {
    const char *end = *next;
    text_clear(name);
    if (*end == '"') {
        for (end++; *end != '"'; text_append(name, end++, 1)) {
            if (*end == '\\' && end[1] != '"' && end[1] != '\\')
                return input_refuse(input, end,
                                    "in quotes, a backslash comes only before \" or \\");
            if (!*end)
                return input_refuse(input, *next, "this quote is not closed on its line");
            end += *end == '\\';
        }
        end++;
    } else {
        end += strcspn(end, " \t=#");
        if (end == *next)
            return input_refuse(input, end, "expected a name or a value");
        text_append(name, *next, (size_t)(end - *next));
    }
    *next = end + strspn(end, " \t");
    return STATUS_OK;
}

void input_free(struct input *input) {
    sup_buffer_free(input->decoded);
    sup_buffer_free(input->names);
    text_free(&input->line);
}
