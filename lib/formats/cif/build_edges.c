/* Turns an automaton's edges and monitors into transitions. */
#include "formats/cif/build.h"

enum {
    STEPS_PER_TRANSITION = 4
};

struct builder {
    struct cif *cif;
    const struct cif_component *component;
    struct sup_automaton *automaton;
    struct cif_event *monitored;
};

bool sup_cif_next_edge(const struct cif_component *automaton, struct cif_edge *edge) {
    const struct cif_member *location =
        edge->source ? edge->source->member : sup_cif_next_location(automaton->scope->first);
    const struct cif_node *node = edge->source ? edge->node->next : location->value->first;
    while (!node || node->form != CIF_EDGE) {
        if (!node && !(location = sup_cif_next_location(location->next)))
            return false;
        node = node ? node->next : location->value->first;
    }
    *edge = (struct cif_edge){.source = &automaton->symbols[location->slot],
                              .node = node,
                              .events = node->first,
                              .guards = node->first->next,
                              .updates = node->first->next->next,
                              .target = node->last};
    return true;
}

static int refuse_update(struct cif *cif, const struct cif_token *start) {
    if (sup_cif_is(start, "if"))
        return CIF_UNSUPPORTED(cif, start,
                               "an \"if\" update is not supported; assign an \"if\" expression");
    if (sup_cif_is(start, "("))
        return CIF_UNSUPPORTED(cif, start,
                               "a tuple update is not supported; assign each variable by itself");
    return CIF_UNSUPPORTED(cif, start, "an update of a part of \"%.*s\" is not supported",
                           CIF_SHOW(start));
}

static int find_assigned(struct cif *cif, const struct cif_component *automaton,
                         const struct cif_node *update, struct cif_symbol **variable) {
    cif->within = automaton;
    if (update->form == CIF_FOREIGN)
        return refuse_update(cif, update->token);
    SUP_TRY(sup_cif_look_up(cif, automaton, update->token, variable));
    const struct cif_member *member = (*variable)->member;
    if (member->kind != CIF_DISCRETE && member->kind != CIF_CONTINUOUS)
        return CIF_INVALID(cif, update->token, "\"%.*s\" is %s, so it cannot be assigned",
                           CIF_SHOW(update->token), sup_cif_describe(member));
    if ((*variable)->owner != automaton)
        return CIF_INVALID(cif, update->token,
                           "\"%.*s\" belongs to another automaton, which alone may assign it",
                           CIF_SHOW(update->token));
    return 0;
}

int sup_cif_mark_uncontrolled_variables(struct cif *cif, const struct cif_component *automaton) {
    for (struct cif_edge edge = {0}; sup_cif_next_edge(automaton, &edge);) {
        struct cif_symbol *symbol;
        bool uncontrollable = false;
        for (const struct cif_node *node = edge.events->first; node && node->form != CIF_FOREIGN;
             node = node->next) {
            SUP_TRY(sup_cif_find_event(cif, automaton, node, &symbol));
            uncontrollable |= sup_cif_says(symbol->member->qualifier, "uncontrollable");
        }
        for (const struct cif_node *update = edge.updates->first; update; update = update->next) {
            SUP_TRY(find_assigned(cif, automaton, update, &symbol));
            symbol->may_leave_range |= uncontrollable && update->first->form != CIF_LITERAL;
        }
    }
    return 0;
}

static int make_update(struct builder *builder, const struct cif_node *node,
                       struct sup_update *update) {
    struct cif *cif = builder->cif;
    struct cif_symbol *variable;
    struct cif_value value;
    SUP_TRY(find_assigned(cif, builder->component, node, &variable));
    SUP_TRY(sup_cif_evaluate(cif, builder->component, node->first, &value));
    const struct cif_type *type = &variable->value->type;
    SUP_TRY(sup_cif_match(cif, type, &value.type));
    if (type->sort == CIF_INTEGER && !value.range_is_narrowed &&
        (value.type.range.low > type->range.high || value.type.range.high < type->range.low))
        return CIF_INVALID(cif, cif->at,
                           "this is never in the range %" PRId64 "..%" PRId64 " of \"%.*s\"",
                           type->range.low, type->range.high, CIF_SHOW(node->token));
    *update = (struct sup_update){variable->variable, value.expression};
    return 0;
}

static int make_clause(struct builder *builder, const struct cif_edge *edge, sup_expr_t guard,
                       uint32_t *clause) {
    struct cif *cif = builder->cif;
    cif->updates.count = 0;
    for (const struct cif_node *node = edge->updates->first; node; node = node->next) {
        struct sup_update update;
        SUP_TRY(make_update(builder, node, &update));
        SUP_TRY(sup_cif_spend(cif, cif->updates.count / STEPS_PER_TRANSITION));
        for (size_t i = 0; i < cif->updates.count; i++)
            if (cif->updates.items[i].variable == update.variable)
                return CIF_INVALID(cif, node->token, "this edge assigns \"%.*s\" twice",
                                   CIF_SHOW(node->token));
        SUP_PUSH(cif->ctx, &cif->updates, update);
    }
    return sup_des_intern_clause(
        cif->des, (struct sup_clause){guard, cif->updates.items, cif->updates.count}, clause);
}

static int add_transition(struct builder *builder, struct sup_transition transition,
                          uint32_t clause) {
    SUP_TRY(sup_cif_spend(builder->cif, STEPS_PER_TRANSITION));
    return sup_automaton_append_guarded(builder->cif->ctx, builder->automaton, transition, clause);
}

static void monitor(struct builder *builder, struct cif_event *event) {
    if (event->monitor == builder->component)
        return;
    event->monitor = builder->component;
    event->enabled = SUP_EXPR_FALSE;
    event->next_monitored = builder->monitored;
    builder->monitored = event;
}

/* Lets the automaton stay in a location wherever no edge takes an event that it monitors. */
static int close_location(struct builder *builder, uint32_t location) {
    struct cif *cif = builder->cif;
    for (struct cif_event *event = builder->monitored; event; event = event->next_monitored) {
        struct sup_clause stay = {0};
        uint32_t clause;
        SUP_TRY(sup_cif_spend(cif, 1));
        SUP_TRY(sup_expr_unary(cif->des, SUP_OP_NOT, event->enabled, &stay.guard));
        event->enabled = SUP_EXPR_FALSE;
        if (stay.guard == SUP_EXPR_FALSE)
            continue;
        SUP_TRY(sup_des_intern_clause(cif->des, stay, &clause));
        for (size_t i = 0; i < event->variant_count; i++)
            SUP_TRY(add_transition(
                builder, (struct sup_transition){location, event->variants[i].event, location},
                clause));
    }
    return 0;
}

static int add_event_of_edge(struct builder *builder, const struct cif_edge *edge,
                             const struct cif_node *node, sup_expr_t guard,
                             struct sup_transition transition) {
    struct cif *cif = builder->cif;
    struct cif_symbol *symbol;
    SUP_TRY(sup_cif_find_event(cif, builder->component, node, &symbol));
    struct cif_event *event = symbol->event;
    if (event->monitor == builder->component && event->enabled != SUP_EXPR_TRUE) {
        const sup_expr_t before = guard == SUP_EXPR_TRUE ? SUP_EXPR_FALSE : event->enabled;
        SUP_TRY(sup_expr_binary(cif->des, SUP_OP_OR, before, guard, &event->enabled));
    }
    const uint32_t turn = node->form == CIF_SEND ? sup_cif_take_turn(symbol, edge->source) : 0;
    const bool receives_value = node->form == CIF_RECEIVE && sup_cif_carries_value(symbol);
    SUP_TRY(sup_cif_spend(cif, event->variant_count));
    for (size_t i = 0; i < event->variant_count; i++) {
        const struct cif_variant *variant = &event->variants[i];
        const struct cif_end *end = node->form == CIF_SEND ? variant->sender : variant->receiver;
        if (node->form != CIF_NAME && (end->automaton != builder->component || end->turn != turn))
            continue;
        uint32_t clause;
        cif->received = receives_value ? &variant->sender->value : NULL;
        SUP_TRY(make_clause(builder, edge, guard, &clause));
        cif->received = NULL;
        transition.event = variant->event;
        SUP_TRY(add_transition(builder, transition, clause));
    }
    return 0;
}

static int add_edge(struct builder *builder, const struct cif_edge *edge) {
    const uint32_t source = edge->source->member->number;
    struct sup_transition transition = {.source = source, .target = source};
    sup_expr_t guard;
    SUP_TRY(sup_cif_predicate(builder->cif, builder->component, edge->guards, &guard));
    if (edge->target->form == CIF_NAME)
        SUP_TRY(sup_cif_find_location(builder->cif, builder->component, edge->target->token,
                                      &transition.target));
    for (const struct cif_node *node = edge->events->first; node; node = node->next)
        if (node->form != CIF_FOREIGN)
            SUP_TRY(add_event_of_edge(builder, edge, node, guard, transition));
    return 0;
}

static int add_to_alphabet(struct builder *builder, const struct cif_node *names, bool monitored) {
    for (const struct cif_node *name = names ? names->first : NULL; name; name = name->next) {
        struct cif_symbol *symbol;
        if (name->form != CIF_NAME)
            continue;
        SUP_TRY(sup_cif_find_event(builder->cif, builder->component, name, &symbol));
        SUP_TRY(sup_cif_spend(builder->cif, symbol->event->variant_count));
        for (size_t i = 0; i < symbol->event->variant_count; i++)
            SUP_TRY(sup_automaton_add_event(builder->cif->ctx, builder->automaton,
                                            symbol->event->variants[i].event));
        if (monitored)
            monitor(builder, symbol->event);
    }
    return 0;
}

int sup_cif_build_edges(struct cif *cif, const struct cif_component *automaton) {
    const struct cif_scope *scope = automaton->scope;
    struct builder builder = {cif, automaton, &cif->des->automata.items[automaton->automaton],
                              NULL};
    const bool monitors_all = scope->monitor && !scope->monitor->first;
    SUP_TRY(add_to_alphabet(&builder, scope->alphabet, monitors_all));
    for (struct cif_edge edge = {0}; monitors_all && sup_cif_next_edge(automaton, &edge);)
        SUP_TRY(add_to_alphabet(&builder, edge.events, true));
    SUP_TRY(add_to_alphabet(&builder, scope->monitor, true));

    uint32_t location = 0;
    for (struct cif_edge edge = {0}; sup_cif_next_edge(automaton, &edge);) {
        while (location < edge.source->member->number)
            SUP_TRY(close_location(&builder, location++));
        cif->within = automaton;
        SUP_TRY(add_edge(&builder, &edge));
    }
    while (location < scope->location_count)
        SUP_TRY(close_location(&builder, location++));
    return 0;
}
