/* Every operation against tables of all states and all pairs, on random diagrams. */
#include <stdio.h>
#include <stdlib.h>

#include "dd/dd.h"
#include "support/random.h"
#include "support/test.h"

enum {
    LEVELS = 8,
    MOST_STATES = 200,
    RELATIONS = 4
};

struct world {
    uint64_t seed;
    sup_ctx_t *ctx;
    struct sup_dd dd;
    uint32_t sizes[LEVELS];
    uint32_t state_count;
    uint32_t states[MOST_STATES][LEVELS];
};

struct set {
    sup_dd_t handle;
    bool has[MOST_STATES];
};

struct relation {
    sup_dd_t handle;
    bool has[MOST_STATES][MOST_STATES];
};

static void open_world(struct world *world, uint64_t seed) {
    *world = (struct world){.seed = seed, .ctx = sup_ctx_new(), .state_count = 1};
    for (uint32_t level = 0; level < LEVELS; level++) {
        world->sizes[level] = 1 + random_below(&world->seed, 3);
        while (world->state_count * world->sizes[level] > MOST_STATES)
            world->sizes[level]--;
        world->state_count *= world->sizes[level];
    }
    for (uint32_t x = 0; x < world->state_count; x++)
        for (uint32_t level = LEVELS, rest = x; level-- > 0; rest /= world->sizes[level])
            world->states[x][level] = rest % world->sizes[level];
    assert_ok(sup_dd_init(&world->dd, world->ctx, world->sizes, LEVELS));
}

static void close_world(struct world *world) {
    assert_ok(world->dd.error);
    sup_dd_release(&world->dd);
    assert_int_equal(sup_ctx_memory_used(world->ctx), 0);
    sup_ctx_free(world->ctx);
}

/* Equal sets have equal handles, so one built state by state must be the same. */
static void expect_set(struct world *world, sup_dd_t handle, const bool *has) {
    sup_dd_t built = SUP_DD_EMPTY;
    for (uint32_t x = 0; x < world->state_count; x++) {
        assert_int_equal(sup_dd_contains(&world->dd, handle, world->states[x]), has[x]);
        if (has[x])
            built = sup_dd_or(&world->dd, built, sup_dd_state(&world->dd, world->states[x]));
    }
    assert_int_equal(handle, built);
}

static void expect_count(struct world *world, sup_dd_t handle, unsigned count) {
    char wanted[16];
    snprintf(wanted, sizeof wanted, "%u", count);
    sup_buffer_t *digits;
    assert_ok(sup_buffer_new(world->ctx, &digits));
    assert_ok(sup_dd_count(&world->dd, &handle, 1, digits));
    assert_string_equal(sup_buffer_data(digits), wanted);
    sup_buffer_free(digits);
}

/* A union of a few cubes, so that levels are skipped. */
static struct set random_set(struct world *world) {
    struct set set = {0};
    for (uint32_t cubes = random_below(&world->seed, 5); cubes > 0; cubes--) {
        const uint32_t *model = world->states[random_below(&world->seed, world->state_count)];
        const uint32_t tested = random_below(&world->seed, 1U << LEVELS);
        sup_dd_t cube = SUP_DD_ALL;
        for (uint32_t level = 0; level < LEVELS; level++)
            if (tested >> level & 1)
                cube = sup_dd_and(&world->dd, cube, sup_dd_value(&world->dd, level, model[level]));
        set.handle = sup_dd_or(&world->dd, set.handle, cube);
        for (uint32_t x = 0; x < world->state_count; x++) {
            bool fits = true;
            for (uint32_t level = 0; level < LEVELS; level++)
                fits &= !(tested >> level & 1) || world->states[x][level] == model[level];
            set.has[x] |= fits;
        }
    }
    return set;
}

/* Adds a guarded command, whose target is constrained too. */
static void add_command(struct world *world, struct relation *relation) {
    struct sup_dd *dd = &world->dd;
    const struct set guard = random_set(world);
    const struct set barred = random_set(world);
    const uint32_t *values = world->states[random_below(&world->seed, world->state_count)];
    uint32_t written = random_below(&world->seed, 1U << LEVELS);
    written &= random_below(&world->seed, 1U << LEVELS);
    sup_dd_t command = guard.handle;
    for (uint32_t level = 0; level < LEVELS; level++)
        if (written >> level & 1)
            command = sup_dd_both(dd, command, sup_dd_assign(dd, level, values[level]));
    command = sup_dd_into(dd, command, sup_dd_not(dd, barred.handle));
    relation->handle = sup_dd_either(dd, relation->handle, command);
    for (uint32_t x = 0; x < world->state_count; x++) {
        uint32_t y = 0;
        for (uint32_t level = 0; level < LEVELS; level++)
            y = y * world->sizes[level] + (written >> level & 1 ? values : world->states[x])[level];
        relation->has[x][y] |= guard.has[x] && !barred.has[y];
    }
}

static void random_relation(struct world *world, struct relation *relation) {
    memset(relation, 0, sizeof *relation);
    for (uint32_t commands = 1 + random_below(&world->seed, 3); commands > 0; commands--)
        add_command(world, relation);
    if (random_chance(&world->seed, 50))
        relation->handle = sup_dd_settle(&world->dd, relation->handle);
}

static void check_sets(struct world *world) {
    struct sup_dd *dd = &world->dd;
    const struct set a = random_set(world);
    const struct set b = random_set(world);
    const sup_dd_t simple = sup_dd_simplify(dd, a.handle, b.handle);
    bool both[MOST_STATES] = {0}, either[MOST_STATES] = {0}, only_a[MOST_STATES] = {0};
    unsigned common = 0;
    uint32_t least = SUP_NONE;
    for (uint32_t x = world->state_count; x-- > 0;) {
        both[x] = a.has[x] && b.has[x];
        either[x] = a.has[x] || b.has[x];
        only_a[x] = a.has[x] && !b.has[x];
        common += both[x];
        least = a.has[x] ? x : least;
    }
    expect_set(world, sup_dd_and(dd, a.handle, b.handle), both);
    expect_set(world, sup_dd_and(dd, simple, b.handle), both);
    expect_set(world, sup_dd_or(dd, a.handle, b.handle), either);
    expect_set(world, sup_dd_minus(dd, a.handle, b.handle), only_a);
    expect_count(world, sup_dd_and(dd, a.handle, b.handle), common);
    assert_int_equal(sup_dd_meets(dd, a.handle, b.handle), common > 0);

    uint32_t picked[LEVELS];
    assert_int_equal(sup_dd_pick(dd, a.handle, picked), least != SUP_NONE);
    if (least != SUP_NONE)
        assert_memory_equal(picked, world->states[least], sizeof picked);
}

static void check_exists(struct world *world) {
    struct sup_dd *dd = &world->dd;
    const struct set set = random_set(world);
    const uint32_t freed = random_below(&world->seed, 1U << LEVELS);
    sup_dd_t levels = SUP_DD_ALL;
    for (uint32_t level = 0; level < LEVELS; level++)
        if (freed >> level & 1)
            levels = sup_dd_and(dd, levels, sup_dd_value(dd, level, world->sizes[level] - 1));
    bool has[MOST_STATES] = {0};
    for (uint32_t x = 0; x < world->state_count; x++) {
        for (uint32_t y = 0; y < world->state_count; y++) {
            bool alike = set.has[y];
            for (uint32_t level = 0; level < LEVELS; level++)
                alike &= freed >> level & 1 || world->states[x][level] == world->states[y][level];
            has[x] |= alike;
        }
    }
    expect_set(world, sup_dd_exists(dd, set.handle, levels), has);
}

/* Adds the image of `from` to `to`, and returns whether that has grown. */
static bool add_image(const struct world *world, enum sup_dd_way way, const bool *from,
                      const struct relation *relation, const bool *within, bool *to) {
    bool grown = false;
    for (uint32_t x = 0; x < world->state_count; x++) {
        for (uint32_t y = 0; y < world->state_count; y++) {
            const bool related = way == SUP_DD_FORWARD ? relation->has[x][y] : relation->has[y][x];
            if (from[x] && related && within[y] && !to[y])
                grown = to[y] = true;
        }
    }
    return grown;
}

static void expect_moves(struct world *world, const struct set *from,
                         const struct relation *relations) {
    sup_dd_t settled[RELATIONS];
    unsigned long moves = 0;
    for (size_t i = 0; i < RELATIONS; i++) {
        settled[i] = sup_dd_settle(&world->dd, relations[i].handle);
        for (uint32_t x = 0; x < world->state_count; x++)
            for (uint32_t y = 0; y < world->state_count; y++)
                moves += from->has[x] && relations[i].has[x][y];
    }
    sup_buffer_t *digits;
    assert_ok(sup_buffer_new(world->ctx, &digits));
    assert_ok(sup_dd_count_moves(&world->dd, from->handle, settled, RELATIONS, digits));
    assert_int_equal(strtoul(sup_buffer_data(digits), NULL, 10), moves);
    sup_buffer_free(digits);
}

static void check_moves(struct world *world, enum sup_dd_way way) {
    struct sup_dd *dd = &world->dd;
    static struct relation relations[RELATIONS];
    sup_dd_t handles[RELATIONS];
    for (size_t i = 0; i < RELATIONS; i++) {
        random_relation(world, &relations[i]);
        handles[i] = relations[i].handle;
    }
    const struct set from = random_set(world);
    struct set within = random_set(world);
    within.handle = sup_dd_not(dd, within.handle);
    bool image[MOST_STATES] = {0}, reached[MOST_STATES] = {0}, forks[MOST_STATES] = {0};
    unsigned pairs = 0;
    for (uint32_t x = 0; x < world->state_count; x++) {
        within.has[x] = !within.has[x];
        reached[x] = from.has[x] && within.has[x];
        const unsigned before = pairs;
        for (uint32_t y = 0; y < world->state_count; y++)
            pairs += relations[0].has[x][y];
        forks[x] = pairs > before + 1;
    }
    expect_set(world, sup_dd_forks(dd, sup_dd_settle(dd, handles[0])), forks);
    expect_count(world, sup_dd_settle(dd, handles[0]), pairs);
    expect_moves(world, &from, relations);
    add_image(world, way, from.has, &relations[0], within.has, image);
    expect_set(world, sup_dd_image(dd, way, from.handle, handles[0], within.handle), image);
    for (size_t i = 1; i < RELATIONS; i++)
        add_image(world, way, from.has, &relations[i], within.has, image);
    expect_set(world, sup_dd_step(dd, way, from.handle, handles, RELATIONS, within.handle), image);
    for (size_t i = 0, idle = 0; idle < RELATIONS; i = (i + 1) % RELATIONS)
        idle = add_image(world, way, reached, &relations[i], within.has, reached) ? 0 : idle + 1;
    expect_set(world, sup_dd_reach(dd, way, from.handle, handles, RELATIONS, within.handle),
               reached);
}

static void check_collection(struct world *world) {
    struct sup_dd *dd = &world->dd;
    static struct relation relation;
    const struct set old = random_set(world);
    const sup_dd_t mark = sup_dd_mark(dd);
    random_set(world);
    random_relation(world, &relation);
    const struct set young = random_set(world);
    sup_dd_t roots[] = {relation.handle, young.handle, young.handle};
    sup_dd_collect_now(dd, mark, roots, COUNT_OF(roots));

    bool image[MOST_STATES] = {0};
    add_image(world, SUP_DD_FORWARD, old.has, &relation, young.has, image);
    expect_set(world, old.handle, old.has);
    expect_set(world, roots[2], young.has);
    expect_set(world, sup_dd_image(dd, SUP_DD_FORWARD, old.handle, roots[0], roots[1]), image);
    sup_dd_collect_now(dd, mark, NULL, 0);
    assert_int_equal(sup_dd_mark(dd), mark);
}

static void operations_agree_with_tables(void **state) {
    (void)state;
    static struct world world;
    for (uint64_t seed = 1; seed <= 300 * (uint64_t)random_scale(); seed++) {
        open_world(&world, seed);
        for (int round = 0; round < 3; round++) {
            check_collection(&world);
            check_sets(&world);
            check_exists(&world);
            check_moves(&world, SUP_DD_FORWARD);
            check_moves(&world, SUP_DD_BACKWARD);
        }
        close_world(&world);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(operations_agree_with_tables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
