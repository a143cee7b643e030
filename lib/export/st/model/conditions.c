/* When each event is possible, and when each command is permitted and needed. */
#include <inttypes.h>

#include "base/file.h"
#include "export/st/model/model.h"

const char *sup_st_automaton_title(const struct sup_st_model *model, uint32_t automaton) {
    const bool is_requirement = sup_des_is_requirement(model->des, automaton);
    return SUP_ST_TEXT(model->project, "%s %s", is_requirement ? "requirement" : "automaton",
                       model->parts[model->encoding->automaton_parts[automaton]].name);
}

const char *sup_st_condition_title(const struct sup_st_model *model,
                                   const struct sup_condition *condition) {
    sup_buffer_t *text = &model->project->scratch;
    const struct sup_place place = sup_des_place(model->des, condition->origin);
    sup_buffer_print(text, "requirement");
    if (condition->name != SUP_NONE) {
        sup_buffer_print(text, " ");
        sup_st_print_remark(text,
                            sup_names_get(&model->des->data.condition_names, condition->name));
    } else if (place.source) {
        sup_buffer_print(text, " at ");
        sup_st_print_remark(text, place.source + sup_path_folder_length(place.source));
        sup_buffer_printf(text, ":%" PRIu32, place.line);
    }
    return sup_st_take(model->project, text);
}

static sup_expr_t guard_of(const struct sup_st_model *model, const struct sup_encoded_edge *edge) {
    return sup_clause_get(model->des, edge->clause).guard;
}

/* Adds the way through the automaton's states in its mask, under one guard. */
static sup_dd_t add_way(struct sup_st_model *model, uint32_t part, sup_expr_t guard,
                        struct sup_st_joiner *ways) {
    if (ways) {
        struct sup_st_joiner both = {.project = model->project, .binding = SUP_ST_AND};
        sup_st_join(&both, sup_st_mask_phrase(model, part));
        sup_st_join(&both, sup_st_phrase_of(model, guard));
        sup_st_join(ways, sup_st_joined(&both));
    }
    const sup_dd_t sources = sup_st_mask_set(model, part, SUP_DD_ALL);
    return sup_dd_and(model->dd, sources, sup_encoding_condition(model->encoding, guard));
}

sup_dd_t sup_st_automaton_allows(struct sup_st_model *model, uint32_t automaton, sup_event_t event,
                                 struct sup_st_phrase *phrase) {
    const struct sup_encoded_edge *edges = model->encoding->events[event].edges.items;
    const size_t count = model->encoding->events[event].edges.count;
    const uint32_t part = model->encoding->automaton_parts[automaton];
    struct sup_st_joiner joiner = {.project = model->project, .binding = SUP_ST_OR};
    struct sup_st_joiner *ways = phrase ? &joiner : NULL;

    bool *mask = sup_st_fill_mask(model, part, false);
    for (size_t i = 0; i < count; i++)
        if (edges[i].automaton == automaton && guard_of(model, &edges[i]) == SUP_EXPR_TRUE)
            mask[edges[i].source] = true;
    sup_dd_t set = add_way(model, part, SUP_EXPR_TRUE, ways);

    for (size_t i = 0; i < count;) {
        const struct sup_encoded_edge *first = &edges[i++];
        if (first->automaton != automaton || guard_of(model, first) == SUP_EXPR_TRUE)
            continue;
        sup_st_fill_mask(model, part, false)[first->source] = true;
        for (; i < count && edges[i].automaton == automaton && edges[i].clause == first->clause;
             i++)
            mask[edges[i].source] = true;
        set = sup_dd_or(model->dd, set, add_way(model, part, guard_of(model, first), ways));
    }
    if (phrase)
        *phrase = sup_st_joined(&joiner);
    return set;
}

static bool concerns(const struct sup_st_model *model, const struct sup_condition *condition,
                     sup_event_t event) {
    const struct sup_list events = sup_condition_events(model->des, condition);
    for (size_t i = 0; i < events.count; i++)
        if (events.items[i] == event)
            return sup_usage_has(&model->encoding->usage, condition->expression);
    return false;
}

/* Adds what the plants and assumptions say of an event, or else what the requirements say. */
static void add_stated(struct sup_st_condition *result, sup_event_t event, bool of_requirements) {
    struct sup_st_model *model = result->model;
    const sup_ids_t *automata = &model->encoding->events[event].automata;
    for (size_t i = 0; i < automata->count; i++) {
        const uint32_t automaton = automata->items[i];
        if (sup_des_is_requirement(model->des, automaton) != of_requirements)
            continue;
        struct sup_st_phrase phrase;
        const sup_dd_t set = sup_st_automaton_allows(model, automaton, event, &phrase);
        sup_st_add_clause(result, of_requirements ? sup_st_automaton_title(model, automaton) : NULL,
                          phrase, set);
    }
    for (size_t i = 0; i < model->des->data.conditions.count; i++) {
        const struct sup_condition *condition = &model->des->data.conditions.items[i];
        if (!concerns(model, condition, event) ||
            (condition->kind == SUP_CONDITION_REQUIRE) != of_requirements)
            continue;
        const char *reason = of_requirements ? sup_st_condition_title(model, condition) : NULL;
        const struct sup_st_phrase phrase = sup_st_phrase_of(model, condition->expression);
        sup_st_add_clause(result, reason, phrase,
                          sup_encoding_condition(model->encoding, condition->expression));
    }
}

static sup_dd_t leading_to(const struct sup_st_model *model, sup_event_t event, sup_dd_t states) {
    return sup_dd_before(model->dd, states, model->encoding->moves[event], model->care);
}

bool sup_st_find_possible(struct sup_st_model *model) {
    struct sup_dd *dd = model->dd;
    bool is_exact = true;
    for (sup_event_t event = 0; event < model->writer->event_count && sup_st_is_fine(model);
         event++) {
        const sup_dd_t refused = sup_dd_and(dd, model->encoding->refused[event], model->care);
        const sup_dd_t possible = sup_dd_or(dd, leading_to(model, event, SUP_DD_ALL), refused);
        struct sup_st_condition condition =
            sup_st_condition_begin(model, "", model->care, possible);
        add_stated(&condition, event, false);
        sup_st_rule_out(&condition, NULL, SUP_DD_ALL);
        is_exact &= condition.holds == possible;
        model->rules[event].possible_set = possible;
        model->rules[event].possible = sup_st_condition_end(&condition);
    }
    return is_exact;
}

static const char *last_reason(const struct sup_st_writer *writer) {
    if (!writer->has_goals)
        return "so that a marked state stays within reach";
    return writer->has_tasks ? "so that every task stays possible"
                             : "so that the goal stays within reach";
}

static void add_foresight(struct sup_st_condition *condition, sup_event_t command) {
    struct sup_st_model *model = condition->model;
    sup_st_rule_out(condition, "so that each variable gets one value within its range",
                    model->encoding->refused[command]);
    if (condition->holds != condition->target && !model->has_hazards)
        sup_st_find_hazards(model);
    for (size_t i = 0; i < model->hazards.count && condition->holds != condition->target; i++)
        sup_st_rule_out(condition, model->hazards.items[i].reason,
                        leading_to(model, command, model->hazards.items[i].states));
    sup_st_rule_out(condition, last_reason(model->writer), SUP_DD_ALL);
}

bool sup_st_find_permitted(struct sup_st_model *model) {
    bool is_exact = true;
    for (sup_event_t event = 0; event < model->writer->event_count && sup_st_is_fine(model);
         event++) {
        if (!sup_st_is_command(model->writer, event))
            continue;
        struct sup_st_rule *rule = &model->rules[event];
        struct sup_st_condition condition =
            sup_st_condition_begin(model, model->writer->events[event].possible,
                                   sup_dd_and(model->dd, rule->possible_set, model->care),
                                   sup_arena_safe(&model->arena, event, model->care));
        add_stated(&condition, event, true);
        add_foresight(&condition, event);
        is_exact &= condition.holds == condition.target;
        rule->permitted_set = condition.holds;
        rule->permitted = sup_st_condition_end(&condition);
    }
    return is_exact;
}

void sup_st_find_needed(struct sup_st_model *model, sup_task_t task, sup_event_t command,
                        sup_dd_t needed, sup_dd_t pending) {
    struct sup_st_condition condition = sup_st_condition_begin(
        model, model->writer->events[command].permitted,
        sup_dd_and(model->dd, model->rules[command].permitted_set, pending), needed);
    sup_st_rule_out(&condition, NULL, SUP_DD_ALL);
    const struct sup_st_need need = {task, command, sup_st_condition_end(&condition)};
    if (SUP_ST_HAS_ROOM(model->project, &model->needs))
        model->needs.items[model->needs.count++] = need;
}
