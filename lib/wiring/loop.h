/*
 * The closed loop of a plant, its supervisor and the scan's choice of commands.
 *
 * A *control* is all that the controller knows: the supervisor's situation, how far the scan has
 * come, and the commands that it has given. A *node* is a control with the plant's true state.
 * Without a graph every node has state 0: the classical problem has no goal for a true state to
 * meet, and a large plant's states are not listed. A node then stands for all states of its reach
 * at once, which can show that a goal stalls, but not that it cannot.
 */
#ifndef SUP_WIRING_LOOP_H
#define SUP_WIRING_LOOP_H

#include "explicit/graph/graph.h"
#include "problem/engine.h"
#include "sim/situations.h"
#include "wiring/wiring.h"

enum sup_scan_phase {
    SUP_PHASE_WAITING,    /* a scan has ended */
    SUP_PHASE_REPORTING,  /* something has been observed since */
    SUP_PHASE_REQUESTING, /* a requested command has been given */
    SUP_PHASE_COMMANDING  /* the scan has chosen one */
};

struct sup_control {
    uint32_t situation;
    enum sup_scan_phase phase;
    bool is_open;
    bool may_be_done;
    sup_event_t chosen; /* the command that the scan gives next, or SUP_NONE */
    uint32_t next;      /* the control after that, or SUP_NONE until it is known */
};

struct sup_loop_node {
    uint32_t control;
    sup_state_t state;
    uint32_t parent;   /* on a shortest run, or SUP_NONE */
    sup_event_t event; /* from the parent; SUP_NONE for the end of a scan */
};

/* A move that a goal can count on. */
struct sup_loop_edge {
    uint32_t source;
    uint32_t target;
};

/* Zeroed at first, but for the first five fields. */
struct sup_loop {
    sup_ctx_t *ctx;
    const sup_wiring_t *wiring;
    const sup_product_t *product;
    const sup_online_t *levels;    /* the supervisor whose slack or deadline applies */
    const struct sup_graph *graph; /* the product's, or NULL */

    sup_online_t *online;
    sup_scan_t *scan;
    uint8_t *scan_memory;
    sup_ids_t requests; /* the commands that have one */

    struct sup_situations situations;
    uint32_t entered;       /* the situation that the supervisor is in, or SUP_NONE */
    struct sup_lists tried; /* pairs of a situation and an event */
    sup_ids_t outcomes;     /* per pair: the next situation, or SUP_NONE */
    struct sup_lists control_keys;
    SUP_ARRAY(struct sup_control) controls;
    struct sup_lists node_keys;
    SUP_ARRAY(struct sup_loop_node) nodes; /* breadth first */
    SUP_ARRAY(struct sup_loop_edge) edges;
    sup_ids_t scratch;
    sup_ids_t cycle; /* commands that go round in some order, if the diagrams have shown any */

    uint64_t work;
    size_t expanded; /* so many of the nodes have all their edges */
};

/*
 * Starts the supervisor, and tells it the wiring's first values. That may leave it open or at a
 * fault, and then there is nothing to search. Release the loop even after a failure.
 */
int sup_loop_begin(struct sup_loop *loop);
void sup_loop_release(struct sup_loop *loop);

/* Lists the nodes, as far as a fixed amount of work allows. */
int sup_loop_search(struct sup_loop *loop);

/* Puts the supervisor into a situation. */
void sup_loop_enter(struct sup_loop *loop, uint32_t situation);

static inline bool sup_loop_has_goals(const struct sup_loop *loop) {
    return !(loop->product->traits & SUP_TRAIT_CLASSICAL);
}

static inline bool sup_loop_has_met(const struct sup_loop *loop, struct sup_loop_node node) {
    if (loop->graph)
        return loop->graph->ranks[node.state] == 0;
    return sup_loop_has_goals(loop) && loop->controls.items[node.control].may_be_done;
}

/* loop_arguments.c: for a loop that can start. False proves nothing. */

int sup_loop_argue(struct sup_loop *loop, bool *is_sound);

/* loop_findings.c: each gives a SUP_LOOP_ value, and describes a flaw in the report. */

int sup_loop_judge_start(const struct sup_loop *loop, sup_buffer_t *report);
int sup_loop_judge(struct sup_loop *loop, sup_buffer_t *report, int *finding);

#endif
