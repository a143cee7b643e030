/* supctl simulate */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "commands/report.h"

enum {
    DEFAULT_SEED = 1,
    DEFAULT_SWEEP_RUNS = 200,
    LEAST_SWEEP_SPAN = 10,
    MOST_SWEEP_INTERVALS = 20,
    MOVES_BETWEEN_PROGRESS = 256
};

struct simulation {
    struct job *job;
    bool worst;
    bool cut_short; /* the search for some run was */
    uint32_t seed;
    bool as_json;
    struct json json;
};

struct statistics {
    uint64_t runs;
    uint64_t fewest; /* observations in one run */
    uint64_t most;
    uint64_t observations;
    uint64_t possible;
    uint64_t enabled;
    uint64_t done;
};

static uint64_t figure(const struct simulation *simulation, int which) {
    return sup_sim_figure(simulation->job->sim, which);
}

/* Takes what a reset or a step of the run with this seed has returned. */
static enum status check_run(struct simulation *simulation, uint32_t seed, int error) {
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

static double freedom(uint64_t enabled, uint64_t possible) {
    return possible ? (double)enabled / (double)possible : 1.0;
}

static bool shows_done(const struct job *job) {
    return sup_online_status(job->online) == SUP_STATUS_DONE;
}

/* The supervisor must be at its start. */
static void begin_report(struct simulation *simulation) {
    const struct job *job = simulation->job;
    const char *method = method_word(sup_online_method(job->online));
    const char *plant = simulation->worst ? "worst" : "random";
    const uint32_t deadline =
        job->options.given[OPTION_SWEEP] ? SUP_NONE : sup_online_observations_left(job->online);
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

static void json_move(struct simulation *simulation, sup_event_t event, bool observed) {
    const struct job *job = simulation->job;
    struct json *json = &simulation->json;
    json_begin_object(json, NULL);
    json_number(json, "step", sup_online_step(job->online));
    json_string(json, "event", sup_des_event_name(job->des, event));
    json_bool(json, "observed", observed);
    json_state(json, "state", job->product, sup_sim_state(simulation->job->sim));
    json_number(json, "rank", sup_product_rank(job->product, sup_sim_state(simulation->job->sim)));
    json_string(json, "status", status_word(sup_online_status(job->online)));
    json_number(json, "level", sup_online_level(job->online));
    json_number(json, "estimate_size", sup_online_estimate_size(job->online));
    json_pattern(json, "enabled", job->online);
    json_end_object(json);
}

static void print_move(const struct job *job, sup_event_t event, bool observed) {
    const bool silent = event != SUP_NONE && !observed;
    if (silent)
        fputs("unobserved ", stdout);
    else
        printf("step %" PRIu32 "%s", sup_online_step(job->online), observed ? ", observed " : "");
    if (event != SUP_NONE)
        print_name(sup_des_event_name(job->des, event));
    if (!silent && shows_done(job))
        fputs(": done", stdout);
    else if (!silent)
        printf(": level %" PRIu32 ", estimate of %" PRIu32, sup_online_level(job->online),
               sup_online_estimate_size(job->online));

    struct text lines = {0};
    text_print_state(&lines, job->product, sup_sim_state(job->sim));
    if (!silent && !shows_done(job)) {
        text_print(&lines, "\n  pattern     ");
        text_print_pattern(&lines, job->online);
    }
    printf("\n  true state  %s\n", text_string(&lines));
    text_free(&lines);
}

static enum status trace_moves(struct simulation *simulation) {
    sup_sim_t *sim = simulation->job->sim;
    TRY(check_run(simulation, simulation->seed, sup_sim_reset(sim, simulation->seed)));
    console_clear_progress();
    for (;;) {
        const sup_event_t event = sup_sim_event(sim);
        const uint32_t flags = sup_des_event_flags(simulation->job->des, event);
        const bool observed = event != SUP_NONE && !(flags & SUP_EVENT_UNOBSERVABLE);
        if (simulation->as_json)
            json_move(simulation, event, observed);
        else
            print_move(simulation->job, event, observed);
        if (sup_sim_status(sim) == SUP_RUN_ENDED)
            return STATUS_OK;
        if (console_interrupted() || ferror(stdout))
            return console_flush();
        TRY(check_run(simulation, simulation->seed, sup_sim_step(sim)));
    }
}

static enum status trace(struct simulation *simulation) {
    struct json *json = &simulation->json;
    if (simulation->as_json)
        json_begin_array(json, "trace");
    const enum status status = trace_moves(simulation);
    if (simulation->as_json)
        json_end_array(json);
    TRY(status);

    const uint64_t observations = figure(simulation, SUP_SIM_FIGURE_OBSERVATIONS);
    const double share = freedom(figure(simulation, SUP_SIM_FIGURE_ENABLED),
                                 figure(simulation, SUP_SIM_FIGURE_POSSIBLE));
    if (simulation->as_json) {
        json_number(json, "observations", observations);
        json_real(json, "freedom", share);
        return STATUS_OK;
    }
    printf("\nThe goal is met after %" PRIu64 " observation%s%s.\n", observations,
           plural(observations), shows_done(simulation->job) ? "" : ", unknown to the supervisor");
    printf("%.1f%% of the possible events were enabled.\n", 100 * share);
    return STATUS_OK;
}

/* Run i has the seed + i, so that any one of them can be traced alone. */
static enum status measure(struct simulation *simulation, uint64_t runs, struct statistics *sum) {
    sup_sim_t *sim = simulation->job->sim;
    for (*sum = (struct statistics){.fewest = UINT64_MAX}; sum->runs < runs; sum->runs++) {
        const uint32_t seed = (uint32_t)(simulation->seed + sum->runs);
        TRY(check_run(simulation, seed, sup_sim_reset(sim, seed)));
        for (uint64_t moves = 0;; moves++) {
            if (moves % MOVES_BETWEEN_PROGRESS == 0 && !console_progress("runs", sum->runs, runs))
                return STATUS_INTERRUPTED;
            if (sup_sim_status(sim) == SUP_RUN_ENDED)
                break;
            TRY(check_run(simulation, seed, sup_sim_step(sim)));
        }
        const uint64_t observations = figure(simulation, SUP_SIM_FIGURE_OBSERVATIONS);
        sum->fewest = observations < sum->fewest ? observations : sum->fewest;
        sum->most = observations > sum->most ? observations : sum->most;
        sum->observations += observations;
        sum->possible += figure(simulation, SUP_SIM_FIGURE_POSSIBLE);
        sum->enabled += figure(simulation, SUP_SIM_FIGURE_ENABLED);
        sum->done += shows_done(simulation->job);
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
}

static enum status summarise(struct simulation *simulation) {
    struct statistics sum;
    TRY(measure(simulation, simulation->job->options.numbers[OPTION_RUNS], &sum));
    if (simulation->as_json) {
        json_statistics(&simulation->json, &sum);
        return STATUS_OK;
    }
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
    const uint64_t least = sup_online_least_deadline(job->online);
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
        status = options->given[OPTION_RUNS] ? summarise(simulation) : trace(simulation);
    if (simulation->as_json)
        json_end_object(&simulation->json);
    if (status == STATUS_OK && simulation->cut_short)
        console_say("note", "the closed loop is too large to search whole, so a plant might "
                            "delay the goal longer, though never past the deadline");
    return status;
}

enum status command_simulate(struct job *job) {
    const char *kind = option_text(&job->options, OPTION_PLANT);
    const bool worst = kind && strcmp(kind, "worst") == 0;
    if (kind && !worst && strcmp(kind, "random") != 0)
        return REFUSE("--plant: \"%s\" is not random or worst", kind);
    TRY(job_synthesise(job));
    TRY(job_start(job));
    TRY(console_check(job->ctx, sup_sim_new(job->des, job->spec, job->online, &job->sim)));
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
