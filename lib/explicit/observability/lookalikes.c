#include "explicit/observability/lookalikes.h"

#define PHASE "observability"

/* Marks of a state; the last two are kept at the root of its class. */
#define REACHED 1U
#define QUEUED 2U
#define HAS_PENDING 4U
#define HAS_ACCEPTING 8U

#define PREFETCH_DISTANCE 32U
#define MOST_PREFETCHED 16U

/* What the class that is being scanned has shown of an event. */
struct sighting {
    uint64_t scan;
    sup_state_t target;
    uint32_t verdicts;
};

struct merger {
    struct sup_graph graph;
    enum sup_scope scope;
    uint8_t *marks;
    sup_state_t *parents;
    uint32_t *sizes;        /* at roots */
    sup_state_t *next;      /* a ring from each root through the members that have to be scanned */
    uint32_t *site_parents; /* sites whose starts have been joined form classes too */
    sup_ids_t queue;
    sup_ids_t members; /* of the class that is being scanned */
    sup_ids_t merges;  /* pairs that a scan has found to belong together */
    struct sighting *sightings;
    uint64_t scan;
    bool agree;
};

static inline uint32_t find_root(uint32_t *parents, uint32_t member) {
    while (parents[member] != parents[parents[member]])
        parents[member] = parents[parents[member]];
    return parents[member];
}

static inline sup_state_t root_of(const struct merger *merger, sup_state_t state) {
    return find_root(merger->parents, state);
}

/* Returns the root of the joined class, or SUP_NONE if the two were one already. */
static inline sup_state_t join(struct merger *merger, sup_state_t a, sup_state_t b) {
    a = root_of(merger, a);
    b = root_of(merger, b);
    if (a == b)
        return SUP_NONE;
    const sup_state_t root = merger->sizes[a] >= merger->sizes[b] ? a : b;
    const sup_state_t other = a ^ b ^ root;
    merger->parents[other] = root;
    merger->sizes[root] += merger->sizes[other];
    const sup_state_t after_root = merger->next[root];
    merger->next[root] = merger->next[other];
    merger->next[other] = after_root;
    return root;
}

static int mark_reached_states(struct merger *merger) {
    const struct sup_graph *graph = &merger->graph;
    bool any_lost = false;
    for (sup_state_t state = 0; state < graph->state_count; state++)
        any_lost |= graph->ranks[state] == SUP_INFINITE;
    const bool all_reached = !any_lost || merger->scope == SUP_SCOPE_ALL;

    sup_ids_t *queue = &merger->queue;
    for (sup_state_t state = 0; state < (all_reached ? graph->state_count : graph->initial_count);
         state++) {
        merger->marks[state] = sup_scope_enters(merger->scope, graph, state) ? REACHED : 0;
        if (!all_reached && merger->marks[state])
            SUP_PUSH(graph->ctx, queue, state);
    }
    for (size_t head = 0; head < queue->count; head++) {
        SUP_TRY(sup_tick(graph->ctx, PHASE, head, 0));
        const sup_state_t state = queue->items[head];
        struct sup_step step = sup_graph_steps(graph, state);
        while (sup_graph_next_or_start(graph, state, &step)) {
            for (uint32_t move = step.first; move < step.end && step.value != SUP_INFINITE;
                 move++) {
                const sup_state_t target = graph->targets[move];
                if (merger->marks[target] || !sup_scope_enters(merger->scope, graph, target))
                    continue;
                merger->marks[target] = REACHED;
                SUP_PUSH(graph->ctx, queue, target);
            }
        }
    }
    queue->count = 0;
    return 0;
}

static void join_silent_targets(struct merger *merger, sup_state_t state) {
    const struct sup_graph *graph = &merger->graph;
    struct sup_step step = sup_graph_steps(graph, state);
    while (step.end < step.row_end) {
        if (!sup_is_silent(graph, graph->events[step.end])) {
            step.end++;
            continue;
        }
        sup_graph_next(graph, &step);
        for (uint32_t move = step.first; move < step.end; move++)
            if (sup_scope_follows(merger->scope, &step) && merger->marks[graph->targets[move]])
                join(merger, state, graph->targets[move]);
    }
}

static int join_at_once(struct merger *merger) {
    const struct sup_graph *graph = &merger->graph;
    bool any_silent = false;
    for (sup_event_t event = 0; event < graph->event_count; event++)
        any_silent |= sup_is_silent(graph, event);

    sup_state_t first_initial = SUP_NONE;
    for (sup_state_t state = 0; state < graph->initial_count; state++) {
        if (!merger->marks[state])
            continue;
        if (first_initial == SUP_NONE || state >= sup_graph_group_end(graph, first_initial))
            first_initial = state;
        join(merger, first_initial, state);
    }
    for (sup_state_t state = 0; any_silent && state < graph->state_count; state++) {
        SUP_TRY(sup_tick(graph->ctx, PHASE, state, 0));
        if (merger->marks[state])
            join_silent_targets(merger, state);
    }
    for (sup_state_t state = 0; any_silent && state < graph->state_count; state++)
        root_of(merger, state);
    return 0;
}

static int note_step(struct merger *merger, const struct sup_step *step, uint32_t verdict,
                     bool *is_new) {
    const struct sup_graph *graph = &merger->graph;
    struct sighting *seen = &merger->sightings[step->event];
    if (seen->scan != merger->scan)
        *seen = (struct sighting){.scan = merger->scan, .target = SUP_NONE};
    *is_new |= (verdict & ~seen->verdicts) != 0;
    seen->verdicts |= verdict;
    merger->agree &= seen->verdicts != (SUP_IS_LEGAL | SUP_OBJECTS);

    for (uint32_t move = step->first; move < step->end; move++) {
        const sup_state_t target = graph->targets[move];
        if (!sup_scope_follows(merger->scope, step) ||
            !sup_scope_enters(merger->scope, graph, target))
            continue;
        if (seen->target == SUP_NONE) {
            seen->target = root_of(merger, target);
            *is_new = true;
        } else if (root_of(merger, target) != seen->target) {
            SUP_PUSH(graph->ctx, &merger->merges, seen->target);
            SUP_PUSH(graph->ctx, &merger->merges, target);
        }
    }
    return 0;
}

/* Sets *is_new if the state shows something that the class's earlier members did not. */
static int scan_member(struct merger *merger, sup_state_t state, bool *is_new) {
    const struct sup_graph graph = merger->graph;
    struct sup_step step = sup_graph_steps(&graph, state);
    while (sup_graph_next(&graph, &step)) {
        const uint32_t verdict = sup_scope_judge(merger->scope, &graph, state, &step);
        const struct sighting *seen = &merger->sightings[step.event];
        const bool as_before = seen->scan == merger->scan && (verdict & ~seen->verdicts) == 0 &&
                               step.end == step.first + 1 &&
                               merger->parents[graph.targets[step.first]] == seen->target;
        if (!as_before)
            SUP_TRY(note_step(merger, &step, verdict, is_new));
    }
    return 0;
}

/* Joins the starts of two look-alikes. Kept by site, this is done once and not for each phase. */
static int join_starts(struct merger *merger, sup_state_t first, sup_state_t second) {
    const struct sup_graph *graph = &merger->graph;
    const uint32_t a = find_root(merger->site_parents, graph->sites[first]);
    const uint32_t b = find_root(merger->site_parents, graph->sites[second]);
    if (a == b)
        return 0;
    merger->site_parents[a < b ? b : a] = a < b ? a : b;
    for (sup_task_t task = 0; task < graph->task_count; task++) {
        if (!graph->flags[sup_graph_first_start(graph) + task])
            continue;
        SUP_PUSH(graph->ctx, &merger->merges, graph->targets[sup_graph_start(graph, a, task)]);
        SUP_PUSH(graph->ctx, &merger->merges, graph->targets[sup_graph_start(graph, b, task)]);
    }
    return 0;
}

static void prefetch_targets(const struct merger *merger, sup_state_t state) {
    const struct sup_graph *graph = &merger->graph;
    for (uint32_t move = graph->rows[state]; move < graph->rows[state + 1]; move++) {
        SUP_PREFETCH(&graph->ranks[graph->targets[move]]);
        SUP_PREFETCH(&merger->parents[graph->targets[move]]);
    }
}

/*
 * Joins the class's targets under each event. Members that showed nothing new leave the
 * ring, so a class that grows again and again is not scanned in full each time.
 */
static int scan_class(struct merger *merger, sup_state_t root) {
    merger->scan++;
    merger->merges.count = 0;
    sup_ids_t *members = &merger->members;
    members->count = 0;
    for (sup_state_t member = root; member != root || !members->count;
         member = merger->next[member])
        SUP_PUSH(merger->graph.ctx, members, member);

    sup_state_t last_kept = root;
    for (size_t i = 0; i < members->count; i++) {
        bool is_new = false;
        sup_graph_prefetch(&merger->graph, members->items, members->count, i);
        if (i + 2 < members->count)
            prefetch_targets(merger, members->items[i + 2]);
        SUP_TRY(scan_member(merger, members->items[i], &is_new));
        if (merger->site_parents)
            SUP_TRY(join_starts(merger, root, members->items[i]));
        if (is_new) {
            merger->next[last_kept] = members->items[i];
            last_kept = members->items[i];
        }
    }
    merger->next[last_kept] = root;

    for (size_t i = 0; i < merger->merges.count; i += 2) {
        const sup_state_t grown =
            join(merger, merger->merges.items[i], merger->merges.items[i + 1]);
        if (grown != SUP_NONE && !(merger->marks[grown] & QUEUED)) {
            merger->marks[grown] |= QUEUED;
            SUP_PUSH(merger->graph.ctx, &merger->queue, grown);
        }
    }
    return 0;
}

static bool is_deterministic(const struct sup_graph *graph, sup_state_t state) {
    for (uint32_t move = graph->rows[state] + 1; move < graph->rows[state + 1]; move++)
        if (graph->events[move] == graph->events[move - 1])
            return false;
    return true;
}

/* Most classes are too small to hide their own cache misses, so they are fetched ahead. */
static void prefetch_class(const struct merger *merger, sup_state_t root) {
    const struct sup_graph *graph = &merger->graph;
    if (root >= graph->state_count || merger->parents[root] != root || merger->sizes[root] == 1)
        return;
    sup_state_t member = merger->next[root];
    for (uint32_t count = 0; member != root && count < MOST_PREFETCHED; count++) {
        sup_graph_prefetch_row(graph, member);
        member = merger->next[member];
    }
}

static int scan_classes(struct merger *merger) {
    const struct sup_graph *graph = &merger->graph;
    for (sup_state_t state = 0; state < graph->state_count; state++) {
        SUP_TRY(sup_tick(graph->ctx, PHASE, state, 0));
        prefetch_class(merger, state + PREFETCH_DISTANCE);
        const bool is_root = merger->marks[state] == REACHED && merger->parents[state] == state;
        if (is_root && (merger->sizes[state] > 1 || !is_deterministic(graph, state)))
            SUP_TRY(scan_class(merger, state));
    }
    for (size_t head = 0; head < merger->queue.count; head++) {
        SUP_TRY(sup_tick(graph->ctx, PHASE, head, 0));
        const sup_state_t state = merger->queue.items[head];
        merger->marks[state] = REACHED;
        if (merger->parents[state] == state)
            SUP_TRY(scan_class(merger, state));
    }
    return 0;
}

static void summarise(struct merger *merger, struct sup_lookalikes *lookalikes, bool *live) {
    const struct sup_graph *graph = &merger->graph;
    *lookalikes = (struct sup_lookalikes){.agree = merger->agree, .largest = 1};
    for (sup_state_t state = 0; state < graph->state_count; state++) {
        if (!merger->marks[state])
            continue;
        const sup_state_t root = root_of(merger, state);
        merger->marks[root] |= graph->ranks[state] ? HAS_PENDING : HAS_ACCEPTING;
        lookalikes->mixed |= merger->marks[root] == (REACHED | HAS_PENDING | HAS_ACCEPTING);
        if (merger->sizes[root] > lookalikes->largest)
            lookalikes->largest = merger->sizes[root];
    }
    const uint32_t needed = sup_graph_is(graph, SUP_TRAIT_LASTING) ? REACHED : HAS_PENDING;
    for (sup_state_t state = 0; live && state < graph->state_count; state++)
        live[state] = (merger->marks[root_of(merger, state)] & needed) != 0;
}

static int merge(struct merger *merger) {
    const struct sup_graph *graph = &merger->graph;
    SUP_TRY(sup_progress(graph->ctx, PHASE, 0, 0));
    SUP_TRY(SUP_NEW(graph->ctx, &merger->marks, graph->state_count));
    SUP_TRY(SUP_NEW(graph->ctx, &merger->parents, graph->state_count));
    SUP_TRY(SUP_NEW(graph->ctx, &merger->sizes, graph->state_count));
    SUP_TRY(SUP_NEW(graph->ctx, &merger->next, graph->state_count));
    SUP_TRY(SUP_NEW(graph->ctx, &merger->sightings, graph->event_count));
    for (sup_state_t state = 0; state < graph->state_count; state++) {
        merger->parents[state] = merger->next[state] = state;
        merger->sizes[state] = 1;
    }
    if (graph->task_count)
        SUP_TRY(SUP_NEW(graph->ctx, &merger->site_parents, graph->site_count));
    for (uint32_t site = 0; graph->task_count && site < graph->site_count; site++)
        merger->site_parents[site] = site;
    SUP_TRY(mark_reached_states(merger));
    SUP_TRY(join_at_once(merger));
    return scan_classes(merger);
}

int sup_lookalikes_find(const struct sup_graph *graph, enum sup_scope scope,
                        struct sup_lookalikes *lookalikes, bool *live) {
    struct merger merger = {.graph = *graph, .scope = scope, .agree = true};
    const int error = merge(&merger);
    if (!error)
        summarise(&merger, lookalikes, live);
    sup_free(graph->ctx, merger.marks);
    sup_free(graph->ctx, merger.parents);
    sup_free(graph->ctx, merger.sizes);
    sup_free(graph->ctx, merger.next);
    sup_free(graph->ctx, merger.site_parents);
    sup_free(graph->ctx, merger.queue.items);
    sup_free(graph->ctx, merger.members.items);
    sup_free(graph->ctx, merger.merges.items);
    sup_free(graph->ctx, merger.sightings);
    return error;
}
