/*
 * Partition refinement. A state's signature is its diagram with blocks for leaves, and a block is
 * split by signature. The largest part keeps the block's number, so a state is renumbered at most
 * log n times, and only the diagrams above a renumbered state are signed again.
 */
#include <stdlib.h>

#include "logic/dfa.h"

struct block {
    uint32_t start; /* in `members` */
    uint32_t end;
};

struct signed_state {
    uint32_t block;
    uint32_t signature;
    uint32_t state;
};

/* States and decisions form one graph, in which a state is the leaf that has its number. */
struct minimiser {
    sup_ctx_t *ctx;
    const struct sup_dfa *dfa;
    uint32_t state_count;
    size_t *first_parent; /* for each vertex, and one more */
    uint32_t *parents;
    uint8_t *safe_branches; /* for each vertex: how many are sure to lead to acceptance */
    sup_ids_t queue;

    uint32_t *block_of;
    uint32_t *members;
    uint32_t *position; /* of each state in `members` */
    SUP_ARRAY(struct block) blocks;
    SUP_ARRAY(struct signed_state) stale; /* the states whose signature has changed */
    struct sup_diagrams signatures;
    struct sup_fold sign;
};

static size_t vertex_of(const struct minimiser *m, uint32_t branch) {
    return branch & SUP_LEAF ? branch & ~SUP_LEAF : (size_t)m->state_count + branch;
}

static int link_parents(struct minimiser *m) {
    const struct sup_dfa *dfa = m->dfa;
    const size_t vertices = m->state_count + dfa->decisions.count;
    SUP_TRY(SUP_NEW(m->ctx, &m->first_parent, vertices + 1));
    SUP_TRY(SUP_NEW(m->ctx, &m->parents, vertices + dfa->decisions.count));
    SUP_TRY(SUP_NEW(m->ctx, &m->safe_branches, vertices));

    size_t *first = m->first_parent;
    for (uint32_t state = 0; state < m->state_count; state++)
        first[vertex_of(m, dfa->roots.items[state])]++;
    for (uint32_t id = 0; id < dfa->decisions.count; id++)
        for (size_t side = 0; side < 2; side++)
            first[vertex_of(m, dfa->decisions.items[id].branch[side])]++;
    for (size_t vertex = 0; vertex < vertices; vertex++)
        first[vertex + 1] += first[vertex];

    for (uint32_t state = 0; state < m->state_count; state++)
        m->parents[--first[vertex_of(m, dfa->roots.items[state])]] = SUP_LEAF | state;
    for (uint32_t id = 0; id < dfa->decisions.count; id++)
        for (size_t side = 0; side < 2; side++)
            m->parents[--first[vertex_of(m, dfa->decisions.items[id].branch[side])]] = id;
    return 0;
}

/* A state has one branch, its root, and a decision has two. */
static int mark_unavoidable_acceptance(struct minimiser *m) {
    if (m->dfa->accepting == SUP_NONE)
        return 0;
    m->safe_branches[m->dfa->accepting] = 1;
    SUP_PUSH(m->ctx, &m->queue, SUP_LEAF | m->dfa->accepting);
    while (m->queue.count) {
        const size_t vertex = vertex_of(m, m->queue.items[--m->queue.count]);
        for (size_t i = m->first_parent[vertex]; i < m->first_parent[vertex + 1]; i++) {
            const uint32_t parent = m->parents[i];
            if (++m->safe_branches[vertex_of(m, parent)] == (parent & SUP_LEAF ? 1 : 2))
                SUP_PUSH(m->ctx, &m->queue, parent);
        }
    }
    return 0;
}

static int start_partition(struct minimiser *m) {
    SUP_TRY(SUP_NEW(m->ctx, &m->block_of, m->state_count));
    SUP_TRY(SUP_NEW(m->ctx, &m->members, m->state_count));
    SUP_TRY(SUP_NEW(m->ctx, &m->position, m->state_count));
    SUP_TRY(SUP_RESERVE(m->ctx, &m->blocks, m->state_count));
    SUP_TRY(SUP_RESERVE(m->ctx, &m->stale, m->state_count));

    uint32_t placed = 0;
    for (int accepting = 0; accepting < 2; accepting++) {
        const uint32_t start = placed;
        for (uint32_t state = 0; state < m->state_count; state++) {
            if ((m->safe_branches[state] > 0) != accepting)
                continue;
            m->block_of[state] = (uint32_t)m->blocks.count;
            m->position[state] = placed;
            m->members[placed++] = state;
            m->stale.items[m->stale.count++].state = state;
        }
        if (placed > start)
            m->blocks.items[m->blocks.count++] = (struct block){start, placed};
    }
    return 0;
}

static int sign_leaf(void *user, uint32_t leaf, uint32_t *signature) {
    const struct minimiser *m = user;
    *signature = SUP_LEAF | m->block_of[leaf & ~SUP_LEAF];
    return 0;
}

static int sign_decision(void *user, struct sup_decision decision, uint32_t *signature) {
    struct minimiser *m = user;
    *signature = sup_decide(&m->signatures, decision.atom, decision.branch[0], decision.branch[1]);
    return sup_diagrams_step(&m->signatures);
}

static int compare_signed(const void *left, const void *right) {
    const struct signed_state *a = left;
    const struct signed_state *b = right;
    return sup_order_by(a->block, b->block, a->signature, b->signature);
}

static int sign_stale_states(struct minimiser *m) {
    for (size_t i = 0; i < m->stale.count; i++) {
        struct signed_state *entry = &m->stale.items[i];
        entry->block = m->block_of[entry->state];
        SUP_TRY(sup_fold(&m->sign, m->dfa->roots.items[entry->state], &entry->signature));
    }
    qsort(m->stale.items, m->stale.count, sizeof *m->stale.items, compare_signed);
    return 0;
}

static void place_member(struct minimiser *m, uint32_t state, uint32_t position) {
    const uint32_t other = m->members[position];
    m->members[m->position[state]] = other;
    m->position[other] = m->position[state];
    m->members[position] = state;
    m->position[state] = position;
}

/* Takes a block's stale states, sorted. Its other states are one part, unlike any of these. */
static int split_block(struct minimiser *m, const struct signed_state *stale, uint32_t count) {
    struct block *kept = &m->blocks.items[stale->block];
    const uint32_t offset = kept->end - count;
    for (uint32_t i = 0; i < count; i++)
        place_member(m, stale[i].state, offset + i);
    kept->end = offset;

    for (uint32_t start = 0, end = 0; start < count; start = end) {
        while (end < count && stale[end].signature == stale[start].signature)
            end++;
        struct block part = {offset + start, offset + end};
        if (part.end - part.start > kept->end - kept->start) {
            const struct block smaller = *kept;
            *kept = part;
            part = smaller;
        }
        for (uint32_t i = part.start; i < part.end; i++) {
            m->block_of[m->members[i]] = (uint32_t)m->blocks.count;
            SUP_PUSH(m->ctx, &m->queue, SUP_LEAF | m->members[i]);
        }
        if (part.end > part.start)
            m->blocks.items[m->blocks.count++] = part;
    }
    return 0;
}

/* Empties the queue of renumbered states, and forgets every signature above them. */
static int find_stale_states(struct minimiser *m) {
    m->stale.count = 0;
    while (m->queue.count) {
        const uint32_t branch = m->queue.items[--m->queue.count];
        if (!sup_fold_forget(&m->sign, branch))
            continue;
        const size_t vertex = vertex_of(m, branch);
        for (size_t i = m->first_parent[vertex]; i < m->first_parent[vertex + 1]; i++) {
            if (m->parents[i] & SUP_LEAF)
                m->stale.items[m->stale.count++].state = m->parents[i] & ~SUP_LEAF;
            else
                SUP_PUSH(m->ctx, &m->queue, m->parents[i]);
        }
    }
    return 0;
}

static int refine(struct minimiser *m) {
    while (m->stale.count) {
        SUP_TRY(sign_stale_states(m));
        const struct signed_state *stale = m->stale.items;
        for (uint32_t start = 0, end = 0; start < m->stale.count; start = end) {
            while (end < m->stale.count && stale[end].block == stale[start].block)
                end++;
            SUP_TRY(split_block(m, stale + start, end - start));
        }
        if (m->blocks.count == m->state_count)
            break;
        SUP_TRY(find_stale_states(m));
    }
    return 0;
}

/* As a source for the merged automaton, the blocks come after SUP_FALSE and SUP_TRUE. */
static int merged_leaf(void *user, uint32_t leaf, uint32_t *merged) {
    const struct minimiser *m = user;
    const uint32_t state = leaf & ~SUP_LEAF;
    *merged = m->safe_branches[state] ? SUP_TRUE : SUP_TRUE + 1 + m->block_of[state];
    return 0;
}

static int merged_next(void *user, uint32_t merged, uint32_t *root) {
    struct minimiser *m = user;
    const uint32_t state = m->members[m->blocks.items[merged - SUP_TRUE - 1].start];
    return sup_fold(&m->sign, m->dfa->roots.items[state], root);
}

static int merge_blocks(struct minimiser *m, struct sup_dfa *dfa) {
    m->sign.end = merged_leaf;
    m->sign.values[0].count = 0;
    m->sign.values[1].count = 0;
    struct sup_dfa_source source = {.decisions = &m->signatures.decisions,
                                    .atom_count = dfa->atom_count,
                                    .next = merged_next,
                                    .user = m};
    SUP_TRY(sup_fold(&m->sign, SUP_LEAF, &source.initial));

    struct sup_dfa merged = {0};
    const int error = sup_dfa_explore(m->ctx, &source, &merged);
    sup_dfa_release(m->ctx, dfa);
    *dfa = merged;
    return error;
}

static int minimise(struct minimiser *m, struct sup_dfa *dfa) {
    SUP_TRY(link_parents(m));
    SUP_TRY(mark_unavoidable_acceptance(m));
    SUP_TRY(start_partition(m));
    SUP_TRY(refine(m));
    if (m->blocks.count < m->state_count)
        SUP_TRY(merge_blocks(m, dfa));
    for (uint32_t state = 0; state < dfa->roots.count; state++)
        if (state != dfa->accepting && dfa->roots.items[state] == (SUP_LEAF | state))
            dfa->rejecting = state;
    return 0;
}

int sup_dfa_minimise(sup_ctx_t *ctx, struct sup_dfa *dfa) {
    struct minimiser m = {.ctx = ctx,
                          .dfa = dfa,
                          .state_count = (uint32_t)dfa->roots.count,
                          .signatures = sup_diagrams_make(ctx, dfa->decisions.count)};
    m.sign = (struct sup_fold){.ctx = ctx,
                               .decisions = &dfa->decisions,
                               .first_end = dfa->atom_count,
                               .end = sign_leaf,
                               .join = sign_decision,
                               .user = &m};
    const int error = minimise(&m, dfa);
    sup_fold_release(&m.sign);
    sup_diagrams_release(&m.signatures);
    sup_free(ctx, m.stale.items);
    sup_free(ctx, m.blocks.items);
    sup_free(ctx, m.position);
    sup_free(ctx, m.members);
    sup_free(ctx, m.block_of);
    sup_free(ctx, m.queue.items);
    sup_free(ctx, m.safe_branches);
    sup_free(ctx, m.parents);
    sup_free(ctx, m.first_parent);
    return error;
}
