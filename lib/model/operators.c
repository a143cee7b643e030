/* What is known of each operator: its spelling, its precedence and the bounds of its values. */
#include "base/limits.h"
#include "model/expression.h"

static const struct {
    const char *spelling;
    unsigned precedence;
} operators[] = {
    [SUP_OP_NOT] = {"!", 7},       [SUP_OP_NEGATE] = {"-", 7},    [SUP_OP_MULTIPLY] = {"*", 6},
    [SUP_OP_DIVIDE] = {"/", 6},    [SUP_OP_REMAINDER] = {"%", 6}, [SUP_OP_ADD] = {"+", 5},
    [SUP_OP_SUBTRACT] = {"-", 5},  [SUP_OP_EQUAL] = {"==", 4},    [SUP_OP_UNEQUAL] = {"!=", 4},
    [SUP_OP_LESS] = {"<", 4},      [SUP_OP_AT_MOST] = {"<=", 4},  [SUP_OP_GREATER] = {">", 4},
    [SUP_OP_AT_LEAST] = {">=", 4}, [SUP_OP_AND] = {"&", 3},       [SUP_OP_OR] = {"|", 2},
    [SUP_OP_IMPLIES] = {"->", 1},  [SUP_OP_IF] = {"if", 0},
};

const char *sup_op_spelling(enum sup_op op) {
    return operators[op].spelling;
}

unsigned sup_op_precedence(enum sup_op op) {
    return op < SUP_OP_NOT ? operators[SUP_OP_NOT].precedence + 1 : operators[op].precedence;
}

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t most(int64_t a, int64_t b) {
    return a > b ? a : b;
}

static struct sup_bounds hull(struct sup_bounds a, struct sup_bounds b) {
    return (struct sup_bounds){least(a.low, b.low), most(a.high, b.high)};
}

static int64_t magnitude(struct sup_bounds a) {
    return most(-a.low, a.high);
}

/* For operators whose extremes lie at the extremes of their operands. */
static struct sup_bounds corners(enum sup_op op, struct sup_bounds a, struct sup_bounds b) {
    struct sup_bounds result = {INT64_MAX, INT64_MIN};
    for (unsigned corner = 0; corner < 4; corner++) {
        const int64_t value =
            sup_op_apply(op, corner & 1U ? a.high : a.low, corner & 2U ? b.high : b.low, 0);
        result = hull(result, (struct sup_bounds){value, value});
    }
    return result;
}

static struct sup_bounds remainder_bounds(struct sup_bounds a, struct sup_bounds b) {
    if (a.low == a.high && b.low == b.high && b.low != 0)
        return corners(SUP_OP_REMAINDER, a, b);
    const int64_t limit = most(magnitude(b) - 1, 0);
    return (struct sup_bounds){most(least(a.low, 0), -limit), least(most(a.high, 0), limit)};
}

static struct sup_bounds equality_bounds(bool equal, struct sup_bounds a, struct sup_bounds b) {
    const bool may_agree = a.low <= b.high && b.low <= a.high;
    const bool must_agree = a.low == b.high && b.low == a.high;
    return equal ? (struct sup_bounds){must_agree, may_agree}
                 : (struct sup_bounds){!may_agree, !must_agree};
}

struct sup_bounds sup_op_bounds(enum sup_op op, struct sup_bounds a, struct sup_bounds b,
                                struct sup_bounds c) {
    switch (op) {
    case SUP_OP_MULTIPLY:
        if (magnitude(b) && magnitude(a) > SUP_MAX_MAGNITUDE / magnitude(b))
            return (struct sup_bounds){-INT64_MAX, INT64_MAX};
        return corners(op, a, b);
    case SUP_OP_DIVIDE:
        if (b.low > 0 || b.high < 0)
            return corners(op, a, b);
        return (struct sup_bounds){a.low >= 0 && b.low == 0 ? 0 : -magnitude(a), magnitude(a)};
    case SUP_OP_REMAINDER:
        return remainder_bounds(a, b);
    case SUP_OP_EQUAL:
    case SUP_OP_UNEQUAL:
        return equality_bounds(op == SUP_OP_EQUAL, a, b);
    case SUP_OP_IF:
        if (a.low == a.high)
            return a.low ? b : c;
        return hull(b, c);
    default:
        return corners(op, a, b);
    }
}
