/* Adds a file's automata to a plant: all of them, or none. */
#include <string.h>

#include "base/text.h"
#include "formats/common/reader.h"
#include "formats/foreign.h"

static int add_place(struct sup_reader *reader, int error) {
    if (error && error != SUP_ERR_CANCELLED)
        sup_place_message(reader->ctx, sup_reader_place(reader, reader->at));
    return error;
}

/* Names are not normalised, so two that look alike could silently be two states. */
static void warn_of_combining_accents(struct sup_reader *reader) {
    const char *accent = strpbrk(reader->text, "\xCC\xCD");                   /* U+0300 to U+037F */
    while (accent && accent[0] == '\xCD' && (unsigned char)accent[1] >= 0xB0) /* Greek letters */
        accent = strpbrk(accent + 1, "\xCC\xCD");
    if (accent)
        SUP_WARN(reader, accent,
                 "this accent is a character of its own; a name with it differs from one with the "
                 "accented letter");
}

static int parse(struct sup_reader *reader) {
    SUP_TRY(sup_names_intern(reader->ctx, &reader->des->source_names, sup_span_of(reader->source),
                             &reader->source_id));
    SUP_TRY(sup_reader_reach(reader, reader->text));
    warn_of_combining_accents(reader);
    SUP_TRY(sup_read_any(reader));
    for (size_t i = reader->start.automata; i < reader->des->automata.count; i++)
        reader->des->automata.items[i].source = reader->source_id;
    return 0;
}

/* Takes over the content, to free it before the transitions are indexed. */
static int add_content(sup_des_t *des, const char *source, bool is_file, sup_buffer_t *content,
                       int kind) {
    sup_ctx_t *ctx = des->ctx;
    struct sup_reader reader = {.ctx = ctx,
                                .des = des,
                                .source = source,
                                .is_file = is_file,
                                .whole_file = {.source = source},
                                .kind = kind,
                                .start = sup_des_mark(des),
                                .stated = SUP_ALL_EVENT_FLAGS,
                                .scratch = {.ctx = ctx}};
    int error = content->error;
    const char *foreign = sup_foreign_bytes(sup_buffer_data(content), sup_buffer_size(content));
    if (!error && foreign)
        error = add_place(&reader, SUP_REJECT(&reader, NULL, "this is %s", foreign));
    if (!error)
        error = sup_text_normalise(content, source, &reader.encoding_guessed);
    reader.text = sup_buffer_data(content);
    reader.size = sup_buffer_size(content);
    if (!error)
        error = add_place(&reader, parse(&reader));

    sup_buffer_free(content);
    reader.text = reader.at = reader.known_at = NULL;
    if (!error)
        error = add_place(&reader, sup_reader_commit(&reader));
    if (error)
        sup_des_roll_back(des, &reader.start);
    sup_names_release(ctx, &reader.automaton_names);
    sup_names_release(ctx, &reader.fallback_names);
    sup_free(ctx, reader.fallback_owners.items);
    sup_free(ctx, reader.events.items);
    sup_buffer_release(&reader.scratch);
    return error;
}

static int check_kind(sup_ctx_t *ctx, int kind) {
    if (kind < SUP_KIND_PLANT || kind > SUP_KIND_AS_STATED)
        return SUP_FAIL(ctx, SUP_ERR_ARGUMENT, "%d is not a kind of automaton", kind);
    return 0;
}

int sup_des_add_memory(sup_des_t *des, const char *source, const void *data, size_t size,
                       int kind) {
    if (!des || !source || (size && !data))
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    SUP_TRY(check_kind(des->ctx, kind));
    sup_buffer_t *content;
    SUP_TRY(sup_buffer_new(des->ctx, &content));
    sup_buffer_append(content, data, size);
    return add_content(des, source, false, content, kind);
}

int sup_des_add_file(sup_des_t *des, const char *path, int kind) {
    if (!des || !path)
        return SUP_FAIL_NULL(des ? des->ctx : NULL);
    SUP_TRY(check_kind(des->ctx, kind));
    sup_buffer_t *content;
    SUP_TRY(sup_file_read(des->ctx, path, &content));
    return add_content(des, path, true, content, kind);
}

int sup_des_load(sup_ctx_t *ctx, const char *path, sup_des_t **des) {
    if (!ctx || !path || !des)
        return SUP_FAIL_NULL(ctx);
    SUP_TRY(sup_des_new(ctx, des));
    const int error = sup_des_add_file(*des, path, SUP_KIND_AS_STATED);
    if (error) {
        sup_des_free(*des);
        *des = NULL;
    }
    return error;
}
