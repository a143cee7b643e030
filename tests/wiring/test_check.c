/* The check of the wired loop: its findings, and that they agree with real scans. */
#include <stdio.h>
#include <stdlib.h>

#include "runtime/supervisor.h"
#include "support/random.h"
#include "support/wired.h"

#define TILTING                                                                                    \
    "controllable load drill mill\nuncontrollable tilt\nunobservable tilt\nautomaton P\n"          \
    "initial absent\nabsent -> flat: load\nflat -> tilted: tilt\nflat -> done: drill\n"            \
    "tilted -> done: mill\n"

static int finding_of(struct wired *wired) {
    int finding;
    sup_buffer_t *report;
    if (sup_wiring_check(wired->wiring, wired->online, &finding, &report))
        fail_msg("%s", sup_ctx_error(wired->loading->ctx));
    snprintf(wired->answer, sizeof wired->answer, "%s", sup_buffer_data(report));
    sup_buffer_free(report);
    assert_int_equal(finding == SUP_LOOP_SOUND, wired->answer[0] == '\0');
    return finding;
}

static void a_stall_comes_with_its_run(void **state) {
    struct wired *wired = *state;
    wired_start(wired, TILTING, "F done", "");
    assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
    assert_contains(wired->answer, "after: load\n  in the state: ");
    assert_contains(wired->answer, "withheld: drill, mill\n");

    wired_start(wired, TILTING "done -> absent: load\ntask make: F done\nfair\n", NULL, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
    assert_contains(wired->answer, "after: task: make, load\n");

    wired_start_files(wired, STATION ".sup", STATION ".wiring");
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
}

static void only_a_request_may_lead_to_the_stall(void **state) {
    struct wired *wired = *state;
    const char *model = TILTING "controllable skip\nabsent -> done: skip\ndone -> absent: load\n"
                                "task make: F done\nfair\n";
    wired_start(wired, model, NULL, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
    assert_ok(wired_read(wired, "input x rise request load"));
    assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
}

static void a_slack_may_let_that_request_through(void **state) {
    struct wired *wired = *state;
    for (wired->engine = SUP_ENGINE_EXPLICIT; wired->engine <= SUP_ENGINE_SYMBOLIC;
         wired->engine++) {
        wired_start(wired, TILTING "controllable skip\nabsent -> done: skip\n", "F done",
                    "input x rise request load");
        assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
        assert_ok(sup_online_set_slack(wired->online, 3));
        assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
        assert_ok(
            sup_online_set_deadline(wired->online, sup_product_least_deadline(wired->product)));
        assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
        assert_ok(sup_online_set_deadline(wired->online, 9));
        assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
    }
}

static void a_value_that_nothing_tells_is_a_stall(void **state) {
    struct wired *wired = *state;
    wired_start(wired,
                "measured\ncontrollable go\nautomaton G\ninitial s\nmarked t u\n"
                "s -> t: go\ns -> u: go\n",
                NULL, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
    assert_contains(wired->answer, "after: go\nThe model leaves open \"G\", and a scan tells only");

    wired_start(wired, "measured\nvariable v bool = any\nautomaton G\ninitial s\nmarked s\n", NULL,
                "");
    assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
    assert_contains(wired->answer, "cannot start\nThe model leaves open v,");

    wired_start(wired,
                "input a bool\ninput b bool\ninitially a | b\ninitially a == b | !b\n"
                "input c 0..2\ninitially c > 0\nautomaton G\ninitial s\nmarked s\n",
                NULL, "input c\ninput a\ninput b");
    assert_int_equal(finding_of(wired), SUP_LOOP_STALLS);
    assert_contains(wired->answer,
                    "the first value of the input c is one that the model rules out");
}

static void classical_commands_may_never_rest(void **state) {
    struct wired *wired = *state;
    wired_start(
        wired,
        "controllable on off\nuncontrollable wake\ninput k 1..2\nautomaton M\ninitial asleep\n"
        "marked idle\nasleep -> idle: wake\nidle -> busy: on [k == 2]\nbusy -> idle: off\n",
        NULL, "input k");
    assert_int_equal(finding_of(wired), SUP_LOOP_RESTLESS);
    assert_contains(wired->answer, "k=2");
    assert_contains(wired->answer, "again and again: o");
    assert_ok(wired_read(wired, "input k\ninput x rise request on"));
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
}

/* It keeps the explicit engine from arguing, so that it has to search. */
#define HIDDEN_LOOP "uncontrollable h\nunobservable h\ns -> s: h\n"

static void nothing_is_claimed_of_a_loop_that_is_too_large(void **state) {
    struct wired *wired = *state;
    sup_ctx_t *ctx = wired->loading->ctx;
    wired_start(wired,
                "uncontrollable up\nvariable n 0..9999 = 0\nautomaton G\ninitial s\nmarked s\n"
                "s -> s: up / n := (n + 1) % 10000\n" HIDDEN_LOOP,
                NULL, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_MEMORY, sup_ctx_memory_used(ctx) + 100000));
    assert_int_equal(finding_of(wired), SUP_LOOP_UNDECIDED);
    assert_contains(wired->answer, "too large to search, so it is not proved that");

    /* The work runs out too: each set of requests that one scan can serve is a point of its own. */
    char model[1024] = "automaton G\ninitial s\nmarked s\n" HIDDEN_LOOP;
    char wiring[1024] = "input x";
    for (int i = 0; i < 24; i++) {
        snprintf(model + strlen(model), sizeof model - strlen(model),
                 "controllable c%d\ns -> s: c%d\n", i, i);
        snprintf(wiring + strlen(wiring), sizeof wiring - strlen(wiring), " rise request c%d", i);
    }
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_MEMORY, UINT32_MAX));
    wired_start(wired, model, NULL, wiring);
    assert_int_equal(finding_of(wired), SUP_LOOP_UNDECIDED);
}

/* Thirty stations that each wait for a part, which then slips into place unseen. */
static void large_loops_are_proved_on_diagrams(void **state) {
    struct wired *wired = *state;
    char model[8192] = "";
    char goal[1024] = "F (true";
    for (int i = 0; i < 30; i++) {
        snprintf(model + strlen(model), sizeof model - strlen(model),
                 "controllable c%d\nuncontrollable u%d h%d\nautomaton G%d\ninitial s\nmarked v\n"
                 "s -> t: c%d\nt -> u: h%d\nu -> v: u%d\n",
                 i, i, i, i, i, i, i);
        snprintf(goal + strlen(goal), sizeof goal - strlen(goal), " & G%d.v%s", i,
                 i < 29 ? "" : ")");
    }
    wired->engine = SUP_ENGINE_SYMBOLIC;
    wired_start(wired, model, NULL, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);

    for (int i = 0; i < 30; i++)
        snprintf(model + strlen(model), sizeof model - strlen(model), "unobservable h%d\n", i);
    wired_start(wired, model, NULL, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
    wired_start(wired, model, goal, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
    snprintf(model + strlen(model), sizeof model - strlen(model), "fair\n");
    wired_start(wired, model, goal, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_SOUND);
}

/* The cycle lies behind 2^24 ways to switch the sensors on, which the search cannot list. */
static void a_cycle_beyond_the_search_is_named(void **state) {
    struct wired *wired = *state;
    char model[4096] = "controllable arm on off\nautomaton M\ninitial a\nmarked a b c\n"
                       "a -> b: arm\nb -> c: on\nc -> b: off\n";
    for (int i = 0; i < 24; i++)
        snprintf(model + strlen(model), sizeof model - strlen(model),
                 "uncontrollable u%d\nautomaton G%d\ninitial s\nmarked t\ns -> t: u%d\n"
                 "require arm needs G%d.t\n",
                 i, i, i, i);
    wired->engine = SUP_ENGINE_SYMBOLIC;
    wired_start(wired, model, NULL, "");
    assert_int_equal(finding_of(wired), SUP_LOOP_RESTLESS);
    assert_contains(wired->answer, "no input\n  again and again: on, off\nThe supervisor allows");
}

/* With a limit on states the plant cannot be listed, as if it were large. */
static int finding_without_states(struct wired *wired) {
    sup_ctx_t *ctx = wired->loading->ctx;
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_STATES, 1));
    const int finding = finding_of(wired);
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_STATES, 1000000));
    return finding;
}

static void a_stall_is_found_among_estimates(void **state) {
    struct wired *wired = *state;
    wired->engine = SUP_ENGINE_SYMBOLIC;
    wired_start(wired, TILTING, "F done", "");
    assert_int_equal(finding_without_states(wired), SUP_LOOP_STALLS);
    assert_contains(wired->answer, "after: load\n  withheld: drill, mill\n");
}

static void the_wiring_must_be_the_product_s(void **state) {
    struct wired *wired = *state;
    sup_wiring_t *other;
    sup_buffer_t *report = NULL;
    int finding;
    wired_solve(wired, TILTING, "F done");
    assert_ok(sup_wiring_parse(wired->loading->ctx, "w", NULL, 0, wired->online, &other));
    wired_start_files(wired, STATION ".sup", STATION ".wiring");
    assert_int_equal(sup_wiring_check(other, wired->online, &finding, &report), SUP_ERR_FOREIGN);
    assert_int_equal(sup_wiring_check(other, NULL, &finding, &report), SUP_ERR_ARGUMENT);
    assert_ok(sup_online_set_levels(wired->online, NULL, 0));
    assert_int_equal(sup_wiring_check(wired->wiring, wired->online, &finding, &report),
                     SUP_ERR_UNSUPPORTED);
    assert_ok(sup_online_set_slack(wired->online, 0));
    assert_ok(sup_des_add_boolean(wired->loading->des, "late", false, 0, NULL));
    assert_int_equal(sup_wiring_check(wired->wiring, wired->online, &finding, &report),
                     SUP_ERR_STATE);
    assert_null(report);
    sup_wiring_free(other);
}

#define VALVE "automaton Valve\ninitial shut\nshut -> open: raise\nopen -> shut: lower\n"

static void events_in_another_order_are_refused(void **state) {
    struct wired *wired = *state;
    static const char text[] = "output valve set raise clear lower\n";
    sup_wiring_t *other;
    _Alignas(SUP_ONLINE_ALIGNMENT) uint8_t memory[512];
    sup_scan_t *scan;
    wired_solve(wired, "controllable raise lower\n" VALVE, "F open");
    assert_ok(
        sup_wiring_parse(wired->loading->ctx, "w", text, strlen(text), wired->online, &other));
    wired_solve(wired, "controllable lower raise\n" VALVE, "F open");
    assert_int_equal(sup_scan_init(memory, sizeof memory, sup_wiring_table(other),
                                   sup_wiring_table_size(other), wired->online, &scan),
                     SUP_ERR_FOREIGN);
    sup_wiring_free(other);
}

/* The rest plays whole scans on snapshots of the supervisor, and shares no code with the check. */

enum {
    MOST_POINTS = 3000,
    SNAPSHOT_BYTES = 2048
};

struct point {
    uint64_t estimate; /* a bit for each state of the product */
    uint32_t level;
    sup_state_t state;
    bool scanned; /* nothing has been observed since the latest scan */
    bool reaches_goal;
    uint32_t next[32]; /* the points that a goal can count on */
    uint32_t next_count;
    uint8_t snapshot[SNAPSHOT_BYTES];
};

struct game {
    struct wired *wired;
    size_t size; /* of a snapshot */
    struct point points[MOST_POINTS];
    uint32_t count;
};

static void add_point(struct game *game, struct point *from, sup_state_t state, bool scanned) {
    const sup_online_t *online = game->wired->online;
    uint64_t estimate = 0;
    for (uint32_t i = 0; i < sup_online_estimate_size(online); i++)
        estimate |= UINT64_C(1) << sup_online_estimate_state(online, i);
    struct point *point = game->points;
    while (point < game->points + game->count &&
           (point->estimate != estimate || point->level != sup_online_level(online) ||
            point->state != state || point->scanned != scanned))
        point++;
    if (point == game->points + game->count) {
        assert_true(game->count++ < MOST_POINTS);
        *point = (struct point){estimate, sup_online_level(online), state, scanned, .next = {0}};
        memcpy(point->snapshot, online, game->size);
    }
    if (from) {
        assert_true(from->next_count < COUNT_OF(from->next));
        from->next[from->next_count++] = (uint32_t)(point - game->points);
    }
}

static uint64_t successors(const sup_product_t *product, uint64_t states, sup_event_t event) {
    uint64_t next = 0;
    for (sup_state_t state = 0; state < sup_product_state_count(product); state++)
        for (uint32_t i = 0; states >> state & 1U && i < sup_product_move_count(product, state);
             i++)
            if (sup_product_move_event(product, state, i) == event)
                next |= UINT64_C(1) << sup_product_move_target(product, state, i);
    return next;
}

static void add_points(struct game *game, struct point *from, uint64_t states, bool scanned) {
    for (sup_state_t state = 0; state < 64; state++)
        if (states >> state & 1U)
            add_point(game, from, state, scanned);
}

static void play_point(struct game *game, struct point *point) {
    struct wired *wired = game->wired;
    uint64_t states = UINT64_C(1) << point->state;
    memcpy(wired->online, point->snapshot, game->size);
    sup_scan_run(wired->scan, 0);
    for (uint32_t i = 0; sup_scan_event(wired->scan, i) != SUP_NONE; i++)
        states = successors(wired->product, states, sup_scan_event(wired->scan, i));
    assert_int_not_equal(states, 0);
    add_points(game, point, states, true);

    for (sup_event_t event = 0; event < sup_online_event_count(wired->online); event++) {
        const uint32_t flags = sup_online_event_flags(wired->online, event);
        const bool silent = flags & SUP_EVENT_UNOBSERVABLE;
        if (!(flags & SUP_EVENT_UNCONTROLLABLE))
            continue;
        memcpy(wired->online, point->snapshot, game->size);
        if (!silent)
            sup_observe(wired->online, event);
        add_points(game, point->scanned && !(flags & SUP_EVENT_SPORADIC) ? point : NULL,
                   successors(wired->product, UINT64_C(1) << point->state, event),
                   silent && point->scanned);
    }
}

static bool real_scans_stall(struct game *game) {
    const sup_product_t *product = game->wired->product;
    game->size = (size_t)sup_workspace_size(&game->wired->online->tables);
    game->count = 0;
    assert_true(game->size <= SNAPSHOT_BYTES && sup_product_state_count(product) <= 64);
    for (sup_state_t state = 0; state < sup_product_initial_count(product); state++)
        add_point(game, NULL, state, false);
    for (uint32_t i = 0; i < game->count; i++)
        play_point(game, &game->points[i]);

    uint32_t reaching = 0;
    for (uint32_t before = SUP_NONE; reaching != before;) {
        before = reaching;
        reaching = 0;
        for (struct point *point = game->points; point < game->points + game->count; point++) {
            point->reaches_goal |= sup_product_rank(product, point->state) == 0;
            for (uint32_t i = 0; i < point->next_count; i++)
                point->reaches_goal |= game->points[point->next[i]].reaches_goal;
            reaching += point->reaches_goal;
        }
    }
    return reaching < game->count;
}

static bool solve_random_plant(struct wired *wired, uint64_t random, const char *goal,
                               const char *tasks) {
    static const char *const events[] = {"a", "b", "c", "a", "b", "u", "s", "h"};
    char text[1024];
    int length = snprintf(text, sizeof text,
                          "controllable a b c\nuncontrollable u h\nsporadic s\nlasting\n%s%s%s"
                          "automaton G\ninitial s0\nmarked s4\n",
                          tasks, random_chance(&random, 50) ? "fair\n" : "",
                          random_chance(&random, 70) ? "unobservable h\n" : "");
    for (uint32_t left = 6 + random_below(&random, 8); left > 0; left--) {
        const uint32_t source = random_below(&random, 4);
        const uint32_t target = random_below(&random, 5);
        length += snprintf(text + length, sizeof text - (size_t)length, "s%u -> s%u: %s\n", source,
                           target, events[random_below(&random, COUNT_OF(events))]);
    }
    return wired_try_to_solve(wired, text, goal) == 0;
}

static void findings_agree_with_real_scans(void **state) {
    struct game *game = calloc(1, sizeof *game);
    assert_non_null(game);
    game->wired = *state;
    unsigned counts[2] = {0, 0};
    for (uint64_t seed = 1; seed <= 4000 * (uint64_t)random_scale(); seed++) {
        if (!solve_random_plant(game->wired, seed, "F s4", ""))
            continue;
        assert_ok(wired_read(game->wired, ""));
        const int finding = finding_of(game->wired);
        const bool stalls = real_scans_stall(game);
        if (finding != (stalls ? SUP_LOOP_STALLS : SUP_LOOP_SOUND))
            fail_msg("seed %llu gives %d: %s", (unsigned long long)seed, finding,
                     game->wired->answer);
        counts[stalls]++;
    }
    assert_true(counts[0] > 200 && counts[1] > 50);
    free(game);
}

/* The explicit engine searches where the symbolic one argues. */
static void both_engines_find_the_same(void **state) {
    struct wired *wired = *state;
    unsigned counts[SUP_LOOP_RESTLESS + 1] = {0};
    wired->method = SUP_METHOD_EXACT;
    for (uint64_t seed = 1; seed <= 600 * (uint64_t)random_scale(); seed++) {
        const char *goal = seed % 2 ? "F s4" : NULL;
        const char *tasks = seed % 4 < 2 ? "" : "task t: F marked\n";
        const char *wiring = seed % 3 ? "" : "input x rise request a";
        wired->engine = SUP_ENGINE_EXPLICIT;
        if (!solve_random_plant(wired, seed, goal, tasks))
            continue;
        assert_ok(wired_read(wired, wiring));
        const int finding = finding_of(wired);

        wired->engine = SUP_ENGINE_SYMBOLIC;
        assert_true(solve_random_plant(wired, seed, goal, tasks));
        assert_ok(wired_read(wired, wiring));
        if (finding_of(wired) != finding)
            fail_msg("seed %llu should give %d: %s", (unsigned long long)seed, finding,
                     wired->answer);
        const int rough = finding_without_states(wired);
        assert_true(rough == finding || rough == SUP_LOOP_UNDECIDED);
        counts[finding]++;
    }
    assert_true(counts[SUP_LOOP_SOUND] && counts[SUP_LOOP_STALLS] && counts[SUP_LOOP_RESTLESS]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        WIRED_TEST(a_stall_comes_with_its_run),
        WIRED_TEST(only_a_request_may_lead_to_the_stall),
        WIRED_TEST(a_slack_may_let_that_request_through),
        WIRED_TEST(a_value_that_nothing_tells_is_a_stall),
        WIRED_TEST(classical_commands_may_never_rest),
        WIRED_TEST(nothing_is_claimed_of_a_loop_that_is_too_large),
        WIRED_TEST(large_loops_are_proved_on_diagrams),
        WIRED_TEST(a_cycle_beyond_the_search_is_named),
        WIRED_TEST(a_stall_is_found_among_estimates),
        WIRED_TEST(the_wiring_must_be_the_product_s),
        WIRED_TEST(events_in_another_order_are_refused),
        WIRED_TEST(findings_agree_with_real_scans),
        WIRED_TEST(both_engines_find_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
