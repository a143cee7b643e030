/*
 * Builds the tree with expat, which sees nothing before the root element: without a document type
 * there are no entities to fetch or multiply. Its allocator hooks take no argument, so its own
 * memory cannot come from the context. The limits checked here bound that memory instead.
 */
#include <expat.h>
#include <inttypes.h>
#include <string.h>

#include "base/limits.h"
#include "base/spelling.h"
#include "formats/common/markup.h"
#include "formats/xml/xml.h"

enum {
    CHUNK = 1 << 16
};

struct builder {
    struct sup_xml *xml;
    XML_Parser expat;
    const char *root;
    int error;
    size_t consumed; /* bytes up to the latest thing that expat has reported */
    size_t open[SUP_MAX_XML_NESTING];
    size_t depth;
};

static void check(struct builder *builder, int error) {
    builder->consumed = (size_t)XML_GetCurrentByteIndex(builder->expat);
    if (!error)
        error = builder->xml->values.error;
    if (error) {
        builder->error = error;
        XML_StopParser(builder->expat, XML_FALSE);
    }
}

static int intern(struct sup_xml *xml, const char *name, uint32_t *id) {
    struct sup_reader *reader = xml->reader;
    SUP_TRY(sup_check_name(reader->ctx, "tag", sup_span_of(name)));
    SUP_TRY(sup_names_intern(reader->ctx, &xml->names, sup_span_of(name), id));
    if (*id >= SUP_MAX_XML_NAMES)
        return SUP_REJECT(reader, reader->at,
                          "elements and attributes have more than %u different names",
                          SUP_MAX_XML_NAMES);
    return 0;
}

/* Drops the text of the innermost open element, if it turns out to have a child. */
static void drop_text(struct builder *builder) {
    struct sup_xml *xml = builder->xml;
    struct sup_element *parent = &xml->elements.items[builder->open[builder->depth - 1]];
    if (parent->text) {
        xml->values.bytes.count = parent->text;
        parent->text = 0;
    }
}

static int open_element(struct builder *builder, const char *name, const char **attributes) {
    struct sup_xml *xml = builder->xml;
    struct sup_reader *reader = xml->reader;
    reader->at = builder->root + XML_GetCurrentByteIndex(builder->expat);
    if (builder->depth == SUP_MAX_XML_NESTING)
        return SUP_REJECT(reader, reader->at, "elements are nested more than %u deep",
                          SUP_MAX_XML_NESTING);
    if (builder->depth)
        drop_text(builder);

    struct sup_element element = {.at = reader->at, .first_attribute = xml->attributes.count};
    SUP_TRY(intern(xml, name, &element.name));
    for (; *attributes; attributes += 2, element.attribute_count++) {
        struct sup_attribute attribute = {.value = xml->values.bytes.count};
        SUP_TRY(intern(xml, attributes[0], &attribute.name));
        SUP_PUSH(reader->ctx, &xml->attributes, attribute);
        sup_buffer_append(&xml->values, attributes[1], strlen(attributes[1]) + 1);
    }
    element.text = xml->values.bytes.count;
    builder->open[builder->depth++] = xml->elements.count;
    SUP_PUSH(reader->ctx, &xml->elements, element);
    return 0;
}

static void XMLCALL on_start(void *user, const char *name, const char **attributes) {
    struct builder *builder = user;
    if (!builder->error)
        check(builder, open_element(builder, name, attributes));
}

static void XMLCALL on_end(void *user, const char *name) {
    (void)name;
    struct builder *builder = user;
    if (builder->error)
        return;
    struct sup_xml *xml = builder->xml;
    const size_t position = builder->open[--builder->depth];
    xml->elements.items[position].inside = xml->elements.count - position - 1;
    if (xml->elements.items[position].text)
        sup_buffer_append(&xml->values, "", 1);
    check(builder, 0);
}

static void XMLCALL on_text(void *user, const char *text, int length) {
    struct builder *builder = user;
    if (builder->error)
        return;
    if (builder->xml->elements.items[builder->open[builder->depth - 1]].text)
        sup_buffer_append(&builder->xml->values, text, (size_t)length);
    check(builder, 0);
}

static void XMLCALL on_other(void *user, const char *text, int length) {
    (void)text;
    (void)length;
    struct builder *builder = user;
    if (!builder->error)
        check(builder, 0);
}

/* Straightens the quotes and blanks of the tag at `text`, and returns where it ends. */
static char *repair_tag(char *text) {
    while (*text && *text != '>') {
        struct sup_span value;
        if (*text == '"' || *text == '\'') {
            char *closing = strchrnul(text + 1, *text);
            text = *closing ? closing + 1 : closing;
        } else if (sup_span_quote(text)) {
            const char *end = sup_markup_quoted(text, &value);
            if (!end)
                return strchr(text, '\0'); /* expat will stop here */
            const size_t opening = (size_t)(value.text - text);
            const size_t closing = opening + value.length;
            memset(text, ' ', opening);
            memset(text + closing, ' ', (size_t)(end - text) - closing);
            text[opening - 1] = text[closing] = '"';
            text += end - text;
        } else {
            const size_t blanks = (unsigned char)*text >= 0x80 ? sup_span_blanks(text) : 0;
            memset(text, ' ', blanks);
            text += blanks ? blanks : 1;
        }
    }
    return text;
}

/* Undoes what a word processor does to tags. Every byte keeps its place, for the messages. */
static void repair(char *text) {
    while (text && (text = strchr(text, '<'))) {
        if (sup_skip_prefix(text, "<!--"))
            text = strstr(text, "-->");
        else if (sup_skip_prefix(text, "<![CDATA["))
            text = strstr(text, "]]>");
        else
            text = repair_tag(text);
    }
}

static bool is_ascii(struct sup_span text) {
    unsigned char bits = 0;
    for (size_t i = 0; i < text.length; i++)
        bits |= (unsigned char)text.text[i];
    return bits < 0x80;
}

static int explain(const struct builder *builder) {
    struct sup_reader *reader = builder->xml->reader;
    const enum XML_Error cause = XML_GetErrorCode(builder->expat);
    if (cause == XML_ERROR_NO_MEMORY)
        return SUP_FAIL(reader->ctx, SUP_ERR_MEMORY, "out of memory in the XML parser");
    const XML_Index offset = XML_GetCurrentByteIndex(builder->expat);
    const char *at = builder->root + (offset > 0 ? offset : 0);
    if (cause == XML_ERROR_NO_ELEMENTS)
        return SUP_REJECT(reader, at, "the XML ends before its elements are closed");
    if (cause == XML_ERROR_JUNK_AFTER_DOC_ELEMENT)
        return SUP_REJECT(reader, at,
                          "more follows the XML document; a file holds one, so split the file");
    uint32_t character;
    if (cause == XML_ERROR_INVALID_TOKEN && sup_utf8_next(at, &character) > 1)
        return SUP_REJECT(reader, at, "bad XML: the character U+%04" PRIX32 " cannot stand here",
                          character);
    return SUP_REJECT(reader, at, "bad XML: %s", XML_ErrorString(cause));
}

static int feed(struct builder *builder, struct sup_span text) {
    struct sup_reader *reader = builder->xml->reader;
    XML_SetUserData(builder->expat, builder);
    XML_SetElementHandler(builder->expat, on_start, on_end);
    XML_SetCharacterDataHandler(builder->expat, on_text);
    XML_SetDefaultHandlerExpand(builder->expat, on_other);
    for (size_t done = 0; done < text.length;) {
        SUP_TRY(sup_reader_reach(reader, builder->root + done));
        /* Expat may put off a long token until its input has doubled. */
        if (done - builder->consumed > 2 * (size_t)SUP_MAX_XML_TAG_BYTES + CHUNK)
            return SUP_REJECT(reader, builder->root + builder->consumed,
                              "a tag or comment after this is longer than %u bytes",
                              SUP_MAX_XML_TAG_BYTES);
        const size_t size = text.length - done < CHUNK ? text.length - done : CHUNK;
        const bool last = done + size == text.length;
        if (XML_Parse(builder->expat, text.text + done, (int)size, last) != XML_STATUS_OK)
            return builder->error ? builder->error : explain(builder);
        done += size;
    }
    return 0;
}

int sup_xml_parse(struct sup_xml *xml, const char *root) {
    sup_ctx_t *ctx = xml->reader->ctx;
    struct sup_span text = sup_span_trim(sup_span_of(root));
    sup_buffer_append(&xml->values, "", 1); /* so the offset 0 means no text */
    SUP_TRY(xml->values.error);
    char *copy = NULL;
    if (!is_ascii(text)) {
        SUP_TRY(SUP_NEW(ctx, &copy, text.length + 1));
        text.text = memcpy(copy, root, text.length);
        repair(copy);
    }
    struct builder builder = {.xml = xml, .expat = XML_ParserCreate("UTF-8"), .root = root};
    const int error = builder.expat
                          ? feed(&builder, text)
                          : SUP_FAIL(ctx, SUP_ERR_MEMORY, "out of memory in the XML parser");
    XML_ParserFree(builder.expat);
    sup_free(ctx, copy);
    return error;
}
