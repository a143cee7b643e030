/* The values of literals and operators. */
#include <stdlib.h>

#include "formats/cif/value.h"

enum {
    LARGEST_EXPONENT = 1000000
};

/* The point goes into the exponent, since strtod would want the locale's. */
static int read_real(struct cif *cif, struct sup_span text, struct cif_value *value) {
    const size_t whole = strspn(text.text, "0123456789");
    const bool has_point = text.text[whole] == '.';
    const size_t fraction = has_point ? strspn(text.text + whole + 1, "0123456789") : 0;
    const size_t length = whole + has_point + fraction;
    long long exponent = length < text.length ? strtoll(text.text + length + 1, NULL, 10) : 0;
    exponent = exponent < -LARGEST_EXPONENT ? -LARGEST_EXPONENT : exponent;
    sup_buffer_clear(&cif->scratch);
    sup_buffer_append(&cif->scratch, text.text, whole);
    sup_buffer_append(&cif->scratch, text.text + whole + has_point, fraction);
    sup_buffer_printf(&cif->scratch, "e%lld", exponent - (long long)fraction);
    SUP_TRY(cif->scratch.error);
    return sup_cif_real(cif, strtod(sup_buffer_data(&cif->scratch), NULL), value);
}

static int read_string(struct cif *cif, struct sup_span text, struct cif_value *value) {
    struct cif_value *characters;
    SUP_TRY(sup_cif_container(cif, CIF_A_STRING, text.length, &characters, value));
    value->count = 0;
    for (size_t i = 1; i + 1 < text.length; i++) {
        const bool escaped = text.text[i] == '\\';
        i += escaped;
        int character = (unsigned char)text.text[i];
        if (escaped && (character == 'n' || character == 't'))
            character = character == 'n' ? '\n' : '\t';
        SUP_TRY(sup_cif_number(cif, character, &characters[value->count++]));
    }
    return 0;
}

int sup_cif_literal(struct cif *cif, const struct cif_token *token, struct cif_value *value) {
    uint64_t number;
    if (token->kind == CIF_TOKEN_REAL)
        return read_real(cif, token->span, value);
    if (token->kind == CIF_TOKEN_STRING)
        return read_string(cif, token->span, value);
    if (sup_span_number(token->span, &number))
        SUP_TRY(sup_cif_number(cif, (int64_t)number, value));
    else
        *value = sup_cif_boolean(sup_cif_is(token, "true") ? SUP_EXPR_TRUE : SUP_EXPR_FALSE);
    value->range_is_narrowed = false;
    return 0;
}

static int cast_to_string(struct cif *cif, struct cif_value *value) {
    if (value->type.sort > CIF_INTEGER || !sup_cif_is_constant(cif, value))
        return CIF_UNSUPPORTED(
            cif, cif->at, "a cast to a string is supported only for a constant boolean or integer");
    sup_buffer_clear(&cif->scratch);
    sup_buffer_print(&cif->scratch, "\"");
    sup_expr_print(cif->des, value->expression, &cif->scratch);
    sup_buffer_print(&cif->scratch, "\"");
    SUP_TRY(cif->scratch.error);
    return read_string(cif, sup_span_of_buffer(&cif->scratch), value);
}

static int cast_from_string(struct cif *cif, struct cif_value *value) {
    sup_buffer_clear(&cif->scratch);
    for (size_t i = 0; i < value->count; i++)
        sup_buffer_printf(&cif->scratch, "%c",
                          (char)sup_node(cif->des, value->items[i].expression)->bounds.low);
    SUP_TRY(cif->scratch.error);
    const struct sup_span text = sup_span_of_buffer(&cif->scratch);
    if (sup_span_spells(text, "true") || sup_span_spells(text, "false")) {
        *value = sup_cif_boolean(*text.text == 't' ? SUP_EXPR_TRUE : SUP_EXPR_FALSE);
        return 0;
    }
    const bool is_negative = *text.text == '-';
    uint64_t size;
    if (!sup_span_number((struct sup_span){text.text + is_negative, text.length - is_negative},
                         &size) ||
        size > INT32_MAX)
        return CIF_UNSUPPORTED(
            cif, cif->at,
            "a cast from a string is supported only if that spells a boolean or an integer");
    return sup_cif_number(cif, is_negative ? -(int64_t)size : (int64_t)size, value);
}

int sup_cif_cast(struct cif *cif, struct cif_value *value, const struct cif_type *type) {
    const bool is_string = value->type.sort == CIF_A_STRING;
    if (is_string != (type->sort == CIF_A_STRING))
        SUP_TRY(is_string ? cast_from_string(cif, value) : cast_to_string(cif, value));
    return sup_cif_conform(cif, value, type);
}

int sup_cif_unary(struct cif *cif, const struct cif_token *word, struct cif_value *value) {
    if (sup_cif_is(word, "not")) {
        if (value->type.sort != CIF_BOOLEAN)
            return CIF_INVALID(
                cif, word,
                "\"not\" takes a boolean, not %s; it binds more tightly than a comparison",
                sup_cif_sort_name(value->type.sort));
        return sup_expr_unary(cif->des, SUP_OP_NOT, value->expression, &value->expression);
    }
    const bool negates = sup_cif_is(word, "-");
    if (value->type.sort == CIF_REAL)
        return sup_cif_real(cif, negates ? -value->real : value->real, value);
    SUP_TRY(sup_cif_need_sort(cif, value, CIF_INTEGER));
    if (!negates)
        return 0;
    value->type.range = (struct sup_bounds){-value->type.range.high, -value->type.range.low};
    return sup_expr_unary(cif->des, SUP_OP_NEGATE, value->expression, &value->expression);
}

static int divide_reals(struct cif *cif, struct cif_value *left, const struct cif_value *right) {
    if (!sup_cif_is_constant(cif, left) || !sup_cif_is_constant(cif, right))
        return CIF_UNSUPPORTED(cif, cif->at,
                               "\"/\" gives a real number, so it is supported only on constants; "
                               "\"div\" gives an integer");
    double dividend;
    double divisor;
    SUP_TRY(sup_cif_to_real(cif, left, &dividend));
    SUP_TRY(sup_cif_to_real(cif, right, &divisor));
    if (divisor == 0)
        return CIF_INVALID(cif, cif->at, "this divides by zero");
    return sup_cif_real(cif, dividend / divisor, left);
}

static int compare(struct cif *cif, bool wants_equal, struct cif_value *left,
                   const struct cif_value *right) {
    sup_expr_t result;
    if (wants_equal || !sup_cif_is_scalar(left) || !sup_cif_is_scalar(right)) {
        SUP_TRY(sup_cif_equal(cif, left, right, &result));
        if (!wants_equal)
            SUP_TRY(sup_expr_unary(cif->des, SUP_OP_NOT, result, &result));
    } else {
        SUP_TRY(sup_cif_match(cif, &left->type, &right->type));
        SUP_TRY(sup_expr_binary(cif->des, SUP_OP_UNEQUAL, left->expression, right->expression,
                                &result));
    }
    *left = sup_cif_boolean(result);
    return 0;
}

int sup_cif_binary(struct cif *cif, const struct cif_token *word, struct cif_value *left,
                   const struct cif_value *right) {
    if (sup_cif_is(word, "<=>"))
        SUP_TRY(sup_cif_need_sort(cif, left, CIF_BOOLEAN));
    if (sup_cif_is(word, "=") || sup_cif_is(word, "<=>") || sup_cif_is(word, "!="))
        return compare(cif, !sup_cif_is(word, "!="), left, right);
    if (sup_cif_is(word, "in"))
        return sup_cif_contains(cif, left, right);
    if (sup_cif_is(word, "/"))
        return divide_reals(cif, left, right);
    for (enum sup_op op = SUP_OP_MULTIPLY; op <= SUP_OP_IMPLIES && !sup_cif_is_container(left);
         op++)
        if (sup_cif_is(word, sup_cif_spelling(op)))
            return sup_cif_compute(cif, op, left, right);
    return sup_cif_combine(cif, word, left, right);
}
