/* CIF's standard functions. Only abs, sign, min and max take what depends on the state. */
#include <math.h>

#include "formats/cif/value.h"

typedef int (*function_fn)(struct cif *cif, const struct cif_value *arguments,
                           struct cif_value *value);

static int64_t least(int64_t a, int64_t b) {
    return a < b ? a : b;
}

static int64_t most(int64_t a, int64_t b) {
    return a > b ? a : b;
}

/* Gives the first argument where it compares so with the second, and else the second. */
static int pick(struct cif *cif, enum sup_op op, const struct cif_value *arguments,
                struct cif_value *value) {
    struct cif_value test = arguments[0];
    SUP_TRY(sup_cif_compute(cif, op, &test, &arguments[1]));
    *value = arguments[1];
    SUP_TRY(sup_cif_choose(cif, test.expression, &arguments[0], value));
    if (arguments[0].type.sort == CIF_REAL || arguments[1].type.sort == CIF_REAL)
        return sup_cif_conform(cif, value, &(struct cif_type){.sort = CIF_REAL});
    int64_t (*const extreme)(int64_t, int64_t) = op == SUP_OP_LESS ? least : most;
    const struct sup_bounds a = arguments[0].type.range;
    const struct sup_bounds b = arguments[1].type.range;
    value->type.range = (struct sup_bounds){extreme(a.low, b.low), extreme(a.high, b.high)};
    return 0;
}

static int minimum(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    return pick(cif, SUP_OP_LESS, arguments, value);
}

static int maximum(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    return pick(cif, SUP_OP_GREATER, arguments, value);
}

static int absolute(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    struct cif_value both[2] = {arguments[0]};
    SUP_TRY(sup_cif_number(cif, 0, &both[1]));
    SUP_TRY(sup_cif_compute(cif, SUP_OP_SUBTRACT, &both[1], &arguments[0]));
    SUP_TRY(maximum(cif, both, value));
    if (value->type.sort == CIF_INTEGER)
        value->type.range.low = most(value->type.range.low, 0);
    return 0;
}

static int sign(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    SUP_TRY(sup_cif_number(cif, 0, value));
    const struct cif_value zero = *value;
    for (int side = -1; side <= 1; side += 2) {
        struct cif_value test = arguments[0];
        struct cif_value result;
        SUP_TRY(sup_cif_compute(cif, side < 0 ? SUP_OP_LESS : SUP_OP_GREATER, &test, &zero));
        SUP_TRY(sup_cif_number(cif, side, &result));
        if (sup_node(cif->des, test.expression)->bounds.high)
            SUP_TRY(sup_cif_choose(cif, test.expression, &result, value));
    }
    return 0;
}

static int whole_number(struct cif *cif, double real, struct cif_value *value) {
    if (!(real >= INT32_MIN && real <= INT32_MAX))
        return CIF_INVALID(cif, cif->at, "this gives a number outside the range of CIF's integers");
    return sup_cif_number(cif, (int64_t)real, value);
}

static int power(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    double base;
    double exponent;
    SUP_TRY(sup_cif_to_real(cif, &arguments[0], &base));
    SUP_TRY(sup_cif_to_real(cif, &arguments[1], &exponent));
    const double result = pow(base, exponent);
    if (arguments[0].type.sort == CIF_INTEGER && arguments[1].type.sort == CIF_INTEGER &&
        exponent >= 0 && fabs(result) <= INT32_MAX)
        return whole_number(cif, round(result), value);
    return sup_cif_real(cif, result, value);
}

static int scale(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    double reals[5]; /* the value, the interval that it is in, and the one that it goes to */
    for (size_t i = 0; i < 5; i++)
        SUP_TRY(sup_cif_to_real(cif, &arguments[i], &reals[i]));
    if (reals[1] == reals[2])
        return CIF_INVALID(cif, cif->at, "this divides by zero");
    const double fraction = (reals[0] - reals[1]) / (reals[2] - reals[1]);
    return sup_cif_real(cif, reals[3] + fraction * (reals[4] - reals[3]), value);
}

static int size(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    if (!sup_cif_is_container(arguments))
        return sup_cif_need_sort(cif, arguments, CIF_A_LIST);
    const size_t count = arguments->count / (arguments->type.sort == CIF_A_DICTIONARY ? 2 : 1);
    return sup_cif_number(cif, (int64_t)count, value);
}

static int empty(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    SUP_TRY(size(cif, arguments, value));
    *value = sup_cif_boolean(arguments->count == 0 ? SUP_EXPR_TRUE : SUP_EXPR_FALSE);
    return 0;
}

/* Gives the list without one of its items, and that item. */
static int take_out(struct cif *cif, const struct cif_value *list, const struct cif_value *index,
                    struct cif_value *item, struct cif_value *rest) {
    int64_t position;
    struct cif_value tail = *list;
    *item = *rest = *list;
    SUP_TRY(sup_cif_need_sort(cif, list, CIF_A_LIST));
    SUP_TRY(sup_cif_project(cif, item, index));
    SUP_TRY(sup_cif_to_integer(cif, index, &position));
    SUP_TRY(sup_cif_slice(cif, rest, 0, position));
    SUP_TRY(sup_cif_slice(cif, &tail, (int64_t)rest->count + 1, INT32_MAX));
    return sup_cif_concatenate(cif, rest, &tail);
}

static int without(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    struct cif_value item;
    return take_out(cif, &arguments[0], &arguments[1], &item, value);
}

static int pop(struct cif *cif, const struct cif_value *arguments, struct cif_value *value) {
    struct cif_value *parts;
    struct cif_value zero;
    SUP_TRY(sup_cif_number(cif, 0, &zero));
    SUP_TRY(sup_cif_container(cif, CIF_A_TUPLE, 2, &parts, value));
    return take_out(cif, arguments, &zero, &parts[0], &parts[1]);
}

static double round_half_up(double real) {
    return floor(real + 0.5);
}

static const struct function {
    const char *name;
    size_t arity;
    function_fn general;
    double (*on_real)(double);
    bool gives_integer;
} functions[] = {{"min", 2, .general = minimum},
                 {"max", 2, .general = maximum},
                 {"abs", 1, .general = absolute},
                 {"sign", 1, .general = sign},
                 {"pow", 2, .general = power},
                 {"scale", 5, .general = scale},
                 {"size", 1, .general = size},
                 {"empty", 1, .general = empty},
                 {"del", 2, .general = without},
                 {"pop", 1, .general = pop},
                 {"floor", 1, NULL, floor, true},
                 {"ceil", 1, NULL, ceil, true},
                 {"round", 1, NULL, round_half_up, true},
                 {"sqrt", 1, .on_real = sqrt},
                 {"cbrt", 1, .on_real = cbrt},
                 {"exp", 1, .on_real = exp},
                 {"ln", 1, .on_real = log},
                 {"log", 1, .on_real = log10},
                 {"sin", 1, .on_real = sin},
                 {"cos", 1, .on_real = cos},
                 {"tan", 1, .on_real = tan},
                 {"asin", 1, .on_real = asin},
                 {"acos", 1, .on_real = acos},
                 {"atan", 1, .on_real = atan},
                 {"sinh", 1, .on_real = sinh},
                 {"cosh", 1, .on_real = cosh},
                 {"tanh", 1, .on_real = tanh},
                 {"asinh", 1, .on_real = asinh},
                 {"acosh", 1, .on_real = acosh},
                 {"atanh", 1, .on_real = atanh}};

int sup_cif_call(struct cif *cif, const struct cif_token *name, const struct cif_value *arguments,
                 size_t count, struct cif_value *value) {
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
        const struct function *function = &functions[i];
        if (!sup_span_spells(name->span, function->name))
            continue;
        if (count != function->arity)
            return CIF_INVALID(cif, name, "\"%s\" takes %zu argument%s, not %zu", function->name,
                               function->arity, function->arity == 1 ? "" : "s", count);
        if (function->general)
            return function->general(cif, arguments, value);
        double real;
        SUP_TRY(sup_cif_to_real(cif, arguments, &real));
        real = function->on_real(real);
        return function->gives_integer ? whole_number(cif, real, value)
                                       : sup_cif_real(cif, real, value);
    }
    struct cif_symbol *symbol;
    if (!sup_cif_is_reserved(name->span))
        SUP_TRY(sup_cif_look_up(cif, cif->within, name, &symbol));
    return CIF_UNSUPPORTED(cif, name, "a call of the function \"%.*s\" is not supported",
                           CIF_SHOW(name));
}
