/* The image that a symbolic product makes for its first supervisor, under faults and threads. */
#include <pthread.h>

#include "heap.h"
#include "support/test.h"
#include "walk.h"

enum {
    THREAD_COUNT = 8,
    OBSERVATIONS = 200
};

static const char *const plants[] = {
    "controllable go\nuncontrollable stop\ninput door bool\nvariable n 0..3 = any\n"
    "automaton M\ninitial idle\nmarked idle\nidle -> busy: go / n := n + 1\n"
    "busy -> idle: stop\nbusy -> idle: stop / n := 0\nrequire go needs !door\n",

    "controllable go\nuncontrollable stop\nmeasured\nfair\ntask t: F M.far\n"
    "automaton M\ninitial idle near\nidle -> near: go\nidle -> far: go\nnear -> idle: stop\n"
    "far -> idle: stop\n",

    "controllable test drill change\nuncontrollable wear good bad\nunobservable wear\n"
    "sporadic wear\nfair\ntask t: F @drill & F @test\nautomaton D\ninitial used\n"
    "used -> worn: wear\nused -> testing: test\nworn -> failing: test\ntesting -> sharp: good\n"
    "failing -> blunt: bad\nblunt -> used: change\nsharp -> used: drill\n",
};

struct stage {
    struct heap heap;
    size_t calls_left; /* of the progress callback, before it cancels */
    sup_ctx_t *ctx;
    sup_des_t *des;
    sup_product_t *product;
};

static void *allocate_in_turn(void *heap, void *block, size_t old_size, size_t new_size) {
    static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&lock);
    block = heap_allocate(heap, block, old_size, new_size);
    pthread_mutex_unlock(&lock);
    return block;
}

static void set_stage(struct stage *stage, const char *text) {
    *stage = (struct stage){0};
    stage->ctx = sup_ctx_new_with_allocator(allocate_in_turn, &stage->heap);
    sup_problem_t *problem;
    assert_ok(sup_des_new(stage->ctx, &stage->des));
    assert_ok(sup_des_add_memory(stage->des, "plant.sup", text, strlen(text), SUP_KIND_AS_STATED));
    assert_ok(sup_problem_new(stage->des, &problem));
    assert_ok(sup_problem_add_plant_tasks(problem));
    assert_ok(sup_problem_set_engine(problem, SUP_ENGINE_SYMBOLIC));
    assert_ok(sup_product_build(problem, &stage->product));
    sup_problem_free(problem);
    assert_ok(sup_product_solve(stage->product, SUP_METHOD_AUTO));
}

static void clear_stage(struct stage *stage) {
    sup_product_free(stage->product);
    sup_des_free(stage->des);
    sup_ctx_free(stage->ctx);
    assert_int_equal(stage->heap.live_bytes, 0);
}

/* A fingerprint of a run, or 0 after a failure. It asserts nothing, so any thread can call it. */
static uint64_t walk_on(const sup_product_t *product) {
    sup_online_t *online;
    if (sup_online_new(product, &online))
        return 0;
    for (sup_signal_t signal = 0; signal < sup_online_signal_count(online); signal++)
        sup_online_tell(online, signal, 0);
    if (sup_online_task_count(online))
        sup_online_start(online, 0);
    const uint64_t patterns = take_walk(online, 1, OBSERVATIONS).patterns;
    sup_online_free(online);
    return patterns | 1;
}

static uint64_t undisturbed(const char *text) {
    struct stage stage;
    set_stage(&stage, text);
    const uint64_t patterns = walk_on(stage.product);
    assert_int_not_equal(patterns, 0);
    clear_stage(&stage);
    return patterns;
}

static bool count_down(void *user, const char *phase, uint64_t done, uint64_t total) {
    (void)phase;
    (void)done;
    (void)total;
    return --((struct stage *)user)->calls_left != 0;
}

/* Refuses request `number`, or cancels at that call. Returns false once there are not so many. */
static bool survives(const char *text, int fault, size_t number, uint64_t expected) {
    struct stage stage;
    set_stage(&stage, text);
    stage.calls_left = number;
    if (fault == SUP_ERR_MEMORY)
        stage.heap.refused_request = stage.heap.requests + number;
    else
        sup_ctx_set_progress(stage.ctx, count_down, &stage);

    sup_online_t *online = NULL;
    const int error = sup_online_new(stage.product, &online);
    const bool struck =
        fault == SUP_ERR_MEMORY ? stage.heap.requests >= stage.heap.refused_request : error != 0;
    assert_true(error == 0 || (error == fault && !online));
    sup_online_free(online);
    stage.heap.refused_request = 0;
    sup_ctx_set_progress(stage.ctx, NULL, NULL);
    assert_int_equal(walk_on(stage.product), expected);
    clear_stage(&stage);
    return struck;
}

static void a_failed_first_supervisor_leaves_the_product_whole(void **state) {
    (void)state;
    static const int faults[] = {SUP_ERR_MEMORY, SUP_ERR_CANCELLED};
    for (size_t i = 0; i < COUNT_OF(plants); i++) {
        const uint64_t expected = undisturbed(plants[i]);
        for (size_t k = 0; k < COUNT_OF(faults); k++) {
            size_t number = 1;
            while (survives(plants[i], faults[k], number, expected))
                number++;
            assert_true(number > 2);
        }
    }
}

struct job {
    const sup_product_t *product;
    uint64_t patterns;
};

static void *run_job(void *argument) {
    struct job *job = argument;
    job->patterns = walk_on(job->product);
    return NULL;
}

static void threads_may_all_ask_for_the_first_supervisor(void **state) {
    (void)state;
    for (size_t i = 0; i < COUNT_OF(plants); i++) {
        struct stage stage;
        set_stage(&stage, plants[i]);
        pthread_t threads[THREAD_COUNT];
        struct job jobs[THREAD_COUNT];
        for (size_t k = 0; k < THREAD_COUNT; k++) {
            jobs[k] = (struct job){.product = stage.product};
            assert_ok(pthread_create(&threads[k], NULL, run_job, &jobs[k]));
        }
        for (size_t k = 0; k < THREAD_COUNT; k++)
            assert_ok(pthread_join(threads[k], NULL));
        for (size_t k = 0; k < THREAD_COUNT; k++)
            assert_int_equal(jobs[k].patterns, undisturbed(plants[i]));

        /* Solving again drops the image, and the next supervisor makes another. */
        assert_ok(sup_product_solve(stage.product, SUP_METHOD_EXACT));
        assert_int_equal(walk_on(stage.product), jobs[0].patterns);
        clear_stage(&stage);
    }
}

static void such_a_supervisor_cannot_be_saved(void **state) {
    (void)state;
    struct stage stage;
    set_stage(&stage, plants[0]);
    sup_online_t *online;
    uint8_t store[256];
    assert_ok(sup_online_new(stage.product, &online));
    assert_int_equal(sup_online_store_size(online), 0);
    assert_int_equal(sup_online_save(online, store, sizeof store), SUP_ERR_UNSUPPORTED);
    sup_online_free(online);
    clear_stage(&stage);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_failed_first_supervisor_leaves_the_product_whole),
        cmocka_unit_test(threads_may_all_ask_for_the_first_supervisor),
        cmocka_unit_test(such_a_supervisor_cannot_be_saved),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
