/* Many supervisors on one product or image, each in a thread, do as they would alone. */
#include <pthread.h>
#include <stdlib.h>

#include "bench/plants.h"
#include "support/test.h"
#include "walk.h"

enum {
    THREAD_COUNT = 8,
    ROUNDS = 20,
    OBSERVATIONS = 100
};

struct job {
    const sup_product_t *product;
    const sup_image_t *image;
    uint64_t seed;
    uint64_t result;
    uint64_t failures;
};

static void walk_with(struct job *job, sup_online_t *online, uint64_t round) {
    /* The refusal writes a message into the context that all threads share. */
    job->failures += sup_online_set_deadline(online, 0) != SUP_ERR_ARGUMENT;
    job->failures += sup_online_set_deadline(online, 40) != 0;
    const struct walk walk = take_walk(online, job->seed * ROUNDS + round, OBSERVATIONS);
    job->failures += walk.broken_promises;
    job->result += walk.patterns;
}

static void *run_job(void *argument) {
    struct job *job = argument;
    const size_t size = (size_t)sup_image_figure(job->image, SUP_FIGURE_RAM);
    void *memory = allocate(size, 1);
    for (uint32_t round = 0; round < ROUNDS; round++) {
        sup_online_t *online;
        const int error = round % 2 ? sup_online_new(job->product, &online)
                                    : sup_online_init(memory, size, sup_image_data(job->image),
                                                      sup_image_size(job->image), &online);
        job->failures += error != 0;
        if (error)
            break;
        walk_with(job, online, round);
        sup_online_free(online);

        char name[256];
        job->result += sup_product_state_name(job->product, round, name, sizeof name);
        job->result += sup_product_rank(job->product, round);
    }
    free(memory);
    return NULL;
}

static void share(const char *family) {
    sup_ctx_t *ctx = sup_ctx_new();
    struct problem problem;
    make_problem(ctx, family, 3, &problem);
    sup_product_t *product = solve_problem(ctx, &problem);
    sup_image_t *image;
    assert_ok(sup_image_new(product, 0, &image));
    const size_t used = sup_ctx_memory_used(ctx);

    pthread_t threads[THREAD_COUNT];
    struct job jobs[THREAD_COUNT];
    for (size_t i = 0; i < THREAD_COUNT; i++) {
        jobs[i] = (struct job){.product = product, .image = image, .seed = i};
        assert_ok(pthread_create(&threads[i], NULL, run_job, &jobs[i]));
    }
    for (size_t i = 0; i < THREAD_COUNT; i++)
        assert_ok(pthread_join(threads[i], NULL));

    for (size_t i = 0; i < THREAD_COUNT; i++) {
        struct job alone = {.product = product, .image = image, .seed = i};
        run_job(&alone);
        assert_int_equal(jobs[i].failures, 0);
        assert_int_equal(jobs[i].result, alone.result);
    }
    assert_int_equal(sup_ctx_memory_used(ctx), used);
    assert_contains(sup_ctx_error(ctx), "deadline");
    sup_image_free(image);
    sup_product_free(product);
    sup_des_free(problem.des);
    sup_ctx_free(ctx);
}

static void rank_method(void **state) {
    (void)state;
    share("cell");
}

static void exact_method(void **state) {
    (void)state;
    share("inspect");
}

/* It ends the program on a wrong answer. */
static void *solve_in_own_context(void *family) {
    sup_ctx_t *ctx = sup_ctx_new();
    struct problem problem;
    make_problem(ctx, family, 3, &problem);
    sup_product_free(solve_problem(ctx, &problem));
    sup_des_free(problem.des);
    sup_ctx_free(ctx);
    return NULL;
}

static void separate_contexts_share_nothing(void **state) {
    (void)state;
    char families[][16] = {"cell", "inspect", "inspect", "line", "philosophers"};
    pthread_t threads[COUNT_OF(families)];
    for (size_t i = 0; i < COUNT_OF(families); i++)
        assert_ok(pthread_create(&threads[i], NULL, solve_in_own_context, families[i]));
    for (size_t i = 0; i < COUNT_OF(families); i++)
        assert_ok(pthread_join(threads[i], NULL));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rank_method),
        cmocka_unit_test(exact_method),
        cmocka_unit_test(separate_contexts_share_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
