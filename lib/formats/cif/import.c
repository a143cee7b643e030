/* Finds and reads the files of a model, each once. */
#include "base/file.h"
#include "base/text.h"
#include "formats/cif/syntax.h"

static int parse_text(struct cif *cif, const char *text, uint32_t source) {
    const struct cif_token *tokens;
    SUP_TRY(sup_cif_scan(cif, text, source, &tokens));
    return sup_cif_parse(cif, tokens);
}

static bool is_same_file(const char *path, const struct sup_file_identity *identity) {
    struct sup_file_identity other;
    return sup_file_identify(path, &other) && memcmp(&other, identity, sizeof other) == 0;
}

/* Its automata would be there twice, and two copies of a plant are another plant. */
static int refuse_if_loaded(struct cif *cif, const char *path,
                            const struct sup_file_identity *identity) {
    for (uint32_t i = 0; i < cif->reader->start.sources; i++)
        if (is_same_file(sup_names_get(&cif->des->source_names, i), identity))
            return CIF_INVALID(
                cif, cif->at,
                "\"%s\" is in the plant already; load only the CIF file that imports the others",
                path);
    return 0;
}

/* Tells whether the file is new to this model. */
static int enter_file(struct cif *cif, const char *path, const struct sup_file_identity *identity,
                      bool *is_new) {
    const uint32_t known = sup_names_count(&cif->files);
    uint32_t number;
    SUP_TRY(sup_names_intern(cif->ctx, &cif->files,
                             (struct sup_span){(const char *)identity, sizeof *identity}, &number));
    *is_new = number == known;
    return *is_new ? refuse_if_loaded(cif, path, identity) : 0;
}

/* Puts the path in cif->scratch. One backslash or two separate folders, as on Windows. */
static int make_path(struct cif *cif, const struct cif_token *token) {
    const char *importer = sup_cif_place(cif, token).source;

    const char *next = token->span.text + 1;
    const char *end = token->span.text + token->span.length - 1;
    sup_buffer_clear(&cif->scratch);
    if (!sup_path_is_absolute(next))
        sup_buffer_append(&cif->scratch, importer, sup_path_folder_length(importer));
    for (; next < end; next++) {
        const bool escapes = next[0] == '\\' && (next[1] == '\\' || next[1] == '"');
        next += escapes;
        sup_buffer_append(&cif->scratch, *next == '\\' ? "/" : next, 1);
    }
    return cif->scratch.error;
}

static int read_text(struct cif *cif, const char *path, const char **text) {
    sup_buffer_t *content;
    bool guessed;
    SUP_TRY(SUP_RESERVE(cif->ctx, &cif->blocks, 1));
    SUP_TRY(sup_file_read(cif->ctx, path, &content));
    const int error = sup_text_normalise(content, path, &guessed);
    *text = content->bytes.items;
    cif->blocks.items[cif->blocks.count++] = content->bytes.items;
    content->bytes.items = NULL;
    sup_buffer_free(content);
    return error;
}

int sup_cif_import(struct cif *cif, const struct cif_token *token) {
    cif->at = token;
    if (!cif->reader->is_file)
        return CIF_UNSUPPORTED(cif, token,
                               "a model in memory cannot import files; load it by its path");
    SUP_TRY(make_path(cif, token));
    const char *path = sup_buffer_data(&cif->scratch);
    struct sup_file_identity identity;
    if (!sup_file_identify(path, &identity))
        return CIF_INVALID(cif, token, "cannot import %.*s: there is no file \"%s\"",
                           CIF_SHOW(token), path);
    if (is_same_file(sup_cif_place(cif, token).source, &identity))
        return CIF_INVALID(cif, token, "the file imports itself");
    bool is_new;
    SUP_TRY(enter_file(cif, path, &identity, &is_new));
    if (!is_new)
        return 0;

    const char *text;
    uint32_t source;
    SUP_TRY(sup_cif_descend(cif, token));
    SUP_TRY(read_text(cif, path, &text));
    SUP_TRY(sup_names_intern(cif->ctx, &cif->des->source_names, sup_span_of(path), &source));
    SUP_TRY(parse_text(cif, text, source));
    cif->depth--;
    return 0;
}

int sup_cif_parse_files(struct cif *cif) {
    const struct sup_reader *reader = cif->reader;
    struct sup_file_identity identity;
    bool is_new;
    if (reader->is_file && sup_file_identify(reader->source, &identity))
        SUP_TRY(enter_file(cif, reader->source, &identity, &is_new));
    return parse_text(cif, reader->text, reader->source_id);
}
