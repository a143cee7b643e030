/* Exact sizes. A number is a row of limbs in base 10^9, least first, and so is easy to print. */
#include <string.h>

#include "dd/node.h"

#define BASE 1000000000U

struct counter {
    struct sup_dd *dd;
    sup_ids_t nodes;
    sup_ids_t limbs; /* per node: its paths from its own level down */
    size_t *starts;  /* per node, and one more: in `limbs` */
    sup_ids_t sum;
    sup_ids_t term;
};

static int multiply(sup_ctx_t *ctx, sup_ids_t *number, uint64_t factor) {
    uint64_t carry = 0;
    for (size_t i = 0; i < number->count; i++) {
        carry += number->items[i] * factor;
        number->items[i] = (uint32_t)(carry % BASE);
        carry /= BASE;
    }
    for (; carry; carry /= BASE)
        SUP_PUSH(ctx, number, (uint32_t)(carry % BASE));
    return 0;
}

static int add(sup_ctx_t *ctx, sup_ids_t *sum, const sup_ids_t *term) {
    uint32_t carry = 0;
    for (size_t i = 0; i < term->count || carry; i++) {
        if (i == sum->count)
            SUP_PUSH(ctx, sum, 0);
        const uint32_t limb = sum->items[i] + carry + (i < term->count ? term->items[i] : 0);
        carry = limb >= BASE;
        sum->items[i] = carry ? limb - BASE : limb;
    }
    return 0;
}

/* Adds the paths of a node that has been counted, from `level` down. */
static int add_paths(struct counter *counter, sup_dd_t node, uint32_t level) {
    const struct sup_dd *dd = counter->dd;
    sup_ids_t *term = &counter->term;
    term->count = 0;
    if (node == SUP_DD_EMPTY)
        return 0;
    if (node == SUP_DD_ALL) {
        SUP_PUSH(dd->ctx, term, 1);
    } else {
        const size_t *start = &counter->starts[sup_dd_place(dd, node)];
        SUP_TRY(
            sup_ids_append(dd->ctx, term, counter->limbs.items + start[0], start[1] - start[0]));
    }
    for (const uint32_t end = sup_dd_level(dd, node); level < end;) {
        uint64_t factor = 1;
        while (level < end && factor * dd->sizes[level] <= UINT32_MAX)
            factor *= dd->sizes[level++];
        SUP_TRY(multiply(dd->ctx, term, factor));
    }
    return add(dd->ctx, &counter->sum, term);
}

static int count_paths(struct counter *counter, const sup_dd_t *roots, size_t count) {
    struct sup_dd *dd = counter->dd;
    SUP_TRY(sup_dd_list(dd, roots, count, &counter->nodes));
    SUP_TRY(SUP_NEW(dd->ctx, &counter->starts, counter->nodes.count + 1));
    for (size_t place = 0; place < counter->nodes.count; place++) {
        SUP_TRY(sup_tick(dd->ctx, "counting", place, counter->nodes.count));
        const sup_dd_t node = counter->nodes.items[place];
        const uint32_t level = sup_dd_level(dd, node);
        for (uint32_t i = 0; i < sup_dd_arc_count(dd, node, level); i++)
            SUP_TRY(add_paths(counter, sup_dd_arc(dd, node, level, i).rest, level + 1));
        SUP_TRY(sup_ids_append(dd->ctx, &counter->limbs, counter->sum.items, counter->sum.count));
        counter->starts[place + 1] = counter->limbs.count;
        counter->sum.count = 0;
    }
    for (size_t i = 0; i < count; i++)
        SUP_TRY(add_paths(counter, roots[i], 0));
    return 0;
}

static int print(const sup_ids_t *number, sup_buffer_t *digits) {
    if (number->count == 0)
        sup_buffer_print(digits, "0");
    for (size_t i = number->count; i-- > 0;)
        sup_buffer_printf(digits, "%0*lu", i + 1 == number->count ? 1 : 9,
                          (unsigned long)number->items[i]);
    return digits->error;
}

int sup_dd_count(struct sup_dd *dd, const sup_dd_t *roots, size_t count, sup_buffer_t *digits) {
    struct counter counter = {.dd = dd};
    if (sup_dd_check(dd, count_paths(&counter, roots, count)))
        sup_dd_check(dd, print(&counter.sum, digits));
    sup_free(dd->ctx, counter.nodes.items);
    sup_free(dd->ctx, counter.limbs.items);
    sup_free(dd->ctx, counter.starts);
    sup_free(dd->ctx, counter.sum.items);
    sup_free(dd->ctx, counter.term.items);
    return dd->error;
}
