/* supctl simulate */
#include "commands/simulate.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    DEFAULT_SEED = 1,
    DEFAULT_SWEEP_RUNS = 200,
    LEAST_SWEEP_SPAN = 10,
    MOST_SWEEP_INTERVALS = 20,
    MOVES_BETWEEN_PROGRESS = 256
};

struct statistics {
    uint64_t runs;
    uint64_t fewest; /* observations in one run */
    uint64_t most;
    uint64_t observations;
    uint64_t possible;
    uint64_t enabled;
    uint64_t done;
    uint64_t orders;
    uint64_t longest;
};

enum status simulation_check(struct simulation *simulation, uint32_t seed, int error) {
    if (error)
        return console_check(simulation->job->ctx, error);
    simulation->cut_short |= figure(simulation, SUP_SIM_FIGURE_CUT_SHORT) != 0;
    if (sup_sim_status(simulation->job->sim) != SUP_RUN_BROKEN)
        return STATUS_OK;
    return FAIL(STATUS_NO,
                "GUARANTEE BROKEN at move %" PRIu64 " of the run with --seed %" PRIu32
                ": %s. This is a defect in libsup; do not deploy this supervisor",
                figure(simulation, SUP_SIM_FIGURE_MOVES), seed,
                sup_sim_breach(simulation->job->sim));
}

/* The supervisor must be at its start. */
static void begin_report(struct simulation *simulation) {
    const struct job *job = simulation->job;
    const char *method = method_word(sup_online_method(job->online));
    const char *plant = simulation->worst ? "worst" : "random";
    /* Without --deadline, each start and each measured beginning has a deadline of its own. */
    const bool varies =
        job->options.given[OPTION_SWEEP] || (!job->options.given[OPTION_DEADLINE] &&
                                             (has_tasks(job) || sup_online_is_open(job->online)));
    const uint32_t deadline = varies ? SUP_NONE : sup_online_observations_left(job->online);
    if (simulation->as_json) {
        json_begin_object(&simulation->json, NULL);
        json_string(&simulation->json, "method", method);
        json_string(&simulation->json, "plant", plant);
        json_number(&simulation->json, "seed", simulation->seed);
        json_optional(&simulation->json, "deadline", deadline);
        return;
    }
    printf("%s method, %s plant, seed %" PRIu32, method, plant, simulation->seed);
    if (deadline != SUP_NONE)
        printf(", deadline %" PRIu32, deadline);
    puts("\n");
}

/* Run i has the seed + i, so that any one of them can be traced alone. */
static enum status measure(struct simulation *simulation, uint64_t runs, struct statistics *sum) {
    sup_sim_t *sim = simulation->job->sim;
    for (*sum = (struct statistics){.fewest = UINT64_MAX}; sum->runs < runs; sum->runs++) {
        const uint32_t seed = (uint32_t)(simulation->seed + sum->runs);
        TRY(simulation_check(simulation, seed, sup_sim_reset(sim, seed)));
        for (uint64_t moves = 0;; moves++) {
            if (moves % MOVES_BETWEEN_PROGRESS == 0 && !console_progress("runs", sum->runs, runs))
                return STATUS_INTERRUPTED;
            if (sup_sim_status(sim) == SUP_RUN_ENDED)
                break;
            TRY(simulation_check(simulation, seed, sup_sim_step(sim)));
        }
        const uint64_t observations = figure(simulation, SUP_SIM_FIGURE_OBSERVATIONS);
        sum->fewest = observations < sum->fewest ? observations : sum->fewest;
        sum->most = observations > sum->most ? observations : sum->most;
        sum->observations += observations;
        sum->possible += figure(simulation, SUP_SIM_FIGURE_POSSIBLE);
        sum->enabled += figure(simulation, SUP_SIM_FIGURE_ENABLED);
        sum->done += shows_done(simulation->job);
        sum->orders += figure(simulation, SUP_SIM_FIGURE_ORDERS);
        if (figure(simulation, SUP_SIM_FIGURE_LONGEST) > sum->longest)
            sum->longest = figure(simulation, SUP_SIM_FIGURE_LONGEST);
    }
    console_clear_progress();
    return STATUS_OK;
}

static double mean_observations(const struct statistics *sum) {
    return (double)sum->observations / (double)sum->runs;
}

static void json_statistics(struct json *json, const struct statistics *sum) {
    json_number(json, "runs", sum->runs);
    json_number(json, "min_observations", sum->fewest);
    json_real(json, "mean_observations", mean_observations(sum));
    json_number(json, "max_observations", sum->most);
    json_real(json, "freedom", freedom(sum->enabled, sum->possible));
    json_number(json, "done_runs", sum->done);
    json_orders(json, sum->orders, sum->longest);
}

static enum status summarise(struct simulation *simulation) {
    struct statistics sum;
    TRY(measure(simulation, simulation->job->options.numbers[OPTION_RUNS], &sum));
    if (simulation->as_json) {
        json_statistics(&simulation->json, &sum);
        return STATUS_OK;
    }
    if (has_tasks(simulation->job))
        printf("runs:         %" PRIu64 ", which filled %" PRIu64
               " order%s; the longest took %" PRIu64 " observation%s\n",
               sum.runs, sum.orders, plural(sum.orders), sum.longest, plural(sum.longest));
    else if (!simulation->job->spec)
        printf("runs:         %" PRIu64 ", all of which kept the requirements\n", sum.runs);
    else
        printf("runs:         %" PRIu64 ", all of which met the goal; %" PRIu64 " ended at done\n",
               sum.runs, sum.done);
    printf("observations: least %" PRIu64 ", mean %.2f, most %" PRIu64 "\n", sum.fewest,
           mean_observations(&sum), sum.most);
    printf("freedom:      %.1f%% of the possible events were enabled\n",
           100 * freedom(sum.enabled, sum.possible));
    return STATUS_OK;
}

static enum status sweep_row(struct simulation *simulation, uint32_t deadline) {
    const struct job *job = simulation->job;
    sup_online_reset(job->online);
    TRY(console_check(job->ctx, sup_online_set_deadline(job->online, deadline)));
    struct statistics sum;
    TRY(measure(simulation, option_number(&job->options, OPTION_RUNS, DEFAULT_SWEEP_RUNS), &sum));
    if (simulation->as_json) {
        json_begin_object(&simulation->json, NULL);
        json_number(&simulation->json, "deadline", deadline);
        json_statistics(&simulation->json, &sum);
        json_end_object(&simulation->json);
    } else {
        printf("%8" PRIu32 " %8.1f%% %19" PRIu64 " %9.2f %7" PRIu64 "\n", deadline,
               100 * freedom(sum.enabled, sum.possible), sum.fewest, mean_observations(&sum),
               sum.most);
    }
    return ferror(stdout) ? console_flush() : STATUS_OK;
}

static enum status sweep(struct simulation *simulation) {
    const struct job *job = simulation->job;
    const uint64_t least = job_least_deadline(job);
    const uint64_t usual_span = least > LEAST_SWEEP_SPAN ? least : LEAST_SWEEP_SPAN;
    const uint64_t span = option_number(&job->options, OPTION_DEADLINE, least + usual_span) - least;
    const uint64_t intervals = span < MOST_SWEEP_INTERVALS ? span : MOST_SWEEP_INTERVALS;

    if (simulation->as_json)
        json_begin_array(&simulation->json, "sweep");
    else
        puts("deadline   freedom observations: least      mean    most");
    enum status status = sweep_row(simulation, (uint32_t)least);
    for (uint64_t i = 1; status == STATUS_OK && i <= intervals; i++)
        status = sweep_row(simulation, (uint32_t)(least + span * i / intervals));
    if (simulation->as_json)
        json_end_array(&simulation->json);
    return status;
}

static enum status simulate(struct simulation *simulation) {
    const struct options *options = &simulation->job->options;
    begin_report(simulation);
    enum status status;
    if (options->given[OPTION_SWEEP])
        status = sweep(simulation);
    else
        status = options->given[OPTION_RUNS] ? summarise(simulation) : simulation_trace(simulation);
    if (simulation->as_json)
        json_end_object(&simulation->json);
    if (status == STATUS_OK && simulation->cut_short)
        console_say("note", "the closed loop was not searched whole, so a plant might "
                            "delay the goal longer, though never past the deadline");
    return status;
}

static enum status apply(const struct job *job, enum option_id id, int setting) {
    if (!job->options.given[id])
        return STATUS_OK;
    return console_check(job->ctx, sup_sim_set(job->sim, setting, job->options.numbers[id]));
}

static enum status refuse_unused_options(const struct job *job) {
    const struct options *options = &job->options;
    if (sup_online_traits(job->online) & SUP_TRAIT_FAIR)
        TRY(options_refuse(options, OPTION_SWEEP, OPTION_SWEEP, JOB_UNDER_FAIRNESS));
    if (has_tasks(job))
        return options_refuse(options, OPTION_MOVES, OPTION_MOVES, "with tasks; give --orders");
    if (!lasts(job))
        TRY(options_refuse(options, OPTION_MOVES, OPTION_MOVES, "unless requirements last"));
    return options_refuse(options, OPTION_ORDERS, OPTION_ORDERS, "without a task");
}

enum status command_simulate(struct job *job) {
    const char *kind = option_text(&job->options, OPTION_PLANT);
    const bool worst = kind && strcmp(kind, "worst") == 0;
    if (kind && !worst && strcmp(kind, "random") != 0)
        return REFUSE("--plant: \"%s\" is not random or worst", kind);
    job->needs_states = worst;
    TRY(job_synthesise(job));
    TRY(job_start(job));
    TRY(refuse_unused_options(job));
    TRY(console_check(job->ctx, sup_sim_new(job->problem, job->online, &job->sim)));
    TRY(apply(job, OPTION_ORDERS, SUP_SIM_ORDERS));
    TRY(apply(job, OPTION_MOVES, SUP_SIM_IDLE_MOVES));
    if (worst)
        TRY(console_check(job->ctx, sup_sim_set(job->sim, SUP_SIM_PLANT, SUP_PLANT_WORST)));

    struct simulation simulation = {
        .job = job,
        .worst = worst,
        .seed = (uint32_t)option_number(&job->options, OPTION_SEED, DEFAULT_SEED),
        .as_json = job->options.given[OPTION_JSON],
    };
    return simulate(&simulation);
}
