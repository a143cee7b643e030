/* Turns first values, invariants, `initial` and `marked` into flags and conditions. */
#include "formats/cif/build.h"

static struct sup_origin origin_of(const struct cif_token *token) {
    return (struct sup_origin){token->source, token->line, token->column};
}

static int add_condition(struct cif *cif, int kind, sup_expr_t expression,
                         const struct cif_token *at) {
    if (expression == SUP_EXPR_TRUE)
        return 0;
    return sup_des_append_condition(cif->des, kind, NULL, (struct sup_list){0}, expression,
                                    origin_of(at));
}

/* Makes a predicate bind only in a location, if there is one and the automaton has others. */
static int confine(struct cif *cif, const struct cif_symbol *location, sup_expr_t *predicate) {
    if (!location || location->owner->scope->location_count == 1 || *predicate == SUP_EXPR_TRUE)
        return 0;
    struct cif_value is_here;
    SUP_TRY(sup_cif_is_in(cif, location->owner, location->member->number, &is_here));
    return sup_expr_binary(cif->des, SUP_OP_IMPLIES, is_here.expression, *predicate, predicate);
}

static void start_at(struct cif *cif, const struct cif_symbol *symbol, int64_t value) {
    struct sup_variable *variable = &cif->des->data.variables.items[symbol->variable];
    variable->flags &= ~SUP_VARIABLE_ANY;
    variable->initial =
        (int32_t)(variable->low + (int64_t)sup_variable_place(cif->des, symbol->variable, value));
}

static int64_t default_value(const struct cif *cif, const struct cif_symbol *symbol) {
    const struct cif_type *type = &symbol->value->type;
    if (type->sort != CIF_INTEGER)
        return sup_variable_value(cif->des, symbol->variable, 0);
    if (type->range.low > 0)
        return type->range.low;
    return type->range.high < 0 ? type->range.high : 0;
}

static int add_first_values(struct cif *cif, const struct cif_symbol *symbol) {
    const struct cif_node *values = symbol->member->value;
    if (!values) {
        start_at(cif, symbol, default_value(cif, symbol));
        return 0;
    }
    sup_expr_t allowed = values->first ? SUP_EXPR_FALSE : SUP_EXPR_TRUE;
    for (const struct cif_node *node = values->first; node; node = node->next) {
        struct cif_value value;
        sup_expr_t equal;
        SUP_TRY(sup_cif_evaluate(cif, symbol->owner, node, &value));
        SUP_TRY(sup_cif_conform(cif, &value, &symbol->value->type));
        if (values->count == 1 && sup_cif_is_constant(cif, &value)) {
            start_at(cif, symbol, sup_node(cif->des, value.expression)->bounds.low);
            return 0;
        }
        SUP_TRY(sup_cif_equal(cif, symbol->value, &value, &equal));
        SUP_TRY(sup_expr_binary(cif->des, SUP_OP_OR, allowed, equal, &allowed));
    }
    return add_condition(cif, SUP_CONDITION_INITIALLY, allowed, symbol->member->name);
}

static int add_bound(struct cif *cif, const struct cif_symbol *symbol, enum sup_op op,
                     int64_t bound) {
    struct sup_span name;
    sup_expr_t holds;
    SUP_TRY(sup_expr_number(cif->des, bound, &holds));
    SUP_TRY(sup_expr_binary(cif->des, op, symbol->value->expression, holds, &holds));
    if (symbol->member->value && !symbol->member->value->first)
        SUP_TRY(add_condition(cif, SUP_CONDITION_INITIALLY, holds, symbol->member->name));
    SUP_TRY(sup_cif_full_name(cif, symbol, &name));
    return sup_des_append_condition(cif->des, SUP_CONDITION_REQUIRE, &name, (struct sup_list){0},
                                    holds, origin_of(symbol->member->name));
}

/* A variable that was widened has its declared range as a requirement. */
static int keep_in_range(struct cif *cif, const struct cif_symbol *symbol) {
    const struct sup_variable variable = cif->des->data.variables.items[symbol->variable];
    const struct cif_type *type = &symbol->value->type;
    if (type->sort == CIF_INTEGER && variable.low < type->range.low)
        SUP_TRY(add_bound(cif, symbol, SUP_OP_AT_LEAST, type->range.low));
    if (type->sort == CIF_INTEGER && variable.high > type->range.high)
        SUP_TRY(add_bound(cif, symbol, SUP_OP_AT_MOST, type->range.high));
    return 0;
}

static int list_events(struct cif *cif, const struct cif_component *in,
                       const struct cif_node *names) {
    for (const struct cif_node *name = names->first; name; name = name->next) {
        struct cif_symbol *symbol;
        SUP_TRY(sup_cif_find_event(cif, in, name, &symbol));
        SUP_TRY(sup_cif_spend(cif, symbol->event->variant_count));
        for (size_t i = 0; i < symbol->event->variant_count; i++)
            SUP_PUSH(cif->ctx, &cif->events, symbol->event->variants[i].event);
    }
    sup_ids_sort_unique(&cif->events);
    return 0;
}

static int add_invariant(struct cif *cif, const struct cif_component *in,
                         const struct cif_symbol *location, const struct cif_node *node) {
    if (sup_cif_is(node->token, "supervisor")) {
        const struct sup_place place = sup_cif_place(cif, node->token);
        if (!cif->noted_supervisor_invariant)
            sup_notify(cif->ctx, SUP_NOTICE_NOTE, &place,
                       "supervisor invariants, such as this one, are left out with the stored "
                       "supervisors");
        cif->noted_supervisor_invariant = true;
        return 0;
    }
    const struct cif_node *events = node->first->next->next;
    sup_expr_t predicate;
    cif->events.count = 0;
    if (events)
        SUP_TRY(list_events(cif, in, events));
    SUP_TRY(sup_cif_predicate(cif, in, node->first->next, &predicate));
    if (events && cif->events.count == 0)
        return 0;
    if (events && sup_cif_is(events->token, "disables"))
        SUP_TRY(sup_expr_unary(cif->des, SUP_OP_NOT, predicate, &predicate));
    SUP_TRY(confine(cif, location, &predicate));

    struct sup_span name;
    struct cif_symbol *symbol = NULL;
    if (node->first->form == CIF_NAME) {
        SUP_TRY(sup_cif_look_up(cif, in, node->first->token, &symbol));
        SUP_TRY(sup_cif_full_name(cif, symbol, &name));
    }
    const int kind =
        sup_cif_is(node->token, "plant") ? SUP_CONDITION_ASSUME : SUP_CONDITION_REQUIRE;
    return sup_des_append_condition(cif->des, kind, symbol ? &name : NULL,
                                    sup_list_of(&cif->events), predicate,
                                    origin_of(node->first->token));
}

/* A location has the flag if it has such statements, and then all their predicates must hold. */
static int flag_location(struct cif *cif, const struct cif_symbol *location, enum cif_form form) {
    const struct cif_token *at = NULL;
    sup_expr_t all = SUP_EXPR_TRUE;
    for (const struct cif_node *node = location->member->value->first; node; node = node->next) {
        sup_expr_t predicate;
        if (node->form != form)
            continue;
        at = at ? at : node->token;
        SUP_TRY(sup_cif_predicate(cif, location->owner, node, &predicate));
        SUP_TRY(sup_expr_binary(cif->des, SUP_OP_AND, all, predicate, &all));
    }
    if (!at || all == SUP_EXPR_FALSE)
        return 0;
    struct sup_automaton *automaton = &cif->des->automata.items[location->owner->automaton];
    automaton->state_flags.items[location->member->number] |=
        form == CIF_INITIAL ? SUP_STATE_INITIAL : SUP_STATE_MARKED;
    SUP_TRY(confine(cif, location, &all));
    return add_condition(cif, form == CIF_INITIAL ? SUP_CONDITION_INITIALLY : SUP_CONDITION_MARKING,
                         all, at);
}

static int add_location(struct cif *cif, const struct cif_symbol *location) {
    SUP_TRY(flag_location(cif, location, CIF_INITIAL));
    SUP_TRY(flag_location(cif, location, CIF_MARKED));
    if (sup_cif_is_stored(cif, location->owner))
        return 0;
    for (const struct cif_node *node = location->member->value->first; node; node = node->next)
        if (node->form == CIF_INVARIANT)
            SUP_TRY(add_invariant(cif, location->owner, location, node));
    return 0;
}

int sup_cif_build_conditions(struct cif *cif, const struct cif_component *component) {
    for (uint32_t slot = component->scope->parameter_count;
         component->automaton != SUP_NONE && slot < component->scope->member_count; slot++) {
        const struct cif_symbol *symbol = &component->symbols[slot];
        if (symbol->member->kind == CIF_DISCRETE) {
            SUP_TRY(add_first_values(cif, symbol));
            SUP_TRY(keep_in_range(cif, symbol));
        } else if (symbol->member->kind == CIF_LOCATION) {
            SUP_TRY(add_location(cif, symbol));
        }
    }
    for (const struct cif_node *node = component->scope->statements.first; node;
         node = node->next) {
        sup_expr_t predicate;
        if (node->form == CIF_INVARIANT) {
            SUP_TRY(add_invariant(cif, component, NULL, node));
        } else if (node->form != CIF_EQUATION && !sup_cif_is_stored(cif, component)) {
            const int kind =
                node->form == CIF_INITIAL ? SUP_CONDITION_INITIALLY : SUP_CONDITION_MARKING;
            SUP_TRY(sup_cif_predicate(cif, component, node, &predicate));
            SUP_TRY(add_condition(cif, kind, predicate, node->token));
        }
    }
    return 0;
}
