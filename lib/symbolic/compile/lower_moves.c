/*
 * Relations as programs that write the vector. Like a relation, a program meets the levels in
 * order, so it reads each slot before it writes it, and can work in place.
 */
#include "symbolic/compile/lower.h"

struct mover {
    const struct sup_lowering *lowering;
    struct sup_lowered lowered;
    uint32_t *targets;                 /* per value of the level at hand */
    bool *written;                     /* per level; NULL unless every choice is kept */
    SUP_ARRAY(struct sup_dd_arc) arcs; /* of the node at hand, in order, and none empty */
};

static int read_arcs(struct mover *mover, sup_dd_t node) {
    const struct sup_dd *dd = mover->lowering->dd;
    const uint32_t level = sup_dd_level(dd, node);
    mover->arcs.count = 0;
    for (uint32_t i = 0; i < sup_dd_arc_count(dd, node, level); i++) {
        struct sup_dd_arc arc = sup_dd_arc(dd, node, level, i);
        arc.to = sup_dd_arc_target(arc);
        if (arc.rest == SUP_DD_EMPTY)
            continue;
        SUP_PUSH(dd->ctx, &mover->arcs, arc);
        /* An arc that keeps its value came last among those of that value. */
        for (struct sup_dd_arc *place = &mover->arcs.items[mover->arcs.count - 1];
             place > mover->arcs.items && place[-1].from == arc.from && place[-1].to > arc.to;
             place--) {
            place[0] = place[-1];
            place[-1] = arc;
        }
    }
    return 0;
}

static void release(struct mover *mover) {
    sup_ctx_t *ctx = mover->lowering->dd->ctx;
    sup_lowered_release(mover->lowering, &mover->lowered);
    sup_free(ctx, mover->targets);
    sup_free(ctx, mover->written);
    sup_free(ctx, mover->arcs.items);
}

static bool runs_beside(struct sup_dd_arc lower, struct sup_dd_arc upper) {
    return upper.from == lower.from + 1 && upper.to == lower.to + 1 && upper.rest == lower.rest;
}

/* A counter's arcs run side by side, and a shift serves them all. */
static struct sup_instruction write_of(const struct mover *mover, uint32_t level, size_t index) {
    const struct sup_dd_arc *arc = &mover->arcs.items[index];
    const bool shifts = (index > 0 && runs_beside(arc[-1], *arc)) ||
                        (index + 1 < mover->arcs.count && runs_beside(*arc, arc[1]));
    if (!shifts && arc->to != arc->from)
        return (struct sup_instruction){SUP_DO_SET, level, arc->to, SUP_END_NO, SUP_END_NO};
    const uint32_t size = mover->lowering->dd->sizes[level];
    return (struct sup_instruction){SUP_DO_SHIFT, level, (arc->to + size - arc->from) % size,
                                    SUP_END_NO, SUP_END_NO};
}

static bool same_target(const struct mover *mover) {
    for (size_t i = 1; i < mover->arcs.count; i++)
        if (mover->arcs.items[i].to != mover->arcs.items[0].to)
            return false;
    return true;
}

/* Takes the arc if the levels below allow it, or else goes on at `other`. */
static uint32_t take_if_allowed(const struct mover *mover, uint32_t level, size_t index,
                                bool absolute, uint32_t other) {
    const struct sup_lowering *lowering = mover->lowering;
    const struct sup_dd_arc arc = mover->arcs.items[index];
    uint32_t taken = sup_lowered_find(&mover->lowered, arc.rest);
    if (absolute) {
        taken = sup_code_set(lowering->code, level, arc.to, taken);
    } else if (arc.to != arc.from) {
        struct sup_instruction write = write_of(mover, level, index);
        write.next = taken;
        taken = sup_code_put(lowering->code, write);
    }
    if (other == SUP_ANYWHERE)
        return taken;
    return sup_lower_set(lowering, sup_dd_sources(lowering->dd, arc.rest), taken, other);
}

/* Writes out that the levels from `first` down to the node's keep their values. */
static uint32_t enter(const struct mover *mover, uint32_t first, sup_dd_t node) {
    uint32_t program = sup_lowered_find(&mover->lowered, node);
    for (uint32_t level = sup_dd_level(mover->lowering->dd, node); level-- > first;)
        if (mover->written[level])
            program =
                sup_code_put(mover->lowering->code,
                             (struct sup_instruction){SUP_DO_SHIFT, level, 0, program, SUP_END_NO});
    return program;
}

/* Offers the arc beside the choices at `other`. */
static uint32_t offer(const struct mover *mover, uint32_t level, size_t index, bool absolute,
                      uint32_t other) {
    const struct sup_dd_arc arc = mover->arcs.items[index];
    const uint32_t rest = enter(mover, level + 1, arc.rest);
    if (!mover->written[level])
        return rest;
    struct sup_instruction write = {SUP_DO_SET, level, arc.to, rest, other};
    if (!absolute) {
        write = write_of(mover, level, index);
        write.next = rest;
    }
    return sup_code_put(mover->lowering->code, write);
}

/* Whether the next `count` arcs are all those of a value, and lead where these do. */
static bool next_are_alike(const struct mover *mover, size_t first, size_t count) {
    const struct sup_dd_arc *arcs = mover->arcs.items + first;
    const size_t left = mover->arcs.count - first;
    if (left < 2 * count || (left > 2 * count && arcs[2 * count].from == arcs[count].from))
        return false;
    for (size_t i = 0; i < count; i++)
        if (arcs[count + i].from != arcs[count].from || arcs[count + i].to != arcs[i].to ||
            arcs[count + i].rest != arcs[i].rest)
            return false;
    return true;
}

/* Lowers the arcs of one value. Where that does not matter they write constants, to be shared. */
static uint32_t lower_arcs(const struct mover *mover, uint32_t level, size_t first, size_t end,
                           bool resets) {
    const bool absolute = resets || end - first > 1;
    if (absolute && next_are_alike(mover, first, end - first))
        return mover->targets[mover->arcs.items[end].from];
    uint32_t program = mover->lowered.terminals[SUP_DD_EMPTY];
    for (size_t i = end; i-- > first;)
        program = mover->written ? offer(mover, level, i, absolute, program)
                                 : take_if_allowed(mover, level, i, absolute, program);
    return program;
}

static uint32_t lower_node(struct mover *mover, sup_dd_t node) {
    struct sup_dd *dd = mover->lowering->dd;
    const uint32_t level = sup_dd_level(dd, node);
    if (!sup_dd_check(dd, read_arcs(mover, node)) ||
        !sup_dd_check(dd, SUP_RESIZE(dd->ctx, &mover->targets, dd->sizes[level])))
        return SUP_END_NO;
    for (uint32_t value = 0; value < dd->sizes[level]; value++)
        mover->targets[value] = mover->lowered.terminals[SUP_DD_EMPTY];

    const struct sup_dd_arc *arcs = mover->arcs.items;
    const bool resets = mover->arcs.count > 1 && same_target(mover);
    for (size_t end = mover->arcs.count, first = end; end > 0; end = first) {
        while (first > 0 && arcs[first - 1].from == arcs[end - 1].from)
            first--;
        mover->targets[arcs[first].from] = lower_arcs(mover, level, first, end, resets);
    }
    return sup_code_switch(mover->lowering->code, level, mover->targets);
}

static void lower_nodes(struct mover *mover) {
    for (size_t i = 0; i < mover->lowered.nodes.count; i++)
        mover->lowered.programs[i] = lower_node(mover, mover->lowered.nodes.items[i]);
}

uint32_t sup_lower_move(const struct sup_lowering *lowering, sup_dd_t relation, uint32_t then) {
    struct mover mover = {lowering, .lowered.terminals = {SUP_ANYWHERE, then}};
    uint32_t program = SUP_END_NO;
    if (sup_lowered_list(lowering, relation, &mover.lowered)) {
        lower_nodes(&mover);
        program = sup_lowered_find(&mover.lowered, relation);
    }
    release(&mover);
    return program == SUP_ANYWHERE ? then : program;
}

static int find_written(struct mover *mover) {
    const struct sup_dd *dd = mover->lowering->dd;
    SUP_TRY(SUP_NEW(dd->ctx, &mover->written, dd->level_count));
    for (size_t i = 0; i < mover->lowered.nodes.count; i++) {
        const sup_dd_t node = mover->lowered.nodes.items[i];
        SUP_TRY(read_arcs(mover, node));
        const struct sup_dd_arc *arcs = mover->arcs.items;
        for (size_t k = 0; k < mover->arcs.count; k++)
            if (arcs[k].to != arcs[k].from || (k > 0 && arcs[k].from == arcs[k - 1].from))
                mover->written[sup_dd_level(dd, node)] = true;
    }
    return 0;
}

uint32_t sup_lower_choices(const struct sup_lowering *lowering, sup_dd_t part, sup_dd_t whole) {
    struct mover mover = {lowering, .lowered.terminals = {SUP_END_NO, SUP_END_YES}};
    uint32_t program = SUP_END_NO;
    if (part != SUP_DD_EMPTY && sup_lowered_list(lowering, whole, &mover.lowered) &&
        sup_dd_check(lowering->dd, find_written(&mover)) &&
        sup_lowered_list(lowering, part, &mover.lowered)) {
        lower_nodes(&mover);
        program = enter(&mover, 0, part);
    }
    release(&mover);
    return program;
}

/* Offers the values of the levels from `first` on, which are free down to the node's own. */
static uint32_t enter_freely(const struct sup_lowering *lowering, const struct sup_lowered *lowered,
                             uint32_t first, sup_dd_t node) {
    uint32_t program = sup_lowered_find(lowered, node);
    for (uint32_t level = sup_dd_level(lowering->dd, node); level-- > first;) {
        uint32_t choices = SUP_END_NO;
        for (uint32_t value = lowering->dd->sizes[level]; value-- > 0;)
            choices =
                sup_code_put(lowering->code,
                             (struct sup_instruction){SUP_DO_SET, level, value, program, choices});
        program = choices;
    }
    return program;
}

static uint32_t offer_values(const struct sup_lowering *lowering, const struct sup_lowered *lowered,
                             sup_dd_t node) {
    const uint32_t level = sup_dd_level(lowering->dd, node);
    uint32_t choices = SUP_END_NO;
    for (uint32_t value = lowering->dd->sizes[level]; value-- > 0;) {
        const sup_dd_t child = sup_dd_child(lowering->dd, node, level, value);
        if (child == SUP_DD_EMPTY)
            continue;
        const uint32_t rest = enter_freely(lowering, lowered, level + 1, child);
        choices = sup_code_put(lowering->code,
                               (struct sup_instruction){SUP_DO_SET, level, value, rest, choices});
    }
    return choices;
}

uint32_t sup_lower_states(const struct sup_lowering *lowering, sup_dd_t set) {
    struct sup_lowered lowered = {.terminals = {SUP_END_NO, SUP_END_YES}};
    uint32_t program = SUP_END_NO;
    if (set != SUP_DD_EMPTY && sup_lowered_list(lowering, set, &lowered)) {
        for (size_t i = 0; i < lowered.nodes.count; i++)
            lowered.programs[i] = offer_values(lowering, &lowered, lowered.nodes.items[i]);
        program = enter_freely(lowering, &lowered, 0, set);
    }
    sup_lowered_release(lowering, &lowered);
    return program;
}
