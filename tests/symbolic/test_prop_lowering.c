/* Random sets and relations against the programs that they become, as the runtime runs them. */
#include <stdlib.h>

#include "support/images.h"
#include "support/random.h"
#include "support/test.h"
#include "symbolic/compile/lower.h"

enum {
    LEVELS = 4,
    MOST_VALUES = 9
};

struct world {
    uint64_t random;
    sup_ctx_t *ctx;
    struct sup_dd dd;
    struct sup_code code;
    struct sup_lowering lowering;
    uint32_t targets[MOST_VALUES];
};

static sup_dd_t random_set(struct world *world) {
    struct sup_dd *dd = &world->dd;
    sup_dd_t set = SUP_DD_EMPTY;
    for (uint32_t term = 1 + random_below(&world->random, 5); term > 0; term--) {
        sup_dd_t box = SUP_DD_ALL;
        for (uint32_t level = 0; level < LEVELS; level++) {
            sup_dd_t children[MOST_VALUES];
            for (uint32_t value = 0; value < dd->sizes[level]; value++)
                children[value] = random_chance(&world->random, 65);
            if (random_chance(&world->random, 60))
                box = sup_dd_and(dd, box, sup_dd_node(dd, level, children));
        }
        set = sup_dd_or(dd, set, box);
    }
    return set;
}

static sup_dd_t random_update(struct world *world, uint32_t level) {
    struct sup_dd *dd = &world->dd;
    const uint32_t size = dd->sizes[level];
    const uint32_t amount = random_below(&world->random, size);
    if (random_chance(&world->random, 50))
        return sup_dd_assign(dd, level, amount);
    struct sup_dd_arc arcs[MOST_VALUES];
    for (uint32_t value = 0; value < size; value++)
        arcs[value] = (struct sup_dd_arc){value, (value + amount) % size, SUP_DD_ALL};
    return sup_dd_relation(dd, level, arcs, size);
}

/* Guarded updates. Unless it may branch, their guards exclude one another. */
static sup_dd_t random_relation(struct world *world, bool may_branch) {
    struct sup_dd *dd = &world->dd;
    sup_dd_t relation = SUP_DD_EMPTY;
    for (uint32_t rule = 1 + random_below(&world->random, 4); rule > 0; rule--) {
        sup_dd_t move = random_set(world);
        if (!may_branch)
            move = sup_dd_minus(dd, move, sup_dd_sources(dd, relation));
        for (uint32_t level = 0; level < LEVELS; level++)
            if (random_chance(&world->random, 40))
                move = sup_dd_both(dd, move, random_update(world, level));
        relation = sup_dd_either(dd, relation, move);
    }
    return relation;
}

/* A measured plant with one uncontrollable event, and a signal for each level. */
static struct bytes make_image(struct world *world, sup_dd_t initial, sup_dd_t relation) {
    const struct sup_lowering *lowering = &world->lowering;
    const bool branches = sup_has_choices(&world->dd, relation);
    const uint32_t begin = sup_lower_states(lowering, initial);
    const uint32_t move = branches ? sup_lower_choices(lowering, relation, relation)
                                   : sup_lower_move(lowering, relation, SUP_END_YES);
    const sup_dd_t possible =
        sup_separate(&world->dd, sup_dd_sources(&world->dd, relation), initial);
    const uint32_t entries[2 * SUP_ROW_PROGRAMS] = {
        [SUP_PROGRAM_MOVE] = begin,
        [SUP_PROGRAM_FOLLOW] = SUP_END_YES,
        [SUP_PROGRAM_WINNING] = begin,
        [SUP_PROGRAM_RANK] = SUP_END_YES,
        [SUP_ROW_PROGRAMS + SUP_PROGRAM_MOVE] = move,
        [SUP_ROW_PROGRAMS + SUP_PROGRAM_FOLLOW] = SUP_END_YES,
        [SUP_ROW_PROGRAMS + SUP_PROGRAM_POSSIBLE] =
            sup_lower_set(lowering, possible, SUP_END_YES, SUP_END_NO),
    };
    struct sup_code *code = &world->code;
    assert_ok(sup_ids_append(world->ctx, &code->entries, entries, COUNT_OF(entries)));
    assert_ok(sup_ids_append(world->ctx, &code->branching, (const uint32_t[]){begin, move},
                             branches ? 2 : 1));

    uint32_t signals[LEVELS][SUP_SIGNAL_ENTRIES] = {{0}};
    for (uint32_t level = 0; level < LEVELS; level++) {
        signals[level][SUP_SIGNAL_SPAN] = world->dd.sizes[level] - 1;
        assert_ok(sup_ids_append(world->ctx, &code->signal_slots, &level, 1));
    }
    const uint8_t flags = SUP_EVENT_UNCONTROLLABLE;
    struct sup_tables tables = {.counts = {.events = 1, .model_events = 1, .signals = LEVELS}};
    tables.counts.traits = SUP_TRAIT_LASTING | SUP_TRAIT_MEASURED;
    sup_tables_set(&tables, SUP_COLUMN_EVENT_FLAGS, &flags, SUP_LAYOUT_U8);
    sup_tables_set(&tables, SUP_COLUMN_SIGNAL, signals, SUP_LAYOUT_NATIVE32);
    sup_image_t *image;
    assert_ok(sup_code_encode(code, &tables, SUP_METHOD_RANK, 0, &image));
    const struct bytes bytes = bytes_of_image(image);
    sup_image_free(image);
    return bytes;
}

static void assert_knows(struct sup_dd *dd, const sup_online_t *online, sup_dd_t states) {
    uint32_t some[LEVELS];
    assert_true(sup_dd_pick(dd, states, some));
    assert_int_equal(sup_online_is_open(online), sup_dd_state(dd, some) != states);
    for (uint32_t level = 0; level < LEVELS; level++) {
        const bool known = !sup_dd_minus(dd, states, sup_dd_value(dd, level, some[level]));
        int32_t value = (int32_t)some[level];
        assert_int_equal(sup_online_value(online, level, &value), known);
        assert_int_equal(value, some[level]);
    }
}

/* Tells random values, right and wrong, and returns the one state that is left. */
static sup_dd_t tell_values(struct world *world, sup_online_t *online, sup_dd_t states) {
    struct sup_dd *dd = &world->dd;
    for (assert_knows(dd, online, states); sup_online_is_open(online);) {
        const uint32_t level = random_below(&world->random, LEVELS);
        const uint32_t value = random_below(&world->random, dd->sizes[level]);
        const sup_dd_t left = sup_dd_and(dd, states, sup_dd_value(dd, level, value));
        sup_online_tell(online, level, (int32_t)value);
        assert_int_equal(sup_online_fault(online), left ? SUP_FAULT_NONE : SUP_FAULT_VALUE);
        sup_online_clear_fault(online);
        states = left ? left : states;
        assert_knows(dd, online, states);
    }
    return states;
}

static void play(struct world *world, sup_dd_t initial, sup_dd_t relation) {
    const struct bytes image = make_image(world, initial, relation);
    sup_online_t *online = start_image(image);
    for (int run = 0; run < 12; run++) {
        sup_online_reset(online);
        const sup_dd_t state = tell_values(world, online, initial);
        const sup_dd_t next = sup_dd_image(&world->dd, SUP_DD_FORWARD, state, relation, SUP_DD_ALL);
        sup_observe(online, 0);
        assert_int_equal(sup_online_fault(online), next ? SUP_FAULT_NONE : SUP_FAULT_IMPOSSIBLE);
        if (next)
            tell_values(world, online, next);
    }
    free(online);
    free(image.data);
}

static void programs_make_the_moves_of_their_relations(void **state) {
    (void)state;
    for (uint64_t seed = 1; seed <= 1500 * random_scale(); seed++) {
        struct world world = {.random = seed, .ctx = sup_ctx_new()};
        uint32_t sizes[LEVELS];
        for (uint32_t level = 0; level < LEVELS; level++)
            sizes[level] = 1 + random_below(&world.random, seed % 4 ? 3 : MOST_VALUES);
        assert_ok(sup_dd_init(&world.dd, world.ctx, sizes, LEVELS));
        world.code.ctx = world.ctx;
        assert_ok(sup_ids_append(world.ctx, &world.code.sizes, sizes, LEVELS));
        world.lowering = (struct sup_lowering){&world.dd, &world.code, world.targets};

        const sup_dd_t initial = random_set(&world);
        const sup_dd_t relation = random_relation(&world, seed % 2);
        assert_true(seed % 2 || !sup_has_choices(&world.dd, relation));
        if (initial != SUP_DD_EMPTY)
            play(&world, initial, relation);

        assert_ok(world.dd.error);
        sup_code_release(&world.code);
        sup_dd_release(&world.dd);
        assert_int_equal(sup_ctx_memory_used(world.ctx), 0);
        sup_ctx_free(world.ctx);
    }
}

/* The upper level takes the value of the lower, which a program has not read when it writes. */
static void a_copy_takes_instructions_in_the_number_of_values(void **state) {
    (void)state;
    enum {
        VALUES = 40
    };
    struct world world = {.ctx = sup_ctx_new()};
    const uint32_t sizes[] = {VALUES, VALUES};
    assert_ok(sup_dd_init(&world.dd, world.ctx, sizes, COUNT_OF(sizes)));
    sup_dd_t copy = SUP_DD_EMPTY;
    for (uint32_t value = 0; value < VALUES; value++)
        copy = sup_dd_either(&world.dd, copy,
                             sup_dd_both(&world.dd, sup_dd_value(&world.dd, 1, value),
                                         sup_dd_assign(&world.dd, 0, value)));

    uint32_t targets[VALUES];
    world.code.ctx = world.ctx;
    assert_ok(sup_ids_append(world.ctx, &world.code.sizes, sizes, COUNT_OF(sizes)));
    sup_lower_move(&(struct sup_lowering){&world.dd, &world.code, targets},
                   sup_dd_settle(&world.dd, copy), SUP_END_YES);
    assert_in_range(sup_code_end(&world.code), VALUES, 4 * VALUES);
    sup_code_release(&world.code);
    sup_dd_release(&world.dd);
    sup_ctx_free(world.ctx);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(programs_make_the_moves_of_their_relations),
        cmocka_unit_test(a_copy_takes_instructions_in_the_number_of_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
