/* One run of `supctl simulate`, move by move. */
#include <inttypes.h>
#include <stdio.h>

#include "commands/simulate.h"

static void json_move(struct simulation *simulation, sup_event_t event, bool observed,
                      const char *state) {
    const struct job *job = simulation->job;
    struct json *json = &simulation->json;
    json_begin_object(json, NULL);
    json_number(json, "step", sup_online_step(job->online));
    json_string(json, "event", sup_product_event_name(job->product, event));
    json_bool(json, "observed", observed);
    json_string(json, "state", state);
    json_optional(json, "rank", sup_product_rank(job->product, sup_sim_state(job->sim)));
    json_string(json, "status", status_word(sup_online_status(job->online)));
    json_string(json, "task", task_name(job, sup_online_task(job->online)));
    json_number(json, "level", sup_online_level(job->online));
    json_number(json, "estimate_size", sup_online_estimate_size(job->online));
    json_pattern(json, "enabled", job->online);
    json_end_object(json);
}

static void print_standing(const struct job *job) {
    const uint32_t estimate = sup_online_estimate_size(job->online);
    if (shows_done(job)) {
        fputs(": done", stdout);
        return;
    }
    const bool has_level = !(sup_online_traits(job->online) & SUP_TRAIT_CLASSICAL);
    if (has_level)
        printf(": level %" PRIu32, sup_online_level(job->online));
    if (estimate)
        printf("%s estimate of %" PRIu32, has_level ? "," : ":", estimate);
}

static void print_move(const struct job *job, sup_event_t event, bool observed, const char *state) {
    const bool silent = event != SUP_NONE && !observed;
    const char *name = sup_product_event_name(job->product, event);
    if (silent)
        fputs("unobserved ", stdout);
    else
        printf("step %" PRIu32, sup_online_step(job->online));
    if (event < sup_des_event_count(job->des)) {
        fputs(observed ? ", observed " : "", stdout);
        print_name(name);
    } else if (name) {
        printf(", %s", name);
    }
    if (!silent)
        print_standing(job);
    printf("\n  true state  %s\n", state);
    if (silent || (shows_done(job) && !lasts(job)))
        return;
    struct text pattern = {0};
    text_print_pattern(&pattern, job->online);
    printf("  pattern     %s\n", text_string(&pattern));
    text_free(&pattern);
}

static enum status report_move(struct simulation *simulation) {
    const struct job *job = simulation->job;
    const sup_event_t event = sup_sim_event(job->sim);
    const bool observed =
        event != SUP_NONE && !(sup_des_event_flags(job->des, event) & SUP_EVENT_UNOBSERVABLE);
    sup_buffer_t *state;
    TRY(console_check(job->ctx, sup_sim_write_state(job->sim, &state)));
    if (simulation->as_json)
        json_move(simulation, event, observed, sup_buffer_data(state));
    else
        print_move(job, event, observed, sup_buffer_data(state));
    sup_buffer_free(state);
    return STATUS_OK;
}

static enum status trace_moves(struct simulation *simulation) {
    sup_sim_t *sim = simulation->job->sim;
    TRY(simulation_check(simulation, simulation->seed, sup_sim_reset(sim, simulation->seed)));
    console_clear_progress();
    TRY(report_move(simulation));
    while (sup_sim_status(sim) == SUP_RUN_GOING) {
        if (console_interrupted() || ferror(stdout))
            return console_flush();
        TRY(simulation_check(simulation, simulation->seed, sup_sim_step(sim)));
        if (sup_sim_event(sim) != SUP_NONE)
            TRY(report_move(simulation));
    }
    return STATUS_OK;
}

static void print_ending(const struct simulation *simulation, uint64_t observations) {
    const struct job *job = simulation->job;
    const uint64_t orders = figure(simulation, SUP_SIM_FIGURE_ORDERS);
    if (has_tasks(job))
        printf("\n%" PRIu64 " order%s filled in %" PRIu64
               " observation%s; the longest took %" PRIu64 ".\n",
               orders, orders == 1 ? " is" : "s are", observations, plural(observations),
               figure(simulation, SUP_SIM_FIGURE_LONGEST));
    else if (lasts(job))
        printf("\n%s hold through %" PRIu64 " observation%s.\n",
               job->spec ? "The goal is met, and the requirements" : "The requirements",
               observations, plural(observations));
    else
        printf("\nThe goal is met after %" PRIu64 " observation%s%s.\n", observations,
               plural(observations), shows_done(job) ? "" : ", unknown to the supervisor");
}

enum status simulation_trace(struct simulation *simulation) {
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
        json_orders(json, figure(simulation, SUP_SIM_FIGURE_ORDERS),
                    figure(simulation, SUP_SIM_FIGURE_LONGEST));

        return STATUS_OK;
    }
    print_ending(simulation, observations);
    printf("%.1f%% of the possible events were enabled.\n", 100 * share);
    return STATUS_OK;
}
