/*
 * Looks at the edges of each event together. Supremica's supervisor chooses among those of a
 * command, so within an automaton, edges that may be open at once and end differently get different
 * numbers. Each combination of the automata's numbers becomes a command.
 */
#include <stdlib.h>

#include "base/limits.h"
#include "formats/xml/wmod/wmod.h"
#include "model/overlap.h"

enum {
    PAIRS_PER_STEP = 4,
    WORK_PER_PAIR = 1 << 20, /* to show that two guards exclude each other */
    WORK_IN_ALL = 1 << 25
};

/* What is known of the assignments to one variable. */
struct tally {
    const struct wmod_edge *latest;
    size_t edges;     /* in a row up to that one, with its event and automaton */
    uint32_t certain; /* the latest event that assigns it whichever edges are taken */
};

struct survey {
    struct wmod *wmod;
    SUP_ARRAY(struct wmod_edge *) edges; /* by event, automaton and source */
    struct tally *tallies;
    struct sup_overlap overlap;
    sup_ids_t guards; /* of the edges from one state */
    sup_ids_t rivals; /* per number: the latest edge, + 1, that cannot take it */
};

/* Some edges in a row. */
struct run {
    struct wmod_edge **items;
    size_t count;
};

enum likeness {
    SAME_EVENT = 1,
    SAME_AUTOMATON,
    SAME_SOURCE
};

static int compare_up_to(const struct wmod_edge *a, const struct wmod_edge *b,
                         enum likeness likeness) {
    const uint32_t left[] = {a->transition.event, a->automaton, a->transition.source};
    const uint32_t right[] = {b->transition.event, b->automaton, b->transition.source};
    for (unsigned i = 0; i < (unsigned)likeness; i++)
        if (left[i] != right[i])
            return left[i] < right[i] ? -1 : 1;
    return 0;
}

static int compare_edges(const void *left, const void *right) {
    const struct wmod_edge *a = *(struct wmod_edge *const *)left;
    const struct wmod_edge *b = *(struct wmod_edge *const *)right;
    const int order = compare_up_to(a, b, SAME_SOURCE);
    return order ? order : (a > b) - (a < b);
}

/* Takes the first edges that are alike off `rest`, unless that is empty. */
static bool next_run(struct run *rest, enum likeness likeness, struct run *run) {
    if (rest->count == 0)
        return false;
    *run = (struct run){rest->items, 1};
    while (run->count < rest->count &&
           compare_up_to(run->items[0], run->items[run->count], likeness) == 0)
        run->count++;
    *rest = (struct run){rest->items + run->count, rest->count - run->count};
    return true;
}

static struct sup_list cases_of(const struct wmod *wmod, const struct wmod_edge *edge) {
    return sup_lists_get(&wmod->lists, edge->cases);
}

/* All cases of an edge assign the same variables. */
static struct sup_clause first_case(const struct wmod *wmod, const struct wmod_edge *edge) {
    return sup_clause_get(wmod->des, cases_of(wmod, edge).items[0]);
}

static bool end_alike(const struct wmod *wmod, const struct wmod_edge *a,
                      const struct wmod_edge *b) {
    if (a->transition.target != b->transition.target)
        return false;
    if (cases_of(wmod, a).count > 1 || cases_of(wmod, b).count > 1)
        return a->cases == b->cases;
    const struct sup_clause left = first_case(wmod, a);
    const struct sup_clause right = first_case(wmod, b);
    return left.update_count == right.update_count &&
           (left.update_count == 0 ||
            memcmp(left.updates, right.updates, left.update_count * sizeof *left.updates) == 0);
}

static int add_guard(struct survey *survey, const struct wmod_edge *edge) {
    struct wmod *wmod = survey->wmod;
    const struct sup_list cases = cases_of(wmod, edge);
    sup_expr_t guard;
    SUP_TRY(sup_wmod_spend(wmod, cases.count - 1, 1));
    wmod->scratch.count = 0;
    for (size_t i = 0; i < cases.count; i++)
        SUP_PUSH(wmod->ctx, &wmod->scratch, sup_clause_get(wmod->des, cases.items[i]).guard);
    const size_t count = sup_sort_unique(wmod->scratch.items, wmod->scratch.count);
    SUP_TRY(sup_expr_join(wmod->des, SUP_OP_OR, wmod->scratch.items, count, &guard));
    SUP_PUSH(wmod->ctx, &survey->guards, guard);
    return 0;
}

static int may_overlap(struct survey *survey, sup_expr_t left, sup_expr_t right, bool *may) {
    const sup_des_t *des = survey->wmod->des;
    *may = survey->overlap.work > WORK_IN_ALL || sup_node(des, left)->partial ||
           sup_node(des, right)->partial;
    return *may ? 0 : sup_overlap_test(&survey->overlap, left, right, WORK_PER_PAIR, may);
}

/* Gives each edge from one state the least number that no earlier rival has. */
static int number_edges(struct survey *survey, struct run run, uint32_t *choices) {
    struct wmod *wmod = survey->wmod;
    survey->guards.count = survey->rivals.count = 0;
    sup_wmod_enter(wmod, run.items[0]->site);
    SUP_TRY(sup_wmod_spend(wmod, run.count, run.count / 2 / PAIRS_PER_STEP));
    for (uint32_t i = 0; i < run.count; i++) {
        struct wmod_edge *edge = run.items[i];
        SUP_TRY(add_guard(survey, edge));
        SUP_PUSH(wmod->ctx, &survey->rivals, 0);
        uint32_t *rivals = survey->rivals.items;
        for (uint32_t k = 0; k < i; k++) {
            bool overlaps = false;
            if (rivals[run.items[k]->choice] != i + 1 && !end_alike(wmod, edge, run.items[k]))
                SUP_TRY(may_overlap(survey, survey->guards.items[i], survey->guards.items[k],
                                    &overlaps));
            if (overlaps)
                rivals[run.items[k]->choice] = i + 1;
        }
        while (rivals[edge->choice] == i + 1)
            edge->choice++;
        *choices = edge->choice < *choices ? *choices : edge->choice + 1;
    }
    return 0;
}

static int find_automaton_choices(struct survey *survey, struct run edges) {
    struct wmod *wmod = survey->wmod;
    const uint32_t event = edges.items[0]->transition.event;
    uint32_t *count = &wmod->events.items[event].command_count;
    uint32_t choices = 1;
    for (struct run rest = edges, run; next_run(&rest, SAME_SOURCE, &run);)
        if (run.count > 1)
            SUP_TRY(number_edges(survey, run, &choices));
    for (size_t i = 0; i < edges.count; i++) {
        edges.items[i]->stride = *count;
        edges.items[i]->choices = choices;
    }
    if ((uint64_t)*count * choices > SUP_MAX_EVENTS)
        return SUP_FAIL_LIMIT(wmod->ctx, -1,
                              "the overlapping edges of \"%s\" make more commands than the limit "
                              "of %u events",
                              sup_names_get(&wmod->event_names, event), SUP_MAX_EVENTS);
    *count *= choices;
    return 0;
}

static void tally_assignments(struct survey *survey, struct run edges) {
    for (size_t i = 0; i < edges.count; i++) {
        const struct wmod_edge *edge = edges.items[i];
        const struct sup_clause clause = first_case(survey->wmod, edge);
        for (size_t k = 0; k < clause.update_count; k++) {
            struct tally *tally = &survey->tallies[clause.updates[k].variable];
            if (i == 0 && tally->latest != edge)
                tally->edges = 1;
            else if (i > 0 && tally->latest != edge)
                tally->edges = tally->latest == edges.items[i - 1] ? tally->edges + 1 : 0;
            tally->latest = edge;
            if (tally->edges == edges.count)
                tally->certain = edge->transition.event;
        }
    }
}

/* Two points on which it is not settled what Supremica does. */
static int warn_of_guesses(struct survey *survey, const struct wmod_edge *edge, bool is_command) {
    struct wmod *wmod = survey->wmod;
    const char *event = sup_names_get(&wmod->event_names, edge->transition.event);
    const struct sup_clause clause = first_case(wmod, edge);
    sup_wmod_enter(wmod, edge->site);
    if (is_command && cases_of(wmod, edge).count > 1)
        WMOD_WARN_ONCE(wmod, WMOD_WARN_SOLUTIONS,
                       "where this guard on \"%s\" allows several new values, the supervisor does "
                       "not choose among them; Supremica's might",
                       event);
    for (size_t k = 0; k < clause.update_count; k++)
        if (survey->tallies[clause.updates[k].variable].certain != edge->transition.event)
            WMOD_WARN_ONCE(
                wmod, WMOD_WARN_KEPT_VALUE,
                "this edge assigns \"%s\" on \"%s\" and others do not; there it keeps "
                "its value, though some versions of Supremica may let it jump",
                sup_names_get(&wmod->des->data.variable_names, clause.updates[k].variable), event);
    return sup_wmod_spend(wmod, clause.update_count, 1);
}

static int survey_event(struct survey *survey, struct run edges) {
    const uint32_t event = edges.items[0]->transition.event;
    const bool is_command = !(survey->wmod->events.items[event].flags & SUP_EVENT_UNCONTROLLABLE);
    for (struct run rest = edges, run; next_run(&rest, SAME_AUTOMATON, &run);) {
        tally_assignments(survey, run);
        if (is_command)
            SUP_TRY(find_automaton_choices(survey, run));
    }
    for (size_t i = 0; i < edges.count; i++)
        SUP_TRY(warn_of_guesses(survey, edges.items[i], is_command));
    return 0;
}

static int survey_edges(struct survey *survey) {
    struct wmod *wmod = survey->wmod;
    SUP_TRY(SUP_NEW(wmod->ctx, &survey->tallies, wmod->des->data.variables.count));
    for (size_t i = 0; i < wmod->edges.count; i++) {
        struct wmod_edge *edge = &wmod->edges.items[i];
        if (edge->cases != WMOD_NO_CASES && wmod->des->automata.items[edge->automaton].in_use)
            SUP_PUSH(wmod->ctx, &survey->edges, edge);
    }
    struct run rest = {survey->edges.items, survey->edges.count};
    if (rest.count)
        qsort(rest.items, rest.count, sizeof *rest.items, compare_edges);
    for (struct run run; next_run(&rest, SAME_EVENT, &run);)
        SUP_TRY(survey_event(survey, run));
    return 0;
}

int sup_wmod_find_choices(struct wmod *wmod) {
    struct survey survey = {.wmod = wmod, .overlap = {.des = wmod->des}};
    const int error = survey_edges(&survey);
    sup_overlap_release(&survey.overlap);
    sup_free(wmod->ctx, survey.edges.items);
    sup_free(wmod->ctx, survey.tallies);
    sup_free(wmod->ctx, survey.guards.items);
    sup_free(wmod->ctx, survey.rivals.items);
    return error;
}
