/*
 * Expressions over a plant's variables and states: one type and one checker for every language.
 *
 * An expression is the number of a node in des->expressions. Equal expressions are one node, nodes
 * are never changed, and a node's operands have lower numbers than it has. So nothing here needs
 * recursion. To evaluate or translate an expression, list its nodes with sup_expr_order and fill in
 * a table of results in that order:
 *
 *     for (size_t i = 0; i < order.count; i++) {
 *         const struct sup_node *node = sup_node(des, order.items[i]);
 *         results[order.items[i]] = translate(node, results[node->operands[0]], ...);
 *     }
 *
 * Every value is an int64_t. A boolean is 0 or 1. A value of an enumeration is the number of its
 * name in des->data.value_names, so enumerations compare by name, whichever variables they belong
 * to. Arithmetic is exact: each node has bounds, and one that could pass SUP_MAX_MAGNITUDE is
 * refused. Division and remainder truncate, as in C, CIF and Supremica.
 *
 * Dividing by zero gives SUP_UNDEFINED, and so does any operator with such an operand. But AND, OR,
 * IMPLIES and IF look at their first operand first, and ignore what they then do not need.
 *
 * Readers lower the rest: "if and only if" is EQUAL, a switch, min, max, abs or sign is IF, and a
 * number that stands for a truth is compared with 0.
 */
#ifndef SUP_MODEL_EXPRESSION_H
#define SUP_MODEL_EXPRESSION_H

#include <sup/variables.h>

#include "base/buffer.h"
#include "base/index.h"

typedef uint32_t sup_expr_t;

#define SUP_EXPR_FALSE 0U /* these two expressions always exist */
#define SUP_EXPR_TRUE 1U
#define SUP_UNDEFINED INT64_MIN

enum sup_op {
    SUP_OP_CONSTANT, /* its value is bounds.low */
    SUP_OP_VARIABLE, /* `subject` is the variable */
    SUP_OP_STATE,    /* the automaton `subject` is in `state` */
    SUP_OP_MARKED,   /* the whole plant is marked; no `marking` condition reads this */

    SUP_OP_DEFINED, /* the definition `subject`, whose expression is the operand */
    SUP_OP_NOT,
    SUP_OP_NEGATE,

    SUP_OP_MULTIPLY,
    SUP_OP_DIVIDE,
    SUP_OP_REMAINDER,
    SUP_OP_ADD,
    SUP_OP_SUBTRACT,
    SUP_OP_EQUAL, /* this and the next take two operands of any one type */
    SUP_OP_UNEQUAL,
    SUP_OP_LESS,
    SUP_OP_AT_MOST,
    SUP_OP_GREATER,
    SUP_OP_AT_LEAST,
    SUP_OP_AND,
    SUP_OP_OR,
    SUP_OP_IMPLIES,

    SUP_OP_IF /* condition, then, else */
};

struct sup_bounds {
    int64_t low;
    int64_t high;
};

struct sup_node {
    uint8_t op;
    uint8_t type;           /* a SUP_TYPE_ */
    bool partial;           /* it may be SUP_UNDEFINED */
    bool reads_marked;      /* it has a SUP_OP_MARKED */
    sup_expr_t operands[3]; /* SUP_EXPR_FALSE where there is none */
    uint32_t subject;
    uint32_t state;
    struct sup_bounds bounds; /* of its value, where that is defined */
    uint32_t depth;           /* as it is written, so a definition counts as one */
    uint32_t size;            /* likewise */
};

struct sup_expressions {
    SUP_ARRAY(struct sup_node) nodes;
    struct sup_index index;
};

int sup_expressions_new(sup_ctx_t *ctx, struct sup_expressions **expressions);
void sup_expressions_free(sup_ctx_t *ctx, struct sup_expressions *expressions);

/*
 * Building. A new node changes nothing that the plant means, so a const plant may gain some.
 *
 * Types are checked, and a mismatch is SUP_ERR_INPUT with a message that has no place: the reader
 * adds that. Operators on constants are folded, as are AND, OR, IMPLIES and IF on a constant truth.
 * A reader that shares a large part many times should name it with sup_des_define, or the limit
 * on an expression's written size may refuse it.
 */
int sup_expr_number(const sup_des_t *des, int64_t number, sup_expr_t *made);
int sup_expr_value(const sup_des_t *des, uint32_t value, sup_expr_t *made); /* in value_names */
int sup_expr_variable(const sup_des_t *des, uint32_t variable, sup_expr_t *made);
int sup_expr_definition(const sup_des_t *des, uint32_t definition, sup_expr_t *made);
int sup_expr_state(const sup_des_t *des, uint32_t automaton, uint32_t state, sup_expr_t *made);
int sup_expr_marked(const sup_des_t *des, sup_expr_t *made);
int sup_expr_unary(const sup_des_t *des, enum sup_op op, sup_expr_t operand, sup_expr_t *made);
int sup_expr_binary(const sup_des_t *des, enum sup_op op, sup_expr_t left, sup_expr_t right,
                    sup_expr_t *made);
int sup_expr_if(const sup_des_t *des, sup_expr_t condition, sup_expr_t then, sup_expr_t otherwise,
                sup_expr_t *made);

/* Joins any number of parts by AND or by OR, without nesting them deeply. */
int sup_expr_join(const sup_des_t *des, enum sup_op op, const sup_expr_t *parts, size_t count,
                  sup_expr_t *made);

/* Fails unless the expression has this type. `what` is "a guard" or the like. */
int sup_expr_expect(const sup_des_t *des, sup_expr_t expression, int type, const char *what);

/* Fails unless the two can be compared, or the second be assigned to the first. */
int sup_expr_match(const sup_des_t *des, sup_expr_t left, sup_expr_t right);

/* Lists the nodes of these expressions, each once and after its operands. It replaces `order`. */
int sup_expr_order(const sup_des_t *des, const sup_expr_t *roots, size_t count, sup_ids_t *order);

/* Appends the parts that AND joins, from left to right. A definition stays whole. */
int sup_expr_conjuncts(const sup_des_t *des, sup_expr_t expression, sup_ids_t *parts);

/* Appends an expression as .sup spells it. A failure sticks to the buffer. */
void sup_expr_print(const sup_des_t *des, sup_expr_t expression, sup_buffer_t *text);

/* As .sup spells it, for operators from NOT to IMPLIES. */
const char *sup_op_spelling(enum sup_op op);

/* Higher binds more tightly. IF has 0. */
unsigned sup_op_precedence(enum sup_op op);

/* Bounds for an operator's defined values. They are exact where each operand has one value. */
struct sup_bounds sup_op_bounds(enum sup_op op, struct sup_bounds a, struct sup_bounds b,
                                struct sup_bounds c);

static inline unsigned sup_op_arity(enum sup_op op) {
    if (op < SUP_OP_MULTIPLY)
        return op >= SUP_OP_DEFINED;
    return op == SUP_OP_IF ? 3 : 2;
}

/* The meaning of the operators that need all their operands, where these are defined. */
static inline int64_t sup_op_apply_strictly(enum sup_op op, int64_t a, int64_t b) {
    switch (op) {
    case SUP_OP_NOT:
        return !a;
    case SUP_OP_NEGATE:
        return -a;
    case SUP_OP_MULTIPLY:
        return a * b;
    case SUP_OP_DIVIDE:
        return b ? a / b : SUP_UNDEFINED;
    case SUP_OP_REMAINDER:
        return b ? a % b : SUP_UNDEFINED;
    case SUP_OP_ADD:
        return a + b;
    case SUP_OP_SUBTRACT:
        return a - b;
    case SUP_OP_EQUAL:
        return a == b;
    case SUP_OP_UNEQUAL:
        return a != b;
    case SUP_OP_LESS:
        return a < b;
    case SUP_OP_AT_MOST:
        return a <= b;
    case SUP_OP_GREATER:
        return a > b;
    case SUP_OP_AT_LEAST:
        return a >= b;
    default:
        return a;
    }
}

/* The meaning of every operator that has operands. Those that it lacks are 0. */
static inline int64_t sup_op_apply(enum sup_op op, int64_t a, int64_t b, int64_t c) {
    if (a == SUP_UNDEFINED)
        return a;
    switch (op) {
    case SUP_OP_AND:
        return a ? b : 0;
    case SUP_OP_OR:
        return a ? 1 : b;
    case SUP_OP_IMPLIES:
        return a ? b : 1;
    case SUP_OP_IF:
        return a ? b : c;
    default:
        return b == SUP_UNDEFINED ? b : sup_op_apply_strictly(op, a, b);
    }
}

#endif
