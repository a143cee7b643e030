/* Which requirement stands behind a restriction that synthesis has found. */
#include "export/st/model/model.h"

/* Steps of the diagrams. Past them, the remaining restrictions get a general reason. */
#define BUDGET ((uint64_t)1 << 26)

struct search {
    struct sup_st_model *model;
    sup_dd_t *moves;     /* per event: SUP_DD_EMPTY for a command */
    sup_dd_t zone;       /* what a wrong command leads to, and the plant by itself from there */
    sup_dd_t *explained; /* per event: where a requirement refuses it */
};

static void add_hazard(const struct search *search, const char *title, sup_event_t event,
                       sup_dd_t harm) {
    struct sup_st_model *model = search->model;
    struct sup_dd *dd = model->dd;
    harm = sup_dd_and(dd, harm, search->zone);
    if (harm == SUP_DD_EMPTY)
        return;
    const sup_dd_t states = sup_dd_reach(dd, SUP_DD_BACKWARD, harm, search->moves,
                                         model->encoding->event_count, search->zone);
    const char *reason = SUP_ST_TEXT(model->project, "%s, which could then be broken%s%s", title,
                                     event == SUP_NONE ? "" : " by ",
                                     event == SUP_NONE ? "" : model->writer->events[event].stem);
    if (!dd->error && SUP_ST_HAS_ROOM(model->project, &model->hazards))
        model->hazards.items[model->hazards.count++] = (struct sup_st_hazard){reason, states};
}

static void add_refusal(const struct search *search, const char *title, sup_event_t event,
                        sup_dd_t allowed) {
    struct sup_dd *dd = search->model->dd;
    const sup_dd_t refused = sup_dd_minus(dd, search->model->encoding->refused[event], allowed);
    search->explained[event] = sup_dd_or(dd, search->explained[event], refused);
    add_hazard(search, title, event, refused);
}

static void search_automaton(const struct search *search, uint32_t number) {
    struct sup_st_model *model = search->model;
    const struct sup_automaton *automaton = &model->des->automata.items[number];
    const uint32_t part = model->encoding->automaton_parts[number];
    const char *title = sup_st_automaton_title(model, number);
    bool *mask = sup_st_fill_mask(model, part, false);
    for (size_t state = 0; state < automaton->state_flags.count; state++)
        mask[state] = automaton->state_flags.items[state] & SUP_STATE_FORBIDDEN;
    add_hazard(search, title, SUP_NONE, sup_st_mask_set(model, part, SUP_DD_ALL));

    for (size_t i = 0; automaton->kind == SUP_KIND_REQUIREMENT && i < automaton->alphabet.count;
         i++) {
        const sup_event_t event = automaton->alphabet.items[i];
        if (!sup_st_is_command(model->writer, event))
            add_refusal(search, title, event, sup_st_automaton_allows(model, number, event, NULL));
    }
}

static void search_condition(const struct search *search, const struct sup_condition *condition) {
    struct sup_st_model *model = search->model;
    if (condition->kind != SUP_CONDITION_REQUIRE ||
        !sup_usage_has(&model->encoding->usage, condition->expression))
        return;
    const char *title = sup_st_condition_title(model, condition);
    const sup_dd_t allowed = sup_encoding_condition(model->encoding, condition->expression);
    const struct sup_list events = sup_condition_events(model->des, condition);
    if (events.count == 0)
        add_hazard(search, title, SUP_NONE, sup_dd_not(model->dd, allowed));
    for (size_t i = 0; i < events.count; i++)
        if (!sup_st_is_command(model->writer, events.items[i]))
            add_refusal(search, title, events.items[i], allowed);
}

static void search_all(struct search *search) {
    struct sup_st_model *model = search->model;
    const struct sup_encoding *encoding = model->encoding;
    struct sup_dd *dd = model->dd;
    for (sup_event_t event = 0; event < encoding->event_count; event++)
        if (!sup_st_is_command(model->writer, event))
            search->moves[event] = encoding->moves[event];
    const sup_dd_t outside = sup_dd_not(dd, model->care);
    const sup_dd_t entered = sup_dd_step(dd, SUP_DD_FORWARD, model->care, encoding->moves,
                                         encoding->event_count, outside);
    search->zone =
        sup_dd_reach(dd, SUP_DD_FORWARD, entered, search->moves, encoding->event_count, outside);

    for (uint32_t automaton = 0; automaton < model->des->automata.count; automaton++)
        if (encoding->automaton_parts[automaton] != SUP_NONE)
            search_automaton(search, automaton);
    for (size_t i = 0; i < model->des->data.conditions.count; i++)
        search_condition(search, &model->des->data.conditions.items[i]);
    for (sup_event_t event = 0; event < model->writer->event_count; event++)
        if (!sup_st_is_command(model->writer, event))
            add_hazard(search, "the range of a variable", event,
                       sup_dd_minus(dd, encoding->refused[event], search->explained[event]));
}

void sup_st_find_hazards(struct sup_st_model *model) {
    sup_ctx_t *ctx = model->project->ctx;
    const uint32_t count = model->encoding->event_count;
    struct search search = {.model = model};
    model->has_hazards = true;
    if (sup_st_is_fine(model) && SUP_ST_NEW(model->project, &search.moves, count) &&
        SUP_ST_NEW(model->project, &search.explained, count)) {
        sup_dd_set_budget(model->dd, BUDGET);
        search_all(&search);
        sup_dd_set_budget(model->dd, UINT64_MAX);
    }
    sup_free(ctx, search.moves);
    sup_free(ctx, search.explained);
}
