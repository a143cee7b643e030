/* Conjunctions of clauses, and short clauses that rule a set of states out. */
#include "export/st/model/model.h"

/* Nobody reads more in one condition. The tables then say the rest. */
#define MOST_CLAUSES 200U

struct sup_st_condition sup_st_condition_begin(struct sup_st_model *model, const char *first,
                                               sup_dd_t holds, sup_dd_t target) {
    struct sup_st_condition condition = {.model = model, .target = target, .holds = holds};
    condition.text.ctx = model->project->ctx;
    sup_buffer_print(&condition.text, first);
    return condition;
}

const char *sup_st_condition_end(struct sup_st_condition *condition) {
    struct sup_st_project *project = condition->model->project;
    sup_buffer_print(&condition->text, condition->text.bytes.count ? "" : "TRUE");
    const char *text = sup_st_take(project, &condition->text);
    sup_buffer_release(&condition->text);
    return text;
}

void sup_st_add_clause(struct sup_st_condition *condition, const char *reason,
                       struct sup_st_phrase phrase, sup_dd_t set) {
    struct sup_dd *dd = condition->model->dd;
    sup_buffer_t *text = &condition->text;
    if (!phrase.text || set == SUP_DD_ALL ||
        sup_dd_minus(dd, condition->target, set) != SUP_DD_EMPTY)
        return;
    condition->holds = sup_dd_and(dd, condition->holds, set);
    if (reason && reason != condition->reason)
        sup_buffer_printf(text, "\n(* %s *)", reason);
    condition->reason = reason;
    if (text->bytes.count)
        sup_buffer_print(text, reason ? "\nAND " : " AND ");
    sup_buffer_print(text, sup_st_enclose(condition->model->project, phrase, SUP_ST_AND));
}

/* A box is the states in which each bounded part is within its mask. */
struct box {
    struct sup_st_model *model;
    sup_dd_t avoided;
    uint32_t *state;  /* per level: of a state in the box */
    bool *is_bounded; /* per level */
    sup_ids_t nodes;
};

static uint32_t part_at(const struct box *box, uint32_t level) {
    return box->model->encoding->level_parts[level];
}

static sup_dd_t box_set(const struct box *box) {
    sup_dd_t set = SUP_DD_ALL;
    for (uint32_t level = box->model->dd->level_count; level-- > 0;)
        if (box->is_bounded[level])
            set = sup_st_mask_set(box->model, part_at(box, level), set);
    return set;
}

static void drop_bounds(struct box *box, bool of_requirements) {
    struct sup_dd *dd = box->model->dd;
    for (uint32_t level = 0; level < dd->level_count; level++) {
        if (!box->is_bounded[level] ||
            sup_level_is_requirement(box->model->encoding, level) != of_requirements)
            continue;
        box->is_bounded[level] = false;
        box->is_bounded[level] = sup_dd_meets(dd, box_set(box), box->avoided);
    }
}

/* What the box would meet without this bound tests the level on every path. */
static void widen_bound(struct box *box, uint32_t level) {
    struct sup_dd *dd = box->model->dd;
    box->is_bounded[level] = false;
    const sup_dd_t met = sup_dd_and(dd, box_set(box), box->avoided);
    box->is_bounded[level] = true;
    if (!sup_dd_check(dd, sup_dd_list(dd, &met, 1, &box->nodes)))
        return;
    bool *mask = sup_st_fill_mask(box->model, part_at(box, level), true);
    for (size_t i = 0; i < box->nodes.count; i++) {
        const sup_dd_t node = box->nodes.items[i];
        for (uint32_t place = 0; sup_dd_level(dd, node) == level && place < dd->sizes[level];
             place++)
            mask[place] &= sup_dd_child(dd, node, level, place) == SUP_DD_EMPTY;
    }
}

/* Requirements go first, so that what is left speaks of the machine where it can. */
static void grow_box(struct box *box) {
    struct sup_dd *dd = box->model->dd;
    const sup_dd_t mark = sup_dd_mark(dd);
    for (uint32_t level = 0; level < dd->level_count; level++) {
        sup_st_fill_mask(box->model, part_at(box, level), false)[box->state[level]] = true;
        box->is_bounded[level] = dd->sizes[level] > 1;
    }
    drop_bounds(box, true);
    drop_bounds(box, false);
    for (uint32_t level = 0; level < dd->level_count; level++)
        if (box->is_bounded[level])
            widen_bound(box, level);
    sup_dd_collect(dd, mark, NULL, 0);
}

static void add_outside_of(struct sup_st_condition *condition, const char *reason,
                           const struct box *box) {
    struct sup_st_model *model = box->model;
    const sup_dd_t outside = sup_dd_not(model->dd, box_set(box));
    struct sup_st_joiner ways = {.project = model->project, .binding = SUP_ST_OR};
    for (uint32_t part = 0; part < model->encoding->parts.count; part++) {
        if (!box->is_bounded[sup_st_encoded(model, part)->level])
            continue;
        bool *mask = model->masks + model->parts[part].places;
        for (uint32_t place = 0; place < sup_st_encoded(model, part)->size; place++)
            mask[place] = !mask[place];
        sup_st_join(&ways, sup_st_mask_phrase(model, part));
    }
    sup_st_add_clause(condition, reason, sup_st_joined(&ways), outside);
}

static void add_boxes(struct sup_st_condition *condition, const char *reason, sup_dd_t states,
                      struct box *box) {
    struct sup_dd *dd = box->model->dd;
    const struct sup_st_condition before = *condition;
    box->avoided = sup_dd_minus(dd, condition->holds, states);
    while (sup_dd_pick(dd, sup_dd_and(dd, condition->holds, states), box->state) &&
           sup_st_is_fine(box->model)) {
        if (condition->found++ >= MOST_CLAUSES) {
            condition->holds = before.holds;
            condition->reason = before.reason;
            condition->text.bytes.count = before.text.bytes.count;
            return;
        }
        grow_box(box);
        add_outside_of(condition, reason, box);
    }
}

void sup_st_rule_out(struct sup_st_condition *condition, const char *reason, sup_dd_t states) {
    struct sup_st_model *model = condition->model;
    sup_ctx_t *ctx = model->project->ctx;
    struct box box = {.model = model};
    if (condition->holds != condition->target && sup_st_is_fine(model) &&
        SUP_ST_NEW(model->project, &box.state, model->dd->level_count) &&
        SUP_ST_NEW(model->project, &box.is_bounded, model->dd->level_count))
        add_boxes(condition, reason, sup_dd_minus(model->dd, states, condition->target), &box);
    sup_free(ctx, box.state);
    sup_free(ctx, box.is_bounded);
    sup_free(ctx, box.nodes.items);
}
