#include "logic/dfa.h"

struct explorer {
    sup_ctx_t *ctx;
    struct sup_dfa *dfa;
    sup_ids_t states; /* as the source knows them */
};

static int add_state(void *user, uint32_t state, uint32_t *leaf) {
    struct explorer *explorer = user;
    const uint64_t limit = explorer->ctx->settings[SUP_LIMIT_GOAL_STATES];
    const uint32_t id = (uint32_t)explorer->states.count;
    if (id >= limit)
        return SUP_FAIL_LIMIT(explorer->ctx, SUP_LIMIT_GOAL_STATES,
                              "the goal's automaton passes the limit of %llu goal states",
                              (unsigned long long)limit);
    SUP_PUSH(explorer->ctx, &explorer->states, state);
    if (state == SUP_TRUE)
        explorer->dfa->accepting = id;
    *leaf = SUP_LEAF | id;
    return 0;
}

/* Distinct states get distinct leaves, so the copy is reduced without a search. */
static int add_decision(void *user, struct sup_decision decision, uint32_t *id) {
    struct explorer *explorer = user;
    *id = (uint32_t)explorer->dfa->decisions.count;
    SUP_PUSH(explorer->ctx, &explorer->dfa->decisions, decision);
    return 0;
}

static int explore(struct explorer *explorer, const struct sup_dfa_source *source,
                   struct sup_fold *copy) {
    uint32_t root;
    SUP_TRY(sup_fold(copy, source->initial, &root));
    for (size_t id = 0; id < explorer->states.count; id++) {
        SUP_TRY(sup_tick(explorer->ctx, "goal", id, 0));
        root = explorer->states.items[id];
        if (root != SUP_TRUE && root != SUP_FALSE)
            SUP_TRY(source->next(source->user, root, &root));
        SUP_TRY(sup_fold(copy, root, &root));
        SUP_PUSH(explorer->ctx, &explorer->dfa->roots, root);
    }
    return 0;
}

int sup_dfa_explore(sup_ctx_t *ctx, const struct sup_dfa_source *source, struct sup_dfa *dfa) {
    dfa->atom_count = source->atom_count;
    dfa->accepting = SUP_NONE;
    dfa->rejecting = SUP_NONE;
    struct explorer explorer = {.ctx = ctx, .dfa = dfa};
    struct sup_fold copy = {.ctx = ctx,
                            .decisions = source->decisions,
                            .first_end = source->atom_count,
                            .end = add_state,
                            .join = add_decision,
                            .user = &explorer};
    const int error = explore(&explorer, source, &copy);
    sup_fold_release(&copy);
    sup_free(ctx, explorer.states.items);
    return error;
}

uint32_t sup_dfa_next(const struct sup_dfa *dfa, uint32_t state, const bool *letter) {
    uint32_t branch = dfa->roots.items[state];
    while (letter && !(branch & SUP_LEAF)) {
        const struct sup_decision *decision = &dfa->decisions.items[branch];
        branch = decision->branch[letter[decision->atom]];
    }
    return branch & ~SUP_LEAF;
}

void sup_dfa_release(sup_ctx_t *ctx, struct sup_dfa *dfa) {
    sup_free(ctx, dfa->roots.items);
    sup_free(ctx, dfa->decisions.items);
}
