#include "symbolic/ties.h"

static int add_tie(struct sup_ties *ties, const struct sup_encoding *encoding, sup_ids_t *tie) {
    size_t kept = 0;
    for (size_t i = 0; i < tie->count; i++)
        if (encoding->parts.items[tie->items[i]].size > 1)
            tie->items[kept++] = tie->items[i];
    tie->count = sup_sort_unique(tie->items, kept);
    if (tie->count < 2)
        return 0;
    uint32_t number;
    SUP_TRY(sup_lists_intern(encoding->ctx, &ties->parts, sup_list_of(tie), &number));
    if (number == ties->weights.count)
        SUP_PUSH(encoding->ctx, &ties->weights, 0);
    ties->weights.items[number]++;
    return 0;
}

int sup_ties_gather(struct sup_ties *ties, struct sup_encoding *encoding) {
    ties->part_count = (uint32_t)encoding->parts.count;
    for (size_t i = 0; i < encoding->ties.count; i++)
        SUP_TRY(add_tie(ties, encoding, &encoding->ties.items[i]));

    /* Counted two places up, so that filling leaves each row's start where it belongs. */
    const sup_ids_t *members = &ties->parts.items;
    SUP_TRY(SUP_NEW(encoding->ctx, &ties->rows, (size_t)ties->part_count + 2));
    SUP_TRY(SUP_NEW(encoding->ctx, &ties->ties, members->count));
    for (size_t i = 0; i < members->count; i++)
        ties->rows[members->items[i] + 2]++;
    for (uint32_t part = 0; part < ties->part_count; part++)
        ties->rows[part + 2] += ties->rows[part + 1];
    for (uint32_t tie = 0; tie < sup_ties_count(ties); tie++) {
        const struct sup_list parts = sup_ties_parts(ties, tie);
        for (size_t i = 0; i < parts.count; i++)
            ties->ties[ties->rows[parts.items[i] + 1]++] = tie;
    }
    return 0;
}

void sup_ties_release(sup_ctx_t *ctx, struct sup_ties *ties) {
    sup_lists_release(ctx, &ties->parts);
    sup_free(ctx, ties->weights.items);
    sup_free(ctx, ties->rows);
    sup_free(ctx, ties->ties);
}

struct sweep {
    const struct sup_ties *ties;
    uint32_t *part_visits; /* the number of the latest search that met each */
    uint32_t *tie_visits;
    uint32_t search;
};

/* Lists a part's component breadth first, and returns its size. */
static uint32_t search_from(struct sweep *sweep, uint32_t start, uint32_t *parts) {
    uint32_t count = 0;
    sweep->part_visits[start] = ++sweep->search;
    parts[count++] = start;
    for (uint32_t next = 0; next < count; next++) {
        const struct sup_list ties = sup_ties_of(sweep->ties, parts[next]);
        for (size_t i = 0; i < ties.count; i++) {
            if (sweep->tie_visits[ties.items[i]] == sweep->search)
                continue;
            sweep->tie_visits[ties.items[i]] = sweep->search;
            const struct sup_list near = sup_ties_parts(sweep->ties, ties.items[i]);
            for (size_t k = 0; k < near.count; k++) {
                if (sweep->part_visits[near.items[k]] != sweep->search)
                    parts[count++] = near.items[k];
                sweep->part_visits[near.items[k]] = sweep->search;
            }
        }
    }
    return count;
}

int sup_ties_sweep(sup_ctx_t *ctx, const struct sup_ties *ties, uint32_t *parts) {
    struct sweep sweep = {.ties = ties};
    int error = SUP_NEW(ctx, &sweep.part_visits, ties->part_count);
    if (!error)
        error = SUP_NEW(ctx, &sweep.tie_visits, sup_ties_count(ties));
    for (uint32_t part = 0; !error && part < ties->part_count; part++) {
        if (sweep.part_visits[part])
            continue;
        const uint32_t count = search_from(&sweep, part, parts);
        search_from(&sweep, parts[count - 1], parts);
        search_from(&sweep, parts[count - 1], parts);
        parts += count;
    }
    sup_free(ctx, sweep.part_visits);
    sup_free(ctx, sweep.tie_visits);
    return error;
}
