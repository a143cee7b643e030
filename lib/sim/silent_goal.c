/* Whether done is sure to be observed: a search of the closed loop, on a supervisor of its own. */
#include "explain/explanation.h"
#include "explicit/explicit.h"
#include "explicit/graph/run_tracer.h"
#include "runtime/supervisor.h"
#include "sim/situations.h"
#include "supervisor/product.h"

/* The search gives up once its steps have gone over so many states and moves. */
#define BUDGET 20000000U

struct search {
    sup_explanation_t *explanation;
    const struct sup_graph *graph;
    sup_online_t *online;
    struct sup_situations situations;
    sup_ids_t parents; /* per situation, as is the event that led to it */
    sup_ids_t events;
    sup_ids_t path;
    uint32_t *silent;   /* enabled in the situation that is loaded */
    uint32_t *upcoming; /* the observable events that can follow it */
    struct sup_state_set set;
    struct sup_run_tracer tracer;
    struct sup_run run;
    uint64_t work;
};

static int remember(struct search *search, uint32_t parent, sup_event_t event) {
    sup_ctx_t *ctx = search->graph->ctx;
    if (sup_online_status(search->online) == SUP_STATUS_DONE && search->graph->task_count == 0)
        return 0;
    uint32_t id;
    SUP_TRY(sup_situations_note(&search->situations, &id));
    if (id == search->parents.count) {
        SUP_PUSH(ctx, &search->parents, parent);
        SUP_PUSH(ctx, &search->events, event);
    }
    return 0;
}

/* The rank method goes over the reach once, and again for each unobservable command. */
static uint64_t cost_of_step(const struct search *search) {
    const sup_online_t *online = search->online;
    const uint32_t *rows = search->graph->rows;
    uint64_t size = (uint64_t)online->reach_count + online->mask_words;
    for (uint32_t place = 0; place < online->reach_count; place++)
        size += rows[online->reach[place] + 1] - rows[online->reach[place]];

    uint64_t passes = 1;
    for (uint32_t word = 0; word < online->mask_words && !online->tables.counts.nodes; word++) {
        const uint32_t commands = online->unobservable[word] & ~online->uncontrollable[word];
        for (uint32_t left = online->possible[word] & commands; left; left &= left - 1)
            passes++;
    }
    return size * passes;
}

static void load(struct search *search, uint32_t id) {
    const sup_online_t *online = search->online;
    sup_situations_enter(&search->situations, id);
    for (uint32_t word = 0; word < online->mask_words; word++)
        search->silent[word] = online->enabled[word] & online->unobservable[word];
    search->work += cost_of_step(search);
}

/* Notes the observations that can follow, and gives an accepting state that cannot move. */
static sup_state_t scan_reach(struct search *search) {
    const struct sup_graph *graph = search->graph;
    const sup_online_t *online = search->online;
    sup_state_t stalled = SUP_NONE;
    memset(search->upcoming, 0, online->mask_words * sizeof(uint32_t));
    for (uint32_t place = 0; place < online->reach_count; place++) {
        const sup_state_t state = online->reach[place];
        bool moves = online->done;
        for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++) {
            const sup_event_t event = graph->events[move];
            moves |= sup_bits_has(online->enabled, event);
            if (sup_bits_has(online->enabled, event) && !sup_is_silent(graph, event))
                sup_bits_add(search->upcoming, event);
        }
        if (!moves && stalled == SUP_NONE)
            stalled = state;
    }
    for (sup_event_t start = sup_graph_first_start(graph); start < graph->event_count; start++)
        sup_bits_add(search->upcoming, start);
    return stalled;
}

static int trace(struct search *search, uint32_t id, sup_state_t state) {
    sup_ids_t *path = &search->path;
    path->count = 0;
    for (; id != 0; id = search->parents.items[id])
        SUP_PUSH(search->graph->ctx, path, id);
    load(search, 0);
    SUP_TRY(
        sup_tracer_start(&search->tracer, search->graph, 0, search->silent, SUP_ENTER_ACCEPTING));
    while (path->count) {
        id = path->items[--path->count];
        load(search, id);
        SUP_TRY(sup_tracer_observe(&search->tracer, search->events.items[id], search->silent));
    }
    return sup_tracer_trace(&search->tracer, state, &search->run);
}

static int tell(struct search *search, uint32_t id, sup_state_t state, bool loops) {
    sup_explanation_t *explanation = search->explanation;
    struct sup_run *run = &search->run;
    SUP_TRY(trace(search, id, state));
    const size_t length = run->moves.count;
    explanation->cause = SUP_CAUSE_SILENT_GOAL;
    sup_say(explanation,
            "The goal is guaranteed, but done may never be observed.\n"
            "The run %r meets the goal unnoticed, and in %x the plant ",
            run, (size_t)0, length, state);
    if (loops) {
        explanation->loop_start = (uint32_t)length;
        SUP_TRY(sup_states_trace_loop(&search->set, search->silent, run));
        sup_say(explanation, "can repeat %r unobserved.", run, length, run->moves.count);
    } else {
        sup_say(explanation, "has no enabled move.");
    }
    return sup_explanation_add_run(explanation, run);
}

static int give_up(sup_explanation_t *explanation) {
    explanation->cause = SUP_CAUSE_LIMIT;
    sup_say(explanation, "The goal can be met unobserved, and the closed loop is too large "
                         "to rule out that done is then never observed.");
    return 0;
}

static int visit_situation(struct search *search, uint32_t id) {
    sup_online_t *online = search->online;
    load(search, id);
    sup_state_t state = scan_reach(search);
    if (state != SUP_NONE)
        return tell(search, id, state, false);
    if (online->may_be_done && !online->done && !sup_graph_is(search->graph, SUP_TRAIT_FAIR)) {
        const struct sup_list reach = {online->reach, online->reach_count};
        SUP_TRY(sup_states_start(&search->set, reach, SUP_ENTER_ACCEPTING));
        SUP_TRY(sup_states_find_cycle(&search->set, search->silent, true, &state));
        if (state != SUP_NONE)
            return tell(search, id, state, true);
    }

    for (uint32_t word = 0; word < online->mask_words; word++) {
        for (uint32_t left = search->upcoming[word]; left; left &= left - 1) {
            if (search->work > BUDGET)
                return give_up(search->explanation);
            const sup_event_t event = 32 * word + sup_bits_lowest(left);
            load(search, id);
            sup_online_take(online, event, SUP_FAULT_NONE);
            SUP_TRY(remember(search, id, event));
        }
    }
    return 0;
}

static int set_level(sup_online_t *online, uint32_t deadline) {
    const bool by_slack = sup_online_traits(online) & SUP_TRAIT_FAIR ||
                          (sup_online_task_count(online) && deadline == SUP_NONE);
    return by_slack ? 0 : sup_online_set_deadline(online, deadline);
}

static int run_search(struct search *search, uint32_t deadline) {
    sup_explanation_t *explanation = search->explanation;
    const struct sup_graph *graph = search->graph;
    const sup_product_t *product = explanation->product;
    SUP_TRY(sup_product_require_supervisor(product));
    const bool may_hide_goal =
        product->outcome.may_hide_goal && !(product->traits & SUP_TRAIT_CLASSICAL);
    if (!graph && may_hide_goal)
        return give_up(explanation);
    if (graph) {
        SUP_TRY(sup_online_new(product, &search->online));
        search->situations.online = search->online;
        SUP_TRY(set_level(search->online, deadline));
    }
    if (may_hide_goal && sup_online_is_open(search->online))
        return give_up(explanation);
    if (graph && may_hide_goal) {
        SUP_TRY(SUP_NEW(graph->ctx, &search->silent, sup_bits_words(graph->event_count)));
        SUP_TRY(SUP_NEW(graph->ctx, &search->upcoming, sup_bits_words(graph->event_count)));
        SUP_TRY(sup_states_init(&search->set, graph));
        SUP_TRY(remember(search, SUP_NONE, SUP_NONE));
    }

    for (uint32_t id = 0; id < search->parents.count; id++) {
        SUP_TRY(sup_tick(product->ctx, "closed loop", id, 0));
        SUP_TRY(visit_situation(search, id));
        if (explanation->cause != SUP_CAUSE_NONE)
            return 0;
    }
    sup_say(explanation, "An observation always shows that the goal is met.");
    return 0;
}

int sup_product_explain_done(const sup_product_t *product, uint32_t deadline,
                             sup_explanation_t **explanation) {
    if (!product || !explanation)
        return SUP_FAIL_NULL(product ? product->ctx : NULL);
    sup_ctx_t *ctx = product->ctx;
    const struct sup_explicit *listed = sup_explicit_of(product);
    struct search search = {.graph = listed ? &listed->graph : NULL, .situations = {.ctx = ctx}};
    SUP_TRY(sup_explanation_new(product, &search.explanation));

    const int error = run_search(&search, deadline);
    sup_online_free(search.online);
    sup_situations_release(&search.situations);
    sup_states_release(&search.set);
    sup_tracer_release(&search.tracer);
    sup_free(ctx, search.parents.items);
    sup_free(ctx, search.events.items);
    sup_free(ctx, search.path.items);
    sup_free(ctx, search.silent);
    sup_free(ctx, search.upcoming);
    sup_free(ctx, search.run.moves.items);
    return sup_explanation_finish(search.explanation, error, explanation);
}
