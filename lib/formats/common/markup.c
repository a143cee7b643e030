#include "formats/common/markup.h"

#include <stdlib.h>
#include <string.h>

#include "base/spelling.h"
#include "base/text.h"

static int skip_past(struct sup_reader *reader, const char **text, const char *closing) {
    const char *end = strstr(*text, closing);
    if (!end)
        return SUP_REJECT(reader, *text, "this is never closed by \"%s\"", closing);
    *text = end + strlen(closing);
    return 0;
}

static int skip_document_type(struct sup_reader *reader, const char **text) {
    const char *stop = *text + strcspn(*text, "[>");
    if (*stop == '[')
        return SUP_REJECT(reader, stop,
                          "a document type that declares entities or anything else is not read");
    return skip_past(reader, text, ">");
}

int sup_markup_skip(struct sup_reader *reader, const char **text) {
    for (;;) {
        const char *next = *text = sup_skip_space(*text);
        if (next[0] == '%')
            *text = sup_line_end(next);
        else if (sup_skip_prefix(next, "<?"))
            SUP_TRY(skip_past(reader, text, "?>"));
        else if (sup_skip_prefix(next, "<!--"))
            SUP_TRY(skip_past(reader, text, "-->"));
        else if (sup_skip_prefix(next, "<!DOCTYPE"))
            SUP_TRY(skip_document_type(reader, text));
        else
            return 0;
    }
}

/* The bytes outrank the declaration, unless they were read in a code page that it rules out. */
static int check_encoding(struct sup_reader *reader) {
    static const char *const compatible[] = {"utf-8",  "utf8",        "utf-16",     "us-ascii",
                                             "ascii",  "latin1",      "iso-8859-1", "iso8859-1",
                                             "cp1252", "windows-1252"};
    const char *attributes = sup_skip_prefix(sup_skip_space(reader->text), "<?xml");
    struct sup_span declared;
    if (!reader->encoding_guessed || !attributes ||
        !sup_markup_find_attribute(attributes, "encoding", &declared))
        return 0;
    for (size_t i = 0; i < sizeof compatible / sizeof *compatible; i++)
        if (sup_span_is(declared, compatible[i]))
            return 0;
    return SUP_REJECT(reader, declared.text,
                      "the encoding %.*s is not read; save the file as UTF-8", SUP_SHOW(declared));
}

int sup_markup_find_root(struct sup_reader *reader, const char **root) {
    SUP_TRY(check_encoding(reader));
    *root = reader->text;
    SUP_TRY(sup_markup_skip(reader, root));
    if (!**root)
        return SUP_REJECT(reader, *root, "the file ends before its first tag");
    if (**root != '<')
        return SUP_REJECT(reader, *root, "expected a tag such as <Generator>, found \"%.*s\"",
                          SUP_SHOW(sup_first_field(*root)));
    return 0;
}

struct sup_span sup_markup_name(const char *text) {
    size_t length = sup_span_word(text);
    while (text[length] == ':' || text[length] == '-')
        length += 1 + sup_span_word(text + length + 1);
    return (struct sup_span){text, length};
}

struct sup_span sup_markup_local_name(struct sup_span name) {
    const char *colon = memchr(name.text, ':', name.length);
    return colon ? sup_span_between(colon + 1, name.text + name.length) : name;
}

const char *sup_markup_quoted(const char *text, struct sup_span *content) {
    const bool straight = *text == '"' || *text == '\'';
    const size_t opening = straight ? 1 : sup_span_quote(text);
    if (!opening)
        return NULL;
    for (const char *next = text + opening; *next && *next != '\n'; next++) {
        const size_t closing = straight ? *next == *text : sup_span_quote(next);
        if (closing) {
            *content = sup_span_between(text + opening, next);
            return next + closing;
        }
    }
    return NULL;
}

const char *sup_markup_attribute(const char *text, struct sup_span *name, struct sup_span *value) {
    *name = sup_markup_name(sup_skip_space(text));
    const char *equals = sup_skip_space(name->text + name->length);
    if (!name->length || *equals != '=')
        return NULL;
    const char *start = sup_skip_space(equals + 1);
    *value = sup_markup_name(start); /* libFAUDES takes numbers without quotes */
    return value->length ? start + value->length : sup_markup_quoted(start, value);
}

bool sup_markup_find_attribute(const char *text, const char *name, struct sup_span *value) {
    struct sup_span found;
    while ((text = sup_markup_attribute(text, &found, value)))
        if (sup_span_is(found, name))
            return true;
    return false;
}

/* Returns the end of the entity at `text`, or NULL if the "&" stands for itself. */
static const char *read_entity(const char *text, uint32_t *character) {
    static const char *const names[] = {"&lt;", "&gt;", "&amp;", "&quot;", "&apos;"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const char *end = sup_skip_prefix(text, names[i]);
        *character = (unsigned char)"<>&\"'"[i];
        if (end)
            return end;
    }
    if (text[1] != '#')
        return NULL;
    const bool hexadecimal = text[2] == 'x';
    const char *digits = text + 2 + hexadecimal;
    const char *end =
        digits + strspn(digits, hexadecimal ? "0123456789abcdefABCDEF" : "0123456789");
    const unsigned long value = *end == ';' ? strtoul(digits, NULL, hexadecimal ? 16 : 10) : 0;
    *character = (uint32_t)value;
    return value && value <= 0x10FFFF ? end + 1 : NULL;
}

int sup_markup_decode(struct sup_reader *reader, struct sup_span *text) {
    if (!memchr(text->text, '&', text->length))
        return 0;
    sup_buffer_clear(&reader->scratch);
    for (const char *next = text->text; next < text->text + text->length;) {
        uint32_t character;
        const char *end = *next == '&' ? read_entity(next, &character) : NULL;
        if (end)
            sup_buffer_append_character(&reader->scratch, character);
        else
            sup_buffer_append(&reader->scratch, next, 1);
        next = end ? end : next + 1;
    }
    *text = sup_span_of_buffer(&reader->scratch);
    return reader->scratch.error;
}

int sup_markup_boolean(struct sup_reader *reader, struct sup_span text, bool *value) {
    text = sup_span_trim(text);
    *value = sup_span_is(text, "true") || sup_span_is(text, "1");
    if (*value || sup_span_is(text, "false") || sup_span_is(text, "0"))
        return 0;
    return SUP_REJECT(reader, reader->at, "expected true or false, found \"%.*s\"", SUP_SHOW(text));
}
