/*
 * Choosing the engine. The explicit one numbers its states and has both methods, so it gets what is
 * small. If it can hold them, it also gets every problem of release 1.0.0, whose answers must stay,
 * and those with an unobservable command, which diagrams may leave undecided.
 */
#include "supervisor/choose.h"

#include <stdlib.h>

#include "base/limits.h"
#include "explicit/explicit.h"
#include "logic/conjuncts.h"
#include "supervisor/describe.h"
#include "symbolic/symbolic.h"

enum {
    FEW_STATES = 1 << 16,
    FEW_MOVES = 1 << 19,
    TRIAL_STATES = 1 << 20,
    TRIAL_GOAL_STATES = 1 << 11,
    TRIAL_REPORTS = 1 << 11, /* of progress, on the symbolic engine: some 30 million steps */
    LEAST_GAIN = 16,         /* the states in all, for each of the largest part's */
    BYTES_PER_STATE = 16,    /* the explicit engine needs no less */
    BYTES_PER_MOVE = 6
};

static int complete_goals(const sup_problem_t *problem) {
    for (size_t task = 0; task < problem->tasks.count; task++)
        SUP_TRY(sup_spec_complete(problem->tasks.items[task]));
    return sup_spec_complete(problem->goal);
}

static int build_on(const struct sup_engine *engine, const sup_problem_t *problem,
                    sup_product_t **product) {
    sup_ctx_t *ctx = problem->des->ctx;
    if (engine->id == SUP_ENGINE_EXPLICIT)
        SUP_TRY(complete_goals(problem));
    sup_product_t *made;
    SUP_TRY(sup_allocate(ctx, &made, 1, engine->product_size));
    *made = (sup_product_t){.engine = engine, .ctx = ctx, .des = problem->des};
    made->outcome.least_deadline = SUP_INFINITE;
    sup_des_hold(made->des);

    int error = SUP_NEW(ctx, &made->shared, 1);
    if (!error) {
        made->shared->product = made;
        atomic_init(&made->shared->supervisor_count, 0);
        atomic_flag_clear(&made->shared->busy);
        error = sup_product_describe(made, problem);
    }
    if (!error)
        error = engine->build(made, problem);
    if (error)
        sup_product_free(made);
    else
        *product = made;
    return error;
}

/* The product of the parts' sizes, reachable or not, and the largest of them. */
struct bounds {
    double whole;
    double largest;
};

static void add_part(struct bounds *bounds, double size) {
    if (bounds->whole < 1e100)
        bounds->whole *= size;
    if (size > bounds->largest)
        bounds->largest = size;
}

static struct bounds bounds_of(const sup_des_t *des) {
    struct bounds bounds = {1, 1};
    for (size_t i = 0; i < des->automata.count; i++)
        if (des->automata.items[i].in_use)
            add_part(&bounds, (double)des->automata.items[i].state_flags.count);
    for (size_t i = 0; i < des->data.variables.count; i++)
        add_part(&bounds, sup_variable_size(&des->data.variables.items[i]));
    return bounds;
}

static bool has_event_with(const sup_des_t *des, uint32_t mask, uint32_t flags) {
    for (size_t i = 0; i < des->automata.count; i++) {
        const struct sup_automaton *automaton = &des->automata.items[i];
        for (size_t k = 0; automaton->in_use && k < automaton->alphabet.count; k++)
            if ((sup_des_event_flags(des, automaton->alphabet.items[k]) & mask) == flags)
                return true;
    }
    return false;
}

static bool prefers_explicit(const sup_problem_t *problem) {
    const sup_des_t *des = problem->des;
    const bool is_of_first_release = problem->traits == 0 && !sup_des_has_data(des) &&
                                     !has_event_with(des, SUP_EVENT_SPORADIC, SUP_EVENT_SPORADIC);
    return is_of_first_release || has_event_with(des, SUP_ALL_EVENT_FLAGS, SUP_EVENT_UNOBSERVABLE);
}

bool sup_has_lowered_limits(const sup_ctx_t *ctx) {
    return ctx->settings[SUP_LIMIT_STATES] < SUP_DEFAULT_STATES ||
           ctx->settings[SUP_LIMIT_GOAL_STATES] < SUP_DEFAULT_GOAL_STATES;
}

static bool needs_explicit(const sup_problem_t *problem, struct bounds bounds) {
    return bounds.whole < LEAST_GAIN * bounds.largest ||
           (sup_has_lowered_limits(problem->des->ctx) &&
            (prefers_explicit(problem) || bounds.whole <= FEW_STATES));
}

uint64_t sup_lower_limit(sup_ctx_t *ctx, int setting, uint64_t most) {
    const uint64_t former = ctx->settings[setting];
    ctx->settings[setting] = former < most ? former : most;
    return former;
}

static int try_explicit(const sup_problem_t *problem, sup_product_t **product) {
    sup_ctx_t *ctx = problem->des->ctx;
    const uint64_t states = sup_lower_limit(ctx, SUP_LIMIT_STATES, TRIAL_STATES);
    const uint64_t goal_states = sup_lower_limit(ctx, SUP_LIMIT_GOAL_STATES, TRIAL_GOAL_STATES);
    const int error = build_on(&sup_explicit_engine, problem, product);
    ctx->settings[SUP_LIMIT_STATES] = states;
    ctx->settings[SUP_LIMIT_GOAL_STATES] = goal_states;
    return error;
}

/* Stands in for the context's progress callback, and cancels when its reports are used up. */
struct timer {
    sup_progress_fn progress;
    void *user;
    uint32_t reports_left;
};

static bool count_down(void *user, const char *phase, uint64_t done, uint64_t total) {
    struct timer *timer = user;
    if (timer->reports_left == 0 ||
        (timer->progress && !timer->progress(timer->user, phase, done, total)))
        return false;
    return --timer->reports_left > 0;
}

/* A count that is unknown is taken to be too large. */
static int read_count(const sup_product_t *product, int count, double *number) {
    sup_buffer_t *digits = NULL;
    const int error = sup_product_count(product, count, &digits);
    *number = error ? 1e100 : strtod(sup_buffer_data(digits), NULL);
    sup_buffer_free(digits);
    return error == SUP_ERR_UNSUPPORTED || error == SUP_ERR_LIMIT ? 0 : error;
}

static int is_listable(const sup_product_t *product, bool at_any_cost, bool *listable) {
    const uint64_t *settings = product->ctx->settings;
    double states;
    double moves;
    *listable = false;
    bool is_large = false;
    if (!at_any_cost)
        SUP_TRY(sup_symbolic_is_large(sup_symbolic_of(product), FEW_STATES, &is_large));
    if (is_large)
        return 0;
    SUP_TRY(read_count(product, SUP_COUNT_STATES, &states));
    if (states > (double)settings[SUP_LIMIT_STATES] || (!at_any_cost && states > FEW_STATES))
        return 0;
    SUP_TRY(read_count(product, SUP_COUNT_TRANSITIONS, &moves));
    const double bytes = BYTES_PER_STATE * states + BYTES_PER_MOVE * moves;
    *listable = moves <= (at_any_cost ? SUP_MAX_TRANSITIONS : FEW_MOVES) &&
                bytes <= (double)settings[SUP_LIMIT_MEMORY];
    return 0;
}

/* Leaves *product NULL if it turns out that the explicit engine should have it. */
static int try_symbolic(const sup_problem_t *problem, sup_product_t **product) {
    sup_ctx_t *ctx = problem->des->ctx;
    const bool is_last_resort = prefers_explicit(problem);
    struct timer timer = {ctx->progress, ctx->progress_user, TRIAL_REPORTS};
    if (is_last_resort)
        sup_ctx_set_progress(ctx, count_down, &timer);
    bool listable = false;
    int error = build_on(&sup_symbolic_engine, problem, product);
    if (!error)
        error = is_listable(*product, is_last_resort, &listable);
    sup_ctx_set_progress(ctx, timer.progress, timer.user);
    if (error || listable) {
        sup_product_free(*product);
        *product = NULL;
    }
    const bool is_beyond =
        error == SUP_ERR_LIMIT && (is_last_resort || sup_ctx_last_limit(ctx) == SUP_NONE);
    return is_beyond || error == SUP_ERR_UNSUPPORTED || timer.reports_left == 0 ? 0 : error;
}

static bool has_wide_goal(const sup_problem_t *problem) {
    bool is_wide = sup_spec_state_count(problem->goal) == 0;
    for (size_t task = 0; task < problem->tasks.count; task++)
        is_wide |= sup_spec_state_count(problem->tasks.items[task]) == 0;
    return is_wide;
}

static int build_on_either(const sup_problem_t *problem, sup_product_t **product) {
    sup_ctx_t *ctx = problem->des->ctx;
    const struct bounds bounds = bounds_of(problem->des);
    if (needs_explicit(problem, bounds))
        return build_on(&sup_explicit_engine, problem, product);

    /* Each attempt would repeat the notices of the first. */
    if ((prefers_explicit(problem) && !has_wide_goal(problem)) || bounds.whole <= FEW_STATES) {
        const int error = try_explicit(problem, product);
        if (error != SUP_ERR_LIMIT)
            return error;
        ctx->notice = NULL;
    }
    SUP_TRY(try_symbolic(problem, product));
    ctx->notice = NULL;
    return *product ? 0 : build_on(&sup_explicit_engine, problem, product);
}

int sup_build_on_engine(const sup_problem_t *problem, sup_product_t **product) {
    if (problem->engine == SUP_ENGINE_EXPLICIT)
        return build_on(&sup_explicit_engine, problem, product);
    if (problem->engine == SUP_ENGINE_SYMBOLIC)
        return build_on(&sup_symbolic_engine, problem, product);
    sup_ctx_t *ctx = problem->des->ctx;
    const sup_notice_fn notice = ctx->notice;
    sup_product_t *made = NULL;
    int error = build_on_either(problem, &made);
    /* The explicit engine needs each goal's whole automaton, however small the plant. */
    if (error == SUP_ERR_LIMIT && sup_ctx_last_limit(ctx) == SUP_LIMIT_GOAL_STATES &&
        has_wide_goal(problem) && !sup_has_lowered_limits(ctx))
        error = build_on(&sup_symbolic_engine, problem, &made);
    ctx->notice = notice;
    if (!error)
        *product = made;
    return error;
}
