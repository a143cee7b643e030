/* What a listed loop shows, and its runs in the model's names. */
#include "base/spelling.h"
#include "explain/explanation.h"
#include "runtime/scanner.h"
#include "wiring/loop.h"

/* An input's change or a start comes spelled already. An unobservable event is in parentheses. */
static void print_event(const struct sup_loop *loop, sup_buffer_t *report, sup_event_t event) {
    const char *name = sup_product_event_name(loop->product, event);
    const bool silent = loop->product->flags[event] & SUP_EVENT_UNOBSERVABLE;
    sup_buffer_print(report, silent ? "(" : "");
    if (event < sup_online_event_count(loop->online))
        sup_buffer_print_name(report, name);
    else
        sup_buffer_print(report, name);
    sup_buffer_print(report, silent ? ")" : "");
}

static int print_run(struct sup_loop *loop, sup_buffer_t *report, uint32_t node) {
    sup_ids_t *events = &loop->scratch;
    events->count = 0;
    for (; node != SUP_NONE; node = loop->nodes.items[node].parent)
        if (loop->nodes.items[node].event != SUP_NONE)
            SUP_PUSH(loop->ctx, events, loop->nodes.items[node].event);
    sup_buffer_print(report, events->count ? "\n  after: " : "\n  at the start");
    for (size_t i = events->count; i > 0; i--) {
        print_event(loop, report, events->items[i - 1]);
        sup_buffer_print(report, i > 1 ? ", " : "");
    }
    return 0;
}

static void print_open_signals(const sup_online_t *online, sup_buffer_t *report) {
    const char *separator = "\nThe model leaves open ";
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(online); signal++) {
        int32_t value;
        if (sup_online_value(online, signal, &value))
            continue;
        sup_buffer_print(report, separator);
        sup_buffer_print_name(report, sup_online_signal_name(online, signal));
        separator = ", ";
    }
    sup_buffer_print(report, ", and a scan tells only inputs.\n"
                             "From there no command is given, and any event is a fault.");
}

int sup_loop_judge_start(const struct sup_loop *loop, sup_buffer_t *report) {
    const uint32_t input = sup_scan_fault_input(loop->scan);
    if (input != SUP_NONE) {
        sup_buffer_print(report, "the wired loop cannot start: the first value of the input ");
        sup_buffer_print_name(report, sup_wiring_input_name(loop->wiring, input));
        sup_buffer_printf(report, " %s; choose another with \"initially\"",
                          sup_online_fault(loop->online) == SUP_FAULT_LOST
                              ? "starts the plant in a state that has no supervisor"
                              : "is one that the model rules out");
        return SUP_LOOP_STALLS;
    }
    if (!sup_online_is_open(loop->online))
        return SUP_LOOP_UNDECIDED;
    sup_buffer_print(report, "the wired loop cannot start");
    print_open_signals(loop->online, report);
    sup_buffer_print(report,
                     "\nMake those values inputs, or give the model one beginning: a further\n"
                     ".sup file needs only a line such as \"initially Door.shut\".");
    return SUP_LOOP_STALLS;
}

static void print_withheld_commands(const struct sup_loop *loop, sup_buffer_t *report) {
    const char *separator = "\n  withheld: ";
    bool any = false;
    for (sup_event_t event = 0; event < sup_online_event_count(loop->online); event++) {
        if (!sup_online_makes_progress(loop->online, event) || sup_scan_can_give(loop->scan, event))
            continue;
        sup_buffer_print(report, any ? ", " : separator);
        print_event(loop, report, event);
        any = true;
    }
    sup_buffer_print(report,
                     any ? "\nThese would make progress, but the scan gives only a command that is "
                           "possible\nwhatever has happened unobserved. A sensor that tells the "
                           "states apart would help."
                         : "\nFrom there, the commands that the scan prefers never lead to the "
                           "goal.\nAnother order of priority may help.");
}

static int describe_stall(struct sup_loop *loop, sup_buffer_t *report, uint32_t id) {
    const struct sup_loop_node node = loop->nodes.items[id];
    const struct sup_control control = loop->controls.items[node.control];
    sup_buffer_print(report, "the wired loop can stall");
    SUP_TRY(print_run(loop, report, id));
    if (loop->graph) {
        sup_buffer_print(report, "\n  in the state: ");
        sup_product_print_state(loop->product, node.state, report);
    }
    sup_loop_enter(loop, control.situation);
    if (control.is_open)
        print_open_signals(loop->online, report);
    else
        print_withheld_commands(loop, report);
    return 0;
}

static uint32_t find_open_node(const struct sup_loop *loop) {
    const bool lasting = loop->product->traits & SUP_TRAIT_LASTING;
    for (uint32_t id = 0; id < loop->nodes.count; id++) {
        const struct sup_loop_node node = loop->nodes.items[id];
        if (loop->controls.items[node.control].is_open &&
            (lasting || !sup_loop_has_met(loop, node)))
            return id;
    }
    return SUP_NONE;
}

/*
 * Finds the first node between two scans from which no edges lead to the goal. That settles a goal
 * without fairness too: the supervisor allows no endless run there, so only a standstill is left.
 * A node that the search has not expanded may lead anywhere.
 * `heads`, `links` and `queue` are scratch, for the nodes, the edges and the nodes.
 */
static uint32_t find_hopeless_node(const struct sup_loop *loop, uint32_t *heads, uint32_t *links,
                                   uint32_t *queue, bool *reaches) {
    for (uint32_t edge = 0; edge < loop->edges.count; edge++) {
        links[edge] = heads[loop->edges.items[edge].target];
        heads[loop->edges.items[edge].target] = edge + 1;
    }
    size_t count = 0;
    for (uint32_t node = 0; node < loop->nodes.count; node++) {
        reaches[node] = node >= loop->expanded || sup_loop_has_met(loop, loop->nodes.items[node]);
        if (reaches[node])
            queue[count++] = node;
    }
    for (size_t i = 0; i < count; i++) {
        for (uint32_t link = heads[queue[i]]; link; link = links[link - 1]) {
            const uint32_t source = loop->edges.items[link - 1].source;
            if (!reaches[source])
                queue[count++] = source;
            reaches[source] = true;
        }
    }
    for (uint32_t node = 0; node < loop->nodes.count; node++)
        if (!reaches[node] &&
            loop->controls.items[loop->nodes.items[node].control].phase == SUP_PHASE_WAITING)
            return node;
    return SUP_NONE;
}

static int find_stall(const struct sup_loop *loop, uint32_t *node) {
    const size_t nodes = loop->nodes.count;
    uint32_t *words;
    bool *reaches;
    SUP_TRY(SUP_NEW(loop->ctx, &words, 2 * nodes + loop->edges.count));
    const int error = SUP_NEW(loop->ctx, &reaches, nodes);
    if (!error)
        *node = find_hopeless_node(loop, words, words + 2 * nodes, words + nodes, reaches);
    sup_free(loop->ctx, reaches);
    sup_free(loop->ctx, words);
    return error;
}

/* Left alone, the scan takes each control to one next. Finds one on a cycle of several. */
static uint32_t find_restless_control(const struct sup_loop *loop, uint32_t *walks) {
    const struct sup_control *controls = loop->controls.items;
    for (uint32_t start = 0; start < loop->controls.count; start++) {
        uint32_t id = start;
        for (; id != SUP_NONE && !walks[id]; id = controls[id].next)
            walks[id] = start + 1;
        if (id != SUP_NONE && walks[id] == start + 1 && controls[id].next != id)
            return id;
    }
    return SUP_NONE;
}

/* Replaces the loop's cycle by the one that the scan takes from a control, and shows its run. */
static int take_cycle(struct sup_loop *loop, sup_buffer_t *report, uint32_t control) {
    loop->cycle.count = 0;
    uint32_t id = control;
    do {
        if (loop->controls.items[id].chosen != SUP_NONE)
            SUP_PUSH(loop->ctx, &loop->cycle, loop->controls.items[id].chosen);
        id = loop->controls.items[id].next;
    } while (id != control);

    uint32_t node = 0;
    while (loop->nodes.items[node].control != control)
        node++;
    return print_run(loop, report, node);
}

static int judge_commands(struct sup_loop *loop, sup_buffer_t *report, int *finding) {
    uint32_t *walks;
    SUP_TRY(SUP_NEW(loop->ctx, &walks, loop->controls.count));
    const uint32_t control = find_restless_control(loop, walks);
    sup_free(loop->ctx, walks);
    if (control == SUP_NONE && (*finding == SUP_LOOP_SOUND || loop->cycle.count == 0))
        return 0;

    *finding = SUP_LOOP_RESTLESS;
    sup_buffer_print(report, "commands can follow one another for ever with no input");
    if (control != SUP_NONE)
        SUP_TRY(take_cycle(loop, report, control));
    for (size_t i = 0; i < loop->cycle.count; i++) {
        sup_buffer_print(report, i ? ", " : "\n  again and again: ");
        print_event(loop, report, loop->cycle.items[i]);
    }
    if (control == SUP_NONE)
        sup_buffer_print(report, "\nThe supervisor allows that. The loop is too large to tell "
                                 "whether the scan's order comes to it.");
    sup_buffer_print(report,
                     "\nA command that has a request in the wiring waits for the operator.");
    return 0;
}

/* A flaw counts wherever it is found, but only the whole can show that there is none. */
int sup_loop_judge(struct sup_loop *loop, sup_buffer_t *report, int *finding) {
    const bool is_whole =
        loop->expanded == loop->nodes.count && (loop->graph || !sup_loop_has_goals(loop));
    *finding = is_whole ? SUP_LOOP_SOUND : SUP_LOOP_UNDECIDED;
    uint32_t node = find_open_node(loop);
    if (node == SUP_NONE && !sup_loop_has_goals(loop))
        return judge_commands(loop, report, finding);
    if (node == SUP_NONE)
        SUP_TRY(find_stall(loop, &node));
    if (node == SUP_NONE)
        return 0;
    *finding = SUP_LOOP_STALLS;
    return describe_stall(loop, report, node);
}
