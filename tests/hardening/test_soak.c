/* Ten million observations, wrong ones among them, allocate nothing. */
#include "heap.h"
#include "scene.h"
#include "walk.h"

enum {
    OBSERVATIONS_PER_METHOD = 5000000
};

static void soak(struct input input) {
    struct heap heap = {0};
    struct scene scene = {.input = input, .ctx = sup_ctx_new_with_allocator(heap_allocate, &heap)};
    scene_prepare(&scene, STAGE_SUPERVISOR);
    assert_ok(sup_online_set_deadline(scene.online, sup_online_least_deadline(scene.online) + 5));

    const size_t requests = heap.requests;
    const struct walk walk = take_walk(scene.online, 1, OBSERVATIONS_PER_METHOD);
    assert_int_equal(heap.requests, requests);
    assert_int_equal(walk.broken_promises, 0);
    assert_true(walk.goals > OBSERVATIONS_PER_METHOD / 100);
    assert_true(walk.faults > OBSERVATIONS_PER_METHOD / 100);
    scene_free(&scene);
}

static void rank_method(void **state) {
    (void)state;
    soak((struct input){.path = SOURCE_DIR "/doc/examples/paper.sup",
                        .formula = "F a & (!a U b) & (!a U c)",
                        .option = SUP_METHOD_RANK});
}

static void exact_method(void **state) {
    (void)state;
    soak((struct input){.path = SOURCE_DIR "/tests/cases/inspect-first.sup",
                        .formula = "!scrap U done",
                        .option = SUP_METHOD_EXACT});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rank_method),
        cmocka_unit_test(exact_method),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
