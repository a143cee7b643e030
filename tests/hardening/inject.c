#include "inject.h"

#include "heap.h"

enum fault {
    FAULT_NONE,
    FAULT_ALLOCATION,
    FAULT_LIMIT,
    FAULT_CANCEL,
    FAULT_COUNT
};

enum {
    MAX_PEAKS = 4096
};

static const int fault_errors[FAULT_COUNT] = {0, SUP_ERR_MEMORY, SUP_ERR_LIMIT, SUP_ERR_CANCELLED};
static const char *const fault_names[FAULT_COUNT] = {"run", "allocation", "peak", "progress call"};

struct experiment {
    operation_fn operation;
    enum stage stage;
    struct input input;

    /* From the undisturbed run. */
    int error;
    uint64_t fingerprint;
    size_t chances[FAULT_COUNT];
    size_t peaks[MAX_PEAKS];

    /* Of the present run. */
    struct scene scene;
    struct heap heap;
    enum fault fault;
    size_t number;
    size_t progress_calls;
    bool recording;
};

#define CHECK(e, condition)                                                                        \
    do {                                                                                           \
        if (!(condition))                                                                          \
            fail_msg("%s, %s, option %d, %s %zu: not %s; the last message: %s", (e)->input.path,   \
                     (e)->input.formula, (e)->input.option, fault_names[(e)->fault], (e)->number,  \
                     #condition, sup_ctx_error((e)->scene.ctx));                                   \
    } while (0)

static void *allocate(void *user, void *block, size_t old_size, size_t new_size) {
    struct experiment *e = user;
    if (e->recording && new_size > old_size) {
        size_t *count = &e->chances[FAULT_LIMIT];
        const size_t used = sup_ctx_memory_used(e->scene.ctx); /* this request included */
        assert_in_range(*count, 0, MAX_PEAKS - 1);
        if (*count == 0 || used > e->peaks[*count - 1])
            e->peaks[(*count)++] = used;
    }
    return heap_allocate(&e->heap, block, old_size, new_size);
}

static bool on_progress(void *user, const char *phase, uint64_t done, uint64_t total) {
    struct experiment *e = user;
    CHECK(e, phase && *phase && (total == 0 || done <= total));
    return ++e->progress_calls != e->number || e->fault != FAULT_CANCEL;
}

static void begin(struct experiment *e, enum fault fault, size_t number) {
    e->fault = fault;
    e->number = number;
    e->heap = (struct heap){0};
    e->scene = (struct scene){.input = e->input, .ctx = sup_ctx_new_with_allocator(allocate, e)};
    assert_non_null(e->scene.ctx);
    scene_prepare(&e->scene, e->stage);
    e->scene.checkpoint = scene_fingerprint(&e->scene);
    e->heap.requests = 0;
    e->progress_calls = 0;
}

static void end(struct experiment *e) {
    scene_free(&e->scene);
    assert_int_equal(e->heap.live_bytes, 0);
}

static int run_with_fault(struct experiment *e) {
    sup_ctx_t *ctx = e->scene.ctx;
    const uint64_t usual_limit = sup_ctx_get(ctx, SUP_LIMIT_MEMORY);
    if (e->fault == FAULT_LIMIT)
        assert_ok(sup_ctx_set(ctx, SUP_LIMIT_MEMORY, e->peaks[e->number - 1] - 1));
    if (e->fault == FAULT_ALLOCATION)
        e->heap.refused_request = e->number;
    sup_ctx_set_progress(ctx, on_progress, e);

    const int error = e->operation(&e->scene);

    sup_ctx_set_progress(ctx, NULL, NULL);
    e->heap.refused_request = 0;
    assert_ok(sup_ctx_set(ctx, SUP_LIMIT_MEMORY, usual_limit));
    return error;
}

/* At a limit, some operations answer that they could not tell. Takes such an answer back. */
static bool take_back_undecided(struct scene *scene) {
    if (scene->explanation && sup_explanation_cause(scene->explanation) == SUP_CAUSE_LIMIT) {
        sup_explanation_free(scene->explanation);
        scene->explanation = NULL;
        return true;
    }
    if (scene->advice && !sup_advice_is_complete(scene->advice)) {
        sup_advice_free(scene->advice);
        scene->advice = NULL;
        return true;
    }
    return scene->product && sup_product_verdict(scene->product) == SUP_VERDICT_UNDECIDED &&
           !scene->explanation && !scene->advice;
}

static void try_fault(struct experiment *e, enum fault fault, size_t number) {
    struct scene *scene = &e->scene;
    begin(e, fault, number);
    int error = run_with_fault(e);
    if (error == fault_errors[fault]) {
        CHECK(e, *sup_ctx_error(scene->ctx));
        CHECK(e, scene_fingerprint(scene) == scene->checkpoint);
        error = e->operation(scene);
    } else {
        /* A call may do without memory that it would have liked, but must not overhear a cancel. */
        CHECK(e, fault != FAULT_CANCEL);
        if (!error && fault == FAULT_LIMIT && take_back_undecided(scene))
            error = e->operation(scene);
    }
    CHECK(e, error == e->error);
    CHECK(e, scene_fingerprint(scene) == e->fingerprint);
    end(e);
}

static size_t inject(operation_fn operation, enum stage stage, struct input input,
                     enum fault first) {
    struct experiment e = {.operation = operation, .stage = stage, .input = input};
    begin(&e, FAULT_NONE, 0);
    e.recording = true;
    e.error = run_with_fault(&e);
    e.recording = false;
    CHECK(&e, e.error == input.error);
    e.fingerprint = scene_fingerprint(&e.scene);
    e.chances[FAULT_ALLOCATION] = e.heap.requests;
    e.chances[FAULT_CANCEL] = e.progress_calls;
    end(&e);

    size_t tried = 0;
    for (enum fault fault = first; fault < FAULT_COUNT; fault++) {
        for (size_t number = 1; number <= e.chances[fault]; number++)
            try_fault(&e, fault, number);
        tried += e.chances[fault];
    }
    return tried;
}

size_t inject_faults(operation_fn operation, enum stage stage, struct input input) {
    return inject(operation, stage, input, FAULT_ALLOCATION);
}

size_t inject_cancellations(operation_fn operation, enum stage stage, struct input input) {
    return inject(operation, stage, input, FAULT_CANCEL);
}
