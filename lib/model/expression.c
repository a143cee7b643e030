/* Building expressions, and checking their types. */
#include "base/limits.h"
#include "model/des.h"

enum {
    JOINED_AT_ONCE = 1024
};

static uint32_t hash_of(const struct sup_node *node) {
    const uint64_t parts[] = {
        node->op,          node->type,    node->operands[0], node->operands[1],
        node->operands[2], node->subject, node->state,       (uint64_t)node->bounds.low};
    return sup_hash(parts, sizeof parts);
}

static bool same_node(const struct sup_node *a, const struct sup_node *b) {
    return a->op == b->op && a->type == b->type && a->subject == b->subject &&
           a->state == b->state && a->bounds.low == b->bounds.low &&
           memcmp(a->operands, b->operands, sizeof a->operands) == 0;
}

static int intern(sup_ctx_t *ctx, struct sup_expressions *all, struct sup_node node,
                  sup_expr_t *made) {
    const uint32_t hash = hash_of(&node);
    struct sup_probe probe = sup_index_probe(&all->index, hash);
    while (sup_index_next(&all->index, &probe)) {
        if (same_node(&all->nodes.items[probe.id], &node)) {
            *made = probe.id;
            return 0;
        }
    }
    if (all->nodes.count == SUP_MAX_NODES)
        return SUP_FAIL_LIMIT(ctx, -1, "the limit of %u parts of expressions was reached",
                              SUP_MAX_NODES);
    SUP_TRY(sup_index_reserve(ctx, &all->index, 1));
    SUP_PUSH(ctx, &all->nodes, node);
    *made = (uint32_t)all->nodes.count - 1;
    sup_index_insert(&all->index, hash, *made);
    return 0;
}

static struct sup_node leaf(enum sup_op op, int type, int64_t low, int64_t high) {
    return (struct sup_node){
        .op = (uint8_t)op, .type = (uint8_t)type, .bounds = {low, high}, .depth = 1, .size = 1};
}

int sup_expressions_new(sup_ctx_t *ctx, struct sup_expressions **expressions) {
    SUP_TRY(SUP_NEW(ctx, expressions, 1));
    sup_expr_t made;
    SUP_TRY(intern(ctx, *expressions, leaf(SUP_OP_CONSTANT, SUP_TYPE_BOOLEAN, 0, 0), &made));
    return intern(ctx, *expressions, leaf(SUP_OP_CONSTANT, SUP_TYPE_BOOLEAN, 1, 1), &made);
}

void sup_expressions_free(sup_ctx_t *ctx, struct sup_expressions *expressions) {
    if (!expressions)
        return;
    sup_free(ctx, expressions->nodes.items);
    sup_index_release(ctx, &expressions->index);
    sup_free(ctx, expressions);
}

static int add(const sup_des_t *des, struct sup_node node, sup_expr_t *made) {
    if (node.bounds.low < -SUP_MAX_MAGNITUDE || node.bounds.high > SUP_MAX_MAGNITUDE)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "this could give a number past the limit of 2^62");
    if (node.depth > SUP_MAX_EXPRESSION_NESTING)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT,
                        "the expression is nested more deeply than the limit of %u",
                        SUP_MAX_EXPRESSION_NESTING);
    if (node.size > SUP_MAX_EXPRESSION_SIZE)
        return SUP_FAIL_LIMIT(des->ctx, -1, "the expression has more parts than the limit of %u",
                              SUP_MAX_EXPRESSION_SIZE);
    return intern(des->ctx, des->expressions, node, made);
}

int sup_expr_number(const sup_des_t *des, int64_t number, sup_expr_t *made) {
    return add(des, leaf(SUP_OP_CONSTANT, SUP_TYPE_INTEGER, number, number), made);
}

int sup_expr_value(const sup_des_t *des, uint32_t value, sup_expr_t *made) {
    return add(des, leaf(SUP_OP_CONSTANT, SUP_TYPE_ENUMERATION, value, value), made);
}

int sup_expr_variable(const sup_des_t *des, uint32_t variable, sup_expr_t *made) {
    const struct sup_variable *declared = &des->data.variables.items[variable];
    struct sup_node node = leaf(SUP_OP_VARIABLE, declared->type, declared->low, declared->high);
    if (declared->type == SUP_TYPE_ENUMERATION)
        node.bounds = (struct sup_bounds){0, declared->last_value};
    node.subject = variable;
    return add(des, node, made);
}

int sup_expr_definition(const sup_des_t *des, uint32_t definition, sup_expr_t *made) {
    const sup_expr_t expression = des->data.definitions.items[definition];
    const struct sup_node *body = sup_node(des, expression);
    struct sup_node node = leaf(SUP_OP_DEFINED, body->type, body->bounds.low, body->bounds.high);
    node.partial = body->partial;
    node.reads_marked = body->reads_marked;
    node.operands[0] = expression;
    node.subject = definition;
    return add(des, node, made);
}

int sup_expr_state(const sup_des_t *des, uint32_t automaton, uint32_t state, sup_expr_t *made) {
    struct sup_node node = leaf(SUP_OP_STATE, SUP_TYPE_BOOLEAN, 0, 1);
    node.subject = automaton;
    node.state = state;
    return add(des, node, made);
}

int sup_expr_marked(const sup_des_t *des, sup_expr_t *made) {
    struct sup_node node = leaf(SUP_OP_MARKED, SUP_TYPE_BOOLEAN, 0, 1);
    node.reads_marked = true;
    return add(des, node, made);
}

static const char *type_words(int type) {
    static const char *const words[] = {[SUP_TYPE_BOOLEAN] = "a boolean",
                                        [SUP_TYPE_INTEGER] = "a number",
                                        [SUP_TYPE_ENUMERATION] = "a value of an enumeration"};
    return words[type];
}

int sup_expr_expect(const sup_des_t *des, sup_expr_t expression, int type, const char *what) {
    if (sup_node(des, expression)->type == type)
        return 0;
    return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "%s must be %s, not %s", what, type_words(type),
                    type_words(sup_node(des, expression)->type));
}

static int check_membership(const sup_des_t *des, const struct sup_node *variable,
                            const struct sup_node *value) {
    if (variable->op != SUP_OP_VARIABLE || value->op != SUP_OP_CONSTANT ||
        sup_variable_place(des, variable->subject, value->bounds.low) != SUP_NONE)
        return 0;
    return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "\"%s\" is not a value of \"%s\"",
                    sup_names_get(&des->data.value_names, (uint32_t)value->bounds.low),
                    sup_names_get(&des->data.variable_names, variable->subject));
}

int sup_expr_match(const sup_des_t *des, sup_expr_t left, sup_expr_t right) {
    const struct sup_node *a = sup_node(des, left);
    const struct sup_node *b = sup_node(des, right);
    if (a->type != b->type)
        return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "the types differ: %s and %s", type_words(a->type),
                        type_words(b->type));
    if (a->type != SUP_TYPE_ENUMERATION)
        return 0;
    SUP_TRY(check_membership(des, a, b));
    return check_membership(des, b, a);
}

static bool takes_booleans(enum sup_op op) {
    return op == SUP_OP_NOT || (op >= SUP_OP_AND && op <= SUP_OP_IMPLIES);
}

static int check_operand(const sup_des_t *des, enum sup_op op, sup_expr_t operand) {
    const int type = takes_booleans(op) ? SUP_TYPE_BOOLEAN : SUP_TYPE_INTEGER;
    if (sup_node(des, operand)->type == type)
        return 0;
    return SUP_FAIL(des->ctx, SUP_ERR_INPUT, "\"%s\" takes %s, not %s", sup_op_spelling(op),
                    type_words(type), type_words(sup_node(des, operand)->type));
}

/* The operands have been checked. */
static int combine(const sup_des_t *des, enum sup_op op, int type, const sup_expr_t operands[3],
                   sup_expr_t *made) {
    struct sup_node node = leaf(op, type, 0, 0);
    struct sup_bounds bounds[3] = {{0, 0}, {0, 0}, {0, 0}};
    bool constant = true;
    for (unsigned i = 0; i < sup_op_arity(op); i++) {
        const struct sup_node *operand = sup_node(des, operands[i]);
        node.operands[i] = operands[i];
        node.partial |= operand->partial;
        node.reads_marked |= operand->reads_marked;
        node.depth = operand->depth >= node.depth ? operand->depth + 1 : node.depth;
        node.size += operand->size;
        bounds[i] = operand->bounds;
        constant &= operand->op == SUP_OP_CONSTANT;
    }
    if (op == SUP_OP_DIVIDE || op == SUP_OP_REMAINDER)
        node.partial |= bounds[1].low <= 0 && bounds[1].high >= 0;
    node.bounds = sup_op_bounds(op, bounds[0], bounds[1], bounds[2]);
    if (constant && !node.partial)
        node = leaf(SUP_OP_CONSTANT, type, node.bounds.low, node.bounds.high);
    return add(des, node, made);
}

int sup_expr_unary(const sup_des_t *des, enum sup_op op, sup_expr_t operand, sup_expr_t *made) {
    SUP_TRY(check_operand(des, op, operand));
    return combine(des, op, sup_node(des, operand)->type, (sup_expr_t[3]){operand}, made);
}

/* Returns what a constant truth leaves of AND, OR or IMPLIES, or SUP_NONE. */
static sup_expr_t simplify(enum sup_op op, sup_expr_t left, sup_expr_t right) {
    const sup_expr_t neutral = op == SUP_OP_OR ? SUP_EXPR_FALSE : SUP_EXPR_TRUE;
    if (left == neutral)
        return right;
    if (left <= SUP_EXPR_TRUE)
        return op == SUP_OP_AND ? SUP_EXPR_FALSE : SUP_EXPR_TRUE;
    return right == neutral && op != SUP_OP_IMPLIES ? left : SUP_NONE;
}

int sup_expr_binary(const sup_des_t *des, enum sup_op op, sup_expr_t left, sup_expr_t right,
                    sup_expr_t *made) {
    if (op == SUP_OP_EQUAL || op == SUP_OP_UNEQUAL) {
        SUP_TRY(sup_expr_match(des, left, right));
    } else {
        SUP_TRY(check_operand(des, op, left));
        SUP_TRY(check_operand(des, op, right));
    }
    if (takes_booleans(op) && simplify(op, left, right) != SUP_NONE) {
        *made = simplify(op, left, right);
        return 0;
    }
    const int type = op < SUP_OP_EQUAL ? SUP_TYPE_INTEGER : SUP_TYPE_BOOLEAN;
    return combine(des, op, type, (sup_expr_t[3]){left, right}, made);
}

int sup_expr_if(const sup_des_t *des, sup_expr_t condition, sup_expr_t then, sup_expr_t otherwise,
                sup_expr_t *made) {
    const int type = sup_node(des, then)->type;
    SUP_TRY(sup_expr_expect(des, condition, SUP_TYPE_BOOLEAN, "the condition of \"if\""));
    SUP_TRY(sup_expr_expect(des, otherwise, type, "like the first branch, the second"));
    if (condition > SUP_EXPR_TRUE)
        return combine(des, SUP_OP_IF, type, (sup_expr_t[3]){condition, then, otherwise}, made);
    *made = condition == SUP_EXPR_TRUE ? then : otherwise;
    return 0;
}

int sup_expr_join(const sup_des_t *des, enum sup_op op, const sup_expr_t *parts, size_t count,
                  sup_expr_t *made) {
    const sup_expr_t neutral = op == SUP_OP_AND ? SUP_EXPR_TRUE : SUP_EXPR_FALSE;
    sup_expr_t whole = neutral;
    for (size_t i = 0; i < count;) {
        sup_expr_t run = neutral;
        for (const size_t end = i + JOINED_AT_ONCE; i < count && i < end; i++)
            SUP_TRY(sup_expr_binary(des, op, run, parts[i], &run));
        SUP_TRY(sup_expr_binary(des, op, whole, run, &whole));
    }
    *made = whole;
    return 0;
}
