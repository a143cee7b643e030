/* Gives all that is written a place in the outline. Names that CIF allows have the first choice. */
#include "formats/cif/write.h"

static void note_name(struct cif_writer *writer, const char *name, uint32_t item) {
    const struct cif_item *added = &writer->outline.items.items[item];
    const char *path = sup_names_get(&writer->outline.paths, item);
    if (strcmp(added->kind == CIF_ITEM_LOCATION ? strrchr(path, '.') + 1 : path, name) == 0)
        return;
    if (writer->rename_count++ == 0) {
        writer->renamed = name;
        writer->renamed_item = item;
    }
}

/* Adds it to a scope, or with SUP_NONE to the one that its name suggests. */
static int add(struct cif_writer *writer, uint32_t scope, const char *name, enum cif_item_kind kind,
               uint32_t subject, uint32_t *item) {
    SUP_TRY(sup_writer_step(writer->base));
    if (scope == SUP_NONE)
        SUP_TRY(sup_cif_outline_place(&writer->outline, name, kind, subject, item));
    else
        SUP_TRY(sup_cif_outline_add(&writer->outline, scope, name, kind, subject, item));
    return 0;
}

static int name_automaton(struct cif_writer *writer, uint32_t number) {
    const sup_des_t *des = writer->des;
    const char *name = sup_des_automaton_name(des, number);
    SUP_TRY(add(writer, SUP_NONE, name, CIF_ITEM_AUTOMATON, number, &writer->automata[number]));
    note_name(writer, name, writer->automata[number]);
    for (unsigned round = 0; round < 2 && !sup_cif_is_nameless(des, number); round++) {
        for (uint32_t state = 0; state < sup_des_state_count(des, number); state++) {
            uint32_t *item = &writer->states[writer->first_states[number] + state];
            name = sup_des_state_name(des, number, state);
            if (*item || (round == 0 && (strchr(name, '.') || !sup_cif_is_legal(name))))
                continue;
            SUP_TRY(add(writer, writer->automata[number], name, CIF_ITEM_LOCATION, state, item));
            note_name(writer, name, *item);
        }
    }
    return 0;
}

static int name_automata_and_events(struct cif_writer *writer, bool legal) {
    const sup_des_t *des = writer->des;
    for (uint32_t i = 0; i < des->automata.count; i++)
        if (des->automata.items[i].in_use &&
            sup_cif_is_legal(sup_des_automaton_name(des, i)) == legal)
            SUP_TRY(name_automaton(writer, i));
    for (uint32_t event = 0; event < writer->plan.origins.count; event++) {
        const char *name = sup_des_event_name(des, writer->plan.origins.items[event]);
        if ((event < des->events.count && sup_cif_is_legal(name)) != legal)
            continue;
        SUP_TRY(add(writer, SUP_NONE, name, CIF_ITEM_EVENT, event, &writer->events[event]));
        note_name(writer, name, writer->events[event]);
    }
    return 0;
}

static int add_keeper(struct cif_writer *writer) {
    const uint32_t keeper = writer->plan.keeper;
    return writer->automata[keeper] ? 0
                                    : add(writer, CIF_TOP, "Shared", CIF_ITEM_AUTOMATON, keeper,
                                          &writer->automata[keeper]);
}

static int name_variable(struct cif_writer *writer, uint32_t number) {
    const char *name = sup_names_get(&writer->des->data.variable_names, number);
    const uint32_t owner = writer->plan.owners[number];
    const char *local = name;
    if (owner == writer->plan.keeper) {
        SUP_TRY(add_keeper(writer));
    } else if (owner != SUP_NONE) {
        const char *prefix = sup_des_automaton_name(writer->des, owner);
        if (strncmp(name, prefix, strlen(prefix)) == 0 && name[strlen(prefix)] == '.')
            local += strlen(prefix) + 1;
    }
    SUP_TRY(add(writer, owner == SUP_NONE ? SUP_NONE : writer->automata[owner], local,
                CIF_ITEM_VARIABLE, number, &writer->variables[number]));
    note_name(writer, name, writer->variables[number]);
    return 0;
}

static int name_variables(struct cif_writer *writer) {
    const struct cif_plan *plan = &writer->plan;
    const uint32_t count = (uint32_t)writer->des->data.variables.count;
    for (uint32_t i = 0; i < count; i++)
        if (plan->usage.variables[i])
            SUP_TRY(name_variable(writer, i));
    for (size_t event = 0; plan->assumes_states && event < plan->origins.count; event++) {
        if (plan->faults[event] != SUP_EXPR_FALSE) {
            SUP_TRY(add_keeper(writer));
            return add(writer, writer->automata[plan->keeper], "fault", CIF_ITEM_VARIABLE, count,
                       &writer->variables[count]);
        }
    }
    return 0;
}

/* Names the parts from *next up to `end`. */
static int name_parts(struct cif_writer *writer, sup_expr_t *next, size_t end) {
    for (; *next < end; ++*next) {
        const bool is_marking = sup_node(writer->des, *next)->op == SUP_OP_MARKED;
        if (writer->parts[*next].needs_name)
            SUP_TRY(add(writer, CIF_TOP, is_marking ? "is_marked" : "part", CIF_ITEM_PART, *next,
                        &writer->parts[*next].item));
    }
    return 0;
}

/* Each comes after those that it reads, which spares the reader a deep search. */
static int name_definitions(struct cif_writer *writer) {
    const struct sup_data *data = &writer->des->data;
    sup_expr_t next = 0;
    for (uint32_t i = 0; i < data->definitions.count; i++) {
        if (!sup_usage_has(&writer->plan.usage, data->definitions.items[i]))
            continue;
        const char *name = sup_names_get(&data->definition_names, i);
        SUP_TRY(name_parts(writer, &next, (size_t)data->definitions.items[i] + 1));
        SUP_TRY(add(writer, SUP_NONE, name, CIF_ITEM_DEFINITION, i, &writer->definitions[i]));
        note_name(writer, name, writer->definitions[i]);
    }
    return name_parts(writer, &next, writer->des->expressions->nodes.count);
}

/* In CIF, only an invariant has a name, and then at most one event. */
static int name_conditions(struct cif_writer *writer) {
    const struct sup_data *data = &writer->des->data;
    const bool was_split = writer->plan.origins.count > writer->des->events.count;
    for (uint32_t i = 0; i < data->conditions.count; i++) {
        const struct sup_condition *condition = &data->conditions.items[i];
        if (condition->name != SUP_NONE && condition->kind <= SUP_CONDITION_ASSUME &&
            condition->event_count <= (was_split ? 0U : 1U) &&
            sup_usage_has(&writer->plan.usage, condition->expression))
            SUP_TRY(add(writer, SUP_NONE, sup_names_get(&data->condition_names, condition->name),
                        CIF_ITEM_CONDITION, i, &writer->conditions[i]));
    }
    return 0;
}

/* Values belong to the scope around their enumeration, so to keep names they may need a group. */
static int name_enumeration(struct cif_writer *writer, uint32_t list) {
    const struct sup_names *names = &writer->des->data.value_names;
    uint32_t scope = CIF_TOP;
    for (uint32_t place = 0; place < sup_cif_list_size(writer, list) && scope == CIF_TOP; place++) {
        const char *name = sup_names_get(names, sup_cif_list_value(writer, list, place));
        if (sup_names_have(&writer->outline.paths, sup_span_of(name)))
            SUP_TRY(add(writer, CIF_TOP, "Values", CIF_ITEM_GROUP, 0, &scope));
    }
    SUP_TRY(
        add(writer, scope, "Enumeration", CIF_ITEM_ENUMERATION, list, &writer->enumerations[list]));
    for (uint32_t place = 0; place < sup_cif_list_size(writer, list); place++) {
        uint32_t item;
        SUP_TRY(add(writer, scope, sup_names_get(names, sup_cif_list_value(writer, list, place)),
                    CIF_ITEM_VALUE, place, &item));
    }
    return 0;
}

static int make_tables(struct cif_writer *writer) {
    const sup_des_t *des = writer->des;
    sup_ctx_t *ctx = writer->ctx;
    SUP_TRY(SUP_NEW(ctx, &writer->automata, des->automata.count + 1));
    SUP_TRY(SUP_NEW(ctx, &writer->first_states, des->automata.count));
    size_t states = 0;
    for (uint32_t i = 0; i < des->automata.count; i++) {
        writer->first_states[i] = (uint32_t)states;
        states += sup_des_state_count(des, i);
    }
    SUP_TRY(SUP_NEW(ctx, &writer->states, states));
    SUP_TRY(SUP_NEW(ctx, &writer->events, writer->plan.origins.count));
    SUP_TRY(SUP_NEW(ctx, &writer->variables, des->data.variables.count + 1));
    SUP_TRY(SUP_NEW(ctx, &writer->definitions, des->data.definitions.count));
    return SUP_NEW(ctx, &writer->conditions, des->data.conditions.count);
}

int sup_cif_name_items(struct cif_writer *writer) {
    SUP_TRY(make_tables(writer));
    SUP_TRY(sup_cif_outline_begin(&writer->outline));
    SUP_TRY(name_automata_and_events(writer, true));
    SUP_TRY(name_automata_and_events(writer, false));
    SUP_TRY(name_variables(writer));
    SUP_TRY(name_definitions(writer));
    SUP_TRY(name_conditions(writer));
    for (uint32_t list = 0; list <= writer->all_values; list++)
        if (writer->enumerations[list])
            SUP_TRY(name_enumeration(writer, list));
    if (writer->rename_count)
        sup_notify(writer->ctx, SUP_NOTICE_NOTE, NULL,
                   "CIF needs other names for %zu of the plant's; \"%s\" is written as \"%s\"",
                   writer->rename_count, writer->renamed,
                   sup_names_get(&writer->outline.paths, writer->renamed_item));
    return 0;
}
