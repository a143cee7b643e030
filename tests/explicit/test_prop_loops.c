/*
 * Whole closed loops of supervisors that run for ever, judged without ranks. A node is a state of
 * the supervisor with a true state of the plant. Only the product's moves come from the library.
 */
#include <stdlib.h>

#include "base/lists.h"
#include "explicit/explicit.h"
#include "runtime/supervisor.h"
#include "support/random.h"
#include "support/random_job.h"
#include "support/reports.h"
#include "support/test.h"

enum {
    JOBS = 1000,
    MOST_STATES = 400,
    LONGEST_KEY = MOST_STATES + 4,
    TABLE_LENGTH = 3
};

enum level_kind {
    BY_SLACK,
    BY_DEADLINE,
    BY_TABLE,
    LEVEL_KINDS
};

struct edge {
    uint32_t target;
    uint32_t flags; /* of its event */
};

struct node {
    uint32_t first_edge;
    uint32_t end_edge;
    uint32_t left; /* sup_online_observations_left */
    bool arrived;  /* its goal is met or, in the classical problem, it is marked */
    bool on_path;
    uint32_t longest; /* + 1, once it is known */
};

/* The supervisors of the product and of its image go in step. A third is restored after each. */
enum {
    OF_PRODUCT,
    OF_IMAGE,
    RESTORED
};

struct loop {
    sup_ctx_t *ctx;
    const struct sup_explicit *explicit;
    const sup_product_t *product;
    sup_online_t *online[3];
    size_t sizes[2];
    uint8_t *store;
    uint32_t longest_deadlines[2]; /* per task, or SUP_NONE */

    struct sup_lists situations;
    SUP_ARRAY(struct bytes) copies; /* of both supervisors' memory, per situation */
    struct sup_lists reports;       /* with the situation that got them */
    sup_ids_t answers;              /* per report: the next situation */
    struct sup_lists pairs;         /* per node: its situation and its state */
    SUP_ARRAY(struct node) nodes;
    SUP_ARRAY(struct edge) edges;
};

#define PUSH(loop, array, ...)                                                                     \
    do {                                                                                           \
        assert_ok(SUP_RESERVE((loop)->ctx, array, 1));                                             \
        (array)->items[(array)->count++] = __VA_ARGS__;                                            \
    } while (0)

static uint32_t intern(struct loop *loop, struct sup_lists *lists, const uint32_t *key,
                       size_t count) {
    uint32_t id = 0;
    assert_ok(sup_lists_intern(loop->ctx, lists, (struct sup_list){key, count}, &id));
    return id;
}

static void assert_images_agree(struct loop *loop) {
    sup_online_t **online = loop->online;
    const size_t size = sup_online_store_size(online[OF_IMAGE]);
    assert_ok(sup_online_save(online[OF_IMAGE], loop->store, size));
    assert_ok(sup_online_restore(online[RESTORED], loop->store, size));
    assert_same_outputs(online[OF_PRODUCT], online[OF_IMAGE]);
    assert_same_outputs(online[OF_PRODUCT], online[RESTORED]);
}

static uint32_t note_situation(struct loop *loop) {
    const sup_online_t *online = loop->online[OF_PRODUCT];
    assert_images_agree(loop);
    uint32_t key[LONGEST_KEY] = {online->level, online->node, online->fault,
                                 online->step < TABLE_LENGTH ? online->step : TABLE_LENGTH};
    memcpy(key + 4, online->reach, online->estimate_count * sizeof *key);
    sup_sort_unique(key + 4, online->estimate_count);
    const uint32_t id = intern(loop, &loop->situations, key, 4 + online->estimate_count);
    for (int side = OF_PRODUCT; side <= OF_IMAGE && id >= loop->copies.count / 2; side++)
        PUSH(loop, &loop->copies, bytes_copy(loop->online[side], loop->sizes[side]));
    return id;
}

static const sup_online_t *enter(struct loop *loop, uint32_t situation) {
    for (uint32_t side = OF_PRODUCT; side <= OF_IMAGE; side++)
        memcpy(loop->online[side], loop->copies.items[2 * situation + side].data,
               loop->sizes[side]);
    return loop->online[OF_PRODUCT];
}

static uint32_t answer(struct loop *loop, uint32_t situation, struct report report) {
    const uint32_t key[] = {situation, report.kind, report.number, (uint32_t)report.value};
    const uint32_t id = intern(loop, &loop->reports, key, COUNT_OF(key));
    if (id == loop->answers.count) {
        /* The restored supervisor has been elsewhere, and must go on as the others do. */
        enter(loop, situation);
        assert_images_agree(loop);
        for (int side = OF_PRODUCT; side <= RESTORED; side++)
            give_report(loop->online[side], report);
        assert_same_outputs(loop->online[OF_PRODUCT], loop->online[RESTORED]);
        const uint32_t next = note_situation(loop);
        PUSH(loop, &loop->answers, next);
    }
    return loop->answers.items[id];
}

static int32_t true_value(const struct loop *loop, sup_state_t state, sup_signal_t signal) {
    const struct sup_explicit *explicit = loop->explicit;
    const struct sup_signal which = loop->product->signals.items[signal];
    const uint64_t *key = sup_explicit_key(explicit, state);
    if (which.is_automaton)
        return (int32_t)sup_field_get(&explicit->parts[which.number].field, key);
    return sup_des_variable_low(loop->product->des, which.number) +
           (int32_t)sup_field_get(&explicit->variables[which.number].field, key);
}

/* As a controller does in every cycle. A change of an input is told in this way too. */
static uint32_t tell_all(struct loop *loop, uint32_t situation, sup_state_t state) {
    for (sup_signal_t signal = 0; signal < loop->product->signals.count; signal++)
        situation = answer(loop, situation,
                           (struct report){REPORT_VALUE, signal, true_value(loop, state, signal)});
    return situation;
}

static bool has_arrived(const struct loop *loop, sup_state_t state) {
    const struct sup_graph *graph = &loop->explicit->graph;
    if (loop->product->traits & SUP_TRAIT_CLASSICAL)
        state = graph->targets[sup_graph_start(graph, graph->sites[state], 0)];
    return sup_product_state_is_met(loop->product, state);
}

static uint32_t add_node(struct loop *loop, uint32_t situation, sup_state_t state) {
    assert_false(sup_product_is_broken(loop->product, state));
    const uint32_t id = intern(loop, &loop->pairs, (uint32_t[]){situation, state}, 2);
    if (id == loop->nodes.count)
        PUSH(loop, &loop->nodes, (struct node){.arrived = has_arrived(loop, state)});
    return id;
}

static void check_outputs(const struct loop *loop, const sup_online_t *online, sup_state_t state) {
    const bool met = sup_product_state_is_met(loop->product, state);
    assert_int_equal(sup_online_fault(online), SUP_FAULT_NONE);
    assert_true(met || sup_online_status(online) == SUP_STATUS_RUNNING);
    assert_true(met || sup_online_task(online) == sup_product_state_task(loop->product, state));
    assert_true(!met || sup_online_may_be_done(online) ||
                (loop->product->traits & SUP_TRAIT_CLASSICAL));
    assert_true(!sup_online_is_open(online) || sup_online_has_ended(online));
}

static void take_move(struct loop *loop, uint32_t situation, sup_event_t event,
                      sup_state_t target) {
    const uint32_t flags = loop->product->flags[event];
    const bool is_change = event >= sup_des_event_count(loop->product->des);
    const bool enabled =
        is_change || sup_pattern_enables(sup_online_pattern(enter(loop, situation)), event);
    assert_true(enabled || !(flags & SUP_EVENT_UNCONTROLLABLE));
    if (!enabled)
        return;
    if (!is_change && !(flags & SUP_EVENT_UNOBSERVABLE))
        situation = answer(loop, situation, (struct report){REPORT_EVENT, event, 0});
    const uint32_t node = add_node(loop, tell_all(loop, situation, target), target);
    PUSH(loop, &loop->edges, (struct edge){node, flags});
}

static void expand(struct loop *loop, uint32_t node) {
    const sup_product_t *product = loop->product;
    const uint32_t situation = sup_lists_get(&loop->pairs, node).items[0];
    const sup_state_t state = sup_lists_get(&loop->pairs, node).items[1];
    const sup_online_t *online = enter(loop, situation);
    check_outputs(loop, online, state);
    if (sup_online_has_ended(online))
        return;
    loop->nodes.items[node].left = sup_online_observations_left(online);
    loop->nodes.items[node].first_edge = (uint32_t)loop->edges.count;
    for (uint32_t move = 0; move < sup_product_move_count(product, state); move++)
        take_move(loop, situation, sup_product_move_event(product, state, move),
                  sup_product_move_target(product, state, move));
    loop->nodes.items[node].end_edge = (uint32_t)loop->edges.count;

    for (sup_task_t task = 0; task < sup_product_task_count(product); task++) {
        const uint32_t started = answer(loop, situation, (struct report){REPORT_START, task, 0});
        add_node(loop, started, sup_product_start_target(product, state, task));
        assert_true(sup_online_level(enter(loop, started)) <= loop->longest_deadlines[task]);
    }
}

/* Returns the most observations before the goal. No run may circle, or wait for luck. */
/* NOLINTNEXTLINE(misc-no-recursion): a run is no longer than these small plants allow */
static uint32_t longest_run(struct loop *loop, uint32_t id) {
    struct node *node = &loop->nodes.items[id];
    if (node->arrived || node->longest)
        return node->arrived ? 0 : node->longest - 1;
    assert_false(node->on_path);
    node->on_path = true;
    uint32_t longest = 0;
    bool can_go_on = false;
    for (uint32_t i = node->first_edge; i < node->end_edge; i++) {
        const struct edge edge = loop->edges.items[i];
        const uint32_t length =
            longest_run(loop, edge.target) + !(edge.flags & SUP_EVENT_UNOBSERVABLE);
        longest = length > longest ? length : longest;
        can_go_on |= !(edge.flags & SUP_EVENT_SPORADIC);
    }
    assert_true(can_go_on && longest <= node->left);
    node->longest = longest + 1;
    return longest;
}

static void assert_all_can_arrive(struct loop *loop) {
    struct node *nodes = loop->nodes.items;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t id = loop->nodes.count; id-- > 0;) {
            for (uint32_t i = nodes[id].first_edge; !nodes[id].arrived && i < nodes[id].end_edge;
                 i++) {
                const struct edge edge = loop->edges.items[i];
                nodes[id].arrived =
                    nodes[edge.target].arrived && !(edge.flags & SUP_EVENT_SPORADIC);
                changed |= nodes[id].arrived;
            }
        }
    }
    for (size_t id = 0; id < loop->nodes.count; id++)
        assert_true(nodes[id].arrived);
}

static bool has_silent_command(const sup_des_t *des) {
    for (sup_event_t event = 0; event < sup_des_event_count(des); event++)
        if (sup_des_event_flags(des, event) == SUP_EVENT_UNOBSERVABLE)
            return true;
    return false;
}

static void search(struct loop *loop) {
    const sup_product_t *product = loop->product;
    const uint32_t first = note_situation(loop);
    for (sup_state_t state = 0; state < sup_product_initial_count(product); state++) {
        const uint32_t told = tell_all(loop, first, state);
        const int fault = sup_online_fault(enter(loop, told));
        if (fault)
            assert_true(fault == SUP_FAULT_LOST && (product->traits & SUP_TRAIT_MEASURED));
        else
            add_node(loop, told, state);
    }
    assert_int_not_equal(loop->nodes.count, 0);
    for (uint32_t node = 0; node < loop->nodes.count; node++)
        expand(loop, node);

    for (uint32_t node = 0; !(product->traits & SUP_TRAIT_FAIR) && node < loop->nodes.count; node++)
        longest_run(loop, node);
    /* An idle pattern need not hold every unobservable command that the marking needs. */
    if (!(product->traits & SUP_TRAIT_CLASSICAL) || !has_silent_command(product->des))
        assert_all_can_arrive(loop);
}

static void set_levels(struct loop *loop, uint64_t seed) {
    static const uint32_t table[TABLE_LENGTH] = {9, 9, 2};
    const uint32_t slack = random_below(&seed, 3);
    const uint32_t kind = random_below(&seed, LEVEL_KINDS);
    const bool fair = loop->product->traits & SUP_TRAIT_FAIR;
    uint32_t deadline = sup_product_least_deadline(loop->product);
    for (sup_task_t task = 0; task < sup_product_task_count(loop->product); task++) {
        const uint32_t worst = sup_product_worst_deadline(loop->product, task);
        deadline = worst > deadline ? worst : deadline;
        loop->longest_deadlines[task] = kind == BY_SLACK && !fair ? worst + slack : SUP_NONE;
    }
    for (int side = OF_PRODUCT; side <= RESTORED; side++) {
        if (kind == BY_TABLE)
            assert_ok(sup_online_set_levels(loop->online[side], table, COUNT_OF(table)));
        else if (kind == BY_SLACK || fair)
            assert_ok(sup_online_set_slack(loop->online[side], slack));
        else
            assert_ok(sup_online_set_deadline(loop->online[side], deadline + slack));
    }
}

static void check_loop(const struct compiled *job, uint64_t seed) {
    struct loop loop = {
        .ctx = job->ctx, .product = job->product, .explicit = sup_explicit_of(job->product)};
    assert_ok(sup_online_new(job->product, &loop.online[OF_PRODUCT]));
    loop.online[OF_IMAGE] = start_image(job->bytes);
    loop.online[RESTORED] = start_image(job->bytes);
    for (int side = OF_PRODUCT; side <= OF_IMAGE; side++)
        loop.sizes[side] = (size_t)sup_workspace_size(&loop.online[side]->tables);
    loop.store = test_calloc(sup_online_store_size(loop.online[OF_IMAGE]), 1);
    set_levels(&loop, seed);
    search(&loop);

    for (size_t i = 0; i < loop.copies.count; i++)
        free(loop.copies.items[i].data);
    sup_lists_release(job->ctx, &loop.situations);
    sup_lists_release(job->ctx, &loop.reports);
    sup_lists_release(job->ctx, &loop.pairs);
    sup_free(job->ctx, loop.copies.items);
    sup_free(job->ctx, loop.answers.items);
    sup_free(job->ctx, loop.nodes.items);
    sup_free(job->ctx, loop.edges.items);
    test_free(loop.store);
    free(loop.online[RESTORED]);
    free(loop.online[OF_IMAGE]);
    sup_online_free(loop.online[OF_PRODUCT]);
}

static void no_requirement_breaks_and_each_goal_ends_or_stays_reachable(void **state) {
    (void)state;
    uint32_t tally[2][2 * SUP_TRAIT_MEASURED] = {{0}}; /* by method and traits */
    for (uint32_t seed = 0; seed < JOBS * random_scale(); seed++) {
        bool by_rank = false;
        for (int method = SUP_METHOD_RANK; method <= SUP_METHOD_EXACT; method++) {
            struct compiled job = random_job(seed);
            job_build(&job, 0);
            if (sup_product_state_count(job.product) <= MOST_STATES)
                job = solve_and_compile(job, method);
            assert_false(by_rank && sup_product_verdict(job.product) == SUP_VERDICT_NONE);
            by_rank = job.image;
            if (job.image) {
                check_loop(&job, ~(uint64_t)seed);
                tally[method - SUP_METHOD_RANK][sup_product_traits(job.product)]++;
            }
            job_free(&job);
        }
    }
    for (uint32_t traits = 0; traits < COUNT_OF(tally[0]); traits++) {
        const uint32_t classical = SUP_TRAIT_CLASSICAL | SUP_TRAIT_FAIR | SUP_TRAIT_LASTING;
        if (!(traits & SUP_TRAIT_CLASSICAL) || (traits & classical) == classical)
            assert_true(tally[0][traits] && tally[1][traits]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        JOBS_TEST(no_requirement_breaks_and_each_goal_ends_or_stays_reachable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
