/* The time of one step: beside the paper's Algorithm 1 along the same runs, and on an image. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "cases.h"
#include "paper.h"

enum {
    STEP_COUNT = 200000,
    IMAGE_STEP_COUNT = 10000
};

struct step {
    sup_event_t event;
    uint32_t estimate_size; /* after the event */
    bool ends_run;
};

/* Reading the CPU time would cost far more than a step. */
static double wall_now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

/* Takes one of the state's enabled moves at random, and returns its event. */
static sup_event_t move_plant(const sup_product_t *product, const sup_pattern_t *pattern,
                              sup_state_t *state, unsigned short seed[3]) {
    uint32_t chosen = SUP_NONE;
    long enabled = 0;
    for (uint32_t move = 0; move < sup_product_move_count(product, *state); move++) {
        const sup_event_t event = sup_product_move_event(product, *state, move);
        if (sup_pattern_enables(pattern, event) && nrand48(seed) % ++enabled == 0)
            chosen = move;
    }
    if (chosen == SUP_NONE)
        quit("wrong answer: the closed loop deadlocks");
    const sup_event_t event = sup_product_move_event(product, *state, chosen);
    *state = sup_product_move_target(product, *state, chosen);
    return event;
}

static void record_runs(const sup_product_t *product, sup_online_t *online, struct step *steps) {
    unsigned short seed[3] = {1, 2, 3};
    sup_state_t state = 0;
    for (size_t i = 0; i < STEP_COUNT;) {
        const sup_event_t event = move_plant(product, sup_online_pattern(online), &state, seed);
        if (sup_online_event_flags(online, event) & SUP_EVENT_UNOBSERVABLE)
            continue;
        sup_observe(online, event);
        require_equal("the fault", (uint64_t)sup_online_fault(online), SUP_FAULT_NONE);
        const bool done = sup_online_status(online) == SUP_STATUS_DONE;
        steps[i++] = (struct step){event, sup_online_estimate_size(online), done};
        if (done) {
            sup_online_reset(online);
            state = 0;
        }
    }
}

static int compare_times(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

/* What reading the clock adds to each measurement. */
static double clock_cost(double *times) {
    for (size_t i = 0; i < STEP_COUNT; i++) {
        const double start = wall_now();
        times[i] = wall_now() - start;
    }
    qsort(times, STEP_COUNT, sizeof *times, compare_times);
    return times[STEP_COUNT / 2];
}

static void time_library(sup_online_t *online, const struct step *steps, double *times) {
    sup_online_reset(online);
    for (size_t i = 0; i < STEP_COUNT; i++) {
        const double start = wall_now();
        sup_observe(online, steps[i].event);
        times[i] = wall_now() - start;
        if (steps[i].ends_run)
            sup_online_reset(online);
    }
}

static void time_paper(struct paper_supervisor *paper, const struct step *steps, double *times) {
    paper_reset(paper);
    for (size_t i = 0; i < STEP_COUNT; i++) {
        const double start = wall_now();
        paper_observe(paper, steps[i].event);
        times[i] = wall_now() - start;
        require_equal("the size of Algorithm 1's estimate", paper_estimate_size(paper),
                      steps[i].estimate_size);
        if (steps[i].ends_run)
            paper_reset(paper);
    }
}

static void print_times(const char *who, double *times, size_t count, double overhead) {
    qsort(times, count, sizeof *times, compare_times);
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += times[i];
    printf("\"%s mean\": %.3e, ", who, sum / (double)count - overhead);
    printf("\"%s median\": %.3e, ", who, times[count / 2] - overhead);
    printf("\"%s p99\": %.3e, ", who, times[count - count / 100] - overhead);
    printf("\"%s max\": %.3e, ", who, times[count - 1] - overhead);
}

void case_observe(sup_ctx_t *ctx, const struct problem *problem, uint32_t slack) {
    sup_product_t *product = solve_problem(ctx, problem);
    const uint32_t deadline = slack * problem->least_deadline;
    sup_online_t *online;
    require_ok(ctx, sup_online_new(product, &online));
    require_ok(ctx, sup_online_set_deadline(online, deadline));
    struct step *steps = allocate(STEP_COUNT, sizeof *steps);
    double *times = allocate(STEP_COUNT, sizeof *times);
    const double overhead = clock_cost(times);

    /* Each is timed on its second pass, so that neither pays for touching its memory first. */
    printf("{");
    record_runs(product, online, steps);
    time_library(online, steps, times);
    print_times("library", times, STEP_COUNT, overhead);
    if (problem->method == SUP_METHOD_RANK) {
        struct paper_supervisor *paper = paper_new(online, deadline);
        time_paper(paper, steps, times);
        time_paper(paper, steps, times);
        print_times("paper", times, STEP_COUNT, overhead);
        paper_free(paper);
    }
    printf("\"deadline\": %u, \"steps\": %d}\n", deadline, STEP_COUNT);

    free(times);
    free(steps);
    sup_online_free(online);
    sup_product_free(product);
}

/* Any observable event that the supervisor enables and thinks possible, or SUP_NONE. */
static sup_event_t choose_observation(const sup_online_t *online, unsigned short seed[3]) {
    sup_event_t chosen = SUP_NONE;
    long fitting = 0;
    for (sup_event_t event = 0; event < sup_online_event_count(online); event++)
        if (sup_pattern_enables(sup_online_pattern(online), event) &&
            !(sup_online_event_flags(online, event) & SUP_EVENT_UNOBSERVABLE) &&
            sup_online_possible(online, event) && nrand48(seed) % ++fitting == 0)
            chosen = event;
    return chosen;
}

/* Tells each open signal the least value that it can have. */
static void settle_signals(sup_online_t *online) {
    for (sup_signal_t signal = 0; sup_online_is_open(online); signal++) {
        int32_t value;
        int32_t greatest;
        int32_t known;
        sup_online_signal_range(online, signal, &value, &greatest);
        for (; !sup_online_value(online, signal, &known); value++) {
            if (value > greatest)
                quit("wrong answer: an open signal can have no value");
            sup_online_tell(online, signal, value);
            sup_online_clear_fault(online);
        }
    }
}

static void time_walk(sup_online_t *online, double *times) {
    unsigned short seed[3] = {1, 2, 3};
    size_t idle = 0;
    for (size_t i = 0; i < IMAGE_STEP_COUNT;) {
        settle_signals(online);
        if (sup_online_status(online) == SUP_STATUS_DONE && sup_online_task_count(online))
            sup_online_start(online, 0);
        const sup_event_t event = choose_observation(online, seed);
        if (event == SUP_NONE) {
            if (++idle > STEP_COUNT)
                quit("the closed loop has no events");
            sup_online_reset(online);
            continue;
        }
        const double start = wall_now();
        sup_observe(online, event);
        times[i++] = wall_now() - start;
        require_equal("the fault", (uint64_t)sup_online_fault(online), SUP_FAULT_NONE);
    }
}

void case_image(sup_ctx_t *ctx, const char *path) {
    sup_image_t *image;
    require_ok(ctx, sup_image_load(ctx, path, &image));
    const size_t ram = (size_t)sup_image_figure(image, SUP_FIGURE_RAM);
    void *memory = allocate(ram, 1);
    sup_online_t *online;
    require_ok(ctx,
               sup_online_init(memory, ram, sup_image_data(image), sup_image_size(image), &online));
    double *times = allocate(STEP_COUNT, sizeof *times);
    const double overhead = clock_cost(times);

    time_walk(online, times);
    printf("{");
    print_times("library", times, IMAGE_STEP_COUNT, overhead);
    printf("\"flash\": %zu, \"ram\": %zu}\n", sup_image_size(image), ram);

    free(times);
    free(memory);
    sup_image_free(image);
}
