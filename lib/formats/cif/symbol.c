/* What types, constants and variables stand for. Each is worked out when it is first needed. */
#include "base/limits.h"
#include "formats/cif/value.h"

enum {
    /* In parts. A larger one is named, so that copies do not pile up. */
    LARGEST_COPIED_ARGUMENT = 64,
    PUT_OFF = 1 /* the result while cif->awaited has to come first */
};

static const struct sup_bounds no_range = {-SUP_MAX_MAGNITUDE, SUP_MAX_MAGNITUDE};

int sup_cif_is_in(struct cif *cif, const struct cif_component *automaton, uint32_t location,
                  struct cif_value *value) {
    if (sup_cif_is_stored(cif, automaton))
        return CIF_UNSUPPORTED(cif, cif->at,
                               "this reads the stored supervisor \"%.*s\", which is left out",
                               CIF_SHOW(automaton->symbol->member->name));
    *value = sup_cif_boolean(SUP_EXPR_FALSE);
    return sup_expr_state(cif->des, automaton->automaton, location, &value->expression);
}

static int resolve_enumeration(struct cif *cif, const struct cif_member *member,
                               struct cif_value *value) {
    const uint32_t count = member->number;
    uint32_t *names;
    SUP_TRY(CIF_NEW(cif, &names, count));
    for (uint32_t i = 0; i < count; i++) {
        member = member->next;
        SUP_TRY(sup_des_intern_value(cif->des, sup_cif_identifier(member->name), &names[i]));
    }
    value->type.sort = CIF_ENUMERATED;
    return sup_lists_intern(cif->ctx, &cif->des->data.value_lists, (struct sup_list){names, count},
                            &value->type.enumeration);
}

/* The range that the fewest bits hold, from 0. */
static void widen(struct sup_variable *variable) {
    uint32_t mask = 1;
    while (mask < (uint32_t)variable->high)
        mask = 2 * mask + 1;
    variable->low = 0;
    variable->high = (int32_t)mask;
}

/* It may start at any value, until its first values are known. */
static int declare_variable(struct cif *cif, struct cif_symbol *symbol, struct cif_value *value) {
    const struct cif_member *member = symbol->member;
    const struct cif_type *type = &value->type;
    struct sup_variable variable = {.type = (int)type->sort,
                                    .flags = member->kind == CIF_INPUT ? SUP_VARIABLE_INPUT
                                                                       : SUP_VARIABLE_ANY};
    struct sup_list values = {0};
    if (member->kind == CIF_DISCRETE && sup_cif_is_stored(cif, symbol->owner))
        return sup_cif_is_in(cif, symbol->owner, 0, value);
    if (!sup_cif_is_scalar(value))
        return CIF_UNSUPPORTED(cif, member->name,
                               "the variable \"%.*s\" is %s; only booleans, enumerations and "
                               "ranges of integers are supported",
                               CIF_SHOW(member->name), sup_cif_sort_name(type->sort));
    if (type->sort == CIF_ENUMERATED)
        values = sup_lists_get(&cif->des->data.value_lists, type->enumeration);
    if (type->sort == CIF_INTEGER) {
        if (type->range.low == no_range.low)
            return CIF_UNSUPPORTED(cif, member->name,
                                   "the variable \"%.*s\" is an int without a range, which is not "
                                   "supported; write int[0..N]",
                                   CIF_SHOW(member->name));
        variable.low = (int32_t)type->range.low;
        variable.high = (int32_t)type->range.high;
        if (symbol->may_leave_range && variable.low >= 0)
            widen(&variable);
    }
    struct sup_span name;
    SUP_TRY(sup_cif_full_name(cif, symbol, &name));
    SUP_TRY(sup_des_declare(cif->des, name, variable, values, &symbol->variable));
    return sup_expr_variable(cif->des, symbol->variable, &value->expression);
}

/* Its name goes to the plant, for goals and explanations to use. */
static int define(struct cif *cif, const struct cif_symbol *symbol, struct cif_value *value) {
    if (!sup_cif_is_scalar(value) ||
        (symbol->member->is_parameter &&
         sup_node(cif->des, value->expression)->size <= LARGEST_COPIED_ARGUMENT))
        return 0;
    struct sup_span name;
    SUP_TRY(sup_cif_full_name(cif, symbol, &name));
    return sup_des_define(cif->des, name, value->expression,
                          sup_cif_is_constant(cif, value) ? NULL : &value->expression);
}

static int find_equation(struct cif *cif, const struct cif_member *variable,
                         const struct cif_member *location, const struct cif_node **equation) {
    *equation = NULL;
    SUP_TRY(sup_cif_spend(cif, location->value->count));
    for (const struct cif_node *node = location->value->first; node; node = node->next) {
        if (node->form != CIF_EQUATION ||
            !sup_span_equal(sup_cif_identifier(node->token), sup_cif_identifier(variable->name)))
            continue;
        if (*equation)
            return CIF_INVALID(cif, node->token, "\"%.*s\" already has a value",
                               CIF_SHOW(node->token));
        *equation = node->first;
    }
    if (!*equation)
        return CIF_INVALID(cif, location->name, "this location lacks an equation for \"%.*s\"",
                           CIF_SHOW(variable->name));
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): sup_cif_descend bounds it */

static int resolve_range(struct cif *cif, const struct cif_component *in,
                         const struct cif_node *node, struct sup_bounds *range) {
    *range = no_range;
    if (!node->first)
        return 0;
    SUP_TRY(sup_cif_integer(cif, in, node->first, &range->low));
    SUP_TRY(sup_cif_integer(cif, in, node->last, &range->high));
    if (range->low > range->high || range->low < INT32_MIN || range->high > INT32_MAX)
        return CIF_INVALID(cif, node->token, "the range %" PRId64 "..%" PRId64 " is %s", range->low,
                           range->high,
                           range->low > range->high ? "empty" : "beyond CIF's integers");
    return 0;
}

int sup_cif_resolve_type(struct cif *cif, const struct cif_component *in,
                         const struct cif_node *node, struct cif_type *type) {
    static const char *const keywords[] = {
        [CIF_BOOLEAN] = "bool",  [CIF_INTEGER] = "int",     [CIF_ENUMERATED] = "enum",
        [CIF_REAL] = "real",     [CIF_A_STRING] = "string", [CIF_A_LIST] = "list",
        [CIF_A_TUPLE] = "tuple", [CIF_A_SET] = "set",       [CIF_A_DICTIONARY] = "dict"};
    sup_cif_point_at(cif, in, node->token);
    for (enum cif_sort sort = CIF_BOOLEAN; sort <= CIF_A_DICTIONARY; sort++) {
        if (sup_cif_is(node->token, keywords[sort])) {
            *type = (struct cif_type){.sort = sort, .parts = node, .where = in};
            return sort == CIF_INTEGER ? resolve_range(cif, in, node, &type->range) : 0;
        }
    }
    if (node->token->kind == CIF_TOKEN_WORD)
        return CIF_UNSUPPORTED(cif, node->token, "the type \"%.*s\" is not supported",
                               CIF_SHOW(node->token));
    struct cif_symbol *symbol;
    SUP_TRY(sup_cif_look_up(cif, in, node->token, &symbol));
    if (symbol->member->kind != CIF_TYPE_NAME && symbol->member->kind != CIF_ENUMERATION)
        return CIF_INVALID(cif, node->token, "\"%.*s\" is %s, not a type", CIF_SHOW(node->token),
                           sup_cif_describe(symbol->member));
    SUP_TRY(sup_cif_resolve(cif, symbol));
    *type = symbol->value->type;
    sup_cif_point_at(cif, in, node->token);
    return 0;
}

static int join_equations(struct cif *cif, const struct cif_symbol *symbol,
                          const struct cif_type *type, struct cif_value *value) {
    const struct cif_component *owner = symbol->owner;
    if (!owner->scope->is_automaton)
        return CIF_INVALID(cif, symbol->member->name,
                           "\"%.*s\" has neither a value nor an equation",
                           CIF_SHOW(symbol->member->name));
    for (const struct cif_member *location = sup_cif_next_location(owner->scope->first); location;
         location = sup_cif_next_location(location->next)) {
        const struct cif_node *equation;
        struct cif_value here;
        struct cif_value is_here = sup_cif_boolean(SUP_EXPR_TRUE);
        SUP_TRY(find_equation(cif, symbol->member, location, &equation));
        SUP_TRY(sup_cif_evaluate(cif, owner, equation, &here));
        SUP_TRY(sup_cif_conform(cif, &here, type));
        if (location->number)
            SUP_TRY(sup_cif_is_in(cif, owner, location->number, &is_here));
        SUP_TRY(sup_cif_choose(cif, is_here.expression, &here, value));
    }
    return 0;
}

static int resolve_data(struct cif *cif, struct cif_symbol *symbol, struct cif_value *value) {
    const struct cif_member *member = symbol->member;
    SUP_TRY(sup_cif_resolve_type(cif, symbol->owner, member->type, &value->type));
    if (member->kind == CIF_TYPE_NAME)
        return 0;
    if (member->kind == CIF_DISCRETE || member->kind == CIF_INPUT)
        return declare_variable(cif, symbol, value);
    const struct cif_type type = value->type;
    if (member->is_parameter)
        SUP_TRY(sup_cif_evaluate(cif, symbol->owner->symbol->owner, symbol->argument, value));
    else if (member->value)
        SUP_TRY(sup_cif_evaluate(cif, symbol->owner, member->value, value));
    else
        SUP_TRY(join_equations(cif, symbol, &type, value));
    SUP_TRY(sup_cif_conform(cif, value, &type));
    if (member->kind == CIF_CONSTANT && !sup_cif_is_constant(cif, value))
        return CIF_INVALID(cif, cif->at, "the value of the constant \"%.*s\" is not constant",
                           CIF_SHOW(member->name));
    return member->kind == CIF_ALGEBRAIC ? define(cif, symbol, value) : 0;
}

static int resolve_enumerator(struct cif *cif, const struct cif_symbol *symbol,
                              struct cif_value *value) {
    const struct cif_member *member = symbol->member;
    struct cif_symbol *enumeration = &symbol->owner->symbols[member->slot - member->number - 1];
    SUP_TRY(sup_cif_resolve(cif, enumeration));
    value->type = enumeration->value->type;
    const struct sup_list names =
        sup_lists_get(&cif->des->data.value_lists, value->type.enumeration);
    return sup_expr_value(cif->des, names.items[member->number], &value->expression);
}

static int work_out(struct cif *cif, struct cif_symbol *symbol) {
    const struct cif_member *member = symbol->member;
    SUP_TRY(sup_cif_descend(cif, member->name));
    SUP_TRY(CIF_NEW(cif, &symbol->value, 1));
    symbol->progress = CIF_STARTED;
    int error;
    if (member->kind == CIF_ENUMERATION)
        error = resolve_enumeration(cif, member, symbol->value);
    else if (member->kind == CIF_ENUMERATOR)
        error = resolve_enumerator(cif, symbol, symbol->value);
    else
        error = resolve_data(cif, symbol, symbol->value);
    symbol->progress = error ? CIF_WAITING : CIF_DONE;
    cif->depth--;
    return error;
}

/* A chain of names that each need a later one is taken in stretches, from its far end. */
static int work_out_chain(struct cif *cif, struct cif_symbol *symbol) {
    const unsigned depth = cif->depth;
    int error = 0;
    symbol->waiter = NULL;
    cif->is_resolving = true;
    while (symbol && !error) {
        cif->depth = depth;
        error = work_out(cif, symbol);
        if (error == PUT_OFF) {
            symbol->progress = CIF_STARTED;
            cif->awaited->waiter = symbol;
            symbol = cif->awaited;
            error = 0;
        } else {
            symbol = symbol->waiter;
        }
    }
    for (; symbol; symbol = symbol->waiter)
        symbol->progress = CIF_WAITING;
    cif->is_resolving = false;
    return error;
}

int sup_cif_resolve(struct cif *cif, struct cif_symbol *symbol) {
    const struct cif_member *member = symbol->member;
    if (symbol->progress == CIF_DONE)
        return 0;
    cif->within = symbol->owner;
    if (symbol->progress == CIF_STARTED)
        return CIF_INVALID(cif, member->name, "\"%.*s\" is defined in terms of itself",
                           CIF_SHOW(member->name));
    if (member->kind == CIF_CONTINUOUS)
        return CIF_UNSUPPORTED(cif, member->name,
                               "the continuous variable \"%.*s\" (\"cont\") is not supported",
                               CIF_SHOW(member->name));
    if (!cif->is_resolving)
        return work_out_chain(cif, symbol);
    cif->awaited = symbol;
    return cif->depth < SUP_MAX_CIF_NESTING / 2 ? work_out(cif, symbol) : PUT_OFF;
}

int sup_cif_value_of_name(struct cif *cif, const struct cif_component *in,
                          const struct cif_token *name, struct cif_value *value) {
    struct cif_symbol *symbol;
    SUP_TRY(sup_cif_look_up(cif, in, name, &symbol));
    const struct cif_member *member = symbol->member;
    if (member->kind == CIF_LOCATION)
        return sup_cif_is_in(cif, symbol->owner, member->number, value);
    if (member->kind == CIF_FUNCTION)
        return CIF_UNSUPPORTED(cif, name, "the function \"%.*s\" is not supported", CIF_SHOW(name));
    if (member->kind < CIF_DISCRETE || member->kind > CIF_ENUMERATOR)
        return CIF_INVALID(cif, name, "\"%.*s\" is %s, which has no value", CIF_SHOW(name),
                           sup_cif_describe(member));
    SUP_TRY(sup_cif_resolve(cif, symbol));
    *value = *symbol->value;
    return 0;
}

/* NOLINTEND(misc-no-recursion) */
