/*
 * The control flow is the paper's. The data structures are chosen to do it justice: the tables are
 * read as plain arrays, and a set adds, tests and empties in constant time, without allocating.
 */
#include "paper.h"

#include <stdlib.h>
#include <string.h>

#include "measure.h"
#include "runtime/supervisor.h"

struct graph {
    uint32_t state_count;
    uint32_t event_count;
    uint32_t lost_rank;
    const uint32_t *rank;
    const uint32_t *row;
    const uint16_t *event;
    const uint32_t *target;
    uint8_t *flags;
};

struct set {
    uint32_t *stamps; /* per state: `stamp` if it is a member */
    uint32_t stamp;
    sup_state_t *members;
    uint32_t count;
};

enum choice {
    OPEN,
    ENABLED,  /* in gamma */
    FORBIDDEN /* in gamma bar */
};

struct paper_supervisor {
    struct graph graph;
    uint32_t deadline;
    uint32_t step;
    uint8_t *choices;       /* per event */
    struct set estimate;    /* NS */
    struct set reach;       /* UR */
    struct set next;        /* NS' */
    struct set trial_reach; /* UR sigma */
    struct set trial_next;  /* NS' sigma */
};

static const void *column(const struct sup_tables *tables, enum sup_column which, uint8_t layout) {
    require_equal("a column's layout", tables->layouts[which], layout);
    return tables->columns[which];
}

static struct graph view(const sup_online_t *online) {
    const struct sup_tables *tables = &online->tables;
    const struct graph graph = {
        .state_count = tables->counts.states,
        .event_count = tables->counts.events,
        .lost_rank = tables->counts.lost_rank,
        .rank = column(tables, SUP_COLUMN_RANK, SUP_LAYOUT_NATIVE32),
        .row = column(tables, SUP_COLUMN_MOVE_ROW, SUP_LAYOUT_NATIVE32),
        .event = column(tables, SUP_COLUMN_MOVE_EVENT, SUP_LAYOUT_NATIVE16),
        .target = column(tables, SUP_COLUMN_MOVE_TARGET, SUP_LAYOUT_NATIVE32),
        .flags = allocate(tables->counts.events, 1),
    };
    for (sup_event_t event = 0; event < graph.event_count; event++)
        graph.flags[event] = (uint8_t)sup_online_event_flags(online, event);
    return graph;
}

static uint32_t raised_rank(const struct graph *graph, const uint32_t *ranks, uint32_t alpha,
                            sup_state_t state) {
    uint32_t least = alpha;
    uint32_t largest = 0;
    bool forced = false;
    for (uint32_t move = graph->row[state]; move < graph->row[state + 1]; move++) {
        const uint32_t rank = ranks[graph->target[move]];
        if (graph->flags[graph->event[move]] & SUP_EVENT_UNCONTROLLABLE) {
            forced = true;
            largest = rank > largest ? rank : largest;
        } else {
            least = rank < least ? rank : least;
        }
    }
    const uint32_t best = forced ? largest : least;
    return best < alpha ? best + 1 : alpha;
}

uint32_t paper_rank(const sup_online_t *online, uint32_t alpha, uint32_t *ranks) {
    const struct graph graph = view(online);
    uint32_t sweeps = 0;
    for (bool changed = true; changed; sweeps++) {
        changed = false;
        for (sup_state_t state = 0; state < graph.state_count; state++) {
            const bool accepting = graph.rank[state] == 0;
            const uint32_t rank = accepting ? 0 : raised_rank(&graph, ranks, alpha, state);
            changed |= rank > ranks[state];
            ranks[state] = rank;
        }
    }
    free(graph.flags);
    return sweeps;
}

static struct set set_new(uint32_t states) {
    return (struct set){.stamps = allocate(states, sizeof(uint32_t)),
                        .members = allocate(states, sizeof(sup_state_t))};
}

static void set_free(struct set *set) {
    free(set->stamps);
    free(set->members);
}

static void set_clear(struct set *set) {
    set->stamp++;
    set->count = 0;
}

static bool set_has(const struct set *set, sup_state_t state) {
    return set->stamps[state] == set->stamp;
}

/* Returns false for a state that was a member already. */
static bool set_add(struct set *set, sup_state_t state) {
    if (set_has(set, state))
        return false;
    set->stamps[state] = set->stamp;
    set->members[set->count++] = state;
    return true;
}

static void set_unite(struct set *set, const struct set *other) {
    for (uint32_t i = 0; i < other->count; i++)
        set_add(set, other->members[i]);
}

// NOLINTNEXTLINE(misc-no-recursion): as printed
static void leg_expand(struct paper_supervisor *paper, sup_state_t state) {
    const struct graph *graph = &paper->graph;
    if (!set_add(&paper->reach, state))
        return;
    for (uint32_t move = graph->row[state]; move < graph->row[state + 1]; move++) {
        const sup_event_t event = graph->event[move];
        const sup_state_t target = graph->target[move];
        if (graph->rank[state] > graph->rank[target]) {
            paper->choices[event] = ENABLED;
            if (graph->flags[event] & SUP_EVENT_UNOBSERVABLE)
                leg_expand(paper, target);
            else
                set_add(&paper->next, target);
        } else if (graph->rank[target] == graph->lost_rank) {
            paper->choices[event] = FORBIDDEN;
        }
    }
}

/* Returns false where the paper sets its stop flag. */
// NOLINTNEXTLINE(misc-no-recursion): as printed
static bool re_expand(struct paper_supervisor *paper, sup_state_t state, uint32_t level) {
    const struct graph *graph = &paper->graph;
    if (!set_add(&paper->trial_reach, state))
        return true;
    for (uint32_t move = graph->row[state]; move < graph->row[state + 1]; move++) {
        const sup_event_t event = graph->event[move];
        const sup_state_t target = graph->target[move];
        if (paper->choices[event] != ENABLED)
            continue;
        if (graph->rank[target] >= level)
            return false;
        if (!(graph->flags[event] & SUP_EVENT_UNOBSERVABLE))
            set_add(&paper->trial_next, target);
        else if (!re_expand(paper, target, level))
            return false;
    }
    return true;
}

static void try_event(struct paper_supervisor *paper, sup_event_t event, uint32_t level) {
    set_clear(&paper->trial_reach);
    set_clear(&paper->trial_next);
    paper->choices[event] = ENABLED;
    for (uint32_t i = 0; i < paper->estimate.count; i++) {
        if (!re_expand(paper, paper->estimate.members[i], level)) {
            paper->choices[event] = OPEN;
            return;
        }
    }
    set_unite(&paper->reach, &paper->trial_reach);
    set_unite(&paper->next, &paper->trial_next);
}

static void choose_pattern(struct paper_supervisor *paper) {
    const struct graph *graph = &paper->graph;
    uint32_t accepting = 0;
    while (accepting < paper->estimate.count && !graph->rank[paper->estimate.members[accepting]])
        accepting++;
    if (accepting == paper->estimate.count)
        return;

    memset(paper->choices, OPEN, graph->event_count);
    set_clear(&paper->reach);
    set_clear(&paper->next);
    for (uint32_t i = 0; i < paper->estimate.count; i++)
        leg_expand(paper, paper->estimate.members[i]);

    const uint32_t level = paper->deadline > paper->step ? paper->deadline - paper->step : 0;
    for (sup_event_t event = 0; event < graph->event_count; event++) {
        if (!(graph->flags[event] & SUP_EVENT_UNCONTROLLABLE) && paper->choices[event] == OPEN)
            try_event(paper, event, level);
    }
}

void paper_observe(struct paper_supervisor *paper, sup_event_t event) {
    const struct graph *graph = &paper->graph;
    set_clear(&paper->estimate);
    for (uint32_t i = 0; i < paper->reach.count; i++) {
        const sup_state_t state = paper->reach.members[i];
        uint32_t move = graph->row[state];
        while (move < graph->row[state + 1] && graph->event[move] != event)
            move++;
        if (move < graph->row[state + 1] && set_has(&paper->next, graph->target[move]))
            set_add(&paper->estimate, graph->target[move]);
    }
    paper->step++;
    choose_pattern(paper);
}

void paper_reset(struct paper_supervisor *paper) {
    set_clear(&paper->estimate);
    set_add(&paper->estimate, 0);
    paper->step = 0;
    choose_pattern(paper);
}

uint32_t paper_estimate_size(const struct paper_supervisor *paper) {
    return paper->estimate.count;
}

struct paper_supervisor *paper_new(const sup_online_t *online, uint32_t deadline) {
    struct paper_supervisor *paper = allocate(1, sizeof *paper);
    const struct graph graph = view(online);
    *paper = (struct paper_supervisor){
        .graph = graph,
        .deadline = deadline,
        .choices = allocate(graph.event_count, 1),
        .estimate = set_new(graph.state_count),
        .reach = set_new(graph.state_count),
        .next = set_new(graph.state_count),
        .trial_reach = set_new(graph.state_count),
        .trial_next = set_new(graph.state_count),
    };
    return paper;
}

void paper_free(struct paper_supervisor *paper) {
    set_free(&paper->estimate);
    set_free(&paper->reach);
    set_free(&paper->next);
    set_free(&paper->trial_reach);
    set_free(&paper->trial_next);
    free(paper->choices);
    free(paper->graph.flags);
    free(paper);
}
