/* Compiling a plant's variables, clauses and conditions for its network. */
#include "model/rules.h"

static bool takes_part(const struct sup_rules *rules, const struct sup_condition *condition) {
    const bool is_of_plant =
        condition->kind == SUP_CONDITION_ASSUME || condition->kind == SUP_CONDITION_INITIALLY;
    return sup_usage_has(&rules->usage, condition->expression) &&
           (is_of_plant || rules->has_requirements);
}

static void find_ruled_events(const sup_des_t *des, struct sup_rules *rules) {
    for (size_t i = 0; i < des->automata.count; i++) {
        const struct sup_automaton *automaton = &des->automata.items[i];
        for (size_t k = 0; automaton->in_use && k < automaton->clauses.count; k++)
            if (automaton->clauses.items[k])
                rules->events[automaton->transitions.items[k].event].is_ruled = true;
    }
    bool all = false;
    for (size_t i = 0; i < des->data.conditions.count; i++) {
        const struct sup_condition *condition = &des->data.conditions.items[i];
        const struct sup_list events = sup_condition_events(des, condition);
        if (!takes_part(rules, condition))
            continue;
        for (size_t k = 0; k < events.count; k++)
            rules->events[events.items[k]].is_ruled = true;
        all |= condition->kind == SUP_CONDITION_ASSUME && events.count == 0;
    }
    for (sup_event_t event = 0; all && event < rules->event_count; event++)
        rules->events[event].is_ruled = true;
}

int sup_rules_new(struct sup_network *network, bool with_requirements) {
    SUP_TRY(SUP_NEW(network->ctx, &network->rules, 1));
    struct sup_rules *rules = network->rules;
    SUP_TRY(sup_usage_find(network->des, &rules->usage));
    SUP_TRY(SUP_NEW(network->ctx, &rules->events, network->event_count));
    rules->event_count = network->event_count;
    rules->has_requirements = with_requirements || rules->usage.entangled;
    find_ruled_events(network->des, rules);
    return 0;
}

static int add_variables(struct sup_network *network) {
    const struct sup_data *data = &network->des->data;
    SUP_TRY(SUP_NEW(network->ctx, &network->variables, data->variables.count));
    network->variable_count = (uint32_t)data->variables.count;
    for (uint32_t i = 0; i < network->variable_count; i++) {
        const struct sup_variable *variable = &data->variables.items[i];
        if (network->rules->usage.variables[i])
            network->variables[i] = (struct sup_network_variable){
                true, sup_network_add_field(network, sup_variable_size(variable))};
        if (variable->flags & SUP_VARIABLE_INPUT)
            SUP_PUSH(network->ctx, &network->rules->inputs, i);
    }
    return 0;
}

static int compile_clause(const struct sup_network *network, uint32_t number) {
    struct sup_compiled_clause *effect = &network->rules->effects.items[number];
    const struct sup_clause clause = sup_clause_get(network->des, number);
    if (number == 0 || effect->assignments)
        return 0;
    if (clause.guard != SUP_EXPR_TRUE)
        SUP_TRY(sup_program_get(network, clause.guard, &effect->guard));
    SUP_TRY(SUP_NEW(network->ctx, &effect->assignments, clause.update_count));
    effect->assignment_count = clause.update_count;
    for (size_t i = 0; i < clause.update_count; i++) {
        const struct sup_update update = clause.updates[i];
        const struct sup_variable *variable = &network->des->data.variables.items[update.variable];
        effect->assignments[i] = (struct sup_assignment){
            .variable = update.variable,
            .field = network->variables[update.variable].field,
            .low = variable->low,
            .size = variable->type == SUP_TYPE_ENUMERATION ? 0 : sup_variable_size(variable),
            .blocking = (variable->flags & SUP_VARIABLE_BLOCKING) != 0};
        SUP_TRY(sup_program_get(network, update.value, &effect->assignments[i].value));
    }
    return 0;
}

static int compile_edges(const struct sup_network *network, struct sup_component *component) {
    const uint32_t count = component->ruled.rows[component->state_count];
    SUP_TRY(SUP_NEW(network->ctx, &component->edges, count));
    for (uint32_t i = 0; component->automaton != SUP_NONE && i < count; i++) {
        const uint32_t transition = component->ruled.items[i].target;
        const struct sup_automaton *automaton = &network->des->automata.items[component->automaton];
        const uint32_t clause = sup_automaton_clause(automaton, transition);
        SUP_TRY(compile_clause(network, clause));
        component->edges[i] = (struct sup_guarded_edge){
            automaton->transitions.items[transition].target, network->rules->effects.items[clause]};
    }
    return 0;
}

static int add_test(const struct sup_network *network, sup_tests_t *tests, sup_expr_t expression,
                    uint32_t condition) {
    struct sup_test test = {.condition = condition};
    SUP_TRY(sup_program_get(network, expression, &test.program));
    SUP_PUSH(network->ctx, tests, test);
    return 0;
}

/* Where only truth counts, the parts can be tested alone, and many of them by a table. */
static int add_parts(const struct sup_network *network, sup_tests_t *tests, uint32_t condition) {
    sup_ids_t *parts = &network->rules->numbers;
    parts->count = 0;
    SUP_TRY(sup_expr_conjuncts(network->des,
                               network->des->data.conditions.items[condition].expression, parts));
    for (size_t i = 0; i < parts->count; i++)
        SUP_TRY(add_test(network, tests, parts->items[i], condition));
    return 0;
}

static int compile_condition(const struct sup_network *network, uint32_t number) {
    struct sup_rules *rules = network->rules;
    const struct sup_condition *condition = &network->des->data.conditions.items[number];
    const struct sup_list events = sup_condition_events(network->des, condition);
    for (size_t i = 0; i < events.count; i++) {
        struct sup_ruled_event *event = &rules->events[events.items[i]];
        SUP_TRY(condition->kind == SUP_CONDITION_ASSUME
                    ? add_test(network, &event->assumed, condition->expression, number)
                    : add_parts(network, &event->required, number));
    }
    if (events.count)
        return 0;
    if (condition->kind == SUP_CONDITION_REQUIRE)
        return add_parts(network, &rules->safety, number);
    if (condition->kind == SUP_CONDITION_MARKING)
        return add_parts(network, &rules->marking, number);
    if (condition->kind == SUP_CONDITION_INITIALLY)
        return add_parts(network, &rules->initially, number);
    if (sup_node(network->des, condition->expression)->partial)
        SUP_TRY(add_test(network, &rules->safety, condition->expression, number));
    return add_test(network, &rules->existence, condition->expression, number);
}

int sup_rules_compile(struct sup_network *network, const uint32_t *leaders) {
    const struct sup_data *data = &network->des->data;
    struct sup_rules *rules = network->rules;
    SUP_TRY(add_variables(network));
    while (rules->effects.count <= sup_lists_count(&data->clauses))
        SUP_PUSH(network->ctx, &rules->effects, (struct sup_compiled_clause){0});
    for (size_t i = 0; i < network->components.count; i++)
        SUP_TRY(compile_edges(network, &network->components.items[i]));
    for (uint32_t i = 0; i < data->conditions.count; i++)
        if (takes_part(rules, &data->conditions.items[i]))
            SUP_TRY(compile_condition(network, i));
    for (sup_event_t event = 0; event < network->event_count; event++)
        if (leaders[event] != SUP_NONE)
            rules->events[event].leader = &network->components.items[leaders[event]];

    rules->variable_words = network->key_words;
    SUP_TRY(SUP_NEW(network->ctx, &rules->assigned, rules->variable_words));
    SUP_TRY(SUP_NEW(network->ctx, &rules->options, rules->most_edges));
    return SUP_NEW(network->ctx, &rules->choices, network->components.count);
}

void sup_rules_free(sup_ctx_t *ctx, struct sup_rules *rules) {
    if (!rules)
        return;
    for (sup_event_t event = 0; event < rules->event_count; event++) {
        sup_free(ctx, rules->events[event].assumed.items);
        sup_free(ctx, rules->events[event].required.items);
    }
    for (size_t i = 0; i < rules->effects.count; i++)
        sup_free(ctx, rules->effects.items[i].assignments);
    void *const blocks[] = {rules->events,          rules->effects.items, rules->inputs.items,
                            rules->existence.items, rules->safety.items,  rules->marking.items,
                            rules->initially.items, rules->options,       rules->choices,
                            rules->assigned,        rules->numbers.items};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        sup_free(ctx, blocks[i]);
    sup_usage_release(ctx, &rules->usage);
    sup_free(ctx, rules);
}
