/* The keys by which the tables know a situation. */
#include "export/st/tables/survey.h"
#include "runtime/kind.h"

enum {
    GOAL_WORDS = 2
};

static void find_goal(const sup_product_t *product, sup_state_t state, uint32_t *goal) {
    const bool is_met = sup_product_state_is_met(product, state);
    goal[0] = is_met ? SUP_NONE : sup_product_state_task(product, state);
    goal[1] = is_met ? SUP_NONE : sup_product_goal_state(product, state);
}

bool sup_st_goal_begins_alike(const sup_product_t *product) {
    uint32_t first[GOAL_WORDS];
    find_goal(product, 0, first);
    for (sup_state_t state = 0; state < sup_product_initial_count(product); state++) {
        uint32_t goal[GOAL_WORDS];
        find_goal(product, state, goal);
        if (sup_product_rank(product, state) == SUP_INFINITE || goal[1] != first[1])
            return false;
    }
    return true;
}

static sup_dd_t state_after(const struct sup_st_survey *survey, uint32_t from, sup_event_t event) {
    struct sup_st_model *model = survey->model;
    struct sup_dd *dd = model->dd;
    if (event != SUP_NONE) {
        const sup_dd_t state = sup_dd_state(dd, sup_st_keys_of(survey, from) + 1);
        if (event >= model->encoding->event_count)
            return state;
        return sup_dd_after(dd, state, model->encoding->moves[event], SUP_DD_ALL);
    }
    sup_dd_t states = model->encoding->initial;
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(survey->online); signal++) {
        const uint32_t place = sup_kind_value(survey->online, signal);
        if (place != SUP_NONE)
            states = sup_dd_and(
                dd, states,
                sup_encoding_at(model->encoding, sup_st_signal_part(model, signal), place));
    }
    return states;
}

/* `keys` is NULL for a situation that has them. */
static int visit_state(struct sup_st_survey *survey, uint32_t from, sup_event_t event,
                       uint32_t *keys) {
    struct sup_dd *dd = survey->model->dd;
    const sup_dd_t state = state_after(survey, from, event);
    survey->visited = sup_dd_or(dd, survey->visited, state);
    if (!keys)
        return dd->error;
    sup_dd_pick(dd, state, keys + 1);
    uint32_t goal[GOAL_WORDS];
    find_goal(survey->writer->product, sup_online_estimate_state(survey->online, 0), goal);
    SUP_TRY(sup_lists_intern(dd->ctx, &survey->goals, (struct sup_list){goal, GOAL_WORDS}, keys));
    survey->memory_count = sup_lists_count(&survey->goals);
    return dd->error;
}

static int add_situation(struct sup_st_survey *survey, uint32_t from, sup_event_t event) {
    sup_ctx_t *ctx = survey->writer->project->ctx;
    if (!survey->model)
        SUP_TRY(sup_st_check_size(survey->writer->product, survey->answers.count));
    SUP_TRY(SUP_RESERVE(ctx, &survey->answers, survey->question_count));
    for (uint32_t question = 0; question < survey->question_count; question++)
        survey->answers.items[survey->answers.count++] = SUP_NONE;

    SUP_TRY(SUP_RESERVE(ctx, &survey->keys, survey->key_count));
    uint32_t *keys = survey->keys.items + survey->keys.count;
    survey->keys.count += survey->key_count;
    keys[0] = survey->situation_count++;
    survey->memory_count = survey->situation_count;
    return survey->model ? visit_state(survey, from, event, keys) : 0;
}

int sup_st_note_situation(struct sup_st_survey *survey, uint32_t from, sup_event_t event,
                          uint32_t *memory) {
    sup_online_t *online = survey->online;
    online->step = online->level = online->deadline = 0;
    uint32_t situation;
    SUP_TRY(sup_situations_note(&survey->situations, &situation));
    if (situation == survey->situation_count)
        SUP_TRY(add_situation(survey, from, event));
    else if (survey->model && sup_online_has_ended(online))
        SUP_TRY(
            visit_state(survey, from, event, NULL)); /* the product forgets requirements there */

    const uint32_t next = sup_st_keys_of(survey, situation)[0];
    *memory = next == sup_st_keys_of(survey, from)[0] ? 0 : 1 + next;
    return 0;
}
