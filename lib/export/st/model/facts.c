/* Where the plant can be, and whether its state can be followed by name. */
#include "export/st/model/model.h"
#include "symbolic/goals/board.h"
#include "symbolic/symbolic.h"

uint32_t sup_st_signal_part(const struct sup_st_model *model, sup_signal_t signal) {
    return sup_signal_part(model->encoding, model->writer->product->signals.items[signal]);
}

static sup_dd_t copy_winning(struct sup_solution *solution) {
    const sup_dd_t copy = sup_solution_export(solution, solution->met.winning);
    sup_dd_take_error(&solution->dd); /* the encoding has it too */
    return copy;
}

static sup_dd_t find_care(struct sup_st_model *model, struct sup_symbolic *symbolic) {
    const struct sup_encoding *encoding = model->encoding;
    struct sup_dd *dd = model->dd;
    sup_dd_t care = sup_dd_minus(dd, encoding->existing, encoding->forbidden);
    if (symbolic) {
        if (symbolic->reachable != SUP_NONE)
            care = symbolic->reachable;
        if (!symbolic->solution)
            return sup_dd_and(dd, care, symbolic->winning);
        return model->writer->can_end ? care
                                      : sup_dd_and(dd, care, copy_winning(symbolic->solution));
    }
    care = sup_arena_reach(&model->arena, sup_dd_and(dd, encoding->initial, care), care);
    if (model->writer->can_end)
        return care;
    return sup_arena_win(&model->arena, care, &encoding->marked, !model->writer->has_goals);
}

/* Tells whether each part either starts at one place, or at any, whatever the others do. */
static bool find_beginning(struct sup_st_model *model) {
    const struct sup_dd *dd = model->dd;
    bool is_simple = true;
    sup_dd_t rest = model->encoding->initial;
    for (uint32_t level = 0; level < dd->level_count; level++) {
        struct sup_st_part *part = &model->parts[model->encoding->level_parts[level]];
        part->is_free = dd->sizes[level] > 1 && sup_dd_level(dd, rest) != level;
        uint32_t count = 0;
        for (uint32_t place = dd->sizes[level]; place-- > 0;) {
            if (sup_dd_child(dd, rest, level, place) != SUP_DD_EMPTY) {
                part->first = place;
                count++;
            }
        }
        is_simple &= part->is_free || count == 1;
        rest = sup_dd_child(dd, rest, level, part->first);
    }
    return is_simple;
}

static bool free_parts_are_told(const struct sup_st_model *model) {
    size_t untold = 0;
    for (size_t part = 0; part < model->encoding->parts.count; part++)
        untold += model->parts[part].is_free;
    for (sup_signal_t signal = 0; signal < model->writer->product->signals.count; signal++) {
        const uint32_t part = sup_st_signal_part(model, signal);
        if (part == SUP_NONE)
            return false;
        untold -= model->parts[part].is_free;
    }
    return untold == 0;
}

static bool can_move_itself(struct sup_st_model *model) {
    const struct sup_encoding *encoding = model->encoding;
    if (!find_beginning(model) || !free_parts_are_told(model) ||
        sup_dd_minus(model->dd, encoding->initial, model->care) != SUP_DD_EMPTY)
        return false;
    for (sup_event_t event = 0; event < encoding->event_count; event++) {
        const bool is_change = event >= model->writer->event_count;
        if (is_change ? encoding->events[event].invariants.count > 0
                      : !sup_st_can_move(model, event))
            return false;
    }
    return true;
}

static int encode(struct sup_st_model *model, struct sup_symbolic *symbolic) {
    model->encoding = symbolic ? &symbolic->encoding : &model->own_encoding;
    model->dd = &model->encoding->dd;
    if (!symbolic) {
        SUP_TRY(sup_encoding_begin(model->encoding, model->des));
        SUP_TRY(sup_encoding_finish(model->encoding));
    }
    model->dd->phase = "conditions";
    model->arena = sup_encoding_arena(model->encoding, model->writer->product->flags);
    return 0;
}

void sup_st_model_begin(struct sup_st_model *model) {
    struct sup_st_writer *writer = model->writer;
    const sup_product_t *product = writer->product;
    model->project = writer->project;
    model->des = product->des;
    for (sup_event_t event = 0; event < writer->event_count; event++)
        if (product->flags[event] & SUP_EVENT_UNOBSERVABLE)
            return;

    struct sup_symbolic *symbolic =
        product->engine == &sup_symbolic_engine ? sup_symbolic_of(product) : NULL;
    const int error = encode(model, symbolic);
    /* A plant that is past a fixed limit of the diagrams still has its tables. */
    if ((error == SUP_ERR_LIMIT && product->ctx->last_limit < 0) ||
        !sup_st_check(model->project, error) ||
        !sup_st_check(model->project, sup_st_name_parts(model)))
        return;
    model->care = find_care(model, symbolic);
    writer->model_moves = sup_st_is_fine(model) && can_move_itself(model);
    writer->has_model = writer->model_moves || (product->traits & SUP_TRAIT_MEASURED);
}

void sup_st_model_release(struct sup_st_model *model) {
    sup_ctx_t *ctx = model->project->ctx;
    if (model->dd)
        sup_dd_take_error(model->dd);
    if (model->encoding == &model->own_encoding)
        sup_encoding_release(model->encoding);
    sup_free(ctx, model->parts);
    sup_free(ctx, model->value_names);
    sup_free(ctx, model->masks);
    sup_free(ctx, model->enumerated);
    sup_free(ctx, model->phrases);
    sup_free(ctx, model->is_phrased);
    sup_free(ctx, model->definitions.items);
    sup_free(ctx, model->rules);
    sup_free(ctx, model->needs.items);
    sup_free(ctx, model->hazards.items);
}
