/* Writes CIF that has the plant's closed loop. */
#include "formats/cif/write.h"

static void print(struct cif_writer *writer, const char *words) {
    sup_buffer_print(writer->base->text, words);
}

static void start_line(struct cif_writer *writer, const char *words) {
    for (uint32_t scope = writer->scope; scope != CIF_TOP;
         scope = writer->outline.items.items[scope].parent)
        print(writer, "  ");
    print(writer, words);
}

static int end_line(struct cif_writer *writer, const char *words) {
    print(writer, words);
    print(writer, "\n");
    return sup_writer_step(writer->base);
}

static int print_predicate(struct cif_writer *writer, const char *before, sup_expr_t predicate) {
    print(writer, before);
    return sup_cif_print_expression(writer, predicate, 0, false);
}

static void print_type(struct cif_writer *writer, int type, uint32_t list) {
    if (type == SUP_TYPE_ENUMERATION)
        sup_cif_refer(writer, writer->enumerations[list]);
    else
        print(writer, type == SUP_TYPE_BOOLEAN ? "bool" : "int");
}

static int write_variable(struct cif_writer *writer, uint32_t item, uint32_t number) {
    const struct sup_data *data = &writer->des->data;
    const struct sup_variable variable = number < data->variables.count
                                             ? data->variables.items[number]
                                             : (struct sup_variable){.type = SUP_TYPE_INTEGER};
    start_line(writer, variable.flags & SUP_VARIABLE_INPUT ? "input " : "disc ");
    print_type(writer, variable.type, variable.values);
    if (variable.type == SUP_TYPE_INTEGER) {
        print(writer, "[");
        SUP_TRY(sup_cif_print_number(writer, variable.low));
        print(writer, "..");
        SUP_TRY(sup_cif_print_number(writer, variable.high));
        print(writer, "]");
    }
    print(writer, " ");
    sup_cif_refer(writer, item);
    if (variable.flags & SUP_VARIABLE_ANY)
        return end_line(writer, variable.flags & SUP_VARIABLE_INPUT ? ";" : " in any;");
    print(writer, " = ");
    if (variable.type == SUP_TYPE_ENUMERATION)
        sup_cif_refer(writer,
                      writer->enumerations[variable.values] + 1 + (uint32_t)variable.initial);
    else if (variable.type == SUP_TYPE_INTEGER)
        SUP_TRY(sup_cif_print_number(writer, variable.initial));
    else
        print(writer, variable.initial ? "true" : "false");
    return end_line(writer, ";");
}

static int write_algebraic(struct cif_writer *writer, uint32_t item, sup_expr_t expression,
                           bool spelled_out) {
    if (spelled_out && sup_node(writer->des, expression)->op == SUP_OP_MARKED)
        expression = writer->marking;
    const uint32_t list = writer->parts[expression].list;
    start_line(writer, "alg ");
    print_type(writer, sup_node(writer->des, expression)->type, list);
    print(writer, " ");
    sup_cif_refer(writer, item);
    print(writer, " = ");
    SUP_TRY(sup_cif_print_expression(writer, expression, list, spelled_out));
    return end_line(writer, ";");
}

static int write_enumeration(struct cif_writer *writer, uint32_t item, uint32_t list) {
    start_line(writer, "enum ");
    sup_cif_refer(writer, item);
    for (uint32_t place = 0; place < sup_cif_list_size(writer, list); place++) {
        print(writer, place ? ", " : " = ");
        sup_cif_refer(writer, item + 1 + place);
    }
    return end_line(writer, ";");
}

/* Prints these events of the plant, and those that were split off them. */
static void print_events(struct cif_writer *writer, struct sup_list events, bool braced) {
    const sup_ids_t *origins = &writer->plan.origins;
    const size_t real_count = writer->des->events.count;
    braced &= events.count > 1 || origins->count > real_count;
    print(writer, braced ? "{" : "");
    for (size_t i = 0; i < events.count; i++) {
        print(writer, i ? ", " : "");
        sup_cif_refer(writer, writer->events[events.items[i]]);
        for (size_t event = real_count; event < origins->count; event++) {
            if (origins->items[event] == events.items[i]) {
                print(writer, ", ");
                sup_cif_refer(writer, writer->events[event]);
            }
        }
    }
    print(writer, braced ? "}" : "");
}

static int write_condition(struct cif_writer *writer, uint32_t number) {
    static const char *const keywords[] = {[SUP_CONDITION_REQUIRE] = "requirement invariant ",
                                           [SUP_CONDITION_ASSUME] = "plant invariant ",
                                           [SUP_CONDITION_MARKING] = "marked ",
                                           [SUP_CONDITION_INITIALLY] = "initial "};
    const struct sup_condition *condition = &writer->des->data.conditions.items[number];
    start_line(writer, keywords[condition->kind]);
    if (writer->conditions[number]) {
        sup_cif_refer(writer, writer->conditions[number]);
        print(writer, ": ");
    }
    if (condition->event_count)
        print_events(writer, sup_condition_events(writer->des, condition), true);
    SUP_TRY(
        print_predicate(writer, condition->event_count ? " needs " : "", condition->expression));
    return end_line(writer, ";");
}

static int write_declaration(struct cif_writer *writer, uint32_t item) {
    const sup_des_t *des = writer->des;
    const uint32_t subject = writer->outline.items.items[item].subject;
    switch (writer->outline.items.items[item].kind) {
    case CIF_ITEM_EVENT:
        start_line(writer, sup_des_event_flags(des, writer->plan.origins.items[subject]) &
                                   SUP_EVENT_UNCONTROLLABLE
                               ? "uncontrollable "
                               : "controllable ");
        sup_cif_refer(writer, item);
        return end_line(writer, ";");
    case CIF_ITEM_VARIABLE:
        return write_variable(writer, item, subject);
    case CIF_ITEM_DEFINITION:
        return write_algebraic(writer, item, des->data.definitions.items[subject], false);
    case CIF_ITEM_PART:
        return write_algebraic(writer, item, subject, true);
    case CIF_ITEM_ENUMERATION:
        return write_enumeration(writer, item, subject);
    case CIF_ITEM_CONDITION:
        return write_condition(writer, subject);
    default:
        return 0;
    }
}

static int write_declarations(struct cif_writer *writer) {
    const struct cif_item *items = writer->outline.items.items;
    for (uint32_t item = items[writer->scope].first; item; item = items[item].next)
        SUP_TRY(write_declaration(writer, item));
    return 0;
}

static int print_updates(struct cif_writer *writer, const struct cif_planned_edge *edge) {
    const struct cif_plan *plan = &writer->plan;
    const struct sup_data *data = &writer->des->data;
    const char *before = " do ";
    for (uint32_t i = 0; i < edge->update_count; i++) {
        const struct sup_update update = plan->updates.items[edge->first_update + i];
        if (plan->owners[update.variable] != edge->automaton)
            continue;
        print(writer, before);
        before = ", ";
        sup_cif_refer(writer, writer->variables[update.variable]);
        print(writer, " := ");
        SUP_TRY(sup_cif_print_expression(writer, update.value,
                                         data->variables.items[update.variable].values, false));
    }
    if (edge->automaton != plan->keeper || !plan->assumes_states ||
        plan->faults[edge->event] == SUP_EXPR_FALSE)
        return 0;
    print(writer, before);
    sup_cif_refer(writer, writer->variables[data->variables.count]);
    SUP_TRY(print_predicate(writer, " := if ", plan->faults[edge->event]));
    print(writer, ": 2 else 0 end");
    return 0;
}

static int write_edge(struct cif_writer *writer, const struct cif_planned_edge *edge) {
    start_line(writer, "  edge ");
    sup_cif_refer(writer, writer->events[edge->event]);
    if (edge->guard != SUP_EXPR_TRUE)
        SUP_TRY(print_predicate(writer, " when ", edge->guard));
    SUP_TRY(print_updates(writer, edge));
    if (edge->target != edge->source) {
        print(writer, " goto ");
        sup_cif_refer(writer, writer->states[writer->first_states[edge->automaton] + edge->target]);
    }
    return end_line(writer, ";");
}

/* *next is the position of the first edge that is still to be written. */
static int write_location(struct cif_writer *writer, uint32_t automaton, uint32_t state,
                          unsigned flags, size_t *next) {
    static const struct {
        unsigned flag;
        const char *line;
    } statements[] = {{SUP_STATE_INITIAL, "  initial;"},
                      {SUP_STATE_MARKED, "  marked;"},
                      {SUP_STATE_FORBIDDEN, "  requirement invariant false;"}};
    const struct cif_planned_edge *edges = writer->plan.edges.items;
    size_t end = *next;
    while (end < writer->plan.edges.count && edges[end].automaton == automaton &&
           edges[end].source == state)
        end++;
    start_line(writer, "location");
    if (automaton != writer->plan.keeper && !sup_cif_is_nameless(writer->des, automaton)) {
        print(writer, " ");
        sup_cif_refer(writer, writer->states[writer->first_states[automaton] + state]);
    }
    SUP_TRY(end_line(writer, flags || end > *next ? ":" : ";"));
    for (size_t i = 0; i < sizeof statements / sizeof *statements; i++) {
        if (flags & statements[i].flag) {
            start_line(writer, statements[i].line);
            SUP_TRY(end_line(writer, ""));
        }
    }
    for (; *next < end; ++*next)
        SUP_TRY(write_edge(writer, &edges[*next]));
    return 0;
}

/* It is left out where the edges imply it. */
static int write_alphabet(struct cif_writer *writer, const struct sup_automaton *automaton) {
    sup_ids_t *used = &writer->scratch;
    used->count = 0;
    for (size_t i = 0; i < automaton->transitions.count; i++)
        SUP_PUSH(writer->ctx, used, automaton->transitions.items[i].event);
    if (sup_sort_unique(used->items, used->count) == automaton->alphabet.count)
        return 0;
    start_line(writer, "alphabet ");
    print_events(writer, sup_list_of(&automaton->alphabet), false);
    return end_line(writer, ";");
}

static int write_locations(struct cif_writer *writer, uint32_t number) {
    size_t next = 0;
    for (size_t end = writer->plan.edges.count; next < end;) {
        const size_t middle = next + (end - next) / 2;
        if (writer->plan.edges.items[middle].automaton < number)
            next = middle + 1;
        else
            end = middle;
    }
    if (number == writer->plan.keeper)
        return write_location(writer, number, 0, SUP_STATE_INITIAL | SUP_STATE_MARKED, &next);
    const struct sup_automaton *automaton = &writer->des->automata.items[number];
    SUP_TRY(write_alphabet(writer, automaton));
    for (uint32_t state = 0; state < automaton->state_flags.count; state++)
        SUP_TRY(write_location(writer, number, state, automaton->state_flags.items[state], &next));
    return automaton->state_flags.count ? 0 : write_location(writer, number, 0, 0, &next);
}

static int open_component(struct cif_writer *writer, uint32_t item) {
    const struct cif_item *component = &writer->outline.items.items[item];
    const bool is_automaton = component->kind == CIF_ITEM_AUTOMATON;
    const bool is_requirement = is_automaton && component->subject != writer->plan.keeper &&
                                sup_des_is_requirement(writer->des, component->subject);
    print(writer, writer->base->text->bytes.count ? "\n" : "");
    start_line(writer, !is_automaton    ? "group "
                       : is_requirement ? "requirement automaton "
                                        : "plant automaton ");
    sup_cif_refer(writer, item);
    SUP_TRY(end_line(writer, ":"));
    writer->scope = item;
    SUP_TRY(write_declarations(writer));
    return is_automaton ? write_locations(writer, component->subject) : 0;
}

static int write_components(struct cif_writer *writer) {
    const struct cif_item *items = writer->outline.items.items;
    for (uint32_t item = items[CIF_TOP].first; item || writer->scope != CIF_TOP;) {
        if (!item) {
            item = items[writer->scope].next;
            writer->scope = items[writer->scope].parent;
            start_line(writer, "end");
            SUP_TRY(end_line(writer, ""));
        } else if (items[item].kind == CIF_ITEM_GROUP || items[item].kind == CIF_ITEM_AUTOMATON) {
            SUP_TRY(open_component(writer, item));
            item = items[item].first;
        } else {
            item = items[item].next;
        }
    }
    return 0;
}

static int write_conditions(struct cif_writer *writer) {
    const struct cif_plan *plan = &writer->plan;
    const struct sup_data *data = &writer->des->data;
    const char *gap = "\n";
    for (uint32_t i = 0; i < data->conditions.count; i++) {
        if (writer->conditions[i] ||
            !sup_usage_has(&plan->usage, data->conditions.items[i].expression))
            continue;
        print(writer, gap);
        gap = "";
        SUP_TRY(write_condition(writer, i));
    }
    for (size_t event = 0; !plan->assumes_states && event < plan->origins.count; event++) {
        if (plan->faults[event] == SUP_EXPR_FALSE)
            continue;
        SUP_TRY(print_predicate(writer, "requirement invariant ", plan->faults[event]));
        print(writer, " disables ");
        sup_cif_refer(writer, writer->events[event]);
        SUP_TRY(end_line(writer, ";"));
    }
    return 0;
}

static int write_all(struct cif_writer *writer) {
    SUP_TRY(sup_cif_plan(writer->des, &writer->plan));
    SUP_TRY(sup_cif_survey_expressions(writer));
    SUP_TRY(sup_cif_name_items(writer));
    SUP_TRY(write_declarations(writer));
    SUP_TRY(write_components(writer));
    return write_conditions(writer);
}

int sup_write_cif(struct sup_writer *base) {
    sup_ctx_t *ctx = base->ctx;
    struct cif_writer writer = {
        .base = base, .ctx = ctx, .des = base->des, .outline = {.ctx = ctx, .path = {.ctx = ctx}}};
    const int error = write_all(&writer);
    void *const blocks[] = {writer.parts,       writer.automata,     writer.first_states,
                            writer.states,      writer.events,       writer.variables,
                            writer.definitions, writer.conditions,   writer.enumerations,
                            writer.stack.items, writer.scratch.items};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks; i++)
        sup_free(ctx, blocks[i]);
    sup_cif_outline_release(&writer.outline);
    sup_cif_plan_release(&writer.plan);
    return error;
}
