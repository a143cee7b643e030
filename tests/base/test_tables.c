#include <stdio.h>

#include "base/lists.h"
#include "base/names.h"
#include "support/loading.h"
#include "support/random.h"

static void sorting_leaves_each_number_once(void **state) {
    struct loading *loading = *state;
    uint64_t seed = 1;
    for (uint32_t count = 0; count < 400; count += 7) {
        sup_ids_t ids = {0};
        bool present[300] = {false};
        for (uint32_t i = 0; i < count; i++) {
            const uint32_t number = random_below(&seed, COUNT_OF(present));
            present[number] = true;
            assert_ok(sup_ids_append(loading->ctx, &ids, &number, 1));
        }
        const size_t kept = sup_sort_unique(ids.items, ids.count);
        size_t next = 0;
        for (uint32_t number = 0; number < COUNT_OF(present); number++)
            if (present[number])
                assert_int_equal(ids.items[next++], number);
        assert_int_equal(kept, next);
        sup_free(loading->ctx, ids.items);
    }
}

static bool index_has(const struct sup_index *index, uint32_t hash, uint32_t id) {
    struct sup_probe probe = sup_index_probe(index, hash);
    while (sup_index_next(index, &probe))
        if (probe.id == id)
            return true;
    return false;
}

/* The hashes crowd around the table's end, so that runs wrap. */
static void truncating_an_index_keeps_what_came_first(void **state) {
    struct loading *loading = *state;
    uint64_t seed = 2;
    for (int round = 0; round < 200; round++) {
        struct sup_index index = {0};
        uint32_t hashes[40];
        for (uint32_t id = 0; id < COUNT_OF(hashes); id++) {
            hashes[id] = random_below(&seed, 20) - 10;
            assert_ok(sup_index_reserve(loading->ctx, &index, 1));
            sup_index_insert(&index, hashes[id], id);
        }
        const uint32_t kept = random_below(&seed, COUNT_OF(hashes));
        sup_index_truncate(&index, kept);
        assert_int_equal(index.count, kept);
        for (uint32_t id = 0; id < COUNT_OF(hashes); id++)
            assert_int_equal(index_has(&index, hashes[id], id), id < kept);
        assert_int_equal(sup_index_reserve(loading->ctx, &index, UINT32_MAX), SUP_ERR_LIMIT);
        sup_index_release(loading->ctx, &index);
    }
}

static void names_keep_their_numbers(void **state) {
    struct loading *loading = *state;
    struct sup_names names = {0};
    for (uint32_t i = 0; i < 2000; i++) {
        char name[16];
        const int length = snprintf(name, sizeof name, "n%u", i % 1000);
        uint32_t id;
        assert_ok(
            sup_names_intern(loading->ctx, &names, (struct sup_span){name, (size_t)length}, &id));
        assert_int_equal(id, i % 1000);
        assert_string_equal(sup_names_get(&names, id), name);
    }
    sup_names_truncate(&names, 10);
    assert_int_equal(sup_names_find(&names, (struct sup_span){"n99", 2}), 9);
    assert_int_equal(sup_names_find(&names, (struct sup_span){"n99", 3}), SUP_NONE);
    sup_names_release(loading->ctx, &names);
}

static void lists_keep_their_numbers(void **state) {
    struct loading *loading = *state;
    static const uint32_t numbers[] = {5, 6, 7};
    struct sup_lists lists = {0};
    for (uint32_t i = 0; i < 8; i++) {
        uint32_t id;
        assert_ok(sup_lists_intern(loading->ctx, &lists, (struct sup_list){numbers, i % 4}, &id));
        assert_int_equal(id, i % 4);
        assert_int_equal(sup_lists_get(&lists, id).count, i % 4);
    }
    assert_memory_equal(sup_lists_get(&lists, 3).items, numbers, sizeof numbers);
    const struct sup_list other = {numbers + 1, 2};
    assert_int_equal(sup_lists_find(&lists, other, sup_list_hash(other)), SUP_NONE);
    sup_lists_release(loading->ctx, &lists);
}

static void the_first_error_of_a_buffer_sticks(void **state) {
    struct loading *loading = *state;
    sup_buffer_t *buffer;
    sup_buffer_t *result = NULL;
    assert_ok(sup_buffer_new(loading->ctx, &buffer));
    loading->allocations_left = 0;
    sup_buffer_printf(buffer, "%d", 1);
    sup_buffer_print(buffer, "later");
    assert_string_equal(sup_buffer_data(buffer), "");
    assert_int_equal(sup_buffer_finish(buffer, 0, &result), SUP_ERR_MEMORY);
    assert_null(result);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        LOADING_TEST(sorting_leaves_each_number_once),
        LOADING_TEST(truncating_an_index_keeps_what_came_first),
        LOADING_TEST(names_keep_their_numbers),
        LOADING_TEST(lists_keep_their_numbers),
        LOADING_TEST(the_first_error_of_a_buffer_sticks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
