#include "logic/diagram.h"

#include <string.h>

#include "base/limits.h"

enum {
    SMALLEST_CACHE = 256,
    LARGEST_CACHE = 1 << 21
};

struct sup_diagrams sup_diagrams_make(sup_ctx_t *ctx, size_t extra) {
    uint64_t most = ctx->settings[SUP_LIMIT_GOAL_STATES];
    if (most < SUP_DEFAULT_GOAL_STATES)
        most = SUP_DEFAULT_GOAL_STATES;
    most = most * SUP_DECISIONS_PER_GOAL_STATE + extra;
    return (struct sup_diagrams){
        .ctx = ctx, .most_decisions = most < SUP_MAX_COUNT ? (uint32_t)most : SUP_MAX_COUNT};
}

void sup_diagrams_release(struct sup_diagrams *diagrams) {
    sup_free(diagrams->ctx, diagrams->decisions.items);
    sup_free(diagrams->ctx, diagrams->first_parents.items);
    sup_index_release(diagrams->ctx, &diagrams->index);
    sup_free(diagrams->ctx, diagrams->cache);
    sup_free(diagrams->ctx, diagrams->stack.items);
    *diagrams = (struct sup_diagrams){.ctx = diagrams->ctx};
}

static int refuse(sup_ctx_t *ctx, uint64_t limit, const char *unit) {
    return SUP_FAIL_LIMIT(ctx, SUP_LIMIT_GOAL_STATES,
                          "the goal's automaton is too large: it needs more than %llu %s, a limit "
                          "that follows the one on goal states",
                          (unsigned long long)limit, unit);
}

int sup_diagrams_step(struct sup_diagrams *diagrams) {
    if (diagrams->error)
        return diagrams->error;
    const uint64_t most = (uint64_t)diagrams->most_decisions * SUP_STEPS_PER_DECISION;
    if (++diagrams->steps > most)
        diagrams->error = refuse(diagrams->ctx, most, "steps");
    else
        diagrams->error = sup_tick(diagrams->ctx, "goal", diagrams->steps, 0);
    return diagrams->error;
}

static int add_decision(struct sup_diagrams *diagrams, struct sup_decision decision, uint32_t *id) {
    if (diagrams->decisions.count >= diagrams->most_decisions)
        return refuse(diagrams->ctx, diagrams->most_decisions, "decisions");
    SUP_PUSH(diagrams->ctx, &diagrams->first_parents, SUP_NONE);
    SUP_PUSH(diagrams->ctx, &diagrams->decisions, decision);
    *id = (uint32_t)diagrams->decisions.count - 1;
    return 0;
}

static bool is_decision(const struct sup_diagrams *diagrams, uint32_t id,
                        struct sup_decision decision) {
    return memcmp(&diagrams->decisions.items[id], &decision, sizeof decision) == 0;
}

static int intern_by_hash(struct sup_diagrams *diagrams, struct sup_decision decision,
                          uint32_t *id) {
    const uint32_t hash = sup_hash(&decision, sizeof decision);
    struct sup_probe probe = sup_index_probe(&diagrams->index, hash);
    while (sup_index_next(&diagrams->index, &probe)) {
        if (is_decision(diagrams, probe.id, decision)) {
            *id = probe.id;
            return 0;
        }
    }
    SUP_TRY(sup_index_reserve(diagrams->ctx, &diagrams->index, 1));
    SUP_TRY(add_decision(diagrams, decision, id));
    sup_index_insert(&diagrams->index, hash, *id);
    return 0;
}

/* Most decisions are the first above their newer branch, and so never miss memory in the index. */
static int intern(struct sup_diagrams *diagrams, struct sup_decision decision, uint32_t *id) {
    const bool high_is_newer = (decision.branch[1] ^ SUP_LEAF) > (decision.branch[0] ^ SUP_LEAF);
    const uint32_t newer = decision.branch[high_is_newer];
    if (newer & SUP_LEAF)
        return intern_by_hash(diagrams, decision, id);
    const uint32_t parent = diagrams->first_parents.items[newer];
    if (parent == SUP_NONE) {
        SUP_TRY(add_decision(diagrams, decision, id));
        diagrams->first_parents.items[newer] = *id;
        return 0;
    }
    if (!is_decision(diagrams, parent, decision))
        return intern_by_hash(diagrams, decision, id);
    *id = parent;
    return 0;
}

uint32_t sup_decide(struct sup_diagrams *diagrams, uint32_t atom, uint32_t low, uint32_t high) {
    if (low == high)
        return low;
    uint32_t id = SUP_FALSE;
    if (!diagrams->error)
        diagrams->error = intern(diagrams, (struct sup_decision){atom, {low, high}}, &id);
    return id;
}

static struct sup_choice *cache_slot(const struct sup_diagrams *diagrams,
                                     const struct sup_choice *choice) {
    /* Linear, so that decisions made one after another have their slots side by side. */
    const uint32_t *operands = choice->operands;
    const uint32_t hash = (operands[0] * 0x9E3779B1U) + operands[1] + (operands[2] * 0x85EBCA6BU);
    return &diagrams->cache[hash & (diagrams->cache_size - 1)];
}

/* A small goal keeps a small cache, but one more than half full loses results that are needed. */
static int grow_cache(struct sup_diagrams *diagrams) {
    const size_t old_size = diagrams->cache_size;
    if (old_size >= LARGEST_CACHE || diagrams->steps < old_size / 2)
        return 0;
    const size_t size = old_size ? 2 * old_size : SMALLEST_CACHE;
    SUP_TRY(SUP_RESIZE(diagrams->ctx, &diagrams->cache, size));
    /* An entry belongs in its old slot or in the same one of the new half, so it goes in both. */
    if (old_size)
        memcpy(diagrams->cache + old_size, diagrams->cache, old_size * sizeof *diagrams->cache);
    else
        memset(diagrams->cache, 0xFF, size * sizeof *diagrams->cache);
    diagrams->cache_size = size;
    return 0;
}

/* Simplifies the operands, and returns the result if it needs no work, else SUP_NONE. */
static uint32_t look_up(const struct sup_diagrams *diagrams, struct sup_choice *choice) {
    uint32_t *operands = choice->operands;
    const uint32_t test = operands[0];
    if (test & SUP_LEAF)
        return operands[test == SUP_TRUE ? 1 : 2];
    if (operands[1] == test)
        operands[1] = SUP_TRUE;
    if (operands[2] == test)
        operands[2] = SUP_FALSE;
    if (operands[1] == operands[2])
        return operands[1];
    if (operands[1] == SUP_TRUE && operands[2] == SUP_FALSE)
        return test;
    const struct sup_choice *cached = cache_slot(diagrams, choice);
    const bool hit = memcmp(cached->operands, operands, sizeof choice->operands) == 0;
    return hit ? cached->result : SUP_NONE;
}

static uint32_t atom_of(const struct sup_diagrams *diagrams, uint32_t branch) {
    return branch & SUP_LEAF ? SUP_NONE : diagrams->decisions.items[branch].atom;
}

static struct sup_open_choice open_choice(const struct sup_diagrams *diagrams,
                                          struct sup_choice choice) {
    struct sup_open_choice open = {choice, SUP_NONE};
    open.choice.result = SUP_NONE;
    for (size_t i = 0; i < 3; i++)
        if (atom_of(diagrams, choice.operands[i]) < open.atom)
            open.atom = atom_of(diagrams, choice.operands[i]);
    return open;
}

static struct sup_choice assume(const struct sup_diagrams *diagrams,
                                const struct sup_open_choice *open, bool value) {
    struct sup_choice choice = open->choice;
    for (size_t i = 0; i < 3; i++)
        if (atom_of(diagrams, choice.operands[i]) == open->atom)
            choice.operands[i] = diagrams->decisions.items[choice.operands[i]].branch[value];
    return choice;
}

/* Hands a result up the stack. Returns the choice that has yet to try its true branch, or NULL. */
static struct sup_open_choice *close_choices(struct sup_diagrams *diagrams, uint32_t *result) {
    for (; diagrams->stack.count; diagrams->stack.count--) {
        struct sup_open_choice *open = &diagrams->stack.items[diagrams->stack.count - 1];
        if (open->choice.result == SUP_NONE) {
            open->choice.result = *result;
            return open;
        }
        *result = sup_decide(diagrams, open->atom, open->choice.result, *result);
        open->choice.result = *result;
        *cache_slot(diagrams, &open->choice) = open->choice;
    }
    return NULL;
}

static int choose(struct sup_diagrams *diagrams, struct sup_choice choice, uint32_t *result) {
    SUP_TRY(sup_diagrams_step(diagrams));
    for (;;) {
        SUP_TRY(grow_cache(diagrams));
        *result = look_up(diagrams, &choice);
        if (*result == SUP_NONE) {
            SUP_TRY(sup_diagrams_step(diagrams));
            const struct sup_open_choice open = open_choice(diagrams, choice);
            SUP_PUSH(diagrams->ctx, &diagrams->stack, open);
            choice = assume(diagrams, &open, false);
            continue;
        }
        const struct sup_open_choice *open = close_choices(diagrams, result);
        if (!open || diagrams->error)
            return diagrams->error;
        choice = assume(diagrams, open, true);
    }
}

uint32_t sup_choose(struct sup_diagrams *diagrams, uint32_t test, uint32_t then,
                    uint32_t otherwise) {
    uint32_t result = SUP_FALSE;
    diagrams->error = choose(diagrams, (struct sup_choice){{test, then, otherwise}, 0}, &result);
    return diagrams->error ? SUP_FALSE : result;
}

static uint32_t recall(const struct sup_fold *fold, uint32_t branch) {
    const sup_ids_t *values = &fold->values[branch >= SUP_LEAF];
    const uint32_t id = branch & ~SUP_LEAF;
    return id < values->count ? values->items[id] : SUP_NONE;
}

static int remember(struct sup_fold *fold, uint32_t branch, uint32_t value) {
    sup_ids_t *values = &fold->values[branch >= SUP_LEAF];
    const uint32_t id = branch & ~SUP_LEAF;
    while (values->count <= id)
        SUP_PUSH(fold->ctx, values, SUP_NONE);
    values->items[id] = value;
    return 0;
}

/* Finishes the branch on top of the stack, or pushes one that it waits for. */
static int fold_top(struct sup_fold *fold) {
    const uint32_t branch = fold->stack.items[fold->stack.count - 1];
    uint32_t value = SUP_NONE;
    if (branch & SUP_LEAF || fold->decisions->items[branch].atom >= fold->first_end) {
        SUP_TRY(fold->end(fold->user, branch, &value));
    } else {
        struct sup_decision decision = fold->decisions->items[branch];
        for (size_t side = 0; side < 2; side++) {
            const uint32_t below = decision.branch[side];
            decision.branch[side] = recall(fold, below);
            if (decision.branch[side] == SUP_NONE)
                return sup_ids_append(fold->ctx, &fold->stack, &below, 1);
        }
        SUP_TRY(fold->join(fold->user, decision, &value));
    }
    fold->stack.count--;
    return remember(fold, branch, value);
}

int sup_fold(struct sup_fold *fold, uint32_t root, uint32_t *value) {
    fold->stack.count = 0;
    if (recall(fold, root) == SUP_NONE)
        SUP_PUSH(fold->ctx, &fold->stack, root);
    while (fold->stack.count)
        SUP_TRY(fold_top(fold));
    *value = recall(fold, root);
    return 0;
}

bool sup_fold_forget(struct sup_fold *fold, uint32_t branch) {
    if (recall(fold, branch) == SUP_NONE)
        return false;
    fold->values[branch >= SUP_LEAF].items[branch & ~SUP_LEAF] = SUP_NONE;
    return true;
}

void sup_fold_release(struct sup_fold *fold) {
    sup_free(fold->ctx, fold->values[0].items);
    sup_free(fold->ctx, fold->values[1].items);
    sup_free(fold->ctx, fold->stack.items);
}
