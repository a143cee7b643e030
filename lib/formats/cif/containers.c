/* Strings, lists, tuples, sets and dictionaries, which constants may be worked out from. */
#include "formats/cif/value.h"

enum {
    STEPS_PER_ITEM = 16 /* so that the limit on work also keeps them small */
};

int sup_cif_container(struct cif *cif, enum cif_sort sort, size_t count, struct cif_value **items,
                      struct cif_value *container) {
    SUP_TRY(sup_cif_spend(cif, (uint64_t)count * STEPS_PER_ITEM));
    SUP_TRY(CIF_NEW(cif, items, count));
    *container = (struct cif_value){.type.sort = sort, .items = *items, .count = count};
    return 0;
}

static size_t stride_of(const struct cif_value *container) {
    return container->type.sort == CIF_A_DICTIONARY ? 2 : 1;
}

int sup_cif_position(struct cif *cif, const struct cif_value *container,
                     const struct cif_value *key, size_t *position) {
    for (*position = 0; *position < container->count; *position += stride_of(container)) {
        sup_expr_t equal;
        SUP_TRY(sup_cif_equal(cif, key, &container->items[*position], &equal));
        if (equal == SUP_EXPR_TRUE)
            break;
        if (equal != SUP_EXPR_FALSE)
            return CIF_UNSUPPORTED(cif, cif->at,
                                   "an item or a key that depends on the state is not supported");
    }
    return 0;
}

int sup_cif_drop_repeats(struct cif *cif, struct cif_value *container) {
    const struct cif_value all = *container;
    const size_t stride = stride_of(&all);
    struct cif_value *items;
    SUP_TRY(sup_cif_container(cif, all.type.sort, all.count, &items, container));
    container->count = 0;
    for (size_t i = 0; i < all.count; i += stride) {
        size_t position;
        SUP_TRY(sup_cif_position(cif, container, &all.items[i], &position));
        memcpy(&items[position], &all.items[i], stride * sizeof *items);
        container->count += position == container->count ? stride : 0;
    }
    return 0;
}

int sup_cif_concatenate(struct cif *cif, struct cif_value *left, const struct cif_value *right) {
    const struct cif_value first = *left;
    struct cif_value *items;
    SUP_TRY(sup_cif_need_sort(cif, right, first.type.sort));
    SUP_TRY(sup_cif_container(cif, first.type.sort, first.count + right->count, &items, left));
    memcpy(items, first.items, first.count * sizeof *items);
    memcpy(items + first.count, right->items, right->count * sizeof *items);
    left->type = first.type;
    return first.type.sort >= CIF_A_SET ? sup_cif_drop_repeats(cif, left) : 0;
}

/* Keeps the items or keys that `other` has, or those that it lacks. */
static int filter(struct cif *cif, struct cif_value *container, const struct cif_value *other,
                  bool has) {
    const struct cif_value all = *container;
    const size_t stride = stride_of(&all);
    struct cif_value *items;
    SUP_TRY(sup_cif_container(cif, all.type.sort, all.count, &items, container));
    container->count = 0;
    for (size_t i = 0; i < all.count; i += stride) {
        size_t position;
        SUP_TRY(sup_cif_position(cif, other, &all.items[i], &position));
        memcpy(&items[container->count], &all.items[i], stride * sizeof *items);
        container->count += (position < other->count) == has ? stride : 0;
    }
    return 0;
}

int sup_cif_combine(struct cif *cif, const struct cif_token *word, struct cif_value *left,
                    const struct cif_value *right) {
    const enum cif_sort sort = left->type.sort;
    const bool are_sets = sort == CIF_A_SET && right->type.sort == CIF_A_SET;
    const bool adds = sort == CIF_A_STRING || sort == CIF_A_LIST || sort == CIF_A_DICTIONARY;
    if ((adds && sup_cif_is(word, "+")) || (are_sets && sup_cif_is(word, "or")))
        return sup_cif_concatenate(cif, left, right);
    if (are_sets && sup_cif_is(word, "and"))
        return filter(cif, left, right, true);
    if (sort >= CIF_A_SET && sup_cif_is_container(right) && sup_cif_is(word, "-"))
        return filter(cif, left, right, false);
    if (!are_sets || !sup_cif_is(word, "sub"))
        return CIF_INVALID(cif, word, "\"%.*s\" does not take %s and %s", CIF_SHOW(word),
                           sup_cif_sort_name(sort), sup_cif_sort_name(right->type.sort));
    SUP_TRY(filter(cif, left, right, false));
    *left = sup_cif_boolean(left->count == 0 ? SUP_EXPR_TRUE : SUP_EXPR_FALSE);
    return 0;
}

int sup_cif_contains(struct cif *cif, struct cif_value *item, const struct cif_value *container) {
    if (container->type.sort != CIF_A_LIST && container->type.sort != CIF_A_DICTIONARY)
        SUP_TRY(sup_cif_need_sort(cif, container, CIF_A_SET));
    sup_expr_t found = SUP_EXPR_FALSE;
    for (size_t i = 0; i < container->count; i += stride_of(container)) {
        sup_expr_t equal;
        SUP_TRY(sup_cif_equal(cif, item, &container->items[i], &equal));
        SUP_TRY(sup_expr_binary(cif->des, SUP_OP_OR, found, equal, &found));
    }
    *item = sup_cif_boolean(found);
    return 0;
}

uint32_t sup_cif_find_field(const struct cif_value *tuple, const struct cif_token *name) {
    if (tuple->type.sort != CIF_A_TUPLE || !tuple->type.parts)
        return SUP_NONE;
    uint32_t position = 0;
    for (const struct cif_node *part = tuple->type.parts->first; part; part = part->next) {
        if (part->form != CIF_FIELD)
            continue;
        if (sup_span_equal(sup_cif_identifier(part->token), sup_cif_identifier(name)))
            return position;
        position++;
    }
    return SUP_NONE;
}

/* An item takes its declared type as it is taken out, and with that the names of its fields. */
static int give_declared_type(struct cif *cif, const struct cif_type *container, size_t position,
                              struct cif_value *item) {
    const struct cif_node *declared = container->parts->last;
    if (container->sort == CIF_A_TUPLE) {
        size_t fields = 0;
        for (const struct cif_node *part = container->parts->first; part && fields <= position;
             part = part->next) {
            declared = part->form == CIF_TYPE ? part : declared;
            fields += part->form == CIF_FIELD;
        }
    }
    const struct cif_component *within = cif->within;
    const struct cif_token *at = cif->at;
    struct cif_type type;
    SUP_TRY(sup_cif_resolve_type(cif, container->where, declared, &type));
    sup_cif_point_at(cif, within, at);
    return sup_cif_conform(cif, item, &type);
}

int sup_cif_project(struct cif *cif, struct cif_value *container, const struct cif_value *index) {
    const struct cif_type type = container->type;
    if (!sup_cif_is_container(container) || type.sort == CIF_A_SET)
        return CIF_INVALID(cif, cif->at, "%s cannot be indexed", sup_cif_sort_name(type.sort));
    size_t position;
    if (type.sort == CIF_A_DICTIONARY) {
        SUP_TRY(sup_cif_position(cif, container, index, &position));
        position++;
    } else {
        int64_t number;
        SUP_TRY(sup_cif_to_integer(cif, index, &number));
        number += number < 0 ? (int64_t)container->count : 0;
        position =
            number < 0 || number > (int64_t)container->count ? container->count : (size_t)number;
    }
    if (position >= container->count)
        return CIF_INVALID(cif, cif->at, "there is no item at this index");
    if (type.sort == CIF_A_STRING)
        return sup_cif_slice(cif, container, (int64_t)position, (int64_t)position + 1);
    *container = container->items[position];
    return type.parts ? give_declared_type(cif, &type, position, container) : 0;
}

static size_t clamp_bound(int64_t bound, size_t count) {
    bound += bound < 0 ? (int64_t)count : 0;
    if (bound < 0)
        return 0;
    return bound > (int64_t)count ? count : (size_t)bound;
}

int sup_cif_slice(struct cif *cif, struct cif_value *sequence, int64_t begin, int64_t end) {
    if (sequence->type.sort != CIF_A_STRING)
        SUP_TRY(sup_cif_need_sort(cif, sequence, CIF_A_LIST));
    const size_t first = clamp_bound(begin, sequence->count);
    const size_t last = clamp_bound(end, sequence->count);
    sequence->items += first;
    sequence->count = last > first ? last - first : 0;
    return 0;
}
