#include "symbolic/compile/compile.h"

#include "symbolic/compile/compiler.h"

/* Returns SUP_NONE where an observer stands for the signal. */
static uint32_t slot_of(const struct sup_symbolic *self, struct sup_signal signal) {
    const struct sup_encoding *encoding = &self->encoding;
    const uint32_t index = sup_signal_part(encoding, signal);
    if (index == SUP_NONE)
        return SUP_NONE;
    const uint32_t level = encoding->parts.items[index].level;
    const struct sup_solution *solution = self->solution;
    if (!solution)
        return level;
    return solution->is_hidden[solution->levels[level]] ? SUP_NONE : solution->levels[level];
}

static void view_encoding(struct sup_compiler *compiler) {
    struct sup_encoding *encoding = &compiler->product->encoding;
    compiler->lowering.dd = &encoding->dd;
    compiler->initial = encoding->initial;
    compiler->moves = encoding->moves;
    compiler->refused = encoding->refused;
    compiler->branches = encoding->branches;
    compiler->winning = compiler->product->winning;
}

static void view_solution(struct sup_compiler *compiler) {
    struct sup_solution *solution = compiler->solution;
    compiler->lowering.dd = &solution->dd;
    compiler->phase_count = solution->phase_count;
    compiler->initial = solution->initial;
    compiler->moves = solution->moves;
    compiler->refused = solution->refused;
    compiler->branches = solution->branches;
    compiler->winning = solution->met.winning;
}

static int make_slots(struct sup_compiler *compiler) {
    const sup_product_t *product = &compiler->product->product;
    const struct sup_dd *dd = compiler->lowering.dd;
    struct sup_code *code = compiler->lowering.code;
    SUP_TRY(sup_ids_append(dd->ctx, &code->sizes, dd->sizes, dd->level_count));
    compiler->phase_slot = dd->level_count;
    SUP_PUSH(dd->ctx, &code->sizes, 1 + compiler->phase_count);
    for (size_t i = 0; i < product->signals.count; i++)
        SUP_PUSH(dd->ctx, &code->signal_slots,
                 slot_of(compiler->product, product->signals.items[i]));

    uint32_t largest = 0;
    for (uint32_t level = 0; level < dd->level_count; level++)
        largest = dd->sizes[level] > largest ? dd->sizes[level] : largest;
    SUP_TRY(SUP_NEW(dd->ctx, &compiler->lowering.targets, largest));
    return SUP_NEW(dd->ctx, &compiler->by_phase, 1 + compiler->phase_count);
}

static sup_dd_t find_anywhere(const struct sup_compiler *compiler) {
    struct sup_dd *dd = compiler->lowering.dd;
    if (!compiler->solution)
        return sup_dd_and(dd, compiler->winning, compiler->product->care);
    sup_dd_t anywhere = compiler->winning;
    for (uint32_t phase = 0; phase < compiler->phase_count; phase++)
        anywhere = sup_dd_or(dd, anywhere, compiler->solution->phases[phase].winning);
    return anywhere;
}

static void compile_row(struct sup_compiler *compiler, uint32_t index, uint32_t *row) {
    const sup_event_t first_start = sup_product_first_start(&compiler->product->product);
    if (index == 0) {
        sup_compile_beginning(compiler, row);
        sup_compile_ranks(compiler, row);
    } else if (index - 1 < first_start) {
        sup_compile_move(compiler, index - 1, row);
        sup_compile_conditions(compiler, index - 1, row);
    } else {
        sup_compile_start(compiler, index - 1 - first_start, row);
    }
}

static int compile_rows(struct sup_compiler *compiler) {
    struct sup_dd *dd = compiler->lowering.dd;
    struct sup_code *code = compiler->lowering.code;
    SUP_TRY(make_slots(compiler));
    compiler->anywhere = find_anywhere(compiler);

    const sup_dd_t mark = sup_dd_mark(dd);
    const uint32_t rows = 1 + compiler->product->product.tables.counts.events;
    for (uint32_t index = 0; index < rows; index++) {
        uint32_t row[SUP_ROW_PROGRAMS] = {SUP_END_NO};
        SUP_TRY(sup_progress(dd->ctx, dd->phase, index, rows));
        compile_row(compiler, index, row);
        sup_dd_collect(dd, mark, NULL, 0);
        SUP_TRY(dd->error);
        SUP_TRY(code->error);
        SUP_TRY(sup_ids_append(dd->ctx, &code->entries, row, SUP_ROW_PROGRAMS));
    }
    return 0;
}

static int make_code(const sup_product_t *product, struct sup_code *code) {
    struct sup_compiler compiler = {.product = sup_symbolic_of(product), .lowering.code = code};
    compiler.solution = compiler.product->solution;
    if (compiler.solution)
        view_solution(&compiler);
    else
        view_encoding(&compiler);

    struct sup_dd *dd = compiler.lowering.dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    dd->phase = "compiling diagrams";
    const int error = compile_rows(&compiler);
    const int stuck = sup_dd_take_error(dd);
    sup_dd_collect(dd, mark, NULL, 0);
    const int late = sup_dd_take_error(dd);
    sup_free(dd->ctx, compiler.lowering.targets);
    sup_free(dd->ctx, compiler.by_phase);
    sup_free(dd->ctx, compiler.relations.items);
    SUP_TRY(error);
    return stuck ? stuck : late;
}

int sup_symbolic_compile(const sup_product_t *product, uint32_t flags, sup_image_t **image) {
    struct sup_code code = {.ctx = product->ctx};
    struct sup_tables described = product->tables;
    described.counts.least_deadline = product->outcome.least_deadline;
    int error = make_code(product, &code);
    if (!error)
        error = sup_code_encode(&code, &described, product->outcome.method, flags, image);
    sup_code_release(&code);
    return error;
}
