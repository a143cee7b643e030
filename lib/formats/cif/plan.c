/* Decides who owns each variable, and works out the keeper's edges and the faults. */
#include "formats/cif/plan.h"

#include <stdlib.h>

/* What an edge gives to a variable, and where it is taken. */
struct write {
    uint32_t variable;
    uint32_t position; /* of the edge */
    sup_expr_t condition;
    sup_expr_t value;
};

struct planner {
    struct cif_plan *plan;
    const sup_des_t *des;
    bool *is_widened; /* per variable: CIF lets an assumption hide some of its overflows */
    SUP_ARRAY(struct write) writes; /* of one event, to the keeper's variables */
};

static int join(const sup_des_t *des, enum sup_op op, sup_expr_t *whole, sup_expr_t part) {
    return sup_expr_binary(des, op, *whole, part, whole);
}

static void note_assigner(struct planner *planner, uint32_t automaton, sup_event_t event,
                          struct sup_clause clause, size_t position) {
    struct cif_plan *plan = planner->plan;
    const uint32_t number = clause.updates[position].variable;
    const struct sup_variable *variable = &plan->des->data.variables.items[number];
    uint32_t *owner = &plan->owners[number];
    bool shared = *owner != SUP_NONE && *owner != automaton;
    shared |=
        (variable->flags & SUP_VARIABLE_BLOCKING) && sup_des_is_requirement(plan->des, automaton);
    for (size_t i = 0; i < position; i++)
        shared |= clause.updates[i].variable == number;
    *owner = shared ? plan->keeper : automaton;

    const uint32_t high = (uint32_t)variable->high;
    const bool fills_bits = variable->low == 0 && high && !(high & (high + 1));
    planner->is_widened[number] |=
        plan->assumes_states && variable->low >= 0 && !fills_bits &&
        (sup_des_event_flags(plan->des, event) & SUP_EVENT_UNCONTROLLABLE);
}

static int copy_edges(struct planner *planner, uint32_t number) {
    struct cif_plan *plan = planner->plan;
    const struct sup_automaton *automaton = &plan->des->automata.items[number];
    for (uint32_t i = 0; i < automaton->transitions.count; i++) {
        const struct sup_transition transition = automaton->transitions.items[i];
        const struct sup_clause clause =
            sup_clause_get(plan->des, sup_automaton_clause(automaton, i));
        SUP_PUSH(plan->ctx, &plan->edges,
                 (struct cif_planned_edge){
                     number, transition.source, transition.target, transition.event, i,
                     clause.guard, (uint32_t)plan->updates.count, (uint32_t)clause.update_count});
        for (size_t k = 0; k < clause.update_count; k++) {
            SUP_PUSH(plan->ctx, &plan->updates, clause.updates[k]);
            note_assigner(planner, number, transition.event, clause, k);
        }
    }
    return 0;
}

/* One that nothing assigns goes to the automaton that it is named after, or to the keeper. */
static void house_the_rest(struct cif_plan *plan) {
    const sup_des_t *des = plan->des;
    for (uint32_t i = 0; i < des->data.variables.count; i++) {
        if (plan->owners[i] != SUP_NONE || !plan->usage.variables[i] ||
            (des->data.variables.items[i].flags & SUP_VARIABLE_INPUT))
            continue;
        const char *name = sup_names_get(&des->data.variable_names, i);
        const char *dot = strrchr(name, '.');
        const uint32_t automaton =
            dot ? sup_des_automaton_named(des, (struct sup_span){name, (size_t)(dot - name)})
                : SUP_NONE;
        plan->owners[i] = automaton != SUP_NONE && des->automata.items[automaton].in_use
                              ? automaton
                              : plan->keeper;
    }
}

static bool is_blocking(const sup_des_t *des, uint32_t variable) {
    return (des->data.variables.items[variable].flags & SUP_VARIABLE_BLOCKING) != 0;
}

/* Gives where the value is one that the variable can hold, unless CIF judges that alike. */
static int test_range(struct planner *planner, struct sup_update update, sup_expr_t *fits) {
    const sup_des_t *des = planner->des;
    *fits = SUP_EXPR_TRUE;
    if (des->data.variables.items[update.variable].type == SUP_TYPE_ENUMERATION ||
        is_blocking(des, update.variable) || planner->is_widened[update.variable])
        return sup_cif_where_in_range(des, update, fits);
    return 0;
}

static int where_taken(const sup_des_t *des, const struct cif_planned_edge *edge,
                       sup_expr_t *taken) {
    sup_expr_t enabled;
    SUP_TRY(sup_cif_where_enabled(des, edge->guard, &enabled));
    *taken = SUP_EXPR_TRUE;
    if (sup_des_state_count(des, edge->automaton) > 1)
        SUP_TRY(sup_expr_state(des, edge->automaton, edge->source, taken));
    return join(des, SUP_OP_AND, taken, enabled);
}

static int add_fault(struct cif_plan *plan, uint32_t event, sup_expr_t taken, sup_expr_t sound) {
    if (sound == SUP_EXPR_TRUE)
        return 0;
    sup_expr_t fault;
    SUP_TRY(sup_expr_unary(plan->des, SUP_OP_NOT, sound, &fault));
    SUP_TRY(join(plan->des, SUP_OP_AND, &taken, fault));
    return join(plan->des, SUP_OP_OR, &plan->faults[event], taken);
}

/* Where `taken` holds, `sound` must too: else the edge is blocked, or its event is at fault. */
static int demand(struct planner *planner, struct cif_planned_edge *edge, uint32_t variable,
                  sup_expr_t taken, sup_expr_t sound) {
    const sup_des_t *des = planner->des;
    if (sound == SUP_EXPR_TRUE || !is_blocking(des, variable))
        return add_fault(planner->plan, edge->event, taken, sound);
    SUP_TRY(join(des, SUP_OP_IMPLIES, &taken, sound));
    if (sup_node(des, edge->guard)->partial)
        return sup_expr_binary(des, SUP_OP_AND, taken, edge->guard, &edge->guard);
    return join(des, SUP_OP_AND, &edge->guard, taken);
}

/* Blocking comes first, since a blocked edge causes no fault. */
static int plan_edge(struct planner *planner, size_t position, bool blocking) {
    struct cif_plan *plan = planner->plan;
    struct cif_planned_edge *edge = &plan->edges.items[position];
    for (uint32_t i = 0; i < edge->update_count; i++) {
        const struct sup_update update = plan->updates.items[edge->first_update + i];
        const bool is_kept = plan->owners[update.variable] == plan->keeper;
        if (blocking != (!is_kept && is_blocking(plan->des, update.variable)))
            continue;
        sup_expr_t taken = SUP_EXPR_TRUE;
        sup_expr_t fits;
        if (!blocking)
            SUP_TRY(where_taken(plan->des, edge, &taken));
        sup_expr_t defined;
        SUP_TRY(sup_cif_where_defined(plan->des, update.value, &defined));
        if (is_kept)
            SUP_TRY(add_fault(plan, edge->event, taken, defined));
        SUP_TRY(join(plan->des, SUP_OP_AND, &taken, defined));
        if (is_kept) {
            SUP_PUSH(plan->ctx, &planner->writes,
                     (struct write){update.variable, (uint32_t)position, taken, update.value});
        } else {
            SUP_TRY(test_range(planner, update, &fits));
            SUP_TRY(demand(planner, edge, update.variable, taken, fits));
        }
    }
    return 0;
}

/* Replaces *value with that of the first write that is taken, if one is. */
static int pick_write(const sup_des_t *des, const struct write *writes, size_t count,
                      sup_expr_t *value) {
    while (count-- > 0)
        SUP_TRY(sup_expr_if(des, writes[count].condition, writes[count].value, *value, value));
    return 0;
}

/* Counts the first writes that cannot disagree, being on different edges of one automaton. */
static size_t count_exclusive(const struct cif_plan *plan, const struct write *writes,
                              size_t count) {
    const struct cif_planned_edge *edges = plan->edges.items;
    size_t length = 1;
    while (length < count && writes[length].position != writes[length - 1].position &&
           edges[writes[length].position].automaton == edges[writes->position].automaton)
        length++;
    return length;
}

/* The first write that is taken gives the value. Any other that is taken must agree. */
static int keep_variable(struct planner *planner, const struct write *writes, size_t count,
                         struct cif_planned_edge *edge) {
    struct cif_plan *plan = planner->plan;
    const sup_des_t *des = plan->des;
    struct sup_update update = {.variable = writes->variable};
    SUP_TRY(sup_expr_variable(des, update.variable, &update.value));
    SUP_TRY(pick_write(des, writes, count, &update.value));
    for (size_t i = 0; i < count; i++) {
        sup_expr_t fits;
        SUP_TRY(test_range(planner, (struct sup_update){update.variable, writes[i].value}, &fits));
        SUP_TRY(demand(planner, edge, update.variable, writes[i].condition, fits));
    }
    for (size_t i = count_exclusive(plan, writes, count); i < count;) {
        const size_t length = count_exclusive(plan, &writes[i], count - i);
        sup_expr_t other = update.value;
        sup_expr_t agrees = SUP_EXPR_FALSE;
        SUP_TRY(pick_write(des, &writes[i], length, &other));
        /* They do not match if one is a variable, and the other a value that it lacks. */
        if (sup_expr_match(des, other, update.value) == 0)
            SUP_TRY(sup_expr_binary(des, SUP_OP_EQUAL, other, update.value, &agrees));
        SUP_TRY(demand(planner, edge, update.variable, SUP_EXPR_TRUE, agrees));
        i += length;
    }
    SUP_PUSH(plan->ctx, &plan->updates, update);
    edge->update_count++;
    return 0;
}

static int compare_writes(const void *left, const void *right) {
    const struct write *a = left;
    const struct write *b = right;
    return sup_order_by(a->variable, b->variable, (uint64_t)a->position << 32 | a->value,
                        (uint64_t)b->position << 32 | b->value);
}

static int compare_by_source(const void *left, const void *right) {
    const struct cif_planned_edge *a = left;
    const struct cif_planned_edge *b = right;
    const int order = sup_order_by(a->automaton, b->automaton, a->source, b->source);
    return order ? order : sup_order_by(a->order, b->order, a->event, b->event);
}

static int plan_event(struct planner *planner, size_t first, size_t end) {
    struct cif_plan *plan = planner->plan;
    planner->writes.count = 0;
    for (size_t i = first; i < end; i++) {
        SUP_TRY(plan_edge(planner, i, true));
        SUP_TRY(plan_edge(planner, i, false));
    }
    struct cif_planned_edge edge = {.automaton = plan->keeper,
                                    .event = plan->edges.items[first].event,
                                    .guard = SUP_EXPR_TRUE,
                                    .first_update = (uint32_t)plan->updates.count};
    const struct write *writes = planner->writes.items;
    const size_t count = planner->writes.count;
    if (count)
        qsort(planner->writes.items, count, sizeof *writes, compare_writes);
    for (size_t start = 0, stop = 0; start < count; start = stop) {
        while (stop < count && writes[stop].variable == writes[start].variable)
            stop++;
        SUP_TRY(keep_variable(planner, &writes[start], stop - start, &edge));
    }
    if (count || (plan->assumes_states && plan->faults[edge.event] != SUP_EXPR_FALSE))
        SUP_PUSH(plan->ctx, &plan->edges, edge);
    return 0;
}

static int make_plan(struct planner *planner) {
    struct cif_plan *plan = planner->plan;
    const sup_des_t *des = plan->des;
    SUP_TRY(sup_usage_find(des, &plan->usage));
    for (size_t i = 0; i < des->data.conditions.count; i++) {
        const struct sup_condition *condition = &des->data.conditions.items[i];
        plan->assumes_states |=
            condition->kind == SUP_CONDITION_ASSUME && condition->event_count == 0;
    }
    SUP_TRY(SUP_NEW(plan->ctx, &planner->is_widened, des->data.variables.count));
    SUP_TRY(SUP_NEW(plan->ctx, &plan->owners, des->data.variables.count));
    for (size_t i = 0; i < des->data.variables.count; i++)
        plan->owners[i] = SUP_NONE;
    for (sup_event_t event = 0; event < des->events.count; event++)
        SUP_PUSH(plan->ctx, &plan->origins, event);
    for (uint32_t i = 0; i < des->automata.count; i++)
        if (des->automata.items[i].in_use)
            SUP_TRY(copy_edges(planner, i));
    house_the_rest(plan);

    SUP_TRY(sup_cif_split_events(plan));
    SUP_TRY(SUP_NEW(plan->ctx, &plan->faults, plan->origins.count));
    const size_t count = plan->edges.count;
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && plan->edges.items[end].event == plan->edges.items[first].event)
            end++;
        SUP_TRY(plan_event(planner, first, end));
    }
    if (count)
        qsort(plan->edges.items, plan->edges.count, sizeof *plan->edges.items, compare_by_source);
    return 0;
}

int sup_cif_plan(const sup_des_t *des, struct cif_plan *plan) {
    *plan = (struct cif_plan){.ctx = des->ctx, .des = des, .keeper = (uint32_t)des->automata.count};
    struct planner planner = {.plan = plan, .des = des};
    const int error = make_plan(&planner);
    sup_free(des->ctx, planner.is_widened);
    sup_free(des->ctx, planner.writes.items);

    return error;
}

void sup_cif_plan_release(struct cif_plan *plan) {
    sup_usage_release(plan->ctx, &plan->usage);
    sup_free(plan->ctx, plan->owners);
    sup_free(plan->ctx, plan->edges.items);
    sup_free(plan->ctx, plan->updates.items);
    sup_free(plan->ctx, plan->origins.items);
    sup_free(plan->ctx, plan->faults);
}
