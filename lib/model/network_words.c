/* A network's states, and why some are lost, in the model's names. */
#include <inttypes.h>

#include "base/spelling.h"
#include "model/rules.h"

enum {
    MOST_DEFINITIONS_OPENED = 8,
    MOST_VALUES_SHOWN = 8
};

struct speech {
    const struct sup_network *network;
    const sup_des_t *des;
    const uint64_t *key;
    sup_buffer_t *text;
    struct sup_blame *blame;
    sup_ids_t parts;
    struct sup_moves moves;
};

static void print_local_state(const sup_des_t *des, const struct sup_component *component,
                              const uint64_t *key, sup_buffer_t *text) {
    sup_buffer_print_name(
        text, sup_des_state_name(des, component->automaton, sup_field_get(&component->field, key)));
}

static void print_component(const sup_des_t *des, const struct sup_component *component,
                            const uint64_t *key, sup_buffer_t *text) {
    sup_buffer_print_name(text, sup_des_automaton_name(des, component->automaton));
    sup_buffer_print(text, ".");
    print_local_state(des, component, key, text);
}

static void print_variable(const struct sup_network *network, uint32_t variable,
                           const uint64_t *key, sup_buffer_t *text) {
    const sup_des_t *des = network->des;
    const uint32_t place = sup_field_get(&network->variables[variable].field, key);
    sup_buffer_print_name(text, sup_names_get(&des->data.variable_names, variable));
    sup_buffer_print(text, "=");
    sup_value_print(des, des->data.variables.items[variable].type,
                    sup_variable_value(des, variable, place), text);
}

void sup_network_print_changes(const struct sup_network *network, const uint64_t *key,
                               const uint64_t *other, sup_buffer_t *text) {
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        if (sup_field_get(&component->field, key) != sup_field_get(&component->field, other)) {
            sup_buffer_print(text, ", ");
            print_component(network->des, component, key, text);
        }
    }
    for (uint32_t i = 0; i < network->variable_count; i++) {
        const struct sup_field *field = &network->variables[i].field;
        if (network->variables[i].in_use &&
            sup_field_get(field, key) != sup_field_get(field, other)) {
            sup_buffer_print(text, ", ");
            print_variable(network, i, key, text);
        }
    }
}

void sup_network_print(const struct sup_network *network, const uint64_t *key,
                       bool with_requirements, const char *separator, sup_buffer_t *text) {
    const char *before = "";
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        if (component->automaton == SUP_NONE || (component->is_requirement && !with_requirements))
            continue;
        sup_buffer_print(text, before);
        print_component(network->des, component, key, text);
        before = separator;
    }
    for (uint32_t i = 0; i < network->variable_count; i++) {
        if (!network->variables[i].in_use)
            continue;
        sup_buffer_print(text, before);
        print_variable(network, i, key, text);
        before = separator;
    }
}

static bool reads(const struct sup_program *program, enum sup_op op, uint32_t subject) {
    for (uint32_t i = 0; i < program->count; i++)
        if (program->instructions[i].op == op && program->instructions[i].subject == subject)
            return true;
    return false;
}

/* Tells whether one more value is to be shown, and prints what comes before it. */
static bool open_value(const struct speech *speech, uint32_t *count) {
    if (*count <= MOST_VALUES_SHOWN)
        sup_buffer_print(speech->text, *count ? ", " : " (");
    if (*count == MOST_VALUES_SHOWN)
        sup_buffer_print(speech->text, "...");
    return (*count)++ < MOST_VALUES_SHOWN;
}

static void say_what_is_read(const struct speech *speech, const struct sup_program *program) {
    const struct sup_network *network = speech->network;
    uint32_t count = 0;
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        if (reads(program, SUP_OP_STATE, component->automaton) && open_value(speech, &count))
            print_component(speech->des, component, speech->key, speech->text);
    }
    for (uint32_t i = 0; i < network->variable_count; i++)
        if (reads(program, SUP_OP_VARIABLE, i) && open_value(speech, &count))
            print_variable(network, i, speech->key, speech->text);
    sup_buffer_print(speech->text, count ? ")" : "");
}

/* Narrows what is not true down to its first part that is not, also inside definitions. */
static int narrow(struct speech *speech, const struct sup_program **program) {
    sup_expr_t whole = (*program)->expression;
    for (unsigned opened = 0; opened <= MOST_DEFINITIONS_OPENED; opened++) {
        speech->parts.count = 0;
        SUP_TRY(sup_expr_conjuncts(speech->des, whole, &speech->parts));
        for (size_t i = 0; i < speech->parts.count; i++) {
            SUP_TRY(sup_program_get(speech->network, speech->parts.items[i], program));
            if (sup_program_run(speech->network, *program, speech->key) != 1)
                break;
        }
        const struct sup_node *node = sup_node(speech->des, (*program)->expression);
        if (node->op != SUP_OP_DEFINED)
            break;
        whole = node->operands[0];
    }
    return 0;
}

/* For a condition that is not true, or any expression that is undefined. */
static int say_failure(struct speech *speech, const struct sup_program *program) {
    SUP_TRY(narrow(speech, &program));
    sup_buffer_print(speech->text, ", as `");
    sup_expr_print(speech->des, program->expression, speech->text);
    const bool undefined = sup_program_run(speech->network, program, speech->key) == SUP_UNDEFINED;
    sup_buffer_print(speech->text, undefined ? "` divides by zero" : "` does not hold");
    say_what_is_read(speech, program);
    return 0;
}

static int say_condition(struct speech *speech, struct sup_test test) {
    const struct sup_data *data = &speech->des->data;
    const struct sup_condition *condition = &data->conditions.items[test.condition];
    const struct sup_place place = sup_des_place(speech->des, condition->origin);
    *speech->blame = (struct sup_blame){true, SUP_NONE};
    sup_buffer_printf(speech->text, "breaks the %s ",
                      condition->kind == SUP_CONDITION_ASSUME ? "assumption" : "requirement");
    if (condition->name != SUP_NONE)
        sup_buffer_print_name(speech->text, sup_names_get(&data->condition_names, condition->name));
    else if (place.source)
        sup_buffer_printf(speech->text, "at %s:%" PRIu32, place.source, place.line);
    else
        sup_buffer_printf(speech->text, "that is condition %" PRIu32, test.condition);
    return say_failure(speech, test.program);
}

static void blame_automaton(const struct speech *speech, const char *before,
                            const struct sup_component *component, const char *after) {
    *speech->blame = (struct sup_blame){true, component->automaton};
    sup_buffer_print(speech->text, before);
    sup_buffer_print_name(speech->text, sup_des_automaton_name(speech->des, component->automaton));
    sup_buffer_print(speech->text, after);
}

/* Returns the first of the component's arcs with the event in the state, or NULL. */
static const struct sup_arc *first_arc(const struct speech *speech,
                                       const struct sup_component *component,
                                       const struct sup_arcs *arcs, sup_event_t event) {
    const uint32_t state = sup_field_get(&component->field, speech->key);
    const struct sup_arc *arc = sup_arcs_find(arcs, state, event);
    return arc < arcs->items + arcs->rows[state + 1] && arc->event == event ? arc : NULL;
}

static int say_refusal(struct speech *speech, const struct sup_component *component,
                       sup_event_t event) {
    blame_automaton(speech, "breaks the requirement ", component, ", which does not allow ");
    sup_buffer_print_name(speech->text, sup_des_event_name(speech->des, event));
    sup_buffer_print(speech->text, " in its state ");
    print_local_state(speech->des, component, speech->key, speech->text);
    const struct sup_arc *arc =
        speech->network->rules ? first_arc(speech, component, &component->ruled, event) : NULL;
    return arc ? say_failure(speech, component->edges[arc - component->ruled.items].effect.guard)
               : 0;
}

static void say_assignment(const struct speech *speech, const struct sup_objection *objection) {
    const sup_des_t *des = speech->des;
    const struct sup_variable *variable = &des->data.variables.items[objection->variable];
    sup_buffer_t *text = speech->text;
    blame_automaton(speech, "makes ", objection->component, " set ");
    sup_buffer_print_name(text, sup_names_get(&des->data.variable_names, objection->variable));
    sup_buffer_print(text, " to ");
    sup_value_print(des, variable->type, objection->value, text);
    if (objection->kind == SUP_OBJECTION_TWO_VALUES) {
        sup_buffer_print(text, ", while the same move sets it to ");
        sup_value_print(des, variable->type,
                        sup_variable_value(des, objection->variable, objection->place), text);
    } else if (variable->type == SUP_TYPE_INTEGER) {
        sup_buffer_printf(text, ", outside its range %" PRId32 "..%" PRId32, variable->low,
                          variable->high);
    } else {
        sup_buffer_print(text, ", which is not one of its values");
    }
}

static int say_objection(struct speech *speech, const struct sup_objection *objection,
                         sup_event_t event) {
    if (objection->kind == SUP_OBJECTION_AUTOMATON)
        return say_refusal(speech, objection->component, event);
    if (objection->kind == SUP_OBJECTION_CONDITION)
        return say_condition(speech, objection->test);
    if (objection->kind == SUP_OBJECTION_DIVISION) {
        blame_automaton(speech, "fails in ", objection->component, "");
        return say_failure(speech, objection->test.program);
    }
    say_assignment(speech, objection);
    return 0;
}

static int explain_state(struct speech *speech) {
    const struct sup_network *network = speech->network;
    for (size_t i = 0; i < network->components.count; i++) {
        const struct sup_component *component = &network->components.items[i];
        const uint32_t state = sup_field_get(&component->field, speech->key);
        if (sup_des_state_flags(speech->des, component->automaton, state) & SUP_STATE_FORBIDDEN) {
            blame_automaton(speech, "puts ", component, " in its forbidden state ");
            print_local_state(speech->des, component, speech->key, speech->text);
            return 0;
        }
    }
    const struct sup_test *failing =
        network->rules ? sup_tests_failing(network, &network->rules->safety, speech->key) : NULL;
    return failing ? say_condition(speech, *failing) : 0;
}

static int explain_refused(struct speech *speech, sup_event_t event) {
    const struct sup_network *network = speech->network;
    if (network->rules && network->rules->events[event].is_ruled) {
        struct sup_objection objection;
        SUP_TRY(sup_rules_object(network, speech->key, event, &speech->moves, &objection));
        return say_objection(speech, &objection, event);
    }
    const struct sup_follower *follower = network->followers + network->follower_rows[event];
    while (first_arc(speech, follower->component, &follower->component->followed, event))
        follower++;
    return say_refusal(speech, follower->component, event);
}

static int explain_move(struct speech *speech, sup_event_t event) {
    const struct sup_moves *moves = &speech->moves;
    SUP_TRY(sup_network_expand(speech->network, speech->key, true, &speech->moves));
    for (size_t move = 0; move < moves->count; move++) {
        const uint64_t *target = moves->keys + move * speech->network->key_words;
        if (moves->events[move] == (event | SUP_MOVE_REFUSED))
            return explain_refused(speech, event);
        if (moves->events[move] == event && sup_network_is_forbidden(speech->network, target)) {
            speech->key = target;
            return explain_state(speech);
        }
    }
    return 0;
}

int sup_network_explain(const struct sup_network *network, const uint64_t *key, sup_event_t event,
                        sup_buffer_t *text, struct sup_blame *blame) {
    struct speech speech = {
        .network = network, .des = network->des, .key = key, .text = text, .blame = blame};
    *blame = (struct sup_blame){false, SUP_NONE};
    const int error = event == SUP_NONE ? explain_state(&speech) : explain_move(&speech, event);
    sup_free(network->ctx, speech.parts.items);
    sup_moves_release(network->ctx, &speech.moves);
    return error ? error : text->error;
}
