#include "base/spelling.h"

#include <string.h>

struct range {
    uint32_t first;
    uint32_t last;
};

#define IN_RANGES(ranges, character) in_ranges(ranges, sizeof(ranges) / sizeof *(ranges), character)

/* Beyond ASCII, all is a letter but these blocks of spaces, punctuation and symbols. */
static const struct range symbols[] = {
    {0x0080, 0x00A9}, {0x00AB, 0x00B4}, {0x00B6, 0x00B9}, {0x00BB, 0x00BF}, {0x00D7, 0x00D7},
    {0x00F7, 0x00F7}, {0x1680, 0x1680}, {0x2000, 0x200B}, {0x200E, 0x206F}, {0x20A0, 0x20CF},
    {0x2190, 0x2BFF}, {0x2E00, 0x2E7F}, {0x3000, 0x3004}, {0x3008, 0x3020}, {0xFE10, 0xFE1F},
    {0xFE30, 0xFE6F}, {0xFEFF, 0xFF0F}, {0xFF1A, 0xFF20}, {0xFFF0, 0xFFFF}, {0x1F000, 0x1FAFF},
};

static const struct range blanks[] = {
    {'\t', '\t'},     {' ', ' '},       {0x00A0, 0x00A0}, {0x1680, 0x1680}, {0x2000, 0x200B},
    {0x202F, 0x202F}, {0x205F, 0x2060}, {0x3000, 0x3000}, {0xFEFF, 0xFEFF},
};

static const struct range typographic_quotes[] = {
    {0x00AB, 0x00AB}, {0x00BB, 0x00BB}, {0x201C, 0x201F}};

static bool in_ranges(const struct range *ranges, size_t count, uint32_t character) {
    for (size_t i = 0; i < count && ranges[i].first <= character; i++)
        if (character <= ranges[i].last)
            return true;
    return false;
}

size_t sup_utf8_next(const char *text, uint32_t *character) {
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *character = bytes[0];
    if (bytes[0] < 0x80)
        return bytes[0] != 0;
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return 0;

    const size_t length = 2U + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t value = bytes[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return 0;
        value = value << 6 | (bytes[i] & 0x3FU);
    }
    if (value < least[length] || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF))
        return 0;
    *character = value;
    return length;
}

static bool is_word_character(uint32_t c) {
    if (c >= 0x80)
        return !IN_RANGES(symbols, c);
    const bool letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    return letter || (c >= '0' && c <= '9') || c == '_' || c == '.';
}

size_t sup_span_word(const char *text) {
    for (size_t span = 0;;) {
        uint32_t character;
        const size_t length = sup_utf8_next(text + span, &character);
        if (!length || !is_word_character(character))
            return span;
        span += length;
    }
}

size_t sup_span_blanks(const char *text) {
    for (size_t span = 0;;) {
        uint32_t character;
        const size_t length = sup_utf8_next(text + span, &character);
        if (!length || !IN_RANGES(blanks, character))
            return span;
        span += length;
    }
}

size_t sup_span_quote(const char *text) {
    uint32_t character;
    const size_t length = sup_utf8_next(text, &character);
    return character == '"' || IN_RANGES(typographic_quotes, character) ? length : 0;
}

const char *sup_unquote(const char **text, sup_buffer_t *name) {
    /* Between straight quotes, typographic ones are part of the name. */
    const bool straight = **text == '"';
    const char *next = *text + sup_span_quote(*text);
    while (*next && *next != '\n' && *next != '\r') {
        if (*next == '"' || (!straight && sup_span_quote(next))) {
            *text = next + sup_span_quote(next);
            return NULL;
        }
        if (*next == '\\') {
            if (next[1] != '\\' && !sup_span_quote(next + 1)) {
                *text = next;
                return "in quotes, a backslash comes only before \" or \\; write \\\\ for one";
            }
            next++;
        }
        uint32_t character;
        const size_t length = sup_utf8_next(next, &character);
        if (!length) {
            *text = next;
            return "the name is not valid UTF-8";
        }
        sup_buffer_append(name, next, length);
        next += length;
    }
    return "this quote is not closed on its line";
}

const char *sup_skip_nested_comment(const char *text) {
    size_t depth = 0;
    while (*text) {
        const bool opens = strncmp(text, "/*", 2) == 0;
        const bool closes = strncmp(text, "*/", 2) == 0;
        text += opens || closes ? 2 : 1;
        depth += opens;
        if (closes && --depth == 0)
            return text;
    }
    return NULL;
}

uint32_t sup_column(const char *line, const char *place) {
    uint32_t column = 1;
    for (; line < place; line++)
        column += ((unsigned char)*line & 0xC0) != 0x80;
    return column;
}

static bool is_plain(const char *name) {
    static const char *const reserved[] = {"0", "1", "F", "G",     "M",    "R",
                                           "U", "W", "X", "false", "true", "xor"};
    for (size_t i = 0; i < sizeof reserved / sizeof *reserved; i++)
        if (strcmp(name, reserved[i]) == 0)
            return false;
    return *name && !name[sup_span_word(name)];
}

static void put(char *text, size_t capacity, size_t *length, char byte) {
    if (*length + 1 < capacity)
        text[*length] = byte;
    ++*length;
}

size_t sup_name_quote(const char *name, char *text, size_t capacity) {
    if (!name)
        name = "";
    const bool quoted = !is_plain(name);
    size_t length = 0;
    if (quoted)
        put(text, capacity, &length, '"');
    for (; *name; name++) {
        if (*name == '"' || *name == '\\')
            put(text, capacity, &length, '\\');
        put(text, capacity, &length, *name);
    }
    if (quoted)
        put(text, capacity, &length, '"');
    if (capacity)
        text[length < capacity ? length : capacity - 1] = '\0';
    return length;
}

void sup_buffer_print_name(sup_buffer_t *buffer, const char *name) {
    const size_t length = sup_name_quote(name, NULL, 0);
    char *place = sup_buffer_extend(buffer, length);
    if (place)
        sup_name_quote(name, place, length + 1);
}

static size_t span_separator(const char *text) {
    return *text == ',' || *text == '\n' || *text == '\r' ? 1 : sup_span_blanks(text);
}

static const char *split_one(const char **text, sup_buffer_t *names) {
    if (sup_span_quote(*text)) {
        const char *problem = sup_unquote(text, names);
        if (!problem && **text && !span_separator(*text))
            return "expected a comma or a blank after the quoted name";
        return problem;
    }
    const char *start = *text;
    while (**text && !span_separator(*text))
        ++*text;
    sup_buffer_append(names, start, (size_t)(*text - start));
    return NULL;
}

int sup_name_split(sup_ctx_t *ctx, const char *list, sup_buffer_t **names, size_t *count) {
    if (!ctx || !list || !names || !count)
        return SUP_FAIL_NULL(ctx);
    sup_buffer_t *buffer;
    SUP_TRY(sup_buffer_new(ctx, &buffer));

    int error = 0;
    size_t found = 0;
    for (const char *next = list; !error && *next && *next != '#';) {
        if (span_separator(next)) {
            next += span_separator(next);
            continue;
        }
        const char *problem = split_one(&next, buffer);
        if (problem)
            error = SUP_FAIL(ctx, SUP_ERR_INPUT, "column %lu: %s",
                             (unsigned long)sup_column(list, next), problem);
        sup_buffer_append(buffer, "", 1);
        found++;
    }
    SUP_TRY(sup_buffer_finish(buffer, error, names));
    *count = found;
    return 0;
}
