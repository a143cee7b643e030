#include "support/closed_loop.h"

struct queue {
    struct situation *items;
    size_t count;
};

static void enqueue(struct queue *queue, const struct situation *situation) {
    for (size_t i = 0; i < queue->count; i++)
        if (queue->items[i].step == situation->step &&
            queue->items[i].estimate == situation->estimate)
            return;
    queue->items = test_realloc(queue->items, (queue->count + 1) * sizeof *queue->items);
    queue->items[queue->count++] = *situation;
}

static void replay(struct situation *situation) {
    const struct oracle *oracle = &situation->trial->oracle;
    sup_online_reset(situation->online);
    for (uint32_t step = 0; step < situation->step; step++)
        sup_observe(situation->online, situation->history[step]);
    situation->level = sup_online_level(situation->online);
    situation->pattern = sup_pattern_mask(sup_online_pattern(situation->online))[0];
    situation->reach = oracle_reach(oracle, situation->estimate, situation->pattern);
    situation->pending = situation->reach & ~oracle->accepting;
}

void closed_loop_search(struct trial *trial, sup_online_t *online, situation_fn visit, void *user) {
    const struct oracle *oracle = &trial->oracle;
    struct queue queue = {0};
    enqueue(&queue, &(struct situation){.trial = trial,
                                        .online = online,
                                        .method = sup_online_method(online),
                                        .estimate = oracle->initial});
    for (size_t i = 0; i < queue.count; i++) {
        struct situation now = queue.items[i];
        replay(&now);
        visit(&now, user);
        for (sup_event_t event = 0; now.pending && event < RANDOM_EVENTS; event++) {
            assert_true(now.step < LONGEST_HISTORY);
            struct situation next = now;
            next.history[next.step++] = event;
            next.estimate = oracle_after(oracle, now.reach,
                                         now.pattern & ~oracle->plant.unobservable & 1U << event);
            if (next.estimate)
                enqueue(&queue, &next);
        }
    }
    test_free(queue.items);
    sup_online_reset(online);
}

static bool rank_method_admits(const struct situation *situation, uint32_t pattern) {
    const struct oracle *oracle = &situation->trial->oracle;
    const states_t pending =
        oracle_reach(oracle, situation->estimate, pattern) & ~oracle->accepting;
    for (uint32_t state = 0; state < oracle->state_count; state++) {
        for (sup_event_t event = 0; HAS(pending, state) && event < RANDOM_EVENTS; event++) {
            const states_t targets = oracle->targets[state][event];
            const bool legal = oracle_is_legal(oracle, state, event);
            if (legal && !HAS(pattern, event))
                return false;
            if (!legal && targets && HAS(pattern, event) &&
                oracle_worst_rank(oracle, targets) >= situation->level)
                return false;
        }
    }
    return true;
}

bool situation_admits(const struct situation *situation, uint32_t pattern) {
    struct oracle *oracle = &situation->trial->oracle;
    if (!oracle_is_sound(oracle, situation->estimate, pattern))
        return false;
    if (situation->method == SUP_METHOD_RANK)
        return rank_method_admits(situation, pattern);
    const uint32_t next = oracle_worst_next(oracle, situation->estimate, pattern);
    return next < oracle_estimate_rank(oracle, situation->estimate) || next < situation->level;
}

bool situation_can_hold(const struct situation *situation, uint32_t events) {
    for (uint32_t pattern = 0; pattern < ORACLE_PATTERNS; pattern++)
        if (!(events & ~pattern) && situation_admits(situation, pattern))
            return true;
    return false;
}

sup_online_t *trial_supervisor(struct trial *trial, int method) {
    sup_online_t *online = NULL;
    assert_ok(sup_product_solve(trial->problem.product, method));
    const bool exists = sup_product_verdict(trial->problem.product) == SUP_VERDICT_SUPERVISOR;
    assert_int_equal(sup_online_new(trial->problem.product, &online),
                     exists ? 0 : SUP_ERR_NO_SUPERVISOR);
    return online;
}
