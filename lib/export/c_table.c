/* Writing an image as a C source and header. */
#include <string.h>

#include "base/names.h"
#include "image/encode.h"

#define BYTES_PER_LINE 16U

/* PREFIX_EVENT_COUNT is the one constant that an event's could collide with. */
#define RESERVED_WORD "COUNT"

struct writer {
    sup_ctx_t *ctx;
    const sup_image_t *image;
    sup_buffer_t *source;
    sup_buffer_t *header;
    sup_buffer_t *lower; /* the prefix of the array and the enum */
    sup_buffer_t *upper; /* that of the constants */
    sup_buffer_t *word;  /* what one event adds to the prefix */
    struct sup_names words;
    sup_ids_t claims; /* per word: how many names would be spelled so */
};

/* These ignore the locale, unlike those of <ctype.h>. */
static bool is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

static bool is_word_character(char c) {
    return is_letter(c) || (c >= '0' && c <= '9') || c == '_';
}

static void set_case(sup_buffer_t *text, char from, char to) {
    for (size_t i = 0; i < text->bytes.count; i++) {
        char *c = &text->bytes.items[i];
        if (*c >= from && *c <= from + ('z' - 'a'))
            *c = (char)(*c - from + to);
    }
}

/* Punctuation becomes an underscore, and a byte outside ASCII its hexadecimal value. */
static void print_word(sup_buffer_t *out, const char *name) {
    for (; *name; name++) {
        if ((uint8_t)*name > INT8_MAX)
            sup_buffer_printf(out, "x%02X", (uint8_t)*name);
        else
            sup_buffer_append(out, is_word_character(*name) ? name : "_", 1);
    }
}

/* Leaves nothing that could end a comment, form a trigraph, splice lines or reorder the text. */
static void print_in_comment(sup_buffer_t *out, const char *name) {
    for (const uint8_t *c = (const uint8_t *)name; *c; c++) {
        const bool may_reorder = c[0] == 0xE2 && (c[1] == 0x80 || c[1] == 0x81) && c[2];
        if (may_reorder) {
            sup_buffer_printf(out, "\\x%02X\\x%02X\\x%02X", c[0], c[1], c[2]);
            c += 2;
        } else if (*c < ' ' || strchr("*?\\\x7F", *c)) {
            sup_buffer_printf(out, "\\x%02X", *c);
        } else {
            sup_buffer_append(out, c, 1);
        }
    }
}

static int make_prefixes(struct writer *writer, const char *name) {
    print_word(writer->word, name);
    set_case(writer->word, 'A', 'a');
    SUP_TRY(writer->word->error);
    const char *word = sup_buffer_data(writer->word);
    const bool is_libsup = strcmp(word, "sup") == 0 || strncmp(word, "sup_", 4) == 0;
    sup_buffer_printf(writer->lower, "%s%s", is_letter(*word) && !is_libsup ? "" : "image_", word);
    SUP_TRY(writer->lower->error);

    sup_buffer_print(writer->upper, sup_buffer_data(writer->lower));
    set_case(writer->upper, 'a', 'A');
    return writer->upper->error;
}

static int claim_word(struct writer *writer, uint32_t *id) {
    SUP_TRY(writer->word->error);
    SUP_TRY(sup_names_intern(writer->ctx, &writer->words, sup_buffer_data(writer->word),
                             sup_buffer_size(writer->word), id));
    if (*id == writer->claims.count)
        SUP_PUSH(writer->ctx, &writer->claims, 0);
    writer->claims.items[*id]++;
    return 0;
}

static int claim_name(struct writer *writer, const char *name, uint32_t *id) {
    sup_buffer_clear(writer->word);
    print_word(writer->word, name);
    return claim_word(writer, id);
}

static int count_claims(struct writer *writer, const char *names) {
    uint32_t id;
    SUP_TRY(claim_name(writer, RESERVED_WORD, &id));
    for (sup_event_t event = 0; event < writer->image->tables.counts.model_events; event++) {
        SUP_TRY(claim_name(writer, names, &id));
        names += strlen(names) + 1;
    }
    return 0;
}

/*
 * A name that is a C word keeps its spelling. Others that would share one each get their name's
 * checksum, so that reordering the events never hands an identifier to another event.
 */
static int spell_event(struct writer *writer, const char *name) {
    sup_buffer_clear(writer->word);
    print_word(writer->word, name);
    SUP_TRY(writer->word->error);
    const char *word = sup_buffer_data(writer->word);
    uint32_t id = sup_names_find(&writer->words, word, strlen(word));
    uint32_t *claims = &writer->claims.items[id];
    if (*claims == 1)
        return 0;
    if (*claims != SUP_NONE && strcmp(word, name) == 0 && strcmp(word, RESERVED_WORD) != 0) {
        *claims = SUP_NONE; /* an image from a file may repeat a name */
        return 0;
    }

    const size_t length = sup_buffer_size(writer->word);
    for (uint32_t suffix = sup_crc32((const uint8_t *)name, strlen(name));; suffix++) {
        writer->word->bytes.count = length;
        sup_buffer_printf(writer->word, "_%08X", suffix);
        SUP_TRY(writer->word->error);
        word = sup_buffer_data(writer->word);
        if (sup_names_find(&writer->words, word, strlen(word)) == SUP_NONE)
            return claim_word(writer, &id);
    }
}

static int write_enum(struct writer *writer, const char *names) {
    sup_buffer_t *out = writer->header;
    const uint32_t count = writer->image->tables.counts.model_events;
    SUP_TRY(count_claims(writer, names));
    sup_buffer_printf(out, "enum %s_event {\n", sup_buffer_data(writer->lower));
    for (sup_event_t event = 0; event < count; event++) {
        SUP_TRY(spell_event(writer, names));
        const char *word = sup_buffer_data(writer->word);
        sup_buffer_printf(out, "    %s_EVENT_%s = %u%s", sup_buffer_data(writer->upper), word,
                          event, event + 1 < count ? "," : "");
        if (strcmp(word, names) != 0) {
            sup_buffer_print(out, " /* ");
            print_in_comment(out, names);
            sup_buffer_print(out, " */");
        }
        sup_buffer_print(out, "\n");
        names += strlen(names) + 1;
    }
    sup_buffer_print(out, "};\n\n");
    return 0;
}

static void write_constant(const struct writer *writer, const char *name, uint64_t value,
                           const char *meaning) {
    sup_buffer_printf(writer->header, "#define %s_%s %lluU /* %s */\n",
                      sup_buffer_data(writer->upper), name, (unsigned long long)value, meaning);
}

static void write_banner(const struct writer *writer, sup_buffer_t *out) {
    sup_buffer_printf(out, "/* A supervisor, compiled by libsup: do not edit. CRC-32 %08X. */\n",
                      writer->image->tables.checksum);
}

static void write_declaration(const struct writer *writer, sup_buffer_t *out) {
    sup_buffer_printf(out,
                      "#ifdef __cplusplus\n"
                      "extern \"C\" {\n"
                      "#endif\n"
                      "extern const uint8_t %s_image[%zu];\n"
                      "#ifdef __cplusplus\n"
                      "}\n"
                      "#endif\n\n",
                      sup_buffer_data(writer->lower), sup_image_size(writer->image));
}

static int write_header(struct writer *writer) {
    const sup_image_t *image = writer->image;
    const char *upper = sup_buffer_data(writer->upper);
    write_banner(writer, writer->header);
    sup_buffer_printf(writer->header, "#ifndef %s_SUPI_H\n#define %s_SUPI_H\n\n", upper, upper);
    sup_buffer_print(writer->header, "#include <stdint.h>\n\n");

    write_constant(writer, "IMAGE_SIZE", sup_image_size(image), "bytes of flash");
    write_constant(writer, "MEMORY_SIZE", image->memory_size,
                   "bytes for sup_online_init, aligned to SUP_ONLINE_ALIGNMENT");
    write_constant(writer, "STORE_SIZE", sup_store_size(&image->tables),
                   "bytes for sup_online_save");
    write_constant(writer, "LEAST_DEADLINE", image->tables.counts.least_deadline, "observations");
    write_constant(writer, "EVENT_" RESERVED_WORD, image->tables.counts.model_events,
                   "bits in a pattern");
    sup_buffer_print(writer->header, "\n");

    if (image->tables.counts.model_events && sup_image_names(image))
        SUP_TRY(write_enum(writer, sup_image_names(image)));
    write_declaration(writer, writer->header);
    sup_buffer_print(writer->header, "#endif\n");
    return writer->header->error;
}

/* It does not include the header, whose file name might not be one that C can spell. */
static int write_source(const struct writer *writer) {
    static const char digits[] = "0123456789abcdef";
    sup_buffer_t *out = writer->source;
    const uint8_t *bytes = sup_image_data(writer->image);
    const size_t size = sup_image_size(writer->image);

    write_banner(writer, out);
    sup_buffer_print(out, "#include <stdint.h>\n\n");
    write_declaration(writer, out);
    sup_buffer_printf(out, "const uint8_t %s_image[%zu] = {", sup_buffer_data(writer->lower), size);
    for (size_t i = 0; i < size; i++) {
        const char entry[] = {' ', '0', 'x', digits[bytes[i] / 16], digits[bytes[i] % 16], ','};
        if (i % BYTES_PER_LINE == 0)
            sup_buffer_print(out, "\n   ");
        sup_buffer_append(out, entry, sizeof entry);
    }
    sup_buffer_print(out, "\n};\n");
    return out->error;
}

static int write_files(struct writer *writer, const char *name) {
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->source));
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->header));
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->lower));
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->upper));
    SUP_TRY(sup_buffer_new(writer->ctx, &writer->word));
    SUP_TRY(make_prefixes(writer, name));
    SUP_TRY(write_header(writer));
    return write_source(writer);
}

int sup_image_write_c(const sup_image_t *image, const char *name, sup_buffer_t **source,
                      sup_buffer_t **header) {
    if (!image)
        return SUP_ERR_ARGUMENT;
    if (!name || !source || !header)
        return SUP_FAIL_NULL(image->ctx);
    if (!*name)
        return SUP_FAIL(image->ctx, SUP_ERR_INPUT, "the name of the C files is empty");

    struct writer writer = {.ctx = image->ctx, .image = image};
    const int error = write_files(&writer, name);
    sup_buffer_free(writer.lower);
    sup_buffer_free(writer.upper);
    sup_buffer_free(writer.word);
    sup_names_release(writer.ctx, &writer.words);
    sup_free(writer.ctx, writer.claims.items);
    sup_buffer_finish(writer.source, error, source);
    return sup_buffer_finish(writer.header, error, header);
}
