/* Gives edges events of their own where the keeper could not tell which of them is taken. */
#include <stdlib.h>

#include "base/limits.h"
#include "formats/cif/plan.h"
#include "model/overlap.h"

enum {
    MOST_EVALUATIONS = 1 << 23 /* of nodes, to show that two guards exclude each other */
};

/* Whether `b` has all that `a` asks of the keeper. */
static bool covers(const struct cif_plan *plan, const struct cif_planned_edge *a,
                   const struct cif_planned_edge *b) {
    for (uint32_t i = 0; i < a->update_count; i++) {
        const struct sup_update *update = &plan->updates.items[a->first_update + i];
        bool found = plan->owners[update->variable] != plan->keeper;
        for (uint32_t k = 0; k < b->update_count && !found; k++)
            found = memcmp(update, &plan->updates.items[b->first_update + k], sizeof *update) == 0;
        if (!found)
            return false;
    }
    return true;
}

static bool are_rivals(const struct cif_planned_edge *a, const struct cif_planned_edge *b) {
    return a->event == b->event && a->automaton == b->automaton && a->source == b->source;
}

/* Finds an edge, from `first` to `end`, that competes with one that updates otherwise. */
static int find_doubt(struct cif_plan *plan, struct sup_overlap *search, size_t first, size_t end,
                      size_t *found) {
    const struct cif_planned_edge *edges = plan->edges.items;
    uint64_t steps = 0;
    for (*found = first; *found < end; ++*found) {
        const struct cif_planned_edge *edge = &edges[*found];
        for (size_t i = *found + 1; i < end && are_rivals(edge, &edges[i]); i++) {
            SUP_TRY(sup_tick(plan->ctx, "writing", ++steps, 0));
            if (covers(plan, edge, &edges[i]) && covers(plan, &edges[i], edge))
                continue;
            sup_expr_t one;
            sup_expr_t other;
            bool overlap;
            SUP_TRY(sup_cif_where_enabled(plan->des, edge->guard, &one));
            SUP_TRY(sup_cif_where_enabled(plan->des, edges[i].guard, &other));
            SUP_TRY(sup_overlap_test(search, one, other, MOST_EVALUATIONS, &overlap));
            if (overlap)
                return 0;
        }
    }
    return 0;
}

/* Only the plant's choices can be made events, as each stays as free as it was. */
static int check_split(const struct cif_plan *plan, const struct cif_planned_edge *edge) {
    const sup_des_t *des = plan->des;
    const sup_event_t event = plan->origins.items[edge->event];
    if ((sup_des_event_flags(des, event) & SUP_EVENT_UNCONTROLLABLE) &&
        !sup_des_is_requirement(des, edge->automaton))
        return 0;
    return SUP_FAIL(plan->ctx, SUP_ERR_UNSUPPORTED,
                    "CIF cannot hold the choice that \"%s\" may have on \"%s\" in \"%s\", as it "
                    "decides a variable that other automata assign too; .sup can",
                    sup_des_automaton_name(des, edge->automaton), sup_des_event_name(des, event),
                    sup_des_state_name(des, edge->automaton, edge->source));
}

/* The automaton's second edge from a state gets a second event, and so on. Others take them all. */
static int split(struct cif_plan *plan, size_t first, size_t end, uint32_t automaton) {
    const uint32_t origin = plan->origins.items[plan->edges.items[first].event];
    const uint32_t first_new = (uint32_t)plan->origins.count;
    struct cif_planned_edge leader = {.automaton = SUP_NONE};
    uint32_t turn = 0;
    for (size_t i = first; i < end; i++) {
        struct cif_planned_edge *edge = &plan->edges.items[i];
        if (edge->automaton != automaton || !are_rivals(&leader, edge)) {
            leader = *edge;
            turn = 0;
            continue;
        }
        edge->event = first_new + turn++;
        if (edge->event == SUP_MAX_EVENTS)
            return SUP_FAIL_LIMIT(plan->ctx, -1,
                                  "in CIF, the plant would have more than the limit of %u events",
                                  SUP_MAX_EVENTS);
        if (edge->event == plan->origins.count)
            SUP_PUSH(plan->ctx, &plan->origins, origin);
    }
    for (size_t i = first; i < end; i++) {
        struct cif_planned_edge copy = plan->edges.items[i];
        for (copy.event = first_new;
             copy.automaton != automaton && copy.event < plan->origins.count; copy.event++)
            SUP_PUSH(plan->ctx, &plan->edges, copy);
    }
    return 0;
}

static int compare_by_event(const void *left, const void *right) {
    const struct cif_planned_edge *a = left;
    const struct cif_planned_edge *b = right;
    const int order = sup_order_by(a->event, b->event, a->automaton, b->automaton);
    return order ? order : sup_order_by(a->source, b->source, a->order, b->order);
}

static int split_once(struct cif_plan *plan, struct sup_overlap *search) {
    const size_t count = plan->edges.count;
    if (count)
        qsort(plan->edges.items, count, sizeof *plan->edges.items, compare_by_event);
    for (size_t first = 0, end = 0; first < count; first = end) {
        bool updates = false;
        for (; end < count && plan->edges.items[end].event == plan->edges.items[first].event; end++)
            updates |= plan->edges.items[end].update_count != 0;
        size_t found = end;
        if (updates)
            SUP_TRY(find_doubt(plan, search, first, end, &found));
        if (found < end) {
            SUP_TRY(check_split(plan, &plan->edges.items[found]));
            SUP_TRY(split(plan, first, end, plan->edges.items[found].automaton));
        }
    }
    return 0;
}

int sup_cif_split_events(struct cif_plan *plan) {
    struct sup_overlap search = {.des = plan->des};
    size_t events;
    int error;
    do {
        events = plan->origins.count;
        error = split_once(plan, &search);
    } while (!error && plan->origins.count > events);
    sup_overlap_release(&search);
    return error;
}
