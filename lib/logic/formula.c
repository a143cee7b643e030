#include "logic/formula.h"

#include "logic/conjuncts.h"

static int read_goal(sup_spec_t *spec, const char *text) {
    sup_terms_t terms = {0};
    const int error = sup_formula_parse(spec, text, &terms);
    spec->terms = terms.items;
    spec->term_count = (uint32_t)terms.count;
    SUP_TRY(error);
    bool is_put_off = false;
    if (spec->ctx->settings[SUP_USE_GOAL_PARTS])
        SUP_TRY(sup_spec_is_wide(spec, &is_put_off));
    return is_put_off ? 0 : sup_formula_translate(spec, &terms, &spec->dfa);
}

int sup_spec_parse_at(sup_ctx_t *ctx, struct sup_place start, const char *text,
                      sup_spec_t **result) {
    sup_spec_t *spec = NULL;
    int error = sup_spec_new(ctx, start.source, &spec);
    if (!error) {
        spec->lines_before = start.line - 1;
        spec->columns_before = start.column - 1;
        error = read_goal(spec, text);
    }
    return sup_spec_finish(spec, error, result);
}

int sup_spec_parse(sup_ctx_t *ctx, const char *formula, sup_spec_t **spec) {
    if (!ctx || !formula || !spec)
        return SUP_FAIL_NULL(ctx);
    return sup_spec_parse_at(ctx, (struct sup_place){"formula", 1, 1}, formula, spec);
}

int sup_spec_load(sup_ctx_t *ctx, const char *path, sup_spec_t **spec) {
    if (!ctx || !path || !spec)
        return SUP_FAIL_NULL(ctx);
    sup_buffer_t *bytes = NULL;
    sup_buffer_t *text = NULL;
    int error = sup_file_read(ctx, path, &bytes);
    if (!error)
        error = sup_text_decode(ctx, path, sup_buffer_data(bytes), sup_buffer_size(bytes), &text);
    if (!error)
        error = sup_spec_parse_at(ctx, (struct sup_place){path, 1, 1}, sup_buffer_data(text), spec);
    sup_buffer_free(text);
    sup_buffer_free(bytes);
    return error;
}
