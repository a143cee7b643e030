/* Listing the wired loop. The real supervisor takes each step, and the real scan chooses. */
#include "runtime/scanner.h"
#include "runtime/supervisor.h"
#include "wiring/loop.h"

/* A move costs 1, and a step of the supervisor about as much more as it takes longer. */
#define MOST_WORK 8000000U
#define STEP_WORK 4U

/* A control's key is these two words, and then the commands given, in rising order. */
enum {
    KEY_SITUATION,
    KEY_PHASE,
    KEY_GIVEN
};

int sup_loop_begin(struct sup_loop *loop) {
    const sup_wiring_t *wiring = loop->wiring;
    SUP_TRY(sup_online_new(loop->product, &loop->online));
    SUP_TRY(sup_wiring_check_fit(wiring, loop->online));
    SUP_TRY(SUP_NEW(loop->ctx, &loop->scan_memory, wiring->memory_size));
    SUP_TRY(sup_scan_init(loop->scan_memory, wiring->memory_size, sup_wiring_table(wiring),
                          sup_wiring_table_size(wiring), loop->online, &loop->scan));
    loop->situations = (struct sup_situations){.ctx = loop->ctx, .online = loop->online};
    for (sup_event_t event = 0; event < loop->scan->event_count; event++)
        if (loop->scan->marks[event] & SUP_MARK_HAS_REQUEST)
            SUP_PUSH(loop->ctx, &loop->requests, event);

    /* The scan's own commands are enabled at every level, so only requests need the real one. */
    if (loop->requests.count) {
        loop->online->allowance = loop->levels->allowance;
        loop->online->fixed = loop->levels->fixed;
        sup_scan_reset(loop->scan);
    }
    sup_scan_tell_first_values(loop->scan);
    return 0;
}

void sup_loop_release(struct sup_loop *loop) {
    if (loop->situations.ctx)
        sup_situations_release(&loop->situations);
    sup_lists_release(loop->ctx, &loop->tried);
    sup_lists_release(loop->ctx, &loop->control_keys);
    sup_lists_release(loop->ctx, &loop->node_keys);
    sup_free(loop->ctx, loop->outcomes.items);
    sup_free(loop->ctx, loop->controls.items);
    sup_free(loop->ctx, loop->nodes.items);
    sup_free(loop->ctx, loop->edges.items);
    sup_free(loop->ctx, loop->scratch.items);
    sup_free(loop->ctx, loop->cycle.items);
    sup_free(loop->ctx, loop->requests.items);
    sup_free(loop->ctx, loop->scan_memory);
    sup_online_free(loop->online);
}

static void count_step(struct sup_loop *loop) {
    const bool on_diagram = sup_product_engine(loop->product) == SUP_ENGINE_SYMBOLIC;
    const uint64_t events = loop->product->event_count;
    loop->work +=
        STEP_WORK + (on_diagram ? events / 2 : loop->online->reach_count * (1 + events / 32));
}

void sup_loop_enter(struct sup_loop *loop, uint32_t situation) {
    if (loop->entered == situation)
        return;
    sup_situations_enter(&loop->situations, situation);
    loop->entered = situation;
    count_step(loop);
}

/* Gives the situation after an observable event; SUP_NONE if the scan cannot have it there. */
static int try_event(struct sup_loop *loop, uint32_t situation, sup_event_t event, uint32_t *next) {
    const uint32_t pair[] = {situation, event};
    uint32_t id;
    SUP_TRY(sup_lists_intern(loop->ctx, &loop->tried, (struct sup_list){pair, 2}, &id));
    loop->work++;
    if (id == loop->outcomes.count) {
        SUP_PUSH(loop->ctx, &loop->outcomes, SUP_NONE);
        sup_loop_enter(loop, situation);
        const bool is_command = !(loop->product->flags[event] & SUP_EVENT_UNCONTROLLABLE);
        if (!is_command || sup_scan_can_give(loop->scan, event)) {
            sup_online_take(loop->online, event, SUP_FAULT_NONE);
            if (!sup_online_fault(loop->online)) {
                count_step(loop);
                SUP_TRY(sup_situations_note(&loop->situations, &loop->entered));
                loop->outcomes.items[id] = loop->entered;
            } else if (sup_scan_clear_fault(loop->scan)) {
                loop->entered = SUP_NONE;
            }
        }
    }
    *next = loop->outcomes.items[id];
    return 0;
}

static struct sup_list commands_given(const struct sup_loop *loop, uint32_t control) {
    const struct sup_list key = sup_lists_get(&loop->control_keys, control);
    return (struct sup_list){key.items + KEY_GIVEN, key.count - KEY_GIVEN};
}

/* With a command, the scan of the control `before` goes on. Without, none has been given. */
static int find_control(struct sup_loop *loop, uint32_t situation, enum sup_scan_phase phase,
                        uint32_t before, sup_event_t command, uint32_t *control) {
    sup_ids_t *key = &loop->scratch;
    key->count = 0;
    SUP_PUSH(loop->ctx, key, situation);
    SUP_PUSH(loop->ctx, key, phase);
    if (command != SUP_NONE) {
        const struct sup_list given = commands_given(loop, before);
        SUP_TRY(sup_ids_append(loop->ctx, key, given.items, given.count));
        SUP_PUSH(loop->ctx, key, command);
        sup_sort_unique(key->items + KEY_GIVEN, key->count - KEY_GIVEN);
    }
    SUP_TRY(sup_lists_intern(loop->ctx, &loop->control_keys, sup_list_of(key), control));
    if (*control < loop->controls.count)
        return 0;

    sup_loop_enter(loop, situation);
    sup_scan_forget(loop->scan);
    for (size_t i = KEY_GIVEN; i < key->count; i++)
        loop->scan->marks[key->items[i]] |= SUP_MARK_GIVEN;
    SUP_PUSH(loop->ctx, &loop->controls,
             (struct sup_control){situation, phase, sup_online_is_open(loop->online),
                                  sup_online_may_be_done(loop->online), sup_scan_choose(loop->scan),
                                  SUP_NONE});
    loop->work += key->count;
    return 0;
}

static int add_node(struct sup_loop *loop, struct sup_loop_node node, bool counts) {
    const uint32_t pair[] = {node.control, node.state};
    uint32_t id;
    SUP_TRY(sup_lists_intern(loop->ctx, &loop->node_keys, (struct sup_list){pair, 2}, &id));
    if (id == loop->nodes.count)
        SUP_PUSH(loop->ctx, &loop->nodes, node);
    if (counts && sup_loop_has_goals(loop) && id != node.parent)
        SUP_PUSH(loop->ctx, &loop->edges, (struct sup_loop_edge){node.parent, id});
    loop->work++;
    return 0;
}

/* Adds a node for each state that the event can lead to. */
static int follow(struct sup_loop *loop, uint32_t from, sup_event_t event, uint32_t control,
                  bool counts) {
    struct sup_loop_node node = {control, loop->nodes.items[from].state, from, event};
    struct sup_step step = {0};
    if (!loop->graph || event == SUP_NONE)
        return add_node(loop, node, counts);
    if (!sup_graph_find(loop->graph, node.state, event, &step))
        return 0;
    for (uint32_t move = step.first; move < step.end; move++) {
        node.state = loop->graph->targets[move];
        SUP_TRY(add_node(loop, node, counts));
    }
    return 0;
}

/* The scan gives the command that it has chosen, or else ends. */
static int let_scan_act(struct sup_loop *loop, uint32_t node) {
    const uint32_t id = loop->nodes.items[node].control;
    struct sup_control control = loop->controls.items[id];
    if (control.next == SUP_NONE) {
        const bool ends = control.chosen == SUP_NONE;
        if (!ends)
            SUP_TRY(try_event(loop, control.situation, control.chosen, &control.situation));
        if (control.situation == SUP_NONE)
            return 0;
        SUP_TRY(find_control(loop, control.situation,
                             ends ? SUP_PHASE_WAITING : SUP_PHASE_COMMANDING, id, control.chosen,
                             &control.next));
        loop->controls.items[id].next = control.next;
    }
    return follow(loop, node, control.chosen, control.next, true);
}

static int let_operator_act(struct sup_loop *loop, uint32_t node, sup_event_t command) {
    const uint32_t id = loop->nodes.items[node].control;
    const struct sup_list given = commands_given(loop, id);
    for (size_t i = 0; i < given.count; i++)
        if (given.items[i] == command)
            return 0;
    uint32_t next;
    SUP_TRY(try_event(loop, loop->controls.items[id].situation, command, &next));
    if (next == SUP_NONE)
        return 0;
    SUP_TRY(find_control(loop, next, SUP_PHASE_REQUESTING, id, command, &next));
    return follow(loop, node, command, next, false);
}

/* The plant may get several moves in before the next scan, but no goal can count on that. */
static int let_plant_act(struct sup_loop *loop, uint32_t node, sup_event_t event) {
    const uint32_t flags = loop->product->flags[event];
    uint32_t next = loop->nodes.items[node].control;
    const struct sup_control control = loop->controls.items[next];
    const bool counts = control.phase == SUP_PHASE_WAITING && !(flags & SUP_EVENT_SPORADIC) &&
                        event < sup_product_first_start(loop->product);
    if (!(flags & SUP_EVENT_UNCONTROLLABLE))
        return 0;
    if (!(flags & SUP_EVENT_UNOBSERVABLE)) {
        SUP_TRY(try_event(loop, control.situation, event, &next));
        if (next == SUP_NONE)
            return 0;
        SUP_TRY(find_control(loop, next, SUP_PHASE_REPORTING, SUP_NONE, SUP_NONE, &next));
    }
    return follow(loop, node, event, next, counts);
}

static int expand(struct sup_loop *loop, uint32_t id) {
    const struct sup_loop_node node = loop->nodes.items[id];
    const struct sup_control control = loop->controls.items[node.control];
    const bool lasting = loop->product->traits & SUP_TRAIT_LASTING;
    if (control.is_open || (!lasting && sup_loop_has_met(loop, node)))
        return 0;
    SUP_TRY(let_scan_act(loop, id));
    for (size_t i = 0; control.phase != SUP_PHASE_COMMANDING && i < loop->requests.count; i++)
        SUP_TRY(let_operator_act(loop, id, loop->requests.items[i]));
    if (control.phase > SUP_PHASE_REPORTING)
        return 0;

    if (!loop->graph) {
        for (sup_event_t event = 0; event < loop->online->tables.counts.events; event++)
            SUP_TRY(let_plant_act(loop, id, event));
        return 0;
    }
    for (struct sup_step step = sup_graph_steps(loop->graph, node.state);
         sup_graph_next_or_start(loop->graph, node.state, &step);)
        SUP_TRY(let_plant_act(loop, id, step.event));
    return 0;
}

int sup_loop_search(struct sup_loop *loop) {
    struct sup_loop_node first = {.parent = SUP_NONE, .event = SUP_NONE};
    SUP_TRY(sup_situations_note(&loop->situations, &loop->entered));
    SUP_TRY(
        find_control(loop, loop->entered, SUP_PHASE_REPORTING, SUP_NONE, SUP_NONE, &first.control));
    for (uint32_t i = 0; i < (loop->graph ? sup_online_estimate_size(loop->online) : 1); i++) {
        first.state = loop->graph ? sup_online_estimate_state(loop->online, i) : 0;
        SUP_TRY(add_node(loop, first, false));
    }
    for (; loop->expanded < loop->nodes.count && loop->work <= MOST_WORK; loop->expanded++) {
        SUP_TRY(sup_tick(loop->ctx, "wiring", loop->expanded, 0));
        SUP_TRY(expand(loop, (uint32_t)loop->expanded));
    }
    return 0;
}
