#include "plants.h"

#include <stdlib.h>
#include <string.h>

enum {
    COMMAND = 0,
    SENSED = SUP_EVENT_UNCONTROLLABLE,
    SILENT = SUP_EVENT_UNCONTROLLABLE | SUP_EVENT_UNOBSERVABLE
};

struct builder {
    sup_ctx_t *ctx;
    struct problem *problem;
    uint32_t automaton; /* the latest */
};

static sup_event_t add_event(struct builder *b, const char *stem, uint32_t number, uint32_t flags) {
    const struct text name = format_text("%s%u", stem, number);
    sup_event_t event;
    require_ok(b->ctx, sup_des_add_event(b->problem->des, name.data, flags, &event));
    return event;
}

static uint32_t add_state(struct builder *b, const char *name, uint32_t flags) {
    uint32_t state;
    require_ok(b->ctx, sup_des_add_state(b->problem->des, b->automaton, name, flags, &state));
    return state;
}

static void add_automaton(struct builder *b, const char *stem, uint32_t number, int kind,
                          const char *initial) {
    const struct text name = format_text("%s%u", stem, number);
    require_ok(b->ctx, sup_des_add_automaton(b->problem->des, name.data, kind, &b->automaton));
    add_state(b, initial, SUP_STATE_INITIAL);
}

static void add_move(struct builder *b, const char *from, sup_event_t event, const char *to) {
    const uint32_t source = add_state(b, from, 0);
    const uint32_t target = add_state(b, to, 0);
    require_ok(b->ctx,
               sup_des_add_transition(b->problem->des, b->automaton, source, event, target));
}

static uint64_t power(uint64_t base, uint32_t exponent) {
    uint64_t result = 1;
    while (exponent--)
        result *= base;
    return result;
}

/* Workstations that clamp unobserved. Each must finish a part. */
static void make_cell(struct builder *b, uint32_t n) {
    for (uint32_t i = 0; i < n; i++) {
        const sup_event_t start = add_event(b, "start", i, COMMAND);
        const sup_event_t unload = add_event(b, "unload", i, COMMAND);
        add_automaton(b, "W", i, SUP_KIND_PLANT, "idle");
        add_move(b, "idle", start, "setup");
        add_move(b, "setup", add_event(b, "clamp", i, SILENT), "work");
        add_move(b, "work", add_event(b, "finish", i, SENSED), "done");
        add_move(b, "done", unload, "idle");
        append_text(&b->problem->formula, "%sF W%u.done", i ? " & " : "", i);
    }
    b->problem->states = power(7, n);
    b->problem->least_deadline = 3 * n;
}

/* Stations that must probe a part before they treat it, which only the exact method can do. */
static void make_inspect(struct builder *b, uint32_t n) {
    static const char *const kinds[] = {"wood", "glass"};
    static const char *const answers[] = {"is_wood", "is_glass"};
    static const char *const probing[] = {"probing_wood", "probing_glass"};
    for (uint32_t i = 0; i < n; i++) {
        const sup_event_t probe = add_event(b, "probe", i, COMMAND);
        const sup_event_t drill = add_event(b, "drill", i, COMMAND);
        const sup_event_t etch = add_event(b, "etch", i, COMMAND);
        add_automaton(b, "S", i, SUP_KIND_PLANT, "empty");
        for (size_t k = 0; k < 2; k++) {
            add_move(b, "empty", add_event(b, kinds[k], i, SILENT), kinds[k]);
            add_move(b, kinds[k], probe, probing[k]);
            add_move(b, probing[k], add_event(b, answers[k], i, SENSED), kinds[k]);
            add_move(b, kinds[k], k ? etch : drill, "done");
            add_move(b, kinds[k], k ? drill : etch, "scrap");
        }
        append_text(&b->problem->formula, "%sS%u.done", i ? " & " : "F (", i);
    }
    append_text(&b->problem->formula, ")");
    b->problem->method = SUP_METHOD_EXACT;
    b->problem->states = power(7, n);
    b->problem->least_deadline = 3 * n;
}

/* Philosophers round a table, who deadlock if all take their left fork. Each must eat. */
static void make_philosophers(struct builder *b, uint32_t n) {
    for (uint32_t i = 0; i < n; i++) {
        add_automaton(b, "P", i, SUP_KIND_PLANT, "thinking");
        add_move(b, "thinking", add_event(b, "left", i, COMMAND), "waiting");
        add_move(b, "waiting", add_event(b, "right", i, COMMAND), "eating");
        add_move(b, "eating", add_event(b, "put", i, SENSED), "thinking");
        append_text(&b->problem->formula, "%sF P%u.eating", i ? " & " : "", i);
    }
    for (uint32_t i = 0; i < n; i++) {
        const uint32_t neighbour = (i + n - 1) % n;
        add_automaton(b, "Fork", i, SUP_KIND_PLANT, "free");
        add_move(b, "free", add_event(b, "left", i, COMMAND), "held");
        add_move(b, "free", add_event(b, "right", neighbour, COMMAND), "held");
        add_move(b, "held", add_event(b, "put", i, SENSED), "free");
        add_move(b, "held", add_event(b, "put", neighbour, SENSED), "free");
    }

    /*
     * The ring is tiled by single philosophers, who think or wait and may have eaten (4 ways), and
     * by pairs of one who eats and a neighbour who thinks (2 ways).
     */
    uint64_t shorter = 2;
    uint64_t rings = 4;
    for (uint32_t i = 1; i < n; i++) {
        const uint64_t longer = 4 * rings + 2 * shorter;
        shorter = rings;
        rings = longer;
    }
    b->problem->states = rings;
    b->problem->least_deadline = 3 * n - 1;
}

/* A transfer line: machines that clamp unobserved, between buffers of one part each. */
static void make_line(struct builder *b, uint32_t n) {
    for (uint32_t i = 0; i < n; i++) {
        add_automaton(b, "M", i, SUP_KIND_PLANT, "idle");
        add_move(b, "idle", add_event(b, "take", i, COMMAND), "setup");
        add_move(b, "setup", add_event(b, "clamp", i, SILENT), "work");
        add_move(b, "work", add_event(b, "put", i, SENSED), "idle");
    }
    for (uint32_t i = 0; i + 1 < n; i++) {
        add_automaton(b, "Buffer", i, SUP_KIND_REQUIREMENT, "empty");
        add_move(b, "empty", add_event(b, "put", i, SENSED), "full");
        add_move(b, "full", add_event(b, "take", i + 1, COMMAND), "empty");
    }
    append_text(&b->problem->formula, "F @put%u", n - 1);
    /* Pending states; accepting ones, where the buffers no longer count; and the lost one. */
    b->problem->states = power(3, n) * power(2, n - 1) + power(3, n) + 1;
    b->problem->least_deadline = 3 * n;
}

/* The rover's floor is n by n tiles, numbered by rows. Its walls make it a serpentine. */
enum direction {
    NORTH,
    SOUTH,
    EAST,
    WEST,
    DIRECTION_COUNT
};

static bool is_floor(uint32_t n, uint32_t row, uint32_t column) {
    const uint32_t door = row % 8 == 6 ? 0 : n - 1;
    return row < n && column < n && (row % 4 != 2 || column == door);
}

static uint32_t next_tile(uint32_t n, uint32_t tile, uint32_t direction) {
    const uint32_t row = tile / n + (direction == SOUTH) - (direction == NORTH);
    const uint32_t column = tile % n + (direction == EAST) - (direction == WEST);
    return is_floor(n, tile / n, tile % n) && is_floor(n, row, column) ? row * n + column
                                                                       : SUP_NONE;
}

static uint32_t tile_distance(uint32_t n, uint32_t from, uint32_t to) {
    uint32_t *tiles_on_way = allocate((size_t)n * n, sizeof *tiles_on_way);
    uint32_t *queue = allocate((size_t)n * n, sizeof *queue);
    size_t tail = 0;
    queue[tail++] = from;
    tiles_on_way[from] = 1;
    for (size_t head = 0; head < tail; head++) {
        for (uint32_t direction = 0; direction < DIRECTION_COUNT; direction++) {
            const uint32_t next = next_tile(n, queue[head], direction);
            if (next == SUP_NONE || tiles_on_way[next])
                continue;
            tiles_on_way[next] = tiles_on_way[queue[head]] + 1;
            queue[tail++] = next;
        }
    }
    const uint32_t distance = tiles_on_way[to] - 1;
    free(queue);
    free(tiles_on_way);
    return distance;
}

static struct text tile_name(uint32_t n, uint32_t tile) {
    return format_text("r%uc%u", tile / n, tile % n);
}

/* A rover that visits three corners in order. Fully observed, with deep ranks. */
static void make_rover(struct builder *b, uint32_t n) {
    static const char *const directions[DIRECTION_COUNT] = {"north", "south", "east", "west"};
    static const char *const labels[] = {"a", "b", "c"};
    sup_des_t *des = b->problem->des;
    for (size_t i = 0; i < DIRECTION_COUNT; i++)
        require_ok(b->ctx, sup_des_add_event(des, directions[i], COMMAND, NULL));
    add_automaton(b, "Rover", 0, SUP_KIND_PLANT, "r0c0");

    const uint32_t last_row = is_floor(n, n - 1, 0) && is_floor(n, n - 1, n - 1) ? n - 1 : n - 2;
    const uint32_t stops[] = {0, last_row * n, n - 1, last_row * n + n - 1};
    for (size_t i = 0; i < 3; i++) {
        const struct text name = tile_name(n, stops[i + 1]);
        const uint32_t state = add_state(b, name.data, 0);
        require_ok(b->ctx, sup_des_add_label(des, b->automaton, state, labels[i]));
        b->problem->least_deadline += tile_distance(n, stops[i], stops[i + 1]);
    }
    for (uint32_t tile = 0; tile < n * n; tile++) {
        const struct text source = tile_name(n, tile);
        for (uint32_t direction = 0; direction < DIRECTION_COUNT; direction++) {
            const uint32_t next = next_tile(n, tile, direction);
            if (next == SUP_NONE)
                continue;
            const struct text target = tile_name(n, next);
            add_move(b, source.data, direction, target.data);
        }
    }
    append_text(&b->problem->formula, "F (a & F (b & F c))");
}

enum {
    CAPACITY = 3
};

/* Each machine of a chain takes from the buffer before it, and fills its own. All must be full. */
static void set_chain_answer(struct builder *b, uint32_t n) {
    b->problem->states = 2 * power(2 * (CAPACITY + 1), n) - power(2, n);
    b->problem->least_deadline = CAPACITY * n * (n + 1);
}

static void make_buffers(struct builder *b, uint32_t n) {
    for (uint32_t i = 0; i < n; i++) {
        const sup_event_t put = add_event(b, "put", i, SENSED);
        add_automaton(b, "M", i, SUP_KIND_PLANT, "idle");
        add_move(b, "idle", add_event(b, "take", i, COMMAND), "busy");
        add_move(b, "busy", put, "idle");
        add_automaton(b, "B", i, SUP_KIND_PLANT, "n0");
        for (uint32_t parts = 0; parts < CAPACITY; parts++) {
            const struct text fewer = format_text("n%u", parts);
            const struct text more = format_text("n%u", parts + 1);
            add_move(b, fewer.data, put, more.data);
            add_move(b, more.data, add_event(b, "take", i + 1, COMMAND), fewer.data);
        }
        append_text(&b->problem->formula, "%sB%u.n%d", i ? " & " : "F (", i, CAPACITY);
    }
    append_text(&b->problem->formula, ")");
    set_chain_answer(b, n);
}

/* A move that changes the counter `b` of this number by one, where that stays in its range. */
static void add_count(struct builder *b, const char *from, sup_event_t event, const char *to,
                      uint32_t counter, bool up) {
    const struct text guard = format_text("b%u != %d", counter, up ? CAPACITY : 0);
    const struct text update = format_text("b%u := b%u %c 1", counter, counter, up ? '+' : '-');
    const uint32_t source = add_state(b, from, 0);
    const uint32_t target = add_state(b, to, 0);
    require_ok(b->ctx, sup_des_add_guarded_transition(b->problem->des, b->automaton, source, event,
                                                      target, guard.data, update.data));
}

/* The same plant, with a variable for each buffer. */
static void make_counters(struct builder *b, uint32_t n) {
    for (uint32_t i = 0; i < n; i++) {
        const struct text name = format_text("b%u", i);
        require_ok(b->ctx,
                   sup_des_add_integer(b->problem->des, name.data, 0, CAPACITY, 0, 0, NULL));
        const sup_event_t take = add_event(b, "take", i, COMMAND);
        add_automaton(b, "M", i, SUP_KIND_PLANT, "idle");
        if (i == 0)
            add_move(b, "idle", take, "busy");
        else
            add_count(b, "idle", take, "busy", i - 1, false);
        add_count(b, "busy", add_event(b, "put", i, SENSED), "idle", i, true);
        append_text(&b->problem->formula, "%sb%u == %d", i ? " & " : "F \"", i, CAPACITY);
    }
    append_text(&b->problem->formula, "\"");
    add_automaton(b, "M", n, SUP_KIND_PLANT, "idle");
    add_count(b, "idle", add_event(b, "take", n, COMMAND), "idle", n - 1, false);
    set_chain_answer(b, n);
}

static void add_drill(struct builder *b, uint32_t i) {
    const sup_event_t test = add_event(b, "test", i, COMMAND);
    const sup_event_t drill = add_event(b, "drill", i, COMMAND);
    add_automaton(b, "D", i, SUP_KIND_PLANT, "used");
    add_move(b, "used", add_event(b, "wear", i, SILENT | SUP_EVENT_SPORADIC), "worn");
    add_move(b, "used", test, "testing");
    add_move(b, "worn", test, "failing");
    add_move(b, "testing", add_event(b, "good", i, SENSED), "sharp");
    add_move(b, "failing", add_event(b, "bad", i, SENSED), "blunt");
    add_move(b, "blunt", add_event(b, "change", i, COMMAND), "used");
    add_move(b, "used", drill, "cutting");
    add_move(b, "sharp", drill, "cutting");
    add_move(b, "worn", drill, "broken");
    add_move(b, "cutting", add_event(b, "drilled", i, SENSED), "used");
}

/* Drills in series, whose bits wear unseen. It has a task under fairness, and no formula. */
static void make_drills(struct builder *b, uint32_t n) {
    for (uint32_t i = 0; i < n; i++)
        add_drill(b, i);
    for (uint32_t i = 0; i + 1 < n; i++) {
        add_automaton(b, "B", i, SUP_KIND_REQUIREMENT, "empty");
        add_move(b, "empty", add_event(b, "drilled", i, SENSED), "full");
        add_move(b, "full", add_event(b, "drill", i + 1, COMMAND), "empty");
    }
    const struct text task = format_text("F @drilled%u", n - 1);
    require_ok(b->ctx, sup_des_add_task(b->problem->des, "ship", task.data));
    require_ok(b->ctx, sup_des_set_trait(b->problem->des, SUP_TRAIT_FAIR, true));
}

void make_problem(sup_ctx_t *ctx, const char *family, uint32_t size, struct problem *problem) {
    static const struct {
        const char *name;
        void (*make)(struct builder *b, uint32_t n);
    } families[] = {
        {"cell", make_cell},         {"inspect", make_inspect}, {"philosophers", make_philosophers},
        {"line", make_line},         {"rover", make_rover},     {"buffers", make_buffers},
        {"counters", make_counters}, {"drills", make_drills},
    };
    for (size_t i = 0; i < sizeof families / sizeof *families; i++) {
        if (strcmp(family, families[i].name) != 0)
            continue;
        *problem = (struct problem){.method = SUP_METHOD_RANK};
        require_ok(ctx, sup_des_new(ctx, &problem->des));
        families[i].make(&(struct builder){.ctx = ctx, .problem = problem}, size);
        return;
    }
    quit("unknown family \"%s\"", family);
}

/* Without slack, the level begins at the rank. */
static uint32_t rank_of_first_task(sup_ctx_t *ctx, const sup_product_t *product) {
    sup_online_t *online;
    require_ok(ctx, sup_online_new(product, &online));
    sup_online_start(online, 0);
    const uint32_t rank = sup_online_level(online);
    sup_online_free(online);
    return rank;
}

static void check_answer(sup_ctx_t *ctx, const struct problem *problem,
                         const sup_product_t *product) {
    require_equal("the verdict", (uint64_t)sup_product_verdict(product), SUP_VERDICT_SUPERVISOR);
    require_equal("the least deadline",
                  sup_product_task_count(product) ? rank_of_first_task(ctx, product)
                                                  : sup_product_least_deadline(product),
                  problem->least_deadline);
    if (problem->states)
        require_equal("the state count", sup_product_state_count(product), problem->states);
}

sup_product_t *solve_problem(sup_ctx_t *ctx, const struct problem *problem) {
    sup_problem_t *posed;
    sup_spec_t *goal = NULL;
    sup_product_t *product;
    require_ok(ctx, sup_problem_new(problem->des, &posed));
    if (problem->formula.data[0])
        require_ok(ctx, sup_spec_parse(ctx, problem->formula.data, &goal));
    require_ok(ctx, sup_problem_set_goal(posed, goal));
    require_ok(ctx, sup_problem_add_plant_tasks(posed));
    require_ok(ctx, sup_product_build(posed, &product));
    sup_problem_free(posed);
    sup_spec_free(goal);
    require_ok(ctx, sup_product_solve(product, problem->method));
    check_answer(ctx, problem, product);
    return product;
}
