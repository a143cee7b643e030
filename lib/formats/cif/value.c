/* Values and their types, and the operators that the plant's expressions have too. */
#include "formats/cif/value.h"

#include <float.h>
#include <math.h>

const char *sup_cif_sort_name(enum cif_sort sort) {
    static const char *const names[] = {[CIF_BOOLEAN] = "a boolean",
                                        [CIF_INTEGER] = "an integer",
                                        [CIF_ENUMERATED] = "a value of an enumeration",
                                        [CIF_REAL] = "a real number",
                                        [CIF_A_STRING] = "a string",
                                        [CIF_A_LIST] = "a list",
                                        [CIF_A_TUPLE] = "a tuple",
                                        [CIF_A_SET] = "a set",
                                        [CIF_A_DICTIONARY] = "a dictionary"};
    return names[sort];
}

struct cif_value sup_cif_boolean(sup_expr_t expression) {
    return (struct cif_value){.type.sort = CIF_BOOLEAN, .expression = expression};
}

int sup_cif_number(struct cif *cif, int64_t number, struct cif_value *value) {
    *value = (struct cif_value){.type = {.sort = CIF_INTEGER, .range = {number, number}},
                                .range_is_narrowed = true};
    return sup_expr_number(cif->des, number, &value->expression);
}

int sup_cif_real(struct cif *cif, double real, struct cif_value *value) {
    *value = (struct cif_value){.type.sort = CIF_REAL, .real = real};
    return fabs(real) <= DBL_MAX ? 0 : CIF_INVALID(cif, cif->at, "this gives no finite number");
}

/* Fails if the value depends on the state. `what` is "a constant" or the like. */
static int need_constant(struct cif *cif, const struct cif_value *value, const char *what) {
    if (sup_cif_is_constant(cif, value))
        return 0;
    if (sup_node(cif->des, value->expression)->partial)
        return CIF_INVALID(cif, cif->at, "%s must be known beforehand, but this may divide by zero",
                           what);
    return CIF_UNSUPPORTED(cif, cif->at, "%s that depends on the state is not supported", what);
}

int sup_cif_need_sort(struct cif *cif, const struct cif_value *value, enum cif_sort sort) {
    if (value->type.sort == sort)
        return 0;
    return CIF_INVALID(cif, cif->at, "expected %s, but this is %s", sup_cif_sort_name(sort),
                       sup_cif_sort_name(value->type.sort));
}

int sup_cif_to_integer(struct cif *cif, const struct cif_value *value, int64_t *number) {
    SUP_TRY(sup_cif_need_sort(cif, value, CIF_INTEGER));
    *number = sup_node(cif->des, value->expression)->bounds.low;
    return need_constant(cif, value, "a bound or an index");
}

int sup_cif_to_real(struct cif *cif, const struct cif_value *value, double *real) {
    if (value->type.sort == CIF_REAL) {
        *real = value->real;
        return 0;
    }
    SUP_TRY(sup_cif_need_sort(cif, value, CIF_INTEGER));
    *real = (double)sup_node(cif->des, value->expression)->bounds.low;
    return need_constant(cif, value, "a real number");
}

static const char *first_value(const struct cif *cif, const struct cif_type *type) {
    const struct sup_data *data = &cif->des->data;
    return sup_names_get(&data->value_names,
                         sup_lists_get(&data->value_lists, type->enumeration).items[0]);
}

int sup_cif_match(struct cif *cif, const struct cif_type *wanted, const struct cif_type *given) {
    SUP_TRY(sup_cif_need_sort(cif, &(struct cif_value){.type = *given}, wanted->sort));
    if (wanted->sort == CIF_ENUMERATED && wanted->enumeration != given->enumeration)
        return CIF_INVALID(
            cif, cif->at,
            "the enumerations differ: one starts with \"%s\", and the other with \"%s\"",
            first_value(cif, wanted), first_value(cif, given));
    return 0;
}

int sup_cif_conform(struct cif *cif, struct cif_value *value, const struct cif_type *type) {
    if (type->sort == CIF_REAL) {
        double real;
        SUP_TRY(sup_cif_to_real(cif, value, &real));
        return sup_cif_real(cif, real, value);
    }
    /* "{}" is an empty dictionary too. */
    if (type->sort == CIF_A_DICTIONARY && value->type.sort == CIF_A_SET && value->count == 0)
        value->type.sort = CIF_A_DICTIONARY;
    SUP_TRY(sup_cif_match(cif, type, &value->type));
    if (type->sort != CIF_INTEGER) {
        value->type = *type;
        return 0;
    }
    const struct sup_bounds range = value->type.range;
    value->range_is_narrowed = true;
    if (range.low >= type->range.low && range.high <= type->range.high)
        return 0;
    return CIF_INVALID(cif, cif->at,
                       "this has the range %" PRId64 "..%" PRId64 ", which does not fit in %" PRId64
                       "..%" PRId64,
                       range.low, range.high, type->range.low, type->range.high);
}

static int compute_reals(struct cif *cif, enum sup_op op, struct cif_value *left,
                         const struct cif_value *right) {
    double a;
    double b;
    SUP_TRY(sup_cif_to_real(cif, left, &a));
    SUP_TRY(sup_cif_to_real(cif, right, &b));
    if (op >= SUP_OP_EQUAL) {
        *left = sup_cif_boolean((sup_expr_t)sup_op_apply(op, a > b, a < b, 0));
        return 0;
    }
    if (op == SUP_OP_MULTIPLY)
        return sup_cif_real(cif, a * b, left);
    return sup_cif_real(cif, op == SUP_OP_ADD ? a + b : a - b, left);
}

int sup_cif_compute(struct cif *cif, enum sup_op op, struct cif_value *left,
                    const struct cif_value *right) {
    const bool is_logical = op >= SUP_OP_AND;
    const bool divides = op == SUP_OP_DIVIDE || op == SUP_OP_REMAINDER;
    if (!is_logical && !divides && (left->type.sort == CIF_REAL || right->type.sort == CIF_REAL))
        return compute_reals(cif, op, left, right);
    const enum cif_sort sort = is_logical ? CIF_BOOLEAN : CIF_INTEGER;
    if (left->type.sort != sort || right->type.sort != sort)
        return CIF_INVALID(cif, cif->at, "\"%.*s\" takes %s on each side, not %s",
                           CIF_SHOW(cif->at), sup_cif_sort_name(sort),
                           sup_cif_sort_name((left->type.sort != sort ? left : right)->type.sort));
    if (divides && !right->range_is_narrowed && !right->type.range.low && !right->type.range.high)
        return CIF_INVALID(cif, cif->at, "this divides by zero");
    SUP_TRY(sup_expr_binary(cif->des, op, left->expression, right->expression, &left->expression));
    if (op >= SUP_OP_EQUAL) {
        *left = sup_cif_boolean(left->expression);
        return 0;
    }
    left->type.range = sup_op_bounds(op, left->type.range, right->type.range, right->type.range);
    left->range_is_narrowed |= right->range_is_narrowed || divides;
    return 0;
}

/* NOLINTBEGIN(misc-no-recursion): sup_cif_descend bounds it */

/* Gives the item of `other` that corresponds to one of `container`, or NULL. */
static int find_partner(struct cif *cif, const struct cif_value *container, size_t position,
                        const struct cif_value *other, const struct cif_value **partner) {
    const size_t offset = container->type.sort == CIF_A_DICTIONARY ? position % 2 : 0;
    size_t found = position - offset;
    if (container->type.sort >= CIF_A_SET)
        SUP_TRY(sup_cif_position(cif, other, &container->items[position - offset], &found));
    *partner = found < other->count ? &other->items[found + offset] : NULL;
    return 0;
}

static int equal_containers(struct cif *cif, const struct cif_value *left,
                            const struct cif_value *right, sup_expr_t *equal) {
    *equal = left->count == right->count ? SUP_EXPR_TRUE : SUP_EXPR_FALSE;
    SUP_TRY(sup_cif_descend(cif, cif->at));
    for (size_t i = 0; i < left->count && *equal != SUP_EXPR_FALSE; i++) {
        const struct cif_value *partner;
        sup_expr_t same = SUP_EXPR_FALSE;
        SUP_TRY(find_partner(cif, left, i, right, &partner));
        if (partner)
            SUP_TRY(sup_cif_equal(cif, &left->items[i], partner, &same));
        if (same == SUP_EXPR_FALSE)
            *equal = same;
        SUP_TRY(sup_expr_binary(cif->des, SUP_OP_AND, *equal, same, equal));
    }
    cif->depth--;
    return 0;
}

int sup_cif_equal(struct cif *cif, const struct cif_value *left, const struct cif_value *right,
                  sup_expr_t *equal) {
    SUP_TRY(sup_cif_spend(cif, 1));
    if (left->type.sort == CIF_REAL || right->type.sort == CIF_REAL) {
        struct cif_value result = *left;
        SUP_TRY(compute_reals(cif, SUP_OP_EQUAL, &result, right));
        *equal = result.expression;
        return 0;
    }
    SUP_TRY(sup_cif_match(cif, &left->type, &right->type));
    if (sup_cif_is_container(left))
        return equal_containers(cif, left, right, equal);
    return sup_expr_binary(cif->des, SUP_OP_EQUAL, left->expression, right->expression, equal);
}

/* NOLINTEND(misc-no-recursion) */

int sup_cif_choose(struct cif *cif, sup_expr_t condition, const struct cif_value *then,
                   struct cif_value *otherwise) {
    if (condition <= SUP_EXPR_TRUE) {
        *otherwise = condition == SUP_EXPR_TRUE ? *then : *otherwise;
        return 0;
    }
    const struct cif_value *other = sup_cif_is_scalar(then) ? otherwise : then;
    if (!sup_cif_is_scalar(other))
        return CIF_UNSUPPORTED(cif, cif->at, "%s that depends on the state is not supported",
                               sup_cif_sort_name(other->type.sort));
    SUP_TRY(sup_cif_match(cif, &then->type, &otherwise->type));
    if (then->type.sort == CIF_INTEGER)
        otherwise->type.range = sup_op_bounds(SUP_OP_IF, (struct sup_bounds){0, 1},
                                              then->type.range, otherwise->type.range);
    otherwise->range_is_narrowed = true;
    return sup_expr_if(cif->des, condition, then->expression, otherwise->expression,
                       &otherwise->expression);
}
