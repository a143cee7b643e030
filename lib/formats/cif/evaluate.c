/* Turns the tree of an expression into its value. */
#include "formats/cif/value.h"

/* One branch of an `if` or a `switch`. */
struct branch {
    sup_expr_t condition;
    const struct cif_node *node;
    struct branch *previous;
};

static bool is_settled(const struct branch *last) {
    return last && last->condition == SUP_EXPR_TRUE;
}

/* A branch that is never taken is dropped, as it may well divide by zero or lack an index. */
static int add_branch(struct cif *cif, sup_expr_t condition, const struct cif_node *node,
                      struct branch **last) {
    if (condition == SUP_EXPR_FALSE || is_settled(*last))
        return 0;
    struct branch *branch;
    SUP_TRY(CIF_NEW(cif, &branch, 1));
    *branch = (struct branch){condition, node, *last};
    *last = branch;
    return 0;
}

/* Counts the values that the subject of a `switch` can have. */
static uint64_t count_values(const struct cif *cif, const struct cif_type *type) {
    if (type->sort == CIF_ENUMERATED)
        return sup_lists_get(&cif->des->data.value_lists, type->enumeration).count;
    if (type->sort == CIF_INTEGER)
        return (uint64_t)(type->range.high - type->range.low) + 1;
    return type->sort == CIF_BOOLEAN ? 2 : UINT64_MAX;
}

static bool is_one_of(const struct cif *cif, const struct cif_value *key,
                      const struct cif_type *type) {
    if (!sup_cif_is_scalar(key) || !sup_cif_is_constant(cif, key))
        return false;
    const int64_t number = sup_node(cif->des, key->expression)->bounds.low;
    return type->sort != CIF_INTEGER || (number >= type->range.low && number <= type->range.high);
}

/* NOLINTBEGIN(misc-no-recursion): sup_cif_descend bounds it */

int sup_cif_predicate(struct cif *cif, const struct cif_component *in, const struct cif_node *node,
                      sup_expr_t *predicate) {
    if (node->form == CIF_ALL || node->form == CIF_INITIAL || node->form == CIF_MARKED) {
        *predicate = SUP_EXPR_TRUE;
        for (const struct cif_node *part = node->first; part; part = part->next) {
            sup_expr_t one;
            SUP_TRY(sup_cif_predicate(cif, in, part, &one));
            SUP_TRY(sup_expr_binary(cif->des, SUP_OP_AND, *predicate, one, predicate));
        }
        return 0;
    }
    struct cif_value value;
    SUP_TRY(sup_cif_evaluate(cif, in, node, &value));
    SUP_TRY(sup_cif_need_sort(cif, &value, CIF_BOOLEAN));
    *predicate = value.expression;
    return 0;
}

int sup_cif_integer(struct cif *cif, const struct cif_component *in, const struct cif_node *node,
                    int64_t *number) {
    struct cif_value value;
    SUP_TRY(sup_cif_evaluate(cif, in, node, &value));
    return sup_cif_to_integer(cif, &value, number);
}

static int evaluate_chain(struct cif *cif, const struct cif_component *in,
                          const struct cif_node *node, struct cif_value *value) {
    SUP_TRY(sup_cif_evaluate(cif, in, node->first, value));
    for (const struct cif_node *step = node->first->next; step; step = step->next) {
        struct cif_value right;
        SUP_TRY(sup_cif_evaluate(cif, in, step->first, &right));
        cif->at = step->token;
        SUP_TRY(sup_cif_binary(cif, step->token, value, &right));
    }
    return 0;
}

/* The last branch is taken where no other is. */
static int join_branches(struct cif *cif, const struct cif_component *in, const struct branch *last,
                         struct cif_value *value) {
    SUP_TRY(sup_cif_evaluate(cif, in, last->node, value));
    for (const struct branch *branch = last->previous; branch; branch = branch->previous) {
        struct cif_value then;
        SUP_TRY(sup_cif_evaluate(cif, in, branch->node, &then));
        SUP_TRY(sup_cif_choose(cif, branch->condition, &then, value));
    }
    if (sup_cif_is_scalar(value))
        value->range_is_narrowed = true;
    return 0;
}

static int evaluate_if(struct cif *cif, const struct cif_component *in, const struct cif_node *node,
                       struct cif_value *value) {
    struct branch *last = NULL;
    for (const struct cif_node *part = node->first; part != node->last; part = part->next->next) {
        sup_expr_t condition;
        SUP_TRY(sup_cif_predicate(cif, in, part, &condition));
        SUP_TRY(add_branch(cif, condition, part->next, &last));
    }
    const struct branch otherwise = {SUP_EXPR_TRUE, node->last, last};
    return join_branches(cif, in, is_settled(last) ? last : &otherwise, value);
}

/* What a `switch` or a cast looks at: an automaton, or else a value. */
struct subject {
    const struct cif_component *automaton;
    struct cif_value value;
};

static int find_subject(struct cif *cif, const struct cif_component *in,
                        const struct cif_node *node, struct subject *subject) {
    subject->automaton = NULL;
    if (node->form == CIF_NAME) {
        struct cif_symbol *symbol;
        SUP_TRY(sup_cif_look_up(cif, in, node->token, &symbol));
        const struct cif_member *member = symbol->member;
        if (member->kind != CIF_DEFINITION && member->body && member->body->is_automaton) {
            subject->automaton = symbol->body;
            return 0;
        }
    }
    return sup_cif_evaluate(cif, in, node, &subject->value);
}

/* Also gives a number for the one location or value that the key covers, or SUP_NONE. */
static int test_key(struct cif *cif, const struct cif_component *in, const struct subject *subject,
                    const struct cif_node *key, sup_expr_t *condition, uint32_t *covered) {
    struct cif_value value;
    if (!subject->automaton) {
        SUP_TRY(sup_cif_evaluate(cif, in, key, &value));
        *covered = is_one_of(cif, &value, &subject->value.type) ? value.expression : SUP_NONE;
        return sup_cif_equal(cif, &subject->value, &value, condition);
    }
    cif->at = key->token;
    if (key->form != CIF_NAME)
        return CIF_INVALID(cif, key->token, "expected the name of a location");
    SUP_TRY(sup_cif_find_location(cif, subject->automaton, key->token, covered));
    SUP_TRY(sup_cif_is_in(cif, subject->automaton, *covered, &value));
    *condition = value.expression;
    return 0;
}

static int evaluate_switch(struct cif *cif, const struct cif_component *in,
                           const struct cif_node *node, struct cif_value *value) {
    struct subject subject;
    struct branch *last = NULL;
    uint32_t *covered;
    size_t count = 0;
    SUP_TRY(CIF_NEW(cif, &covered, node->count / 2));
    SUP_TRY(find_subject(cif, in, node->first, &subject));
    const struct cif_node *key = node->first->next;
    for (; key && key->next; key = key->next->next) {
        sup_expr_t condition;
        SUP_TRY(test_key(cif, in, &subject, key, &condition, &covered[count]));
        count += covered[count] != SUP_NONE;
        SUP_TRY(add_branch(cif, condition, key->next, &last));
    }
    if (key)
        SUP_TRY(add_branch(cif, SUP_EXPR_TRUE, key, &last));
    const uint64_t values = subject.automaton ? subject.automaton->scope->location_count
                                              : count_values(cif, &subject.value.type);
    if (!last || (!is_settled(last) && sup_sort_unique(covered, count) < values))
        return CIF_INVALID(cif, node->token, "this \"switch\" lacks a case, or an \"else\"");
    return join_branches(cif, in, last, value);
}

static int evaluate_items(struct cif *cif, const struct cif_component *in,
                          const struct cif_node *node, enum cif_sort sort,
                          struct cif_value *value) {
    struct cif_value *item;
    SUP_TRY(sup_cif_container(cif, sort, node->count, &item, value));
    for (const struct cif_node *part = node->first; part; part = part->next)
        SUP_TRY(sup_cif_evaluate(cif, in, part, item++));
    cif->at = node->token;
    return sort >= CIF_A_SET ? sup_cif_drop_repeats(cif, value) : 0;
}

static int evaluate_call(struct cif *cif, const struct cif_component *in,
                         const struct cif_node *node, struct cif_value *value) {
    SUP_TRY(evaluate_items(cif, in, node, CIF_A_TUPLE, value));
    return sup_cif_call(cif, node->token, value->items, value->count, value);
}

static int evaluate_index(struct cif *cif, const struct cif_component *in,
                          const struct cif_node *node, struct cif_value *value) {
    struct cif_value index;
    SUP_TRY(sup_cif_evaluate(cif, in, node->first, value));
    const uint32_t field =
        node->last->form == CIF_NAME ? sup_cif_find_field(value, node->last->token) : SUP_NONE;
    SUP_TRY(field == SUP_NONE ? sup_cif_evaluate(cif, in, node->last, &index)
                              : sup_cif_number(cif, field, &index));
    return sup_cif_project(cif, value, &index);
}

static int evaluate_slice(struct cif *cif, const struct cif_component *in,
                          const struct cif_node *node, struct cif_value *value) {
    int64_t begin = 0;
    int64_t end = INT32_MAX;
    if (node->first->next->form != CIF_ABSENT)
        SUP_TRY(sup_cif_integer(cif, in, node->first->next, &begin));
    if (node->last->form != CIF_ABSENT)
        SUP_TRY(sup_cif_integer(cif, in, node->last, &end));
    SUP_TRY(sup_cif_evaluate(cif, in, node->first, value));
    return sup_cif_slice(cif, value, begin, end);
}

static int evaluate_cast(struct cif *cif, const struct cif_component *in,
                         const struct cif_node *node, struct cif_value *value) {
    struct cif_type type;
    struct subject subject;
    SUP_TRY(sup_cif_resolve_type(cif, in, node->first, &type));
    SUP_TRY(find_subject(cif, in, node->last, &subject));
    cif->at = node->token;
    if (subject.automaton)
        return CIF_UNSUPPORTED(cif, node->token, "a cast of an automaton is not supported");
    *value = subject.value;
    return sup_cif_cast(cif, value, &type);
}

static int evaluate_form(struct cif *cif, const struct cif_component *in,
                         const struct cif_node *node, struct cif_value *value) {
    switch (node->form) {
    case CIF_LITERAL:
        return sup_cif_literal(cif, node->token, value);
    case CIF_NAME:
        return sup_cif_value_of_name(cif, in, node->token, value);
    case CIF_RECEIVED:
        if (!cif->received)
            return CIF_INVALID(
                cif, node->token,
                "\"?\" may stand only in the updates of an edge that receives a value");
        *value = *cif->received;
        return 0;
    case CIF_UNARY:
        SUP_TRY(sup_cif_evaluate(cif, in, node->first, value));
        return sup_cif_unary(cif, node->token, value);
    case CIF_CHAIN:
        return evaluate_chain(cif, in, node, value);
    case CIF_IF:
        return evaluate_if(cif, in, node, value);
    case CIF_SWITCH:
        return evaluate_switch(cif, in, node, value);
    case CIF_CALL:
        return evaluate_call(cif, in, node, value);
    case CIF_INDEX:
        return evaluate_index(cif, in, node, value);
    case CIF_SLICE:
        return evaluate_slice(cif, in, node, value);
    case CIF_CAST:
        return evaluate_cast(cif, in, node, value);
    case CIF_LIST:
        return evaluate_items(cif, in, node, CIF_A_LIST, value);
    case CIF_SET:
        return evaluate_items(cif, in, node, CIF_A_SET, value);
    case CIF_TUPLE:
        return evaluate_items(cif, in, node, CIF_A_TUPLE, value);
    case CIF_DICTIONARY:
        return evaluate_items(cif, in, node, CIF_A_DICTIONARY, value);
    default:
        if (sup_cif_is(node->token, "'"))
            return CIF_UNSUPPORTED(cif, node->token, "a derivative is not supported");
        return CIF_UNSUPPORTED(cif, node->token, "\"%.*s\" is not supported",
                               CIF_SHOW(node->token));
    }
}

int sup_cif_evaluate(struct cif *cif, const struct cif_component *in, const struct cif_node *node,
                     struct cif_value *value) {
    cif->within = in;
    SUP_TRY(sup_cif_descend(cif, node->token));
    SUP_TRY(sup_cif_spend(cif, 1));
    SUP_TRY(evaluate_form(cif, in, node, value));
    cif->depth--;
    sup_cif_point_at(cif, in, node->token);
    return 0;
}

/* NOLINTEND(misc-no-recursion) */
