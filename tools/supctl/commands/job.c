/* From a plant and a goal to a running supervisor. */
#include "commands/job.h"

#include <inttypes.h>

#include "io/text.h"

void job_free(struct job *job) {
    sup_buffer_free(job->header);
    sup_buffer_free(job->output);
    sup_drawing_free(job->drawing);
    sup_sim_free(job->sim);
    sup_wiring_free(job->wiring);
    sup_online_free(job->online);
    sup_image_free(job->image);
    sup_explanation_free(job->explanation);
    sup_product_free(job->product);
    sup_problem_free(job->problem);
    sup_spec_free(job->spec);
    sup_des_free(job->des);
    sup_ctx_free(job->ctx);
}

enum status job_set_limits(struct job *job) {
    static const enum option_id limits[] = {
        [SUP_LIMIT_MEMORY] = OPTION_MAX_MEMORY,
        [SUP_LIMIT_STATES] = OPTION_MAX_STATES,
        [SUP_LIMIT_GOAL_STATES] = OPTION_MAX_GOAL_STATES,
        [SUP_LIMIT_ESTIMATES] = OPTION_MAX_ESTIMATES,
    };
    for (size_t setting = 0; setting < COUNT_OF(limits); setting++) {
        const enum option_id id = limits[setting];
        if (job->options.given[id] && sup_ctx_set(job->ctx, (int)setting, job->options.numbers[id]))
            return REFUSE("--%s: %s", option_table[id].name, sup_ctx_error(job->ctx));
    }
    return STATUS_OK;
}

uint32_t job_task_count(const struct job *job) {
    return job->online ? sup_online_task_count(job->online) : sup_product_task_count(job->product);
}

uint32_t job_worst_deadline(const struct job *job, sup_task_t task) {
    return job->online ? sup_online_worst_deadline(job->online, task)
                       : sup_product_worst_deadline(job->product, task);
}

uint32_t job_least_deadline(const struct job *job) {
    uint32_t least = job->online ? sup_online_least_deadline(job->online)
                                 : sup_product_least_deadline(job->product);
    for (sup_task_t task = 0; task < job_task_count(job); task++)
        if (job_worst_deadline(job, task) > least)
            least = job_worst_deadline(job, task);
    return least;
}

static bool is_met_at_start(const sup_product_t *product) {
    bool met = sup_product_initial_count(product) > 0;
    for (sup_state_t state = 0; state < sup_product_initial_count(product); state++)
        met = met && sup_product_state_is_met(product, state);
    return met || sup_product_least_deadline(product) == 0;
}

/* A yes can mean nothing, and then the user most likely wrote something else than was meant. */
static void note_empty_promises(const struct job *job) {
    const sup_product_t *product = job->product;
    if (job->spec && is_met_at_start(product))
        console_say("note", "the goal is met at the start, so %s",
                    sup_product_traits(product) & SUP_TRAIT_LASTING ? "it asks for nothing"
                                                                    : "nothing is supervised");
    for (sup_task_t task = 0; task < sup_product_task_count(product); task++)
        if (sup_product_worst_deadline(product, task) == 0)
            console_say("note", "the task \"%s\" is met as soon as it starts, in every state",
                        sup_product_task_name(product, task));
}

static bool misses_deadline(const struct job *job) {
    return sup_product_verdict(job->product) == SUP_VERDICT_SUPERVISOR &&
           option_number(&job->options, OPTION_DEADLINE, UINT64_MAX) < job_least_deadline(job);
}

static enum status refuse_deadline(const struct job *job, uint32_t least, int method) {
    return REFUSE("--deadline %s is too short: the least deadline is %" PRIu32 "%s",
                  option_text(&job->options, OPTION_DEADLINE), least,
                  method == SUP_METHOD_RANK ? " with the rank method" : "");
}

static enum status solve(struct job *job) {
    sup_product_t *product = job->product;
    TRY(console_check(job->ctx, sup_product_solve(product, job->options.method)));
    if (misses_deadline(job) && job->options.method == SUP_METHOD_AUTO &&
        sup_product_method(product) == SUP_METHOD_RANK) {
        console_say("note", "the rank method needs deadline %" PRIu32 "; trying the exact method",
                    job_least_deadline(job));
        TRY(console_check(job->ctx, sup_product_solve(product, SUP_METHOD_EXACT)));
    }
    if (misses_deadline(job))
        return refuse_deadline(job, job_least_deadline(job), sup_product_method(product));
    if (sup_product_verdict(product) == SUP_VERDICT_SUPERVISOR) {
        note_empty_promises(job);
        return STATUS_OK;
    }
    return console_check(job->ctx, sup_product_explain(product, &job->explanation));
}

enum status job_solve(struct job *job) {
    TRY(solve(job));
    /* A limit that an option sets would bind the other engine too. */
    if (sup_product_verdict(job->product) != SUP_VERDICT_UNDECIDED ||
        console_limit_option(sup_explanation_value(job->explanation)))
        return STATUS_OK;
    bool has_turned;
    TRY(job_turn_to_explicit(job, &has_turned));
    return has_turned ? solve(job) : STATUS_OK;
}

enum status job_synthesise(struct job *job) {
    TRY(job_build_product(job));
    TRY(job_solve(job));
    const int verdict = sup_product_verdict(job->product);
    if (verdict == SUP_VERDICT_SUPERVISOR)
        return STATUS_OK;
    console_say("error", "%s\n%s",
                verdict == SUP_VERDICT_NONE ? "no supervisor exists" : "the verdict is undecided",
                sup_explanation_text(job->explanation));
    job_hint_verdict(job);
    if (verdict == SUP_VERDICT_NONE)
        console_say("note", "`supctl check --advise` tries what would give one");
    return verdict == SUP_VERDICT_NONE ? STATUS_NO : STATUS_UNDECIDED;
}

void job_hint_verdict(const struct job *job) {
    if (!job->explanation)
        return;
    if (sup_explanation_cause(job->explanation) == SUP_CAUSE_LIMIT)
        console_hint_limit(job->ctx, sup_explanation_value(job->explanation));
    else if (sup_explanation_cause(job->explanation) == SUP_CAUSE_UNOBSERVABLE)
        console_say("note", "--method exact decides what the rank method cannot");
}

static enum status start_on_image(struct job *job) {
    const size_t size = (size_t)sup_image_figure(job->image, SUP_FIGURE_RAM);
    if (size + sup_ctx_memory_used(job->ctx) > sup_ctx_get(job->ctx, SUP_LIMIT_MEMORY)) {
        console_say("error", "the image needs %zu bytes of RAM, which is past the memory limit",
                    size);
        console_hint_limit(job->ctx, SUP_LIMIT_MEMORY);
        return STATUS_UNDECIDED;
    }
    const int error = sup_online_init(allocate(size, 1), size, sup_image_data(job->image),
                                      sup_image_size(job->image), &job->online);
    return error ? REFUSE("the image cannot start: %s", sup_strerror(error)) : STATUS_OK;
}

enum status job_start(struct job *job) {
    if (job->image)
        TRY(start_on_image(job));
    else
        TRY(console_check(job->ctx, sup_online_new(job->product, &job->online)));

    const struct options *options = &job->options;
    sup_online_t *online = job->online;
    sup_online_set_hold(online, options->given[OPTION_HOLD]);
    if (sup_online_traits(online) & SUP_TRAIT_FAIR)
        TRY(options_refuse(options, OPTION_DEADLINE, OPTION_DEADLINE, JOB_UNDER_FAIRNESS));
    if (options->given[OPTION_SLACK])
        sup_online_set_slack(online, (uint32_t)options->numbers[OPTION_SLACK]);
    if (options->given[OPTION_DEADLINE] &&
        sup_online_set_deadline(online, (uint32_t)options->numbers[OPTION_DEADLINE]))
        return refuse_deadline(job, job_least_deadline(job), sup_online_method(online));
    if (options->given[OPTION_LEVELS] &&
        sup_online_set_levels(online, options->levels, options->level_count))
        return REFUSE("--levels: the supervisor refuses these levels");
    return STATUS_OK;
}
