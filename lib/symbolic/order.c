/*
 * An order is good if its ties are short. Several first guesses are improved by FORCE (Aloul,
 * Markov and Sakallah) and by sliding each part through a window, and the best is taken.
 */
#include "symbolic/order.h"

#include <stdlib.h>

#include "symbolic/ties.h"

enum {
    FORCE_ROUNDS = 40,
    SLIDE_ROUNDS = 8,
    WINDOW = 32
};

struct pull {
    uint64_t place;
    uint32_t former_place;
    uint32_t part;
};

struct orderer {
    struct sup_ties ties;
    uint32_t count;
    uint32_t *parts;  /* per place */
    uint32_t *places; /* per part */
    uint32_t *firsts; /* per tie: the places of its ends */
    uint32_t *lasts;
    uint64_t *centres; /* per tie */
    struct pull *pulls;
    uint32_t *kept; /* the best of one run of FORCE */
    uint32_t *best;
    uint64_t best_length;
};

/* Takes `parts` as the order, and returns the weighted length of all ties. */
static uint64_t measure(struct orderer *orderer) {
    for (uint32_t place = 0; place < orderer->count; place++)
        orderer->places[orderer->parts[place]] = place;
    uint64_t length = 0;
    for (uint32_t tie = 0; tie < sup_ties_count(&orderer->ties); tie++) {
        const struct sup_list parts = sup_ties_parts(&orderer->ties, tie);
        uint32_t first = UINT32_MAX;
        uint32_t last = 0;
        uint64_t sum = 0;
        for (size_t i = 0; i < parts.count; i++) {
            const uint32_t place = orderer->places[parts.items[i]];
            first = place < first ? place : first;
            last = place > last ? place : last;
            sum += place;
        }
        orderer->firsts[tie] = first;
        orderer->lasts[tie] = last;
        orderer->centres[tie] = (sum << 10) / (parts.count ? parts.count : 1);
        length += (uint64_t)orderer->ties.weights.items[tie] * (last - first);
    }
    return length;
}

static int compare_pulls(const void *left, const void *right) {
    const struct pull *a = left;
    const struct pull *b = right;
    if (a->place != b->place)
        return a->place < b->place ? -1 : 1;
    return a->former_place < b->former_place ? -1 : 1;
}

/* Moves each part to the mean of its ties' centres. */
static void pull_together(struct orderer *orderer) {
    for (uint32_t part = 0; part < orderer->count; part++) {
        const struct sup_list ties = sup_ties_of(&orderer->ties, part);
        uint64_t sum = (uint64_t)orderer->places[part] << 10;
        uint64_t total = 1;
        for (size_t i = 0; i < ties.count; i++) {
            const uint64_t weight = orderer->ties.weights.items[ties.items[i]];
            sum += weight * orderer->centres[ties.items[i]];
            total += weight;
        }
        orderer->pulls[part] = (struct pull){sum / total, orderer->places[part], part};
    }
    qsort(orderer->pulls, orderer->count, sizeof *orderer->pulls, compare_pulls);
    for (uint32_t place = 0; place < orderer->count; place++)
        orderer->parts[place] = orderer->pulls[place].part;
}

static void force(struct orderer *orderer) {
    const size_t bytes = orderer->count * sizeof *orderer->parts;
    uint64_t least = UINT64_MAX;
    for (unsigned round = 0; round < FORCE_ROUNDS; round++) {
        const uint64_t length = measure(orderer);
        if (length < least) {
            least = length;
            memcpy(orderer->kept, orderer->parts, bytes);
        }
        pull_together(orderer);
    }
    memcpy(orderer->parts, orderer->kept, bytes);
}

/* Moves an end of each tie that has `part` but not `other`. Returns the change in length. */
static int64_t move_ends(struct orderer *orderer, uint32_t part, uint32_t other, uint32_t to) {
    const struct sup_list ties = sup_ties_of(&orderer->ties, part);
    const struct sup_list shared = sup_ties_of(&orderer->ties, other);
    const uint32_t from = orderer->places[part];
    int64_t change = 0;
    for (size_t i = 0, k = 0; i < ties.count; i++) {
        const uint32_t tie = ties.items[i];
        if (orderer->firsts[tie] != from && orderer->lasts[tie] != from)
            continue;
        while (k < shared.count && shared.items[k] < tie)
            k++;
        if (k < shared.count && shared.items[k] == tie)
            continue;
        const bool is_first = orderer->firsts[tie] == from;
        const int64_t weight = orderer->ties.weights.items[tie];
        change += is_first == (to < from) ? weight : -weight;
        (is_first ? orderer->firsts : orderer->lasts)[tie] = to;
    }
    orderer->places[part] = to;
    orderer->parts[to] = part;
    return change;
}

static int64_t swap(struct orderer *orderer, uint32_t place) {
    const uint32_t upper = orderer->parts[place];
    const uint32_t lower = orderer->parts[place + 1];
    const int64_t change = move_ends(orderer, upper, lower, place + 1);
    return change + move_ends(orderer, lower, upper, place);
}

/* Tries a part at each place of a window around it, and leaves it at the best. */
static bool slide(struct orderer *orderer, uint32_t part) {
    const uint32_t *place = &orderer->places[part];
    const uint32_t home = *place;
    uint32_t best = home;
    int64_t least = 0;
    int64_t change = 0;
    while (*place > 0 && *place + WINDOW > home)
        change += swap(orderer, *place - 1);
    for (;; change += swap(orderer, *place)) {
        if (change < least) {
            least = change;
            best = *place;
        }
        if (*place + 1 == orderer->count || *place == home + WINDOW)
            break;
    }
    while (*place > best)
        swap(orderer, *place - 1);
    return best != home;
}

static void improve(struct orderer *orderer) {
    measure(orderer);
    bool moved = true;

    for (unsigned round = 0; moved && round < SLIDE_ROUNDS; round++) {
        moved = false;
        for (uint32_t part = 0; part < orderer->count; part++)
            moved |= slide(orderer, part);
    }
    const uint64_t length = measure(orderer);
    if (length < orderer->best_length) {
        orderer->best_length = length;
        memcpy(orderer->best, orderer->parts, orderer->count * sizeof *orderer->best);
    }
}

static void start_as_modelled(struct orderer *orderer) {
    for (uint32_t place = 0; place < orderer->count; place++)
        orderer->parts[place] = place;
}

/* Saturation does best if events start low. */
static bool is_upside_down(struct orderer *orderer) {
    memcpy(orderer->parts, orderer->best, orderer->count * sizeof *orderer->best);
    measure(orderer);
    uint64_t above = 0;
    uint64_t below = 0;
    for (uint32_t tie = 0; tie < sup_ties_count(&orderer->ties); tie++) {
        const uint64_t weight = orderer->ties.weights.items[tie];
        above += weight * orderer->firsts[tie];
        below += weight * (orderer->count - 1 - orderer->lasts[tie]);
    }
    return above < below;
}

/* Ranks stay small if what the goal reads comes first. That counts if it lies at one end. */
static bool should_flip(struct orderer *orderer, const sup_ids_t *focus) {
    const bool flip = is_upside_down(orderer);
    bool at_top = focus->count > 0;
    bool at_bottom = focus->count > 0;
    for (size_t i = 0; i < focus->count; i++) {
        const uint32_t place = orderer->places[focus->items[i]];
        at_top &= place < orderer->count / 4;
        at_bottom &= orderer->count - 1 - place < orderer->count / 4;
    }
    return at_top || at_bottom ? at_bottom : flip;
}

static int order(struct orderer *orderer, struct sup_encoding *encoding) {
    sup_ctx_t *ctx = encoding->ctx;
    SUP_TRY(sup_ties_gather(&orderer->ties, encoding));
    const uint32_t ties = sup_ties_count(&orderer->ties);
    SUP_TRY(SUP_NEW(ctx, &orderer->parts, orderer->count));
    SUP_TRY(SUP_NEW(ctx, &orderer->places, orderer->count));
    SUP_TRY(SUP_NEW(ctx, &orderer->pulls, orderer->count));
    SUP_TRY(SUP_NEW(ctx, &orderer->kept, orderer->count));
    SUP_TRY(SUP_NEW(ctx, &orderer->best, orderer->count));
    SUP_TRY(SUP_NEW(ctx, &orderer->firsts, ties));
    SUP_TRY(SUP_NEW(ctx, &orderer->lasts, ties));
    SUP_TRY(SUP_NEW(ctx, &orderer->centres, ties));

    start_as_modelled(orderer);
    improve(orderer);
    start_as_modelled(orderer);
    force(orderer);
    improve(orderer);
    SUP_TRY(sup_ties_sweep(ctx, &orderer->ties, orderer->parts));
    force(orderer);
    improve(orderer);

    const bool flip = should_flip(orderer, &encoding->focus);
    for (uint32_t place = 0; place < orderer->count; place++)
        encoding->parts.items[orderer->best[place]].level =
            flip ? orderer->count - 1 - place : place;
    return 0;
}

int sup_order_parts(struct sup_encoding *encoding) {
    sup_ctx_t *ctx = encoding->ctx;
    struct orderer orderer = {.count = (uint32_t)encoding->parts.count, .best_length = UINT64_MAX};
    const int error = order(&orderer, encoding);
    sup_ties_release(ctx, &orderer.ties);
    sup_free(ctx, orderer.parts);
    sup_free(ctx, orderer.places);
    sup_free(ctx, orderer.pulls);
    sup_free(ctx, orderer.kept);
    sup_free(ctx, orderer.best);
    sup_free(ctx, orderer.firsts);
    sup_free(ctx, orderer.lasts);
    sup_free(ctx, orderer.centres);
    return error;
}
